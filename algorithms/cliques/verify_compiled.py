"""The checks of `verify` on Numba, for a long listing. Cliques are compared by 64-bit fingerprints."""

from collections.abc import Iterable, Mapping

import numpy as np

from algorithms.errors import require
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints, Words
from algorithms.graph.structure import Adjacency, adjacency
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.hashing import draw

SAMPLED_EDGES = 20_000
_LARGE = 100
_KEY = np.uint64(0)
_FAULTS = ("", "is not a clique", "is not maximal")


def verify(graph: Graph, batches: Iterable[Ints], sizes: Mapping[int, int] | None = None) -> None:
    """`batches` holds the cliques, each followed by -1. `sizes` is a count to hold against them."""
    links, n = adjacency(graph, mutual=True), graph.vertex_count
    tally, prints = np.zeros(n + 1, np.int64), [np.empty(0, np.uint64)]
    for batch in batches:
        require(((batch >= -1) & (batch < n)).all(), "a clique has a vertex that the graph lacks")
        ends = np.flatnonzero(batch < 0)
        prints.append(np.empty(len(ends), np.uint64))
        fault, start, end = _check(links, batch.astype(np.int32), ends, prints[-1], tally)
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
def _linked_to_all(links: Adjacency, u: int, members: Ints) -> bool:
    for v in members:
        low, high = links.offsets[u], links.offsets[u + 1]
        while low < high:
            middle = (low + high) // 2
            low, high = (middle + 1, high) if links.neighbours[middle] < v else (low, middle)
        if low == links.offsets[u + 1] or links.neighbours[low] != v:
            return False
    return True


@inline
def _fingerprint(members: Ints) -> np.uint64:
    total = _KEY
    for v in members:
        total += draw(_KEY, v)
    return total


@kernel
def _check(links: Adjacency, batch: Ints, ends: Ints, prints: Words, tally: Ints) -> tuple[int, int, int]:
    """Returns the first fault, as an index into `_FAULTS`, and where in the batch its clique lies."""
    # By vertex, how many of the members marked so far it is linked to. Cliques that follow each other
    # share most members, so only the difference is marked and unmarked.
    n = len(tally) - 1
    linked, last_in = np.zeros(n, np.int32), np.full(n, -2, np.int32)
    start, previous = 0, batch[:0]
    for i, end in enumerate(ends):
        members = batch[start:end]
        if len(members) == 0:
            return 2, start, end
        sparsest = members[0]
        for v in members:
            if last_in[v] == i:
                return 1, start, end
            if last_in[v] != i - 1:
                _mark(links, v, linked, 1)
            last_in[v] = i
            if (
                links.offsets[v + 1] - links.offsets[v]
                < links.offsets[sparsest + 1] - links.offsets[sparsest]
            ):
                sparsest = v
        for v in previous:
            if last_in[v] != i:
                _mark(links, v, linked, -1)
        for v in members:
            if linked[v] != len(members) - 1:
                return 1, start, end
        for u in links.neighbours[links.offsets[sparsest] : links.offsets[sparsest + 1]]:
            if linked[u] == len(members):
                return 2, start, end
        prints[i] = _fingerprint(members)
        tally[len(members)] += 1
        start, previous = end + 1, members
    return 0, 0, 0


@inline
def _mark(links: Adjacency, v: int, linked: Ints, amount: int) -> None:
    for u in links.neighbours[links.offsets[v] : links.offsets[v + 1]]:
        linked[u] += amount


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
