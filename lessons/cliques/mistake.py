"""Bron–Kerbosch without X: it reports R whenever P is empty, maximal or not."""

from collections.abc import Iterator

from algorithms.cliques.neighbours import EMPTY, Vertices, neighbour_sets
from algorithms.cliques.state import State, fold
from algorithms.graph import Graph
from algorithms.stepping.recursion import Recursive, recurse
from algorithms.stepping.step import Event, Step, event

FIXED = {"variant": "plain"}


def events(graph: Graph) -> Iterator[Event]:
    N, false = neighbour_sets(graph), 0

    def expand(R: Vertices, P: Vertices) -> Recursive:
        nonlocal false
        if not P:
            if joiners := frozenset.intersection(*(N[v] for v in R)):
                false += 1
                yield event("report", len(R), R=R, maximal=False, witness=min(joiners))
            else:
                yield event("report", len(R), R=R, maximal=True)
        for v in sorted(P):
            new_R, new_P = R | {v}, P & N[v]
            yield event("branch" if R else "first", len(new_R), v=v, R=new_R, P=new_P)
            yield expand(new_R, new_P)
            P = P - {v}

    P = frozenset(range(len(N)))
    yield event("call", P=P)
    if N:
        yield from recurse(expand(EMPTY, P))
    yield event("done", false=false)


def steps(graph: Graph, variant: str) -> Iterator[Step[State]]:
    return fold(graph, events(graph), has_X=False)
