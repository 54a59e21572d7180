"""Finding a place on each edge where its weight can be read, and cannot be taken for another edge's."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Ints
from tui.figure.cells.lettering import lettered_width
from tui.figure.graph.placement import Placement

_ALONG = 0.5 + np.array([0, *(sign * step for step in range(1, 14) for sign in (-1, 1))]) / 32
"""The shares of an edge's length that are tried, from its middle outwards."""
_NO_EDGE, _SEVERAL = -1, -2
_BORDER = 4
"""Rows and columns around the grids, so that what is near their rim can be looked up too."""
_BLOCKED, _NEVER = 1e3, 1e6


class Spot(NamedTuple):
    x: int
    y: int
    text: str
    clear: bool
    """If not, it would touch another weight, and is written only while its edge is in the spotlight."""

    def touches(self, other: "Spot") -> bool:
        return self.y == other.y and -len(self.text) <= self.x - other.x <= len(other.text)


def weight_spots(
    placement: Placement, ends: tuple[Ints, Ints], texts: Sequence[str], width: int, lettered: bool = False
) -> list[Spot | None]:
    """A spot never covers a vertex or passes `width`, and avoids other edges where it can."""
    spots: list[Spot | None] = [None] * len(texts)
    if not spots:
        return spots
    sizes = [lettered_width(text) if lettered else len(text) for text in texts]
    page = _Page(placement, ends, width, max(sizes), np.arange(-2, 2) if lettered else np.arange(1))
    options = [page.options(e, size) for e, size in enumerate(sizes)]
    # Those with the fewest good places choose first.
    for e in sorted(range(len(texts)), key=lambda e: np.count_nonzero(options[e].cost < 10)):
        left, row, cost, cells = options[e]
        cost = cost + _BLOCKED * page.written[cells].any((1, 2))
        best = cost.argmin()
        if cost[best] < _NEVER:
            spots[e] = Spot(int(left[best]), int(row[best]), texts[e], bool(cost[best] < _BLOCKED))
            page.written[cells[best, :, 1:-1]] |= cost[best] < _BLOCKED
    return spots


class _Options(NamedTuple):
    left: Ints
    row: Ints
    cost: np.ndarray
    cells: Ints
    """By option, row and column, with one more column at each end: places in the page's grids."""


class _Page:
    def __init__(
        self, placement: Placement, ends: tuple[Ints, Ints], width: int, widest: int, rows: Ints
    ) -> None:
        x, y, tall = placement.x, placement.y, int(placement.tall)
        self._width, self._rows, self._side = width, rows, 2 * widest + _BORDER
        self._last_row = int(y.max()) + tall
        self._pitch = max(width, int(x.max())) + 2 * self._side
        self._start = (x + 1j * y)[ends[0]]
        self._span = (x + 1j * y)[ends[1]] - self._start
        size = self._pitch * (self._last_row + 1 + 2 * _BORDER)
        self.written, self._chips = np.zeros(size, bool), np.zeros(size, bool)
        for v, chip_width in enumerate(placement.widths):
            columns = placement.left(v) + np.arange(chip_width)
            self._chips[
                self._place(columns, y[v] + np.arange(-tall, tall + 1)[:, None]).clip(0, size - 1)
            ] = 1
        self._edges = self._edges_by_cell(size)

    def _place(self, x: Ints, y: Ints) -> Ints:
        return (y + _BORDER) * self._pitch + x + self._side

    def _edges_by_cell(self, size: int) -> Ints:
        counts = np.maximum(2 * np.abs(self._span.real), 4 * np.abs(self._span.imag)).astype(np.int64) + 1
        edge = np.repeat(np.arange(len(counts)), counts)
        along = (np.arange(len(edge)) - (counts.cumsum() - counts)[edge] + 0.5) / counts[edge]
        dots = self._start[edge] + along * self._span[edge]
        cells = self._place(np.round(dots.real).astype(np.int64), np.round(dots.imag).astype(np.int64))
        edges = np.full(size, _NO_EDGE)
        edges[cells] = edge
        edges[cells[edges[cells] != edge]] = _SEVERAL
        return edges

    def options(self, e: int, size: int) -> _Options:
        """On the edge is best, and next best is right beside it."""
        span = self._span[e]
        flat = abs(span.real) > 2 * abs(span.imag)
        aside = 1j * (1 + (len(self._rows) > 1)) if flat else (size + 1) / 2
        off = min((size - 1) / 2, 1)
        shifts, penalties = np.array([0, -off, off, -aside, aside]), np.array([0, 3, 3, 14, 14])
        middles = (self._start[e] + _ALONG * span + shifts[:, None]).ravel()
        left = np.round(middles.real - (size - 1) / 2).astype(np.int64)
        row = np.round(middles.imag).astype(np.int64)
        cells = self._place(left, row)[:, None, None] + (
            self._pitch * self._rows[:, None] + np.arange(-1, size + 1)
        )
        cells = cells.clip(self._pitch, len(self._edges) - self._pitch - 1)
        chips, others = self._chips[cells], self._others(cells, e)
        above_or_below = self._others(cells - self._pitch, e) | self._others(cells + self._pitch, e)
        cost = (penalties[:, None] + 12 * np.abs(_ALONG - 0.5)).ravel() + 2 * np.abs(middles.imag - row)
        cost += 30 * others[:, :, 1:-1].any((1, 2)) + 3 * others.sum((1, 2)).clip(0, 9)
        cost += above_or_below[:, :, 1:-1].any((1, 2)) * np.repeat([2, 2, 2, 10, 10], len(_ALONG))
        outside = (left < 0) | (left + size > self._width)
        outside |= (row + self._rows[0] < 0) | (row + self._rows[-1] > self._last_row)
        cost += 5 * chips.any((1, 2)) + _NEVER * (outside | chips[:, :, 1:-1].any((1, 2)))
        return _Options(left, row, cost, cells)

    def _others(self, cells: Ints, e: int) -> np.ndarray:
        edges = self._edges[cells]
        return np.asarray((edges != e) & (edges != _NO_EDGE))
