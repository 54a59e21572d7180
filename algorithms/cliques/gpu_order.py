"""The order in which each variant takes its roots, found on the GPU. It is the same from run to run.

The degeneracy order breaks ties otherwise than the CPU's does, so the number of calls can differ.
"""

from typing import NamedTuple

import numpy as np

from algorithms.graph import Graph
from algorithms.runtime.gpu import frontier
from algorithms.runtime.gpu.adjacency import adjacency_lists
from algorithms.runtime.gpu.device import DeviceArray, Gpu

_KERNELS, _PEELING = "cliques/order.cu", "cliques/peeling.cu"
_PATIENCE = 1024
_LOW = 2**32 - 1


class Ordered(NamedTuple):
    """A simple graph, renumbered. Vertex v's list ascends, and its later neighbours begin at `split[v]`."""

    start: DeviceArray
    split: DeviceArray
    neighbours: DeviceArray
    original: DeviceArray
    roots: int
    """How many vertices, from the first, start a search."""
    most_degree: int
    most_later: int
    most_row_words: int


def order_for(gpu: Gpu, variant: str, graph: Graph) -> Ordered:
    n, m = graph.vertex_count, graph.edge_count
    gpu.require(gpu.bytes_to_upload(graph) + 40 * m + 64 * n, f"ordering {n:,} vertices and {m:,} edges")
    pairs = _linked_pairs(gpu, graph)
    turns, roots = _turns(gpu, variant, n, *pairs)
    turns.sort()
    original, rank = gpu.empty(n, np.int32), gpu.empty(n, np.int32)
    gpu.launch(_KERNELS, "rank_vertices", n, turns, n, original, rank)

    entries = 2 * len(pairs[0])
    keys = gpu.empty(entries, np.int64)
    gpu.launch(_KERNELS, "entry_keys", entries // 2, *pairs, entries // 2, rank, keys)
    keys.sort()
    start, split, most = gpu.empty(n + 1, np.int64), gpu.empty(n, np.int64), gpu.zeros(3, np.int64)
    neighbours = gpu.empty(entries, np.int32)
    gpu.launch(_KERNELS, "list_neighbours", entries, keys, entries, neighbours)
    gpu.launch(_KERNELS, "find_starts", n + 1, keys, entries, n, start)
    gpu.launch(_KERNELS, "find_splits", n, keys, start, n, split, most)
    return Ordered(start, split, neighbours, original, roots, *gpu.read(most))


def _linked_pairs(gpu: Gpu, graph: Graph) -> tuple[DeviceArray, DeviceArray]:
    m, ends = graph.edge_count, gpu.ends(graph)
    keys = gpu.empty(m, np.int64)
    gpu.launch(_KERNELS, "pair_keys", m, *ends, m, graph.directed, keys)
    keys.sort()
    smaller, larger, counter = gpu.empty(m, np.int32), gpu.empty(m, np.int32), gpu.zeros(1, np.int64)
    gpu.launch(_KERNELS, "list_pairs", m, keys, m, graph.directed, smaller, larger, counter)
    (count,) = gpu.read(counter)
    return smaller[:count], larger[:count]


def _turns(
    gpu: Gpu, variant: str, n: int, smaller: DeviceArray, larger: DeviceArray
) -> tuple[DeviceArray, int]:
    """Returns a key for each vertex that sorts it into its place, and how many of the first are roots."""
    lists, turns = adjacency_lists(gpu, n, smaller, larger, both=True), gpu.empty(n, np.int64)
    if variant == "degeneracy" and n:
        frontier.walk(gpu, _PEELING, "peel", lists, _PATIENCE, gpu.empty(n, np.int32), turns)
        return turns, n
    greatest = gpu.zeros(1, np.int64)
    gpu.launch(_KERNELS, "first_turns", n, lists.start, n, turns, greatest)
    if variant == "plain" or not n:
        return turns, n
    degree, complement = divmod(gpu.read(greatest)[0], _LOW + 1)
    gpu.launch(
        _KERNELS, "postpone_neighbours", degree, lists.start, lists.neighbours, _LOW - complement, turns
    )
    return turns, n - degree
