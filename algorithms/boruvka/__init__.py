"""Minimum spanning forests by Borůvka's algorithm."""

import numpy as np

from algorithms.algorithm import Algorithm
from algorithms.backends import choose_backend
from algorithms.boruvka.steps import steps
from algorithms.forest import Forest
from algorithms.graph import Graph
from algorithms.parameters import Parameter
from algorithms.step import final_state

ALGORITHM = Algorithm("boruvka", steps, vertex_facts=frozenset({"root", "other", "edge"}))
METHOD = Parameter("algorithm", "The algorithm to use.", str, "boruvka", ("boruvka",))


def minimum_spanning_forest(
    graph: Graph, algorithm: str = "boruvka", *, backend: str = "auto", threads: int | None = None
) -> Forest:
    """The lightest forest that spans every component. Direction is ignored, and weights may have any sign.

    Equal weights are ordered by the edges' smaller ends, then their larger ends, so the forest is unique.

    >>> forest = minimum_spanning_forest(Graph.from_edges([0, 0, 1], [1, 2, 2], weights=[4, 1, -2]))
    >>> forest.weight, forest.edges.tolist(), forest.components
    (-1.0, [1, 2], 1)
    """
    METHOD.check(algorithm)
    chosen = choose_backend(backend, threads)
    if chosen.name == "python":
        return Forest(graph, np.sort(final_state(steps(graph)).forest, axis=None))
    from algorithms.boruvka import cpu

    return Forest(graph, cpu.spanning_edges(graph, chosen.threads))
