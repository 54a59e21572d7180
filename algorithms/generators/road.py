"""A road-like graph: a jittered grid with most of its links taken out, yet connected.

Each junction keeps the road to its west or to its south, which spans the grid, and sometimes both.
"""

from collections.abc import Mapping
from fractions import Fraction
from math import isqrt
from typing import Any, NamedTuple

import numpy as np

from algorithms.errors import require
from algorithms.generators import draws
from algorithms.generators.common import vertices_parameter
from algorithms.generators.plane import euclidean_graph, random_points, require_connected, require_euclidean
from algorithms.graph import Graph
from algorithms.stepping.parameters import SEED, Parameter, command, fraction, resolve

PARAMETERS = (
    vertices_parameter(20),
    Parameter(
        "degree", "The mean degree, roughly: 2 is a tree, 4 the whole grid.", fraction(2, 4), Fraction(12, 5)
    ),
    SEED,
)
_JITTER = 0.5


class Model(NamedTuple):
    vertices: int
    degree: Fraction
    seed: int

    @property
    def edges(self) -> int:
        """The approximate number of edges."""
        return int(self.vertices * self.degree / 2)


def configure(given: Mapping[str, Any]) -> Model:
    return Model(**resolve(PARAMETERS, given))


def generate(model: Model) -> Graph:
    n, width = model.vertices, isqrt(max(model.vertices - 1, 0)) + 1
    v = np.arange(n, dtype=np.int32)
    row, column = np.divmod(v, width)
    points = np.column_stack([column, row]) + _JITTER * random_points(n, model.seed)
    both = draws.uniform(model.seed, 1, 0, n) < float(model.degree) / 2 - 1
    westwards = draws.uniform(model.seed, 2, 0, n) < 0.5
    west = v[(column > 0) & (both | westwards | (row == 0))]
    south = v[(row > 0) & (both | ~westwards | (column == 0))]
    ends = np.concatenate([west, south]), np.concatenate([west - 1, south - width])
    return euclidean_graph(points, *ends, command("road", model._asdict()))


def verify(model: Model, graph: Graph) -> None:
    require_euclidean(graph, model.vertices)
    require_connected(graph)
    require((graph.weights < 1 + 2 * _JITTER).all(), "a road passes a junction")
