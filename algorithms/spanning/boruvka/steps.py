"""Borůvka's minimum spanning forest (Borůvka, 1926).

In each round every component picks its cheapest edge to another, and the picks merge them. A component is
known by its root, and parent[v] is the root of v's component. Edges compare by (weight, smaller end, larger
end), so all components break a tie the same way and their picks never close a cycle.
"""

from collections.abc import Iterator

from algorithms.graph import Graph
from algorithms.spanning.forest import Edge, lightest_edges
from algorithms.stepping.step import Event, event


def events(graph: Graph) -> Iterator[Event]:
    parent = list(range(graph.vertex_count))
    S = lightest_edges(graph)  # The edges that join two components.
    yield event("start", S=S)

    while S:
        edge: dict[int, Edge] = {}  # The cheapest way out for each vertex...
        for e in S:
            for v in (e.u, e.v):
                if v not in edge or e < edge[v]:
                    edge[v] = e
        yield event("round", edge=edge)

        cedge: dict[int, Edge] = {}  # ...and for each component, in order of root.
        for v in sorted(edge, key=lambda v: parent[v]):
            cedge[parent[v]] = min(edge[v], cedge.get(parent[v], edge[v]))
        for root in cedge:
            yield event("pick", 1, root=root, cedge=cedge)

        hook = parent.copy()
        for root, e in cedge.items():
            other = parent[e.v] if parent[e.u] == root else parent[e.u]
            mutual = cedge[other] == e
            if not mutual or other < root:  # Of two that picked each other, the smaller stays a root.
                hook[root] = other
                yield event("add", 1, root=root, other=other, edge=e, mutual=mutual)

        parent = jump_to_roots(hook)
        yield event("merge", parent=parent)

        S = [e for e in S if parent[e.u] != parent[e.v]]
        yield event("prune", S=S)
    yield event("done")


def jump_to_roots(parent: list[int]) -> list[int]:
    """Return each vertex's root, by pointer jumping: each takes its parent's parent until all point at roots."""
    while (grandparent := [parent[p] for p in parent]) != parent:
        parent = grandparent
    return parent
