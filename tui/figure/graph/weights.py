"""Finding a place on each edge where its weight can be read, and cannot be taken for another edge's."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Floats, Ints
from tui.figure.geometry import bulge
from tui.figure.graph.clutter import Points
from tui.figure.graph.placement import Placement
from tui.figure.shapes import Line

_ALONG = 0.5 + np.array([0, *(sign * step for step in range(1, 14) for sign in (-1, 1))]) / 32
"""The shares of an edge's length that are tried, from its middle outwards."""
_SLID, _BESIDE = np.array([[0, -1, 1, 0, 0], [0, 0, 0, -1, 1]])
"""At each of them a weight is centred on the edge, slid until it only overlaps it, or put beside it."""
_NO_EDGE, _SEVERAL = -1, -2
_BORDER = 4
"""Rows and columns around the grids, so that what is near their rim can be looked up too."""
_BLOCKED, _NEVER = 1e3, 1e6
_LONG = 4
"""Words this long keep further from others in their row, or the two would read as one phrase."""


class Lane(NamedTuple):
    """The course of one line, and the room that its weight needs."""

    u: int
    v: int
    bow: float
    size: int
    """The weight's width in cells, or 0 if it has none."""


class Spot(NamedTuple):
    x: int
    y: int
    size: int
    clear: bool
    """If not, it would touch another weight, and is written only while its edge is in the spotlight."""

    def touches(self, other: "Spot") -> bool:
        return self.y == other.y and -self.size <= self.x - other.x <= other.size


def weight_spots(
    placement: Placement, lanes: Sequence[Lane], width: int, height: int, lettered: bool = False
) -> list[Spot | None]:
    """A spot never covers a vertex or leaves the picture, and avoids other edges where it can."""
    spots: list[Spot | None] = [None] * len(lanes)
    sizes = [lane.size for lane in lanes]
    if not any(sizes):
        return spots
    page = _Page(
        placement, lanes, (width, height), max(sizes), np.arange(-2, 2) if lettered else np.arange(1)
    )
    options: dict[int, _Options] = {}
    for size in set(sizes) - {0}:
        edges = np.flatnonzero(np.equal(sizes, size))
        options.update(zip(edges.tolist(), map(_Options, *page.options(edges, size)), strict=True))
    # Those with the fewest good places choose first.
    for e in sorted(options, key=lambda e: (np.count_nonzero(options[e].cost < 14), e)):
        left, row, cost, cells = options[e]
        cost = cost + _BLOCKED * page.written[cells].any((1, 2))
        if sizes[e] >= _LONG:
            cost += 6 * page.written[cells[..., :1] + np.array([-2, -1, sizes[e] + 2, sizes[e] + 3])].any(
                (1, 2)
            )
        best = cost.argmin()
        if cost[best] < _NEVER:
            spots[e] = Spot(int(left[best]), int(row[best]), sizes[e], bool(cost[best] < _BLOCKED))
            page.written[cells[best, :, 1:-1]] |= cost[best] < _BLOCKED
    return spots


class _Options(NamedTuple):
    """The places that one weight could take. With one more leading axis, those of several."""

    left: Ints
    row: Ints
    cost: np.ndarray
    cells: Ints
    """By option, row and column, with one more column at each end: places in the page's grids."""


