"""One thread's Bron–Kerbosch search, with bitsets local to each root.

In degeneracy order a root has at most d later neighbours, so P is a bitset of d bits over those.
X has two parts: a bitset of the candidates already tried, and a list of the root's earlier neighbours,
of which there may be many. Threads take roots from a shared counter.

The search keeps its own stack and can pause after any call. That lets a listing stream through a
fixed buffer, and lets Ctrl+C through.
"""

from typing import NamedTuple

import numpy as np

from algorithms.cliques.cpu_order import Ordered
from algorithms.graph.arrays import Flags, Ints, Words
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.intrinsics import fetch_add, lowest_bit, popcount, prefetch
from algorithms.runtime.memory import require_memory

_WORK_A_CALL = 1 << 24
BUFFER = 1 << 18
_ROOTS_A_CLAIM = 64
_AHEAD = 12
_SIEVE = 1 << 13
_ONE = np.uint64(1)
P, X, BRANCHES = range(3)
DEPTH, ROOT, LAST_ROOT, WIDTH, FINISHED, PIVOTING = range(6)
CALLS = 0


class Search(NamedTuple):
    """One thread's state. Local numbers count the root's later neighbours first, then its earlier ones."""

    local: Ints
    """By vertex, its local number if it is a later neighbour of the root, or -1."""
    sieve: Flags
    """Whether any later neighbour has these low bits. It stays in the cache, and spares most looks at `local`."""
    rows: Words
    """By local number, the bitset of its neighbours among the root's later neighbours."""
    sets: Words
    """By depth, the bitsets P, X and BRANCHES."""
    earlier: Ints
    """Where in `rows` the earlier neighbours are. At each depth, those still in X are a prefix."""
    earlier_count: Ints
    R: Ints
    cursor: Ints
    sizes: Ints


def new_search(graph: Ordered, variant: str) -> Search:
    depths, words = graph.most_depths, graph.most_later // 64 + 1
    degree = int(np.diff(graph.start).max(initial=0))
    require_memory(
        8 * words * (degree + 3 * depths), f"the {variant} search around a vertex of degree {degree:,}"
    )

    def private(length: int, dtype: type) -> np.ndarray:
        # Spare room at the end keeps two threads' small arrays out of one cache line.
        return np.zeros(length + 32, dtype)[:length]

    search = Search(
        local=np.full(len(graph.original), -1, np.int32),
        sieve=private(_SIEVE, bool),
        rows=private((degree + 1) * words, np.uint64),
        sets=private(depths * 3 * words, np.uint64),
        earlier=private(degree, np.int64),
        earlier_count=private(depths, np.int64),
        R=private(depths, np.int64),
        cursor=private(6, np.int64),
        sizes=private(depths + 1, np.int64),
    )
    search.cursor[DEPTH], search.cursor[PIVOTING] = -1, variant != "plain"
    return search


@kernel
def resume(graph: Ordered, s: Search, claimed: Ints, out: Ints) -> int:
    """Search on for a while, writing cliques to `out` unless it is empty. Returns the entries written."""
    used = work = 0
    while work < _WORK_A_CALL and used < BUFFER:
        if s.cursor[DEPTH] < 0:
            root = _next_root(graph, s, claimed)
            if root < 0:
                s.cursor[FINISHED] = 1
                break
            s.sizes[CALLS] += 1
            work += _open_root(graph, s, root)
            if graph.start[root] == graph.start[root + 1]:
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
def _open_root(graph: Ordered, s: Search, root: int) -> int:
    """Build the root's local graph and its first call. Returns the work done."""
    split = graph.split[root]
    later = graph.start[root + 1] - split
    if later == 0:
        return 1
    width = (later + 63) // 64
    for i in range(later):
        u = graph.neighbours[_at(split + i)]
        s.local[_at(u)], s.sieve[_at(u & _SIEVE - 1)] = i, True
    for w in range(later * width):
        s.rows[w] = 0
    for w in range(3 * width):
        s.sets[w] = 0

    # Any edge into P is among the later neighbours of its earlier end, and those lists are short even for a hub.
    work = _add_earlier(graph, s, root, later, width)
    for i in range(later):
        first, stop = _later_list(graph, split + i)
        s.sets[_at(P * width + (i >> 6))] |= bit(i)
        work += stop - first
        for k in range(first, stop):
            j = _local_number(s, graph.neighbours[_at(k)])
            if j >= 0:
                s.rows[_at(i * width + (j >> 6))] |= bit(j)
                s.rows[_at(j * width + (i >> 6))] |= bit(i)

    for i in range(later):
        u = graph.neighbours[_at(split + i)]
        s.local[_at(u)], s.sieve[_at(u & _SIEVE - 1)] = -1, False
    _choose_branches(s, 0, width, later)
    s.cursor[DEPTH], s.cursor[WIDTH] = 0, width
    return work + 1


@inline
def _add_earlier(graph: Ordered, s: Search, root: int, later: int, width: int) -> int:
    """Build the rows of the root's earlier neighbours. Returns the work done."""
    work = earlier = 0
    for position in range(graph.start[root], graph.split[root]):
        first, stop = _later_list(graph, position)
        row, links = (later + earlier) * width, 0
        for w in range(width):
            s.rows[_at(row + w)] = 0
        work += stop - first
        for k in range(first, stop):
            j = _local_number(s, graph.neighbours[_at(k)])
            if j >= 0:
                s.rows[_at(row + (j >> 6))] |= bit(j)
                links += 1
        if links:  # One with no neighbour in P would leave X at the first branch.
            s.earlier[earlier] = row
            earlier += 1
    s.earlier_count[0] = earlier
    return work


