"""One thread's Bron–Kerbosch search, with bitsets local to each root.

In degeneracy order a root has at most d later neighbours, so P is a bitset of d bits over those.
X has two parts: a bitset of the candidates already tried, and a list of the root's earlier neighbours,
of which there may be many. Threads take roots from a shared counter.

The search keeps its own stack and can pause after any call. That lets a listing stream through a
fixed buffer, and lets Ctrl+C through.
"""

import numpy as np

from algorithms.cliques.cpu_order import Ordered
from algorithms.cliques.cpu_root import open_root
from algorithms.cliques.cpu_state import (
    BRANCHES,
    CALLS,
    DEPTH,
    FINISHED,
    LAST_ROOT,
    PIVOTING,
    ROOT,
    WIDTH,
    P,
    Search,
    X,
    at,
)
from algorithms.graph.arrays import Flags, Ints
from algorithms.runtime.cpu import inline
from algorithms.runtime.cpu.atomics import exchange, fetch_add, observe
from algorithms.runtime.cpu.bitmaps import bit
from algorithms.runtime.cpu.intrinsics import lowest_bit, popcount
from algorithms.runtime.cpu.parallel import Part, parallel

_WORK_A_CALL, _WORK_A_TURN = 1 << 24, 1 << 15
SHARED_LENGTH, _PAUSED = 32, 16
"""What the threads share: the next root, and in another cache line whether one of them has paused."""
BUFFER = 1 << 18
_ROOTS_A_CLAIM = 64
_ONE = np.uint64(1)


