"""Spreading kernels over threads."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from typing import TypeVar

_Share = TypeVar("_Share")
_Result = TypeVar("_Result")

# Fewer items than this are done before a thread has started.
SMALLEST_SHARE = 1 << 15


def shares(count: int, threads: int) -> list[tuple[int, int]]:
    """Cut 0 .. count into (start, stop) ranges, at most one a thread."""
    parts = max(1, min(threads, count // SMALLEST_SHARE))
    return list(pairwise(count * i // parts for i in range(parts + 1)))


def in_parallel(work: Callable[[_Share], _Result], parts: Sequence[_Share]) -> list[_Result]:
    """`work(part)` for every part at once. The calling thread takes the first, so Ctrl+C reaches it."""
    if len(parts) == 1:
        return [work(parts[0])]
    with ThreadPoolExecutor(len(parts) - 1) as pool:
        others = pool.map(work, parts[1:])
        return [work(parts[0]), *others]
