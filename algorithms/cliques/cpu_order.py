"""The order in which each variant takes its roots.

The degeneracy order takes linear time (Batagelj and Zaveršnik, 2003). The other two variants are orders too:
their outermost call branches on every vertex in turn, or on every vertex not linked to its pivot.
"""

from math import isqrt
from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Ints
from algorithms.runtime.cpu import kernel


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


def order_by_degeneracy(n: int, low: Ints, high: Ints) -> Ordered:
    """`low` and `high` are a graph's linked pairs."""
    return Ordered(*_order(n, low, high), n)


def order_for(variant: str, n: int, low: Ints, high: Ints) -> Ordered:
    if variant == "degeneracy":
        return order_by_degeneracy(n, low, high)
    skipped = np.zeros(n, bool)
    if variant == "pivot" and n:
        pivot = (np.bincount(low, minlength=n) + np.bincount(high, minlength=n)).argmax()
        skipped[high[low == pivot]] = skipped[low[high == pivot]] = True
    original = np.argsort(skipped, kind="stable").astype(np.int32)
    return Ordered(*_link(np.argsort(original).astype(np.int32), low, high), original, n - int(skipped.sum()))


@kernel
def _order(n: int, low: Ints, high: Ints) -> tuple[Ints, Ints, Ints, Ints]:
    rank = np.empty(n, np.int32)
    for v in range(n):
        rank[v] = v
    start, _, neighbours = _link(rank, low, high)
    original = _peel(start, neighbours, rank)
    start, split, neighbours = _link(rank, low, high)
    return start, split, neighbours, original


@kernel
def _link(rank: Ints, low: Ints, high: Ints) -> tuple[Ints, Ints, Ints]:
    n = len(rank)
    start = np.zeros(n + 1, np.int64)
    for e in range(len(low)):
        start[rank[low[e]] + 1] += 1
        start[rank[high[e]] + 1] += 1
    # Earlier neighbours fill a vertex's stretch from the front, later ones from the back.
    front, back = np.zeros(n, np.int64), np.zeros(n, np.int64)
    for v in range(n):
        start[v + 1] += start[v]
        front[v], back[v] = start[v], start[v + 1]
    neighbours = np.empty(2 * len(low), np.int32)
    for e in range(len(low)):
        u, v = min(rank[low[e]], rank[high[e]]), max(rank[low[e]], rank[high[e]])
        back[u] -= 1
        neighbours[back[u]], neighbours[front[v]] = v, u
        front[v] += 1
    return start, front, neighbours


@kernel
def _peel(start: Ints, neighbours: Ints, rank: Ints) -> Ints:
    """Returns the order and writes its inverse to `rank`. The order is kept sorted by remaining degree."""
    n = len(rank)
    degree, order = np.empty(n, np.int32), np.empty(n, np.int32)
    first = np.zeros(n + 1, np.int64)
    for v in range(n):
        degree[v] = start[v + 1] - start[v]
        first[degree[v]] += 1
    for d in range(n):
        first[d + 1] += first[d]
    for v in range(n):
        first[degree[v]] -= 1
        rank[v] = first[degree[v]]
        order[rank[v]] = v
    for i in range(n):
        v = order[i]
        for k in range(start[v], start[v + 1]):
            u = neighbours[k]
            if degree[u] > degree[v]:
                front = first[degree[u]]
                other = order[front]
                order[front], order[rank[u]] = u, other
                rank[other], rank[u] = rank[u], front
                first[degree[u]] += 1
                degree[u] -= 1
    return order
