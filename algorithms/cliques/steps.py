"""Bron–Kerbosch: plain, with Tomita's pivot, or with the pivot and the degeneracy order.

R is the clique being built, P the candidates that could extend it, and X the vertices that could too,
but whose cliques have been listed already. N[v] is the neighbours of v. (Bron and Kerbosch, CACM 1973;
Tomita, Tanaka and Takahashi, TCS 2006; Eppstein, Löffler and Strash, ISAAC 2010.)
"""

import heapq
from collections.abc import Iterator, Sequence

from algorithms.cliques.neighbours import EMPTY, Vertices, neighbour_sets, one_way_arcs
from algorithms.graph import Graph
from algorithms.stepping.recursion import Recursive, recurse
from algorithms.stepping.step import Event, event


def events(graph: Graph, variant: str = "degeneracy") -> Iterator[Event]:
    yield event("start", variant=variant)
    for u, v in one_way_arcs(graph):
        yield event("drop", source=u, target=v)
    N = neighbour_sets(graph)
    if N and variant == "degeneracy":
        yield from in_degeneracy_order(N)
    elif N:
        P = frozenset(range(len(N)))
        yield event("call", P=P)
        yield from recurse(expand(N, EMPTY, P, EMPTY, pivoting=variant == "pivot"))
    yield event("done", variant=variant)


def expand(N: Sequence[Vertices], R: Vertices, P: Vertices, X: Vertices, pivoting: bool) -> Recursive:
    """Report every maximal clique that has all of R, some of P and none of X."""
    if not P:
        if not X:
            yield event("report", len(R), R=R)
        else:
            yield event("dead_end", len(R), R=R, X=X)
        return

    branches = P
    if pivoting:
        u = max(sorted(X) + sorted(P), key=lambda u: len(P & N[u]))
        branches = P - N[u]
        yield event("pivot", len(R), u=u, P=P, skipped=P & N[u], branches=branches)

    for v in sorted(branches):
        new_R, new_P, new_X = R | {v}, P & N[v], X & N[v]
        yield event("branch" if R else "first", len(new_R), v=v, R=new_R, P=new_P, X=new_X)
        yield expand(N, new_R, new_P, new_X, pivoting)  # The recursive call.
        P, X = P - {v}, X | {v}
        yield event("move", len(R), v=v, R=R, P=P, X=X)


def in_degeneracy_order(N: Sequence[Vertices]) -> Iterator[Event]:
    """Start from each vertex in turn, with its later neighbours as P and its earlier ones as X."""
    order = []
    for v, degree in peel(N):
        order.append(v)
        yield event("peel", v=v, degree=degree)
    yield event("ordered")

    earlier: set[int] = set()
    for v in order:
        P, X = N[v] - earlier, N[v] & earlier
        yield event("root", v=v, P=P, X=X)
        yield from recurse(expand(N, frozenset({v}), P, X, pivoting=True))
        earlier.add(v)


def peel(N: Sequence[Vertices]) -> Iterator[tuple[int, int]]:
    """Take away a vertex of least degree, again and again. Yields each with the degree that it had left."""
    degree = {v: len(neighbours) for v, neighbours in enumerate(N)}
    queue = sorted((d, v) for v, d in degree.items())
    while degree:
        _, v = heapq.heappop(queue)
        if v in degree:
            yield v, degree.pop(v)
            for u in degree.keys() & N[v]:
                degree[u] -= 1
                heapq.heappush(queue, (degree[u], u))
