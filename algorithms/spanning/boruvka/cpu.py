"""Borůvka on Numba, contracting the graph in every round.

The light edges go first, as in ECL-MST (Fallin, Gonzalez, Seo and Burtscher, SC 2023). Their forest is part of
the answer, and leaves most heavy edges inside one component, where a single look disposes of them.

Each thread contracts its own stretch of a work list. To find the best edges it reads the whole list, but serves
only its own components, so nothing is atomic and no two threads write to one place.

Edges are filtered 64 at a time, through a mask. A branch on each would be mispredicted, and a store at an address
that depends on the test would hold up the loads behind it on machines that disable speculative store bypass.
"""

from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Flags, Floats, Ints, Words, frozen
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.bitmaps import has_bit, packed
from algorithms.runtime.cpu.edges import Edges, tie_rank
from algorithms.runtime.cpu.intrinsics import lowest_bit, prefetch
from algorithms.runtime.cpu.threads import in_parallel, shares
from algorithms.runtime.memory import require_memory

_NO_OFFER = 2**63 - 1
_ALONE = -(2**31)
"""In place of a new number, for a component that has no edge left and so drops out of play."""
_LIGHT_EDGES_A_VERTEX = 1.25
_CROWDED = 16
"""With this many edges a component, the light ones go first once more."""
_SAMPLE = 2048
_AHEAD = 16
_BATCH = 2048

Stretch = tuple[int, int]


class Work(NamedTuple):
    ends: Ints
    """A row for each edge in play: the two components that it joins."""
    keys: Ints
    """The leading bits of its weight, above its number. One comparison of keys settles all but near ties."""
    low_bits: int
    """The mask of a key's number. An offer is a key with the edge's place in this list there instead."""


def spanning_edges(graph: Graph, threads: int) -> Ints:
    n, m = graph.vertex_count, graph.edge_count
    require_memory(17 * m + 28 * n, f"a forest on {n:,} vertices and {m:,} edges")
    given = Edges(graph.sources, graph.targets, frozen(np.ascontiguousarray(graph.weights)))
    work = Work(np.empty((m, 2), np.int32), np.empty(m, np.int64), (1 << m.bit_length()) - 1)
    chosen, component = np.zeros(m, np.bool_), np.arange(n, dtype=np.int32)
    for above, up_to in pairwise(_bands(given.weight, n)):
        maps = _rounds(
            given, work, _load_band(given, work, component, above, up_to, threads), n, chosen, threads
        )
        if up_to < np.inf:
            component, n = _compose(maps)
    if m < 8 * graph.vertex_count:  # Joining the pieces would cost what the threads had saved.
        return np.flatnonzero(chosen)
    return np.concatenate(in_parallel(partial(_numbers, chosen), shares(m, threads)))


def _numbers(chosen: Flags, stretch: Stretch) -> Ints:
    numbers = np.flatnonzero(chosen[slice(*stretch)])
    numbers += stretch[0]
    return numbers


