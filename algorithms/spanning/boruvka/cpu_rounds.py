"""The kernels of Borůvka's rounds. Those that shorten a stretch of the work list return where it now stops.

Edges are filtered 64 at a time, through a mask. A branch on each would be mispredicted, and a store at an address
that depends on the test would hold up the loads behind it on machines that disable speculative store bypass.
"""

from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Floats, Ints, Words
from algorithms.runtime.cpu import inline
from algorithms.runtime.cpu.atomics import compare_and_swap
from algorithms.runtime.cpu.bitmaps import bit, has_bit
from algorithms.runtime.cpu.edges import Edges, tie_rank
from algorithms.runtime.cpu.intrinsics import lowest_bit, prefetch
from algorithms.runtime.cpu.parallel import Part, parallel
from algorithms.runtime.cpu.selection import select

NO_OFFER = 2**63 - 1
"""The mark for no offer. Its leading bits are those of no finite weight, so it never looks like a near tie."""
_ROOT, _ALONE = -1, -2
"""Marks in place of a hook, until numbering. A component is alone if it has no edge left, and drops out of play."""
_TAKEN = np.int32(-(2**31))
"""Marks an edge that a component has chosen. `contract` then meets those in order, and not all over memory."""
_UNMARKED = 2**31 - 1
_AHEAD = 32
_BATCH = 2048
_JUMPS_A_CALL = 8
_CACHED = 1 << 18
"""How many components fit in the processor's cache."""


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


@parallel
def collect_bits(part: Part, weights: Floats) -> int:
    """Returns every bit that any of the weights sets."""
    bits, used = weights.view(np.int64), 0
    for e in range(np.uint64(part.start), np.uint64(part.stop)):
        used |= bits[e]
    return used


@parallel
def weigh_by_ends(part: Part, first: Ints, second: Ints, weights: Floats) -> None:
    """Fill in weights in the order of `tie_rank`. Rounding can make two of them equal, but never swaps them."""
    for e in range(np.uint64(part.start), np.uint64(part.stop)):
        weights[e] = np.int64(min(first[e], second[e])) << 31 | max(first[e], second[e])


@parallel
def load(part: Part, given: Edges, work: Work, component: Ints, above: float, up_to: float) -> int:
    _, start, stop = part
    kept, bits, merged = start, given.weight.view(np.int64), above > -np.inf
    for base in range(start, stop, 64):
        wanted = np.uint64(0)
        for j in range(min(64, stop - base)):
            e = np.uint64(base + j)
            a, b, weight = given.first[e], given.second[e], given.weight[e]
            if merged:
                later = np.uint64(min(base + j + _AHEAD, stop - 1))
                prefetch(component, given.first[later])
                prefetch(component, given.second[later])
                a, b = component[np.uint32(a)], component[np.uint32(b)]
            wanted |= np.uint64((a != b) & (weight > above) & (weight <= up_to)) << np.uint64(j)
        while wanted:
            e, at = np.uint64(base + lowest_bit(wanted)), np.uint64(kept)
            a, b = given.first[e], given.second[e]
            if merged:
                a, b = component[np.uint32(a)], component[np.uint32(b)]
            _put(given, work, at, a, b, bits[e], e)
            wanted, kept = wanted & wanted - np.uint64(1), kept + 1
    return kept


@parallel
def mark_members(part: Part, component: Ints, wanted: int, members: Words) -> None:
    for w in range(part.start, part.stop):
        bits = np.uint64(0)
        for j in range(min(64, len(component) - 64 * w)):
            bits |= np.uint64(component[np.uint64(64 * w + j)] == wanted) << np.uint64(j)
        members[w] = bits


@parallel
def load_outside(part: Part, given: Edges, work: Work, component: Ints, giant: Words) -> int:
    """Load the edges between components, which are all heavy. Two bits of `giant` dismiss most of the others."""
    start, stop, kept, bits = part.start, part.stop, part.start, given.weight.view(np.int64)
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
    return kept


@inline
def _put(
    given: Edges, work: Work, at: np.uint64, a: int, b: int, weight_bits: int, number: np.uint64
) -> None:
    # Doubles sort as sign and magnitude do. This also makes -0.0 equal to 0.0.
    ordered = weight_bits if weight_bits >= 0 else -(weight_bits & NO_OFFER)
    ordered += work.tie_step * min(given.first[number], given.second[number])
    work.ends[at, 0], work.ends[at, 1], work.keys[at] = a, b, ordered & ~work.low_bits | np.int64(number)


