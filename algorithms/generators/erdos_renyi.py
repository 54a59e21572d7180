"""Erdős–Rényi graphs: each pair with probability p, or a given number of pairs chosen evenly."""

from collections.abc import Mapping
from fractions import Fraction
from math import log1p, sqrt
from typing import Any, NamedTuple

import numpy as np

from algorithms.errors import InputError, require
from algorithms.generators import draws
from algorithms.generators.common import require_simple, vertices_parameter
from algorithms.graph import Graph, numbered_graph
from algorithms.graph.arrays import Ints, distinct
from algorithms.stepping.parameters import SEED, Parameter, command, fraction, resolve, switch, whole

PARAMETERS = (
    vertices_parameter(16),
    Parameter("p", "The chance of each edge.", fraction(0, 1), group="fill"),
    Parameter(
        "edges", "The exact number of edges. By default, twice the vertices.", whole(0, 2**60), group="fill"
    ),
    Parameter("directed", "Make a directed graph.", switch, False),
    SEED,
)


class Model(NamedTuple):
    vertices: int
    p: Fraction | None
    edges: int
    """The number of edges, or the number expected if p is given."""
    directed: bool
    seed: int

    @property
    def pairs(self) -> int:
        return self.vertices * (self.vertices - 1) // (1 if self.directed else 2)


def configure(given: Mapping[str, Any]) -> Model:
    model = Model(**resolve(PARAMETERS, given))
    if model.p is not None:
        return model._replace(edges=round(model.p * model.pairs))
    if model.edges is None:
        return model._replace(edges=min(2 * model.vertices, model.pairs))
    if model.edges > model.pairs:
        raise InputError(
            f"no room for {model.edges:,} edges: {model.vertices:,} vertices make only {model.pairs:,} pairs"
        )
    return model


def generate(model: Model) -> Graph:
    chosen = _by_count(model) if model.p is None else _by_chance(model, float(model.p))
    if model.directed:
        sources, targets = np.divmod(chosen, max(model.vertices - 1, 1))
        targets += targets >= sources
    else:
        # Pair number i is (u, v) with i = u(u - 1)/2 + v. The square root may be out by one.
        sources = ((1 + np.sqrt(1 + 8.0 * chosen)) / 2).astype(np.int64)
        sources -= sources * (sources - 1) // 2 > chosen
        sources += sources * (sources + 1) // 2 <= chosen
        targets = chosen - sources * (sources - 1) // 2
    values = {**model._asdict(), "edges": model.edges if model.p is None else None}
    return numbered_graph(
        sources.astype(np.int32),
        targets.astype(np.int32),
        model.vertices,
        command("er", values),
        model.directed,
    )


def _by_chance(model: Model, p: float) -> Ints:
    """Choose each pair with chance p, by geometric gaps so that only edges cost time (Batagelj and Brandes, 2005)."""
    if p in (0, 1):
        return np.arange(model.pairs * int(p))
    parts, last, drawn = [np.empty(0, np.int64)], -1, 0
    while last < model.pairs:
        batch = min(model.edges + 4 * int(sqrt(model.edges)) + 16, 1 << 22)
        with np.errstate(over="ignore"):  # The tiniest p gives infinite gaps, which is as good as any.
            gaps = np.log1p(-draws.uniform(model.seed, 0, drawn, drawn + batch)) / log1p(-p)
            # Gaps past the last pair are dropped, so that their sum cannot overflow as an integer.
            within = np.searchsorted(np.cumsum(gaps), 2 * (model.pairs - last)) + 1
        parts.append(last + np.cumsum(np.minimum(gaps[:within], model.pairs).astype(np.int64) + 1))
        last, drawn = int(parts[-1][-1]), drawn + len(parts[-1])
    chosen = np.concatenate(parts)
    return chosen[chosen < model.pairs]


def _by_count(model: Model) -> Ints:
    """Draw until there are enough different pairs; for a dense graph, the pairs to leave out."""
    wanted, chosen, drawn = min(model.edges, model.pairs - model.edges), np.empty(0, np.int64), 0
    while missing := wanted - len(chosen):
        more = draws.integers(model.seed, 0, drawn, drawn + missing, model.pairs)
        chosen, drawn = distinct(np.concatenate([chosen, more])), drawn + missing
    return chosen if wanted == model.edges else np.delete(np.arange(model.pairs), chosen)


def verify(model: Model, graph: Graph) -> None:
    require_simple(graph, model.vertices)
    slack = 0 if model.p is None else 8 * sqrt(model.edges * (1 - model.p)) + 8
    require(
        abs(graph.edge_count - model.edges) <= slack,
        f"there are {graph.edge_count:,} edges, not {model.edges:,}",
    )
