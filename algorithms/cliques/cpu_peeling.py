"""A degeneracy order that many threads can find: each step removes every vertex of degree at most k at once.

Which vertices a step removes does not depend on the threads. The order is by step, and within a step by number.
"""

from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Ints
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.adjacency import Lists
from algorithms.runtime.cpu.atomics import fetch_add
from algorithms.runtime.cpu.intrinsics import lowest_bit, prefetch
from algorithms.runtime.cpu.parallel import Part, Split, parallel
from algorithms.runtime.threads import shares

_AHEAD = 4
_BATCH = 256
_SHARED_EDGES = 1 << 14
"""A step with about this many edges is worth sharing."""
_STEPS_A_CALL = 1 << 16


class Peeling(NamedTuple):
    degrees: Ints
    """By vertex, its remaining neighbours. It is negative once the vertex has a step."""
    steps: Ints
    """By vertex, the step that removes it."""
    queue: Ints
    """The vertices that have a step. Within one, their order depends on timing."""
    queued: Ints
    """One item: the length of the queue."""


def peel_in_steps(lists: Lists, threads: int) -> Ints:
    n = len(lists.start) - 1
    p = Peeling(np.empty(n, np.int32), np.empty(n, np.int32), np.empty(n, np.int32), np.zeros(1, np.int64))
    everyone, mean_degree = Split.evenly(n, threads), len(lists.neighbours) // max(n, 1) + 1
    few = _SHARED_EDGES // mean_degree + 1 if threads > 1 else n
    k, step, start = min(_begin(everyone, lists, p)), 0, 0
    while start < n:
        size = int(p.queued[0]) - start
        if not size:
            least = min(_scan(everyone, p, k, step))
            k = k if p.queued[0] > start else least  # If it found none, it says how far k must rise.
        elif size <= few:
            start, step = _remove_alone(lists, p, k, step, start, few)
        else:
            _remove_together(Split.evenly(size, threads, weight=mean_degree), lists, p, k, step + 1, start)
            start, step = start + size, step + 1
        if size and start == p.queued[0]:
            k += 1
    return _sorted_by_step(p, step, threads)


