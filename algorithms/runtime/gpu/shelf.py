"""What a GPU keeps from one call to the next: copies of graphs, what was built from them, and results."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any, Protocol, TypeVar
from weakref import WeakKeyDictionary, WeakSet, ref

from numpy.typing import NDArray

from algorithms.errors import RunError
from algorithms.graph import Graph
from algorithms.graph.deferred import Deferred

DeviceArray = Any
StoredArray = NDArray[Any] | Deferred
_Built = TypeVar("_Built")


class Owner(Protocol):
    def selected(self) -> AbstractContextManager[None]: ...
    def upload(self, array: NDArray[Any]) -> DeviceArray: ...
    def download(self, array: DeviceArray) -> NDArray[Any]: ...


class Resident(Deferred):
    """An array that was made on a GPU, and is copied down when it is first read."""

    def __init__(self, shelf: "Shelf", array: DeviceArray, read_only: bool) -> None:
        self.shelf: Shelf | None = shelf
        self.array = array
        """The array on the device. It and the shelf are None once the GPU has been released."""
        self._length, self._read_only = len(array), read_only
        self._host: NDArray[Any] | None = None

    def __len__(self) -> int:
        return self._length

    def fetch(self) -> NDArray[Any]:
        if self._host is None and (shelf := self.shelf):
            with shelf.gpu.selected():
                if self._host is None and self.array is not None:  # Another thread may have come first.
                    host = shelf.gpu.download(self.array)
                    host.flags.writeable = not self._read_only
                    self._host = host
        if self._host is None:
            raise RunError("this array was lost: it could not be copied from the GPU when on_gpu ended")
        return self._host


class Shelf:
    """The arrays that stay on a GPU. It keeps no graph or result alive, so their memory is reused once they go."""

    def __init__(self, gpu: Owner) -> None:
        self.gpu = gpu
        self._residents: WeakSet[Resident] = WeakSet()
        self._copies: dict[int, tuple[ref[NDArray[Any]], DeviceArray]] = {}
        """The uploaded copies, by the identity of the array on the host, which several graphs may share."""
        self._built: WeakKeyDictionary[Graph, dict[Callable[..., Any], Any]] = WeakKeyDictionary()

    def keep(self, array: DeviceArray, read_only: bool = False) -> Resident:
        resident = Resident(self, array, read_only)
        self._residents.add(resident)
        return resident

    def holds(self, array: StoredArray) -> bool:
        if isinstance(array, Resident) and array.shelf is self:
            return True
        return id(_on_host(array)) in self._copies

    def on_device(self, array: StoredArray) -> DeviceArray:
        """Uploads an array of a graph, unless it is there already."""
        if isinstance(array, Resident) and array.shelf is self:
            return array.array
        host, copies = _on_host(array), self._copies
        if (key := id(host)) not in copies:
            copies[key] = ref(host, lambda _: copies.pop(key, None)), self.gpu.upload(host)
        return copies[key][1]

    def has_built(self, graph: Graph, build: Callable[..., Any]) -> bool:
        return build in self._built.get(graph, ())

    def built(self, graph: Graph, build: Callable[[Any, Graph], _Built]) -> _Built:
        """Returns `build(gpu, graph)`, which is called only once for a graph."""
        if not self.has_built(graph, build):
            made = build(self.gpu, graph)
            self._built.setdefault(graph, {})[build] = made
        known: _Built = self._built[graph][build]
        return known

    def clear(self, copy_down: bool) -> None:
        """Lets go of all device memory, even if copying down what is still in use fails."""
        residents = list(self._residents)
        try:
            for resident in residents if copy_down else ():
                resident.fetch()
        finally:
            for resident in residents:
                resident.shelf = resident.array = None
            self._residents.clear()
            self._copies.clear()
            self._built.clear()


def _on_host(array: StoredArray) -> NDArray[Any]:
    return array.fetch() if isinstance(array, Deferred) else array
