"""Fitting a graph to what a format can hold, saying what it cannot."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import distinct
from algorithms.graph.names import NumberNames, WordNames
from algorithms.graph.structure import edge_keys
from algorithms.text import counted, excerpt

Fit = Callable[[Graph], tuple[Graph, str | None]]
"""A function that returns the graph to write, and words for what is lost, if anything."""


def lone_vertices(graph: Graph) -> tuple[Graph, str | None]:
    lone = np.ones(graph.vertex_count, bool)
    lone[graph.sources] = lone[graph.targets] = False
    return graph, counted(int(lone.sum()), "lone vertex") if lone.any() else None


def positions(graph: Graph) -> tuple[Graph, str | None]:
    return graph, None if graph.positions is None else "the positions"


def names(graph: Graph) -> tuple[Graph, str | None]:
    """Replace the names by numbers from 1, for the formats that have no others."""
    numbers = NumberNames(range(1, graph.vertex_count + 1))
    same = graph.names.count_from(1) if isinstance(graph.names, NumberNames) else graph.names[:] == numbers[:]
    lost = None if same else f"the names (vertices are numbered from 1, so {excerpt(graph.names[0])} is 1)"
    return replace(graph, names=numbers), lost


def zero_weights(graph: Graph) -> tuple[Graph, str | None]:
    zeros = int(np.count_nonzero(graph.weights == 0))
    return graph, f"{counted(zeros, 'edge')} of weight 0" if zeros else None


def direction(graph: Graph) -> tuple[Graph, str | None]:
    return graph, "the direction (each line is an arc, so read it as directed)" if graph.directed else None


def count_repeats(graph: Graph) -> int:
    return graph.edge_count - len(distinct(edge_keys(graph)))


def repeats(graph: Graph) -> tuple[Graph, str | None]:
    count = count_repeats(graph)
    return graph, f"{counted(count, 'repeated edge')} (the lightest is kept)" if count else None


def spelling(respell: Callable[[str], str]) -> Fit:
    """Make a `Fit` that respells names, for formats that cannot hold every character. Distinct names stay so."""

    def fit(graph: Graph) -> tuple[Graph, str | None]:
        if isinstance(graph.names, NumberNames):
            return graph, None
        old = graph.names[:]
        new, taken = list(old), set(old)
        changed = [v for v, name in enumerate(old) if respell(name) != name]
        for v in changed:
            new[v] = respell(old[v])
            while new[v] in taken:
                new[v] += "_"
            taken.add(new[v])
        if not changed:
            return graph, None
        example = f"{excerpt(old[changed[0]])} becomes {new[changed[0]][:40]}"
        return replace(
            graph, names=WordNames(new)
        ), f"the exact spelling of {counted(len(changed), 'name')} ({example})"

    return fit
