"""The complete graph, in which every two vertices are linked."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from algorithms.errors import require
from algorithms.generators.common import require_simple, vertices_parameter
from algorithms.graph import Graph, numbered_graph
from algorithms.stepping.parameters import command, resolve

PARAMETERS = (vertices_parameter(6),)


class Model(NamedTuple):
    vertices: int

    @property
    def edges(self) -> int:
        return self.vertices * (self.vertices - 1) // 2


def configure(given: Mapping[str, Any]) -> Model:
    return Model(**resolve(PARAMETERS, given))


def generate(model: Model) -> Graph:
    sources, targets = (ends.astype(np.int32) for ends in np.triu_indices(model.vertices, 1))
    return numbered_graph(sources, targets, model.vertices, command("complete", model._asdict()))


def verify(model: Model, graph: Graph) -> None:
    require_simple(graph, model.vertices)
    require(graph.edge_count == model.edges, "an edge is missing")
