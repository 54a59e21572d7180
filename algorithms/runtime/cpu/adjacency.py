"""Each vertex's edges, side by side. Built when first needed, and kept for as long as the graph lives."""

from itertools import pairwise
from typing import Literal, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.intrinsics import prefetch
from algorithms.runtime.memory import require_memory
from algorithms.runtime.threads import in_parallel, shares

Way = Literal["out", "in", "both"]
_AHEAD = 16


class Lists(NamedTuple):
    """Vertex v's entries run from `start[v]` to `start[v + 1]`, in the order of the graph's edges."""

    start: Ints
    neighbours: Ints
    edges: Ints
    """Each entry's index in the graph's arrays, or empty if that was not asked for."""


_built: WeakKeyDictionary[Graph, dict[tuple[Way, bool], Lists]] = WeakKeyDictionary()


def adjacency_lists(graph: Graph, way: Way, threads: int, numbered: bool = False) -> Lists:
    """In an undirected graph every way is both."""
    way = way if graph.directed else "both"
    known = _built.setdefault(graph, {})
    if (way, numbered) not in known:
        known[way, numbered] = build_lists(graph, way, threads, numbered)
    return known[way, numbered]


def shares_by_entries(start: Ints, threads: int) -> list[tuple[int, int]]:
    """Ranges of vertices whose lists hold about as many entries each."""
    cuts = [int(np.searchsorted(start, first)) for first, _ in shares(int(start[-1]), threads)]
    return list(pairwise([*cuts, len(start) - 1]))


def build_lists(graph: Graph, way: Way, threads: int, numbered: bool = False) -> Lists:
    """Lists that are not kept, so the caller may change them."""
    n, entries = graph.vertex_count, graph.edge_count * (2 if way == "both" else 1)
    parts = shares(graph.edge_count, min(threads, 1 + entries // (n + 1)))
    require_memory((4 + 8 * numbered) * entries + 8 * n * (1 + len(parts)), "the adjacency lists")
    tails, heads = (graph.targets, graph.sources) if way == "in" else (graph.sources, graph.targets)

    # Each thread counts its own edges, and then has its own stretch of every vertex's list to fill.
    cursors = np.zeros((len(parts), n), np.int64)
    spans = [(slice(*part), cursor) for part, cursor in zip(parts, cursors, strict=True)]
    in_parallel(lambda span: _count(tails[span[0]], heads[span[0]], way == "both", span[1]), spans)
    # NumPy asks for huge pages and Numba does not, and a search reads `start` all over the place.
    start = np.empty(n + 1, np.int64)
    _lay_out(cursors, start)
    lists = Lists(start, np.empty(entries, np.int32), np.empty(entries * numbered, np.int64))
    in_parallel(
        lambda span: _scatter(tails[span[0]], heads[span[0]], span[0].start, way == "both", span[1], lists),
        spans,
    )
    return lists


@kernel
def _count(tails: Ints, heads: Ints, both: bool, counts: Ints) -> None:
    for e in range(len(tails)):
        later = min(e + 2 * _AHEAD, len(tails) - 1)
        prefetch(counts, tails[later])
        counts[np.uint32(tails[e])] += 1
        if both:
            prefetch(counts, heads[later])
            counts[np.uint32(heads[e])] += 1


@kernel
def _lay_out(cursors: Ints, start: Ints) -> None:
    """Turn counts into starting places."""
    start[0] = total = 0
    for v in range(cursors.shape[1]):
        for part in range(len(cursors)):
            cursors[part, v], total = total, total + cursors[part, v]
        start[v + 1] = total


@inline
def _fetch(cursor: Ints, lists: Lists, far: int, near: int) -> None:
    prefetch(cursor, far)
    prefetch(lists.neighbours, cursor[np.uint32(near)])
    if len(lists.edges):
        prefetch(lists.edges, cursor[np.uint32(near)])


@kernel
def _scatter(tails: Ints, heads: Ints, first: int, both: bool, cursor: Ints, lists: Lists) -> None:
    for e in range(len(tails)):
        # Two fetches in a chain: the cursor well ahead, and then the place that it points to.
        far, near = min(e + 2 * _AHEAD, len(tails) - 1), min(e + _AHEAD, len(tails) - 1)
        _fetch(cursor, lists, tails[far], tails[near])
        if both:
            _fetch(cursor, lists, heads[far], heads[near])
        u, v = tails[e], heads[e]
        for _ in range(1 + both):
            lists.neighbours[cursor[u]] = v
            if len(lists.edges):
                lists.edges[cursor[u]] = first + e
            cursor[u] += 1
            u, v = v, u
