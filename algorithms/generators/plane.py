"""What the workloads of points in the plane share."""

from dataclasses import replace

import numpy as np

from algorithms.errors import require
from algorithms.generators import draws
from algorithms.generators.common import require_simple
from algorithms.graph import Graph, numbered_graph
from algorithms.graph.arrays import Floats, Ints, distinct, split_keys, unordered_keys


def random_points(n: int, seed: int) -> Floats:
    """Return n random points in the unit square."""
    return draws.uniform(seed, 0, 0, 2 * n).reshape(n, 2)


def _lengths(points: Floats, sources: Ints, targets: Ints) -> Floats:
    return np.asarray(np.hypot(*(points[sources] - points[targets]).T))


def euclidean_graph(points: Floats, first: Ints, second: Ints, origin: str) -> Graph:
    """Build a graph on the points, with each given pair once and in order, weighted by its length."""
    sources, targets = split_keys(distinct(unordered_keys(first, second)))
    graph = numbered_graph(sources, targets, len(points), origin)
    return replace(graph, positions=points, _weights=_lengths(points, sources, targets))


def require_euclidean(graph: Graph, vertices: int) -> Floats:
    """Check that the graph is simple and that its weights are its edges' lengths, and return its points."""
    require_simple(graph, vertices)
    require(graph.positions is not None, "the vertices have no positions")
    assert graph.positions is not None
    require(
        np.allclose(graph.weights, _lengths(graph.positions, graph.sources, graph.targets)),
        "a weight is not a length",
    )
    return graph.positions


def require_connected(graph: Graph) -> None:
    from scipy.sparse.csgraph import connected_components

    require(connected_components(graph.to_scipy())[0] <= 1, "the graph is not connected")
