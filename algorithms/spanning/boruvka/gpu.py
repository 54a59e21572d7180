"""Borůvka on CuPy. In a round only one counter comes back to the host."""

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.runtime.gpu.device import Gpu

_KERNELS = "spanning/boruvka/kernels.cu"
_HOPS = 64


def spanning_edges(gpu: Gpu, graph: Graph) -> Ints:
    n, m = graph.vertex_count, graph.edge_count
    gpu.require(41 * m + 24 * n, f"a forest on {n:,} vertices and {m:,} edges")
    first, second, weight = gpu.upload_edges(graph)
    component, parent = gpu.cupy.arange(n, dtype=np.int32), gpu.empty(n, np.int32)
    work, kept, best = gpu.empty(m, np.int64), gpu.empty(m, np.int64), gpu.empty(n, np.int64)
    chosen, counter = gpu.full(m, 0, np.uint8), gpu.empty(1, np.int64)
    count, first_round = m, True
    while count:
        best.fill(-1)
        counter.fill(0)
        gpu.launch(
            _KERNELS, "offer_edges", count,
            first, second, weight, component, work, count, first_round, best, kept, counter,
        )  # fmt: skip
        (count,) = gpu.read(counter)
        gpu.launch(_KERNELS, "hook", n, first, second, component, best, n, parent, chosen)
        # Jumping as often as the deepest possible tree needs saves asking the device whether it has finished.
        reach = 1
        while reach <= min(count, n):
            gpu.launch(_KERNELS, "jump", n, parent, n, _HOPS)
            reach *= _HOPS
        work, kept, component, parent, first_round = kept, work, parent, component, False
    return gpu.download(gpu.cupy.flatnonzero(chosen))
