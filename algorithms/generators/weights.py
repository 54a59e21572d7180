"""Random weights for a generated graph."""

from dataclasses import replace

import numpy as np

from algorithms.graph import Graph
from algorithms.runtime.hashing import Stream, draw_each, stream_key


def with_random_weights(graph: Graph, most: int, seed: int) -> Graph:
    """Whole numbers from 1 to `most`, which is at most 2^32."""
    bits = draw_each(stream_key(seed, Stream.WEIGHTS), np.arange(graph.edge_count, dtype=np.uint64))
    return replace(graph, _weights=((bits >> 32) * most >> 32) + 1.0)
