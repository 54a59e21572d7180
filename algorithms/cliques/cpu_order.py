"""The order in which each variant takes its roots.

The degeneracy order takes linear time (Batagelj and Zaveršnik, 2003). The other two variants are orders too:
their outermost call branches on every vertex in turn, or on every vertex not linked to its pivot.

On a large sparse graph the time goes in waiting for memory. So the kernels fetch ahead, and NumPy makes their arrays,
since it asks the system for huge pages and Numba does not.
"""

from math import isqrt
from typing import NamedTuple

import numpy as np

from algorithms.cliques.cpu_lists import ascending_lists
from algorithms.cliques.cpu_peeling import peel_in_steps
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.adjacency import Lists, split_by_entries
from algorithms.runtime.cpu.intrinsics import lowest_bit, prefetch
from algorithms.runtime.cpu.parallel import Part, Split, parallel, starts_of

_AHEAD = 4
"""How many vertices ahead to fetch, so that the memory has time to arrive."""
_MOST_FETCHED = 64
_BATCH = 512
_DEGREE, _RANK = range(2)


class Ordered(NamedTuple):
    """A simple graph, renumbered in the order of its roots.

    Vertex v has earlier neighbours `neighbours[start[v]:split[v]]`, then later ones up to `start[v + 1]`.
    """

    bounds: Ints
    """`start` and `split` in turns, so that one fetch from memory brings both ends of a list."""
    neighbours: Ints
    original: Ints
    roots: int
    """How many vertices, from the first, start a search."""
    most_later: int
    most_degree: int

    @property
    def start(self) -> Ints:
        return self.bounds[::2]

    @property
    def split(self) -> Ints:
        return self.bounds[1::2]

    @property
    def most_depths(self) -> int:
        """A bound on a search's depth in any order, since a clique of k vertices needs k(k - 1) entries."""
        return min(self.most_later, isqrt(len(self.neighbours))) + 2


def order_for(variant: str, graph: Graph, threads: int = 1, in_steps: bool = False) -> Ordered:
    """Renumber the graph in a variant's order. With `in_steps`, all the threads peel it, by `cpu_peeling`."""
    n, lists = graph.vertex_count, ascending_lists(graph, threads)
    if variant == "degeneracy" and in_steps:
        return _renumber(lists, peel_in_steps(lists, threads), n, threads)
    if variant == "degeneracy":
        original = np.empty(n, np.int32)
        _peel(lists, np.empty((n, 2), np.int32), original)
        return _renumber(lists, original, n, threads)
    skipped = np.zeros(n, bool)
    if variant == "pivot" and n:
        pivot = np.diff(lists.start).argmax()
        skipped[lists.neighbours[lists.start[pivot] : lists.start[pivot + 1]]] = True
    original = np.argsort(skipped, kind="stable").astype(np.int32)
    return _renumber(lists, original, n - int(skipped.sum()), threads)


def _renumber(lists: Lists, original: Ints, roots: int, threads: int) -> Ordered:
    n, rank = len(original), np.empty_like(original)
    ordered = Ordered(np.empty(2 * n + 1, np.int64), np.empty_like(lists.neighbours), original, roots, 0, 0)
    vertices, ordered.bounds[0] = Split.evenly(n, threads), 0
    _add_offsets(vertices, ordered, starts_of(_lay_out(vertices, lists, rank, ordered)))
    # Parts have equal numbers of entries, not of vertices, as the hubs are all at the end.
    most = _copy_lists(split_by_entries(ordered.start, threads), lists, rank, ordered)
    return ordered._replace(most_later=max(most) >> 32, most_degree=max(each & 0xFFFFFFFF for each in most))


@parallel
def _lay_out(part: Part, lists: Lists, rank: Ints, ordered: Ordered) -> int:
    """Fill in a part's ranks and the ends of its lists, counted from the part's start. Return its entries."""
    total = 0
    for i in range(part.start, part.stop):
        v = np.uint32(ordered.original[np.uint64(i)])
        total += lists.start[v + np.uint64(1)] - lists.start[v]
        rank[v], ordered.bounds[np.uint64(2 * i + 2)] = i, total
    return total


@parallel
def _add_offsets(part: Part, ordered: Ordered, firsts: Ints) -> None:
    for i in range(part.start, part.stop if part.number else 0):
        ordered.bounds[np.uint64(2 * i + 2)] += firsts[part.number]


