"""The search of `cpu` in plain Python, for graphs that are too small to repay importing Numba.

It changes direction where `cpu` does, so a vertex's parent does not depend on which of the two ran.
"""

import numpy as np

from algorithms.bfs.direction import ALPHA, BETA
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints


def search(graph: Graph, source: int) -> tuple[Ints, Ints]:
    n, (out, into) = graph.vertex_count, _adjacency_lists(graph)
    parents, levels = [-1] * n, [-1] * n
    parents[source], levels[source] = source, 0
    frontier, unexplored, bottom_up = [source], sum(map(len, out)), False
    while frontier:
        edges, level = sum(len(out[u]) for u in frontier), levels[frontier[0]]
        bottom_up = bottom_up or (edges * ALPHA > unexplored and edges * BETA > 2 * n)
        unexplored -= edges
        if bottom_up:
            offers = ((u, v) for v in range(n) if levels[v] < 0 for u in into[v] if levels[u] == level)
        else:
            offers = ((u, v) for u in frontier for v in out[u])
        found = []
        for u, v in offers:
            if levels[v] < 0:
                parents[v], levels[v] = u, level + 1
                found.append(v)
        if len(found) < len(frontier) and len(found) <= n // BETA:
            bottom_up = False
        frontier = found
    return np.array(parents, np.int32), np.array(levels, np.int32)


def _adjacency_lists(graph: Graph) -> tuple[list[list[int]], list[list[int]]]:
    """Return where each vertex's edges lead and where they come from, in the order of the graph's edges."""
    out: list[list[int]] = [[] for _ in range(graph.vertex_count)]
    into: list[list[int]] = [[] for _ in out] if graph.directed else out
    for u, v in zip(graph.sources.tolist(), graph.targets.tolist(), strict=True):
        out[u].append(v)
        into[v].append(u)
    return out, into
