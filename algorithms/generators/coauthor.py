"""A graph like a co-authorship network: a union of small cliques, mostly among near neighbours in the numbering."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from algorithms.errors import InputError, require
from algorithms.generators import draws
from algorithms.generators.common import require_simple, vertices_parameter
from algorithms.graph import Graph, numbered_graph
from algorithms.graph.arrays import Ints, distinct, split_keys, unordered_keys
from algorithms.stepping.parameters import SEED, Parameter, command, fraction, resolve

PARAMETERS = (
    vertices_parameter(24),
    Parameter("degree", "The least mean degree that the graph may have.", fraction(0, 10**4), Fraction(4)),
    SEED,
)
_PAPER_SIZES = 2, 3, 4, 6, 9, 14, 22, 35
_OUTSIDERS = 0.02
"""The share of a paper's authors who come from anywhere, and not from its field."""


class Model(NamedTuple):
    vertices: int
    degree: Fraction
    seed: int

    @property
    def edges(self) -> int:
        """The least number of edges. The graph has not many more."""
        return int(self.vertices * self.degree / 2)


def configure(given: Mapping[str, Any]) -> Model:
    model = Model(**resolve(PARAMETERS, given))
    if given.get("degree") is None:
        return model._replace(degree=min(model.degree, Fraction(model.vertices, 2)))
    if model.degree > model.vertices / 2:
        raise InputError(f"degree must be at most half of the vertices, which is {model.vertices / 2:g}")
    return model


def generate(model: Model) -> Graph:
    """Add papers in rounds until there are enough edges. Papers of each size bring an equal share of them."""
    sizes = [size for size in _PAPER_SIZES if size == 2 or size <= model.degree + 1]
    keys, purpose = np.empty(0, np.int64), 0
    while (missing := model.edges - len(keys)) > 0:
        parts = [keys]
        for size in sizes:
            parts.append(_papers(model, purpose, size, 1 + 2 * missing // (len(sizes) * size * (size - 1))))
            purpose += 4
        keys = distinct(np.concatenate(parts))
    return numbered_graph(*split_keys(keys), model.vertices, command("coauthor", model._asdict()))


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
