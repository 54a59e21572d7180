"""One run's use of a GPU: its memory, its transfers and its launches."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from time import perf_counter
from typing import Any, Literal

import numpy as np
from numpy.typing import DTypeLike, NDArray

from algorithms.errors import InputError, RunError
from algorithms.graph import Graph
from algorithms.runtime.gpu.discovery import load_cupy, require_card
from algorithms.runtime.gpu.launch import launch
from algorithms.runtime.memory import gigabytes

DeviceArray = Any
Phase = Literal["transfer", "build", "host"]
_REMEDY = "choose a smaller graph, another --device, or --backend numba"


@dataclass
class Usage:
    """Where a run's time went, and the device memory that it took."""

    seconds: dict[Phase, float] = field(default_factory=lambda: defaultdict(float))
    kernel_seconds: float = 0.0
    """By the device's own clock, and outside the phases."""
    peak_bytes: int = 0


_usages: ContextVar[list[Usage] | None] = ContextVar("usages", default=None)


@contextmanager
def recording_usage() -> Iterator[list[Usage]]:
    """Collects the usage of each run made inside it."""
    usages: list[Usage] = []
    token = _usages.set(usages)
    try:
        yield usages
    finally:
        _usages.reset(token)


@contextmanager
def _current(cuda: Any, index: int) -> Iterator[None]:
    """Like `with cuda.Device(index)`, but it goes back only to a device that this thread was really using.

    Device 0 is current by default, and since CUDA 12 going back to it would open a context there.
    """
    before = cuda.runtime.getDevice() if cuda.driver.ctxGetCurrent() else index
    cuda.runtime.setDevice(index)
    try:
        yield
    finally:
        cuda.runtime.setDevice(before)


class Gpu:
    def __init__(self, index: int) -> None:
        self.card, self.cupy = require_card(index), load_cupy()
        # A pool of our own can be emptied without disturbing a caller who uses CuPy too.
        self._index, self._pool = index, self.cupy.cuda.MemoryPool()
        self._usage = Usage()
        usages = _usages.get()
        if usages is not None:
            usages.append(self._usage)
        self._is_timed, self._in_phase = usages is not None, False
        self._first_launch: Any = None
        """An event from before the first launch that the host has not yet waited for, if the run is timed."""

    @contextmanager
    def selected(self) -> Iterator[None]:
        """Everything else here must happen inside this. Memory that is no longer held is released at its end."""
        cuda = self.cupy.cuda
        try:
            with _current(cuda, self._index), cuda.using_allocator(self._pool.malloc):
                try:
                    yield
                    self.wait()
                finally:
                    self._first_launch = None
                    self._usage.peak_bytes = max(self._usage.peak_bytes, self._pool.total_bytes())
                    self._pool.free_all_blocks()
        except cuda.memory.OutOfMemoryError:
            raise InputError(f"the {self.card.name} ran out of memory; {_REMEDY}") from None
        except (
            cuda.runtime.CUDARuntimeError,
            cuda.driver.CUDADriverError,
            cuda.compiler.CompileException,
        ) as error:
            raise RunError(
                f"the {self.card.name} failed ({error}); graphstep doctor --gpu makes a report"
            ) from error

    def wait(self) -> None:
        with self._waiting():
            self.cupy.cuda.Device(self._index).synchronize()

    @contextmanager
    def _waiting(self) -> Iterator[None]:
        """Round a wait for the device. The launches before it are timed as one stretch, at no further wait."""
        began, self._first_launch = self._first_launch, None
        ended = None if began is None else self._event()
        yield
        if began is not None:
            self._usage.kernel_seconds += self.cupy.cuda.get_elapsed_time(began, ended) / 1000

    def _event(self) -> Any:
        event = self.cupy.cuda.Event()
        event.record()
        return event

    @contextmanager
    def phase(self, name: Phase) -> Iterator[None]:
        """Launches return at once, so the clock is read only when the device is idle."""
        if not self._is_timed:
            yield
            return
        self.wait()
        began, self._in_phase = perf_counter(), True
        try:
            yield
        finally:
            self._in_phase = False
        self.wait()
        self._usage.seconds[name] += perf_counter() - began

    def free_bytes(self) -> int:
        return int(self.cupy.cuda.Device(self._index).mem_info[0])

    def require(self, size: int, what: str) -> None:
        if size > (free := self.free_bytes()):
            raise InputError(
                f"{what} would need about {gigabytes(size)} of device memory, and the {self.card.name} has "
                f"{gigabytes(free)} free; {_REMEDY}"
            )

    def empty(self, length: int, dtype: DTypeLike) -> DeviceArray:
        return self.cupy.empty(length, dtype=dtype)

    def full(self, length: int, value: int, dtype: DTypeLike) -> DeviceArray:
        return self.cupy.full(length, value, dtype=dtype)

    def upload(self, array: NDArray[Any]) -> DeviceArray:
        # Unlike `cupy.asarray`, this leaves no pinned copy in a pool on the host.
        copy = self.empty(len(array), array.dtype)
        with self.phase("transfer"):
            copy.set(np.ascontiguousarray(array))
        return copy

    def upload_edges(self, graph: Graph) -> tuple[DeviceArray, DeviceArray, DeviceArray]:
        """Sources, targets and weights."""
        weights = self.upload(graph.weights) if graph.weighted else self.full(graph.edge_count, 1, np.float64)
        return self.upload(graph.sources), self.upload(graph.targets), weights

    def download(self, array: DeviceArray) -> NDArray[Any]:
        with self.phase("transfer"):
            copy: NDArray[Any] = array.get()
        return copy

    def read(self, counters: DeviceArray) -> list[int]:
        """A few numbers that steer the next launch. Waiting for them is part of an algorithm's own time."""
        with self._waiting():
            values = counters.get()
        return [int(value) for value in values]

    def launch(self, file: str, kernel: str, threads: int, *arguments: Any) -> None:
        if self._is_timed and not self._in_phase and self._first_launch is None:
            self._first_launch = self._event()
        launch(self.cupy, file, kernel, threads, arguments)