@inline
def _fetch_ahead(lists: Lists, order: Ints, i: int, by_vertex: Ints, stride: int) -> None:
    """Start three chained fetches for the vertices after `order[i]`: a list's place, the list, its `by_vertex`."""
    last = len(order) - 1
    prefetch(lists.start, order[min(i + 4 * _AHEAD, last)])
    v = order[min(i + 2 * _AHEAD, last)]
    prefetch(lists.neighbours, lists.start[v])
    prefetch(lists.neighbours, lists.start[v + 1] - 1)
    v = order[min(i + _AHEAD, last)]
    for k in range(lists.start[v], min(lists.start[v + 1], lists.start[v] + _MOST_FETCHED)):
        prefetch(by_vertex, stride * np.int64(lists.neighbours[np.uint64(k)]))


@parallel
def _copy_lists(part: Part, lists: Lists, rank: Ints, ordered: Ordered) -> int:
    """Copy each vertex's list, with its earlier neighbours from the front and its later ones from the back.

    Returns the most later neighbours, above the greatest degree.
    """
    ranks, most_later, most_degree = np.empty(_BATCH, np.int32), 0, 0
    for i in range(part.start, part.stop):
        _fetch_ahead(lists, ordered.original, i, rank, 1)
        v, front, back = ordered.original[i], ordered.bounds[2 * i], ordered.bounds[2 * i + 2] - 1
        for base in range(lists.start[v], lists.start[v + 1], _BATCH):
            # The stores below would hold up these loads, if the two took turns.
            count = min(_BATCH, lists.start[v + 1] - base)
            for k in range(count):
                ranks[k] = rank[np.uint32(lists.neighbours[np.uint64(base + k)])]
            for k in range(count):
                # Writing at both ends, and keeping one, avoids a branch that cannot be predicted.
                u = ranks[k]
                ordered.neighbours[np.uint64(front)] = ordered.neighbours[np.uint64(back)] = u
                front += u < i
                back -= u > i
        ordered.bounds[2 * i + 1] = front
        most_later = max(most_later, ordered.bounds[2 * i + 2] - front)
        most_degree = max(most_degree, ordered.bounds[2 * i + 2] - ordered.bounds[2 * i])
    return most_later << 32 | most_degree


@kernel
def _peel(lists: Lists, state: Ints, order: Ints) -> None:
    """Fills `order`, which is kept sorted by remaining degree. The vertices of degree d begin at `first[d]`.

    `state` has a row for each vertex, so that one fetch brings its degree and its place in the order.
    """
    n, start, neighbours = len(order), lists.start, lists.neighbours
    most = 0
    for v in range(n):
        state[v, _DEGREE] = start[v + 1] - start[v]
        most = max(most, state[v, _DEGREE])
    first = np.zeros(most + 1, np.int64)
    for v in range(n):
        first[state[v, _DEGREE]] += 1
    for d in range(most):
        first[d + 1] += first[d]
    for v in range(n):
        first[state[v, _DEGREE]] -= 1
        state[v, _RANK] = first[state[v, _DEGREE]]
        order[state[v, _RANK]] = v

    higher, moves = np.empty(most + 1, np.int32), np.empty((most, 2), np.int32)
    for i in range(n):
        # The next few vertices seldom change places before their turn.
        _fetch_ahead(lists, order, i, state, 2)

        # The neighbours that lose a degree are picked out first, without a branch.
        peeled, count, below = np.uint32(order[i]), 0, 0
        for base in range(start[peeled], start[peeled + 1], 64):
            losers = np.uint64(0)
            for k in range(min(64, start[peeled + 1] - base)):
                loses = state[np.uint32(neighbours[np.uint64(base + k)]), _DEGREE] > state[peeled, _DEGREE]
                losers |= np.uint64(loses) << np.uint64(k)
            while losers:
                neighbour = higher[np.uint64(count)] = neighbours[np.uint64(base + lowest_bit(losers))]
                losers, count, below = losers & losers - np.uint64(1), count + 1, below + (neighbour < peeled)
        # Each of them moves to the front of those of its degree. Finding the places first keeps fetches under way.
        for k in range(count):
            # Ties depend on this order, which `small` shares: up through the lower numbers, then down the rest.
            u = np.uint32(higher[np.uint64(k if k < below else count - 1 - k + below)])
            degree = np.uint32(state[u, _DEGREE])
            front = first[degree]
            moves[k, 0], moves[k, 1] = u, front
            first[degree], state[u, _DEGREE] = front + 1, degree - 1
            prefetch(order, state[u, _RANK])
            prefetch(order, front + 16)
        for k in range(count):
            u, place = np.uint32(moves[np.uint64(k), 0]), np.uint32(moves[np.uint64(k), 1])
            other, vacated = np.uint32(order[place]), np.uint32(state[u, _RANK])
            order[place], order[vacated] = u, other
            state[other, _RANK], state[u, _RANK] = vacated, place
