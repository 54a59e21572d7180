"""Borůvka on CuPy. In a round, only three counters come back to the host.

The light edges of a dense graph go first. Their forest is part of the answer, and leaves most heavy edges inside one
component, where a single look disposes of them.
"""

from typing import NamedTuple

import numpy as np

from algorithms.graph import Graph
from algorithms.runtime.gpu.device import DeviceArray, Gpu
from algorithms.runtime.gpu.shelf import Resident
from algorithms.spanning.boruvka.keys import SAMPLE, number_mask, sample_step, tie_step
from algorithms.spanning.gpu import chosen_edges, no_edge_chosen

_KERNELS = "spanning/boruvka/kernels.cu"
_LIGHT_EDGES_A_VERTEX = 2
_HOPS = 256
_EVERY_KEY = 2**64 - 1
_COUNTERS, _ROOTS, _UNFLATTENED = 3, 1, 2  # As in the kernels.
_MOST_ROUNDS = 34
"""Each round at least halves the roots, of which there are fewer than 2³¹."""


class _Keys(NamedTuple):
    """The kernels' `Keys`, in the order of their arguments."""

    first: DeviceArray
    second: DeviceArray
    weight: DeviceArray
    weighted: bool
    tie_step: int
    low_bits: int


def spanning_edges(gpu: Gpu, graph: Graph) -> Resident:
    n, m = graph.vertex_count, graph.edge_count
    needed = gpu.bytes_to_upload(graph, weights=True) + 33 * m + 32 * n
    gpu.require(needed, f"a forest on {n:,} vertices and {m:,} edges")
    keys, chosen = _keys_of(gpu, graph), no_edge_chosen(gpu, m)
    if m:
        forest = _Forest(gpu, keys, n, chosen)
        if m > max(2 * _LIGHT_EDGES_A_VERTEX * n, SAMPLE // 8):
            forest.grow(_key_above(gpu, keys, _LIGHT_EDGES_A_VERTEX * n / m))
        forest.grow(_EVERY_KEY)
    return chosen_edges(gpu, chosen)


def _keys_of(gpu: Gpu, graph: Graph) -> _Keys:
    n, m, ends = graph.vertex_count, graph.edge_count, gpu.ends(graph)
    if not graph.weighted:
        return _Keys(*ends, gpu.empty(0, np.float64), False, 2**63 // max(n, 1), number_mask(m))
    weights, step = gpu.weights(graph), sample_step(m)

    def bits_of_all() -> int:
        used = gpu.zeros(1, np.uint64)
        gpu.launch(_KERNELS, "collect_bits", m // 16, weights, m, used)
        return gpu.read(used)[0]

    keys = _Keys(*ends, weights, True, 0, number_mask(m))
    if m < SAMPLE:
        return keys
    sample = gpu.empty(-(-m // step), np.float64)
    gpu.launch(_KERNELS, "sample_weights", len(sample), weights, step, len(sample), sample)
    return keys._replace(tie_step=tie_step(gpu.read_array(sample), n, bits_of_all))


def _key_above(gpu: Gpu, keys: _Keys, share: float) -> int:
    """Returns a key that about this share of the edges do not exceed."""
    step = sample_step(len(keys.first))
    sample = gpu.empty(-(-len(keys.first) // step), np.uint64)
    gpu.launch(_KERNELS, "sample_keys", len(sample), *keys, step, len(sample), sample)
    rank = int(share * len(sample))
    return int(np.partition(gpu.read_array(sample), rank)[rank])


class _Forest:
    def __init__(self, gpu: Gpu, keys: _Keys, n: int, chosen: DeviceArray) -> None:
        self._gpu, self._keys, self._chosen, self._has_merged = gpu, keys, chosen, False
        self._parent, self._link, self._roots, self._survivors = (gpu.empty(n, np.int32) for _ in range(4))
        self._best = gpu.empty(n, np.uint64)

    def grow(self, most: int) -> None:
        """Takes rounds until no edge with a key up to `most` joins two components."""
        gpu, keys, parent, best = self._gpu, self._keys, self._parent, self._best
        # Each round has fresh counters, which saves a launch to clear them.
        all_counters = gpu.zeros(_COUNTERS * (_MOST_ROUNDS + 1), np.int64)
        roots, survivors, live, count = self._roots, self._survivors, len(parent), len(keys.first)
        gpu.launch(_KERNELS, "list_roots", live, live, self._has_merged, parent, best, roots, all_counters)
        if self._has_merged:
            live = gpu.read(all_counters[:_COUNTERS])[_ROOTS]
        items, done = gpu.empty(0, np.uint64), 0
        while count and live > 1:
            listed, done = done > 0, done + 1
            kept = gpu.empty(2 * count, np.uint64)
            counters = all_counters[_COUNTERS * done : _COUNTERS * (done + 1)]
            gpu.launch(
                _KERNELS, "offer_edges", count,
                *keys, items, listed, count, self._has_merged, most, parent, best, kept, counters,
            )  # fmt: skip
            gpu.launch(
                _KERNELS, "hook", live, keys.first, keys.second, keys.low_bits, items, listed,
                roots, live, parent, best, self._link, self._chosen, survivors, counters,
            )  # fmt: skip
            count, live = self._flatten(roots, live, counters)
            items, roots, survivors, self._has_merged = kept, survivors, roots, True

    def _flatten(self, roots: DeviceArray, live: int, counters: DeviceArray) -> tuple[int, int]:
        """Ends a round, and returns how many edges and roots the next one has."""
        while True:
            self._gpu.launch(
                _KERNELS, "flatten", live, roots, live, _HOPS, self._link, self._parent, self._best, counters
            )
            edges, survivors, unflattened = self._gpu.read(counters)
            if not unflattened:
                return edges, survivors
            counters[_UNFLATTENED] = 0