@parallel
def withdraw_offers(part: Part, best: Ints) -> None:
    best[part.start : part.stop] = NO_OFFER


@parallel
def offer_to_own(own: Part, given: Edges, work: Work, best: Ints, stretches: Ints) -> None:
    """Offers every edge to those of its ends that are in this part. Nothing is atomic, but each part reads all."""
    ends, owned = work.ends.ravel(), own.stop - own.start
    best[own.start : own.stop] = NO_OFFER
    for stretch in range(len(stretches)):
        start, stop, fetched = 2 * stretches[stretch, 0], 2 * stretches[stretch, 1], np.uint64(0)
        # It fetches for one block while it serves the one before.
        for base in range(start, stop + 64, 64):
            wanted, fetched = fetched, np.uint64(0)
            for j in range(min(64, stop - base)):
                fetched |= np.uint64(np.uint32(ends[np.uint64(base + j)] - own.start) < owned) << np.uint64(j)
            rest = fetched
            while rest:
                prefetch(best, ends[np.uint64(base + lowest_bit(rest))])
                rest &= rest - np.uint64(1)
            while wanted:
                end, wanted = base - 64 + lowest_bit(wanted), wanted & wanted - np.uint64(1)
                c = np.uint32(ends[np.uint64(end)])
                best[c] = _better(given, work, _offer_at(work, end >> 1), best[c])


@parallel
def offer_together(part: Part, given: Edges, work: Work, best: Ints) -> None:
    """Offers a stretch's edges to both their ends. Only the offers that win pay for an atomic operation."""
    ends = work.ends.ravel()
    for base in range(2 * part.start, 2 * part.stop, 64):
        hopeful = np.uint64(0)
        for j in range(min(64, 2 * part.stop - base)):
            prefetch(best, ends[np.uint64(min(base + j + 64, 2 * part.stop - 1))])
            leading = work.keys[np.uint64(base + j >> 1)] & ~work.low_bits
            hopeful |= np.uint64(leading <= best[np.uint32(ends[np.uint64(base + j)])]) << np.uint64(j)
        while hopeful:
            end, hopeful = base + lowest_bit(hopeful), hopeful & hopeful - np.uint64(1)
            c, offer = np.uint32(ends[np.uint64(end)]), _offer_at(work, end >> 1)
            held = best[c]
            while True:
                better = _better(given, work, offer, held)
                seen = held if better == held else compare_and_swap(best, c, held, better)
                if seen == held:
                    break
                held = seen


@inline
def _offer_at(work: Work, place: int) -> int:
    return int(work.keys[np.uint64(place)] & ~work.low_bits | place)


@inline
def _better(given: Edges, work: Work, offer: int, held: int) -> int:
    if np.uint64(held ^ offer) > np.uint64(work.low_bits):
        return int(select(offer < held, offer, held))
    ours = work.keys[offer & work.low_bits] & work.low_bits
    theirs = work.keys[held & work.low_bits] & work.low_bits
    if given.weight[ours] != given.weight[theirs]:
        return offer if given.weight[ours] < given.weight[theirs] else held
    return offer if tie_rank(given, ours) < tie_rank(given, theirs) else held


@parallel
def take_best(part: Part, work: Work, best: Ints, hook: Ints) -> int:
    """Hooks each component to the other end of its best edge. Of two that chose each other, the first is a root.

    Returns how many are roots, above how many are alone.
    """
    roots = alone = 0
    for base in range(part.start, part.stop, _BATCH):
        stop = min(base + _BATCH, part.stop)
        for c in range(base, stop):
            later = best[np.uint64(min(c + _AHEAD, part.stop - 1))]
            if later != NO_OFFER:
                prefetch(work.ends, 2 * (later & work.low_bits))
            hook[np.uint64(c)] = c
            if best[np.uint64(c)] != NO_OFFER:
                i = np.uint64(best[np.uint64(c)] & work.low_bits)
                hook[np.uint64(c)] = (work.ends[i, 0] ^ work.ends[i, 1] ^ c) & _UNMARKED
                work.ends[i, 0] |= _TAKEN
        for c in range(base, stop):
            prefetch(best, hook[np.uint64(min(c + 2 * _AHEAD, stop - 1))])
            other = hook[np.uint64(c)]
            is_root = (best[np.uint32(other)] == best[np.uint64(c)]) & (c < other)
            hook[np.uint64(c)] = select(other == c, _ALONE, select(is_root, _ROOT, np.int64(other)))
            roots, alone = roots + is_root, alone + (other == c)
    return roots << 32 | alone


