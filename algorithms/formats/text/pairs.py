"""A table with a row for every pair of vertices, which is a matrix in another shape."""

import numpy as np

from algorithms.graph import Graph, keep_edges
from algorithms.graph.arrays import distinct, unordered_keys
from algorithms.reporting import notice
from algorithms.text import counted


def without_absent_pairs(graph: Graph, file: str, heading: str) -> Graph:
    """Drop the rows whose 0 means that there is no edge. `heading` is that of the weights' column, or empty."""
    zeros, is_loop = graph.weights == 0, graph.sources == graph.targets
    if not (zeros & ~is_loop).any() or zeros.all():
        return graph
    n, are_marks = graph.vertex_count, bool(((graph.weights == 1) | zeros).all())
    pairs = n * (n - 1) // 2
    has_every_pair = 3 <= pairs <= graph.edge_count and pairs == len(
        distinct(unordered_keys(graph.sources[~is_loop], graph.targets[~is_loop]))
    )
    if has_every_pair and (are_marks or np.count_nonzero(is_loop) == n):
        notice(
            f"{file} has a row for every pair of vertices, so 0 was taken to mean no edge, in "
            f"{counted(int(zeros.sum()), 'row')}; naming the columns with --columns keeps those as edges of weight 0"
        )
        return keep_edges(graph, np.flatnonzero(~zeros))
    if are_marks and heading:
        notice(f"{file}: rows with a 0 were read as edges of weight 0; if 0 means no edge, delete those rows")
    return graph
