"""Checks a minimum spanning forest by the cycle property.

The forest's edges are united in order, without path compression, each link remembering its edge. The
last link on the way between two vertices is then the greatest edge on the forest's path between them,
and no edge of the graph may come before that one.
"""

import numpy as np

from algorithms.errors import VerificationError, require
from algorithms.graph.arrays import Floats, Ints, distinct, unordered_keys
from algorithms.runtime.hybrid import for_size
from algorithms.spanning.forest import Forest

_FAULTS = (
    "",
    "closes a cycle in the forest",
    "joins two trees of the forest",
    "should replace a forest edge",
)


def verify(forest: Forest) -> None:
    graph, edges = forest.graph, np.asarray(forest.edges, np.int64)
    require(((edges >= 0) & (edges < graph.edge_count)).all(), "the forest has an edge that the graph lacks")
    require(len(distinct(edges)) == len(edges), "the forest has an edge twice")
    keys, weights = unordered_keys(graph.sources, graph.targets), np.array(graph.weights)
    check = for_size(_check, graph.vertex_count + graph.edge_count)
    fault, e = check(graph.vertex_count, keys, weights, edges[np.lexsort((keys[edges], weights[edges]))])
    if fault:
        u, v = graph.names[graph.sources[e]], graph.names[graph.targets[e]]
        raise VerificationError(f"the edge {u}–{v} {_FAULTS[fault]}")


def _check(n: int, keys: Ints, weights: Floats, ordered: Ints) -> tuple[int, int]:
    """Returns the first fault, as an index into `_FAULTS`, and its edge."""
    never = len(ordered)
    up, size, linked_at = np.zeros(n, np.int32), np.ones(n, np.int32), np.full(n, never, np.int32)
    for time, e in enumerate(ordered):
        u, v = keys[e] >> 32, keys[e] & 0xFFFFFFFF
        while linked_at[u] != never:
            u = up[u]
        while linked_at[v] != never:
            v = up[v]
        if u == v:
            return 1, e
        if size[u] > size[v]:
            u, v = v, u
        up[u], linked_at[u] = v, time
        size[v] += size[u]
    for e in range(len(keys)):
        u, v, last = keys[e] >> 32, keys[e] & 0xFFFFFFFF, -1
        while u != v:
            if linked_at[u] > linked_at[v]:
                u, v = v, u
            if linked_at[u] == never:
                return 2, e
            u, last = up[u], linked_at[u]
        if last >= 0 and (weights[e], keys[e]) < (weights[ordered[last]], keys[ordered[last]]):
            return 3, e
    return 0, 0
