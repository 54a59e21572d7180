"""Borůvka on Numba, contracting the graph in every round.

Each thread owns a stretch of a work list. In one pass it renames the ends of its edges to their new
components, drops those that became loops, and offers the rest to both ends. A component keeps the
best offer by compare-and-swap, and since edges are totally ordered, timing cannot change the winner.
"""

from typing import NamedTuple

import numpy as np

from algorithms.arrays import Flags, Floats, Ints, frozen
from algorithms.cpu import inline, kernel
from algorithms.cpu.edges import Edges, tie_rank
from algorithms.cpu.intrinsics import compare_and_swap, load_acquire
from algorithms.cpu.threads import in_parallel, shares
from algorithms.graph import Graph
from algorithms.memory import require_memory


class Offers(NamedTuple):
    best: Ints
    """By component, where its best edge is in the work list, or -1."""
    bound: Floats
    """By component, the weight of some edge offered to it. A race can only leave it looser."""


def spanning_edges(graph: Graph, threads: int) -> Ints:
    n, m = graph.vertex_count, graph.edge_count
    require_memory(33 * m + 28 * n, f"a forest on {n:,} vertices and {m:,} edges")
    given = Edges(graph.sources, graph.targets, frozen(np.ascontiguousarray(graph.weights)))
    work, numbers = Edges(np.empty(m, np.int32), np.empty(m, np.int32), np.empty(m)), np.empty(m, np.int64)
    chosen = np.zeros(m, np.bool_)
    component, stretches, first_round = np.arange(n, dtype=np.int32), shares(m, threads), True

    def offer_stretch(stretch: tuple[int, int]) -> tuple[int, int]:
        return stretch[0], _offer_edges(given, work, numbers, component, offers, *stretch, first_round)

    while any(start < stop for start, stop in stretches):
        offers = Offers(np.full(n, -1, np.int64), np.full(n, np.inf))
        stretches, first_round = in_parallel(offer_stretch, stretches), False
        component, n = _merge(work, numbers, offers.best, chosen)
    return np.flatnonzero(chosen)


@kernel
def _offer_edges(
    given: Edges, work: Edges, numbers: Ints, component: Ints, offers: Offers,
    start: int, stop: int, first_round: bool,
) -> int:  # fmt: skip
    """Returns where the stretch now stops."""
    kept = start
    for i in range(start, stop):
        if first_round:
            a, b, weight, number = given.first[i], given.second[i], given.weight[i], i
        else:
            a, b, weight, number = (
                component[work.first[i]],
                component[work.second[i]],
                work.weight[i],
                numbers[i],
            )
        if a == b:
            continue
        work.first[kept], work.second[kept], work.weight[kept], numbers[kept] = a, b, weight, number
        if weight <= offers.bound[a]:
            _offer(given, work, numbers, offers, a, kept)
        if weight <= offers.bound[b]:
            _offer(given, work, numbers, offers, b, kept)
        kept += 1
    return kept


@inline
def _offer(given: Edges, work: Edges, numbers: Ints, offers: Offers, component: int, i: int) -> None:
    while True:
        held = load_acquire(offers.best, component)
        if held >= 0 and (
            work.weight[held] < work.weight[i]
            or (
                work.weight[held] == work.weight[i]
                and tie_rank(given, numbers[held]) < tie_rank(given, numbers[i])
            )
        ):
            return
        if compare_and_swap(offers.best, component, held, i):
            offers.bound[component] = work.weight[i]
            return


@kernel
def _merge(work: Edges, numbers: Ints, best: Ints, chosen: Flags) -> tuple[Ints, int]:
    """Take each component's best edge. Returns the components' new numbers, and how many are in play."""
    hook, renamed = np.empty(len(best), np.int32), np.empty(len(best), np.int32)
    count = 0
    for c in range(len(best)):
        hook[c], i = c, best[c]
        if i >= 0:
            other = work.first[i] + work.second[i] - c
            if best[other] == i and c < other:
                renamed[c] = count
                count += 1
            else:
                hook[c] = other
                chosen[numbers[i]] = True
    for c in range(len(best)):
        root = c
        while hook[root] != root:
            hook[root] = hook[hook[root]]
            root = hook[root]
        renamed[c] = renamed[root]
    return renamed, count