def _sorted_by_step(p: Peeling, steps: int, threads: int) -> Ints:
    """Order the vertices by step, with a counting sort. It uses fewer threads if their counts would be too many."""
    n = len(p.steps)
    parts = Split(shares(n, min(threads, 1 + n // (8 * steps + 1))), threads)
    places = np.zeros((parts.threads, steps + 16), np.int64)  # Rows lie a cache line apart.
    _count_steps(parts, p, places)
    counts = places.T.ravel()
    _place_by_step(parts, p, np.ascontiguousarray((np.cumsum(counts) - counts).reshape(-1, parts.threads).T))
    return p.queue


@parallel
def _begin(part: Part, lists: Lists, p: Peeling) -> int:
    """Fill in a part's degrees, and return the least."""
    least = len(p.steps)
    for v in range(np.uint64(part.start), np.uint64(part.stop)):
        p.degrees[v] = lists.start[v + np.uint64(1)] - lists.start[v]
        least = min(least, p.degrees[v])
    return least


@parallel
def _scan(part: Part, p: Peeling, k: int, step: int) -> int:
    """Queues the remaining vertices of degree at most k. Returns the least degree of any that remained."""
    # As unsigned numbers, the degrees of those that have been removed are too large to count.
    found, count, degrees = (
        np.empty(_BATCH + 64, np.int32),
        0,
        p.degrees[part.start : part.stop].view(np.uint32),
    )
    least = np.uint32(len(p.steps))
    for i in range(len(degrees)):
        least = min(least, degrees[i])
    for base in range(part.start, part.stop if least <= k else 0, 64):
        low = np.uint64(0)
        for j in range(min(64, part.stop - base)):
            low |= np.uint64(degrees[np.uint64(base - part.start + j)] <= k) << np.uint64(j)
        while low:
            found[count], count, low = base + lowest_bit(low), count + 1, low & low - np.uint64(1)
        if count >= _BATCH:
            count = _queue(p, found, count, step)
    _queue(p, found, count, step)
    return int(least)


@inline
def _queue(p: Peeling, found: Ints, count: int, step: int) -> int:
    """Gives these vertices their step, and returns 0 as the new count."""
    first = fetch_add(p.queued, 0, count)
    for i in range(count):
        v = np.uint32(found[i])
        p.queue[np.uint64(first + i)], p.steps[v], p.degrees[v] = v, step, -1
    return 0


@kernel
def _remove_alone(lists: Lists, p: Peeling, k: int, step: int, start: int, few: int) -> tuple[int, int]:
    """Takes steps while they are small. Returns where the next one starts in the queue, and its number."""
    found = np.empty(_BATCH + 64, np.int32)
    for _ in range(_STEPS_A_CALL):
        stop = p.queued[0]
        if not 0 < stop - start <= few:
            break
        _remove(lists, p, k, step + 1, start, stop, found, False)
        start, step = stop, step + 1
    return start, step


@parallel
def _remove_together(part: Part, lists: Lists, p: Peeling, k: int, next_step: int, start: int) -> None:
    _remove(
        lists, p, k, next_step, start + part.start, start + part.stop, np.empty(_BATCH + 64, np.int32), True
    )


@inline
def _remove(
    lists: Lists, p: Peeling, k: int, next_step: int, start: int, stop: int, found: Ints, shared: bool
) -> None:
    """Remove a stretch of the queue. A neighbour's degree falls to k only once, so only one thread queues it."""
    count = 0
    for i in range(start, stop):
        prefetch(lists.start, p.queue[np.uint64(min(i + 4 * _AHEAD, stop - 1))])
        soon = lists.start[np.uint32(p.queue[np.uint64(min(i + 2 * _AHEAD, stop - 1))])]
        prefetch(lists.neighbours, soon)
        prefetch(lists.neighbours, soon + 15)
        near = np.uint32(p.queue[np.uint64(min(i + _AHEAD, stop - 1))])
        for entry in range(lists.start[near], min(lists.start[near + np.uint64(1)], lists.start[near] + 64)):
            prefetch(p.degrees, lists.neighbours[np.uint64(entry)])
        v = np.uint32(p.queue[np.uint64(i)])
        end = lists.start[v + np.uint64(1)]
        for base in range(lists.start[v], end, 64):
            # The neighbours that lose a degree are picked out first, without a branch.
            losers = np.uint64(0)
            for j in range(min(64, end - base)):
                losers |= np.uint64(
                    p.degrees[np.uint32(lists.neighbours[np.uint64(base + j)])] > k
                ) << np.uint64(j)
            while losers:
                u, losers = (
                    np.uint32(lists.neighbours[np.uint64(base + lowest_bit(losers))]),
                    losers & losers - np.uint64(1),
                )
                if shared:
                    before = fetch_add(p.degrees, u, np.int32(-1))
                else:
                    before = p.degrees[u]
                    p.degrees[u] = before - 1
                found[np.uint64(count)], count = u, count + (before == k + 1)
            if count >= _BATCH:
                count = _queue(p, found, count, next_step)
    _queue(p, found, count, next_step)


@parallel
def _count_steps(part: Part, p: Peeling, counts: Ints) -> None:
    for v in range(np.uint64(part.start), np.uint64(part.stop)):
        counts[part.number, np.uint32(p.steps[v])] += 1


@parallel
def _place_by_step(part: Part, p: Peeling, places: Ints) -> None:
    own = places[part.number]
    for v in range(np.uint64(part.start), np.uint64(part.stop)):
        p.queue[np.uint64(own[np.uint32(p.steps[v])])] = v
        own[np.uint32(p.steps[v])] += 1
