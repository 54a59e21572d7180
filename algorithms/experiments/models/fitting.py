"""Choosing each model's parameters for a graph."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from algorithms.errors import InputError
from algorithms.experiments.models.rmat_fit import fit_rmat
from algorithms.generators.specs import Spec
from algorithms.graph import Graph, numbered_graph
from algorithms.graph.arrays import Ints, distinct, split_keys
from algorithms.graph.structure import edge_keys, linked_pairs
from algorithms.text import counted

_FEWEST_VERTICES = 4


class Model(NamedTuple):
    name: str
    short_name: str
    spec: Spec
    directed: bool

    def draw(self, seed: int) -> Graph:
        graph = Spec(self.spec.generator, {**self.spec.given, "seed": seed}).build()
        return without_lone_vertices(graph.with_direction(self.directed))


def without_lone_vertices(graph: Graph) -> Graph:
    linked = np.zeros(graph.vertex_count, bool)
    linked[graph.sources] = linked[graph.targets] = True
    number = np.cumsum(linked, dtype=np.int32) - 1
    return numbered_graph(number[graph.sources], number[graph.targets], int(linked.sum()), "", graph.directed)


def simple_form(graph: Graph) -> Graph:
    """Return the graph without loops or repeats. It is undirected if every arc has its opposite."""
    tails, heads = split_keys(distinct(edge_keys(graph)))
    proper, (low, high) = tails != heads, linked_pairs(graph)
    if graph.directed and np.count_nonzero(proper) < 2 * len(low):
        return numbered_graph(tails[proper], heads[proper], graph.vertex_count, "", directed=True)
    return numbered_graph(low, high, graph.vertex_count, "")


def require_enough(linked: Graph) -> None:
    if linked.vertex_count < _FEWEST_VERTICES:
        raise InputError(
            f"the graph has {counted(linked.vertex_count, 'vertex')} with a neighbour, "
            f"and a model needs at least {_FEWEST_VERTICES}"
        )


def degrees_of(graph: Graph) -> list[Ints]:
    """Return each vertex's number of neighbours and, in a simple directed graph, its arcs in and its arcs out."""
    sides = [np.concatenate(linked_pairs(graph)), *((graph.targets, graph.sources) if graph.directed else ())]
    return [np.bincount(ends, minlength=graph.vertex_count) for ends in sides]


def nearest_m(vertices: int, edges: int) -> int:
    """Return the m with which Barabási–Albert comes nearest to this many edges: about half the mean degree."""
    m = np.arange(1, min(vertices, 2 * edges // vertices + 2))
    return int(m[np.abs(m * vertices - m * (m + 1) // 2 - edges).argmin()])


def fit_models(linked: Graph, vertices: int, assortativity: float | None) -> Sequence[Model]:
    """Fit the three models to a simple graph, which had this many vertices before its lone ones were left out."""
    edges, directed = linked.edge_count, linked.directed
    growth = {"vertices": linked.vertex_count, "m": nearest_m(linked.vertex_count, edges)}
    scale, probabilities = fit_rmat(degrees_of(linked), edges, assortativity)
    size = {"edges": edges, "directed": directed or None}
    shape = {"scale": scale, "probabilities": ",".join(f"{p:.3f}" for p in probabilities)}
    return [
        Model("Erdős–Rényi", "ER", Spec.of("er", {"vertices": vertices, **size}), directed),
        Model("Barabási–Albert", "BA", Spec.of("ba", growth), directed),
        Model("R-MAT", "R-MAT", Spec.of("rmat", shape | size), directed),
    ]
