"""Direction-optimising BFS on CuPy: a launch for each level. Which valid parent a vertex gets depends on timing."""

import numpy as np

from algorithms.bfs.direction import ALPHA, BETA
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.runtime.gpu.adjacency import adjacency_lists
from algorithms.runtime.gpu.device import Gpu

_KERNELS = "bfs/kernels.cu"


def search(gpu: Gpu, graph: Graph, source: int) -> tuple[Ints, Ints]:
    n, m = graph.vertex_count, graph.edge_count
    gpu.require(16 * m + 40 * n, f"a search of {n:,} vertices and {m:,} edges")
    tails, heads = gpu.upload(graph.sources), gpu.upload(graph.targets)
    with gpu.phase("build"):
        out = adjacency_lists(gpu, n, tails, heads, both=not graph.directed)
        into = adjacency_lists(gpu, n, heads, tails, both=False) if graph.directed else out
    parents, levels, frontier, queue = (gpu.full(n, -1, np.int32) for _ in range(4))
    parents[source], levels[source], frontier[0] = source, 0, source
    tally = gpu.empty(2, np.int64)
    level, size, upwards, unexplored = 0, 1, False, len(out.neighbours)
    while size:
        tally.fill(0)
        state = level, parents, levels, queue, tally
        if upwards:
            gpu.launch(_KERNELS, "bottom_up", n, out.start, into.start, into.neighbours, n, *state)
        else:
            gpu.launch(_KERNELS, "top_down", size, out.start, out.neighbours, frontier, size, *state)
        previous, (size, edges) = size, gpu.read(tally)
        if upwards:
            upwards = size >= previous or size > n // BETA
        else:  # A bottom-up level reads every vertex, so it never pays for a thin frontier.
            upwards = edges * ALPHA > unexplored and edges * BETA > 2 * n
        level, unexplored, frontier, queue = level + 1, unexplored - edges, queue, frontier
    return gpu.download(parents), gpu.download(levels)
