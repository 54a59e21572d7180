"""Spanning forests: the order of edges that makes them unique, and the result."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from algorithms.graph import Graph, keep_edges
from algorithms.graph.arrays import Floats, Ints
from algorithms.graph.deferred import Deferred, FetchedOnRead, stored
from algorithms.reporting import notice
from algorithms.text import counted, exact


class Edge(NamedTuple):
    """An edge that compares in the order that decides ties. Of identical repeats, the first listed wins."""

    weight: float
    u: int
    v: int
    number: int


def lightest_edges(graph: Graph) -> list[Edge]:
    """Return, for each linked pair, the only one of its edges that a minimum forest could use."""
    best: dict[tuple[int, int], Edge] = {}
    rows = zip(graph.weights.tolist(), graph.sources.tolist(), graph.targets.tolist(), strict=True)
    for number, (weight, u, v) in enumerate(rows):
        pair = (u, v) if u < v else (v, u)
        if u != v and (pair not in best or weight < best[pair].weight):
            best[pair] = Edge(weight, *pair, number)
    return list(best.values())


def incident_edges(graph: Graph) -> list[dict[int, Edge]]:
    """Return the lightest edge between each two neighbours, by vertex and then by neighbour."""
    incident: list[dict[int, Edge]] = [{} for _ in range(graph.vertex_count)]
    for e in lightest_edges(graph):
        incident[e.u][e.v] = incident[e.v][e.u] = e
    return incident


def ranked(edges: Iterable[Edge], n: int) -> tuple[Floats, list[Edge]]:
    """Return a symmetric matrix of each edge's place in the order (infinity for none), and the edges in order.

    A least rank is a least weight with its tie already broken, so vector operations need no rule for ties.
    """
    matrix, ordered = np.full((n, n), np.inf), sorted(edges)
    for rank, e in enumerate(ordered):
        matrix[e.u, e.v] = matrix[e.v, e.u] = rank
    return matrix, ordered


@dataclass(frozen=True, eq=False, repr=False)
class Forest:
    graph: Graph
    edges: FetchedOnRead[Ints] = FetchedOnRead()
    """Indices into the graph's edge arrays, ascending."""

    @property
    def components(self) -> int:
        return self.graph.vertex_count - len(stored(self, "edges"))

    @cached_property
    def weight(self) -> float:
        if math.isinf(weight := self._sum()):
            notice("the forest's weight is too large for a 64-bit number")
        return weight

    def _sum(self) -> float:
        edges = stored(self, "edges")
        if not self.graph.weighted:
            return float(len(edges))
        if isinstance(edges, Deferred):
            from algorithms.spanning.gpu import weigh

            if (weight := weigh(self.graph, edges)) is not None:
                return weight
        return total_weight(self.graph.weights[self.edges])

    def named_edges(self) -> list[tuple[str, str, float]]:
        """Return the names of each edge's ends, and its weight."""
        graph, edges = self.graph, self.edges
        ends = graph.names.take(graph.sources[edges]), graph.names.take(graph.targets[edges])
        return list(zip(*ends, graph.weights[edges].tolist(), strict=True))

    def __repr__(self) -> str:
        size = f"{counted(len(stored(self, 'edges')), 'edge')}, {counted(self.components, 'component')}"
        return f"<Forest: weight {exact(self.weight)}, {size}>"

    def to_graph(self) -> Graph:
        """Return an undirected graph of all the vertices, with only the forest's edges."""
        return keep_edges(self.graph, self.edges).with_direction(False)


def total_weight(weights: Floats) -> float:
    """Return the sum, rounded once, so that it does not depend on the order of the edges."""
    try:
        return math.fsum(weights.data)
    except OverflowError:  # A partial sum is too large, though the total may not be.
        return math.fsum((weights / 2.0**64).data) * 2.0**64
