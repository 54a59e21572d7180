"""The order in which each variant takes its roots.

The degeneracy order takes linear time (Batagelj and Zaveršnik, 2003). The other two variants are orders too:
their outermost call branches on every vertex in turn, or on every vertex not linked to its pivot.

On a large sparse graph the time goes in waiting for memory. So the kernels fetch ahead, and NumPy makes their arrays,
since it asks the system for huge pages and Numba does not.
"""

from itertools import pairwise
from math import isqrt
from typing import NamedTuple

import numpy as np

from algorithms.graph import numbered_graph
from algorithms.graph.arrays import Ints
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.adjacency import Lists, adjacency_lists
from algorithms.runtime.cpu.intrinsics import prefetch
from algorithms.runtime.cpu.threads import in_parallel, shares

_AHEAD = 4
"""In vertices: how long a fetch from memory is given to arrive."""
_MOST_FETCHED = 64


class Ordered(NamedTuple):
    """A simple graph renumbered in that order.

    Vertex v has earlier neighbours `neighbours[start[v]:split[v]]`, then later ones up to `start[v + 1]`.
    """

    start: Ints
    split: Ints
    neighbours: Ints
    original: Ints
    roots: int
    """How many vertices, from the first, start a search."""

    @property
    def most_later(self) -> int:
        return int((self.start[1:] - self.split).max(initial=0))

    @property
    def most_depths(self) -> int:
        """A clique of k vertices needs k(k - 1) entries, which bounds a search's depth whatever the order."""
        return min(self.most_later, isqrt(len(self.neighbours))) + 2


def order_by_degeneracy(n: int, low: Ints, high: Ints, threads: int = 1) -> Ordered:
    """`low` and `high` are a graph's linked pairs."""
    lists = _ascending_lists(n, low, high, threads)
    original = np.empty(n, np.int32)
    _peel(lists, np.empty(2 * n, np.int32), original)
    return _renumber(lists, original, n, threads)


def order_for(variant: str, n: int, low: Ints, high: Ints, threads: int = 1) -> Ordered:
    if variant == "degeneracy":
        return order_by_degeneracy(n, low, high, threads)
    lists, skipped = _ascending_lists(n, low, high, threads), np.zeros(n, bool)
    if variant == "pivot" and n:
        pivot = np.diff(lists.start).argmax()
        skipped[lists.neighbours[lists.start[pivot] : lists.start[pivot + 1]]] = True
    original = np.argsort(skipped, kind="stable").astype(np.int32)
    return _renumber(lists, original, n - int(skipped.sum()), threads)


def _ascending_lists(n: int, low: Ints, high: Ints, threads: int) -> Lists:
    """Lists keep the order of the edges, and linked pairs are sorted."""
    return adjacency_lists(numbered_graph(low, high, n, ""), "both", threads)


def _renumber(lists: Lists, original: Ints, roots: int, threads: int) -> Ordered:
    n, rank = len(original), np.empty_like(original)
    rank[original] = np.arange(n, dtype=np.int32)
    start = np.zeros(n + 1, np.int64)
    np.cumsum(np.diff(lists.start)[original], out=start[1:])
    ordered = Ordered(start, np.empty(n, np.int64), np.empty_like(lists.neighbours), original, roots)
    # Threads get equal numbers of entries, not of vertices, as the hubs are all at the end.
    cuts = [int(np.searchsorted(start, first)) for first, _ in shares(len(lists.neighbours), threads)]
    in_parallel(lambda part: _copy_lists(lists, rank, ordered, *part), list(pairwise([*cuts, n])))
    return ordered


@inline
def _fetch_ahead(lists: Lists, order: Ints, i: int, by_vertex: Ints, stride: int) -> None:
    """Three fetches in a chain for the vertices after `order[i]`: a list's place, the list, and its `by_vertex`."""
    last = len(order) - 1
    prefetch(lists.start, order[min(i + 4 * _AHEAD, last)])
    v = order[min(i + 2 * _AHEAD, last)]
    prefetch(lists.neighbours, lists.start[v])
    prefetch(lists.neighbours, lists.start[v + 1] - 1)
    v = order[min(i + _AHEAD, last)]
    for k in range(lists.start[v], min(lists.start[v + 1], lists.start[v] + _MOST_FETCHED)):
        prefetch(by_vertex, stride * np.int64(lists.neighbours[np.uint64(k)]))


@kernel
def _copy_lists(lists: Lists, rank: Ints, ordered: Ordered, first: int, stop: int) -> None:
    """Earlier neighbours fill a vertex's stretch from the front, later ones from the back."""
    for i in range(first, stop):
        _fetch_ahead(lists, ordered.original, i, rank, 1)
        v, front, back = ordered.original[i], ordered.start[i], ordered.start[i + 1] - 1
        for k in range(lists.start[v], lists.start[v + 1]):
            # Writing at both ends, and keeping one, avoids a branch that cannot be predicted.
            u = rank[np.uint32(lists.neighbours[np.uint64(k)])]
            ordered.neighbours[np.uint64(front)] = ordered.neighbours[np.uint64(back)] = u
            front += u < i
            back -= u > i
        ordered.split[i] = front


@kernel
def _peel(lists: Lists, state: Ints, order: Ints) -> None:
    """Fills `order`, which is kept sorted by remaining degree. The vertices of degree d begin at `first[d]`."""
    n, start, neighbours = len(order), lists.start, lists.neighbours
    degree, rank = state[::2], state[1::2]  # Side by side, so that one fetch brings both.
    most = 0
    for v in range(n):
        degree[v] = start[v + 1] - start[v]
        most = max(most, degree[v])
    first = np.zeros(most + 1, np.int64)
    for v in range(n):
        first[degree[v]] += 1
    for d in range(most):
        first[d + 1] += first[d]
    for v in range(n):
        first[degree[v]] -= 1
        rank[v] = first[degree[v]]
        order[rank[v]] = v

    higher = np.empty(most + 1, np.int32)
    for i in range(n):
        # The next few vertices seldom change places before their turn.
        _fetch_ahead(lists, order, i, state, 2)

        # The neighbours that lose a degree are picked out first, without a branch.
        v, count, below = order[i], 0, 0
        for k in range(start[v], start[v + 1]):
            neighbour = higher[np.uint64(count)] = neighbours[np.uint64(k)]
            loses = degree[np.uint32(neighbour)] > degree[v]
            count += loses
            below += loses & (neighbour < v)
        for k in range(count):
            # Ties depend on this order, which `small` shares: up through those below v, then down through the rest.
            u = np.uint32(higher[np.uint64(k if k < below else count - 1 - k + below)])
            front = np.uint64(first[np.uint32(degree[u])])
            other = np.uint32(order[front])
            order[front], order[np.uint32(rank[u])] = u, other
            rank[other], rank[u] = rank[u], front
            first[np.uint32(degree[u])] += 1
            degree[u] -= 1
