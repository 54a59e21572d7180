"""Recognising the many ways in which a process fails when ulimit denies it memory."""

import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from algorithms.errors import RunError
from algorithms.runtime.memory import Limit, process_limits

_SIGNS = re.compile(
    "failed to map segment|cannot map zero-fill|cannot allocate memory|can't start new thread|bad_alloc"
    "|insufficient memory|without (setting an )?exception",
    re.IGNORECASE,
)
_LIBRARIES = ("numpy", "scipy", "numba", "llvmlite")
_ROOM_TO_LOAD = 72 * 2**20
"""The bytes that OpenBLAS needs for its code and its buffer."""


class _RoomCheck:
    """An import hook that raises MemoryError if a library has no room to load: OpenBLAS would hang, and LLVM abort."""

    def __init__(self, limits: Sequence[Limit]) -> None:
        self._limits = limits

    def find_spec(self, name: str, *_: object) -> None:
        if name.partition(".")[0] in _LIBRARIES and any(limit.left < _ROOM_TO_LOAD for limit in self._limits):
            raise MemoryError


def _is_shortage(error: BaseException | None) -> bool:
    """Return whether the error, or one behind it, is a lack of memory. A library wraps the system's in its own."""
    return error is not None and (
        isinstance(error, MemoryError) or bool(_SIGNS.search(str(error))) or _is_shortage(error.__context__)
    )


@contextmanager
def naming_the_limit() -> Iterator[None]:
    if not (limits := process_limits()):
        yield
        return
    message = f"there was not enough memory: {' and '.join(map(str, limits))}, which includes the libraries"
    sys.meta_path.insert(0, check := _RoomCheck(limits))
    try:
        yield
    except (MemoryError, ImportError, OSError, RuntimeError, SystemError) as error:
        if _is_shortage(error):
            raise RunError(message) from None
        raise
    finally:
        sys.meta_path.remove(check)
