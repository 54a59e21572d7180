"""The minimum spanning forest, by either algorithm."""

from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module

import numpy as np

from algorithms.graph import Graph, require_graph
from algorithms.graph.arrays import Ints
from algorithms.graph.deferred import Deferred
from algorithms.runtime.backends import ALGEBRA_BACKEND, Backend, choose_backend, thrifty
from algorithms.runtime.graphblas import using_threads
from algorithms.spanning.boruvka.steps import events as boruvka_events
from algorithms.spanning.forest import Forest
from algorithms.spanning.prim.steps import events as prim_events
from algorithms.stepping.parameters import Parameter
from algorithms.stepping.step import Event

_STEPPERS: dict[str, Callable[[Graph], Iterator[Event]]] = {"boruvka": boruvka_events, "prim": prim_events}
METHOD = Parameter(
    "algorithm", "The algorithm to use. Both give the same forest.", str, "boruvka", tuple(_STEPPERS)
)


def minimum_spanning_forest(
    graph: Graph,
    algorithm: str = "boruvka",
    *,
    backend: str = "auto",
    threads: int | None = None,
    device: int | None = None,
) -> Forest:
    """Return the lightest forest that spans every component. Direction is ignored, and weights may have any sign.

    Equal weights are ordered by the edges' smaller ends, then their larger ends, so the forest is unique.

    >>> forest = minimum_spanning_forest(Graph.from_edges([0, 0, 1], [1, 2, 2], weights=[4, 1, -2]), "prim")
    >>> forest.weight, forest.edges.tolist(), forest.components
    (-1.0, [1, 2], 1)
    """
    require_graph(graph)
    algorithm, chosen = METHOD.check(algorithm), choose_backend(backend, threads, device, ALGEBRA_BACKEND)
    return Forest(graph, thrifty(chosen, effort(graph), partial(_edges, graph, algorithm)))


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
