"""Parent BFS, one frontier vertex at a time.

f is the frontier, the vertices of the latest level, and p[v] is the parent of v. Each frontier vertex offers
itself to its neighbours; an unvisited vertex takes its first offer, which is from the lowest-numbered.
"""

from collections.abc import Iterator
from typing import NamedTuple

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.stepping.step import Log, Step, step


class State(NamedTuple):
    visits: Ints
    """The (v, p[v], level) of each vertex visited."""
    f: tuple[int, ...]
    offers: Ints
    """The (v, u) of the first offer that each vertex has had from this frontier."""
    expanded: int = 0
    """How many of the frontier have made their offers."""


def out_neighbours(graph: Graph) -> list[set[int]]:
    N: list[set[int]] = [set() for _ in range(graph.vertex_count)]
    for u, v in zip(graph.sources.tolist(), graph.targets.tolist(), strict=True):
        if u != v:
            N[u].add(v)
            if not graph.directed:
                N[v].add(u)
    return N


def steps(graph: Graph, source: int | None = None) -> Iterator[Step[State]]:
    N, visits = out_neighbours(graph), Log(3)
    f: tuple[int, ...] = (source or 0,) if N else ()
    p = {v: v for v in f}
    for v in f:
        visits.append(v, v, 0)
    s = State(visits.snapshot(), f, Log(2).snapshot())
    yield step("start", s, empty=not f, **({"source": f[0]} if f else {}))

    level = 0
    while f:
        offer: dict[int, int] = {}
        offers = Log(2)
        s = State(s.visits, f, offers.snapshot())
        yield step("level", s, level=level, frontier=frozenset(f))

        for expanded, u in enumerate(f, 1):
            visited = frozenset(v for v in N[u] if v in p)
            taken = frozenset(v for v in N[u] - visited if v in offer)
            for v in sorted(v for v in N[u] if v not in offer):
                offer[v] = u
                offers.append(v, u)
            s = s._replace(offers=offers.snapshot(), expanded=expanded)
            yield step(
                "expand", s, 1, u=u, fresh=frozenset(N[u] - visited - taken), taken=taken, visited=visited
            )

        found = frozenset(v for v in offer if v not in p)
        yield step("mask", s, 1, found=found, visited=frozenset(offer.keys() - found))
        f = tuple(sorted(found))
        if f:
            level += 1
            for v in f:
                p[v] = offer[v]
                visits.append(v, p[v], level)
            s = s._replace(visits=visits.snapshot())
            yield step("assign", s, 1, found=found, level=level)

    yield step(
        "done", State(s.visits, (), s.offers[:0]), reached=len(p), depth=level, unreached=len(N) - len(p)
    )
