"""Direction-optimising BFS on Numba (Beamer, Asanović and Patterson, SC 2012).

A small frontier looks outwards for unvisited vertices: top-down. Once it touches a large share of the edges,
each unvisited vertex looks for a parent instead, and can stop at the first: bottom-up. Only bottom-up levels
are spread over threads. Each thread has its own vertices, so the parents do not depend on how many there are.
"""

from typing import Any, NamedTuple

import numpy as np

from algorithms.bfs.direction import ALPHA, BETA
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.runtime.cpu import kernel
from algorithms.runtime.cpu.adjacency import Lists, adjacency_lists
from algorithms.runtime.cpu.intrinsics import lowest_bit, prefetch
from algorithms.runtime.cpu.threads import in_parallel, shares

_AHEAD = 24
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
    while start < stop:
        start, stop, unexplored, crowded = _top_down(out, s, start, stop, unexplored)
        if crowded:
            into = adjacency_lists(graph, "in", threads)
            start, (stop, edges) = 0, _go_bottom_up(into, out, s, s.queue[start:stop], threads)
            unexplored -= edges
    return s.parents, s.levels


def _go_bottom_up(into: Lists, out: Lists, s: Search, frontier: Ints, threads: int) -> tuple[int, int]:
    """Until the frontier is small again. Returns its size, having queued it, and the edges left behind."""
    n, level, size, explored = len(s.queue), int(s.levels[frontier[0]]), len(frontier), 0
    # One bit a vertex stays in the processor's cache. Of the visited, only the frontier can lead to the unvisited.
    visited, waiting = np.zeros(n // 32 + 1, np.uint32), np.empty(n, np.int32)
    _mark(visited, frontier)
    parts, first_level = shares(n, threads), True

    def find_parents(part: tuple[int, int]) -> tuple[int, int, int]:
        last = _unvisited(into, s, waiting, *part) if first_level else part[1]
        return _bottom_up(into, out, s, visited, waiting, level, part[0], last)

    while True:
        found = in_parallel(find_parents, parts, sum(last - first for first, last in parts))
        stretches = [s.queue[first : first + f[0]] for (first, _), f in zip(parts, found, strict=True)]
        parts = [(first, f[2]) for (first, _), f in zip(parts, found, strict=True)]
        previous, size, level, first_level = size, sum(map(len, stretches)), level + 1, False
        if size < previous and size <= n // BETA:
            s.queue[:size] = np.concatenate(stretches)
            return size, explored
        explored += sum(f[1] for f in found)
        for stretch in stretches:
            _mark(visited, stretch)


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
def _mark(visited: Any, vertices: Ints) -> None:
    for v in vertices:
        visited[np.uint32(v) >> 5] |= 1 << (v & 31)


@kernel
def _unvisited(into: Lists, s: Search, waiting: Ints, first: int, last: int) -> int:
    """List those that have an edge, from `first` on. Returns where the list stops."""
    kept = first
    for base in range(first, last, 64):
        wanted = np.uint64(0)  # A branch on each vertex would be mispredicted.
        for j in range(min(64, last - base)):
            v = np.uint64(base + j)
            wanted |= np.uint64(
                (s.levels[v] < 0) & (into.start[v] < into.start[v + np.uint64(1)])
            ) << np.uint64(j)
        while wanted:
            waiting[np.uint64(kept)] = base + lowest_bit(wanted)
            wanted, kept = wanted & wanted - np.uint64(1), kept + 1
    return kept


@kernel
def _bottom_up(
    into: Lists, out: Lists, s: Search, visited: Any, waiting: Ints, level: int, first: int, last: int
) -> tuple[int, int, int]:
    """Queues what it finds from `first` on. Returns how many, their edges, and where the waiting now stop."""
    count, edges, kept = 0, 0, first
    for i in range(first, last):
        prefetch(into.neighbours, into.start[np.uint32(waiting[min(i + _AHEAD, last - 1)])])
        v = np.uint32(waiting[np.uint64(i)])
        for k in range(np.uint64(into.start[v]), np.uint64(into.start[v + 1])):
            u = np.uint32(into.neighbours[k])
            if visited[u >> 5] >> (u & 31) & 1:
                s.parents[v], s.levels[v], s.queue[np.uint64(first + count)] = u, level + 1, v
                count += 1
                edges += out.start[v + 1] - out.start[v]
                break
        else:
            waiting[kept] = v
            kept += 1
    return count, edges, kept
