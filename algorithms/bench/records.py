"""The results of a benchmark."""

from dataclasses import dataclass, field
from statistics import median, quantiles
from typing import Any


@dataclass(frozen=True)
class Measurement:
    """One contender on one workload."""

    workload: str
    contender: str
    status: str
    """verified, unverified, failed, missing, over budget, refused or crashed."""
    note: str = ""
    spec: str = ""
    """The spec that makes the workload again, if it is synthetic."""
    vertices: int = 0
    edges: int = 0
    size: int = 0
    """In the run's unit."""
    threads: int = 1
    times: list[float] = field(default_factory=list)
    load_seconds: float = 0.0
    """Reading or generating the workload."""
    build_seconds: float = 0.0
    """Making the contender's own form of the graph."""
    compile_seconds: float = 0.0
    """Importing the contender and compiling it, once a run."""
    peak_bytes: int | None = None
    """The most that one run adds to the process, or for cupy takes on the device."""
    kernel_seconds: float = 0.0
    """For cupy, the median of the part of a run spent in kernels and waiting for them."""
    transfer_seconds: float = 0.0
    """For cupy, the median of the part spent copying the graph to the device and the result back."""
    answer: dict[str, float] = field(default_factory=dict)

    @property
    def seconds(self) -> float:
        return median(self.times)

    @property
    def spread(self) -> float:
        """The interquartile range, in seconds."""
        if len(self.times) < 2:
            return 0.0
        low, _, high = quantiles(self.times, method="inclusive")
        return high - low

    @property
    def counts(self) -> bool:
        """Whether its time means anything."""
        return bool(self.times) and self.status in ("verified", "unverified")


@dataclass
class Run:
    id: str
    started: str
    """In ISO 8601."""
    suite: str
    unit: str
    parameters: dict[str, Any]
    machine: dict[str, Any]
    versions: dict[str, str]
    measurements: list[Measurement] = field(default_factory=list)

    @property
    def is_sweep(self) -> bool:
        return bool(self.parameters.get("sweep"))

    @property
    def label(self) -> str:
        """What it was called, if it was one side of a comparison."""
        return str(self.parameters.get("label", ""))

    @property
    def failures(self) -> list[Measurement]:
        return [m for m in self.measurements if m.status in ("failed", "crashed")]
