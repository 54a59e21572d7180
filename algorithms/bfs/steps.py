"""Breadth-first search, a level at a time.

f is the frontier, the vertices of the latest level, and p[v] is the parent of v. Each frontier vertex offers
itself to its neighbours; an unvisited vertex takes its first offer, which is from the lowest-numbered.
"""

from collections.abc import Iterator

from algorithms.graph import Graph
from algorithms.graph.structure import out_neighbours
from algorithms.stepping.step import Event, event


def events(graph: Graph, source: int | None = None) -> Iterator[Event]:
    N = out_neighbours(graph)
    f = [source or 0] if N else []  # A graph with no vertices has no source.
    p = {v: v for v in f}
    level = 0
    yield event("start", frontier=f)

    while f:
        yield event("level", level=level, frontier=f)

        offer: dict[int, int] = {}
        for u in f:
            for v in N[u]:
                if v not in offer:
                    offer[v] = u
            yield event("expand", 1, u=u, neighbours=N[u])

        found = {v: u for v, u in offer.items() if v not in p}
        yield event("mask", 1, found=found)

        f = sorted(found)
        if f:
            p.update(found)
            level += 1
            yield event("assign", 1, found=found, level=level)
    yield event("done", reached=len(p), depth=level, unreached=len(N) - len(p))
