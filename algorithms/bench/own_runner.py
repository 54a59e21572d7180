"""Timing and checking our own back ends."""

from collections.abc import Callable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from time import perf_counter
from typing import Any, NamedTuple

from algorithms.bench.gpu_rows import RESIDENT, WHOLE_CALL, GpuMeter
from algorithms.bench.inputs import Given
from algorithms.bench.job import Job
from algorithms.bench.records import Measurement
from algorithms.bench.suites import Suite
from algorithms.bench.timing import OverBudget, time_runs
from algorithms.errors import InputError, RunError, VerificationError
from algorithms.generators.specs import Spec
from algorithms.reporting import notices_to
from algorithms.runtime.backends import Backend, holding_gpu


class Outcome(NamedTuple):
    measurement: Measurement
    result: Any


@dataclass
class OwnRunner:
    job: Job
    suite: Suite
    given: Given
    report: Callable[[str, float], None]
    _compile_seconds: dict[str, float] = field(default_factory=dict)
    _too_slow: dict[str, str] = field(default_factory=dict)

    def warm_up(self, backend: Backend) -> None:
        began = perf_counter()
        generated = [] if self.suite.takes_graph else [w.source for w in self.job.workloads]
        for given in [spec.given for spec in generated if isinstance(spec, Spec)] or [self.given]:
            self.suite.warm_up(backend, given)
        self._compile_seconds[backend.name] = perf_counter() - began

    def measure(
        self, blank: Measurement, problem: Any, backend: Backend, first: Outcome | None = None
    ) -> Outcome:
        """Time and check the contender that `blank` names. A result equal to the `first` needs no new check."""
        suite, name, began = self.suite, blank.contender, perf_counter()
        if name != WHOLE_CALL:
            suite.make_ready(problem, backend)
        build_seconds = perf_counter() - began
        run, meter = suite.run_with_lists if name == "numba+lists" else suite.run, GpuMeter(name)

        def work() -> Any:
            return run(problem, backend, self.given)

        timing, result = time_runs(
            (lambda: meter.run(work)) if backend.name == "cupy" else work,
            self.job.timed_runs if backend.name in (*self.job.backends, "graphblas") else 1,
            self.job.patience / 4 if name == "python" else self.job.patience,
            lambda: self.report(f"Timing {name} on {blank.workload}", 0.3),
            self.job.seconds_allowed,
        )
        self.report(f"Checking {name} on {blank.workload}", 0.6)
        status, note = self._check(problem, result, first)
        measured = replace(
            blank, status=status, note=note, size=suite.size(problem, result),
            threads=backend.threads if suite.is_threaded(problem) else 1,
            times=timing.times, peak_bytes=timing.peak_bytes,
            build_seconds=build_seconds, compile_seconds=self._compile_seconds.get(backend.name, 0.0),
            answer=suite.answer(result),
        )  # fmt: skip
        return Outcome(meter.apportioned(measured) if backend.name == "cupy" else measured, result)

    def _check(self, problem: Any, result: Any, first: Outcome | None) -> tuple[str, str]:
        if first and self.suite.is_same(result, first.result):
            return first.measurement.status, first.measurement.note
        try:
            status = "verified" if self.suite.verify(problem, result) else "unverified"
        except VerificationError as error:
            return "failed", str(error)
        if first and (answer := self.suite.answer(result)) != first.measurement.answer:
            return "failed", f"it gives {answer}, and numba {first.measurement.answer}"
        if first and self.suite.has_one_result and first.measurement.counts:
            return "failed", "its result differs from numba's"
        return status, ""

    def on_gpu(self, blank: Measurement, problem: Any, gpu: Backend, first: Outcome) -> Iterator[Measurement]:
        if blank.vertices > (most := self.suite.most_gpu_vertices):
            note = f"it takes a step for each vertex, and is timed only up to {most:,}"
            yield replace(blank, contender=WHOLE_CALL, status="over budget", note=note)
            return
        whole = self.beside(replace(blank, contender=WHOLE_CALL), problem, gpu, first)
        yield replace(whole, note=whole.note or self.suite.gpu_note)
        if whole.timed:
            yield self.beside(replace(blank, contender=RESIDENT), problem, gpu, first)

    def beside(self, blank: Measurement, problem: Any, backend: Backend, first: Outcome) -> Measurement:
        """Time another of our back ends, which may refuse, fail or be too slow without ending the benchmark."""
        name = blank.contender
        if reason := self._too_slow.get(name):
            return replace(blank, status="over budget", note=reason)
        notes: list[str] = []
        try:
            if backend.name == "graphblas" and backend.name not in self._compile_seconds:
                self.warm_up(backend)
            block = holding_gpu(backend.device or 0, backend.threads) if name == RESIDENT else nullcontext()
            with notices_to(notes.append), block:
                measured = self.measure(blank, problem, backend, first).measurement
        except OverBudget as error:
            if self.job.is_sweep:
                self._too_slow[name] = str(error)
            return replace(blank, status="over budget", note=str(error))
        except (InputError, RunError) as error:
            return replace(
                blank, status="refused" if isinstance(error, InputError) else "crashed", note=str(error)
            )
        if self.job.is_sweep and measured.seconds > self.job.seconds_allowed / 2:
            self._too_slow[name] = f"a smaller run took {measured.seconds:.1f} s"
        return replace(measured, note=measured.note or "; ".join(dict.fromkeys(notes)))
