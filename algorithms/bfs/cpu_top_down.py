"""Top-down levels of the search in `cpu`.

The textbook loop is mispredicted about twice a vertex: where a list ends, and on whether a neighbour is new. Each
time, the processor drops the fetches that it had begun. So a level goes in short passes with neither branch:
find the frontier's lists, copy them end to end, and sift the copy. The order is still that of the textbook loop.
"""

from typing import NamedTuple

import numpy as np

from algorithms.bfs.direction import ALPHA, BETA
from algorithms.graph.arrays import Ints, Words
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.adjacency import Lists
from algorithms.runtime.cpu.bitmaps import Vertex, bit, word
from algorithms.runtime.cpu.intrinsics import LANES, copy_lanes, fill_lanes, lowest_bit, prefetch

_AHEAD = 16
_BATCH = 512
_THIN = 8
"""A frontier with no more edges than this does not repay the passes."""
_WORK_A_CALL = 1 << 24


class Search(NamedTuple):
    parents: Ints
    levels: Ints
    queue: Ints
    """The frontier is a stretch of this."""
    visited: Words
    """One bit a vertex, which stays in the processor's cache."""


class Notes(NamedTuple):
    """Parents and levels in the order of the queue, for another thread to put in their places."""

    rows: Ints
    """What there is no row for is put in place at once."""
    first: int
    """The place in the queue that the first row is about."""


Frontier = tuple[int, int, int, int]
"""Where it starts and stops in the queue, its level, and how many edges are unexplored."""


@kernel
def top_down(out: Lists, s: Search, frontier: Frontier, rows: Ints) -> tuple[Frontier, bool]:
    """Whole levels, for a while. Returns the frontier, and whether to go bottom-up, with its edges then explored."""
    tails, heads = np.empty(_BATCH + LANES, np.int32), np.empty(_BATCH + LANES, np.int32)
    (start, stop, level, unexplored), work = frontier, 0
    notes = Notes(rows, stop)
    nearly_full = notes.first + len(notes.rows) * 3 // 4 if len(notes.rows) else len(s.queue)
    while start < stop <= nearly_full and work < _WORK_A_CALL:
        edges = 0
        for i in range(start, stop):
            prefetch(out.start, s.queue[np.uint64(min(i + 2 * _AHEAD, stop - 1))])
            u = np.uint32(s.queue[np.uint64(i)])
            edges += out.start[u + np.uint64(1)] - out.start[u]
        # A bottom-up level reads every vertex, so it does not pay for a thin frontier, however few edges are left.
        if edges * ALPHA > unexplored and edges * BETA > len(s.queue) * 2:
            return (start, stop, level, unexplored - edges), True
        unexplored, work, level = unexplored - edges, work + edges + 1, level + 1
        if edges <= _THIN:
            start, stop = stop, _thin_level(out, s, notes, start, stop, level)
        else:
            start, stop = stop, _wide_level(out, s, notes, start, stop, level, tails, heads)
    return (start, stop, level, unexplored), False


@kernel
def put_in_place(s: Search, vertices: Ints, rows: Ints) -> None:
    for i in range(min(len(vertices), len(rows))):
        v = np.uint32(vertices[i])
        s.parents[v], s.levels[v] = rows[i, 0], rows[i, 1]


@inline
def _enqueue(s: Search, notes: Notes, at: int, v: Vertex, parent: Vertex, level: int) -> None:
    s.queue[np.uint64(at)], row = v, np.uint64(at - notes.first)
    if at - notes.first < len(notes.rows):
        notes.rows[row, 0], notes.rows[row, 1] = parent, level
    else:
        s.parents[v], s.levels[v] = parent, level


@inline
def _thin_level(out: Lists, s: Search, notes: Notes, start: int, stop: int, level: int) -> int:
    """Queues the next level from `stop` on, and returns where it ends."""
    end = stop
    for i in range(start, stop):
        u = np.uint32(s.queue[np.uint64(i)])
        for k in range(out.start[u], out.start[u + np.uint64(1)]):
            v = np.uint32(out.neighbours[np.uint64(k)])
            if not s.visited[word(v)] & bit(v):
                s.visited[word(v)] |= bit(v)
                _enqueue(s, notes, end, v, u, level)
                end += 1
    return end


@inline
def _wide_level(
    out: Lists, s: Search, notes: Notes, start: int, stop: int, level: int, tails: Ints, heads: Ints
) -> int:
    """The same, through batches of edges."""
    end, count = stop, 0
    for i in range(start, min(start + _AHEAD, stop)):
        prefetch(out.neighbours, out.start[np.uint32(s.queue[np.uint64(i)])])
    for i in range(start, stop):
        later = np.uint32(s.queue[np.uint64(min(i + _AHEAD, stop - 1))])
        prefetch(out.neighbours, out.start[later])
        prefetch(out.neighbours, out.start[later] + LANES - 1)
        u = np.uint32(s.queue[np.uint64(i)])
        k, last = out.start[u], out.start[u + np.uint64(1)]
        while k < last:
            # Most lists take one copy. What it brings from beyond the list is overwritten by the next.
            size = min(LANES, last - k)
            if k + LANES <= len(out.neighbours):
                copy_lanes(heads, count, out.neighbours, k)
            else:
                for j in range(size):
                    heads[count + j] = out.neighbours[k + j]
            fill_lanes(tails, count, u)
            k, count = k + LANES, count + size
            if count >= _BATCH:
                end, count = _sift(out, s, notes, tails, heads, count, level, end), 0
    return _sift(out, s, notes, tails, heads, count, level, end)


@inline
def _sift(
    out: Lists, s: Search, notes: Notes, tails: Ints, heads: Ints, count: int, level: int, end: int
) -> int:
    """Queues the heads that are new from `end` on, and returns where the queue now ends."""
    for base in range(0, count, 64):
        new = np.uint64(0)
        for j in range(min(64, count - base)):
            v = heads[np.uint64(base + j)]
            held = s.visited[word(v)]
            s.visited[word(v)] = held | bit(v)
            new |= np.uint64(held & bit(v) == 0) << np.uint64(j)
        while new:
            at = np.uint64(base + lowest_bit(new))
            v = np.uint32(heads[at])
            _enqueue(s, notes, end, v, tails[at], level)
            prefetch(out.start, v)
            new, end = new & new - np.uint64(1), end + 1
    return end
