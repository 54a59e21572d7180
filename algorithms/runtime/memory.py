"""Refusing work that cannot fit, before the system kills the process for trying."""

import sys
from typing import NamedTuple

from algorithms.errors import InputError
from algorithms.runtime.control_groups import memory_left

# Below this it is not worth importing psutil to ask.
_ALWAYS_FITS = 64 * 2**20


class Limit(NamedTuple):
    """A limit on memory that the shell sets on each process."""

    command: str
    size: int
    counted: str
    """The figure of psutil's that counts against it."""

    @property
    def left(self) -> int:
        import psutil

        return self.size - int(getattr(psutil.Process().memory_info(), self.counted, 0))

    def __str__(self) -> str:
        return f"{self.command} allows {gigabytes(self.size)}"


def process_limits() -> list[Limit]:
    limits: list[Limit] = []
    if sys.platform != "win32":
        import resource

        kinds = [("ulimit -v", resource.RLIMIT_AS, "vms")]
        if sys.platform == "linux":  # Elsewhere it leaves out mapped memory, which large arrays are.
            kinds.append(("ulimit -d", resource.RLIMIT_DATA, "data"))
        for command, kind, counted in kinds:
            if (size := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
                limits.append(Limit(command, size, counted))
    return limits


def free_memory() -> int:
    """Return the bytes that are free, within any limit of a container, a job scheduler or ulimit."""
    import psutil

    left = (limit.left for limit in process_limits())
    return max(0, min([psutil.virtual_memory().available, *memory_left(), *left]))


def gigabytes(size: float) -> str:
    return f"{size / 1e9:,.1f} GB"


def require_memory(size: int, what: str) -> None:
    if size > _ALWAYS_FITS and size > (free := free_memory()):
        cause = "".join(f" ({limit})" for limit in process_limits() if limit.left < size)
        raise InputError(
            f"{what} would need about {gigabytes(size)} of memory; {gigabytes(free)} is free{cause}"
        )
