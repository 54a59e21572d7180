"""Bron–Kerbosch: plain, with Tomita's pivot, or with the pivot and the degeneracy order.

R is the clique being built, P the candidates that could extend it, and X the vertices that could too,
but whose cliques have been listed already. (Bron and Kerbosch, CACM 1973; Tomita, Tanaka and
Takahashi, TCS 2006; Eppstein, Löffler and Strash, ISAAC 2010.)
"""

import heapq
from collections.abc import Generator, Iterator, Sequence
from typing import Any, NamedTuple

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.graph.structure import adjacency
from algorithms.stepping.step import Log, Step, step

Vertices = frozenset[int]
NOBODY: Vertices = frozenset()
REMEMBERED = 48
"""A step carries only this many of the latest calls and cliques."""


class Call(NamedTuple):
    R: tuple[int, ...]
    outcome: str = ""
    """The event that ended the call without a branch, if one did."""


class State(NamedTuple):
    order: Ints
    """The (vertex, remaining degree) of each vertex peeled so far."""
    dropped: int = 0
    """How many of `one_way_arcs` are gone."""
    R: tuple[int, ...] = ()
    P: Vertices = NOBODY
    X: Vertices = NOBODY
    pivot: int | None = None
    calls: int = 0
    latest_calls: tuple[Call, ...] = ()
    found: int = 0
    latest_cliques: tuple[tuple[int, ...], ...] = ()


def neighbour_sets(graph: Graph) -> list[Vertices]:
    links = adjacency(graph, mutual=True)
    return [frozenset(links.of(v).tolist()) for v in range(graph.vertex_count)]


def one_way_arcs(graph: Graph) -> list[tuple[int, int]]:
    if not graph.directed:
        return []
    arcs = set(zip(graph.sources.tolist(), graph.targets.tolist(), strict=True))
    return sorted((u, v) for u, v in arcs if (v, u) not in arcs)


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


def steps(graph: Graph, variant: str = "degeneracy") -> Iterator[Step[State]]:
    N, order = neighbour_sets(graph), Log(2)
    s = State(order.snapshot())
    arcs = one_way_arcs(graph)
    yield step("start", s, one_way=len(arcs), variant=variant)

    for arc in arcs:
        s = s._replace(dropped=s.dropped + 1)
        yield step("drop", s, source=arc[0], target=arc[1])

    if variant == "degeneracy":
        s = yield from _in_order(N, s, order)
    elif N:
        s = s._replace(P=frozenset(range(len(N))))
        yield step("call", s, P=s.P)
        s = yield from _search(N, s, pivoting=variant == "pivot")
    s = s._replace(R=(), P=NOBODY, X=NOBODY, pivot=None)
    yield step("done", s, cliques=s.found, calls=s.calls, variant=variant)


def _in_order(N: Sequence[Vertices], s: State, order: Log) -> Generator[Step[State], None, State]:
    for v, degree in peel(N):
        order.append(v, degree)
        s = s._replace(order=order.snapshot())
        yield step("peel", s, v=v, degree=degree, place=len(order))
    if N:
        yield step("ordered", s, degeneracy=int(s.order[:, 1].max()))

    earlier: set[int] = set()
    for v in s.order[:, 0].tolist():
        s = _enter(s, (v,), N[v] - earlier, N[v] & earlier)
        yield step("root", s, v=v, P=s.P, X=s.X)
        s = yield from _search(N, s, pivoting=True)
        earlier.add(v)
    return s


def expand(N: Sequence[Vertices], s: State, pivoting: bool) -> Generator[Step[State] | State, Any, State]:
    """One call. Yielding a State makes the recursive call on it, and gives back how that ended."""
    R, P, X, depth = s.R, s.P, s.X, len(s.R)
    if not P and not X:
        s = s._replace(found=s.found + 1, latest_cliques=(*s.latest_cliques, R)[-REMEMBERED:])
        s = _end(s, "report")
        yield step("report", s, depth, R=frozenset(R), number=s.found)
        return s
    if not P:
        s = _end(s, "dead_end")
        yield step("dead_end", s, depth, R=frozenset(R), X=X, witness=min(X))
        return s

    u, branches = None, P
    if pivoting:
        u = max(sorted(X) + sorted(P), key=lambda u: len(P & N[u]))
        branches = P - N[u]
        s = s._replace(pivot=u) if branches else _end(s._replace(pivot=u), "covered")
        yield step("pivot", s, depth, u=u, P=P, skipped=P & N[u], branches=branches)

    for v in sorted(branches):
        s = _enter(s, (*R, v), P & N[v], X & N[v])
        lost = (P | X) - N[v] - {v}
        yield step("branch" if R else "first", s, depth + 1, v=v, R=frozenset(s.R), P=s.P, X=s.X, lost=lost)
        s = yield s
        P, X = P - {v}, X | {v}
        s = s._replace(R=R, P=P, X=X, pivot=u)
        yield step("move", s, depth, v=v, R=frozenset(R), remaining=P & branches)
    return s


def _search(N: Sequence[Vertices], s: State, pivoting: bool) -> Generator[Step[State], None, State]:
    """Run `expand` on a stack of our own, since Python's is too shallow for a clique of a thousand."""
    stack = [expand(N, s, pivoting)]
    returned = None
    while stack:
        try:
            item = stack[-1].send(returned)
        except StopIteration as end:
            stack.pop()
            s = returned = end.value
            continue
        returned = None
        if isinstance(item, State):
            stack.append(expand(N, item, pivoting))
        else:
            yield item
    return s


def _enter(s: State, R: tuple[int, ...], P: Vertices, X: Vertices) -> State:
    calls = (*s.latest_calls, Call(R))[-REMEMBERED:]
    return s._replace(R=R, P=P, X=X, pivot=None, calls=s.calls + 1, latest_calls=calls)


def _end(s: State, outcome: str) -> State:
    return s._replace(latest_calls=(*s.latest_calls[:-1], Call(s.R, outcome)))
