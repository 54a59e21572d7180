"""Borůvka on Numba, contracting the graph in every round.

The light edges go first, as in ECL-MST (Fallin, Gonzalez, Seo and Burtscher, SC 2023). Their forest is part of
the answer, and leaves most heavy edges inside one component, where a single look disposes of them.

Each thread contracts its own stretch of a work list. To find the best edges it reads the whole list, but serves
only its own components, so nothing is atomic and two threads write to one place only to set the same mark.
"""

from functools import partial
from itertools import pairwise

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Floats, Ints, Words, frozen
from algorithms.runtime.cpu.bitmaps import count_bits, list_bits, packed
from algorithms.runtime.cpu.edges import Edges
from algorithms.runtime.memory import require_memory
from algorithms.runtime.threads import in_parallel, shares
from algorithms.spanning.boruvka.cpu_rounds import (
    NO_OFFER,
    Stretch,
    Work,
    contract,
    jump,
    light_to_front,
    load,
    load_outside,
    look_up,
    number_roots,
    offer_edges,
    take_best,
    weigh_by_ends,
)

_LIGHT_EDGES_A_VERTEX = 1.25
_CROWDED = 16
"""With this many edges a component, the light ones go first once more."""
_SAMPLE = 2048


def spanning_edges(graph: Graph, threads: int) -> Ints:
    n, m = graph.vertex_count, graph.edge_count
    require_memory(16 * m + m // 8 + 28 * n, f"a forest on {n:,} vertices and {m:,} edges")
    given = Edges(graph.sources, graph.targets, frozen(_weights(graph, threads)))
    chosen, component = np.zeros(-(-m // 64), np.uint64), np.arange(n, dtype=np.int32)
    low_bits, tie_step = (1 << m.bit_length()) - 1, _tie_step(given.weight, n, threads)
    work = Work(np.empty((m, 2), np.int32), np.empty(m, np.int64), low_bits, tie_step, chosen)
    for above, up_to in pairwise(_bands(given.weight, n)):
        maps = _rounds(given, work, _load_band(given, work, component, above, up_to, threads), n, threads)
        if up_to < np.inf:
            component, n = _compose(maps)
    numbers = np.empty(count_bits(chosen), np.int64)
    list_bits(chosen, 0, len(chosen), numbers)
    return numbers


def _weights(graph: Graph, threads: int) -> Floats:
    """Without weights every comparison would be a tie, which is slow to settle. So the tie rule supplies some."""
    if graph.weighted:
        return np.ascontiguousarray(graph.weights)
    weights = np.empty(graph.edge_count)
    weigh = partial(weigh_by_ends, graph.sources, graph.targets, weights)
    in_parallel(weigh, shares(graph.edge_count, threads))
    return weights


def _sample_step(count: int) -> int:
    """The step that takes about `_SAMPLE` of this many items. It is odd, and so never zero."""
    return count // _SAMPLE | 1


def _tie_step(weights: Floats, n: int, threads: int) -> int:
    """Small whole weights tie often, but they end in zero bits, where a key has room for the edge's smaller end."""
    bits = weights.view(np.int64)
    sample = bits[:: _sample_step(len(bits))]
    if len(bits) < _SAMPLE or 2 * len(np.unique(sample)) > len(sample) or _least_gap(sample) < n:
        return 0
    return min(in_parallel(lambda s: _least_gap(bits[slice(*s)]), shares(len(bits), threads))) // n


def _least_gap(bits: Ints) -> int:
    """The lowest bit that any of these doubles sets, so that no two are closer. It is never one of the exponent's."""
    used = int(np.bitwise_or.reduce(bits)) | 1 << np.finfo(float).nmant
    return used & -used


def _bands(weights: Floats, n: int) -> list[float]:
    share = _LIGHT_EDGES_A_VERTEX * n / max(len(weights), 1)
    if not 0 < share < 0.7:
        return [-np.inf, np.inf]
    sample = weights[:: _sample_step(len(weights))]
    return [-np.inf, float(np.quantile(sample, share, method="lower")), np.inf]


def _load_band(
    given: Edges, work: Work, component: Ints, above: float, up_to: float, threads: int
) -> list[Stretch]:
    # An edge stays in its thread's stretch, so each thread has whole words of `chosen` to itself.
    cuts = [start // 64 * 64 for start, _ in shares(len(work.keys), threads)]
    parts = list(pairwise([*cuts, len(work.keys)]))
    if above > -np.inf and (giant := _giant(given, component)) is not None:
        return in_parallel(partial(load_outside, given, work, component, giant), parts)
    return in_parallel(lambda s: load(given, work, component, above, up_to, *s), parts)


def _giant(given: Edges, component: Ints) -> Words | None:
    """If most edges lie within one component, a bit for each of its vertices. Those fit a far nearer cache."""
    if len(given.first) > 64 * _SAMPLE:  # Otherwise sampling would cost more than it could save.
        step = _sample_step(len(given.first))
        a, b = component[given.first[::step]], component[given.second[::step]]
        commonest = np.sort(a)[len(a) // 2]
        if np.mean((a == commonest) & (b == commonest)) > 0.75:
            return packed(component == commonest)
    return None


def _rounds(
    given: Edges,
    work: Work,
    stretches: list[Stretch],
    n: int,
    threads: int,
    may_split: bool = True,
) -> list[Ints]:
    """Until no edge is left. Returns each round's map from its components to the next round's."""
    maps: list[Ints] = []
    while n:
        edges = _size(stretches)
        if may_split and edges > max(_CROWDED * n, 4 * _SAMPLE):
            # Only once, since nothing promises that the light edges will merge much.
            may_split, limit = False, _light_limit(work, stretches, 2 * n / edges)
            if limit is None:
                continue
            light = in_parallel(partial(light_to_front, work, limit), stretches)
            hook, n = _compose(_rounds(given, work, light, n, threads, may_split=False))
            heavy = [(middle, stop) for (_, middle), (_, stop) in zip(light, stretches, strict=True)]
            stretches = in_parallel(partial(contract, work, hook), heavy)
        else:
            stretches, hook, n = _round(given, work, stretches, n, threads)
        maps.append(hook)
    return maps


def _size(stretches: list[Stretch]) -> int:
    return sum(stop - start for start, stop in stretches)


def _sorted_sample(values: Ints, stretches: list[Stretch]) -> Ints:
    step = _sample_step(_size(stretches))
    return np.sort(np.concatenate([values[start:stop:step] for start, stop in stretches]), axis=None)


def _light_limit(work: Work, stretches: list[Stretch], share: float) -> int | None:
    """About this share of the keys are below it, and it parts no near ties. None if ties leave too few."""
    sample = _sorted_sample(work.keys, stretches)
    rank = int(share * len(sample)) + 2
    limit = int(sample[rank]) & ~work.low_bits
    return limit if sample[rank // 2] < limit else None


def _round(
    given: Edges, work: Work, stretches: list[Stretch], n: int, threads: int
) -> tuple[list[Stretch], Ints, int]:
    best, hook, components = np.empty(n, np.int64), np.empty(n, np.int32), shares(n, threads)
    edges = _size(stretches)

    def offer(own: Stretch) -> None:
        best[slice(*own)] = NO_OFFER
        for stretch in stretches:
            offer_edges(given, work, best, *stretch, *own)

    in_parallel(offer, _equally_busy(work, stretches, n, len(components)))
    in_parallel(lambda s: take_best(work, best, hook, *s), components)
    count = number_roots(hook)
    in_parallel(lambda s: jump(hook, *s), components)
    np.invert(hook, out=hook)
    return in_parallel(partial(contract, work, hook), stretches, edges), hook, count


def _equally_busy(work: Work, stretches: list[Stretch], n: int, parts: int) -> list[Stretch]:
    """Ranges of components with about as many edges each. In a skewed graph, equal ranges would be far from that."""
    if parts == 1 or _size(stretches) < 2 * _SAMPLE:
        return shares(n, parts)
    sample = _sorted_sample(work.ends, stretches)
    cuts = sample[np.arange(1, parts) * len(sample) // parts]
    return list(pairwise([0, *cuts.tolist(), n]))


def _compose(maps: list[Ints]) -> tuple[Ints, int]:
    """Each vertex's component after all the rounds, and how many components there are."""
    final, count = np.zeros(1, np.int32), 0
    for hook in reversed(maps):
        count, final = look_up(hook, final, count), hook
    return final, count
