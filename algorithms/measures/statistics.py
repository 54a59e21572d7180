"""The figures of a graph that are quick to work out."""

from dataclasses import dataclass

import numpy as np

from algorithms.cliques.neighbours import neighbour_sets
from algorithms.cliques.steps import peel
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints, distinct
from algorithms.graph.structure import edge_keys
from algorithms.measures.simple import SimpleGraph, simplify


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


def effort(graph: Graph) -> float:
    """Return the work of describing the graph, in the unit of `Backend.for_job`."""
    return (graph.vertex_count + graph.edge_count) / 50_000


def _degeneracy(simple: SimpleGraph, compiled: bool) -> int:
    if not compiled:
        return max((degree for _, degree in peel(neighbour_sets(simple.graph))), default=0)
    from algorithms.cliques.cpu_order import order_for

    return order_for("degeneracy", simple.graph).most_later


def tally(degrees: Ints) -> dict[int, int]:
    """Return the number of vertices of each degree that occurs."""
    counts = np.bincount(degrees)
    return {degree: int(counts[degree]) for degree in np.flatnonzero(counts).tolist()}


def summarise(graph: Graph, compiled: bool = True, simple: SimpleGraph | None = None) -> Statistics:
    """Return the figures that plain `stats` prints. Give `simple` if it is already at hand."""
    simple = simple or simplify(graph)
    n, degrees, pairs = graph.vertex_count, simple.degrees, simple.graph.edge_count
    different, loops = len(distinct(edge_keys(graph))), graph.sources[graph.sources == graph.targets]
    possible, sizes = n * (n - 1) // (1 if graph.directed else 2), np.bincount(simple.components)
    return Statistics(
        vertices=n,
        edges=graph.edge_count,
        directed=graph.directed,
        loops=len(loops),
        repeats=graph.edge_count - different,
        linked_pairs=pairs,
        density=(different - len(distinct(loops))) / possible if possible else 0.0,
        components=len(sizes),
        largest_component=int(sizes.max(initial=0)),
        min_degree=int(degrees.min()) if n else 0,
        mean_degree=2 * pairs / n if n else 0.0,
        max_degree=int(degrees.max(initial=0)),
        max_degree_vertex=graph.names[int(degrees.argmax())] if n else None,
        degeneracy=_degeneracy(simple, compiled),
        degrees=tally(degrees),
    )
