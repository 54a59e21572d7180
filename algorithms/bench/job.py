"""What to benchmark."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from math import inf
from typing import Any

from algorithms.bench.workloads import Workload
from algorithms.runtime.backends import DEVICE, THREADS, available_cores
from algorithms.stepping.parameters import SEED, Parameter, fraction, whole

BACKENDS = ("numba", "cupy", "graphblas", "python")
USUAL_BACKENDS = ("numba", "python")
PEERS = ("scipy", "igraph", "networkit", "networkx", "graphblas")
RUNS = {"quick": 5, "full": 20, "roads": 20}
BUDGETS = {"quick": 2, "full": 120, "roads": 120}
_QUICK_BUDGET_WITH_A_GPU = 5
"""A GPU pays only on large graphs, so its sweep goes further."""


def _some_of(choices: Sequence[str]) -> Callable[[Any], tuple[str, ...]]:
    def convert(value: Any) -> tuple[str, ...]:
        names = set(re.split(r"[,\s]+", value.lower().strip()) if isinstance(value, str) else value) - {
            "none",
            "",
        }
        if not names <= {*choices, "all"}:
            raise ValueError(f"be all, none, or some of {','.join(choices)}")
        return tuple(choice for choice in choices if names & {choice, "all"})

    return convert


def _thread_counts(value: Any) -> tuple[int, ...]:
    counts = re.split(r"[,\s]+", value.strip(" ,")) if isinstance(value, str) else value
    return tuple(sorted(set(map(THREADS.convert, counts if isinstance(counts, list | tuple) else [counts]))))


PARAMETERS = (
    Parameter(
        "size",
        "Which graphs to time: quick takes seconds, full uses graphs as large as those in published "
        "comparisons, and roads is a series of road-like graphs.",
        str,
        "quick",
        tuple(RUNS),
    ),
    Parameter(
        "backends",
        "The back ends to time: some of numba, cupy (a GPU), graphblas and python.",
        _some_of(BACKENDS),
        USUAL_BACKENDS,
        metavar="NAMES",
    ),
    Parameter(
        "peers",
        f"Other libraries to time: all, or some of {', '.join(PEERS)}.",
        _some_of(PEERS),
        metavar="NAMES",
    ),
    Parameter(
        "runs",
        "How many times to time each contender. By default 5, or 20 for full or roads, and fewer if it is slow.",
        whole(1, 10_000),
    ),
    Parameter(
        "threads",
        "How many threads to use. By default, one for each core available. "
        "Several counts, as in 1,2,4,8, chart the speed-up.",
        _thread_counts,
        metavar="N[,N...]",
    ),
    DEVICE,
    Parameter(
        "budget",
        "Seconds that one run of a peer may take; it also sets how far a quick sweep grows. "
        "By default 2, 5 with a GPU, or 120 for full or roads.",
        fraction(0, 10**6),
    ),
    Parameter("seed", "The seed of the generated graphs.", SEED.convert),
)


@dataclass(frozen=True)
class Job:
    suite: str
    size: str = "quick"
    backends: tuple[str, ...] = USUAL_BACKENDS
    peers: tuple[str, ...] | None = None
    runs: int | None = None
    threads: int | tuple[int, ...] | None = None
    device: int | None = None
    budget: float | None = None
    seed: int | None = None
    given: Mapping[str, Any] = field(default_factory=dict)
    """The algorithm's own parameters."""
    workloads: tuple[Workload, ...] = ()
    """The workloads to time instead of the suite's own."""
    sweep: tuple[Workload, ...] = ()
    """Another suite's graphs, to be treated as this one's own."""
    label: str = ""
    """The name that tells this job from one that it is compared with."""
    programs: tuple[str, ...] = ()
    """Outside programs, as the user named them. Their descriptions are read afresh for each run."""
    grows: bool = True
    """Whether a sweep may go beyond the suite's own sizes."""

    @property
    def is_sweep(self) -> bool:
        return self.size == "quick" and not self.workloads

    @property
    def thread_counts(self) -> tuple[int, ...]:
        """The counts of threads, ascending. Numba is timed with each, and everything else with the last."""
        return _thread_counts(self.threads or available_cores())

    @property
    def timed_runs(self) -> int:
        return self.runs or RUNS[self.size]

    @property
    def patience(self) -> float:
        """The seconds after which a measurement may stop short of its runs."""
        return inf if self.runs else self.seconds_allowed

    @property
    def seconds_allowed(self) -> float:
        """The seconds that one run may take. The user's own graphs get the larger allowance, whatever the size."""
        if self.budget is not None:
            return float(self.budget)
        if self.is_sweep and "cupy" in self.backends:
            return float(_QUICK_BUDGET_WITH_A_GPU)
        return float(BUDGETS["full" if self.workloads else self.size])
