"""The kernels of Borůvka's rounds, which `cpu` spreads over threads.

Edges are filtered 64 at a time, through a mask. A branch on each would be mispredicted, and a store at an address
that depends on the test would hold up the loads behind it on machines that disable speculative store bypass.
"""

from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Floats, Ints, Words
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.bitmaps import bit, has_bit
from algorithms.runtime.cpu.edges import Edges, tie_rank
from algorithms.runtime.cpu.intrinsics import lowest_bit, prefetch

NO_OFFER = 2**63 - 1
"""Its leading bits are those of no finite weight, so it never looks like a near tie."""
_ALONE = -(2**31)
"""In place of a new number, for a component that has no edge left and so drops out of play."""
_TAKEN = np.int32(-(2**31))
"""Marks an edge that a component has chosen. `contract` then meets those in order, and not all over memory."""
_UNMARKED = 2**31 - 1
_AHEAD = 32
_BATCH = 2048
Stretch = tuple[int, int]


class Work(NamedTuple):
    ends: Ints
    """A row for each edge in play: the two components that it joins. The first may carry the mark `_TAKEN`."""
    keys: Ints
    """The leading bits of its weight, above its number. One comparison of keys settles all but near ties."""
    low_bits: int
    """The mask of a key's number. An offer is a key with the edge's place in this list there instead."""
    tie_step: int
    """A key's weight is raised by this for each vertex before the edge's smaller end, which settles most ties."""
    chosen: Words
    """A bit for each edge of the graph, set once it is in the forest."""


@kernel
def weigh_by_ends(first: Ints, second: Ints, weights: Floats, stretch: Stretch) -> None:
    """Weights in the order of `tie_rank`. Rounding can make two of them equal, but never swaps them."""
    for e in range(np.uint64(stretch[0]), np.uint64(stretch[1])):
        weights[e] = np.int64(min(first[e], second[e])) << 31 | max(first[e], second[e])


@kernel
def load(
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
            _put(given, work, at, a, b, bits[e], e)
            wanted, kept = wanted & wanted - np.uint64(1), kept + 1
    return start, kept


@kernel
def load_outside(given: Edges, work: Work, component: Ints, giant: Words, stretch: Stretch) -> Stretch:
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
                _put(given, work, np.uint64(kept), a, b, bits[e], e)
                kept += 1
    return start, kept


@inline
def _put(
    given: Edges, work: Work, at: np.uint64, a: int, b: int, weight_bits: int, number: np.uint64
) -> None:
    # Doubles sort as sign and magnitude do. This also makes -0.0 equal to 0.0.
    ordered = weight_bits if weight_bits >= 0 else -(weight_bits & NO_OFFER)
    ordered += work.tie_step * min(given.first[number], given.second[number])
    work.ends[at, 0], work.ends[at, 1], work.keys[at] = a, b, ordered & ~work.low_bits | np.int64(number)


@kernel
def offer_edges(given: Edges, work: Work, best: Ints, start: int, stop: int, first: int, last: int) -> None:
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
            if np.uint64(held ^ offer) <= np.uint64(work.low_bits):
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
def take_best(work: Work, best: Ints, hook: Ints, start: int, stop: int) -> None:
    for c in range(start, stop):
        later = best[min(c + _AHEAD, stop - 1)]
        if later != NO_OFFER:
            prefetch(work.ends, 2 * (later & work.low_bits))
        if best[c] == NO_OFFER:
            hook[c] = c
        else:
            i = np.uint64(best[c] & work.low_bits)
            hook[c] = (work.ends[i, 0] ^ work.ends[i, 1] ^ c) & _UNMARKED
            work.ends[i, 0] |= _TAKEN


@kernel
def number_roots(hook: Ints) -> int:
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
def jump(hook: Ints, start: int, stop: int) -> None:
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
def light_to_front(work: Work, limit: int, stretch: Stretch) -> Stretch:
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
def contract(work: Work, renamed: Ints, stretch: Stretch) -> Stretch:
    """Renames the ends, and drops the edges within a component. Those that were taken go into the forest."""
    (start, stop), kept = stretch, stretch[0]
    for base in range(start, stop, 64):
        wanted = taken = np.uint64(0)
        for j in range(min(64, stop - base)):
            i = np.uint64(base + j)
            taken |= np.uint64(work.ends[i, 0] < 0) << np.uint64(j)
            a, b = renamed[np.uint32(work.ends[i, 0] & _UNMARKED)], renamed[np.uint32(work.ends[i, 1])]
            work.ends[i, 0], work.ends[i, 1] = a, b
            wanted |= np.uint64(a != b) << np.uint64(j)
        while taken:
            number = work.keys[np.uint64(base + lowest_bit(taken))] & work.low_bits
            work.chosen[np.uint64(number >> 6)] |= bit(number)
            taken &= taken - np.uint64(1)
        while wanted:
            i, at = np.uint64(base + lowest_bit(wanted)), np.uint64(kept)
            work.ends[at, 0], work.ends[at, 1], work.keys[at] = work.ends[i, 0], work.ends[i, 1], work.keys[i]
            wanted, kept = wanted & wanted - np.uint64(1), kept + 1
    return start, kept


@kernel
def look_up(hook: Ints, final: Ints, count: int) -> int:
    """A component that had no edge left is final as it is, and takes the next number."""
    for c in range(len(hook)):
        alone = hook[c] == ~_ALONE
        hook[c] = alone * count + (not alone) * final[np.uint32(hook[c] * (not alone))]
        count += alone
    return count
