"""BFS without the mask: every offer is taken, even by a vertex that has been visited."""

from collections.abc import Iterator

from algorithms.bfs.state import State, fold
from algorithms.graph import Graph
from algorithms.graph.structure import out_neighbours
from algorithms.stepping.step import Event, Step, event


def events(graph: Graph, source: int | None = None) -> Iterator[Event]:
    """Yield the events, stopping at level n. No shortest path is that long, so such a search would never end."""
    N = out_neighbours(graph)
    f = [source or 0] if N else []
    seen, level = set(f), 0
    yield event("start", frontier=f)
    while level < len(N) and (offer := {v: u for u in reversed(f) for v in N[u]}):
        f, level = sorted(offer), level + 1  # The mistake: the visited are not left out.
        yield event("assign", found=offer, visited=frozenset(seen.intersection(f)), level=level)
        seen.update(f)
    yield event("done", reached=len(seen), depth=level, endless=level == len(N) > 0)


def steps(graph: Graph, source: int | None = None) -> Iterator[Step[State]]:
    """Yield the steps. A whole level is one step here, so the frontier shown is the vertices found last."""
    f: tuple[int, ...] = ()
    for step in fold(graph, events(graph, source)):
        if step.event != "done":
            f = tuple(sorted(step.facts.get("found", step.state.f)))
        yield step._replace(state=step.state._replace(f=f))
