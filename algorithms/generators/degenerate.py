"""A random graph of given degeneracy d: a clique of d + 1, then each vertex linked to d earlier ones."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from algorithms.errors import InputError, require
from algorithms.generators import draws
from algorithms.generators.common import require_simple, vertices_parameter
from algorithms.graph import Graph, numbered_graph
from algorithms.stepping.parameters import SEED, Parameter, command, resolve, whole

PARAMETERS = (
    vertices_parameter(16, least=1),
    Parameter(
        "degeneracy",
        "The graph's exact degeneracy: how many earlier vertices each new one links to.",
        whole(0, 10_000),
        3,
        aliases=("d",),
    ),
    SEED,
)


class Model(NamedTuple):
    vertices: int
    degeneracy: int
    seed: int

    @property
    def edges(self) -> int:
        return self.degeneracy * self.vertices - self.degeneracy * (self.degeneracy + 1) // 2


def configure(given: Mapping[str, Any]) -> Model:
    model = Model(**resolve(PARAMETERS, given))
    if model.vertices <= model.degeneracy:
        raise InputError(
            f"degeneracy {model.degeneracy} needs at least {model.degeneracy + 1} vertices, not {model.vertices}"
        )
    return model


def generate(model: Model) -> Graph:
    d, later = model.degeneracy, np.arange(model.degeneracy + 1, model.vertices, dtype=np.int32)
    # Floyd's way of drawing d different numbers, for all the later vertices at once.
    chosen = np.empty((d, len(later)), np.int32)
    for j in range(d):
        top = later - d + j
        pick = draws.integers(model.seed, j, d + 1, model.vertices, top + 1)
        chosen[j] = np.where((chosen[:j] == pick).any(axis=0), top, pick)
    rows, columns = np.tril_indices(d + 1, -1)
    sources = np.concatenate([rows.astype(np.int32), np.repeat(later, d)])
    targets = np.concatenate([columns.astype(np.int32), chosen.T.ravel()])
    return numbered_graph(sources, targets, model.vertices, command("degenerate", model._asdict()))


def verify(model: Model, graph: Graph) -> None:
    """Check the degeneracy: d earlier neighbours each make it at most d, and the first clique at least d."""
    require_simple(graph, model.vertices)
    earlier = np.bincount(np.maximum(graph.sources, graph.targets), minlength=model.vertices)
    require(
        (earlier == np.minimum(np.arange(model.vertices), model.degeneracy)).all(),
        "the degeneracy is not as asked",
    )
