"""Triangles, and the two clustering coefficients that they give.

Vertices are ranked by degree, and each edge points to its higher end. Then no vertex has more than √(2m) arcs out,
and each triangle is found once, from its lowest corner (Chiba and Nishizeki, 1985; Schank and Wagner, 2005).
"""

from typing import NamedTuple

import numpy as np

from algorithms.graph import Graph, numbered_graph
from algorithms.graph.arrays import Ints
from algorithms.measures.simple import SimpleGraph
from algorithms.runtime.backends import Backend


class Clustering(NamedTuple):
    triangles: int
    transitivity: float | None
    mean: float | None


def clustering(simple: SimpleGraph, backend: Backend) -> Clustering:
    """Return the triangles and both coefficients. Neither is defined unless some vertex has two neighbours."""
    pairs = simple.degrees * (simple.degrees - 1) // 2
    if not pairs.any():
        return Clustering(0, None, None)
    closed = triangles_at(simple, backend)
    corners = int(closed.sum())
    return Clustering(corners // 3, corners / int(pairs.sum()), float(np.mean(closed / np.maximum(pairs, 1))))


def triangles_at(simple: SimpleGraph, backend: Backend) -> Ints:
    """Return the number of triangles at each vertex."""
    graph, n = simple.graph, simple.graph.vertex_count
    rank = np.empty(n, np.int32)
    rank[np.argsort(simple.degrees, kind="stable")] = np.arange(n, dtype=np.int32)
    first, second = rank[graph.sources], rank[graph.targets]
    upward = numbered_graph(np.minimum(first, second), np.maximum(first, second), n, "", directed=True)
    if backend.name == "python":
        return _by_matrices(upward)[rank]
    from algorithms.measures import cpu_triangles

    return cpu_triangles.count(upward, backend.threads)[rank]


def _by_matrices(upward: Graph) -> Ints:
    """Count the triangles u < v < w at each vertex, as products of sparse matrices."""
    arcs = upward.to_scipy()
    at_u_and_w, at_v_and_w = (arcs @ arcs) * arcs, (arcs.T @ arcs) * arcs
    return np.asarray(at_u_and_w.sum(axis=1) + at_v_and_w.sum(axis=1) + at_u_and_w.sum(axis=0), np.int64)
