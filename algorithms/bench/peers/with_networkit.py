"""The benchmark's entries for NetworKit."""

from functools import partial
from typing import Any

import networkit
import numpy as np

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.bench.peers import Entry, Unsupported, lightest_pairs, source_of
from algorithms.graph import Graph
from algorithms.graph.arrays import Floats, Ints
from algorithms.rmat.model import Rmat


def _theirs(
    n: int, sources: Ints, targets: Ints, weights: Floats | None = None, directed: bool = False
) -> Any:
    ends = sources.astype(np.uint64), targets.astype(np.uint64)
    return networkit.GraphFromCoo(
        ends if weights is None else (weights, ends), n, weights is not None, directed
    )


def _size(made: Any, _: object) -> dict[str, Any]:
    return {"vertices": made.numberOfNodes(), "edges": made.numberOfEdges()}


def rmat(model: Rmat, given: dict[str, Any], threads: int) -> Entry:
    if model.directed or model.loops or model.collisions != "redraw" or model.edges % model.vertices:
        raise Unsupported(
            "it makes only undirected graphs without repeats, with a whole number of edges a vertex"
        )
    networkit.setNumberOfThreads(threads)
    generator = networkit.generators.RmatGenerator(
        model.scale, model.edges // model.vertices, *map(float, model.probabilities)
    )
    return Entry(generator.generate, _size)


def _barabasi(sequential: bool, model: BarabasiAlbert, given: dict[str, Any], threads: int) -> Entry:
    networkit.setNumberOfThreads(threads)
    generator = networkit.generators.BarabasiAlbertGenerator(model.m, model.vertices, model.n0, sequential)
    return Entry(generator.generate, _size, threaded=not sequential)


barabasi, barabasi_parallel = partial(_barabasi, True), partial(_barabasi, False)


def _forest(name: str, graph: Graph, given: dict[str, Any], threads: int) -> Entry:
    networkit.setNumberOfThreads(threads)
    theirs = _theirs(graph.vertex_count, *lightest_pairs(graph))

    def work() -> Any:
        algorithm = getattr(networkit.graph, name)(theirs)
        algorithm.run()
        return algorithm

    def answer(algorithm: Any, _: object) -> dict[str, Any]:
        return {"weight": algorithm.getTotalWeight(), "edges": algorithm.getForest().numberOfEdges()}

    return Entry(work, answer, threaded=name == "KruskalMSF")


kruskal, prim = partial(_forest, "KruskalMSF"), partial(_forest, "PrimMSF")


def bfs(graph: Graph, given: dict[str, Any], threads: int) -> Entry:
    """Prepare a search for distances only, since keeping predecessors would also count every shortest path."""
    source, theirs = (
        source_of(graph, given),
        _theirs(graph.vertex_count, graph.sources, graph.targets, None, graph.directed),
    )

    def answer(search: Any, _: object) -> dict[str, Any]:
        distances = np.array(search.getDistances())
        return {"levels": np.where(distances > graph.vertex_count, -1, distances).astype(np.int64)}

    return Entry(lambda: networkit.distance.BFS(theirs, source, storePaths=False).run(), answer)
