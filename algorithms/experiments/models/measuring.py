"""Taking the same measures of a given graph and of the graphs that the models draw."""

from collections.abc import Sequence
from typing import NamedTuple

from algorithms.experiments import distributions as dist
from algorithms.experiments.models import fitting
from algorithms.experiments.study import Spread
from algorithms.graph import Graph
from algorithms.graph.arrays import Floats
from algorithms.measures import describe

_EDGES_FOR_THREADS = 500_000
"""A smaller graph's searches are so short that, on a busy machine, threads mostly wait for each other."""


class Measured(NamedTuple):
    figures: dict[str, float | None]
    shares: list[Floats]
    """Of each degree: by neighbours, and in a directed graph by arcs in and by arcs out."""
    vertices: int
    edges: int
    lower_bounds: set[str]
    """The figures that may fall short of the truth."""


def measure_graph(graph: Graph) -> Measured:
    from algorithms.cliques.cpu_largest import largest_clique

    found = describe(graph, threads=1 if graph.edge_count < _EDGES_FOR_THREADS else None)
    clique = largest_clique(graph)
    figures: dict[str, float | None] = {
        "highest degree": found.max_degree,
        "triangles": found.triangles,
        "transitivity": found.transitivity,
        "clustering": found.clustering,
        "assortativity": found.assortativity,
        "mean distance": found.mean_distance,
        "diameter": found.diameter_at_least,
        "largest clique": clique.size,
        **({"mutual arcs %": 200 * (1 - found.linked_pairs / found.edges)} if graph.directed else {}),
        "tail exponent": found.exponent,
        "tail from": found.exponent_from,
    }
    exact = {"diameter": found.distances_exact, "largest clique": clique.proven}
    shares = list(map(dist.shares_of, fitting.degrees_of(graph)))
    return Measured(figures, shares, found.vertices, found.edges, {name for name in exact if not exact[name]})


def degree_distances(ours: Measured, draws: Sequence[Measured], side: int) -> Spread:
    """Return the Kolmogorov–Smirnov distances of the draws from our graph. `side` is an index of `shares`."""
    return Spread.of(
        dist.kolmogorov_smirnov(*dist.padded([ours.shares[side], d.shares[side]])) for d in draws
    )


def spread_of(draws: Sequence[Measured], measure: str) -> Spread | None:
    """Return the spread over the graphs that have this measure, if most of them do."""
    values = [value for each in draws if (value := each.figures[measure]) is not None]
    return Spread.of(values) if 2 * len(values) > len(draws) else None