@parallel
def number_roots(part: Part, hook: Ints, first_roots: Ints, first_alone: Ints) -> None:
    """Give each root the complement of its new number. Those that are alone come after all the others."""
    root, alone = first_roots[part.number], first_roots[-1] + first_alone[part.number]
    for c in range(np.uint64(part.start), np.uint64(part.stop)):
        held = np.int64(hook[c])
        hook[c] = select(held == _ROOT, ~root, select(held == _ALONE, ~alone, held))
        root, alone = root + (held == _ROOT), alone + (held == _ALONE)


@parallel
def jump(part: Part, hook: Ints) -> int:
    """Jump pointers until each component holds its root's number. Whatever another thread writes is as good.

    Returns 1 if it gave up, since a long chain shortens quickly only if all its parts jump by turns.
    """
    for _ in range(_JUMPS_A_CALL):
        waiting = False
        for base in range(part.start, part.stop, 64):
            wanted = np.uint64(0)
            for j in range(min(64, part.stop - base)):
                wanted |= np.uint64(hook[np.uint64(base + j)] >= 0) << np.uint64(j)
            while wanted:
                c = np.uint64(base + lowest_bit(wanted))
                hook[c] = hook[np.uint32(hook[c])]
                wanted, waiting = wanted & wanted - np.uint64(1), True
        if not waiting:
            return 0
    return 1


@parallel
def light_to_front(part: Part, work: Work, limit: int) -> int:
    """Move the edges whose keys are below the limit to the front of a part, and return where they stop."""
    at = part.start
    for i in range(part.start, part.stop):
        if work.keys[np.uint64(i)] < limit:
            work.keys[at], work.keys[i] = work.keys[i], work.keys[at]
            for side in range(2):
                work.ends[at, side], work.ends[i, side] = work.ends[i, side], work.ends[at, side]
            at += 1
    return at


@parallel
def contract(part: Part, work: Work, renamed: Ints, complemented: bool) -> int:
    """Renames the ends, and drops the edges within a component. Those that were taken go into the forest."""
    start, stop, kept, flip = part.start, part.stop, part.start, -np.int32(complemented)
    for base in range(start, stop, 64):
        wanted = taken = np.uint64(0)
        for j in range(min(64, stop - base)):
            i = np.uint64(base + j)
            if len(renamed) > _CACHED:
                later = np.uint64(min(base + j + _AHEAD, stop - 1))
                prefetch(renamed, work.ends[later, 0] & _UNMARKED)
                prefetch(renamed, work.ends[later, 1])
            taken |= np.uint64(work.ends[i, 0] < 0) << np.uint64(j)
            a, b = renamed[np.uint32(work.ends[i, 0] & _UNMARKED)], renamed[np.uint32(work.ends[i, 1])]
            work.ends[i, 0], work.ends[i, 1] = a ^ flip, b ^ flip
            wanted |= np.uint64(a != b) << np.uint64(j)
        while taken:
            number = work.keys[np.uint64(base + lowest_bit(taken))] & work.low_bits
            work.chosen[np.uint64(number >> 6)] |= bit(number)
            taken &= taken - np.uint64(1)
        while wanted:
            i, at = np.uint64(base + lowest_bit(wanted)), np.uint64(kept)
            work.ends[at, 0], work.ends[at, 1], work.keys[at] = work.ends[i, 0], work.ends[i, 1], work.keys[i]
            wanted, kept = wanted & wanted - np.uint64(1), kept + 1
    return kept


@parallel
def look_up(part: Part, hook: Ints, final: Ints, count: int, complemented: bool) -> None:
    """Renumber `hook` by `final`, which gives one of `count` numbers to each that stayed in play. Others follow."""
    for c in range(np.uint64(part.start), np.uint64(part.stop)):
        new = int(hook[c]) ^ -int(complemented)
        later = np.int64(final[np.uint64(min(new, len(final) - 1))]) if len(final) else 0
        hook[c] = select(new < len(final), later, count + new - len(final))
