"""Borůvka on Numba, contracting the graph in every round.

The light edges go first, as in ECL-MST (Fallin, Gonzalez, Seo and Burtscher, SC 2023). Their forest is part of
the answer, and leaves most heavy edges inside one component, where a single look disposes of them.

The work list is in stretches, each of which shrinks where it lies, and is read by one thread in each pass.
"""

from collections.abc import Sequence
from functools import reduce
from itertools import pairwise
from operator import or_
from typing import NamedTuple

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Floats, Ints, Words, frozen
from algorithms.runtime.cpu.bitmaps import numbers_in
from algorithms.runtime.cpu.edges import Edges
from algorithms.runtime.cpu.parallel import PARTS_A_THREAD, Split, Stretch, starts_of
from algorithms.runtime.memory import require_memory
from algorithms.runtime.threads import share_count, shares
from algorithms.spanning.boruvka import cpu_rounds as kernels
from algorithms.spanning.boruvka.keys import SAMPLE, number_mask, sample_step, tie_step

_LIGHT_EDGES_A_VERTEX = 1.25
_CROWDED = 16
"""With this many edges a component, the light ones go first once more."""
_EDGES_A_STRETCH = 1 << 20
"""The edges for each stretch. More share the work more evenly, but each has huge pages of its own to clear."""


class _Renaming(NamedTuple):
    """What a round, or several, made of the components."""

    numbers: Ints
    complemented: bool
    in_play: int
    """How many of the new components, numbered from 0, may still have edges."""
    total: int


