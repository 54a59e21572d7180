"""The checks of `verify` on Numba, for a long listing. Cliques are compared by 64-bit fingerprints."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from algorithms.errors import require
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints, Words
from algorithms.graph.structure import Adjacency, adjacency
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.bitmaps import bit
from algorithms.runtime.cpu.hashing import draw
from algorithms.runtime.cpu.intrinsics import popcount

SAMPLED_EDGES = 20_000
_LARGE = 100
_KEY = np.uint64(0)
_FAULTS = ("", "is not a clique", "is not maximal")
_NOT_A_CLIQUE, _NOT_MAXIMAL = 1, 2
_ANCHOR, _USED = range(2)
_HUB = 16
"""A list this many times longer than the anchor's is searched, not gone through."""


class _Around(NamedTuple):
    """The neighbours of one member, the anchor. They hold the other members and any vertex that could join."""

    local: Ints
    """By vertex, its place among the anchor's neighbours, or -1. Bitsets are over those places."""
    row_at: Ints
    """By place, where in `rows` the bitset of that vertex's neighbours is, or -1."""
    rows: Words
    inside: Words
    """A bitset of the members other than the anchor."""
    common: Words
    """The vertices linked to every member."""
    cursor: Ints


def _new_around(links: Adjacency) -> _Around:
    n, degree = len(links.offsets) - 1, int(np.diff(links.offsets).max(initial=0))
    # A new anchor is its clique's sparsest member, so that clique's rows always fit. The rest is for keeping rows.
    room = len(links.neighbours) // 64 + degree + (1 << 16)
    inside, common = np.empty((2, degree // 64 + 1), np.uint64)
    local, row_at = np.full(n, -1, np.int32), np.empty(degree, np.int64)
    return _Around(local, row_at, np.empty(room, np.uint64), inside, common, np.array([-1, 0], np.int64))


def verify(graph: Graph, batches: Iterable[Ints], sizes: Mapping[int, int] | None = None) -> None:
    """Check the cliques in `batches`, each followed by -1, and that they match `sizes`, a count by size."""
    links, n = adjacency(graph, mutual=True), graph.vertex_count
    tally, prints = np.zeros(n + 1, np.int64), [np.empty(0, np.uint64)]
    around = _new_around(links)
    for batch in batches:
        require(((batch >= -1) & (batch < n)).all(), "a clique has a vertex that the graph lacks")
        ends = np.flatnonzero(batch < 0)
        prints.append(np.empty(len(ends), np.uint64))
        fault, start, end = _check(links, around, batch.astype(np.int32), ends, prints[-1], tally)
        require(not fault, f"{{{', '.join(graph.names.take(batch[start:end]))}}} {_FAULTS[fault]}")
    listed = np.sort(np.concatenate(prints))
    require((listed[1:] != listed[:-1]).all(), "a clique is listed twice")
    if sizes is not None:
        counted = {int(size): int(tally[size]) for size in np.flatnonzero(tally)}
        require(counted == dict(sizes), "the count differs from the listing")

    edges = np.random.default_rng(0).integers(len(links.neighbours) or 1, size=SAMPLED_EDGES)
    edges = np.unique(edges[edges < len(links.neighbours)])
    firsts = np.concatenate([np.arange(n), np.searchsorted(links.offsets, edges, side="right") - 1])
    turns = np.concatenate([np.zeros(n, np.int64), edges - links.offsets[firsts[n:]]])
    grown = _grow(links, firsts, turns)
    missing = firsts[np.searchsorted(listed, grown, "left") == np.searchsorted(listed, grown, "right")]
    require(not len(missing), f"a clique through {''.join(graph.names.take(missing[:1]))} is missing")


@inline
def _degree(links: Adjacency, v: int) -> int:
    return int(links.offsets[np.uint32(v + 1)] - links.offsets[np.uint32(v)])


@inline
def _linked(links: Adjacency, u: int, v: int) -> bool:
    low, high = links.offsets[u], links.offsets[u + 1]
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if links.neighbours[middle] < v else (low, middle)
    return bool(low < links.offsets[u + 1] and links.neighbours[low] == v)


@inline
def _linked_to_all(links: Adjacency, u: int, members: Ints) -> bool:
    for v in members:  # noqa: SIM110 (Numba has no generator expressions.)
        if not _linked(links, u, v):
            return False
    return True


@inline
def _fingerprint(members: Ints) -> np.uint64:
    total = _KEY
    for v in members:
        total += draw(_KEY, v)
    return total


@kernel
def _check(
    links: Adjacency, around: _Around, batch: Ints, ends: Ints, prints: Words, tally: Ints
) -> tuple[int, int, int]:
    """Returns the first fault, as an index into `_FAULTS`, and where in the batch its clique lies."""
    start = 0
    for i, end in enumerate(ends):
        members = batch[start:end]
        if len(members) == 0:
            return _NOT_MAXIMAL, start, end
        _choose_anchor(links, around, members)
        fault = _fault(links, around, members)
        if fault:
            return fault, start, end
        prints[i] = _fingerprint(members)
        tally[len(members)] += 1
        start = end + 1
    return 0, 0, 0


@inline
def _choose_anchor(links: Adjacency, around: _Around, members: Ints) -> None:
    """Choose the clique's anchor. Successive cliques share most members, so the last is kept while it serves."""
    anchor, sparsest, is_member = around.cursor[_ANCHOR], members[0], False
    least = _degree(links, sparsest)
    for v in members:
        is_member |= v == anchor
        if _degree(links, v) < least:
            sparsest, least = v, _degree(links, v)
    if anchor >= 0:
        degree = _degree(links, anchor)
        has_room = around.cursor[_USED] + len(members) * (degree // 64 + 1) <= len(around.rows)
        if is_member and has_room and degree <= 2 * least + 64:
            return
        for k in range(links.offsets[anchor], links.offsets[anchor + 1]):
            around.local[links.neighbours[k]] = -1
    for j in range(least):
        around.local[links.neighbours[links.offsets[sparsest] + j]], around.row_at[j] = j, -1
    around.cursor[_ANCHOR], around.cursor[_USED] = sparsest, 0


@inline
def _fault(links: Adjacency, around: _Around, members: Ints) -> int:
    anchor = around.cursor[_ANCHOR]
    width, inside, common = _degree(links, anchor) // 64 + 1, around.inside, around.common
    for w in range(width):
        inside[w], common[w] = 0, ~np.uint64(0)
    for v in members:
        j = around.local[np.uint32(v)]
        if j >= 0:
            inside[np.uint32(j >> 6)] |= bit(j)
    others = 0
    for w in range(width):
        others += popcount(inside[w])
    if others != len(members) - 1:  # One is repeated, or is not linked to the anchor.
        return _NOT_A_CLIQUE
    if not others:
        return _NOT_MAXIMAL if _degree(links, anchor) else 0

    ends = 0
    for v in members:
        if v != anchor:
            row = _row(links, around, v, width)
            for w in range(width):
                neighbours = around.rows[np.uint64(row + w)]
                ends += popcount(inside[w] & neighbours)
                common[w] &= neighbours
    if ends != others * (others - 1):
        return _NOT_A_CLIQUE
    for w in range(width):
        if common[w]:
            return _NOT_MAXIMAL
    return 0


@inline
def _row(links: Adjacency, around: _Around, v: int, width: int) -> int:
    """Return where v's row is, making it on first use: from the anchor's list if v is a hub."""
    anchor, number = around.cursor[_ANCHOR], np.uint32(around.local[np.uint32(v)])
    if around.row_at[number] >= 0:
        return int(around.row_at[number])
    row = around.row_at[number] = int(around.cursor[_USED])
    around.cursor[_USED] += width
    for w in range(width):
        around.rows[row + w] = 0
    if _degree(links, v) > _HUB * _degree(links, anchor):
        for j in range(_degree(links, anchor)):
            if _linked(links, v, links.neighbours[links.offsets[anchor] + j]):
                around.rows[row + (j >> 6)] |= bit(j)
    else:
        for k in range(links.offsets[v], links.offsets[v + 1]):
            j = around.local[links.neighbours[k]]
            if j >= 0:
                around.rows[row + (j >> 6)] |= bit(j)
    return row


@kernel
def _grow(links: Adjacency, firsts: Ints, turns: Ints) -> Words:
    """From each first vertex and its neighbour numbered `turn`, take every further vertex that fits."""
    n = len(links.offsets) - 1
    prints = np.empty(len(firsts), np.uint64)
    members, grown_in = np.empty(n + 1, np.int32), np.full(n, -1)
    for i, v in enumerate(firsts):
        members[0], size = v, 1
        neighbours = links.neighbours[links.offsets[v] : links.offsets[v + 1]]
        if len(neighbours):
            second = members[1] = neighbours[turns[i]]
            size = 2
            if grown_in[v] == grown_in[second] >= 0:  # A large clique is costly, so it is not grown again.
                prints[i] = prints[grown_in[v]]
                continue
            # Either end's neighbours hold every candidate, so a hub's need never be gone through.
            if links.offsets[second + 1] - links.offsets[second] < len(neighbours):
                neighbours = links.neighbours[links.offsets[second] : links.offsets[second + 1]]
        for k in range(len(neighbours)):
            u = neighbours[(turns[i] + k) % len(neighbours)]
            if _linked_to_all(links, u, members[:size]):
                members[size] = u
                size += 1
        prints[i] = _fingerprint(members[:size])
        if size > _LARGE:
            for u in members[:size]:
                grown_in[u] = i
    return prints
