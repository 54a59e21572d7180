"""Direction-optimising BFS on Numba (Beamer, Asanović and Patterson, SC 2012).

A small frontier looks outwards for unvisited vertices: top-down. Once it touches a large share of the edges,
each unvisited vertex looks for a parent instead, and can stop at the first: bottom-up.

Bottom-up levels and large top-down ones are spread over all the threads, and the many brief levels of a deep graph
over a small team. The tree is the same on any number of threads.
"""

import numpy as np

from algorithms.bfs import cpu_team
from algorithms.bfs.cpu_bottom_up import go_bottom_up
from algorithms.bfs.cpu_large import share_level
from algorithms.bfs.cpu_top_down import (
    CROWDED,
    LARGE,
    WORK_A_CALL,
    Frontier,
    Search,
    mark_unvisited,
    top_down,
)
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.runtime.backends import available_cores
from algorithms.runtime.cpu.adjacency import Lists, adjacency_lists
from algorithms.runtime.cpu.pages import touch_pages
from algorithms.runtime.cpu.parallel import Part, Split, parallel

_VERTICES_A_THREAD = 1 << 14
"""The fewest vertices for a thread. Fewer are searched too quickly to repay waking it."""
_LARGE = 1 << 15
"""A top-down level with fewer edges is too brief to share."""
_DEEP = 32
"""A graph with fewer levels than this has few top-down ones, and those grow too fast for a team."""


def search(graph: Graph, source: int, threads: int) -> tuple[Ints, Ints]:
    n, out = graph.vertex_count, adjacency_lists(graph, "out", threads)
    s = Search(
        np.empty(n, np.int32), np.empty(n, np.int32), np.empty(n, np.int32), np.zeros(-(-n // 64), np.uint64)
    )
    touch_pages(threads, s.parents, s.levels)
    s.parents[source], s.levels[source], s.queue[0] = source, 0, source
    s.visited[source // 64] = 1 << source % 64
    busy = min(threads, n // _VERTICES_A_THREAD)
    frontier, marked = (0, 1, 0, len(out.neighbours)), False
    while True:
        frontier = _go_top_down(out, s, frontier, busy)
        if frontier[0] == frontier[1]:
            break
        frontier = go_bottom_up(adjacency_lists(graph, "in", threads), out, s, frontier, threads)
        marked = True
    if not marked:
        _mark_all_unvisited(Split.evenly(len(s.visited), busy, weight=8), s)
    return s.parents, s.levels


@parallel
def _mark_all_unvisited(words: Part, s: Search) -> None:
    mark_unvisited(s, words.start, words.stop)


def _go_top_down(out: Lists, s: Search, frontier: Frontier, threads: int) -> Frontier:
    """Search top-down until the frontier is empty, or crowded enough to go bottom-up."""
    work_alone = len(s.queue) // 64 + 1 if threads > 1 else WORK_A_CALL
    while True:
        # A team does better on the levels of a deep graph, unless they are very large.
        large = max(_LARGE, len(s.queue) // 64) * (4 if frontier[2] >= _DEEP else 1)
        large = large if threads > 1 else len(out.neighbours) + 1
        frontier, reason = top_down(out, s, frontier, work_alone, large)
        start, stop, level, unexplored = frontier
        if reason == CROWDED or start == stop:
            return frontier
        suits_a_team = level >= _DEEP and 2 * cpu_team.FEWEST_VERTICES <= stop - start <= cpu_team.MOST_OFFERS
        if reason == LARGE:
            frontier = share_level(out, s, frontier, threads)
        elif threads > 1 and suits_a_team:
            frontier = cpu_team.go_as_team(out, s, frontier, min(threads, available_cores()))
            work_together = unexplored - frontier[3]
            if work_together < 4 * work_alone:  # It soon broke up, so the next try can wait longer.
                work_alone = min(2 * work_alone, WORK_A_CALL)
