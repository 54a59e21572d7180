"""Direction-optimising BFS on CuPy. Which valid parent a vertex gets depends on timing."""

from typing import NamedTuple

import numpy as np

from algorithms.bfs.direction import ALPHA, BETA
from algorithms.graph import Graph
from algorithms.runtime.gpu import frontier
from algorithms.runtime.gpu.adjacency import Lists, adjacency_lists
from algorithms.runtime.gpu.device import Gpu
from algorithms.runtime.gpu.shelf import Resident

_KERNELS = "bfs/kernels.cu"


class Found(NamedTuple):
    parents: Resident
    levels: Resident
    reached: int
    depth: int
    upward_levels: int


def search(gpu: Gpu, graph: Graph, source: int) -> Found:
    n, m = graph.vertex_count, graph.edge_count
    to_build = 0 if gpu.shelf.has_built(graph, _build_lists) else gpu.bytes_to_upload(graph) + 8 * m + 24 * n
    gpu.require(to_build + (8 + frontier.BYTES_A_VERTEX) * n, f"a search of {n:,} vertices and {m:,} edges")
    out, into = lists_of(gpu, graph)
    parents, levels = gpu.empty(n, np.int32), gpu.empty(n, np.int32)
    plan = frontier.walk(
        gpu, _KERNELS, "search", out,
        into.start, into.neighbours, len(out.neighbours), ALPHA, BETA, source, parents, levels,
    )  # fmt: skip
    return Found(gpu.shelf.keep(parents), gpu.shelf.keep(levels), *plan[:3])


def lists_of(gpu: Gpu, graph: Graph) -> tuple[Lists, Lists]:
    """Returns where each vertex's edges lead and where they come from. These are built once for a graph."""
    return gpu.shelf.built(graph, _build_lists)


def _build_lists(gpu: Gpu, graph: Graph) -> tuple[Lists, Lists]:
    n, (tails, heads) = graph.vertex_count, gpu.ends(graph)
    with gpu.phase("build"):
        out = adjacency_lists(gpu, n, tails, heads, both=not graph.directed)
        return out, adjacency_lists(gpu, n, heads, tails, both=False) if graph.directed else out
