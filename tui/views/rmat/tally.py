"""What the picture counts. It changes only when an edge is placed, so it is kept until then."""

from functools import cached_property

import numpy as np

from algorithms.graph.arrays import Ints
from algorithms.rmat.model import Rmat
from algorithms.rmat.scrambling import scramble
from tui.views.rmat.moment import Block

_MOST_RANKED = 48
_MOST_TIED = 3


class Tally:
    def __init__(self, model: Rmat, edges: Ints) -> None:
        self._model, self.edges = model, edges
        self._squares: dict[int, Ints] = {}

    def name(self, v: int) -> str:
        """Return what the graph calls the vertex of row v."""
        return str(scramble(self._model, v) if self._model.scramble else v)

    def link(self, row: int, column: int) -> str:
        return self.name(row) + "–→"[self._model.directed] + self.name(column)

    def squares(self, bins: int) -> Ints:
        """Return how many edges were drawn in each square of the matrix."""
        if bins not in self._squares:
            self._squares[bins] = _binned(self.edges // (self._model.vertices // bins), bins)
        return self._squares[bins]

    def squares_within(self, block: Block, bins: int) -> Ints:
        """Return how many edges were drawn in each square of one block, with mirror images if they are undirected."""
        rows, columns = self.edges.T
        counts = np.zeros((bins, bins), int)
        for down, across in [(rows, columns), (columns, rows)][: 2 - self._model.directed]:
            near = np.flatnonzero((down >= block.row) & (down < block.row + block.side))
            cells = np.column_stack([down[near] - block.row, across[near] - block.column])
            inside = (cells[:, 1] >= 0) & (cells[:, 1] < block.side)
            counts += _binned(cells[inside] // (block.side // bins), bins)
        return counts

    @cached_property
    def _degrees(self) -> tuple[Ints, Ints]:
        """The vertices that have an edge, and their degrees. Arcs count at both ends, and so a loop counts twice."""
        return np.unique(self.edges, return_counts=True)

    def highest(self, bands: int) -> list[int]:
        """Return the highest degree in each of so many runs of vertices."""
        vertices, degrees = self._degrees
        highest = np.zeros(bands, int)
        np.maximum.at(highest, vertices // (self._model.vertices // bands), degrees)
        return list(highest.tolist())

    @cached_property
    def ranking(self) -> list[tuple[int, int]]:
        """Vertices with their degrees, from the highest down."""
        vertices, degrees = self._degrees
        order = np.argsort(-degrees, kind="stable")[:_MOST_RANKED]
        return list(zip(vertices[order].tolist(), degrees[order].tolist(), strict=True))

    @cached_property
    def busiest(self) -> list[int]:
        """The vertices of the highest degree, unless so many share it that none stands out."""
        tied = [v for v, degree in self.ranking if degree == self.ranking[0][1]]
        return tied if len(tied) <= min(_MOST_TIED, self._model.vertices // 4) else []


def hub_degree(model: Rmat) -> int:
    """Return the degree from which a vertex is drawn as a hub: twice the finished graph's mean, and at least 3."""
    return max(-(-4 * len(model.numbers) // model.vertices), 3)


def _binned(squares: Ints, bins: int) -> Ints:
    return np.bincount(squares[:, 0] * bins + squares[:, 1], minlength=bins * bins).reshape(bins, bins)
