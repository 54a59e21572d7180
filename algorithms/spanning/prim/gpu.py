"""Prim on CuPy. Each of the n steps waits for the one before, so one block takes them, thousands to a launch."""

import numpy as np

from algorithms.graph import Graph
from algorithms.reporting import progress
from algorithms.runtime.gpu.adjacency import adjacency_lists
from algorithms.runtime.gpu.device import DeviceArray, Gpu
from algorithms.runtime.gpu.launch import block_size
from algorithms.runtime.gpu.shelf import Resident
from algorithms.spanning.gpu import chosen_edges, no_edge_chosen

_KERNELS = "spanning/prim/kernels.cu"
_WARP = 32
_EFFORT = 4096
"""About how many steps a launch takes. Ctrl+C is heard only between launches."""


def spanning_edges(gpu: Gpu, graph: Graph) -> Resident:
    return _grow(gpu, graph, 0)[0]


def edges_and_parents(gpu: Gpu, graph: Graph, source: int) -> tuple[Resident, Resident]:
    edges, parents = _grow(gpu, graph, source)
    return edges, gpu.shelf.keep(parents)


def _grow(gpu: Gpu, graph: Graph, source: int) -> tuple[Resident, DeviceArray]:
    n, m = graph.vertex_count, graph.edge_count
    needed = gpu.bytes_to_upload(graph, weights=True) + (25 if graph.weighted else 33) * m + 46 * n
    gpu.require(needed, f"a forest on {n:,} vertices and {m:,} edges")
    edges = *gpu.ends(graph), gpu.weights(graph) if graph.weighted else gpu.full(m, 1, np.float64)
    lists = adjacency_lists(gpu, n, *edges[:2], both=True, numbered=True)
    matches = -(-(n - 1) // (_WARP - 1))  # Each match of the tournament puts out all its entrants but one.
    best, state = gpu.full(_WARP * matches + 1, -1, np.int64), gpu.full(2, 0, np.int64)
    inside, chosen, parents = gpu.full(n, 0, np.uint8), no_edge_chosen(gpu, m), gpu.empty(n, np.int32)
    joined, task = 0, "Prim on a GPU takes a step for each vertex; Borůvka does not"
    while joined < n:
        if joined:
            progress(task, joined / n)
        gpu.launch(
            _KERNELS,
            "grow",
            block_size(_KERNELS),
            *edges,
            *lists,
            n,
            source,
            matches,
            _EFFORT,
            best,
            inside,
            chosen,
            parents,
            state,
        )
        joined, _ = gpu.read(state)
    return chosen_edges(gpu, chosen), parents
