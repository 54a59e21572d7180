"""Prim's minimum spanning forest (Jarník, 1930; Prim, 1957).

One tree grows, a vertex at a time. For a vertex v outside it, d[v] is the lightest edge from v to the tree,
and p[v] is that edge's other end. Edges compare by (weight, smaller end, larger end), as in Borůvka's
algorithm, so both find the same forest.
"""

from collections.abc import Iterator
from heapq import heappop, heappush

from algorithms.graph import Graph
from algorithms.spanning.forest import Edge, incident_edges
from algorithms.stepping.step import Event, event


def events(graph: Graph, source: int | None = None) -> Iterator[Event]:
    G = incident_edges(graph)  # G[v][u] is the edge between v and u.
    outside = set(range(len(G)))
    yield event("start", vertices=len(G))

    roots = range(len(G)) if source is None else [source, *range(len(G))]
    for root in roots:
        if root in outside:
            yield event("plant", v=root, again=len(outside) < len(G))
            yield from grow_tree(G, root, outside)
    yield event("done")


def grow_tree(G: list[dict[int, Edge]], v: int, outside: set[int]) -> Iterator[Event]:
    """Spans the component of v."""
    d: dict[int, Edge] = {}  # Only the finite entries, for vertices outside.
    p: dict[int, int] = {}
    Q: list[tuple[Edge, int]] = []  # A priority queue of (d[v], v).
    outside.remove(v)
    while True:
        neighbours, fell = outside.intersection(G[v]), {}
        for u in neighbours:
            if u not in d or G[v][u] < d[u]:
                d[u], p[u] = G[v][u], v
                heappush(Q, (d[u], u))
                fell[u] = d[u]
        yield event("relax", 1, v=v, fell=fell, stayed=neighbours.difference(fell))
        if not d:
            return

        v = extract_min(Q, outside)
        yield event("select", v=v, parent=p[v], edge=d[v])

        outside.remove(v)
        yield event("add", 1, v=v, parent=p[v], edge=d.pop(v))


def extract_min(Q: list[tuple[Edge, int]], outside: set[int]) -> int:
    """Take from Q the outside vertex whose d is least.

    A vertex is queued again each time its d falls, so Q may still list some that have joined the tree.
    """
    while True:
        _, v = heappop(Q)
        if v in outside:
            return v
