"""The simple graph that the measures are taken on: no direction, loops or repeats."""

from typing import NamedTuple

import numpy as np

from algorithms.graph import Graph, numbered_graph
from algorithms.graph.arrays import Ints
from algorithms.graph.structure import linked_pairs


class SimpleGraph(NamedTuple):
    graph: Graph
    degrees: Ints
    components: Ints
    """The number of each vertex's component."""


def simplify(graph: Graph) -> SimpleGraph:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    n, (low, high) = graph.vertex_count, linked_pairs(graph)
    _, components = connected_components(
        coo_array((np.ones(len(low), np.int8), (low, high)), shape=(n, n)), False
    )
    pairs = numbered_graph(low, high, n, "")
    return SimpleGraph(pairs, pairs.degrees(), components)
