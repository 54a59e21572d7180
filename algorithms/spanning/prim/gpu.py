"""Prim on CuPy. Each of the n steps waits for the one before, so one block takes them, thousands to a launch."""

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.reporting import progress
from algorithms.runtime.gpu.adjacency import adjacency_lists
from algorithms.runtime.gpu.device import Gpu
from algorithms.runtime.gpu.launch import BLOCK

_KERNELS = "spanning/prim/kernels.cu"
_WARP = 32
_EFFORT = 4096
"""About the steps in a launch. Ctrl+C is heard only between launches."""


def spanning_edges(gpu: Gpu, graph: Graph) -> Ints:
    n, m = graph.vertex_count, graph.edge_count
    gpu.require(49 * m + 34 * n, f"a forest on {n:,} vertices and {m:,} edges")
    edges = gpu.upload_edges(graph)
    lists = adjacency_lists(gpu, n, *edges[:2], both=True, numbered=True)
    matches = -(-(n - 1) // (_WARP - 1))  # Each match of the tournament puts out all its entrants but one.
    best, state = gpu.full(_WARP * matches + 1, -1, np.int64), gpu.full(2, 0, np.int64)
    inside, chosen = gpu.full(n, 0, np.uint8), gpu.full(m, 0, np.uint8)
    joined, task = 0, "Prim on a GPU takes a step for each vertex; Borůvka does not"
    while joined < n:
        if joined:
            progress(task, joined / n)
        gpu.launch(_KERNELS, "grow", BLOCK, *edges, *lists, n, matches, _EFFORT, best, inside, chosen, state)
        joined, _ = gpu.read(state)
    return gpu.download(gpu.cupy.flatnonzero(chosen))
