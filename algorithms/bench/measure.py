"""Running one benchmark, as a stream: the run, and then each measurement once it has been saved."""

from collections.abc import Generator, Iterator
from contextlib import closing, suppress
from dataclasses import replace
from math import inf
from statistics import median
from time import perf_counter
from typing import Any

from algorithms.bench.clock import ticking
from algorithms.bench.job import RUNS, USUAL_BACKENDS, Job
from algorithms.bench.lineup import Lineup
from algorithms.bench.machine import new_run
from algorithms.bench.peer_runner import PeerRunner
from algorithms.bench.peers.process import Request
from algorithms.bench.programs.runner import ProgramRunner, Task
from algorithms.bench.records import Measurement, Run
from algorithms.bench.store import Journal
from algorithms.bench.suites import SUITES
from algorithms.bench.timing import OverBudget, time_runs
from algorithms.bench.workloads import Workload, require_room
from algorithms.errors import InputError, RunError, VerificationError
from algorithms.generators.specs import Spec
from algorithms.reporting import notice, notices_to, progress
from algorithms.runtime.backends import Backend, choose_backend
from algorithms.runtime.compiling import only_compiling_reported
from algorithms.runtime.gpu.device import Usage, recording_usage
from algorithms.stepping.parameters import SEED, as_text

# The stepper takes about a thousand times as long as the kernel.
_TOO_SLOW_TO_STEP = 0.01


def measure(job: Job) -> Iterator[Run | Measurement]:
    with closing(_Bench(job)) as bench:
        run = bench.describe()
        journal = Journal(run)
        yield run
        for measurement in bench.measurements():
            journal.add(measurement)
            yield measurement
        journal.finish()


def _apportioned(measured: Measurement, usages: list[Usage]) -> Measurement:
    """Split the times of a GPU. The first usage is of the warm-up."""
    runs = list(zip(measured.times, (usage.seconds for usage in usages[1:]), strict=True))
    return replace(
        measured,
        threads=1,
        times=[whole - parts["build"] for whole, parts in runs],
        build_seconds=median(parts["build"] for _, parts in runs),
        transfer_seconds=median(parts["transfer"] for _, parts in runs),
        kernel_seconds=median(usage.kernel_seconds for usage in usages[1:]),
        peak_bytes=usages[0].peak_bytes,
    )


