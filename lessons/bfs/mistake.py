"""BFS without the mask: every offer is taken, even by a vertex that has been visited."""

from collections.abc import Iterator

from algorithms.bfs.steps import State, out_neighbours
from algorithms.graph import Graph
from algorithms.stepping.step import Log, Step, step


def steps(graph: Graph, source: int | None = None) -> Iterator[Step[State]]:
    """No shortest path has as many edges as there are vertices, so a search that gets that deep never ends."""
    N, visits, no_offers = out_neighbours(graph), Log(3), Log(2).snapshot()
    f: tuple[int, ...] = (source or 0,) if N else ()
    seen, level = set(f), 0
    for v in f:
        visits.append(v, v, 0)
    s = State(visits.snapshot(), f, no_offers)
    yield step("start", s, empty=not f, **({"source": f[0]} if f else {}))
    while level < len(N) and (offer := {v: u for u in reversed(f) for v in N[u]}):
        f, level = tuple(sorted(offer)), level + 1
        for v in f:
            visits.append(v, offer[v], level)
        s = State(visits.snapshot(), f, no_offers)
        yield step("assign", s, found=frozenset(f), visited=frozenset(seen.intersection(f)), level=level)
        seen.update(f)
    yield step("done", s, reached=len(seen), depth=level, endless=level == len(N) > 0)
