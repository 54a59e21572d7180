"""Running one benchmark, as a stream of reports."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from statistics import median
from time import perf_counter
from typing import Any

from algorithms.backends import Backend, choose_backend
from algorithms.bench.suites import SUITES, Suite
from algorithms.errors import InputError, VerificationError
from algorithms.graph import Graph
from algorithms.reporting import notice
from algorithms.workloads.specs import Spec

# Seconds after which a problem is not run again, unless the number of runs was asked for.
_PATIENCE = {"numba": 10.0, "python": 0.5}
# Seconds for one run, after which the sweep does not go on to a larger size.
_LONGEST = {"quick": 1.0, "full": 60.0}
# The stepper takes about a thousand times as long as the kernel.
_TOO_SLOW_TO_STEP = 0.01
DEFAULT_RUNS = 5


@dataclass(frozen=True)
class Job:
    suite: str
    size: str = "quick"
    runs: int | None = None
    threads: int | None = None
    given: Mapping[str, Any] = field(default_factory=dict)
    graph: Graph | None = None
    """Timed instead of the sweep."""
    graph_name: str = ""


@dataclass(frozen=True)
class Started:
    stage: str
    """compile, build, run or verify."""
    workload: str
    done: int
    total: int


@dataclass(frozen=True)
class Compiled:
    seconds: float
    """For the first call, on a tiny problem: importing Numba, and compiling or reading its cache."""


@dataclass(frozen=True)
class Measurement:
    suite: str
    workload: str
    backend: str
    threads: int
    size: int
    unit: str
    times: tuple[float, ...]
    answer: dict[str, float]
    verified: bool
    failure: str | None = None

    @property
    def seconds(self) -> float:
        return median(self.times)


Report = Started | Compiled | Measurement


def measure(job: Job) -> Iterator[Report]:
    suite = SUITES[job.suite]
    compiled = choose_backend("numba", job.threads if suite.threaded else 1)
    if job.graph is not None and not suite.takes_graph:
        raise InputError(f"{job.suite} makes its own graphs, so it cannot be timed on one")
    workloads: list[Spec | Graph] = [*suite.sweep(job.size, job.given)] if job.graph is None else [job.graph]

    yield Started("compile", "", 0, len(workloads))
    began = perf_counter()
    suite.warm_up(compiled, job.given)
    yield Compiled(perf_counter() - began)

    took = 0.0
    for done, workload in enumerate(workloads):
        name = str(workload) if isinstance(workload, Spec) else job.graph_name
        try:
            yield Started("build", name, done, len(workloads))
            problem = suite.prepare(workload) if isinstance(workload, Spec) else workload
            for backend in compiled, Backend("python", 1):
                yield Started("run", name, done, len(workloads))
                times, result = _time(suite, problem, backend, job)
                yield Started("verify", name, done, len(workloads))
                size = suite.size(problem, result)
                yield Measurement(
                    job.suite, name, backend.name, backend.threads, size, suite.unit,
                    times, suite.answer(result), *_check(suite, problem, result),
                )  # fmt: skip
                took = median(times) if backend is compiled else took
                if size > suite.python_limit or took > _TOO_SLOW_TO_STEP:
                    break
            if took > _LONGEST[job.size] and done + 1 < len(workloads):
                raise InputError(f"the last size took {took:.1f} s a run")
        except InputError as error:
            if done == 0:
                raise
            notice(f"the sweep stops early: {error}")
            return


def _time(suite: Suite, problem: Any, backend: Backend, job: Job) -> tuple[tuple[float, ...], Any]:
    times: list[float] = []
    runs = job.runs
    while len(times) < (runs or DEFAULT_RUNS) and (runs or sum(times) < _PATIENCE[backend.name]):
        result = None  # Free the last result before making the next.
        began = perf_counter()
        result = suite.run(problem, backend, job.given)
        times.append(perf_counter() - began)
    return tuple(times), result


def _check(suite: Suite, problem: Any, result: Any) -> tuple[bool, str | None]:
    try:
        return suite.verify(problem, result), None
    except VerificationError as error:
        return False, str(error)
