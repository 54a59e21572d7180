"""Minimum spanning forests by Prim's algorithm."""

import numpy as np

from algorithms.algorithm import SOURCE, Algorithm
from algorithms.arrays import Ints
from algorithms.backends import Backend
from algorithms.graph import Graph
from algorithms.prim.steps import steps
from algorithms.step import final_state

ALGORITHM = Algorithm(
    "prim", steps, (SOURCE,), vertex_facts=frozenset({"v", "parent", "edge", "fell", "stayed"})
)


def spanning_edges(graph: Graph, backend: Backend) -> Ints:
    if backend.name == "python":
        return np.sort(final_state(steps(graph)).forest, axis=None)
    if backend.name == "cupy":
        from algorithms.prim import gpu

        return backend.on_gpu(gpu.spanning_edges, graph)
    from algorithms.prim import cpu

    return cpu.spanning_edges(graph, backend.threads)
