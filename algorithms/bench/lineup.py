"""Which of the contenders that a job asks for can take part, and why the others cannot."""

from importlib.util import find_spec
from typing import NamedTuple

from algorithms.bench.job import BACKENDS, PEERS, Job
from algorithms.bench.programs.finding import open_programs
from algorithms.bench.suites import SUITES
from algorithms.errors import InputError
from algorithms.extras import install_command
from algorithms.runtime.gpu.discovery import Card, require_card


class Absence(NamedTuple):
    status: str
    note: str


class Lineup:
    def __init__(self, job: Job) -> None:
        """Sort out who takes part. Raise InputError if nothing was asked for, or only a GPU that is not there."""
        self.absent: dict[str, Absence] = {}
        self.card: Card | None = None
        self.programs = open_programs(job.programs)
        suite = SUITES[job.suite]
        known, asked = suite.peers, job.peers or ()
        self.peers = [name for name in known if name.partition("-")[0] in asked]
        # Where GraphBLAS is no peer, asking for it as one means our own form on it.
        self.graphblas = "graphblas" in job.backends or ("graphblas" in asked and "graphblas" not in known)
        if self.graphblas and not suite.has_graphblas_form:
            self.graphblas = False
            if "graphblas" in job.backends and job.backends != BACKENDS:
                self.absent["graphblas"] = Absence("refused", f"{job.suite} has no form in linear algebra")
        elif self.graphblas and not find_spec("graphblas"):
            self.graphblas = False
            note = f"python-graphblas is not installed; install it with: {install_command('graphblas')}"
            self.absent["graphblas"] = Absence("missing", note)
        if not (job.backends or self.peers or self.graphblas or self.absent or self.programs):
            raise InputError(f"nothing to time: choose a back end, or a peer among {', '.join(known)}")
        for name in () if asked == PEERS else asked:  # "all" means all that the suite has.
            if name not in known and not (name == "graphblas" and suite.has_graphblas_form):
                note = f"it has no form of {job.suite}; the peers that do are {', '.join(known) or 'none'}"
                self.absent.setdefault(name, Absence("refused", note))
        if "cupy" in job.backends:
            try:
                self.card = require_card(job.device or 0)
            except InputError as error:
                if job.backends == ("cupy",) and not asked and not self.programs:
                    raise
                self.absent["cupy"] = Absence("missing", str(error))
