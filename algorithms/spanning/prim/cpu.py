"""Prim on Numba, with a four-way heap of the vertices next to the tree, ordered by their best edges.

The heap holds each vertex once and knows where, so a better edge moves it up in place. Each step depends on
the one before, so only the adjacency lists are built on several threads.
"""

from typing import NamedTuple

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Floats, Ints, frozen
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.adjacency import Lists, adjacency_lists
from algorithms.runtime.cpu.edges import Edges, tie_rank
from algorithms.runtime.cpu.intrinsics import prefetch
from algorithms.runtime.memory import require_memory

_UNSEEN, _INSIDE = -1, -2
_WORK_A_CALL = 1 << 21


class Heap(NamedTuple):
    weights: Floats
    vertices: Ints
    place: Ints
    """By vertex, its place in the heap, `_UNSEEN` or `_INSIDE`."""
    best: Ints
    """By vertex, the number of its best edge, or -1 for a root."""


def spanning_edges(graph: Graph, threads: int) -> Ints:
    arrivals, chosen = arrivals_from(graph, 0, threads), np.zeros(graph.edge_count + 1, np.bool_)
    chosen[arrivals] = True  # The roots' -1 goes to the spare place at the end.
    return np.flatnonzero(chosen[:-1])


def arrivals_from(graph: Graph, source: int, threads: int) -> Ints:
    """Grow the forest from the source, and return the edge by which each vertex joined, or -1 for a root."""
    n = graph.vertex_count
    require_memory(24 * n + 9 * graph.edge_count, f"a forest on {n:,} vertices")
    lists = adjacency_lists(graph, "both", threads, numbered=True)
    given = Edges(graph.sources, graph.targets, frozen(np.ascontiguousarray(graph.weights)))
    heap = Heap(np.empty(n), np.empty(n, np.int32), np.full(n, _UNSEEN, np.int32), np.empty(n, np.int64))
    root, size = 0, 0
    while root < n or size:
        root, size = _grow(lists, given, heap, source, root, size)
    return heap.best


@kernel
def _grow(lists: Lists, given: Edges, heap: Heap, source: int, root: int, size: int) -> tuple[int, int]:
    """Grow the forest for a while. Return the next vertex that might start a tree, and the size of the heap."""
    work = 0
    while work < _WORK_A_CALL:
        if size:
            v = heap.vertices[0]
            prefetch(lists.neighbours, lists.start[v])
            prefetch(lists.edges, lists.start[v])
            size -= 1
            _sink(given, heap, size, heap.weights[size], heap.vertices[size])
        else:
            while root < len(heap.place) and heap.place[root] == _INSIDE:
                root += 1
            if root == len(heap.place):
                break
            v = root if heap.place[source] == _INSIDE else source
            heap.best[v] = -1
        heap.place[v] = _INSIDE
        work += 1 + lists.start[v + 1] - lists.start[v]
        for i in range(lists.start[v], lists.start[v + 1]):
            prefetch(given.weight, lists.edges[i])
        for i in range(lists.start[v], lists.start[v + 1]):
            u, e = lists.neighbours[i], lists.edges[i]
            place = heap.place[u]
            if place == _UNSEEN:
                place = size
                size += 1
                prefetch(lists.start, u)
            elif place == _INSIDE or not _before(
                given, given.weight[e], e, heap.weights[place], heap.best[u]
            ):
                continue
            heap.best[u] = e
            _rise(given, heap, place, given.weight[e], u)
    return root, size


@inline
def _before(given: Edges, weight: float, e: int, other_weight: float, other: int) -> bool:
    return weight < other_weight or (weight == other_weight and tie_rank(given, e) < tie_rank(given, other))


@inline
def _precedes(given: Edges, heap: Heap, weight: float, v: int, other_weight: float, other: int) -> bool:
    """Whether v's best edge comes before the other vertex's. The edges are looked up only on a tie."""
    if weight != other_weight:
        return weight < other_weight
    return tie_rank(given, heap.best[v]) < tie_rank(given, heap.best[other])


@inline
def _put(heap: Heap, place: int, weight: float, v: int) -> None:
    heap.weights[place], heap.vertices[place], heap.place[v] = weight, v, place


@inline
def _rise(given: Edges, heap: Heap, place: int, weight: float, v: int) -> None:
    while place:
        above = (place - 1) >> 2
        if not _precedes(given, heap, weight, v, heap.weights[above], heap.vertices[above]):
            break
        _put(heap, place, heap.weights[above], heap.vertices[above])
        place = above
    _put(heap, place, weight, v)


@inline
def _sink(given: Edges, heap: Heap, size: int, weight: float, v: int) -> None:
    """Settle v from the top of a heap of that size."""
    place = 0
    while 4 * place + 1 < size:
        least = 4 * place + 1
        for child in range(least + 1, min(least + 4, size)):
            if _precedes(
                given,
                heap,
                heap.weights[child],
                heap.vertices[child],
                heap.weights[least],
                heap.vertices[least],
            ):
                least = child
        if _precedes(given, heap, weight, v, heap.weights[least], heap.vertices[least]):
            break
        _put(heap, place, heap.weights[least], heap.vertices[least])
        place = least
    _put(heap, place, weight, v)
