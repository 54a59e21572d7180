"""Spanning forests: the order of edges that makes them unique, and the result."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from algorithms.errors import InputError
from algorithms.graph import Graph, altered, keep_edges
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


def edges_among(arrivals: Ints) -> Ints:
    """Return a forest's edges, ascending. `arrivals` has the edge by which each vertex joined, or -1 for a root."""
    return np.sort(arrivals[arrivals >= 0])


def parents_from(graph: Graph, arrivals: Ints) -> Ints:
    """Return the other end of the edge by which each vertex joined. A root is its own parent."""
    parents, children = np.arange(graph.vertex_count, dtype=np.int32), np.flatnonzero(arrivals >= 0)
    first, second = graph.sources[arrivals[children]], graph.targets[arrivals[children]]
    parents[children] = np.where(first == children, second, first)
    return parents


@dataclass(frozen=True, eq=False, repr=False)
class Forest:
    graph: Graph
    edges: FetchedOnRead[Ints] = FetchedOnRead()
    """Indices into the graph's edge arrays, ascending."""
    source: int | None = None
    """The vertex that Prim started from, if one was given."""
    parents: FetchedOnRead[Ints | None] = FetchedOnRead(None)
    """With a source, each vertex's neighbour on the way to the root of its tree. A root is its own parent.

    The source is the root of its component, and every other component's root is its first vertex.
    """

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

    def named_parents(self) -> dict[str, str]:
        """Map each vertex's name to its parent's name. A root is its own parent."""
        if self.parents is None:
            raise InputError("this forest has no parents, since minimum_spanning_forest was given no source")
        return dict(zip(self.graph.names[:], self.graph.names.take(self.parents), strict=True))

    def __repr__(self) -> str:
        start = "" if self.source is None else f"from {self.graph.names[self.source]!r}, "
        size = f"{counted(len(stored(self, 'edges')), 'edge')}, {counted(self.components, 'component')}"
        return f"<Forest: {start}weight {exact(self.weight)}, {size}>"

    def to_graph(self) -> Graph:
        """Return a graph of all the vertices, with only the forest's edges.

        It is undirected, unless there is a source. Then each arc runs from a parent, in the order of the children.
        """
        kept = keep_edges(self.graph, self.edges)
        if self.parents is None:
            return kept.with_direction(False)
        children = np.where(self.parents[kept.targets] == kept.sources, kept.targets, kept.sources)
        arcs = altered(kept, sources=self.parents[children], targets=children, directed=True)
        return keep_edges(arcs, np.argsort(children))


def total_weight(weights: Floats) -> float:
    """Return the sum, rounded once, so that it does not depend on the order of the edges."""
    try:
        return math.fsum(weights.data)
    except OverflowError:  # A partial sum is too large, though the total may not be.
        return math.fsum((weights / 2.0**64).data) * 2.0**64
