"""Checks that a graph could have grown by the Barabási–Albert rule."""

import numpy as np

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.errors import require
from algorithms.graph import Graph
from algorithms.graph.arrays import distinct, unordered_keys


def verify(model: BarabasiAlbert, graph: Graph) -> None:
    n, n0, sources, targets = model.vertices, model.n0, graph.sources, graph.targets
    require(graph.vertex_count == n, f"there are {graph.vertex_count} vertices, not {n}")
    require(graph.edge_count == model.edges, f"there are {graph.edge_count} edges, not {model.edges}")
    require(
        ((targets >= 0) & (targets < sources) & (sources < n)).all(),
        "an edge does not lead to an earlier vertex",
    )
    require(len(distinct(unordered_keys(sources, targets))) == graph.edge_count, "an edge is repeated")
    links = np.bincount(sources, minlength=n)
    require((links[:n0] == np.arange(n0)).all(), "the starting graph is not complete")
    require((links[n0:] == model.m).all(), f"a new vertex did not make {model.m} links")
