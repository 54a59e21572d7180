"""One round of Borůvka in which each vertex breaks ties its own way: towards the next vertex after itself."""

from collections.abc import Iterator

from algorithms.graph import Graph
from algorithms.spanning.boruvka.state import State, fold
from algorithms.spanning.forest import Edge, lightest_edges
from algorithms.stepping.step import Event, Step, event, step


def events(graph: Graph) -> Iterator[Event]:
    n, S = graph.vertex_count, lightest_edges(graph)
    yield event("start", S=S)

    cedge: dict[int, Edge] = {}
    for v in range(n):
        if own := [e for e in S if v in (e.u, e.v)]:
            cedge = {**cedge, v: min(own, key=lambda e: (e.weight, (e.u + e.v - 2 * v) % n))}  # The mistake.
            yield event("pick", 1, root=v, cedge=cedge)

    for v, e in cedge.items():
        other = e.u + e.v - v
        mutual = cedge[other] == e
        if not mutual or v < other:
            yield event("add", 1, root=v, other=other, edge=e, mutual=mutual)
    yield event("done")


def steps(graph: Graph) -> Iterator[Step[State]]:
    """Yield the steps. Nothing merges here, so the facts tell of the cycles that picks close, not of components."""
    taken: list[tuple[int, int]] = []
    cycles, total = 0, 0.0
    for name, facts, depth, s in fold(graph, events(graph)):
        match name:
            case "pick":
                facts = {key: facts[key] for key in ("root", "edge", "weight", "tied")}
            case "add":
                path = _path(taken, *facts["edge"])
                taken.append(facts["edge"])
                cycles, total = cycles + bool(path), facts["total"]
                facts = {key: facts[key] for key in ("root", "edge", "weight", "total")}
                facts = {**facts, "closes": bool(path), "cycle": path}
            case "done":
                facts = {"edges": len(taken), "cycles": cycles, "total": total}
        yield step(name, s._replace(edge=s.cedge), depth, **facts)  # Each component is a single vertex.


def _path(edges: list[tuple[int, int]], start: int, end: int) -> set[tuple[int, int]]:
    """Return the edges of a path between two vertices, or an empty set if there is none."""
    paths: dict[int, set[tuple[int, int]]] = {start: set()}
    reached = [start]
    for u in reached:
        for ends in edges:
            if u in ends and (v := sum(ends) - u) not in paths:
                paths[v] = {*paths[u], ends}
                reached.append(v)
    return paths.get(end, set())
