"""The benchmark's entries for SciPy's csgraph."""

from typing import Any

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, minimum_spanning_tree

from algorithms.bench.peers import Entry, lightest_pairs, rooted, source_of
from algorithms.graph import Graph

_TINY = 5e-324


def kruskal(graph: Graph, given: dict[str, Any], threads: int) -> Entry:
    """Prepare the forest on one triangle of the matrix. SciPy takes a zero for no edge, so zeros become `_TINY`."""
    low, high, weights = lightest_pairs(graph)
    matrix = csr_array((np.where(weights == 0, _TINY, weights), (low, high)), shape=(graph.vertex_count,) * 2)
    return Entry(
        lambda: minimum_spanning_tree(matrix), lambda tree, _: {"weight": tree.data.sum(), "edges": tree.nnz}
    )


def bfs(graph: Graph, given: dict[str, Any], threads: int) -> Entry:
    """Prepare a search on a matrix that has both arcs of an undirected edge, which spares SciPy a transposition."""
    matrix, source = graph.to_scipy(), source_of(graph, given)

    return Entry(
        lambda: breadth_first_order(matrix, source, directed=True),
        lambda result, _: rooted(result[1], source),
    )
