"""The growing graphs on which a script is timed. They are made in plain Python, since the child has no NumPy."""

from __future__ import annotations

import math
from random import Random
from typing import TYPE_CHECKING, NamedTuple

from algorithms.scripting.given import GivenGraph

if TYPE_CHECKING:
    from algorithms.graph import Graph

KINDS = "sparse", "dense", "acyclic", "bipartite"
EDGES_A_VERTEX = 4
_HEAVIEST = 1000
_LARGEST_EXAMINED = 100_000
"""The most vertices and edges together that `Family.like` examines, since the screen waits meanwhile."""


class Family(NamedTuple):
    """Graphs with whole, positive weights, in which the first vertex reaches every vertex."""

    kind: str
    directed: bool

    @classmethod
    def like(cls, graph: Graph) -> Family:
        """Return a family that keeps what an algorithm written for this graph may count on."""
        if graph.vertex_count + graph.edge_count > _LARGEST_EXAMINED:
            return cls("sparse", graph.directed)
        given = GivenGraph.of(graph)
        n, arcs = graph.vertex_count, [(u, v) for u, v, _ in given.edges]
        if arcs and _is_acyclic(given):
            return cls("acyclic", graph.directed)
        if arcs and given.sides():
            return cls("bipartite", graph.directed)
        pairs = {frozenset(arc) for arc in arcs if arc[0] != arc[1]}
        return cls("dense" if n >= 5 and len(pairs) >= 0.9 * math.comb(n, 2) else "sparse", graph.directed)

    @property
    def name(self) -> str:
        if self.kind == "acyclic":
            return "directed acyclic graphs" if self.directed else "trees"
        return f"{self.kind}{' directed' if self.directed else ''} graphs"

    def next(self) -> Family:
        return self._replace(kind=KINDS[(KINDS.index(self.kind) + 1) % len(KINDS)])

    def vertices(self, edges: int) -> int:
        if self.kind == "acyclic" and not self.directed:
            return edges + 1
        half_joined = math.ceil(2 * math.sqrt(edges)) + 1
        return half_joined if self.kind == "dense" else max(half_joined, edges // EDGES_A_VERTEX)

    def graph(self, edges: int) -> GivenGraph:
        """Make a graph of so many edges, the same every time: a random tree from the source, then random pairs."""
        n, random = self.vertices(edges), Random(edges)
        draw, two_sided = random.random, self.kind == "bipartite"
        pairs: set[tuple[int, int]] = set()
        for v in range(1, n):
            # With two sides, they are the odd and the even.
            pairs.add((v - 1 - 2 * int(draw() * ((v + 1) // 2)) if two_sided else int(draw() * v), v))
        arcs, one_way = sorted(pairs), self.kind == "acyclic"
        while len(arcs) < edges:
            u, v = int(draw() * n), int(draw() * n)
            pair = (u, v) if u < v else (v, u)
            if u != v and pair not in pairs and not (two_sided and (u - v) % 2 == 0):
                pairs.add(pair)
                arcs.append(pair if one_way else (u, v))
        # Renumbered, so that the order of the vertices gives away neither the sides nor a topological order.
        number = [0, *random.sample(range(1, n), n - 1)]
        ends = ((number[u], number[v]) for u, v in arcs)
        listed = sorted((u, v) if self.directed or u < v else (v, u) for u, v in ends)
        weighted: list[tuple[int, int, float]] = [(u, v, 1 + int(draw() * _HEAVIEST)) for u, v in listed]
        return GivenGraph(list(map(str, range(n))), weighted, self.directed)


def _is_acyclic(graph: GivenGraph) -> bool:
    """Whether there is no cycle: nothing is left once sources, or else leaves, are removed again and again."""
    n, onward = len(graph.names), graph.neighbours(both_ways=not graph.directed)
    entering, most = [0] * n, 0 if graph.directed else 1
    for targets in onward:
        for v in targets:
            entering[v] += 1
    taken = [v for v in range(n) if entering[v] <= most]
    for u in taken:
        for v in onward[u]:
            entering[v] -= 1
            if entering[v] == most:
                taken.append(v)
    return len(taken) == n
