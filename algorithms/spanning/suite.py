"""How a minimum spanning forest is benchmarked."""

from collections.abc import Mapping
from contextlib import nullcontext
from typing import Any

import numpy as np

from algorithms.bench.inputs import Given, generated, literature, roads
from algorithms.bench.peers import lightest_pairs
from algorithms.bench.suites import Suite
from algorithms.bench.timing import within_budget
from algorithms.bench.workloads import Workload
from algorithms.errors import require
from algorithms.graph import Graph, altered
from algorithms.reporting import notices_to
from algorithms.runtime.backends import Backend
from algorithms.spanning import minimum_spanning_forest
from algorithms.spanning.forest import Forest


def workloads(size: str, given: Given) -> list[Workload]:
    if size == "full":
        return literature(given, True)
    if size == "roads":
        return roads(given)
    return [generated("rmat", given, scale=scale, weights="1G") for scale in range(6, 19, 2)]


class Spanning(Suite):
    takes_roads = has_one_result = has_graphblas_form = True
    program_answer, problem_name = "weight", "mst"

    def __init__(self, algorithm: str, peers_method: str) -> None:
        super().__init__(workloads)
        self._algorithm = algorithm
        self.peers = {"scipy": "kruskal"} | dict.fromkeys(("igraph", "networkit", "networkx"), peers_method)

    def bound(self, contender: str, settings: Mapping[str, Any]) -> str:
        return "m log n"

    def demands(self, given: Given) -> int:
        return 1  # A forest needs weights.

    def simplified(self, graph: Graph) -> Graph:
        low, high, weights = lightest_pairs(graph)
        return Graph(low, high, graph.names, False, weights)

    def make_ready(self, problem: Graph, backend: Backend) -> None:
        super().make_ready(problem, backend)
        if backend.name == "cupy" and problem.weighted:
            backend.on_gpu(lambda gpu: gpu.weights(problem))

    def run(self, problem: Graph, backend: Backend, given: Given) -> Forest:
        # A new object over the same arrays, so that Prim cannot use the adjacency lists of the run before.
        # On GraphBLAS the matrix is built in the timed region too, since ranking the edges is part of the work.
        with within_budget() if backend.name == "graphblas" else nullcontext():
            return minimum_spanning_forest(altered(problem), self._algorithm, **backend.keywords)

    def verify(self, problem: Graph, result: Forest) -> bool:
        from algorithms.spanning.verify import verify

        verify(result)
        return True

    def is_same(self, result: Forest, other: Forest) -> bool:
        return np.array_equal(result.edges, other.edges)

    def check_peer(self, ours: Forest, theirs: dict[str, Any]) -> None:
        slack = 1e-9 * float(np.abs(ours.graph.weights[ours.edges]).sum()) + 1e-300
        require(
            theirs["edges"] == len(ours.edges),
            f"its forest has {theirs['edges']:,} edges, and ours {len(ours.edges):,}",
        )
        require(
            abs(theirs["weight"] - ours.weight) <= slack,
            f"its forest weighs {theirs['weight']}, and ours {ours.weight}",
        )

    def answer(self, result: Forest) -> dict[str, float]:
        with notices_to(lambda _: None):  # Every row would say that the weight overflows.
            return {"weight": result.weight, "components": result.components}
