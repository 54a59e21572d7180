"""How breadth-first search is benchmarked."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from algorithms.bench.inputs import Given, generated, literature, roads
from algorithms.bench.suites import Suite
from algorithms.bench.workloads import Workload
from algorithms.bfs import BreadthFirstTree, breadth_first_tree
from algorithms.graph import Graph
from algorithms.graph.arrays import distinct, pair_keys, split_keys
from algorithms.runtime.backends import Backend
from algorithms.runtime.graphblas import using_threads


def workloads(size: str, given: Given) -> list[Workload]:
    if size == "full":
        return literature(given, False)
    if size == "roads":
        return roads(given)
    return [generated("rmat", given, scale=scale) for scale in range(6, 19, 2)]


class Bfs(Suite):
    peers = dict.fromkeys(("scipy", "igraph", "networkit", "networkx", "graphblas"), "bfs")
    takes_source = takes_roads = has_graphblas_form = True
    program_answer = "reached"

    def bound(self, contender: str, settings: Mapping[str, Any]) -> str:
        return "m + n"

    def simplified(self, graph: Graph) -> Graph:
        if not graph.directed:
            return super().simplified(graph)
        proper = graph.sources != graph.targets
        arcs = distinct(pair_keys(graph.sources[proper], graph.targets[proper]))
        return Graph(*split_keys(arcs), graph.names, True)

    def make_ready(self, problem: Graph, backend: Backend) -> None:
        from algorithms.runtime.cpu.adjacency import adjacency_lists

        if backend.name == "numba":
            adjacency_lists(problem, "out", backend.threads)
            adjacency_lists(problem, "in", backend.threads)
        elif backend.name == "cupy":
            from algorithms.bfs.gpu import lists_of

            backend.on_gpu(lists_of, problem)
        elif backend.name == "graphblas":
            with using_threads(backend.threads):
                from algorithms.bfs.graphblas import adjacency_matrix

                adjacency_matrix(problem)

    def run(self, problem: Graph, backend: Backend, given: Given) -> BreadthFirstTree:
        return breadth_first_tree(problem, given.get("source"), **backend.keywords)

    def verify(self, problem: Graph, result: BreadthFirstTree) -> bool:
        from algorithms.bfs.verify import verify

        verify(result)
        return True

    def is_same(self, result: BreadthFirstTree, other: BreadthFirstTree) -> bool:
        return np.array_equal(result.parents, other.parents) and np.array_equal(result.levels, other.levels)

    def check_peer(self, ours: BreadthFirstTree, theirs: dict[str, Any]) -> None:
        self.verify(ours.graph, replace(ours, **theirs))

    def answer(self, result: BreadthFirstTree) -> dict[str, float]:
        return {"reached": result.reached, "depth": result.depth}


SUITE = Bfs(workloads)
