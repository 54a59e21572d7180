"""The benchmark's entries for NetworkX."""

from functools import partial
from typing import Any

import networkx
import numpy as np

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.bench.peers import Entry, lightest_pairs, rooted, source_of
from algorithms.graph import Graph
from algorithms.graph.structure import linked_pairs


def _empty(graph: Graph, directed: bool = False) -> Any:
    return networkx.empty_graph(graph.vertex_count, networkx.DiGraph if directed else networkx.Graph)


def barabasi(model: BarabasiAlbert, given: dict[str, Any], threads: int) -> Entry:
    return Entry(
        lambda: networkx.barabasi_albert_graph(
            model.vertices, model.m, model.seed, networkx.complete_graph(model.n0)
        ),
        lambda made, _: {"vertices": len(made), "edges": made.number_of_edges()},
    )


def cliques(graph: Graph, given: dict[str, Any], threads: int) -> Entry:
    theirs = _empty(graph)
    theirs.add_edges_from(np.column_stack(linked_pairs(graph, mutual=True)).tolist())
    return Entry(lambda: sum(1 for _ in networkx.find_cliques(theirs)), lambda count, _: {"count": count})


def _forest(algorithm: Any, graph: Graph, given: dict[str, Any], threads: int) -> Entry:
    theirs = _empty(graph)
    theirs.add_weighted_edges_from(zip(*(column.tolist() for column in lightest_pairs(graph)), strict=True))
    return Entry(
        lambda: list(networkx.minimum_spanning_edges(theirs, algorithm)),
        lambda edges, _: {"weight": sum(data["weight"] for *_, data in edges), "edges": len(edges)},
    )


kruskal, prim = partial(_forest, "kruskal"), partial(_forest, "prim")


def bfs(graph: Graph, given: dict[str, Any], threads: int) -> Entry:
    source, theirs = source_of(graph, given), _empty(graph, graph.directed)
    theirs.add_edges_from(zip(graph.sources.tolist(), graph.targets.tolist(), strict=True))

    return Entry(
        lambda: dict(networkx.bfs_predecessors(theirs, source)),
        lambda found, _: rooted([found.get(v, -1) for v in range(graph.vertex_count)], source),
    )