@inline
def _later_list(graph: Ordered, position: int) -> tuple[int, int]:
    """Where the later neighbours of `neighbours[position]` are.

    Positions are asked for in order, root after root, so this starts two fetches in a chain for those to come:
    the ends of a list well ahead, and then the list itself.
    """
    last = len(graph.neighbours) - 1
    far = graph.neighbours[_at(min(position + 2 * _AHEAD, last))]
    near = graph.neighbours[_at(min(position + _AHEAD, last))]
    prefetch(graph.split, far)
    prefetch(graph.start, far + 1)
    prefetch(graph.neighbours, graph.split[_at(near)])
    prefetch(graph.neighbours, graph.start[_at(near + 1)] - 1)
    u = graph.neighbours[_at(position)]
    return graph.split[_at(u)], graph.start[_at(u + 1)]


@inline
def _local_number(s: Search, v: int) -> int:
    return s.local[_at(v)] if s.sieve[_at(v & _SIEVE - 1)] else -1


@inline
def _expand(graph: Ordered, s: Search, width: int, out: Ints, used: int, work: int) -> tuple[int, int]:
    depth = s.cursor[DEPTH]
    while depth >= 0 and work < _WORK_A_CALL and used < BUFFER:
        here, deeper = depth * 3 * width, (depth + 1) * 3 * width
        v = -1
        for w in range(width):
            branches = s.sets[_at(here + BRANCHES * width + w)]
            if branches:
                v = 64 * w + lowest_bit(branches)
                s.sets[_at(here + BRANCHES * width + w)] = branches & branches - _ONE
                break
        if v < 0:
            depth -= 1
            continue

        s.R[_at(depth)] = v
        s.sizes[CALLS] += 1
        candidates = excluded = 0
        for w in range(width):
            neighbours = s.rows[_at(v * width + w)]
            p, x = (
                s.sets[_at(here + P * width + w)] & neighbours,
                s.sets[_at(here + X * width + w)] & neighbours,
            )
            s.sets[_at(deeper + P * width + w)], s.sets[_at(deeper + X * width + w)] = p, x
            candidates += popcount(p)
            excluded += x != 0
        word = 0 if width == 1 else v >> 6
        s.sets[_at(here + P * width + word)] ^= bit(v)
        s.sets[_at(here + X * width + word)] |= bit(v)
        if excluded and not candidates:
            continue

        # Move v's neighbours to the front. Always swapping avoids a branch that cannot be predicted.
        earlier = 0
        for k in range(s.earlier_count[_at(depth)]):
            row = s.earlier[_at(k)]
            s.earlier[_at(k)] = s.earlier[_at(earlier)]
            s.earlier[_at(earlier)] = row
            earlier += s.rows[_at(row + word)] & bit(v) != 0
        work += (1 + candidates + s.earlier_count[_at(depth)]) * width

        if candidates:
            depth += 1
            s.earlier_count[_at(depth)] = earlier
            _choose_branches(s, depth, width, candidates)
        elif not earlier:
            used = _report(graph, s, depth + 2, out, used)
    s.cursor[DEPTH] = depth
    return used, work


@inline
def _choose_branches(s: Search, depth: int, width: int, candidates: int) -> None:
    """Tomita's rule: branch only on the candidates not linked to the vertex that covers most of P."""
    here = depth * 3 * width
    if not s.cursor[PIVOTING]:
        for w in range(width):
            s.sets[_at(here + BRANCHES * width + w)] = s.sets[_at(here + P * width + w)]
        return
    # The cover goes above the row in one number, so that `max` keeps both without a branch.
    best = 0
    for k in range(s.earlier_count[_at(depth)]):
        row = s.earlier[_at(k)]
        best = max(best, _cover(s, here, row, width) + 1 << 40 | row)
    if best >> 40 <= candidates:
        for w in range(width):
            members = s.sets[_at(here + P * width + w)] | s.sets[_at(here + X * width + w)]
            while members:
                row = (64 * w + lowest_bit(members)) * width
                members &= members - _ONE
                best = max(best, _cover(s, here, row, width) + 1 << 40 | row)
    pivot = best & (1 << 40) - 1
    for w in range(width):
        s.sets[_at(here + BRANCHES * width + w)] = s.sets[_at(here + P * width + w)] & ~s.rows[_at(pivot + w)]


@inline
def _cover(s: Search, here: int, row: int, width: int) -> int:
    total = 0
    for w in range(width):
        total += popcount(s.sets[_at(here + P * width + w)] & s.rows[_at(row + w)])
    return total


@inline
def _report(graph: Ordered, s: Search, size: int, out: Ints, used: int) -> int:
    s.sizes[_at(size)] += 1
    if len(out) == 0:
        return used
    root = s.cursor[ROOT]
    out[used] = graph.original[root]
    for i in range(1, size):
        vertex, j = graph.original[graph.neighbours[graph.split[root] + s.R[i - 1]]], used + i
        while j > used and out[j - 1] > vertex:
            out[j] = out[j - 1]
            j -= 1
        out[j] = vertex
    out[used + size] = -1
    return used + size + 1


@inline
def bit(index: int) -> np.uint64:
    return _ONE << np.uint64(index & 63)


@inline
def _at(index: int) -> np.uint64:
    """An unsigned index spares Numba its test for counting from the end."""
    return np.uint64(index)