def spanning_edges(graph: Graph, threads: int) -> Ints:
    n, m = graph.vertex_count, graph.edge_count
    require_memory(16 * m + m // 8 + 28 * n, f"a forest on {n:,} vertices and {m:,} edges")
    forest, component = _Forest(graph, threads), np.empty(0, np.int32)
    for above, up_to in pairwise(_bands(forest.given.weight, n)):
        renamings = forest.rounds(forest.load_band(component, above, up_to), n)
        if up_to < np.inf:
            component, _, n, _ = forest.compose(renamings)
    chosen = forest.work.chosen
    del forest  # Its lists go before the result takes its own memory.
    return numbers_in(chosen, threads)


def _bands(weights: Floats, n: int) -> list[float]:
    share = _LIGHT_EDGES_A_VERTEX * n / max(len(weights), 1)
    if not 0 < share < 0.7:
        return [-np.inf, np.inf]
    sample = weights[:: sample_step(len(weights))]
    rank = int(share * (len(sample) - 1))
    return [-np.inf, float(np.partition(sample, rank)[rank]), np.inf]


def _size(stretches: Sequence[Stretch]) -> int:
    return sum(stop - start for start, stop in stretches)


def _sorted_sample(values: Ints, stretches: Sequence[Stretch]) -> Ints:
    step = sample_step(_size(stretches))
    return np.sort(np.concatenate([values[start:stop:step] for start, stop in stretches]), axis=None)


def _shortened(split: Split, stops: list[int]) -> list[Stretch]:
    return [(start, stop) for (start, _), stop in zip(split.stretches, stops, strict=True) if start < stop]


class _Forest:
    def __init__(self, graph: Graph, threads: int) -> None:
        n, m, self._threads = graph.vertex_count, graph.edge_count, threads
        # An edge stays in its stretch, so each stretch has whole words of `chosen` to itself.
        parts = min(max(threads, m // _EDGES_A_STRETCH), threads * PARTS_A_THREAD if threads > 1 else 1)
        cuts = [start // 64 * 64 for start, _ in shares(m, parts)]
        self._all_edges = Split(list(pairwise([*cuts, m])), threads)
        weights = frozen(self._weights(graph))
        self.given = Edges(graph.sources, graph.targets, weights)
        step = tie_step(
            weights[:: sample_step(m)].copy(),
            n,
            lambda: reduce(or_, kernels.collect_bits(self._all_edges, weights)),
        )
        chosen = np.zeros(-(-m // 64), np.uint64)
        self.work = kernels.Work(
            np.empty((m, 2), np.int32), np.empty(m, np.int64), number_mask(m), step, chosen
        )
        self._best = np.empty(n, np.int64)

    def _weights(self, graph: Graph) -> Floats:
        """Return the weights, or make some from the tie rule: with none, every comparison would be a slow tie."""
        if graph.weighted:
            return graph.weights
        weights = np.empty(graph.edge_count)
        kernels.weigh_by_ends(self._all_edges, graph.sources, graph.targets, weights)
        return weights

    def _split(self, stretches: list[Stretch]) -> Split:
        return Split(stretches, share_count(_size(stretches), self._threads))

    def load_band(self, component: Ints, above: float, up_to: float) -> list[Stretch]:
        if above > -np.inf and (giant := self._giant(component)) is not None:
            stops = kernels.load_outside(self._all_edges, self.given, self.work, component, giant)
        else:
            stops = kernels.load(self._all_edges, self.given, self.work, component, above, up_to)
        return _shortened(self._all_edges, stops)

    def _giant(self, component: Ints) -> Words | None:
        """Return a bitmap of the component that holds most edges, if one does. It fits a far nearer cache."""
        if len(self.given.first) <= 64 * SAMPLE:  # Sampling would cost more than it could save.
            return None
        step = sample_step(len(self.given.first))
        a, b = component[self.given.first[::step]], component[self.given.second[::step]]
        commonest = int(np.sort(a)[len(a) // 2])
        if np.mean((a == commonest) & (b == commonest)) <= 0.75:
            return None
        members = np.empty(-(-len(component) // 64), np.uint64)
        kernels.mark_members(
            Split.evenly(len(members), self._threads, weight=8), component, commonest, members
        )
        return members

    def rounds(self, stretches: list[Stretch], n: int, may_split: bool = True) -> list[_Renaming]:
        """Takes rounds until no edge is left."""
        renamings: list[_Renaming] = []
        while n and (stretches or not renamings):
            if may_split and (edges := _size(stretches)) > max(_CROWDED * n, 4 * SAMPLE):
                # Only once, since nothing promises that the light edges will merge much.
                may_split, limit = False, self._light_limit(stretches, 2 * n / edges)
                if limit is None:
                    continue
                split = self._split(stretches)
                middles = kernels.light_to_front(split, self.work, limit)
                renaming = self.compose(self.rounds(_shortened(split, middles), n, may_split=False))
                stretches = [(middle, stop) for middle, (_, stop) in zip(middles, stretches, strict=True)]
            else:
                renaming = self._merge(self._split(stretches), n)
            split, n = self._split(stretches), renaming.in_play
            stretches = _shortened(
                split, kernels.contract(split, self.work, renaming.numbers, renaming.complemented)
            )
            renamings.append(renaming)
        return renamings

    def _light_limit(self, stretches: list[Stretch], share: float) -> int | None:
        """Return a key with about this share below it, that parts no near ties; or None if ties leave too few."""
        sample = _sorted_sample(self.work.keys, stretches)
        rank = int(share * len(sample)) + 2
        limit = int(sample[rank]) & ~self.work.low_bits
        return limit if sample[rank // 2] < limit else None

    def _merge(self, edges: Split, n: int) -> _Renaming:
        components, hook = Split.evenly(n, self._threads), np.empty(n, np.int32)
        if edges.threads > 2:
            kernels.withdraw_offers(components, self._best)
            kernels.offer_together(edges, self.given, self.work, self._best)
        else:  # Reading the list twice costs less than the atomic operations would.
            stretches = np.array(edges.stretches, np.int64).reshape(-1, 2)
            kernels.offer_to_own(self._halves(edges, n), self.given, self.work, self._best, stretches)
        counts = starts_of(kernels.take_best(components, self.work, self._best, hook))
        first_roots, first_alone = counts >> 32, counts & 0xFFFFFFFF
        kernels.number_roots(components, hook, first_roots, first_alone)
        while any(kernels.jump(components, hook)):
            pass
        return _Renaming(hook, True, int(first_roots[-1]), int(first_roots[-1] + first_alone[-1]))

    def _halves(self, edges: Split, n: int) -> Split:
        """Cut the components into a range for each of two threads, with about as many edges in each."""
        if edges.threads == 1:
            return Split([(0, n)], 1)
        sample = _sorted_sample(self.work.ends, edges.stretches)
        return Split(list(pairwise([0, int(sample[len(sample) // 2]), n])), 2)

    def compose(self, renamings: list[_Renaming]) -> _Renaming:
        """Returns what the rounds made of the components together. Any of the new ones may have further edges."""
        final = np.arange(renamings[-1].in_play, dtype=np.int32)
        count = len(final)
        for each in reversed(renamings):
            split = Split.evenly(len(each.numbers), self._threads)
            kernels.look_up(split, each.numbers, final, count, each.complemented)
            final, count = each.numbers, count + each.total - each.in_play
        return _Renaming(final, False, count, count)
