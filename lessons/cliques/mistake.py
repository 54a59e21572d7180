"""Bron–Kerbosch without X: it reports R whenever P is empty, maximal or not."""

from collections.abc import Generator, Iterator

from algorithms.cliques.steps import NOBODY, REMEMBERED, Call, State, Vertices, neighbour_sets, one_way_arcs
from algorithms.graph import Graph
from algorithms.stepping.step import Log, Step, step


def steps(graph: Graph, variant: str) -> Iterator[Step[State]]:
    N, false = neighbour_sets(graph), 0

    def expand(s: State, R: tuple[int, ...], P: Vertices) -> Generator[Step[State], None, State]:
        nonlocal false
        if not P:
            joiners = frozenset.intersection(*(N[v] for v in R))
            false += bool(joiners)
            calls = (*s.latest_calls[:-1], Call(R, "report"))
            s = s._replace(
                found=s.found + 1, latest_cliques=(*s.latest_cliques, R)[-REMEMBERED:], latest_calls=calls
            )
            witness = {"witness": min(joiners)} if joiners else {}
            yield step("report", s, len(R), R=frozenset(R), number=s.found, maximal=not joiners, **witness)
        for v in sorted(P):
            calls = (*s.latest_calls, Call((*R, v)))[-REMEMBERED:]
            s = s._replace(R=(*R, v), P=P & N[v], calls=s.calls + 1, latest_calls=calls)
            yield step("branch" if R else "first", s, len(s.R), v=v, R=frozenset(s.R), P=s.P)
            s = yield from expand(s, s.R, s.P)
            P -= {v}
        return s

    s = State(Log(2).snapshot(), len(one_way_arcs(graph)), P=frozenset(range(len(N))))
    yield step("call", s, P=s.P)
    if N:
        s = yield from expand(s, (), s.P)
    yield step("done", s._replace(R=(), P=NOBODY), cliques=s.found, calls=s.calls, false=false)
