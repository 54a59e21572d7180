"""The Delaunay triangulation of random points in the unit square."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from algorithms.errors import require
from algorithms.generators.common import vertices_parameter
from algorithms.generators.plane import euclidean_graph, random_points, require_connected, require_euclidean
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.stepping.parameters import SEED, command, resolve

PARAMETERS = (vertices_parameter(12), SEED)
BYTES_PER_VERTEX = 700
"""Qhull's working memory for each point."""

# SciPy's defaults, and Q5, which skips measuring the rounding error of the finished triangles.
# Among millions of points, rounding decides a few edges. Another triangulator would change those.
_QHULL_OPTIONS = "Qbb Qc Qz Q12 Q5"


class Model(NamedTuple):
    vertices: int
    seed: int

    @property
    def edges(self) -> int:
        """An upper bound on the number of edges."""
        return 3 * self.vertices


def configure(given: Mapping[str, Any]) -> Model:
    return Model(**resolve(PARAMETERS, given))


def generate(model: Model) -> Graph:
    from scipy.spatial import Delaunay

    points = random_points(model.vertices, model.seed)
    first: Ints
    second: Ints
    if model.vertices < 3:
        first, second = np.triu_indices(model.vertices, 1)
    else:
        triangles = Delaunay(points, qhull_options=_QHULL_OPTIONS).simplices
        first, second = triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()
    return euclidean_graph(points, first, second, command("delaunay", model._asdict()))


def verify(model: Model, graph: Graph) -> None:
    """Check that the graph has a triangulation's number of edges, and links each point to its nearest."""
    from scipy.spatial import ConvexHull, KDTree

    points, n = require_euclidean(graph, model.vertices), model.vertices
    require_connected(graph)
    if n >= 3:
        require(graph.edge_count == 3 * n - 3 - len(ConvexHull(points).vertices), "it is not a triangulation")
        shortest = np.full(n, np.inf)
        for ends in graph.sources, graph.targets:
            np.minimum.at(shortest, ends, graph.weights)
        require(
            np.allclose(shortest, np.asarray(KDTree(points).query(points, 2)[0])[:, 1]),
            "a nearest neighbour is not linked",
        )