@parallel
def resume(thread: Part, graph: Ordered, every: Search, shared: Ints, searched: Flags, out: Ints) -> int:
    """Search on for a while, writing cliques to `out` unless it is empty. Returns the entries written.

    When one thread pauses they all do, so that none is left idle. The caller must then call `unpause`.
    A root that is not among the `searched` must have no triangle, and its cliques are only counted.
    """
    i = thread.number
    s = Search(
        every.local[i], every.sieve[i], every.rows[i], every.sets[i], every.earlier[i],
        every.earlier_count[i], every.R[i], every.cursor[i], every.sizes[i],
    )  # fmt: skip
    used = 0
    for _ in range(_WORK_A_CALL // _WORK_A_TURN):
        used = _take_turn(graph, s, shared, searched, out, used)
        if s.cursor[FINISHED] or used >= BUFFER or observe(shared, _PAUSED):
            return used
    exchange(shared, _PAUSED, 1)
    return used


def unpause(shared: Ints) -> None:
    shared[_PAUSED] = 0


@inline
def _take_turn(graph: Ordered, s: Search, claimed: Ints, searched: Flags, out: Ints, used: int) -> int:
    work = 0
    while work < _WORK_A_TURN and used < BUFFER:
        if s.cursor[DEPTH] < 0:
            root = _next_root(graph, s, claimed)
            if root < 0:
                s.cursor[FINISHED] = 1
                break
            s.sizes[CALLS] += 1
            work += _first_call(graph, s, root, searched[root], len(out) > 0)
            if graph.bounds[2 * root] == graph.bounds[2 * root + 2]:
                used = _report(graph, s, 1, out, used)
        elif s.cursor[WIDTH] == 1:
            # Spelling out the commonest width lets the compiler drop every loop over words.
            used, work = _expand(graph, s, 1, out, used, work)
        else:
            used, work = _expand(graph, s, s.cursor[WIDTH], out, used, work)
    return used


@inline
def _next_root(graph: Ordered, s: Search, claimed: Ints) -> int:
    n = graph.roots
    s.cursor[ROOT] += 1
    if s.cursor[ROOT] >= s.cursor[LAST_ROOT]:
        claim = 1 + min(_ROOTS_A_CLAIM, n // 16384)
        s.cursor[ROOT] = fetch_add(claimed, 0, claim)
        s.cursor[LAST_ROOT] = s.cursor[ROOT] + claim
    return s.cursor[ROOT] if s.cursor[ROOT] < n else -1


@inline
def _first_call(graph: Ordered, s: Search, root: int, searched: bool, listing: bool) -> int:
    """Make a root's first call, and return the work done."""
    later = graph.bounds[2 * root + 2] - graph.bounds[2 * root + 1]
    if later == 0:
        return 1
    work, has_triangle = open_root(graph, s, root, later) if searched else (1, False)
    if has_triangle or listing:
        _choose_branches(s, 0, s.cursor[WIDTH], later)
        s.cursor[DEPTH] = 0
    else:  # As is usual in a sparse graph, each edge into P is one call and one clique.
        s.sizes[CALLS] += later
        s.sizes[2] += later
    return work


@inline
def _expand(graph: Ordered, s: Search, width: int, out: Ints, used: int, work: int) -> tuple[int, int]:
    depth = s.cursor[DEPTH]
    while depth >= 0 and work < _WORK_A_TURN and used < BUFFER:
        here, deeper = depth * 3 * width, (depth + 1) * 3 * width
        v = -1
        for w in range(width):
            branches = s.sets[at(here + BRANCHES * width + w)]
            if branches:
                v = 64 * w + lowest_bit(branches)
                s.sets[at(here + BRANCHES * width + w)] = branches & branches - _ONE
                break
        if v < 0:
            depth -= 1
            continue

        s.R[at(depth)] = v
        s.sizes[CALLS] += 1
        candidates = excluded = 0
        for w in range(width):
            neighbours = s.rows[at(v * width + w)]
            p, x = (
                s.sets[at(here + P * width + w)] & neighbours,
                s.sets[at(here + X * width + w)] & neighbours,
            )
            s.sets[at(deeper + P * width + w)], s.sets[at(deeper + X * width + w)] = p, x
            candidates += popcount(p)
            excluded += x != 0
        word = 0 if width == 1 else v >> 6
        s.sets[at(here + P * width + word)] ^= bit(v)
        s.sets[at(here + X * width + word)] |= bit(v)
        if excluded and not candidates:
            continue

        # Move v's neighbours to the front. Always swapping avoids a branch that cannot be predicted.
        earlier = 0
        for k in range(s.earlier_count[at(depth)]):
            row = s.earlier[at(k)]
            s.earlier[at(k)] = s.earlier[at(earlier)]
            s.earlier[at(earlier)] = row
            earlier += s.rows[at(row + word)] & bit(v) != 0
        work += (1 + candidates + s.earlier_count[at(depth)]) * width

        if candidates:
            depth += 1
            s.earlier_count[at(depth)] = earlier
            _choose_branches(s, depth, width, candidates)
        elif not earlier:
            used = _report(graph, s, depth + 2, out, used)
    s.cursor[DEPTH] = depth
    return used, work


@inline
def _choose_branches(s: Search, depth: int, width: int, candidates: int) -> None:
    """Choose the candidates to branch on. Tomita's rule skips those linked to the vertex that covers most of P."""
    here = depth * 3 * width
    if not s.cursor[PIVOTING]:
        for w in range(width):
            s.sets[at(here + BRANCHES * width + w)] = s.sets[at(here + P * width + w)]
        return
    # The cover goes above the row in one number, so that `max` keeps both without a branch.
    best = 0
    for k in range(s.earlier_count[at(depth)]):
        row = s.earlier[at(k)]
        best = max(best, _cover(s, here, row, width) + 1 << 40 | row)
    if best >> 40 <= candidates:
        for w in range(width):
            members = s.sets[at(here + P * width + w)] | s.sets[at(here + X * width + w)]
            while members:
                row = (64 * w + lowest_bit(members)) * width
                members &= members - _ONE
                best = max(best, _cover(s, here, row, width) + 1 << 40 | row)
    pivot = best & (1 << 40) - 1
    for w in range(width):
        s.sets[at(here + BRANCHES * width + w)] = s.sets[at(here + P * width + w)] & ~s.rows[at(pivot + w)]


@inline
def _cover(s: Search, here: int, row: int, width: int) -> int:
    total = 0
    for w in range(width):
        total += popcount(s.sets[at(here + P * width + w)] & s.rows[at(row + w)])
    return total


@inline
def _report(graph: Ordered, s: Search, size: int, out: Ints, used: int) -> int:
    s.sizes[at(size)] += 1
    if len(out) == 0:
        return used
    root = s.cursor[ROOT]
    out[used] = graph.original[root]
    for i in range(1, size):
        vertex, j = graph.original[graph.neighbours[graph.bounds[2 * root + 1] + s.R[i - 1]]], used + i
        while j > used and out[j - 1] > vertex:
            out[j] = out[j - 1]
            j -= 1
        out[j] = vertex
    out[used + size] = -1
    return used + size + 1
