"""Figures about an R-MAT graph, gathered a batch of edges at a time."""

from typing import Any

import numpy as np

from algorithms.arrays import Ints
from algorithms.graph import Graph
from algorithms.rmat.model import Rmat
from algorithms.rmat.scrambling import unscramble

MOST_TALLIED_VERTICES = 1 << 24
"""Above this, a count for each vertex would break the promise of streaming in constant memory."""


def quadrant_counts(rows: Ints, columns: Ints, scale: int) -> list[int]:
    """How many edges lie in each of the matrix's four quadrants."""
    bottom, right = rows >= 1 << scale - 1, columns >= 1 << scale - 1
    quadrants = ~bottom & ~right, ~bottom & right, bottom & ~right, bottom & right
    return [int(np.count_nonzero(inside)) for inside in quadrants]


def as_drawn(model: Rmat, graph: Graph) -> tuple[Ints, Ints]:
    """The rows and columns, before any scrambling."""
    if not model.scramble:
        return graph.sources, graph.targets
    return unscramble(model, graph.sources.astype(np.int64)), unscramble(
        model, graph.targets.astype(np.int64)
    )


class Report:
    """A degree here counts the ends of edges, so a repeat counts again and a loop twice."""

    def __init__(self, model: Rmat) -> None:
        self._model, self._quadrants = model, np.zeros(4, np.int64)
        self.degrees = np.zeros(model.vertices, np.int64) if model.vertices <= MOST_TALLIED_VERTICES else None

    def add(self, batch: Graph) -> None:
        self._quadrants += quadrant_counts(*as_drawn(self._model, batch), self._model.scale)
        if self.degrees is not None:
            np.add.at(self.degrees, batch.sources, 1)
            np.add.at(self.degrees, batch.targets, 1)

    def figures(self) -> dict[str, Any]:
        model, edges = self._model, int(self._quadrants.sum())
        return {
            "fillable_cells": model.fillable,
            "density": edges / model.fillable,
            "quadrants": self._quadrants.tolist(),
            "min_degree": None if self.degrees is None else int(self.degrees.min()),
            "mean_degree": 2 * edges / model.vertices,
            "max_degree": None if self.degrees is None else int(self.degrees.max()),
        }
