"""The mean distance and the diameter of the largest component, from breadth-first searches that ignore direction.

A small component is searched from every vertex, and both are exact. A large one is searched from a seeded sample.
Its diameter is then bounded from below by sweeps: each searches from the farthest vertex that the last one found
(Magnien, Latapy and Habib, 2009).
"""

from collections.abc import Callable
from math import sqrt
from typing import NamedTuple

import numpy as np

from algorithms.graph import Graph, numbered_graph
from algorithms.graph.arrays import Ints
from algorithms.measures.simple import SimpleGraph
from algorithms.reporting import progress
from algorithms.runtime.backends import Backend
from algorithms.runtime.hashing import Stream, draw_each, stream_key
from algorithms.runtime.threads import in_parallel

EXACT_UP_TO = 1000
"""The most vertices of a component that is searched from all of them."""
SAMPLE = 200
_SWEEP_STARTS = 8
_DEEP = 32
"""Searches with this many levels spend their time waiting for memory, unless neighbours have close numbers."""
_TASK = "Measuring distances"

_Search = Callable[[int], Ints]
"""Gives each vertex's distance from a source, or -1."""


class Distances(NamedTuple):
    mean: float | None
    error: float | None
    """The standard error of the mean, which is 0 if every vertex was a source."""
    diameter_at_least: int | None
    sources: int


def distances(simple: SimpleGraph, seed: int, backend: Backend) -> Distances:
    """Measure the distances between different vertices of the largest component, or the first of several such."""
    if not simple.graph.edge_count:
        return Distances(None, None, None, 0)
    members = np.flatnonzero(simple.components == np.bincount(simple.components).argmax())
    sources = members if len(members) <= EXACT_UP_TO else _sample(members, seed)
    progress(_TASK, 0)
    search = _searcher(simple.graph, backend)
    if search(int(sources[0])).max() >= _DEEP:
        graph, sources = _renumbered(simple.graph, sources)
        search = _searcher(graph, backend)

    def look_from(source: int) -> tuple[int, tuple[int, int]]:
        levels = search(source)
        unreached = len(levels) - len(members)  # Each of these adds -1 to the sum.
        return int(levels.sum()) + unreached, _farthest(levels)

    # Whole searches are shared among the threads, which then need not wait for each other at every level.
    found = []
    for done in range(0, len(sources), backend.threads):
        progress(_TASK, done / (len(sources) + 2 * _SWEEP_STARTS))
        found += in_parallel(look_from, sources[done : done + backend.threads].tolist())
    totals, ends = [total for total, _ in found], {end for _, end in found}
    longest = max(ends)[0]
    if len(sources) < len(members):
        longest = max(_sweep(search, *end) for end in sorted(ends)[-_SWEEP_STARTS:])
    progress(_TASK, 1)
    others, unsampled = len(members) - 1, 1 - len(sources) / len(members)
    error = float(np.std(totals, ddof=1)) / others * sqrt(unsampled / len(sources))
    return Distances(sum(totals) / (len(sources) * others), error, longest, len(sources))


def _sample(members: Ints, seed: int) -> Ints:
    lots = draw_each(stream_key(seed, Stream.SEARCHES), members.astype(np.uint64))
    return np.sort(members[np.argpartition(lots, SAMPLE)[:SAMPLE]])


def _renumbered(graph: Graph, sources: Ints) -> tuple[Graph, Ints]:
    """Return the sources' component, numbered in the order of a search, and the sources' new numbers."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import breadth_first_order

    n = graph.vertex_count
    matrix = csr_array((np.ones(graph.edge_count), (graph.sources, graph.targets)), shape=(n, n))
    order = breadth_first_order(matrix, int(sources[0]), directed=False, return_predecessors=False)
    number = np.full(n, -1, np.int32)
    number[order] = np.arange(len(order))
    tails, heads = number[graph.sources], number[graph.targets]
    return numbered_graph(tails[tails >= 0], heads[tails >= 0], len(order), ""), number[sources]


def _farthest(levels: Ints) -> tuple[int, int]:
    """Return the greatest distance, and the first vertex at it."""
    vertex = int(levels.argmax())
    return int(levels[vertex]), vertex


def _sweep(search: _Search, longest: int, end: int) -> int:
    """Search from the far end of the longest path so far, for as long as that finds a longer one."""
    while True:
        length, end = _farthest(search(end))
        if length <= longest:
            return longest
        longest = length


def _searcher(graph: Graph, backend: Backend) -> _Search:
    if backend.name != "python":
        from algorithms.bfs import cpu
        from algorithms.runtime.cpu.adjacency import adjacency_lists

        adjacency_lists(graph, "both", backend.threads)  # Built once, before the searches share them.
        return lambda source: cpu.search(graph, source, 1)[1]
    from scipy.sparse.csgraph import dijkstra

    matrix = graph.to_scipy()
    return lambda source: np.nan_to_num(dijkstra(matrix, indices=[source])[0], posinf=-1).astype(np.int32)