class _Page:
    def __init__(
        self, placement: Placement, lanes: Sequence[Lane], room: tuple[int, int], widest: int, rows: Ints
    ) -> None:
        x, y, tall, (width, height) = placement.x, placement.y, int(placement.tall), room
        self._width, self._rows, self._side = width, rows, 2 * widest + _BORDER
        self._last_row = height - 1 if any(lane.bow for lane in lanes) else int(y.max()) + tall
        self._pitch = max(width, int(x.max())) + 2 * self._side
        ports = (placement.ports + 1j * y).tolist()
        ends = [(ports[lane.u], ports[lane.v], lane.bow) for lane in lanes]
        self._start = np.array([start for start, _, _ in ends])
        self._span = np.array([end - start for start, end, _ in ends])
        self._bulge = np.array(
            [complex(*bulge(Line((), a.real, a.imag, b.real, b.imag, bow=bow))) for a, b, bow in ends]
        )
        size = self._pitch * (self._last_row + 1 + 2 * _BORDER)
        self.written, self._chips = np.zeros(size, bool), np.zeros(size, bool)
        for v, chip_width in enumerate(placement.widths):
            columns = placement.left(v) + np.arange(chip_width)
            self._chips[
                self._place(columns, y[v] + np.arange(-tall, tall + 1)[:, None]).clip(0, size - 1)
            ] = 1
        self._edges = self._edges_by_cell(size)
        self._near_meetings = np.zeros(size)
        meetings = np.flatnonzero(self._edges == _SEVERAL)[:, None, None]
        for reach in 1, 2:
            around = self._pitch * np.arange(-reach, reach + 1)[:, None] + np.arange(
                -2 * reach, 2 * reach + 1
            )
            self._near_meetings[(meetings + around).clip(0, size - 1)] += 1

    def _place(self, x: Ints, y: Ints) -> Ints:
        return (y + _BORDER) * self._pitch + x + self._side

    def _points(self, edges: Ints, shares: Floats) -> Points:
        bent = 4 * shares * (1 - shares)
        return np.asarray(self._start[edges] + shares * self._span[edges] + bent * self._bulge[edges])

    def _edges_by_cell(self, size: int) -> Ints:
        counts = np.maximum(2 * np.abs(self._span.real), 4 * np.abs(self._span.imag)).astype(np.int64) + 1
        edge = np.repeat(np.arange(len(counts)), counts)
        along = (np.arange(len(edge)) - (counts.cumsum() - counts)[edge] + 0.5) / counts[edge]
        dots = self._points(edge, along)
        cells = self._place(np.round(dots.real).astype(np.int64), np.round(dots.imag).astype(np.int64))
        cells = cells.clip(0, size - 1)
        edges = np.full(size, _NO_EDGE)
        edges[cells] = edge
        edges[cells[edges[cells] != edge]] = _SEVERAL
        return edges

    def options(self, edges: Ints, size: int) -> _Options:
        """For weights of one width. On the edge is best, and next best is right beside it."""
        span = self._span[edges, None, None]
        flat = np.abs(span.real) > 2 * np.abs(span.imag)
        aside = np.where(flat, 1j * (1 + (len(self._rows) > 1)), (size + 1) / 2)
        shifts = _SLID[:, None] * min((size - 1) / 2, 1) + _BESIDE[:, None] * aside
        middles = (self._points(edges[:, None, None], _ALONG) + shifts).reshape(len(edges), -1)
        left = np.round(middles.real - (size - 1) / 2).astype(np.int64)
        row = np.round(middles.imag).astype(np.int64)
        cells = self._place(left, row)[..., None, None] + (
            self._pitch * self._rows[:, None] + np.arange(-1, size + 1)
        )
        cells = cells.clip(self._pitch, len(self._edges) - self._pitch - 1)
        chips, others, text = self._chips[cells], self._others(cells, edges), cells[..., 1:-1]
        above_or_below = self._others(text - self._pitch, edges) | self._others(text + self._pitch, edges)
        slid, beside = (np.repeat(np.abs(way), len(_ALONG)) for way in (_SLID, _BESIDE))
        cost = 12 * np.tile(np.abs(_ALONG - 0.5), len(_SLID)) + 2 * np.abs(middles.imag - row)
        cost += 3 * slid + 14 * beside + (2 + 8 * beside) * above_or_below.any((2, 3))
        cost += 30 * others[..., 1:-1].any((2, 3)) + 3 * others.sum((2, 3)).clip(0, 9)
        cost += 2 * self._near_meetings[text].max((2, 3))
        # Between two opposite arcs, a weight might be either's.
        away = (left + (size - 1) / 2 + 1j * row) - np.tile(self._points(edges[:, None], _ALONG), len(_SLID))
        outward = self._bulge[edges, None]
        inward = -(away.real * outward.real + 4 * away.imag * outward.imag)
        cost += 8 * (inward / np.hypot(outward.real, 2 * outward.imag).clip(1e-9)).clip(0)
        outside = (left < 0) | (left + size > self._width)
        outside |= (row + self._rows[0] < 0) | (row + self._rows[-1] > self._last_row)
        cost += 5 * chips.any((2, 3)) + _NEVER * (outside | chips[..., 1:-1].any((2, 3)))
        return _Options(left, row, cost, cells)

    def _others(self, cells: Ints, edges: Ints) -> np.ndarray:
        found = self._edges[cells]
        return np.asarray((found != edges[:, None, None, None]) & (found != _NO_EDGE))
