"""Direction-optimising BFS on Numba (Beamer, Asanović and Patterson, SC 2012).

A small frontier looks outwards for unvisited vertices: top-down. Once it touches a large share of the edges,
each unvisited vertex looks for a parent instead, and can stop at the first: bottom-up. Only bottom-up levels
are spread over threads. Each thread has its own vertices, so the parents do not depend on how many there are.
"""

from typing import NamedTuple

import numpy as np

from algorithms.arrays import Ints
from algorithms.cpu import kernel
from algorithms.cpu.adjacency import Lists, adjacency_lists
from algorithms.cpu.intrinsics import prefetch
from algorithms.cpu.threads import in_parallel, shares
from algorithms.graph import Graph

# Go bottom-up when the frontier has more than 1/ALPHA of the unexplored edges, and back when it has
# shrunk below 1/BETA of the vertices. The values are the paper's.
ALPHA, BETA = 14, 24
_WORK_A_CALL = 1 << 24


class Search(NamedTuple):
    parents: Ints
    levels: Ints
    queue: Ints
    """The frontier is a stretch of this."""


def search(graph: Graph, source: int, threads: int) -> tuple[Ints, Ints]:
    n, out = graph.vertex_count, adjacency_lists(graph, "out", threads)
    s = Search(np.full(n, -1, np.int32), np.full(n, -1, np.int32), np.empty(n, np.int32))
    s.parents[source], s.levels[source], s.queue[0] = source, 0, source
    start, stop, unexplored = 0, 1, len(out.neighbours)
    parts = shares(n, threads)

    def find_parents(part: tuple[int, int]) -> tuple[int, int]:
        return _bottom_up(into, out, s, level, *part)

    while start < stop:
        start, stop, unexplored, crowded = _top_down(out, s, start, stop, unexplored)
        if crowded:
            into, level, size = (
                adjacency_lists(graph, "in", threads),
                int(s.levels[s.queue[start]]),
                stop - start,
            )
            while True:
                found = in_parallel(find_parents, parts)
                previous, size, level = size, sum(count for count, _ in found), level + 1
                if size < previous and size <= n // BETA:
                    break
                unexplored -= sum(edges for _, edges in found)
            frontier = [
                s.queue[first : first + count] for (first, _), (count, _) in zip(parts, found, strict=True)
            ]
            s.queue[:size] = np.concatenate(frontier)
            start, stop = 0, size
    return s.parents, s.levels


@kernel
def _top_down(out: Lists, s: Search, start: int, stop: int, unexplored: int) -> tuple[int, int, int, bool]:
    """Whole levels, for a while. Returns the frontier, the edges left, and whether to go bottom-up."""
    work = 0
    while start < stop and work < _WORK_A_CALL:
        edges = 0
        for i in range(start, stop):
            edges += out.start[s.queue[i] + 1] - out.start[s.queue[i]]
        # A bottom-up level reads every vertex, so it does not pay for a thin frontier, however few edges are left.
        if edges * ALPHA > unexplored and edges * BETA > len(s.queue) * 2:
            return start, stop, unexplored - edges, True
        unexplored -= edges
        work += edges + 1
        end, level = stop, s.levels[s.queue[start]] + 1
        for i in range(start, stop):
            if i + 8 < stop:
                prefetch(out.neighbours, out.start[s.queue[i + 8]])
            if i + 3 < stop:
                for k in range(
                    out.start[s.queue[i + 3]],
                    min(out.start[s.queue[i + 3] + 1], out.start[s.queue[i + 3]] + 8),
                ):
                    prefetch(s.parents, out.neighbours[k])
            u = s.queue[i]
            for k in range(out.start[u], out.start[u + 1]):
                v = np.uint32(out.neighbours[np.uint64(k)])
                if s.parents[v] < 0:
                    s.parents[v], s.levels[v], s.queue[end] = u, level, v
                    prefetch(out.start, v)
                    end += 1
        start, stop = stop, end
    return start, stop, unexplored, False


@kernel
def _bottom_up(into: Lists, out: Lists, s: Search, level: int, first: int, last: int) -> tuple[int, int]:
    """Queues what it finds from `first` on. Returns how many that is, and how many edges they have."""
    count = edges = 0
    for v in range(first, last):
        if s.levels[v] < 0:
            for k in range(into.start[v], into.start[v + 1]):
                u = np.uint32(into.neighbours[np.uint64(k)])
                # Another thread may be writing level + 1 here, which is as unequal as the -1 that it replaces.
                if s.levels[u] == level:
                    s.parents[v], s.levels[v], s.queue[first + count] = u, level + 1, v
                    count += 1
                    edges += out.start[v + 1] - out.start[v]
                    break
    return count, edges
