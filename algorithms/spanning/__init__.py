"""The minimum spanning forest, by either algorithm."""

from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module

import numpy as np

from algorithms.errors import InputError
from algorithms.graph import Graph, require_graph
from algorithms.graph.arrays import Ints
from algorithms.graph.deferred import Deferred
from algorithms.graph.source import source_index
from algorithms.runtime.backends import ALGEBRA_BACKEND, Backend, choose_backend, thrifty
from algorithms.runtime.graphblas import using_threads
from algorithms.spanning.boruvka.steps import events as boruvka_events
from algorithms.spanning.forest import Forest, edges_among, parents_from
from algorithms.spanning.prim.steps import events as prim_events
from algorithms.stepping.parameters import Parameter
from algorithms.stepping.step import Event

_STEPPERS: dict[str, Callable[[Graph], Iterator[Event]]] = {"boruvka": boruvka_events, "prim": prim_events}
METHOD = Parameter(
    "algorithm", "The algorithm to use. Both give the same forest.", str, "boruvka", tuple(_STEPPERS)
)


def minimum_spanning_forest(
    graph: Graph,
    algorithm: str | None = None,
    *,
    source: int | str | None = None,
    backend: str = "auto",
    threads: int | None = None,
    device: int | None = None,
) -> Forest:
    """Return the lightest forest that spans every component. Direction is ignored, and weights may have any sign.

    Equal weights are ordered by the edges' smaller ends, then their larger ends, so the forest is unique.

    `algorithm` is "boruvka" or "prim". With a `source`, which is a vertex's index or its name as a string, Prim
    starts there and the result has `parents`. The default is Borůvka, or Prim if there is a source.

    >>> forest = minimum_spanning_forest(Graph.from_edges([0, 0, 1], [1, 2, 2], weights=[4, 1, -2]), "prim")
    >>> forest.weight, forest.edges.tolist(), forest.components
    (-1.0, [1, 2], 1)
    >>> minimum_spanning_forest(forest.graph, source=1).parents.tolist()
    [2, 1, 1]
    """
    require_graph(graph)
    algorithm, chosen = (
        method_for(algorithm, source),
        choose_backend(backend, threads, device, ALGEBRA_BACKEND),
    )
    if source is None:
        return Forest(graph, thrifty(chosen, effort(graph), partial(_edges, graph, algorithm)))
    root = source_index(graph, source)
    edges, parents = thrifty(chosen, effort(graph), partial(_grown_from, graph, root))
    return Forest(graph, edges, root, parents)


def method_for(algorithm: str | None, source: int | str | None) -> str:
    """Return the algorithm to run. Only Prim's can start from a source."""
    if source is None:
        return str(METHOD.value(algorithm))
    if algorithm is not None and METHOD.check(algorithm) != "prim":
        raise InputError("Borůvka starts from every vertex at once, so it takes no source; prim does")
    return "prim"


def effort(graph: Graph) -> float:
    return (3 * graph.vertex_count + graph.edge_count) / 30_000


def _edges(graph: Graph, algorithm: str, backend: Backend) -> Ints | Deferred:
    """Return the numbers of the forest's edges. An algorithm's `cpu`, `gpu` and `graphblas` have `spanning_edges`."""
    edges: Ints | Deferred
    if backend.name == "python":
        added = [facts["edge"].number for name, facts, _ in _STEPPERS[algorithm](graph) if name == "add"]
        edges = np.array(sorted(added), np.int64)
    elif backend.name == "cupy":
        edges = backend.on_gpu(import_module(f"algorithms.spanning.{algorithm}.gpu").spanning_edges, graph)
    elif backend.name == "graphblas":
        with using_threads(backend.threads):
            edges = import_module(f"algorithms.spanning.{algorithm}.graphblas").spanning_edges(graph)
    else:
        edges = import_module(f"algorithms.spanning.{algorithm}.cpu").spanning_edges(graph, backend.threads)
    return edges


def _grown_from(graph: Graph, source: int, backend: Backend) -> tuple[Ints | Deferred, Ints | Deferred]:
    """Run Prim from the source, and return the numbers of the forest's edges and each vertex's parent."""
    if backend.name == "cupy":
        from algorithms.spanning.prim import gpu

        return backend.on_gpu(gpu.edges_and_parents, graph, source)
    if backend.name == "python":
        arrivals = np.full(graph.vertex_count, -1, np.int64)
        for name, facts, _ in prim_events(graph, source):
            if name == "add":
                arrivals[facts["v"]] = facts["edge"].number
    elif backend.name == "graphblas":
        with using_threads(backend.threads):
            from algorithms.spanning.prim import graphblas

            arrivals = graphblas.arrivals_from(graph, source)
    else:
        from algorithms.spanning.prim import cpu

        arrivals = cpu.arrivals_from(graph, source, backend.threads)
    return edges_among(arrivals), parents_from(graph, arrivals)
