"""Checks that a graph is one that R-MAT could have drawn."""

import numpy as np

from algorithms.arrays import distinct
from algorithms.errors import require
from algorithms.graph import Graph
from algorithms.rmat.model import Rmat
from algorithms.structure import edge_keys


def verify(model: Rmat, graph: Graph) -> None:
    rows, columns = graph.sources, graph.targets
    require(
        graph.vertex_count == model.vertices, f"there are {graph.vertex_count} vertices, not {model.vertices}"
    )
    require(graph.edge_count == model.edges, f"there are {graph.edge_count} edges, not {model.edges}")
    require(graph.directed == model.directed, "the graph has the wrong direction")
    require(not ((rows | columns) >> model.scale).any(), "an edge lies outside the matrix")
    require(model.loops or not (rows == columns).any(), "an edge lies on the diagonal")
    require(len(distinct(edge_keys(graph))) == graph.edge_count, "an edge is repeated")
    for q in np.flatnonzero(np.array(model.shares) == 0):
        # A set bit marks a level at which the edge went through quadrant q.
        levels = (rows if q // 2 else ~rows) & (columns if q % 2 else ~columns) & model.vertices - 1
        require(not levels.any(), f"an edge lies in quadrant {'abcd'[q]}, whose probability is 0")
