"""A forest on a GPU: listing the edges that were chosen, and weighing them there."""

import math

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.deferred import Deferred
from algorithms.runtime.gpu.device import DeviceArray, Gpu
from algorithms.runtime.gpu.shelf import Resident

_KERNELS = "spanning/chosen.cu"
_WARP = 32
_DIGITS = 66  # As in the kernels.
_WEIGHTS_A_THREAD = 256
"""The weights that a thread adds up. It has digits of its own, which a few weights would not repay."""


def no_edge_chosen(gpu: Gpu, edges: int) -> DeviceArray:
    """Returns a bit for each edge, in whole groups of words."""
    return gpu.zeros(_WARP * (edges // (32 * _WARP) + 1), np.uint32)


def chosen_edges(gpu: Gpu, chosen: DeviceArray) -> Resident:
    """Returns the numbers of the bits that are set, ascending."""
    groups = len(chosen) // _WARP
    counts = gpu.empty(groups, np.int64)
    gpu.launch(_KERNELS, "count_chosen", len(chosen), chosen, groups, counts)
    ends = gpu.cupy.cumsum(counts)
    numbers = gpu.empty(gpu.read(ends[groups - 1 :])[0], np.int64)
    gpu.launch(_KERNELS, "list_chosen", len(chosen), chosen, groups, ends, numbers)
    return gpu.shelf.keep(numbers)


def weigh(graph: Graph, edges: Deferred) -> float | None:
    """Returns what `total_weight` would for these edges of a weighted graph, or None if they have left the GPU."""
    if not isinstance(edges, Resident) or not (shelf := edges.shelf):
        return None
    gpu = shelf.gpu
    assert isinstance(gpu, Gpu)
    with gpu.selected():
        if edges.array is None:  # Another thread has just ended the block.
            return None
        digits, threads = gpu.zeros(_DIGITS, np.int64), -(-len(edges) // _WEIGHTS_A_THREAD)
        gpu.launch(_KERNELS, "add_weights", threads, gpu.weights(graph), edges.array, len(edges), digits)
        total = sum(digit << 32 * place for place, digit in enumerate(gpu.read(digits)))
    try:
        return total / (1 << 1074)  # Python rounds this once.
    except OverflowError:
        return math.inf if total > 0 else -math.inf
