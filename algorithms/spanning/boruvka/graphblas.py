"""Borůvka's algorithm on GraphBLAS: a round is a few products over the whole matrix.

The comments are the lines of the algebra view. Adding parent[u] to an entry of S makes a pair (see
`spanning.graphblas`), so the view's (min, pair) is the library's min_plus.
"""

import numpy as np
from graphblas import Matrix, Vector, binary, semiring

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.runtime.graphblas import release
from algorithms.spanning.graphblas import rank_matrix


def spanning_edges(graph: Graph) -> Ints:
    (S, ordered), n = rank_matrix(graph), graph.vertex_count
    parent, forest = np.arange(n), np.zeros(graph.edge_count, bool)
    while S.nvals:  # while S is not empty:
        parents = Vector.from_dense(parent)
        edge = S.mxv(parents, semiring.min_plus).new()  # edge ← S × parent
        members = Matrix.from_csc(np.arange(n + 1), parent, 0, nrows=n)  # Row r has the vertices of root r.
        cedge = members.mxv(edge, semiring.min_second).new()  # cedge ← edge, min by parent
        roots, pairs = cedge.to_coo()
        ranks, others = np.divmod(pairs, n)
        forest[ordered[ranks]] = True  # forest += S<chosen in cedge>
        parent = _merged(parent, roots.astype(np.int64), others)  # hook roots; jump to the root
        release(parents, edge, members, cedge)
        _keep_between_components(S, parent)  # S ← S<between components>
    return np.flatnonzero(forest)


def _merged(parent: Ints, roots: Ints, others: Ints) -> Ints:
    parent[roots] = others
    stay = roots[(parent[others] == roots) & (roots < others)]  # The smaller of two that picked each other.
    parent[stay] = stay
    while not np.array_equal(grandparent := parent[parent], parent):
        parent = grandparent
    return parent


def _keep_between_components(S: Matrix, parent: Ints) -> None:
    """Drop the entries within a component. Products with a diagonal put parent[v] and parent[u] at each S[v, u]."""
    parents = Vector.from_dense(parent)
    D = parents.diag()
    of_row, of_column = D.mxm(S, semiring.min_first).new(), S.mxm(D, semiring.min_second).new()
    between = of_row.ewise_mult(of_column, binary.ne).new()
    release(parents, D, of_row, of_column)
    S(between.V, replace=True) << S
    release(between)