def _bands(weights: Floats, n: int) -> list[float]:
    share = _LIGHT_EDGES_A_VERTEX * n / max(len(weights), 1)
    if not 0 < share < 0.7:
        return [-np.inf, np.inf]
    return [
        -np.inf,
        float(np.quantile(weights[:: len(weights) // _SAMPLE | 1], share, method="lower")),
        np.inf,
    ]


def _load_band(
    given: Edges, work: Work, component: Ints, above: float, up_to: float, threads: int
) -> list[Stretch]:
    parts = shares(len(work.keys), threads)
    if above > -np.inf and (giant := _giant(given, component)) is not None:
        return in_parallel(partial(_load_outside, given, work, component, giant), parts)
    return in_parallel(lambda s: _load(given, work, component, above, up_to, *s), parts)


def _giant(given: Edges, component: Ints) -> Words | None:
    """If most edges lie within one component, a bit for each of its vertices. Those fit a far nearer cache."""
    if len(given.first) > 64 * _SAMPLE:  # Otherwise sampling would cost more than it could save.
        step = len(given.first) // _SAMPLE | 1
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
    chosen: Flags,
    threads: int,
    may_split: bool = True,
) -> list[Ints]:
    """Until no edge is left. Returns each round's map from its components to the next round's."""
    maps: list[Ints] = []
    while n:
        edges = sum(stop - start for start, stop in stretches)
        if may_split and edges > max(_CROWDED * n, 4 * _SAMPLE):
            # Only once, since nothing promises that the light edges will merge much.
            may_split, limit = False, _light_limit(work, stretches, 2 * n / edges)
            if limit is None:
                continue
            light = in_parallel(partial(_light_to_front, work, limit), stretches)
            hook, n = _compose(_rounds(given, work, light, n, chosen, threads, may_split=False))
            heavy = [(middle, stop) for (_, middle), (_, stop) in zip(light, stretches, strict=True)]
            stretches = in_parallel(partial(_contract, work, hook), heavy)
        else:
            stretches, hook, n = _round(given, work, stretches, n, chosen, threads)
        maps.append(hook)
    return maps


def _light_limit(work: Work, stretches: list[Stretch], share: float) -> int | None:
    """About this share of the keys are below it, and it parts no near ties. None if ties leave too few."""
    step = sum(stop - start for start, stop in stretches) // _SAMPLE | 1
    sample = np.sort(np.concatenate([work.keys[start:stop:step] for start, stop in stretches]))
    rank = int(share * len(sample)) + 2
    limit = int(sample[rank]) & ~work.low_bits
    return limit if sample[rank // 2] < limit else None


def _round(
    given: Edges, work: Work, stretches: list[Stretch], n: int, chosen: Flags, threads: int
) -> tuple[list[Stretch], Ints, int]:
    best, hook, components = np.empty(n, np.int64), np.empty(n, np.int32), shares(n, threads)
    edges = sum(stop - start for start, stop in stretches)

    def choose(own: Stretch) -> None:
        best[slice(*own)] = _NO_OFFER
        for stretch in stretches:
            _offer_edges(given, work, best, *stretch, *own)
        _take_best(work, best, hook, chosen, *own)

    in_parallel(choose, components)
    count = _number_roots(hook)
    in_parallel(lambda s: _jump(hook, *s), components)
    np.invert(hook, out=hook)
    return in_parallel(partial(_contract, work, hook), stretches, edges), hook, count


def _compose(maps: list[Ints]) -> tuple[Ints, int]:
    """Each vertex's component after all the rounds, and how many components there are."""
    final, count = np.zeros(1, np.int32), 0
    for hook in reversed(maps):
        count, final = _look_up(hook, final, count), hook
    return final, count


@kernel
def _load(
    given: Edges, work: Work, component: Ints, above: float, up_to: float, start: int, stop: int
) -> Stretch:
    kept, bits, merged = start, given.weight.view(np.int64), above > -np.inf
    for base in range(start, stop, 64):
        wanted = np.uint64(0)
        for j in range(min(64, stop - base)):
            e = np.uint64(base + j)
            a, b, weight = given.first[e], given.second[e], given.weight[e]
            if merged:
                a, b = component[np.uint32(a)], component[np.uint32(b)]
            wanted |= np.uint64((a != b) & (weight > above) & (weight <= up_to)) << np.uint64(j)
        while wanted:
            e, at = np.uint64(base + lowest_bit(wanted)), np.uint64(kept)
            a, b = given.first[e], given.second[e]
            if merged:
                a, b = component[np.uint32(a)], component[np.uint32(b)]
            _put(work, at, a, b, bits[e], e)
            wanted, kept = wanted & wanted - np.uint64(1), kept + 1
    return start, kept


@kernel
def _load_outside(given: Edges, work: Work, component: Ints, giant: Words, stretch: Stretch) -> Stretch:
    """The edges between components, which are all heavy. Most of the others are dismissed by two bits."""
    (start, stop), kept, bits = stretch, stretch[0], given.weight.view(np.int64)
    outside = np.empty(_BATCH, np.int64)
    for first in range(start, stop, len(outside)):
        count, last = 0, min(first + len(outside), stop)
        for base in range(first, last, 64):
            wanted = np.uint64(0)
            for j in range(min(64, last - base)):
                e = np.uint64(base + j)
                inside = has_bit(giant, given.first[e]) & has_bit(giant, given.second[e])
                wanted |= (inside ^ np.uint64(1)) << np.uint64(j)
            while wanted:
                e = np.uint64(base + lowest_bit(wanted))
                prefetch(bits, e)
                prefetch(component, given.first[e])
                prefetch(component, given.second[e])
                outside[np.uint64(count)], wanted, count = e, wanted & wanted - np.uint64(1), count + 1
        for k in range(count):
            e = np.uint64(outside[k])
            a, b = component[np.uint32(given.first[e])], component[np.uint32(given.second[e])]
            if a != b:
                _put(work, np.uint64(kept), a, b, bits[e], e)
                kept += 1
    return start, kept


@inline
def _put(work: Work, at: np.uint64, a: int, b: int, weight_bits: int, number: np.uint64) -> None:
    # Doubles sort as sign and magnitude do. This also makes -0.0 equal to 0.0.
    ordered = weight_bits if weight_bits >= 0 else -(weight_bits & _NO_OFFER)
    work.ends[at, 0], work.ends[at, 1], work.keys[at] = a, b, ordered & ~work.low_bits | np.int64(number)


@kernel
def _offer_edges(given: Edges, work: Work, best: Ints, start: int, stop: int, first: int, last: int) -> None:
    """Offer a stretch's edges to those of their ends that are from `first` to `last`."""
    ends = work.ends.ravel()
    fetched = np.uint64(0)
    # It fetches for one block while it serves the one before.
    for base in range(2 * start, 2 * stop + 64, 64):
        wanted, fetched = fetched, np.uint64(0)
        for j in range(min(64, 2 * stop - base)):
            fetched |= np.uint64(np.uint32(ends[np.uint64(base + j)] - first) < last - first) << np.uint64(j)
        rest = fetched
        while rest:
            prefetch(best, ends[np.uint64(base + lowest_bit(rest))])
            rest &= rest - np.uint64(1)
        while wanted:
            end = base - 64 + lowest_bit(wanted)
            c, offer = (
                np.uint32(ends[np.uint64(end)]),
                work.keys[np.uint64(end >> 1)] & ~work.low_bits | end >> 1,
            )
            held = best[c]
            best[c] = min(held, offer)
            if held | work.low_bits == offer | work.low_bits and held != _NO_OFFER:
                best[c] = offer if _wins_near_tie(given, work, offer, held) else held
            wanted &= wanted - np.uint64(1)


@inline
def _wins_near_tie(given: Edges, work: Work, offer: int, held: int) -> bool:
    ours = work.keys[offer & work.low_bits] & work.low_bits
    theirs = work.keys[held & work.low_bits] & work.low_bits
    if given.weight[ours] != given.weight[theirs]:
        return bool(given.weight[ours] < given.weight[theirs])
    return tie_rank(given, ours) < tie_rank(given, theirs)


@kernel
def _take_best(work: Work, best: Ints, hook: Ints, chosen: Flags, start: int, stop: int) -> None:
    for c in range(start, stop):
        later = best[min(c + _AHEAD, stop - 1)]
        if later != _NO_OFFER:
            prefetch(work.ends, 2 * (later & work.low_bits))
            prefetch(work.keys, later & work.low_bits)
        if best[c] == _NO_OFFER:
            hook[c] = c
        else:
            i = np.uint64(best[c] & work.low_bits)
            hook[c] = work.ends[i, 0] ^ work.ends[i, 1] ^ c
            chosen[np.uint64(work.keys[i] & work.low_bits)] = True


@kernel
def _number_roots(hook: Ints) -> int:
    """Of two components that chose each other, the first is the root. It gets the complement of its new number."""
    count = 0
    for c in range(len(hook)):
        other = hook[c]
        prefetch(hook, hook[min(c + 2 * _AHEAD, len(hook) - 1)])
        is_root = (hook[np.uint32(other)] == c) & (c < other)
        hook[c] = _ALONE if other == c else ~count if is_root else other
        count += is_root
    return count


@kernel
def _jump(hook: Ints, start: int, stop: int) -> None:
    """Pointer jumping, until each holds its root's number. Whatever another thread writes is as good."""
    waiting = True
    while waiting:
        waiting = False
        for base in range(start, stop, 64):
            wanted = np.uint64(0)
            for j in range(min(64, stop - base)):
                wanted |= np.uint64(hook[np.uint64(base + j)] >= 0) << np.uint64(j)
            while wanted:
                c = np.uint64(base + lowest_bit(wanted))
                hook[c] = hook[np.uint32(hook[c])]
                wanted, waiting = wanted & wanted - np.uint64(1), True


@kernel
def _light_to_front(work: Work, limit: int, stretch: Stretch) -> Stretch:
    """Returns the part of the stretch that now holds the keys below the limit."""
    (start, stop), at = stretch, stretch[0]
    for i in range(start, stop):
        if work.keys[np.uint64(i)] < limit:
            work.keys[at], work.keys[i] = work.keys[i], work.keys[at]
            for side in range(2):
                work.ends[at, side], work.ends[i, side] = work.ends[i, side], work.ends[at, side]
            at += 1
    return start, at


@kernel
def _contract(work: Work, renamed: Ints, stretch: Stretch) -> Stretch:
    (start, stop), kept = stretch, stretch[0]
    for base in range(start, stop, 64):
        wanted = np.uint64(0)
        for j in range(min(64, stop - base)):
            i = np.uint64(base + j)
            a, b = renamed[np.uint32(work.ends[i, 0])], renamed[np.uint32(work.ends[i, 1])]
            work.ends[i, 0], work.ends[i, 1] = a, b
            wanted |= np.uint64(a != b) << np.uint64(j)
        while wanted:
            i, at = np.uint64(base + lowest_bit(wanted)), np.uint64(kept)
            work.ends[at, 0], work.ends[at, 1], work.keys[at] = work.ends[i, 0], work.ends[i, 1], work.keys[i]
            wanted, kept = wanted & wanted - np.uint64(1), kept + 1
    return start, kept


@kernel
def _look_up(hook: Ints, final: Ints, count: int) -> int:
    """A component that had no edge left is final as it is, and takes the next number."""
    for c in range(len(hook)):
        alone = hook[c] == ~_ALONE
        hook[c] = alone * count + (not alone) * final[np.uint32(hook[c] * (not alone))]
        count += alone
    return count
