"""A GPU's two rows in a benchmark: the whole call from host to host, and the call on a graph that is already there."""

from collections.abc import Callable
from dataclasses import replace
from statistics import median
from typing import Any

from algorithms.bench.records import Measurement
from algorithms.runtime.gpu.usage import Usage, recording_usage

WHOLE_CALL, RESIDENT = "cupy", "cupy resident"


class GpuMeter:
    """Records the usage of a row's runs, of which the first is the warm-up."""

    def __init__(self, contender: str) -> None:
        self._is_resident = contender == RESIDENT
        self._usages: list[Usage] = []

    def run(self, work: Callable[[], Any]) -> Any:
        if self._is_resident and self._usages:  # Such a run can be so short that recording it would show.
            return work()
        with recording_usage() as usage:
            self._usages.append(usage)
            return work()

    def apportioned(self, measured: Measurement) -> Measurement:
        warm_up, *timed = self._usages
        measured = replace(measured, threads=1, peak_bytes=warm_up.peak_bytes)
        if self._is_resident:
            return measured
        return replace(
            measured,
            transfer_seconds=median(usage.seconds["transfer"] for usage in timed),
            kernel_seconds=median(usage.kernel_seconds for usage in timed),
        )
