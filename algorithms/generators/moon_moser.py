"""The graphs with the most maximal cliques (Moon and Moser, 1965): groups of three, all linked across groups."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from algorithms.errors import require
from algorithms.generators.common import require_simple, vertices_parameter
from algorithms.graph import Graph, numbered_graph
from algorithms.graph.arrays import Ints
from algorithms.stepping.parameters import command, resolve

PARAMETERS = (vertices_parameter(9),)


class Model(NamedTuple):
    vertices: int

    @property
    def edges(self) -> int:
        """The number of edges, to within a few."""
        return max(0, self.vertices * (self.vertices - 3) // 2)


def configure(given: Mapping[str, Any]) -> Model:
    return Model(**resolve(PARAMETERS, given))


def _groups(n: int) -> Ints:
    """Return each vertex's group. Two vertices left over are a group; one makes the last group four."""
    return np.minimum(np.arange(n) // 3, max(0, (n + 1) // 3 - 1))


def generate(model: Model) -> Graph:
    group, (sources, targets) = _groups(model.vertices), np.tril_indices(model.vertices, -1)
    across = group[sources] != group[targets]
    ends = sources[across].astype(np.int32), targets[across].astype(np.int32)
    return numbered_graph(*ends, model.vertices, command("moon-moser", model._asdict()))


def verify(model: Model, graph: Graph) -> None:
    require_simple(graph, model.vertices)
    group = _groups(model.vertices)
    require((group[graph.sources] != group[graph.targets]).all(), "an edge lies inside a group")
    require(2 * graph.edge_count == model.vertices**2 - (np.bincount(group) ** 2).sum(), "an edge is missing")
