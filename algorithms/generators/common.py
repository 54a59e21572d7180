"""What the workloads share."""

import numpy as np

from algorithms.errors import require
from algorithms.graph import MAX_VERTICES, Graph
from algorithms.graph.arrays import distinct
from algorithms.graph.structure import edge_keys
from algorithms.stepping.parameters import Parameter, whole


def vertices_parameter(default: int, least: int = 0) -> Parameter:
    return Parameter("vertices", "How many vertices.", whole(least, MAX_VERTICES), default, aliases=("n",))


def require_simple(graph: Graph, vertices: int) -> None:
    require(graph.vertex_count == vertices, f"there are {graph.vertex_count:,} vertices, not {vertices:,}")
    ends = np.concatenate([graph.sources, graph.targets])
    require(((ends >= 0) & (ends < vertices)).all(), "an edge ends outside the graph")
    require(not (graph.sources == graph.targets).any(), "there is a loop")
    require(len(distinct(edge_keys(graph))) == graph.edge_count, "an edge is repeated")
