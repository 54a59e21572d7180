"""Copying large arrays to and from a GPU.

The bus is fast only from pinned memory, and pinning a whole array takes longer than copying it. Left to itself, the
driver goes through a pinned buffer on one thread. So several threads each move pieces through a small one of their own.
"""

from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from threading import Lock
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from algorithms.runtime.threads import in_parallel

_PIECE = 1 << 22
"""The bytes that a thread moves at a time."""
_MOST_THREADS = 8


class _Stage(NamedTuple):
    stream: Any
    pinned: NDArray[np.uint8]


_stages: dict[tuple[Any, int], list[_Stage]] = defaultdict(list)
"""The stages, by CuPy module and device. They are kept, since pinning again takes as long as a small run."""
_one_copy_at_a_time = Lock()


class Copier:
    def __init__(self, cupy: Any, device: int, threads: int) -> None:
        self._cupy, self._device, self._threads = cupy, device, min(threads, _MOST_THREADS)

    def copy_up(self, host: NDArray[Any], array: Any) -> None:
        def move(piece: slice, pinned: NDArray[Any], stream: Any) -> None:
            np.copyto(pinned, host[piece])
            array[piece].set(pinned, stream=stream)
            stream.synchronize()

        if not self._in_pieces(host, move):
            array.set(np.ascontiguousarray(host))

    def copy_down(self, array: Any, host: NDArray[Any]) -> None:
        def move(piece: slice, pinned: NDArray[Any], stream: Any) -> None:
            array[piece].get(stream=stream, out=pinned)
            np.copyto(host[piece], pinned)

        if len(host) and not self._in_pieces(host, move):
            array.get(out=host)

    def _in_pieces(self, host: NDArray[Any], move: Callable[[slice, NDArray[Any], Any], None]) -> bool:
        """Calls `move` for each piece. Returns False, having done nothing, if the driver would do as well."""
        threads, length = min(self._threads, host.nbytes // _PIECE), _PIECE // host.itemsize
        if threads < 2:
            return False
        starts = iter(range(0, len(host), length))

        def take_pieces(stage: _Stage) -> None:
            self._cupy.cuda.runtime.setDevice(self._device)  # Each thread has a current device of its own.
            for start in starts:
                piece = slice(start, start + length)
                move(piece, stage.pinned.view(host.dtype)[: len(host[piece])], stage.stream)

        with _one_copy_at_a_time:
            if not (stages := self._get_stages(threads)):
                return False
            # These streams do not wait for the kernels, which may still be using the array's memory.
            self._cupy.cuda.Device(self._device).synchronize()
            in_parallel(take_pieces, stages)
        return True

    def _get_stages(self, wanted: int) -> list[_Stage]:
        """Return so many pinned buffers with their streams, or fewer if the system will pin no more memory."""
        cuda, stages = self._cupy.cuda, _stages[self._cupy, self._device]
        with suppress(cuda.runtime.CUDARuntimeError):
            while len(stages) < wanted:
                pinned = np.frombuffer(cuda.alloc_pinned_memory(_PIECE), np.uint8, _PIECE)
                stages.append(_Stage(cuda.Stream(non_blocking=True), pinned))
        return stages[:wanted]
