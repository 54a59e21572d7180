"""One top-down level with very many edges, on all the threads.

Each thread searches from its own stretch of the frontier, as if it were alone. It then keeps what no thread before it
has found. Put end to end, those are the vertices that one thread would have queued, with the same parents.
"""

from itertools import accumulate

import numpy as np

from algorithms.bfs.cpu_top_down import (
    AHEAD,
    BATCH,
    Batch,
    Frontier,
    Search,
    add_edges,
    fetch_list,
    keep_new,
)
from algorithms.graph.arrays import Ints, Words
from algorithms.runtime.cpu import kernel
from algorithms.runtime.cpu.adjacency import Lists, shares_by_entries
from algorithms.runtime.cpu.bitmaps import has_bit
from algorithms.runtime.cpu.intrinsics import LANES, lowest_bit
from algorithms.runtime.threads import in_parallel


def share_level(out: Lists, s: Search, frontier: Frontier, threads: int) -> Frontier:
    start, stop, level, unexplored = frontier
    n, vertices = len(s.queue), s.queue[start:stop]
    before = np.zeros(len(vertices) + 1, np.int64)
    np.cumsum(out.start[vertices + 1] - out.start[vertices], out=before[1:])
    edges = int(before[-1])
    # A thread must have enough edges to repay its copy of `visited`.
    stretches = shares_by_entries(before, min(threads, edges * 32 // n))

    def search_alone(stretch: tuple[int, int]) -> tuple[Words, Batch]:
        room = min(n, before[stretch[1]] - before[stretch[0]])
        visited, found = s.visited.copy(), Batch(np.empty(room, np.int32), np.empty(room, np.int32))
        count = _search_from(out, visited, vertices[slice(*stretch)], found)
        return visited, Batch(found.tails[:count], found.heads[:count])

    bitmaps, finds = zip(*in_parallel(search_alone, stretches), strict=True)
    *earlier, visited = accumulate(bitmaps, np.bitwise_or, initial=s.visited)
    counts = in_parallel(lambda i: _adopt_new(s, earlier[i], finds[i], level + 1), range(len(finds)))
    s.visited[:] = visited
    kept = [found.heads[:count] for found, count in zip(finds, counts, strict=True)]
    np.concatenate(kept, out=s.queue[: sum(counts)])
    return 0, sum(counts), level + 1, unexplored - edges


@kernel
def _search_from(out: Lists, visited: Words, vertices: Ints, found: Batch) -> int:
    """Lists the first edge to each unvisited vertex, and returns how many there are."""
    batch, count, size = Batch(np.empty(BATCH + LANES, np.int32), np.empty(BATCH + LANES, np.int32)), 0, 0
    for i in range(len(vertices)):
        fetch_list(out, vertices[min(i + AHEAD, len(vertices) - 1)])
        u = np.uint32(vertices[i])
        k, last = out.start[u], out.start[u + np.uint64(1)]
        while k < last:
            k, count = k + LANES, add_edges(out, batch, count, u, k, last)
            if count >= BATCH:
                size, count = keep_new(visited, batch, count, found, size), 0
    return keep_new(visited, batch, count, found, size)


@kernel
def _adopt_new(s: Search, earlier: Words, found: Batch, level: int) -> int:
    """Records the heads that are not among the earlier, and moves them to the front. Returns how many there are."""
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
