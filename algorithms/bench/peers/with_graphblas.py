"""The benchmark's entry for SuiteSparse:GraphBLAS, through python-graphblas."""

from typing import Any

import graphblas

from algorithms.bench.peers import Entry, source_of
from algorithms.graph import Graph

# The frontier's share of the vertices above which pulling is tried.
_PULL_ABOVE = 1 / 200


def bfs(graph: Graph, given: dict[str, Any], threads: int) -> Entry:
    """Prepare a parent BFS over the (any, secondi) semiring, which pushes small frontiers and pulls large ones."""
    graphblas.ss.config["nthreads"] = threads
    source, n, stored = source_of(graph, given), graph.vertex_count, graph.to_scipy()
    A = graphblas.Matrix.from_csr(stored.indptr, stored.indices, True, ncols=n)
    transposed = A.T.new() if graph.directed else A
    semiring = graphblas.semiring.ss.any_secondi[graphblas.dtypes.INT32]

    def work() -> Any:
        parents = graphblas.Vector(graphblas.dtypes.INT32, n)
        parents.ss.config["sparsity_control"] = "bitmap"
        parents[source] = source
        frontier = graphblas.Vector.from_coo([source], source, graphblas.dtypes.INT32, size=n)
        while size := frontier.nvals:
            product = (
                transposed.mxv(frontier, semiring) if size > n * _PULL_ABOVE else frontier.vxm(A, semiring)
            )
            frontier(~parents.S, replace=True) << product
            parents(frontier.S) << frontier
        return parents

    return Entry(work, lambda parents, _: {"parents": parents.to_dense(-1)}, threaded=True)
