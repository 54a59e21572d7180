"""Checks that a graph is one that R-MAT could have drawn."""

import numpy as np

from algorithms.errors import require
from algorithms.graph import Graph
from algorithms.graph.arrays import distinct
from algorithms.graph.structure import edge_keys
from algorithms.rmat.model import Rmat
from algorithms.rmat.report import as_drawn


def verify(model: Rmat, graph: Graph) -> None:
    require(
        graph.edge_count == len(model.numbers),
        f"there are {graph.edge_count} edges, not {len(model.numbers)}",
    )
    require(
        model.collisions == "keep" or len(distinct(edge_keys(graph))) == graph.edge_count,
        "an edge is repeated",
    )
    verify_batch(model, graph)


def verify_batch(model: Rmat, graph: Graph) -> None:
    """Check what must hold of each edge on its own."""
    require(
        graph.vertex_count == model.vertices, f"there are {graph.vertex_count} vertices, not {model.vertices}"
    )
    require(graph.directed == model.directed, "the graph has the wrong direction")
    require(not ((graph.sources | graph.targets) >> model.scale).any(), "an edge lies outside the matrix")
    rows, columns = as_drawn(model, graph)
    require(model.loops or not (rows == columns).any(), "an edge lies on the diagonal")
    require(not model.folds or (rows >= columns).all(), "an edge lies above the diagonal")
    for q in np.flatnonzero(np.array(model.shares) == 0):
        # A set bit marks a level at which the edge went through quadrant q.
        levels = (rows if q // 2 else ~rows) & (columns if q % 2 else ~columns) & model.vertices - 1
        if model.folds and q == 2 and model.shares[1]:
            levels &= (1 << np.frexp(rows ^ columns)[1]) - 1 >> 1  # The first c may be a folded b.
        require(not levels.any(), f"an edge lies in quadrant {'abcd'[q]}, whose probability is 0")
