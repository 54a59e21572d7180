"""Running one benchmark, as a stream: the run, and then each measurement once it has been saved."""

from collections.abc import Generator, Iterator
from contextlib import closing, suppress
from dataclasses import replace
from importlib.util import find_spec
from time import perf_counter
from typing import Any

from algorithms.bench.clock import ticking
from algorithms.bench.job import USUAL_BACKENDS, Job
from algorithms.bench.lineup import Lineup
from algorithms.bench.machine import new_run
from algorithms.bench.own_runner import Outcome, OwnRunner
from algorithms.bench.peer_runner import PeerRunner
from algorithms.bench.peers.process import Request
from algorithms.bench.programs.runner import ProgramRunner, Task
from algorithms.bench.records import Measurement, Run
from algorithms.bench.store import Journal
from algorithms.bench.suites import SUITES
from algorithms.bench.workloads import Workload, next_larger, require_room
from algorithms.errors import InputError
from algorithms.generators.specs import Spec
from algorithms.registry import PACKAGES
from algorithms.reporting import notice, progress
from algorithms.runtime.backends import Backend, available_cores, choose_backend
from algorithms.runtime.compiling import only_compiling_reported
from algorithms.runtime.memory import free_memory
from algorithms.stepping.parameters import SEED, as_text
from algorithms.text import counted

# The stepper takes about a thousand times as long as the kernel.
_TOO_SLOW_TO_STEP = 0.01
_BUDGETS_A_SIZE = 4
"""A sweep goes on to a larger size if that should take at most this many budgets, with loading and checking."""


def measure(job: Job) -> Iterator[Run | Measurement]:
    with closing(_Bench(job)) as bench:
        run = bench.describe()
        journal = Journal(run)
        yield run
        for measurement in bench.measurements():
            journal.add(measurement)
            yield measurement
        journal.finish()


