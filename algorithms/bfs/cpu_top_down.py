"""Top-down levels of the search in `cpu`, on one thread.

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

AHEAD = 16
BATCH = 512
WORK_A_CALL = 1 << 24
PAUSED, CROWDED, LARGE = range(3)
"""Why `top_down` stopped. A crowded frontier should go bottom-up, and a large one be shared among threads."""
_THIN = 8
"""A frontier with no more edges than this does not repay the passes."""
_CACHED = 4096
"""What is fetched for more vertices than this leaves the cache before it is used."""


class Search(NamedTuple):
    parents: Ints
    levels: Ints
    """An unvisited vertex's parent and level are arbitrary until `mark_unvisited` has run."""
    queue: Ints
    """The queue of vertices, of which the frontier is a stretch."""
    visited: Words
    """A bit for each vertex, which is small enough to stay in the processor's cache."""


class Batch(NamedTuple):
    """Edges that leave the frontier, in order."""

    tails: Ints
    heads: Ints


Frontier = tuple[int, int, int, int]
"""Where a frontier starts and stops in the queue, its level, and how many edges are unexplored."""


@inline
def is_crowded(edges: int, unexplored: int, vertices: int) -> bool:
    """Whether a frontier with this many edges should go bottom-up.

    Such a level reads every vertex, so it does not pay for a thin frontier, however few edges are left.
    """
    return edges * ALPHA > unexplored and edges * BETA > 2 * vertices


@kernel
def top_down(out: Lists, s: Search, frontier: Frontier, most_work: int, large: int) -> tuple[Frontier, int]:
    """Search whole levels, up to about `most_work` edges. Return the frontier, and why it stopped there."""
    batch = Batch(np.empty(BATCH + LANES, np.int32), np.empty(BATCH + LANES, np.int32))
    (start, stop, level, unexplored), work = frontier, 0
    while start < stop and work < most_work:
        edges = 0
        for first in range(start, stop, _CACHED):
            edges += count_edges(out, s.queue, first, min(first + _CACHED, stop))
            if is_crowded(edges, unexplored, len(s.queue)):
                return (start, stop, level, unexplored), CROWDED
        if edges >= large:
            return (start, stop, level, unexplored), LARGE
        unexplored, work, level = unexplored - edges, work + edges + 1, level + 1
        if edges <= _THIN:
            start, stop = stop, _thin_level(out, s, start, stop, level)
        else:
            start, stop = stop, _wide_level(out, s, start, stop, level, batch)
    return (start, stop, level, unexplored), PAUSED


@inline
def mark_unvisited(s: Search, first_word: int, last_word: int) -> None:
    """Give the unvisited -1 for a parent and a level. Doing so late spares most searches a pass over both arrays."""
    for w in range(first_word, last_word):
        unvisited = ~s.visited[w]
        if unvisited:
            for j in range(min(64, len(s.queue) - 64 * w)):
                v, ones = np.uint64(64 * w + j), -np.int32(unvisited >> np.uint64(j) & np.uint64(1))
                s.parents[v] |= ones
                s.levels[v] |= ones


@inline
def degree(lists: Lists, v: Vertex) -> int:
    return int(lists.start[v + np.uint64(1)] - lists.start[v])


@inline
def count_edges(out: Lists, vertices: Ints, start: int, stop: int) -> int:
    edges = 0
    for i in range(start, stop):
        prefetch(out.start, vertices[np.uint64(min(i + 2 * AHEAD, stop - 1))])
        edges += degree(out, np.uint32(vertices[np.uint64(i)]))
    return edges


@inline
def fetch_list(lists: Lists, u: Vertex) -> None:
    first = lists.start[np.uint32(u)]
    prefetch(lists.neighbours, first)
    prefetch(lists.neighbours, first + LANES - 1)


@inline
def add_edges(out: Lists, batch: Batch, count: int, u: Vertex, first: int, last: int) -> int:
    """Adds up to LANES edges from u's list, and returns the batch's new length.

    Most lists take one copy. What it brings from beyond the list is overwritten by the next.
    """
    size = min(LANES, last - first)
    if first + LANES <= len(out.neighbours):
        copy_lanes(batch.heads, count, out.neighbours, first)
    else:
        for j in range(size):
            batch.heads[count + j] = out.neighbours[first + j]
    fill_lanes(batch.tails, count, u)
    return count + size


@inline
def keep_new(visited: Words, batch: Batch, count: int, kept: Batch, size: int) -> int:
    """Visits the batch's heads, adds the first edge to each new one to `kept`, and returns the size of that."""
    for base in range(0, count, 64):
        new = visit(visited, batch.heads, base, count)
        while new:
            at, to = np.uint64(base + lowest_bit(new)), np.uint64(size)
            kept.tails[to], kept.heads[to] = batch.tails[at], batch.heads[at]
            new, size = new & new - np.uint64(1), size + 1
    return size


@inline
def visit(visited: Words, heads: Ints, base: int, count: int) -> np.uint64:
    """Marks up to 64 heads from `base` on as visited. Returns a bit for each that was new."""
    new = np.uint64(0)
    for j in range(min(64, count - base)):
        v = heads[np.uint64(base + j)]
        held = visited[word(v)]
        visited[word(v)] = held | bit(v)
        new |= np.uint64(held & bit(v) == 0) << np.uint64(j)
    return new


@inline
def _thin_level(out: Lists, s: Search, start: int, stop: int, level: int) -> int:
    """Queues the next level from `stop` on, and returns where it ends."""
    end = stop
    for i in range(start, stop):
        u = np.uint32(s.queue[np.uint64(i)])
        for k in range(out.start[u], out.start[u + np.uint64(1)]):
            v = np.uint32(out.neighbours[np.uint64(k)])
            if not s.visited[word(v)] & bit(v):
                s.visited[word(v)] |= bit(v)
                s.queue[np.uint64(end)], s.parents[v], s.levels[v] = v, u, level
                end += 1
    return end


@inline
def _wide_level(out: Lists, s: Search, start: int, stop: int, level: int, batch: Batch) -> int:
    """Queue the next level from `stop` on, through batches of edges, and return where it ends."""
    end, count = stop, 0
    for i in range(start, min(start + AHEAD, stop)):
        fetch_list(out, s.queue[np.uint64(i)])
    for i in range(start, stop):
        fetch_list(out, s.queue[np.uint64(min(i + AHEAD, stop - 1))])
        u = np.uint32(s.queue[np.uint64(i)])
        k, last = out.start[u], out.start[u + np.uint64(1)]
        while k < last:
            k, count = k + LANES, add_edges(out, batch, count, u, k, last)
            if count >= BATCH:
                end, count = _sift(out, s, batch, count, level, stop, end), 0
    return _sift(out, s, batch, count, level, stop, end)


@inline
def _sift(out: Lists, s: Search, batch: Batch, count: int, level: int, first: int, end: int) -> int:
    """Adds the heads that are new to the level that is queued from `first` to `end`, and returns its new end."""
    for base in range(0, count, 64):
        new = visit(s.visited, batch.heads, base, count)
        while new:
            at = np.uint64(base + lowest_bit(new))
            v = np.uint32(batch.heads[at])
            s.queue[np.uint64(end)], s.parents[v], s.levels[v] = v, batch.tails[at], level
            if end - first < _CACHED:
                prefetch(out.start, v)
            new, end = new & new - np.uint64(1), end + 1
    return end
