"""Checks a listing of maximal cliques.

That each is a clique, is maximal and is listed once is checked in full. No cheap property shows that
none is missing, so that is sampled: a maximal clique is grown greedily from every vertex and from
edges, and each must be in the listing. In a small graph, those cliques cover every edge.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import chain

import numpy as np

from algorithms.errors import VerificationError, require
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.graph.structure import adjacency

MOST_UNCOMPILED = 20_000
"""The most vertices and edges together to check without Numba. The listing may be twenty times as long."""


def verify(graph: Graph, batches: Iterable[Ints], sizes: Mapping[int, int] | None = None) -> None:
    """Check the cliques in `batches`, each followed by -1, and that they match `sizes`, a count by size."""
    rest, held, entries = iter(batches), [], 0
    if graph.vertex_count + graph.edge_count <= MOST_UNCOMPILED:
        for batch in rest:
            held.append(batch)
            entries += len(batch)
            if entries > 20 * MOST_UNCOMPILED:
                break
        else:
            _verify_with_sets(graph, held, sizes)
            return
    from algorithms.cliques import verify_compiled

    verify_compiled.verify(graph, chain(held, rest), sizes)


def _verify_with_sets(graph: Graph, batches: list[Ints], sizes: Mapping[int, int] | None) -> None:
    links, n = adjacency(graph, mutual=True), graph.vertex_count
    N = [frozenset(links.of(v).tolist()) for v in range(n)]
    listed: set[frozenset[int]] = set()
    for batch in batches:
        require(((batch >= -1) & (batch < n)).all(), "a clique has a vertex that the graph lacks")
        entries, start = batch.tolist(), 0
        for end in np.flatnonzero(batch < 0).tolist():
            if fault := _fault(N, entries[start:end]):
                raise VerificationError(f"{{{', '.join(graph.names.take(batch[start:end]))}}} {fault}")
            clique, start = frozenset(entries[start:end]), end + 1
            require(clique not in listed, "a clique is listed twice")
            listed.add(clique)
    if sizes is not None:
        require(dict(Counter(map(len, listed))) == dict(sizes), "the count differs from the listing")

    covered: list[set[int]] = [set() for _ in range(n)]
    starts = [(v, v) for v in range(n)] + [(v, u) for v in range(n) for u in N[v]]
    for v, u in starts:
        if u not in covered[v]:
            members, candidates = {u, v}, N[u] & N[v]
            while candidates:
                members.add(w := min(candidates))
                candidates &= N[w]
            require(members in listed, f"a clique through {graph.names[v]} is missing")
            covered[v] |= members


def _fault(N: list[frozenset[int]], members: list[int]) -> str:
    if any(len(N[v].intersection(members)) != len(members) - 1 for v in members):
        return "is not a clique"
    return "" if members and not frozenset.intersection(*(N[v] for v in members)) else "is not maximal"
