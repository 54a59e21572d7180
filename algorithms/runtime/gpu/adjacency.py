"""Adjacency lists, built on the device. The order within a list depends on timing."""

from typing import NamedTuple

import numpy as np

from algorithms.runtime.gpu.device import DeviceArray, Gpu

_KERNELS = "runtime/gpu/adjacency.cu"


class Lists(NamedTuple):
    start: DeviceArray
    neighbours: DeviceArray
    edges: DeviceArray


def adjacency_lists(
    gpu: Gpu, n: int, tails: DeviceArray, heads: DeviceArray, both: bool, numbered: bool = False
) -> Lists:
    m, counts = len(tails), gpu.full(n + 1, 0, np.int64)
    gpu.launch(_KERNELS, "count_ends", m, tails, heads, m, both, counts[1:])
    entries = m * (1 + both)
    lists = Lists(
        gpu.cupy.cumsum(counts), gpu.empty(entries, np.int32), gpu.empty(entries * numbered, np.int64)
    )
    counts.fill(0)
    gpu.launch(
        _KERNELS,
        "scatter",
        m,
        tails,
        heads,
        m,
        both,
        lists.start,
        counts,
        lists.neighbours,
        numbered,
        lists.edges,
    )
    return lists
