"""Direction-optimising BFS on Numba (Beamer, Asanović and Patterson, SC 2012).

A small frontier looks outwards for unvisited vertices: top-down. Once it touches a large share of the edges,
each unvisited vertex looks for a parent instead, and can stop at the first: bottom-up.

Bottom-up levels are spread over all the threads. The top-down levels of a deep graph are too brief for that, but
a third of their time goes in scattering parents and levels, which the search never reads. So a second thread
does that for one run of levels while the first goes on with the next. The tree is the same on any number.
"""

from collections.abc import Callable
from functools import partial
from operator import call
from typing import Any

import numpy as np

from algorithms.bfs.cpu_bottom_up import go_bottom_up
from algorithms.bfs.cpu_top_down import Frontier, Search, put_in_place, top_down
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.runtime.cpu.adjacency import Lists, adjacency_lists
from algorithms.runtime.cpu.threads import in_parallel, shares

_VERTICES_A_THREAD = 1 << 18
"""Fewer are cleared, or have their parents scattered, too quickly to repay waking a thread."""
_MOST_NOTES = 1 << 17


def search(graph: Graph, source: int, threads: int) -> tuple[Ints, Ints]:
    n, out = graph.vertex_count, adjacency_lists(graph, "out", threads)
    s = Search(
        np.empty(n, np.int32), np.empty(n, np.int32), np.empty(n, np.int32), np.zeros(-(-n // 64), np.uint64)
    )

    def clear(part: tuple[int, int]) -> None:
        s.parents[slice(*part)] = s.levels[slice(*part)] = -1

    parts = shares(n, min(threads, n // _VERTICES_A_THREAD))
    in_parallel(clear, parts)
    s.parents[source], s.levels[source], s.queue[0] = source, 0, source
    s.visited[source // 64] = 1 << source % 64
    pads = np.empty((2, min(n // 24, _MOST_NOTES) if len(parts) > 1 else 0, 2), np.int32)
    frontier = (0, 1, 0, len(out.neighbours))
    while True:
        frontier = _go_top_down(out, s, frontier, pads[0], pads[1])
        if frontier[0] == frontier[1]:
            return s.parents, s.levels
        frontier = go_bottom_up(adjacency_lists(graph, "in", threads), out, s, frontier, threads)


def _go_top_down(out: Lists, s: Search, frontier: Frontier, blank: Ints, written: Ints) -> Frontier:
    """Until the frontier is empty, or crowded enough to go bottom-up."""
    noted, crowded = s.queue[:0], False
    while frontier[0] < frontier[1] and not crowded:
        first = frontier[1]
        jobs: list[Callable[[], Any]] = [partial(top_down, out, s, frontier, blank)]
        if len(noted):
            jobs.append(partial(put_in_place, s, noted, written))
        frontier, crowded = in_parallel(call, jobs)[0]
        noted, blank, written = s.queue[first : frontier[1]][: len(blank)], written, blank
    if len(noted):
        put_in_place(s, noted, written)
    return frontier
