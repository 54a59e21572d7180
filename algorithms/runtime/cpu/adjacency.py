"""Each vertex's edges, side by side. Built when first needed, and kept for as long as the graph lives."""

from bisect import bisect_left
from itertools import pairwise
from typing import Literal, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.runtime.cpu import inline
from algorithms.runtime.cpu.intrinsics import prefetch
from algorithms.runtime.cpu.parallel import Part, Split, parallel, starts_of
from algorithms.runtime.memory import require_memory
from algorithms.runtime.threads import shares

Way = Literal["out", "in", "both"]
_AHEAD = 16


class Lists(NamedTuple):
    """Adjacency lists: v's entries run from `start[v]` to `start[v + 1]`, in the order of the graph's edges."""

    start: Ints
    neighbours: Ints
    edges: Ints
    """Each entry's index in the graph's arrays, or empty if that was not asked for."""


_built: WeakKeyDictionary[Graph, dict[tuple[Way, bool], Lists]] = WeakKeyDictionary()


def adjacency_lists(graph: Graph, way: Way, threads: int, numbered: bool = False) -> Lists:
    """Return the graph's lists, building them only once. In an undirected graph, `way` is always "both"."""
    way = way if graph.directed else "both"
    known = _built.setdefault(graph, {})
    if (way, numbered) not in known:
        known[way, numbered] = build_lists(graph, way, threads, numbered)
    return known[way, numbered]


def split_by_entries(start: Ints, threads: int) -> Split:
    """Returns ranges of vertices whose lists hold about as many entries each."""
    # NumPy's own search would first copy a `start` that is not contiguous.
    cuts = [bisect_left(start, first) for first, _ in Split.evenly(int(start[-1]), threads).stretches]
    return Split(list(pairwise([*cuts, len(start) - 1])), threads)


def build_lists(graph: Graph, way: Way, threads: int, numbered: bool = False) -> Lists:
    """Build lists that are not cached, so the caller may change them."""
    n, entries, both = graph.vertex_count, graph.edge_count * (2 if way == "both" else 1), way == "both"
    edges = Split(shares(graph.edge_count, min(threads, 1 + entries // (n + 1))), threads)
    require_memory((4 + 8 * numbered) * entries + 8 * n * (1 + edges.threads), "the adjacency lists")
    tails, heads = (graph.targets, graph.sources) if way == "in" else (graph.sources, graph.targets)

    # Each thread counts its own edges, and then has its own stretch of every vertex's list to fill.
    cursors = np.zeros((edges.threads, n), np.int64)
    _count(edges, tails, heads, both, cursors)
    # NumPy asks for huge pages and Numba does not, and a search reads `start` all over the place.
    lists = Lists(
        np.empty(n + 1, np.int64), np.empty(entries, np.int32), np.empty(entries * numbered, np.int64)
    )
    vertices, lists.start[n] = Split.evenly(n, threads), entries
    _lay_out(vertices, cursors, starts_of(_add_up(vertices, cursors)), lists.start)
    _scatter(edges, tails, heads, both, cursors, lists)
    return lists


@parallel
def _count(part: Part, tails: Ints, heads: Ints, both: bool, cursors: Ints) -> None:
    counts = cursors[part.number]
    for e in range(part.start, part.stop):
        later = np.uint64(min(e + 2 * _AHEAD, part.stop - 1))
        prefetch(counts, tails[later])
        counts[np.uint32(tails[np.uint64(e)])] += 1
        if both:
            prefetch(counts, heads[later])
            counts[np.uint32(heads[np.uint64(e)])] += 1


@parallel
def _add_up(part: Part, cursors: Ints) -> int:
    total = 0
    for row in range(len(cursors)):
        for v in range(np.uint64(part.start), np.uint64(part.stop)):
            total += cursors[row, v]
    return total


@parallel
def _lay_out(part: Part, cursors: Ints, firsts: Ints, start: Ints) -> None:
    """Turns counts into starting places."""
    total = firsts[part.number]
    for v in range(np.uint64(part.start), np.uint64(part.stop)):
        start[v] = total
        for row in range(len(cursors)):
            cursors[row, v], total = total, total + cursors[row, v]


@inline
def _fetch(cursor: Ints, lists: Lists, far: int, near: int) -> None:
    prefetch(cursor, far)
    prefetch(lists.neighbours, cursor[np.uint32(near)])
    if len(lists.edges):
        prefetch(lists.edges, cursor[np.uint32(near)])


@parallel
def _scatter(part: Part, all_tails: Ints, all_heads: Ints, both: bool, cursors: Ints, lists: Lists) -> None:
    tails, heads, cursor = (
        all_tails[part.start : part.stop],
        all_heads[part.start : part.stop],
        cursors[part.number],
    )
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
                lists.edges[cursor[u]] = part.start + e
            cursor[u] += 1
            u, v = v, u
