"""Spreading Python functions over threads, for work that releases the GIL for long stretches.

Kernels have a quicker way, in `algorithms.runtime.cpu.parallel`.
"""

from collections.abc import Callable, Sequence
from contextvars import copy_context
from itertools import pairwise
from threading import Thread
from typing import TypeVar

_Share = TypeVar("_Share")
_Result = TypeVar("_Result")

# Fewer items than this are done before another thread has begun.
SMALLEST_SHARE = 1 << 13


def share_count(count: int, most: int) -> int:
    """Returns how many shares this many items are worth."""
    return max(1, min(most, count // SMALLEST_SHARE))


def shares(count: int, threads: int) -> list[tuple[int, int]]:
    """Cut 0 .. count into (start, stop) ranges, at most one a thread."""
    parts = share_count(count, threads)
    return list(pairwise(count * i // parts for i in range(parts + 1)))


def in_parallel(work: Callable[[_Share], _Result], parts: Sequence[_Share]) -> list[_Result]:
    """Returns `work(part)` for all the parts, run at once. The caller takes the first, so Ctrl+C reaches it."""
    results: dict[int, _Result] = {}
    errors: list[BaseException] = []

    def help_with(number: int) -> None:
        try:
            results[number] = work(parts[number])
        except BaseException as error:
            errors.append(error)

    helpers, own = [], [0]
    try:
        for number in range(1, len(parts)):
            # Any thread may be the one that compiles a kernel, so each needs the caller's listeners.
            helper = Thread(target=copy_context().run, args=(help_with, number), name="graphstep")
            try:
                helper.start()
                helpers.append(helper)
            except RuntimeError:  # The system allows no more threads, or Python is shutting down.
                own.append(number)
        for number in own:
            results[number] = work(parts[number])
    finally:
        for helper in helpers:
            helper.join()
    if errors:
        raise errors[0]
    return [results[number] for number in range(len(parts))]
