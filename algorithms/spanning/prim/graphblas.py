"""Prim's algorithm on GraphBLAS. The comments are the lines of the algebra view.

Each vertex takes a step: W[v], which is the product of a unit vector with W, and a reduction of all of d. No
step can begin before the last has ended, so the work is O(n²) at worst, and more threads hardly help.
"""

from itertools import chain

import numpy as np
from graphblas import Vector, binary, indexunary, monoid, semiring

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.reporting import progress
from algorithms.runtime.graphblas import release
from algorithms.spanning.forest import edges_among
from algorithms.spanning.graphblas import rank_matrix

_TASK = "Prim in linear algebra takes a step for each vertex; Borůvka does not"
_STEPS_A_REPORT = 256


def spanning_edges(graph: Graph) -> Ints:
    return edges_among(arrivals_from(graph, 0))


def arrivals_from(graph: Graph, source: int) -> Ints:
    """Grow the forest from the source, and return the edge by which each vertex joined, or -1 for a root."""
    (W, ordered), n = rank_matrix(graph), graph.vertex_count
    W(binary.plus) << W.apply(indexunary.colindex, 0)  # W[v, u] is (rank, u), so a min is an argmin too.
    linked = W.reduce_rowwise(monoid.any).new().to_coo(values=False)[0]  # A lone vertex needs no step.
    d, unit, row, tree = (Vector(np.int64, n) for _ in range(4))
    tree.ss.config["sparsity_control"] = "bitmap"
    m = ~tree.S  # With a full vector of flags as the mask, SuiteSparse 9.4.5 can crash or hang.
    roots = (root for root in map(int, chain(linked[linked == source], linked)) if root not in tree)
    arrivals = np.full(n, -1, np.int64)

    for step in range(1, len(linked) + 1):  # while the mask m is not empty:
        if not d.nvals:
            v = next(roots)  # d<m> is empty: v ← any in m
        else:
            rank, v = divmod(d.reduce(monoid.min).new().value, n)  # else v ← argmin d<m>
            arrivals[v] = ordered[rank]  # A rank names both ends of its edge, so d holds the view's p too.
            del d[v]  # This keeps d equal to d<m>.
        tree[v] = 1  # m[v] ← 0
        unit.clear()
        unit[v] = 0
        row(m, replace=True) << unit.vxm(W, semiring.min_second)  # W[v]<m>
        d(binary.min) << row  # d ← min(d, W[v]<m>)
        if step % _STEPS_A_REPORT == 0:
            progress(_TASK, step / len(linked))
    progress(_TASK, 1)
    release(W, tree)
    return arrivals
