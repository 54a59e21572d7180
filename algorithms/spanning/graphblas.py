"""The sparse matrix that both algorithms take on GraphBLAS. It is `forest.ranked` at full size.

An entry is the edge's place in the order of all edges, so no semiring needs a rule for ties, and a weight of
zero is like any other. It is stored as rank · n. Adding a vertex then makes the pair (rank, vertex) in one
integer, which compares as the pair does, and which divmod takes apart.
"""

import numpy as np
from graphblas import Matrix, binary

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints, unordered_keys
from algorithms.runtime.graphblas import release
from algorithms.runtime.memory import require_memory


def rank_matrix(graph: Graph) -> tuple[Matrix, Ints]:
    """Return the symmetric matrix, without loops and with the first of repeats, and each rank's edge index."""
    n, m = graph.vertex_count, graph.edge_count
    require_memory(160 * m + 100 * n, f"a forest of {n:,} vertices and {m:,} edges on GraphBLAS")
    ordered = _in_order(graph)
    ordered = ordered[(graph.sources != graph.targets)[ordered]]
    ends, entries = (graph.sources[ordered], graph.targets[ordered]), np.arange(len(ordered)) * n
    half = Matrix.from_coo(*ends, entries, np.int64, nrows=n, ncols=n, dup_op=binary.min)
    whole = half.ewise_add(half.T, binary.min).new()
    release(half)
    return whole, ordered


def _in_order(graph: Graph) -> Ints:
    """Order the edges as `forest.Edge` compares. Sorting by several keys is slow, so only tied edges get it."""
    order = np.argsort(graph.weights)
    weights, tied = graph.weights[order], np.zeros(len(order), bool)
    tied[1:] = weights[1:] == weights[:-1]
    tied[:-1] |= tied[1:]
    ties = np.sort(order[tied])
    ends = unordered_keys(graph.sources[ties], graph.targets[ties])
    order[tied] = ties[np.lexsort((ends, graph.weights[ties]))]
    return order
