"""The figures that describe a graph."""

from dataclasses import dataclass

import numpy as np

from algorithms.cliques.neighbours import neighbour_sets
from algorithms.cliques.steps import peel
from algorithms.graph import Graph, numbered_graph
from algorithms.graph.arrays import Ints, distinct
from algorithms.graph.structure import edge_keys, linked_pairs


@dataclass(frozen=True)
class Statistics:
    """A graph's figures. A degree is a number of neighbours, whatever the direction, loops and repeats."""

    vertices: int
    edges: int
    directed: bool
    loops: int
    repeats: int
    linked_pairs: int
    density: float
    """The share of the possible edges, or arcs, between different vertices."""
    components: int
    largest_component: int
    min_degree: int
    mean_degree: float
    max_degree: int
    max_degree_vertex: str | None
    degeneracy: int
    degrees: dict[int, int]
    """The number of vertices of each degree."""


def _degrees(n: int, low: Ints, high: Ints) -> Ints:
    return np.bincount(low, minlength=n) + np.bincount(high, minlength=n)


def effort(graph: Graph) -> float:
    """Return the work of describing the graph, in the unit of `Backend.for_job`."""
    return (graph.vertex_count + graph.edge_count) / 50_000


def _degeneracy(graph: Graph, low: Ints, high: Ints, compiled: bool) -> int:
    if not compiled:
        return max((degree for _, degree in peel(neighbour_sets(graph.with_direction(False)))), default=0)
    from algorithms.cliques.cpu_order import order_for

    return order_for("degeneracy", numbered_graph(low, high, graph.vertex_count, "")).most_later


def describe(graph: Graph, compiled: bool = True) -> Statistics:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    n, (low, high) = graph.vertex_count, linked_pairs(graph)
    degrees, different = _degrees(n, low, high), len(distinct(edge_keys(graph)))
    loops = graph.sources[graph.sources == graph.targets]
    possible = n * (n - 1) // (1 if graph.directed else 2)
    count, labels = connected_components(
        coo_array((np.ones(len(low), np.int8), (low, high)), shape=(n, n)), False
    )
    tally = np.bincount(degrees)
    return Statistics(
        vertices=n,
        edges=graph.edge_count,
        directed=graph.directed,
        loops=len(loops),
        repeats=graph.edge_count - different,
        linked_pairs=len(low),
        density=(different - len(distinct(loops))) / possible if possible else 0.0,
        components=int(count),
        largest_component=int(np.bincount(labels).max(initial=0)),
        min_degree=int(degrees.min()) if n else 0,
        mean_degree=2 * len(low) / n if n else 0.0,
        max_degree=int(degrees.max(initial=0)),
        max_degree_vertex=graph.names[int(degrees.argmax())] if n else None,
        degeneracy=_degeneracy(graph, low, high, compiled),
        degrees={degree: int(tally[degree]) for degree in np.flatnonzero(tally).tolist()},
    )
