"""How Bron–Kerbosch is benchmarked."""

from collections.abc import Mapping
from typing import Any

from algorithms import cliques
from algorithms.bench.inputs import Given, generated, literature
from algorithms.bench.suites import Suite
from algorithms.bench.workloads import Workload
from algorithms.errors import require
from algorithms.graph import Graph
from algorithms.graph.structure import linked_pairs
from algorithms.runtime.backends import Backend


def workloads(size: str, given: Given) -> list[Workload]:
    if given.get("variant") == "plain":  # It visits every clique, and hubs make billions.
        return [
            generated("er", given, vertices=2**power, p="0.25")
            for power in (range(4, 10) if size == "quick" else (10, 11))
        ]
    scales = range(6, 13) if size == "quick" else (13,)
    sweep = [generated("rmat", given, scale=scale, edge_factor=13) for scale in scales]
    return (
        sweep
        if size == "quick"
        else sweep + literature(given, False, ("co-authorship-like", "DBLP-like", "geometric"))
    )


class Cliques(Suite):
    peers = dict.fromkeys(("igraph", "networkx"), "cliques")
    unit, program_answer = "cliques", "count"
    has_one_result = counts_lone_vertices = True
    python_limit = 4_000
    MOST_VERIFIED = 20_000_000

    def bound(self, contender: str, settings: Mapping[str, Any]) -> str:
        return ""  # The time follows the number of cliques, which the graph's size does not tell.

    def demands(self, given: Given) -> int:
        """Rank above the other suites: the search needs small graphs, and without a pivot ones with no hubs."""
        return 3 if given.get("variant") == "plain" else 2

    def simplified(self, graph: Graph) -> Graph:
        return Graph(*linked_pairs(graph, mutual=True), graph.names)

    def problem(self, workload: Workload) -> Graph:
        graph = workload.load()
        cliques.warn_if_directed(graph, "--undirected")
        return graph

    def run(self, problem: Graph, backend: Backend, given: Given) -> cliques.CliqueCount:
        variant = cliques.VARIANT.value(given.get("variant"))
        # The public function would give its notice of a directed graph on every run.
        return cliques.Search(problem, variant, backend._replace(automatic=False)).count()

    def verify(self, problem: Graph, result: cliques.CliqueCount) -> bool:
        from algorithms.cliques.verify import verify

        if result.count > self.MOST_VERIFIED:
            return False
        verify(problem, cliques.batches(problem, Backend("numba", 1)), result.sizes)
        return True

    def check_peer(self, ours: cliques.CliqueCount, theirs: dict[str, Any]) -> None:
        expected = {"count": ours.count, "largest_count": ours.sizes.get(ours.largest, 0)}
        for key, value in theirs.items():
            require(
                value == expected[key],
                f"its {key.replace('_', ' ')} is {value:,}, and ours {expected[key]:,}",
            )

    def size(self, problem: Graph, result: cliques.CliqueCount) -> int:
        return result.count

    def answer(self, result: cliques.CliqueCount) -> dict[str, float]:
        return {"count": result.count, "largest": result.largest}


SUITE = Cliques(workloads)
