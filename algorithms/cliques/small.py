"""The search of `cpu` in plain Python, for jobs that are too small to repay importing Numba.

It breaks ties as `cpu` does, so neither the order of the cliques nor the number of calls depends on which
of the two ran. A graph of sixty vertices can have billions of cliques, so only trying shows that a job is small.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from algorithms.cliques.neighbours import Vertices, neighbour_sets
from algorithms.graph import Graph

MOST_ITEMS = 20_000
"""The most vertices and edges together that a small job has."""
MOST_WORK = 600_000
"""The most vertices that a small job looks at, which takes a fraction of a second."""
_WORK_A_CALL = 4


class Found(NamedTuple):
    cliques: list[tuple[int, ...]]
    calls: int
    work: int


def fits(graph: Graph) -> bool:
    return graph.vertex_count + graph.edge_count <= MOST_ITEMS


def search(graph: Graph, variant: str) -> Found | None:
    """List the maximal cliques, or return None if the job is not small."""
    if not fits(graph):
        return None
    N = neighbour_sets(graph)
    cliques, calls, work = [], 0, 0
    done: set[int] = set()
    for root in _roots(N, variant):
        later, earlier = sorted(N[root] - done, reverse=True), sorted(N[root] & done)
        done.add(root)
        # Bit i of a set stands for local[i].
        local = later + earlier
        bit = {v: 1 << i for i, v in enumerate(local)}
        rows = [sum(bit[u] for u in N[v] & N[root]) for v in local]
        work += len(local) + sum(map(int.bit_count, rows)) // 4
        pending: list[tuple[tuple[int, ...], int, int]] = [
            ((root,), (1 << len(later)) - 1, (1 << len(local)) - (1 << len(later)))
        ]
        while pending:
            R, P, X = pending.pop()
            calls, work = calls + 1, work + _WORK_A_CALL + ((P | X).bit_count() if P else 0)
            if work > MOST_WORK:
                return None
            if not P:
                if not X:
                    cliques.append(tuple(sorted(R)))
                continue
            branches = P
            if variant != "plain":
                branches &= ~rows[max(((P & rows[u]).bit_count(), u) for u in _members(P | X))[1]]
            for v in _members(branches):  # The last goes on the stack first.
                tried = branches & (1 << v) - 1
                pending.append(((*R, local[v]), P & ~tried & rows[v], (X | tried) & rows[v]))
    return Found(cliques, calls, work)


def _members(bits: int) -> Iterator[int]:
    """Yield the numbers of the set bits, from the highest down."""
    while bits:
        highest = bits.bit_length() - 1
        yield highest
        bits ^= 1 << highest


def _roots(N: Sequence[Vertices], variant: str) -> list[int]:
    if variant == "degeneracy":
        return degeneracy_order(N)
    skipped = max(N, key=len, default=()) if variant == "pivot" else ()
    return [v for v in range(len(N)) if v not in skipped]


def degeneracy_order(N: Sequence[Vertices]) -> list[int]:
    """Return the degeneracy order. It is kept sorted by remaining degree, with degree d from `first[d]` on."""
    degree = [len(neighbours) for neighbours in N]
    counts = [0] * (len(N) + 1)
    for d in degree:
        counts[d + 1] += 1
    first = list(accumulate(counts))
    order = sorted(range(len(N)), key=lambda v: (degree[v], -v))
    rank = {v: place for place, v in enumerate(order)}
    for v in order:
        for u in sorted(u for u in N[v] if u < v) + sorted((u for u in N[v] if u > v), reverse=True):
            if degree[u] > degree[v]:
                front = first[degree[u]]
                other = order[front]
                order[front], order[rank[u]] = u, other
                rank[other], rank[u] = rank[u], front
                first[degree[u]] += 1
                degree[u] -= 1
    return order
