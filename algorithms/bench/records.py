"""The results of a benchmark."""

import re
from dataclasses import dataclass, field
from statistics import fmean, median, quantiles, stdev
from typing import Any

_SIZE_OR_SEED = re.compile(r"\b(?:n|vertices|scale|edges|edge_factor|seed)=[^,]*")


@dataclass(frozen=True)
class Measurement:
    """One contender on one workload."""

    workload: str
    contender: str
    status: str
    """One of verified, unverified, failed, missing, over budget, refused and crashed."""
    note: str = ""
    spec: str = ""
    """The spec that makes the workload again, if it is synthetic."""
    vertices: int = 0
    edges: int = 0
    size: int = 0
    """The size of the problem, in the run's unit."""
    threads: int = 1
    times: list[float] = field(default_factory=list)
    load_seconds: float = 0.0
    """The time taken to read or generate the workload."""
    build_seconds: float = 0.0
    """The time taken to make the contender's own form of the graph."""
    compile_seconds: float = 0.0
    """The time taken to import the contender and compile it, which happens once a run."""
    peak_bytes: int | None = None
    """The most memory that one run adds to the process, or for cupy takes on the device."""
    kernel_seconds: float = 0.0
    """For cupy, the median of the part of a run spent in kernels, apart from those that build adjacency lists."""
    transfer_seconds: float = 0.0
    """For cupy, the median of the part spent copying the graph to the device and the result back."""
    answer: dict[str, float] = field(default_factory=dict)
    summary: dict[str, float] = field(default_factory=dict)
    """The `seconds`, `spread` and `runs` of a file that has no single `times`, as CSV of version 1 has none."""

    @property
    def is_on_gpu(self) -> bool:
        return self.contender.partition(" ")[0] == "cupy"

    @property
    def timed(self) -> bool:
        return bool(self.times or self.summary)

    @property
    def seconds(self) -> float:
        return median(self.times) if self.times or not self.summary else self.summary["seconds"]

    @property
    def runs(self) -> int:
        return len(self.times) or int(self.summary.get("runs", 0))

    @property
    def statistics(self) -> dict[str, float | None]:
        """The mean, sample deviation and extremes of the times, in seconds. Each is None if times are too few."""
        times = self.times
        return {
            "mean": fmean(times) if times else None,
            "sd": stdev(times) if len(times) > 1 else None,
            "least": min(times, default=None),
            "greatest": max(times, default=None),
        }

    @property
    def spread(self) -> float:
        """The interquartile range, in seconds."""
        if len(self.times) < 2:
            return self.summary.get("spread", 0.0)
        low, _, high = quantiles(self.times, method="inclusive")
        return high - low

    @property
    def counts(self) -> bool:
        """Whether its time means anything."""
        return self.timed and self.status in ("verified", "unverified")


@dataclass
class Run:
    id: str
    started: str
    """The time at which the run began, in ISO 8601."""
    suite: str
    unit: str
    parameters: dict[str, Any]
    machine: dict[str, Any]
    versions: dict[str, str]
    measurements: list[Measurement] = field(default_factory=list)
    finished: bool | None = None
    """Whether the run ended. It is False if cancelled, killed or still going, and None if its file cannot tell.

    A `Journal` sets it to False, and `measure` must call `Journal.finish` after the last measurement. A screen
    holds a copy of the run, so it sets this to True itself, in `BackgroundWorkScreen.completed`.
    """

    @property
    def unfinished(self) -> bool:
        return self.finished is False

    @property
    def is_sweep(self) -> bool:
        """Whether the graphs are of one kind and grow, so that lines may join their times.

        Graphs that were named one by one are a sweep too, if their specs differ in size alone.
        """
        specs = {m.spec for m in self.measurements}
        kinds = {frozenset(re.split("[:,]", _SIZE_OR_SEED.sub("", spec))) - {""} for spec in specs}
        sizes = {m.edges for m in self.measurements if m.edges}
        grows = len(sizes) > 2 and max(sizes) >= 2 * min(sizes)
        return bool(self.parameters.get("sweep")) or (len(kinds) == 1 and "" not in specs and grows)

    def has_fewer_threads(self, m: Measurement) -> bool:
        """Return whether `m` is one of the extra rows that Numba gets when several thread counts are timed."""
        is_other = m.contender == "numba" and m.timed and m.threads != self.parameters.get("threads")
        return is_other and self.varies_threads

    @property
    def varies_threads(self) -> bool:
        counts = {m.threads for m in self.measurements if m.contender == "numba" and m.timed}
        return "thread_counts" in self.parameters and counts != {1}

    @property
    def main_measurements(self) -> list[Measurement]:
        return [m for m in self.measurements if not self.has_fewer_threads(m)]

    @property
    def label(self) -> str:
        """The run's name as one side of a comparison, or "" if it was not one."""
        return str(self.parameters.get("label", ""))

    @property
    def failures(self) -> list[Measurement]:
        return [m for m in self.measurements if m.status in ("failed", "crashed")]
