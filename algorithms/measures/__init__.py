"""The measures by which a real network is described, and set against a model."""

from dataclasses import dataclass, field, replace

import numpy as np

from algorithms.graph import Graph, require_graph
from algorithms.graph.arrays import distinct, split_keys
from algorithms.graph.structure import edge_keys
from algorithms.measures import power_law
from algorithms.measures.distances import distances
from algorithms.measures.simple import SimpleGraph, simplify
from algorithms.measures.statistics import Statistics, effort, summarise, tally
from algorithms.measures.triangles import clustering
from algorithms.reporting import waiting
from algorithms.runtime.backends import Backend, choose_backend
from algorithms.stepping.parameters import SEED as ANY_SEED
from algorithms.stepping.parameters import Parameter, whole

SEED = replace(ANY_SEED, help="Chooses where the searches for distances start, and the bootstrap's samples.")
BOOTSTRAP = Parameter(
    "bootstrap",
    "Test the power law against this many synthetic samples, for a p-value. 1000 gives it to about 0.03.",
    whole(20, 1_000_000),
)


@dataclass(frozen=True)
class Description(Statistics):
    """A graph's measures. They ignore direction, loops, repeats and weights, and one that is undefined is None."""

    in_degrees: dict[int, int] | None = field(repr=False)
    """The number of vertices with each number of others that have an arc to them. None if undirected."""
    out_degrees: dict[int, int] | None = field(repr=False)
    triangles: int
    transitivity: float | None
    """The share of the paths of two edges whose ends are linked."""
    clustering: float | None
    """The mean over all vertices of the share of their pairs of neighbours that are linked. With no pair, it is 0."""
    assortativity: float | None
    """The correlation between the degrees at the two ends of an edge."""
    mean_distance: float | None
    """Over the pairs of different vertices in the largest component. An estimate, unless `distances_exact`."""
    mean_distance_error: float | None
    """The standard error that comes of sampling the sources."""
    diameter_at_least: int | None
    """The longest distance found in the largest component. It is the diameter if `distances_exact`."""
    distance_sources: int
    distances_exact: bool
    exponent: float | None
    """Of the discrete power law that best fits the degrees from `exponent_from` up."""
    exponent_error: float | None
    exponent_from: int | None
    tail_vertices: int | None
    tail_distance: float | None
    """The Kolmogorov–Smirnov distance between the tail and the law."""
    p_value: float | None
    """From the bootstrap, if it was asked for. At 0.1 or less, the power law is ruled out."""


def describe(
    graph: Graph, *, seed: int = SEED.default, bootstrap: int | None = None, threads: int | None = None
) -> Description:
    """Measure a graph's degrees, clustering and distances, and fit a power law to its degrees.

    `bootstrap` is a number of synthetic samples, such as 1000, from which to get the power law's p-value.
    The result depends on `seed`, but not on `threads`.

    >>> kite = describe(Graph.from_edges([0, 0, 1, 2], [1, 2, 2, 3]))
    >>> kite.triangles, kite.transitivity, kite.diameter_at_least, kite.exponent
    (1, 0.6, 2, None)
    """
    require_graph(graph)
    backend = choose_backend(threads=threads).or_numba().for_job(effort(graph))
    return measure(graph, backend, SEED.value(seed), BOOTSTRAP.value(bootstrap))


def measure(graph: Graph, backend: Backend, seed: int, bootstrap: int | None = None) -> Description:
    with waiting("Working out the statistics"):
        simple = simplify(graph)
        basics = summarise(graph, backend.name != "python", simple)
        in_degrees, out_degrees = _directed_degrees(graph) if graph.directed else (None, None)
        assortativity, law = _assortativity(simple), power_law.fit(basics.degrees)
    closure, paths = clustering(simple, backend), distances(simple, seed, backend)
    return Description(
        **vars(basics),
        in_degrees=in_degrees,
        out_degrees=out_degrees,
        triangles=closure.triangles,
        transitivity=closure.transitivity,
        clustering=closure.mean,
        assortativity=assortativity,
        mean_distance=paths.mean,
        mean_distance_error=paths.error,
        diameter_at_least=paths.diameter_at_least,
        distance_sources=paths.sources,
        distances_exact=paths.sources in (0, basics.largest_component),
        exponent=law.exponent if law else None,
        exponent_error=law.error if law else None,
        exponent_from=law.start if law else None,
        tail_vertices=law.vertices if law else None,
        tail_distance=law.distance if law else None,
        p_value=power_law.p_value(basics.degrees, law, bootstrap, seed) if law and bootstrap else None,
    )


def _directed_degrees(graph: Graph) -> tuple[dict[int, int], dict[int, int]]:
    """Return the tallies of in-degrees and of out-degrees, without loops or repeats."""
    tails, heads = split_keys(distinct(edge_keys(graph)))
    proper, n = tails != heads, graph.vertex_count
    return tally(np.bincount(heads[proper], minlength=n)), tally(np.bincount(tails[proper], minlength=n))


def _assortativity(simple: SimpleGraph) -> float | None:
    """Return Newman's (2002) coefficient, or None if the ends of all the edges have one degree."""
    degrees, graph = simple.degrees, simple.graph
    if not graph.edge_count or degrees[degrees > 0].min() == degrees.max():
        return None
    # A vertex is an end of as many edges as its degree. Centring first keeps nearly regular graphs accurate.
    centred = degrees - np.average(degrees, weights=degrees)
    covariance = np.mean(centred[graph.sources] * centred[graph.targets])
    return float(np.clip(covariance / np.average(centred**2, weights=degrees), -1, 1))
