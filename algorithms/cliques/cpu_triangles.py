"""Which roots need a search at all.

In a large sparse graph most roots have no triangle that reaches into P, so their cliques are just their later edges.
`cpu_root` would learn that by reading a list for each neighbour, earlier or later. Here the later ones are enough,
since the first vertex of a triangle also speaks for the second.
"""

import numpy as np

from algorithms.cliques.cpu_order import Ordered
from algorithms.cliques.cpu_state import SIEVE, at
from algorithms.graph.arrays import Flags, Ints
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.atomics import fetch_add
from algorithms.runtime.cpu.intrinsics import prefetch
from algorithms.runtime.cpu.parallel import Part, Split, parallel
from algorithms.runtime.threads import share_count

LONG = 32
"""The longest list of later neighbours to examine. A longer one is taken to hold a triangle, to stay linear."""
_ROOTS_A_CLAIM = 1024
_AHEAD = 4
_SAMPLE = 128


def roots_to_search(graph: Ordered, threads: int) -> Flags:
    """Mark the first two vertices of every triangle that starts at a root, and perhaps others.

    If most roots have a triangle, finding the rest would not pay, so it is true for all.
    """
    marked, claimed = np.zeros(len(graph.original), bool), np.zeros(1, np.int64)
    if _triangles_are_common(graph, marked):
        marked[:] = True
    else:
        members = share_count(len(graph.neighbours), threads)
        _mark_roots(Split.each(members, members), graph, marked, claimed)
    return marked


@kernel
def _triangles_are_common(graph: Ordered, marked: Flags) -> bool:
    sieve, lead = np.zeros(SIEVE, np.bool_), 0
    for root in range(0, graph.roots, graph.roots // _SAMPLE + 1):
        _mark_from(graph, marked, sieve, root)
        lead += 1 if marked[root] else -1
    return lead > 0


@parallel
def _mark_roots(_: Part, graph: Ordered, marked: Flags, claimed: Ints) -> None:
    """Claim roots and mark their triangles. Marks are only set, so overlooking another thread's just repeats work."""
    sieve = np.zeros(SIEVE, np.bool_)
    while True:
        first = fetch_add(claimed, 0, _ROOTS_A_CLAIM)
        if first >= graph.roots:
            return
        for root in range(first, min(first + _ROOTS_A_CLAIM, graph.roots)):
            _fetch_ahead(graph, root)
            _mark_from(graph, marked, sieve, root)


@inline
def _later(graph: Ordered, v: int) -> tuple[int, int]:
    return graph.bounds[at(2 * v + 1)], graph.bounds[at(2 * v + 2)]


@inline
def _fetch_ahead(graph: Ordered, root: int) -> None:
    """Start two chained fetches for the roots to come: where their later neighbours' lists are, then those lists."""
    split, end = _later(graph, min(root + 2 * _AHEAD, graph.roots - 1))
    for position in range(split, min(end, split + LONG)):
        prefetch(graph.bounds, 2 * graph.neighbours[at(position)] + 1)
    split, end = _later(graph, min(root + _AHEAD, graph.roots - 1))
    for position in range(split, min(end, split + LONG)):
        first, stop = _later(graph, graph.neighbours[at(position)])
        prefetch(graph.neighbours, first)
        prefetch(graph.neighbours, stop - 1)


@inline
def _mark_from(graph: Ordered, marked: Flags, sieve: Flags, root: int) -> None:
    split, end = _later(graph, root)
    for position in range(split, end):
        sieve[at(graph.neighbours[at(position)] & SIEVE - 1)] = True
    for position in range(split, end):
        v = graph.neighbours[at(position)]
        if marked[root] and marked[at(v)]:
            continue
        first, stop = _later(graph, v)
        if max(end - split, stop - first) > LONG or _meet(graph.neighbours, sieve, split, end, first, stop):
            marked[root] = marked[at(v)] = True
    for position in range(split, end):
        sieve[at(graph.neighbours[at(position)] & SIEVE - 1)] = False


@inline
def _meet(neighbours: Ints, sieve: Flags, split: int, end: int, first: int, stop: int) -> bool:
    """Whether the root's list, whose low bits are in the sieve, shares a vertex with the other."""
    for k in range(first, stop):
        if sieve[at(neighbours[at(k)] & SIEVE - 1)]:
            for position in range(split, end):
                if neighbours[at(position)] == neighbours[at(k)]:
                    return True
    return False