class _Bench:
    def __init__(self, job: Job) -> None:
        self._job, self._suite = job, SUITES[job.suite]
        *self._fewer_threads, threads = job.thread_counts
        self._backend = choose_backend("numba", threads)
        self._given = {**job.given, **({} if job.seed is None else {"seed": job.seed})}
        # If cupy is not among the back ends, this call refuses a --device.
        self._gpu = choose_backend("cupy" if "cupy" in job.backends else "numba", threads, job.device)
        if "numba" in job.backends and not find_spec(f"{PACKAGES[job.suite]}.cpu"):
            notice(f"{job.suite} has no cpu.py yet, so what is called numba here is its plain Python")
        if self._fewer_threads and "numba" not in job.backends:
            raise InputError(
                "several counts of threads are for the back end numba; add it, or give one count"
            )
        if self._fewer_threads and threads > (cores := available_cores()):
            notice(
                f"this machine allows {counted(cores, 'core')}, so more threads than that cannot be faster"
            )
        self._lineup = Lineup(job)
        self._card, self._peers = self._lineup.card, self._lineup.peers
        if self._card and not job.workloads:
            self._given = dict(self._suite.given_beside_a_gpu(self._given))
        self._workloads = list(job.workloads or job.sweep) or self._suite.workloads(job.size, self._given)
        for workload in self._workloads:
            self._suite.accept(workload)
        self._own = OwnRunner(job, self._suite, self._given, self._report)
        self._peer_runner = PeerRunner(self._suite, job.seconds_allowed, job.is_sweep)
        self._program_runner = ProgramRunner(self._lineup.programs, job.seconds_allowed, job.is_sweep)
        self._done = 0

    def close(self) -> None:
        self._peer_runner.close()

    def describe(self) -> Run:
        job = self._job
        parameters = {
            "size": job.size,
            "sweep": job.is_sweep,
            "runs": job.timed_runs,
            "threads": self._backend.threads,
            **({"thread_counts": ",".join(map(str, job.thread_counts))} if self._fewer_threads else {}),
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
        self._own.warm_up(self._backend)
        if self._card:
            with suppress(InputError):  # Each measurement will give the reason.
                self._own.warm_up(self._gpu)

        previous_size = 0
        for done, workload in enumerate(self._workloads):  # The list may grow.
            self._done = done
            spec = str(workload.source) if isinstance(workload.source, Spec) else ""
            refusal = refusals[done] if done < len(refusals) else ""
            blank = Measurement(workload.name, "numba", "refused", refusal, spec)
            if refusal:
                yield blank
                continue
            try:
                ours, seconds = yield from self._on(workload, blank)
            except InputError as error:
                if len(self._workloads) == 1 or isinstance(workload.source, str):
                    raise
                yield replace(blank, note=str(error))
                continue
            is_last = workload is self._workloads[-1]
            if self._job.is_sweep and ours.seconds > self._job.seconds_allowed / 2:
                if not is_last:
                    notice(
                        f"the sweep stops here, since a run took {ours.seconds:.1f} s; --budget allows more"
                    )
                return
            if self._job.is_sweep and self._job.grows and is_last and previous_size:
                self._grow(seconds * max(4, ours.size / previous_size))
            previous_size = ours.size

    def _grow(self, seconds_expected: float) -> None:
        """Add a larger size to the sweep if time allows. Being unasked for, it may take only half the free memory."""
        if seconds_expected <= _BUDGETS_A_SIZE * self._job.seconds_allowed:
            larger = next_larger(*self._workloads[-2:])
            if larger and self._suite.memory(larger) <= free_memory() // 2:
                self._workloads.append(Workload(larger, is_kept=False))

    def _refusal(self, workload: Workload) -> str:
        try:
            if isinstance(workload.source, Spec):
                require_room(workload.source, self._suite.memory)
        except InputError as error:
            return str(error)
        return ""

    def _report(self, task: str, share: float) -> None:
        progress(task, min((self._done + share) / len(self._workloads), 0.999))

    def _on(
        self, workload: Workload, blank: Measurement
    ) -> Generator[Measurement, None, tuple[Measurement, float]]:
        """Yield each contender's measurement. Return Numba's, and its seconds with loading and checking."""
        self._report(f"Loading {workload.name}", 0.05)
        began = perf_counter()
        clock = ticking(lambda time: self._report(f"Loading {workload.name}, {time} so far", 0.05))
        with clock, only_compiling_reported():
            problem = self._suite.problem(workload)
        vertices, edges = self._suite.dimensions(problem)
        blank = replace(blank, vertices=vertices, edges=edges, load_seconds=perf_counter() - began)

        # Our own verified result is what the others are checked against, so it is made even if it is not shown.
        first = self._own.measure(blank, problem, self._backend)
        ours, seconds = first.measurement, perf_counter() - began
        if "numba" in self._job.backends or ours.status == "failed":
            yield ours
        blank = replace(blank, size=ours.size)
        yield from self._our_others(blank, problem, first)
        yield from self._outsiders(blank, problem, first)
        return ours, seconds

    def _our_others(self, blank: Measurement, problem: Any, first: Outcome) -> Iterator[Measurement]:
        suite, backends, own, ours = self._suite, self._job.backends, self._own, first.measurement
        if self._fewer_threads and not suite.is_threaded(problem):
            notice("this method is sequential, so it is timed on one thread only")
            self._fewer_threads = []
        for threads in reversed(self._fewer_threads):
            yield own.measure(blank, problem, self._backend._replace(threads=threads), first).measurement
        if "numba" in backends and self._peers and not suite.takes_graph:
            yield own.measure(
                replace(blank, contender="numba+lists"), problem, self._backend, first
            ).measurement
        if self._card:
            yield from own.on_gpu(blank, problem, self._gpu, first)
        if self._lineup.graphblas:
            algebra = Backend("graphblas", self._backend.threads)
            yield own.beside(replace(blank, contender=algebra.name), problem, algebra, first)
        stepper = replace(blank, contender="python")
        if "python" in backends and ours.size <= suite.python_limit and ours.seconds <= _TOO_SLOW_TO_STEP:
            yield own.measure(stepper, problem, Backend("python", 1), first).measurement
        elif "python" in backends and tuple(name for name in backends if name != "cupy") != USUAL_BACKENDS:
            why = "too large" if ours.size > suite.python_limit else "too slow"
            yield replace(stepper, status="over budget", note=f"{why} to step through")

    def _outsiders(self, blank: Measurement, problem: Any, first: Outcome) -> Iterator[Measurement]:
        job, answer = self._job, first.measurement.answer
        terms = self._backend.threads, job.timed_runs, job.patience
        for name in self._peers:
            request = Request(self._suite.peers[name], problem, self._given, *terms, answer)
            self._report(f"Timing {name} on {blank.workload}", 0.8)
            peer = self._peer_runner.measure(replace(blank, contender=name), request, first.result)
            yield replace(peer, contender=f"{name}-peer") if name in job.backends else peer
        task = Task(job.suite, problem, getattr(first.result, "source", None), answer, *terms)
        yield from self._program_runner.measure(blank, task, lambda doing: self._report(doing, 0.9))
        for name, (status, note) in self._lineup.absent.items():
            yield replace(blank, contender=name, status=status, note=note)
