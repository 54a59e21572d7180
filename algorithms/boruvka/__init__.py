"""Minimum spanning forests by Borůvka's algorithm."""

import numpy as np

from algorithms.algorithm import Algorithm
from algorithms.arrays import Ints
from algorithms.backends import Backend
from algorithms.boruvka.steps import steps
from algorithms.graph import Graph
from algorithms.step import final_state

ALGORITHM = Algorithm("boruvka", steps, vertex_facts=frozenset({"root", "other", "edge"}))


def spanning_edges(graph: Graph, backend: Backend) -> Ints:
    if backend.name == "python":
        return np.sort(final_state(steps(graph)).forest, axis=None)
    if backend.name == "cupy":
        from algorithms.boruvka import gpu

        return backend.on_gpu(gpu.spanning_edges, graph)
    from algorithms.boruvka import cpu

    return cpu.spanning_edges(graph, backend.threads)
