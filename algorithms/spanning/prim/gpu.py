"""Prim on CuPy, in its vector form. Each of the n steps waits for the one before, and reads all n vertices."""

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.reporting import progress
from algorithms.runtime.gpu.adjacency import adjacency_lists
from algorithms.runtime.gpu.device import Gpu
from algorithms.runtime.gpu.launch import BLOCK, blocks_for

_KERNELS = "spanning/prim/kernels.cu"
_VERTICES_A_THREAD = 8
_STEPS_A_REPORT = 4096


def spanning_edges(gpu: Gpu, graph: Graph) -> Ints:
    n, m = graph.vertex_count, graph.edge_count
    gpu.require(49 * m + 33 * n, f"a forest on {n:,} vertices and {m:,} edges")
    edges = gpu.upload_edges(graph)
    lists = adjacency_lists(gpu, n, *edges[:2], both=True, numbered=True)
    threads = -(-n // _VERTICES_A_THREAD)
    best, listed = gpu.full(n, -1, np.int64), gpu.empty(blocks_for(threads), np.int32)
    inside, chosen = gpu.full(n, 0, np.uint8), gpu.full(m, 0, np.uint8)
    for step in range(1, n + 1):
        gpu.launch(_KERNELS, "shortlist", threads, *edges, best, inside, n, listed)
        gpu.launch(_KERNELS, "join", BLOCK, *edges, listed, len(listed), *lists, best, inside, chosen)
        if step % _STEPS_A_REPORT == 0:
            progress("Prim on a GPU takes a step for each vertex; Borůvka does not", step / n)
    return gpu.download(gpu.cupy.flatnonzero(chosen))
