"""A random digraph of given density or degeneracy, with a given share of mutual arcs.

The linked pairs are those of an Erdős–Rényi graph, or of a random graph of that degeneracy. Some, chosen evenly,
get both arcs, and each of the others gets one, in a random direction.
"""

from collections.abc import Mapping
from fractions import Fraction
from math import floor
from typing import Any, NamedTuple

import numpy as np

from algorithms.errors import InputError, require
from algorithms.generators import degenerate, draws, erdos_renyi
from algorithms.generators.common import require_simple, vertices_parameter
from algorithms.graph import Graph, numbered_graph
from algorithms.graph.arrays import pair_keys, split_keys
from algorithms.graph.structure import linked_pairs
from algorithms.stepping.parameters import SEED, Parameter, as_text, command, fraction, resolve, whole

MUTUAL = Parameter(
    "mutual", "The share of the arcs whose reverse is an arc too.", fraction(0, 1), Fraction(1, 2)
)
PARAMETERS = (
    vertices_parameter(16),
    Parameter(
        "density",
        "The share of the possible arcs, at most 1 / (2 - mutual). By default 0.3.",
        fraction(0, 1),
        group="fill",
    ),
    Parameter(
        "degeneracy",
        "The exact degeneracy, with direction ignored.",
        whole(0, 10_000),
        group="fill",
        aliases=("d",),
    ),
    MUTUAL,
    SEED,
)
_CHOOSING, _TURNING = 1 << 32, (1 << 32) + 1
"""The purposes of the draws. They lie beyond any that choosing the pairs uses."""


class Model(NamedTuple):
    vertices: int
    density: Fraction | None
    degeneracy: int | None
    mutual: Fraction
    seed: int

    @property
    def edges(self) -> int:
        if self.density is not None:
            return floor(self.density * self.vertices * (self.vertices - 1))
        return round(2 * _degenerate(self).edges / (2 - self.mutual))

    @property
    def pairs(self) -> int:
        """The number of linked pairs. A mutual pair takes two of the arcs."""
        if self.density is None:
            return _degenerate(self).edges
        return self.edges - min(round(self.edges * self.mutual / 2), self.edges // 2)

    @property
    def directed(self) -> bool:
        return True


def _degenerate(model: Model) -> degenerate.Model:
    return degenerate.configure(
        {"vertices": model.vertices, "degeneracy": model.degeneracy, "seed": model.seed}
    )


def greatest_density(mutual: Fraction) -> Fraction:
    """Return the density at which every pair is linked."""
    return 1 / (2 - mutual)


def configure(given: Mapping[str, Any]) -> Model:
    model = Model(**resolve(PARAMETERS, given))
    if model.degeneracy is not None:
        _degenerate(model)  # It refuses too few vertices.
    elif model.density is None:
        return model._replace(density=Fraction(3, 10))
    elif model.density > (most := greatest_density(model.mutual)):
        raise InputError(
            f"density must be at most {as_text(most)} when mutual is {as_text(model.mutual)}, since every pair is "
            "linked by then; a denser digraph needs more mutual arcs"
        )
    return model


def generate(model: Model) -> Graph:
    if model.density is None:
        links = degenerate.generate(_degenerate(model))
    else:
        given = {"vertices": model.vertices, "edges": model.pairs, "seed": model.seed}
        links = erdos_renyi.generate(erdos_renyi.configure(given))
    # One key gives no word twice, so exactly the wanted number of words are below the next.
    words, wanted = draws.words(model.seed, _CHOOSING, 0, model.pairs), model.edges - model.pairs
    both = words < np.partition(words, wanted)[wanted] if wanted < model.pairs else np.ones(model.pairs, bool)
    turned = draws.uniform(model.seed, _TURNING, 0, model.pairs) < 0.5
    forward, backward = pair_keys(links.sources, links.targets), pair_keys(links.targets, links.sources)
    arcs = np.sort(np.concatenate([forward[both | ~turned], backward[both | turned]]))
    return numbered_graph(
        *split_keys(arcs), model.vertices, command("digraph", model._asdict()), directed=True
    )


def verify(model: Model, graph: Graph) -> None:
    require(graph.directed, "the graph is not directed")
    require_simple(graph, model.vertices)
    require(graph.edge_count == model.edges, f"there are {graph.edge_count:,} arcs, not {model.edges:,}")
    links = Graph(*linked_pairs(graph), graph.names)
    require(links.edge_count == model.pairs, "the share of mutual arcs is not as asked")
    if model.density is None:
        degenerate.verify(_degenerate(model), links)
