"""Random geometric graphs: points in the unit square, linked if they lie within a radius."""

from collections.abc import Mapping
from fractions import Fraction
from math import pi, sqrt
from typing import Any, NamedTuple

import numpy as np

from algorithms.errors import require
from algorithms.generators.common import vertices_parameter
from algorithms.generators.plane import euclidean_graph, random_points, require_euclidean
from algorithms.graph import Graph
from algorithms.stepping.parameters import SEED, Parameter, command, fraction, resolve

PARAMETERS = (
    vertices_parameter(16),
    Parameter("degree", "The mean degree away from the border.", fraction(0, 10**6), 6, group="reach"),
    Parameter("radius", "The greatest length of an edge.", fraction(0, 2), group="reach"),
    SEED,
)
_CHECKED = 200


class Model(NamedTuple):
    vertices: int
    degree: Fraction | None
    radius: Fraction | None
    seed: int

    @property
    def reach(self) -> float:
        return (
            float(self.radius)
            if self.radius is not None
            else sqrt((self.degree or 0) / (pi * max(self.vertices, 1)))
        )

    @property
    def edges(self) -> int:
        """The approximate number of edges."""
        return int(self.vertices**2 / 2 * min(1, pi * self.reach**2))


def configure(given: Mapping[str, Any]) -> Model:
    model = Model(**resolve(PARAMETERS, given))
    return model if model.radius is None else model._replace(degree=None)


def generate(model: Model) -> Graph:
    from scipy.spatial import KDTree

    points = random_points(model.vertices, model.seed)
    pairs = KDTree(points, balanced_tree=False).query_pairs(model.reach, output_type="ndarray")
    return euclidean_graph(points, pairs[:, 0], pairs[:, 1], command("geometric", model._asdict()))


def verify(model: Model, graph: Graph) -> None:
    """Check that no edge is longer than the radius and, for the first vertices only, that none is missing."""
    points = require_euclidean(graph, model.vertices)
    require((graph.weights <= model.reach * (1 + 1e-9)).all(), "an edge is longer than the radius")
    degrees = np.bincount(np.concatenate([graph.sources, graph.targets]), minlength=model.vertices)
    for v, point in enumerate(points[:_CHECKED]):
        near = np.count_nonzero(np.hypot(*(points - point).T) < model.reach * (1 - 1e-9))
        require(near - 1 <= degrees[v], f"an edge at vertex {v} is missing")
