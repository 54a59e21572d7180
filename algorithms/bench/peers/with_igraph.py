"""The benchmark's entries for igraph."""

from functools import partial
from typing import Any

import igraph
import numpy as np

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.bench.peers import Entry, lightest_pairs, rooted, source_of
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.graph.structure import linked_pairs


def _theirs(n: int, sources: Ints, targets: Ints, directed: bool = False) -> Any:
    return igraph.Graph(n, np.column_stack([sources, targets]), directed)


def barabasi(model: BarabasiAlbert, given: dict[str, Any], threads: int) -> Entry:
    def work() -> Any:
        start = igraph.Graph.Full(model.n0)
        return igraph.Graph.Barabasi(
            model.vertices, model.m, zero_appeal=0, outpref=True, implementation="psumtree", start_from=start
        )

    return Entry(work, lambda made, _: {"vertices": made.vcount(), "edges": made.ecount()})


def cliques(graph: Graph, given: dict[str, Any], threads: int) -> Entry:
    """Prepare the search alone: no clique is large enough to become a Python list. The check searches again."""
    theirs = _theirs(graph.vertex_count, *linked_pairs(graph, mutual=True))

    def answer(_: object, ours: dict[str, float]) -> dict[str, Any]:
        return {"largest_count": len(theirs.maximal_cliques(min=max(1, int(ours["largest"]))))}

    return Entry(lambda: theirs.maximal_cliques(min=graph.vertex_count + 1), answer)


def _forest(method: str, graph: Graph, given: dict[str, Any], threads: int) -> Entry:
    low, high, weights = lightest_pairs(graph)
    theirs, as_list = _theirs(graph.vertex_count, low, high), weights.tolist()
    return Entry(
        lambda: theirs.spanning_tree(as_list, return_tree=False, method=method),
        lambda edges, _: {"weight": weights[edges].sum(), "edges": len(edges)},
    )


kruskal, prim = partial(_forest, "kruskal"), partial(_forest, "prim")


def bfs(graph: Graph, given: dict[str, Any], threads: int) -> Entry:
    theirs, source = (
        _theirs(graph.vertex_count, graph.sources, graph.targets, graph.directed),
        source_of(graph, given),
    )
    return Entry(lambda: theirs.bfs(source), lambda result, _: rooted(result[2], source))
