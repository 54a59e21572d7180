"""Trying the kernel cache on a kernel that does next to nothing."""

from typing import Any

from algorithms.runtime.cpu import kernel


def cache_works() -> bool:
    """Returns whether a kernel that has just been used is then loaded, as it would be in the next run."""
    first: Any = kernel(_successor)
    second: Any = kernel(_successor)
    return bool(first(1) == second(1) == 2 and second.stats.cache_hits)


def _successor(number: int) -> int:
    return number + 1
