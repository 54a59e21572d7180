"""Prim without lowering d: a vertex keeps the first edge that reached it."""

from collections.abc import Iterator
from heapq import heappop, heappush

from algorithms.graph import Graph
from algorithms.spanning.forest import Edge, incident_edges
from algorithms.spanning.prim.state import State, fold
from algorithms.stepping.step import Event, Step, event


def steps(graph: Graph, source: int | None = None) -> Iterator[Step[State]]:
    return fold(graph, events(graph, source))


def events(graph: Graph, source: int | None = None) -> Iterator[Event]:
    G = incident_edges(graph)
    outside = set(range(len(G)))
    p: dict[int, int] = {}
    Q: list[tuple[Edge, int]] = []
    yield event("start", vertices=len(G))

    for v in range(len(G)) if source is None else [source, *range(len(G))]:
        if v not in outside:
            continue
        yield event("plant", v=v, again=len(outside) < len(G))
        while True:
            outside.remove(v)
            neighbours = outside.intersection(G[v])
            fell = {u: G[v][u] for u in neighbours if u not in p}  # The mistake: a lighter edge is ignored.
            for u, e in fell.items():
                p[u] = v
                heappush(Q, (e, u))
            yield event("relax", 1, v=v, fell=fell, stayed=neighbours.difference(fell))
            if not Q:
                break
            e, v = heappop(Q)
            yield event("select", v=v, parent=p[v], edge=e)
            yield event("add", 1, v=v, parent=p[v], edge=e)
    yield event("done")
