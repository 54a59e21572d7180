"""Direction-optimising BFS on CuPy. Which valid parent a vertex gets depends on timing.

Each level is a launch, since only the end of a launch makes all blocks wait for each other. The host queues the
levels in batches, and asks only after each batch whether the search has ended.
"""

import numpy as np

from algorithms.bfs.direction import ALPHA, BETA
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.runtime.gpu.adjacency import adjacency_lists
from algorithms.runtime.gpu.device import Gpu

_KERNELS = "bfs/kernels.cu"
_TALLY, _SIZE, _UNEXPLORED, _TURNS = 5, 0, 2, 3
"""The kernel's `Tally`: its length, the places of two of its fields, and how many of them take turns."""
_FIRST_BATCH, _LARGEST_BATCH = 8, 64
_MOST_THREADS = 1 << 18
"""The host does not know a frontier's size. This about fills a large GPU, and idle threads leave at once."""


def search(gpu: Gpu, graph: Graph, source: int) -> tuple[Ints, Ints]:
    n, m = graph.vertex_count, graph.edge_count
    gpu.require(16 * m + 40 * n, f"a search of {n:,} vertices and {m:,} edges")
    tails, heads = gpu.upload(graph.sources), gpu.upload(graph.targets)
    with gpu.phase("build"):
        out = adjacency_lists(gpu, n, tails, heads, both=not graph.directed)
        into = adjacency_lists(gpu, n, heads, tails, both=False) if graph.directed else out
    parents, levels, frontier, queue = (gpu.full(n, -1, np.int32) for _ in range(4))
    parents[source], levels[source], frontier[0] = source, 0, source
    tallies = gpu.full(_TURNS * _TALLY, 0, np.int64)
    tallies[_SIZE], tallies[_UNEXPLORED] = 1, len(out.neighbours)
    level, size, batch = 0, 1, _FIRST_BATCH
    while size:
        for _ in range(batch):
            gpu.launch(
                _KERNELS, "expand", min(n, _MOST_THREADS),
                out.start, out.neighbours, into.start, into.neighbours, n, ALPHA, BETA,
                level, frontier, queue, parents, levels, tallies,
            )  # fmt: skip
            level, frontier, queue = level + 1, queue, frontier
        size, batch = gpu.read(tallies)[level % _TURNS * _TALLY + _SIZE], min(2 * batch, _LARGEST_BATCH)
    return gpu.download(parents), gpu.download(levels)
