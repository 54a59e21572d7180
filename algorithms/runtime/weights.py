"""Random weights for a generated graph."""

from typing import TYPE_CHECKING

import numpy as np

from algorithms.graph import Graph, altered
from algorithms.graph.arrays import Floats
from algorithms.graph.deferred import Deferred, stored
from algorithms.runtime.backends import Backend
from algorithms.runtime.hashing import Stream, draw_each, stream_key
from algorithms.runtime.threads import in_parallel, shares
from algorithms.stepping.parameters import Parameter, whole

if TYPE_CHECKING:
    from algorithms.runtime.gpu.device import Gpu

WEIGHTS = Parameter("weights", "Give each edge a random whole weight from 1 to this.", whole(1, 2**32))
_BLOCK = 1 << 16
"""How many weights are drawn at a time, which keeps NumPy's temporary arrays in the cache."""


def with_random_weights(graph: Graph, most: int | None, seed: int, backend: Backend) -> Graph:
    """Returns the graph that `--weights most` gives, which for None is the graph itself."""
    if most is None:
        return graph
    weights = _random_weights(graph, most, seed, backend)
    return altered(graph, _weights=weights, origin=f"{graph.origin} --weights {most}")


def _random_weights(graph: Graph, most: int, seed: int, backend: Backend) -> Floats | Deferred:
    """Returns whole numbers from 1 to `most`, which is at most 2^32. They are made where the edges are."""
    key = stream_key(seed, Stream.WEIGHTS)
    if backend.name == "cupy" and isinstance(stored(graph, "sources"), Deferred):
        return backend.on_gpu(_on_gpu, key, most, graph.edge_count)
    weights = np.empty(graph.edge_count)

    def fill(share: tuple[int, int]) -> None:
        for start in range(*share, _BLOCK):
            stop = min(start + _BLOCK, share[1])
            bits = draw_each(key, np.arange(start, stop, dtype=np.uint64))
            weights[start:stop] = ((bits >> 32) * most >> 32) + 1

    in_parallel(fill, shares(len(weights), min(backend.threads, 4)))  # More threads would wait for the GIL.
    return weights


def _on_gpu(gpu: "Gpu", key: int, most: int, count: int) -> Deferred:
    gpu.require(8 * count, f"{count:,} weights")
    weights = gpu.empty(count, np.float64)
    gpu.launch("runtime/weights.cu", "random_weights", count, key, most, count, weights)
    return gpu.shelf.keep(weights, read_only=True)
