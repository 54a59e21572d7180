"""Figures about an R-MAT graph, gathered a batch of edges at a time."""

from typing import Any

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints, distinct
from algorithms.graph.degrees import DegreeTally
from algorithms.graph.structure import edge_keys
from algorithms.rmat.model import Rmat
from algorithms.rmat.scrambling import unscramble

MOST_TALLIED_VERTICES = 1 << 24
"""The most vertices whose degrees are tallied. More would break the promise of streaming in constant memory."""
MOST_TALLIED_CELLS = 1 << 21
"""The limit on filled cells, likewise. They must be remembered to tell a repeat from a new edge."""


def quadrant_counts(rows: Ints, columns: Ints, scale: int) -> list[int]:
    bottom, right = rows >= 1 << scale - 1, columns >= 1 << scale - 1
    quadrants = ~bottom & ~right, ~bottom & right, bottom & ~right, bottom & right
    return [int(np.count_nonzero(inside)) for inside in quadrants]


def as_drawn(model: Rmat, graph: Graph) -> tuple[Ints, Ints]:
    """Return the edges' rows and columns, as they were before any scrambling."""
    if not model.scramble:
        return graph.sources, graph.targets
    return unscramble(model, graph.sources.astype(np.int64)), unscramble(
        model, graph.targets.astype(np.int64)
    )


class Report:
    """A running tally of a graph's figures. A degree counts edge ends, so a repeat counts again and a loop twice."""

    def __init__(self, model: Rmat, degrees: DegreeTally | None = None) -> None:
        """Begin a report. If `degrees` is given, it is filled however many vertices there are."""
        self._model, self._quadrants = model, np.zeros(4, np.int64)
        if degrees is None and model.vertices <= MOST_TALLIED_VERTICES:
            degrees = DegreeTally(model.vertices, model.directed)
        self._degrees = degrees
        self._cells: Ints | None = np.empty(0, np.int64) if model.collisions == "keep" else None

    def add(self, batch: Graph) -> None:
        if self._cells is not None:
            self._tally_cells(self._cells, edge_keys(batch))
        self._quadrants += quadrant_counts(*as_drawn(self._model, batch), self._model.scale)
        if self._degrees is not None:
            self._degrees.add(batch)

    def _tally_cells(self, cells: Ints, keys: Ints) -> None:
        for start in range(0, len(keys), MOST_TALLIED_CELLS):
            cells = distinct(np.concatenate([cells, keys[start : start + MOST_TALLIED_CELLS]]))
            if len(cells) > MOST_TALLIED_CELLS:
                self._cells = None
                return
        self._cells = cells

    def figures(self) -> dict[str, Any]:
        """Return the figures, with None for any not counted. Density is the share of cells filled, however often."""
        model, edges = self._model, int(self._quadrants.sum())
        keep = model.collisions == "keep"
        filled = edges if not keep else None if self._cells is None else len(self._cells)
        return {
            "fillable_cells": model.fillable,
            "density": None if filled is None else filled / model.fillable,
            **({"repeats": None if filled is None else edges - filled} if keep else {}),
            "quadrants": self._quadrants.tolist(),
            **self._range("degree", 2 * edges),
            **(self._range("in_degree", edges) | self._range("out_degree", edges) if model.directed else {}),
        }

    def _range(self, kind: str, ends: int) -> dict[str, float | None]:
        least, most = (None, None) if self._degrees is None else self._degrees.extremes(kind)
        return {f"min_{kind}": least, f"mean_{kind}": ends / self._model.vertices, f"max_{kind}": most}
