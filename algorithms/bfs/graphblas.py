"""Parent BFS on GraphBLAS: one masked product over the (min, first) semiring for each level.

The comments are the lines of the algebra view. The least offer wins, so the parents are the stepper's.
"""

from weakref import WeakKeyDictionary

import numpy as np
from graphblas import Matrix, Vector, indexunary, semiring

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.runtime.graphblas import release
from algorithms.runtime.memory import require_memory

_built: WeakKeyDictionary[Graph, Matrix] = WeakKeyDictionary()


def search(graph: Graph, source: int) -> tuple[Ints, Ints]:
    Adj, level = adjacency_matrix(graph), 0
    p, levels = Vector(np.int32, Adj.nrows), Vector(np.int32, Adj.nrows)
    for vector in (p, levels):  # Otherwise, adding to one would copy all that it holds.
        vector.ss.config["sparsity_control"] = "bitmap"

    p[source] = source  # p[source] ← source
    f = Vector.from_coo([source], [source], np.int32, size=Adj.nrows)  # f ← p
    while f.nvals:
        levels(f.S) << level
        f << f.apply(indexunary.rowindex[np.int32], 0)  # f[u] ← u for u in f
        f(~p.S, replace=True) << f.vxm(Adj, semiring.min_first[np.int32])  # q ← f × Adj; f ← q<not p>
        p(f.S) << f  # p ← p + f
        level += 1
    found = p.to_dense(-1), levels.to_dense(-1)
    release(p, levels)
    return found


def adjacency_matrix(graph: Graph) -> Matrix:
    """Return the graph's matrix, which is built when first needed and kept for as long as the graph lives."""
    if graph not in _built:
        n, tails, heads = graph.vertex_count, graph.sources, graph.targets
        require_memory(56 * len(tails) * (2 - graph.directed) + 40 * n, "the adjacency matrix")
        if not graph.directed:
            tails, heads = np.concatenate([tails, heads]), np.concatenate([heads, tails])
        _built[graph] = Matrix.from_coo(tails, heads, True, nrows=n, ncols=n).wait()
    return _built[graph]
