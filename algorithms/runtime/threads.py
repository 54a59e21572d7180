"""Spreading kernels over threads."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextvars import copy_context
from functools import cache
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


def in_parallel(
    work: Callable[[_Share], _Result], parts: Sequence[_Share], items: int | None = None
) -> list[_Result]:
    """`work(part)` for every part at once. The calling thread takes the first, so Ctrl+C reaches it.

    `items` is the size of all the parts together, if that may be too small to share.
    """
    if len(parts) == 1 or (items is not None and items < SMALLEST_SHARE):
        return [work(part) for part in parts]
    # Any thread may be the one that compiles a kernel, so each needs the caller's listeners.
    others = [_pool().submit(copy_context().run, work, part) for part in parts[1:]]
    try:
        return [work(parts[0]), *(other.result() for other in others)]
    finally:
        wait(others)


@cache
def _pool() -> ThreadPoolExecutor:
    """It starts a thread only when none is idle, and keeps it: waking one is quicker than starting one."""
    return ThreadPoolExecutor(4096, "graphstep")


if hasattr(os, "register_at_fork"):  # A forked child has the pool, but none of its threads.
    os.register_at_fork(after_in_child=_pool.cache_clear)
