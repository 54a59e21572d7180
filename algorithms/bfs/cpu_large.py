"""One top-down level with very many edges, on all the threads.

Each thread searches from its own stretch of the frontier's edges, as if it were alone. It then keeps what no thread
before it has found. Put end to end, those are the vertices that one thread would have queued, with the same parents.
"""

import numpy as np

from algorithms.bfs.cpu_top_down import (
    AHEAD,
    BATCH,
    Batch,
    Frontier,
    Search,
    add_edges,
    degree,
    fetch_list,
    keep_new,
)
from algorithms.graph.arrays import Ints, Words
from algorithms.runtime.cpu import kernel
from algorithms.runtime.cpu.adjacency import Lists
from algorithms.runtime.cpu.bitmaps import has_bit
from algorithms.runtime.cpu.intrinsics import LANES, lowest_bit
from algorithms.runtime.cpu.parallel import Part, Split, parallel
from algorithms.runtime.threads import shares

_VERTICES_AN_EDGE = 256
"""A thread copies `visited`, which it repays with one edge for this many vertices."""


def share_level(out: Lists, s: Search, frontier: Frontier, threads: int) -> Frontier:
    start, stop, level, unexplored = frontier
    n, vertices = len(s.queue), s.queue[start:stop]
    before = _edges_before(out, vertices)
    edges = int(before[-1])
    stretches = Split(shares(edges, min(threads, edges * _VERTICES_AN_EDGE // n)), threads)
    bitmaps = np.empty((stretches.threads, len(s.visited)), np.uint64)
    # A thread lists what it finds from the place of its own first edge on.
    found = Batch(np.empty(edges, np.int32), np.empty(edges, np.int32))

    stops = _search_alone(stretches, out, s.visited, vertices, before, bitmaps, found)
    _merge_bitmaps(Split.evenly(len(s.visited), threads, weight=len(bitmaps)), s.visited, bitmaps)
    firsts = [first for first, _ in stretches.stretches]
    counts = _adopt_new(Split(list(zip(firsts, stops, strict=True)), threads), s, bitmaps, found, level + 1)
    kept = [found.heads[first : first + count] for first, count in zip(firsts, counts, strict=True)]
    np.concatenate(kept, out=s.queue[: sum(counts)])
    return 0, sum(counts), level + 1, unexplored - edges


@kernel
def _edges_before(out: Lists, vertices: Ints) -> Ints:
    before = np.empty(len(vertices) + 1, np.int64)
    before[0] = 0
    for i in range(len(vertices)):
        before[i + 1] = before[i] + degree(out, np.uint32(vertices[i]))
    return before


@parallel
def _search_alone(
    edges: Part, out: Lists, shared: Words, vertices: Ints, before: Ints, bitmaps: Words, found: Batch
) -> int:
    """Lists the first edge to each unvisited vertex, and returns where that list stops. A hub's edges may be split."""
    visited, size = bitmaps[edges.number], edges.start
    for w in range(len(shared)):
        visited[w] = shared[w]
    batch, count = Batch(np.empty(BATCH + LANES, np.int32), np.empty(BATCH + LANES, np.int32)), 0
    i, beyond = 0, len(vertices)
    while beyond - i > 1:  # Bisect for the vertex that has the first edge.
        middle = (i + beyond) // 2
        i, beyond = (middle, beyond) if before[middle] <= edges.start else (i, middle)
    while before[i] < edges.stop:
        fetch_list(out, vertices[min(i + AHEAD, len(vertices) - 1)])
        u = np.uint32(vertices[i])
        k = out.start[u] + max(edges.start - before[i], 0)
        last, i = out.start[u] + min(edges.stop, before[i + 1]) - before[i], i + 1
        while k < last:
            k, count = k + LANES, add_edges(out, batch, count, u, k, last)
            if count >= BATCH:
                size, count = keep_new(visited, batch, count, found, size), 0
    return keep_new(visited, batch, count, found, size)


@parallel
def _merge_bitmaps(words: Part, visited: Words, bitmaps: Words) -> None:
    """Adds each thread's bitmap to `visited`, and leaves in its place what was visited before that thread."""
    for thread in range(len(bitmaps)):
        own = bitmaps[thread]
        for w in range(np.uint64(words.start), np.uint64(words.stop)):
            own[w], visited[w] = visited[w], visited[w] | own[w]


@parallel
def _adopt_new(part: Part, s: Search, bitmaps: Words, all_found: Batch, level: int) -> int:
    """Records the heads that no earlier thread has found, and moves them to the front. Returns how many there are."""
    earlier = bitmaps[part.number]
    found = Batch(all_found.tails[part.start : part.stop], all_found.heads[part.start : part.stop])
    kept = 0
    for base in range(0, len(found.heads), 64):
        new = np.uint64(0)
        for j in range(min(64, len(found.heads) - base)):
            new |= (has_bit(earlier, found.heads[np.uint64(base + j)]) ^ np.uint64(1)) << np.uint64(j)
        while new:
            at = np.uint64(base + lowest_bit(new))
            v = np.uint32(found.heads[at])
            found.heads[np.uint64(kept)], s.parents[v], s.levels[v] = v, found.tails[at], level
            new, kept = new & new - np.uint64(1), kept + 1
    return kept