class _Bench:
    def __init__(self, job: Job) -> None:
        self._job, self._suite = job, SUITES[job.suite]
        self._backend = choose_backend("numba", job.threads)
        self._given = {**job.given, **({} if job.seed is None else {"seed": job.seed})}
        on_gpu = "cupy" in job.backends
        # Without cupy, this refuses a device.
        self._gpu = choose_backend("cupy" if on_gpu else "numba", job.threads, job.device)
        self._lineup = Lineup(job)
        self._card, self._peers = self._lineup.card, self._lineup.peers
        if self._card and job.suite == "roll" and not job.workloads and self._given.get("method") is None:
            notice("the ROLL-tree is sequential, so every back end is timed on the method copy")
            self._given["method"] = "copy"
        self._workloads = list(job.workloads or job.sweep) or self._suite.workloads(job.size, self._given)
        for workload in self._workloads:
            self._suite.accept(workload)
        self._runs = job.runs or RUNS[job.size]
        self._patience = inf if job.runs else job.seconds_allowed
        self._is_sweep = job.size == "quick" and not job.workloads
        self._compile_seconds: dict[str, float] = {}
        self._peer_runner = PeerRunner(job.seconds_allowed, self._is_sweep)
        self._program_runner = ProgramRunner(self._lineup.programs, job.seconds_allowed, self._is_sweep)
        self._too_slow: dict[str, str] = {}
        self._done = 0

    def close(self) -> None:
        self._peer_runner.close()

    def describe(self) -> Run:
        job = self._job
        parameters = {
            "size": job.size,
            "sweep": self._is_sweep,
            "runs": self._runs,
            "threads": self._backend.threads,
            "budget": job.seconds_allowed,
            "seed": SEED.value(self._given.get("seed")),
            **({"label": job.label} if job.label else {}),
            **{
                name: as_text(value)
                for name, value in self._given.items()
                if value is not None and name != "seed"
            },
        }
        if programs := self._lineup.programs:  # For the record only: nothing runs what a stored run says.
            parameters["programs"] = "; ".join(f"{each.name}: {' '.join(each.command)}" for each in programs)
        run = new_run(job.suite, self._suite.unit, parameters)
        run.machine |= {"gpu": self._card.name} if self._card else {}
        return run

    def measurements(self) -> Iterator[Measurement]:
        refusals = [self._refusal(workload) for workload in self._workloads]
        if all(refusals):
            raise InputError(f"{self._workloads[0].name}: {refusals[0]}")
        for workload, refusal in zip(self._workloads, refusals, strict=True):
            if refusal:
                notice(f"{workload.name} is left out: {refusal}")
        self._report("Loading the kernels", 0)
        self._warm_up(self._backend)
        if self._card:
            with suppress(InputError):  # Each measurement will give the reason.
                self._warm_up(self._gpu)

        for done, (workload, refusal) in enumerate(zip(self._workloads, refusals, strict=True)):
            self._done = done
            spec = str(workload.source) if isinstance(workload.source, Spec) else ""
            blank = Measurement(workload.name, "numba", "refused", refusal, spec)
            if refusal:
                yield blank
                continue
            try:
                seconds = yield from self._on(workload, blank)
            except InputError as error:
                if len(self._workloads) == 1 or isinstance(workload.source, str):
                    raise
                yield replace(blank, note=str(error))
                continue
            if (
                self._is_sweep
                and seconds > self._job.seconds_allowed / 2
                and workload is not self._workloads[-1]
            ):
                notice(f"the sweep stops here, since a run took {seconds:.1f} s; --budget allows more")
                return

    def _warm_up(self, backend: Backend) -> None:
        began = perf_counter()
        generated = [] if self._suite.takes_graph else [w.source for w in self._job.workloads]
        for given in [spec.given for spec in generated if isinstance(spec, Spec)] or [self._given]:
            self._suite.warm_up(backend, given)
        self._compile_seconds[backend.name] = perf_counter() - began

    def _refusal(self, workload: Workload) -> str:
        try:
            if isinstance(workload.source, Spec):
                require_room(workload.source, self._suite.memory)
        except InputError as error:
            return str(error)
        return ""

    def _report(self, task: str, share: float) -> None:
        progress(task, min((self._done + share) / len(self._workloads), 0.999))

    def _on(self, workload: Workload, blank: Measurement) -> Generator[Measurement, None, float]:
        """Yields a measurement for each contender, and returns the seconds that Numba took."""
        suite, backends = self._suite, self._job.backends
        self._report(f"Loading {workload.name}", 0.05)
        began = perf_counter()
        clock = ticking(lambda time: self._report(f"Loading {workload.name}, {time} so far", 0.05))
        with clock, only_compiling_reported():
            problem = suite.problem(workload)
        vertices, edges = suite.dimensions(problem)
        blank = replace(blank, vertices=vertices, edges=edges, load_seconds=perf_counter() - began)

        # Our own verified result is what the peers are checked against, so it is made even if it is not shown.
        ours, result = self._ours(
            blank, "numba", problem, self._backend, self._runs if "numba" in backends else 1
        )
        if "numba" in backends or ours.status == "failed":
            yield ours
        if "numba" in backends and self._peers and not suite.takes_graph:
            yield self._ours(blank, "numba+lists", problem, self._backend, self._runs)[0]
        if self._card:
            yield self._on_gpu(replace(blank, contender="cupy", size=ours.size), problem, ours)
        if self._lineup.graphblas:
            algebra = Backend("graphblas", self._backend.threads)
            yield self._beside(replace(blank, contender=algebra.name, size=ours.size), problem, algebra, ours)
        if "python" in backends and ours.size <= suite.python_limit and ours.seconds <= _TOO_SLOW_TO_STEP:
            yield self._ours(blank, "python", problem, Backend("python", 1), self._runs)[0]
        elif "python" in backends and backends != USUAL_BACKENDS:
            yield replace(
                blank,
                contender="python",
                status="over budget",
                note="too large to step through",
                size=ours.size,
            )
        request = Request(
            self._job.suite, problem, self._given, self._backend.threads, self._runs, self._patience, ours.answer
        )  # fmt: skip
        for name in self._peers:
            self._report(f"Timing {name} on {blank.workload}", 0.8)
            peer = self._peer_runner.measure(replace(blank, contender=name, size=ours.size), request, result)
            yield replace(peer, contender=f"{name}-peer") if name in backends else peer
        task = Task(
            self._job.suite, problem, getattr(result, "source", None), ours.answer,
            self._backend.threads, self._runs, self._patience,
        )  # fmt: skip
        yield from self._program_runner.measure(
            replace(blank, size=ours.size), task, lambda doing: self._report(doing, 0.9)
        )
        for name, (status, note) in self._lineup.absent.items():
            yield replace(blank, contender=name, status=status, note=note, size=ours.size)
        return ours.seconds

    def _ours(
        self, blank: Measurement, name: str, problem: Any, backend: Backend, runs: int
    ) -> tuple[Measurement, Any]:
        suite = self._suite
        began = perf_counter()
        suite.make_ready(problem, backend)
        build_seconds = perf_counter() - began
        patience = self._patience / 4 if name == "python" else self._patience
        run = suite.run_with_lists if name == "numba+lists" else suite.run
        timing, result = time_runs(
            lambda: run(problem, backend, self._given),
            runs,
            patience,
            lambda: self._report(f"Timing {name} on {blank.workload}", 0.3),
            self._job.seconds_allowed,
        )
        self._report(f"Checking {name} on {blank.workload}", 0.6)
        try:
            status, note = "verified" if suite.verify(problem, result) else "unverified", ""
        except VerificationError as error:
            status, note = "failed", str(error)
        return replace(
            blank, contender=name, status=status, note=note, size=suite.size(problem, result),
            threads=backend.threads if suite.is_threaded(problem) else 1,
            times=timing.times, peak_bytes=timing.peak_bytes,
            build_seconds=build_seconds, compile_seconds=self._compile_seconds.get(backend.name, 0.0),
            answer=suite.answer(result),
        ), result  # fmt: skip

    def _on_gpu(self, blank: Measurement, problem: Any, on_cpu: Measurement) -> Measurement:
        if blank.vertices > (most := self._suite.most_gpu_vertices):
            note = f"it takes a step for each vertex, and is timed only up to {most:,}"
            return replace(blank, status="over budget", note=note)
        with recording_usage() as usages:
            measured = self._beside(blank, problem, self._gpu, on_cpu)
        return _apportioned(measured, usages) if measured.times else measured

    def _beside(self, blank: Measurement, problem: Any, backend: Backend, on_cpu: Measurement) -> Measurement:
        """Another of our back ends, which must give Numba's answer."""
        if reason := self._too_slow.get(backend.name):
            return replace(blank, status="over budget", note=reason)
        notes: list[str] = []
        try:
            if backend.name == "graphblas" and backend.name not in self._compile_seconds:
                self._warm_up(backend)
            with notices_to(notes.append):
                measured = self._ours(blank, backend.name, problem, backend, self._runs)[0]
        except OverBudget as error:
            if self._is_sweep:
                self._too_slow[backend.name] = str(error)
            return replace(blank, status="over budget", note=str(error))
        except (InputError, RunError) as error:
            return replace(
                blank, status="refused" if isinstance(error, InputError) else "crashed", note=str(error)
            )
        if measured.answer != on_cpu.answer:
            measured = replace(
                measured, status="failed", note=f"it gives {measured.answer}, and numba {on_cpu.answer}"
            )
        if self._is_sweep and measured.seconds > self._job.seconds_allowed / 2:
            self._too_slow[backend.name] = f"a smaller run took {measured.seconds:.1f} s"
        return replace(measured, note=measured.note or "; ".join(dict.fromkeys(notes)))
