"""Our use of one GPU: its memory, its transfers and its launches."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from functools import cached_property
from threading import RLock
from typing import Any
from weakref import proxy

import numpy as np
from numpy.typing import DTypeLike, NDArray

from algorithms.errors import InputError, RunError
from algorithms.graph import Graph
from algorithms.graph.deferred import stored
from algorithms.runtime.gpu.copies import Copier
from algorithms.runtime.gpu.discovery import load_cupy, require_card
from algorithms.runtime.gpu.launch import block_size, launch
from algorithms.runtime.gpu.shelf import DeviceArray, Shelf
from algorithms.runtime.gpu.usage import Phase, Stopwatch, note_memory
from algorithms.runtime.memory import gigabytes, require_memory

__all__ = ["DeviceArray", "Gpu"]

_REMEDY = "choose a smaller graph, another --device, or --backend numba"
_COOPERATION_REFUSED = 720, 801
"""The driver's statuses for a grid that cannot all run at once, and for a launch that is not supported."""
_ENDS = {"sources": 4, "targets": 4}
_WEIGHTED_EDGES = {**_ENDS, "_weights": 8}
"""The names of a graph's arrays, each with the bytes of one item."""


@contextmanager
def _device_selected(cuda: Any, index: int) -> Iterator[None]:
    """Select a device, and afterwards go back only to one that this thread was really using.

    Device 0 is current by default, and since CUDA 12 going back to it would open a context there.
    """
    before = cuda.runtime.getDevice() if cuda.driver.ctxGetCurrent() else index
    cuda.runtime.setDevice(index)
    try:
        yield
    finally:
        cuda.runtime.setDevice(before)


class Gpu:
    def __init__(self, index: int, threads: int = 1) -> None:
        """Prepare to use a GPU. `threads` is how many of the host's threads may copy to and from it."""
        self.index, self.card, self.cupy = index, require_card(index), load_cupy()
        self.shelf, self.is_keeping = (
            Shelf(proxy(self)),
            False,
        )  # The proxy avoids a cycle, so the pool is freed with this object.
        # A pool of our own can be emptied without disturbing a caller who uses CuPy too.
        self._pool, self._device = self.cupy.cuda.MemoryPool(), self.cupy.cuda.Device(index)
        self._copier, self._stopwatch = Copier(self.cupy, index, threads), Stopwatch(self.cupy.cuda)
        self._lock, self._refuses_cooperation = RLock(), False

    @contextmanager
    def keeping(self) -> Iterator[None]:
        """Within this block, reuse memory and let the shelf keep what it is given."""
        self.is_keeping = True
        try:
            yield
        except BaseException:
            with suppress(InputError, RunError):  # The first error is the one to report.
                self._release()
            raise
        self._release()

    def _release(self) -> None:
        with self._lock:
            self.is_keeping = False
            try:
                with self.selected():
                    self.shelf.clear(copy_down=True)
            finally:
                self.shelf.clear(copy_down=False)  # A device that has failed may not even be selected.

    @contextmanager
    def selected(self) -> Iterator[None]:
        """Select the device and our pool for a block, as the methods below require. The device is idle at its end."""
        cuda = self.cupy.cuda
        try:
            with self._lock, _device_selected(cuda, self.index), cuda.using_allocator(self._pool.malloc):
                try:
                    yield
                    self.wait()
                finally:
                    self._stopwatch.reset()
                    note_memory(self._pool.total_bytes())
                    if not self.is_keeping:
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
        self._stopwatch.wait_for(self._device.synchronize)

    def phase(self, name: Phase) -> AbstractContextManager[None]:
        """Marks work that a benchmark keeps apart from the time of the kernels."""
        return self._stopwatch.phase(name, self.wait)

    def free_bytes(self) -> int:
        return int(self._device.mem_info[0] + self._pool.free_bytes())

    def require(self, size: int, what: str) -> None:
        # Asking the driver takes about as long as a small search, so the pool is asked first.
        if size > self._pool.free_bytes() and size > (free := self.free_bytes()):
            raise InputError(
                f"{what} would need about {gigabytes(size)} of device memory, and the {self.card.name} has "
                f"{gigabytes(free)} free; {_REMEDY}"
            )

    def empty(self, length: int, dtype: DTypeLike) -> DeviceArray:
        return self.cupy.empty(length, dtype=dtype)

    def zeros(self, length: int, dtype: DTypeLike) -> DeviceArray:
        return self.cupy.zeros(length, dtype=dtype)

    def full(self, length: int, value: int, dtype: DTypeLike) -> DeviceArray:
        return self.cupy.full(length, value, dtype=dtype)

    def upload(self, array: NDArray[Any]) -> DeviceArray:
        # Unlike `cupy.asarray`, this leaves no pinned copy in a pool on the host.
        copy = self.empty(len(array), array.dtype)
        with self.phase("transfer"):
            self._copier.copy_up(array, copy)
        return copy

    def download(self, array: DeviceArray) -> NDArray[Any]:
        require_memory(array.nbytes, f"copying {len(array):,} numbers from the GPU")
        copy = np.empty(len(array), array.dtype)
        with self.phase("transfer"):
            self._copier.copy_down(array, copy)
        return copy

    def ends(self, graph: Graph) -> tuple[DeviceArray, DeviceArray]:
        """Returns the graph's sources and targets, which are uploaded if they are not on the device yet."""
        return self.shelf.on_device(stored(graph, "sources")), self.shelf.on_device(stored(graph, "targets"))

    def weights(self, graph: Graph) -> DeviceArray:
        """Return a weighted graph's weights, which are uploaded if they are not on the device yet."""
        return self.shelf.on_device(stored(graph, "_weights"))

    def bytes_to_upload(self, graph: Graph, weights: bool = False) -> int:
        arrays = _WEIGHTED_EDGES if weights and graph.weighted else _ENDS
        absent = (size for name, size in arrays.items() if not self.shelf.holds(stored(graph, name)))
        return graph.edge_count * sum(absent)

    def read(self, counters: DeviceArray) -> list[int]:
        """Returns a few numbers that steer the next launch. Waiting for them is part of an algorithm's own time."""
        values: list[int] = self.read_array(counters).tolist()
        return values

    def read_array(self, sample: DeviceArray) -> NDArray[Any]:
        values: NDArray[Any] = self._stopwatch.wait_for(sample.get)
        return values

    def launch(self, file: str, kernel: str, threads: int, *arguments: Any) -> None:
        self._stopwatch.note_launch()
        launch(self.cupy, file, kernel, threads, arguments)

    def launch_together(self, file: str, kernel: str, threads: int, *arguments: Any) -> bool:
        """Launches blocks that all run at once, and so may wait for each other. Returns False if that is refused."""
        if self._refuses_cooperation or not self._attributes.get("CooperativeLaunch"):
            return False
        self._stopwatch.note_launch()
        try:
            launch(self.cupy, file, kernel, threads, arguments, cooperative=True)
        except self.cupy.cuda.driver.CUDADriverError as error:
            if error.status not in _COOPERATION_REFUSED:
                raise
            self._refuses_cooperation = True
        return not self._refuses_cooperation

    def threads_at_once(self, file: str) -> int:
        """Return how many threads make one block on each multiprocessor."""
        return block_size(file) * self._attributes["MultiProcessorCount"]

    @cached_property
    def _attributes(self) -> dict[str, int]:
        return dict(self._device.attributes)
