"""A graph like a co-authorship network: a union of small cliques, mostly among near neighbours in the numbering.

With `largest_degree` it stands in for DBLP: the degrees have a power-law tail, and a weight counts joint papers.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from algorithms.errors import InputError, require
from algorithms.generators import draws
from algorithms.generators.common import require_simple, vertices_parameter
from algorithms.generators.prolific import Authors
from algorithms.graph import MAX_VERTICES, Graph, altered, numbered_graph
from algorithms.graph.arrays import Floats, Ints, distinct, pair_keys, split_keys, unordered_keys
from algorithms.stepping.parameters import SEED, Parameter, command, fraction, resolve, whole

PARAMETERS = (
    vertices_parameter(24),
    Parameter("degree", "The least mean degree that the graph may have.", fraction(0, 10**4), Fraction(4)),
    Parameter(
        "largest_degree",
        "Give the degrees a power-law tail that ends near this, and weigh each edge by its authors' joint papers.",
        whole(1, MAX_VERTICES),
    ),
    SEED,
)
_PAPER_SIZES = 2, 3, 4, 6, 9, 14, 22, 35
_OUTSIDERS = 0.02
"""The share of a paper's authors who come from anywhere, and not from its field."""
_MOST_SIGNATURES = 200
"""A team writes at most this many papers, divided by its size."""


class Model(NamedTuple):
    vertices: int
    degree: Fraction
    largest_degree: int | None
    seed: int

    @property
    def edges(self) -> int:
        """The least number of edges. The graph has not many more."""
        return int(self.vertices * self.degree / 2)


def configure(given: Mapping[str, Any]) -> Model:
    model = Model(**resolve(PARAMETERS, given))
    if given.get("degree") is None:
        model = model._replace(degree=min(model.degree, Fraction(model.vertices, 2)))
    if model.degree > model.vertices / 2:
        raise InputError(f"degree must be at most half of the vertices, which is {model.vertices / 2:g}")
    if model.largest_degree is not None and not model.degree <= model.largest_degree < model.vertices:
        raise InputError(
            f"largest-degree must be at least the mean degree, {float(model.degree):g}, "
            f"and less than the vertices, {model.vertices:,}"
        )
    return model


def generate(model: Model) -> Graph:
    origin = command("coauthor", model._asdict())
    if model.largest_degree is None:
        keys = _in_rounds(model, lambda purpose, size, count, _: _papers(model, purpose, size, count))
        return numbered_graph(*split_keys(keys), model.vertices, origin)
    keys, weights = _with_a_tail(model, model.largest_degree)
    return altered(numbered_graph(*split_keys(keys), model.vertices, origin), _weights=weights)


def _in_rounds(model: Model, papers: Callable[[int, int, int, bool], Ints]) -> Ints:
    """Add papers in rounds until there are enough edges. Papers of each size bring an equal share of them.

    `papers` returns pairs of authors, given the first of four purposes, the papers' size, their number, and whether
    this is the first round.
    """
    sizes = [size for size in _PAPER_SIZES if size == 2 or size <= model.degree + 1]
    keys, purpose = np.empty(0, np.int64), 0
    while (missing := model.edges - len(keys)) > 0:
        parts = [keys]
        for size in sizes:
            count = 1 + 2 * missing // (len(sizes) * size * (size - 1))
            parts.append(papers(purpose, size, count, purpose < 4 * len(sizes)))
            purpose += 4
        keys = distinct(np.concatenate(parts))
    return keys


def _with_a_tail(model: Model, largest_degree: int) -> tuple[Ints, Floats]:
    """Return the pairs of co-authors, and how many papers each pair wrote.

    A team writes k or more papers with chance 1/k². Rounds after the first only make up for pairs that met twice.
    Hubs seldom do, so they take no places outside their fields then.
    """
    if not model.edges:
        return np.empty(0, np.int64), np.empty(0)
    authors, signed = Authors(model.vertices, model.degree, largest_degree, _OUTSIDERS, model.seed), []

    def papers(purpose: int, size: int, count: int, is_first_round: bool) -> Ints:
        teams = np.sort(authors.of_papers(purpose, size, count, is_first_round))
        is_new = np.diff(teams, prepend=-1) > 0  # An author who was drawn twice signs once.
        first, second = np.triu_indices(size, 1)
        proper = is_new[:, first] & is_new[:, second]
        pairs = pair_keys(teams[:, first][proper], teams[:, second][proper])
        luck = 1 - draws.uniform(model.seed, purpose, count, 2 * count)
        written = np.minimum(1 / np.sqrt(luck), _MOST_SIGNATURES // size).astype(np.int64)
        signed.append(np.repeat(pairs, np.repeat(written, proper.sum(axis=1))))
        return pairs

    keys = _in_rounds(model, papers)
    every = np.concatenate(signed)
    signed.clear()
    every.sort()
    return keys, np.diff(np.searchsorted(every, keys, "right"), prepend=0).astype(np.float64)


def _papers(model: Model, purpose: int, size: int, count: int) -> Ints:
    n, seed, places = model.vertices, model.seed, size * count
    field = np.repeat(draws.integers(seed, purpose, 0, count, n), size)
    near = (field + draws.integers(seed, purpose + 1, 0, places, int(8 * model.degree) + 2)) % n
    outsider = draws.uniform(seed, purpose + 2, 0, places) < _OUTSIDERS
    authors = np.where(outsider, draws.integers(seed, purpose + 3, 0, places, n), near).reshape(count, size)
    first, second = (authors[:, side].ravel() for side in np.triu_indices(size, 1))
    proper = first != second
    return unordered_keys(first[proper], second[proper])


def verify(model: Model, graph: Graph) -> None:
    require_simple(graph, model.vertices)
    require(graph.edge_count >= model.edges, f"there are {graph.edge_count:,} edges, not {model.edges:,}")
