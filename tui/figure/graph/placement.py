"""Fitting vertices to character cells, so that none covers another."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from rich.cells import cell_len

from algorithms.graph.arrays import Floats, Ints
from lessons.engine.question import Target
from tui.figure.cells.lettering import has_letters_for
from tui.figure.geometry import lettered_width
from tui.figure.graph.clutter import Points
from tui.figure.graph.tidying import Room, tidy
from tui.figure.labels import labels_within
from tui.terminal.capabilities import TERMINAL

ALWAYS_LABELLED = 48
"""Up to this many vertices are labelled even if that is a squeeze."""
THUMBNAIL = 12
"""Under this many rows there is no room for margins or notes."""
_MOST_STRETCH = 2.4
_MOST_TIDIED_EDGES = 300
_NEAR = 1.5
"""In columns; a row is as high as two are wide."""


class Freedom(NamedTuple):
    """How far a layout may be bent to suit the cells."""

    stretch: float = _MOST_STRETCH
    """How many times more it may be enlarged one way than the other."""
    leeway: tuple[float, float] = (0.2, 0.3)
    """How far a vertex may be nudged, as shares of the width and height."""
    facing: bool = False
    """Whether the vertices stand in two columns, with every edge between them."""


_USUAL = Freedom()


class Placement(NamedTuple):
    x: Ints
    y: Ints
    """The cell at the centre of each vertex."""
    labels: list[str] | None
    """None if there is room only for a dot a vertex."""
    widths: Ints
    tall: int
    """The rows that chips reach into above and below their centre. At 2, labels are in large letters."""
    facing: bool = False

    @property
    def ports(self) -> Ints:
        """The column in which edges meet each vertex: its middle, or in two columns, the inner end of its name."""
        if not self.facing or self.labels is None or self.tall == 2:
            return self.x
        first = self.x - self.widths // 2 + 1 + self.tall
        last = first + self.widths - 3 - 2 * self.tall
        return np.where(2 * self.x < self.x.min() + self.x.max(), last, first)

    def left(self, v: int) -> int:
        return int(self.x[v] - self.widths[v] // 2)

    def target_at(self, ends: tuple[Ints, Ints], x: int, y: int) -> Target | None:
        """The vertex that covers a cell, or else the nearest of these edges that passes close to it."""
        left = self.x - self.widths // 2
        on = (left <= x) & (x < left + self.widths) & (np.abs(self.y - y) <= self.tall)
        if on.any():
            return "vertex", int(on.argmax())
        low, high = ends
        dx, dy = self.x[high] - self.x[low], 2 * (self.y[high] - self.y[low])
        px, py = x - self.x[low], 2 * (y - self.y[low])
        along = np.clip((px * dx + py * dy) / np.maximum(dx * dx + dy * dy, 1), 0, 1)
        distance = np.hypot(px - along * dx, py - along * dy)
        if not len(distance) or distance.min() > _NEAR:
            return None
        return "edge", int(low[distance.argmin()]), int(high[distance.argmin()])


def place(
    positions: Floats,
    names: Sequence[str],
    ends: tuple[Ints, Ints],
    width: int,
    height: int,
    tight: bool,
    large: bool = False,
    pinned: bool = False,
    freedom: Freedom = _USUAL,
    weight_width: int = 0,
) -> Placement:
    """`tight` asks for no margin, for a thumbnail, and `large` for the largest chips that fit.

    `pinned` positions are shares of the width and height, from the top left, and are neither fitted nor tidied.
    `weight_width` is how many columns to leave for a weight between linked vertices.
    """
    n, area = len(names), width * height
    labels = _labels(names, area)
    widths = np.array([1] * n if labels is None else [cell_len(label) + 2 for label in labels], np.int64)
    roomy = (height >= 22 or (large and height >= 16)) and not TERMINAL.plain
    tall = int(labels is not None and roomy and 3 * (widths + 4).sum() <= (0.25 if large else 0.16) * area)
    widths += 2 * tall
    if tall and large and height >= 28 and all(map(has_letters_for, names)):
        lettered = np.array([lettered_width(name) + 6 for name in names], np.int64)
        if 5 * (lettered + 4).sum() <= 0.2 * area:
            tall, widths = 2, lettered
    placement = Placement(np.zeros(n, np.int64), np.zeros(n, np.int64), labels, widths, tall, freedom.facing)
    if not n or not area:
        return placement
    margin = _margins(widths, tall, width, height, tight)
    if pinned:
        wanted = positions * (width - 1, height - 1)
        wanted[:, 0] = wanted[:, 0].clip(widths // 2, width - (widths + 1) // 2)
        wanted[:, 1] = wanted[:, 1].clip(tall, height - 1 - tall)
    else:
        x, y = (positions / (np.abs(positions).max() or 1)).T
        points = fitted(
            x + 1j * y, width - 1 - 2 * margin[0], 2 * (height - 1 - 2 * margin[1]), freedom.stretch
        )
        wanted = np.column_stack([points.real, points.imag / 2]).round(6) + margin
        if freedom.facing:
            wanted[:, 0] = _flush(wanted[:, 0], widths)
    _settle(placement, wanted, width, height)
    if labels is not None and not (pinned or freedom.facing) and 0 < len(ends[0]) <= _MOST_TIDIED_EDGES:
        leeway = freedom.leeway[0] * (width - 2 * margin[0]), freedom.leeway[1] * (height - 2 * margin[1])
        weight_width += 2 * bool(tall and weight_width)
        room = Room(width, height, margin, leeway, weight_width, 0.1 if tight else 1)
        tidy(placement.x, placement.y, widths, tall, wanted, ends, room)
    return placement


def _flush(x: Floats, widths: Ints) -> Floats:
    """Return the centres at which two columns of chips line up by their inner ends, so that none hides an edge."""
    left, x = 2 * x < x.min() + x.max(), x.round()
    inner = np.where(left, (widths - 1) // 2, widths // 2)
    return np.asarray(np.where(left, x + inner[left].max(initial=0) - inner, x - inner[~left].max() + inner))


def _labels(names: Sequence[str], area: int) -> list[str] | None:
    for longest, share in (
        (16, 0.12),
        (9, 0.14),
        (6, 0.18),
        (3, 0.44 if len(names) <= ALWAYS_LABELLED else 0.15),
    ):
        labels = labels_within(names, longest)
        if sum(cell_len(label) + 3 for label in labels) <= share * area:
            return labels
    return None


def fitted(points: Points, width: float, height: float, stretch: float = _MOST_STRETCH) -> Points:
    """In the middle of 0..width and 0..height, y downwards, stretched where that fills the room better."""
    axes = np.stack([points.real, -points.imag])
    axes -= axes.min(-1, keepdims=True)
    extent = axes.max(-1, keepdims=True)
    room = np.maximum([width, height], 0).reshape(2, *[1] * points.ndim)
    fit = room / np.maximum(extent, 1e-12)
    scale = np.minimum(fit, fit.min(0) * stretch)
    x, y = axes * scale + (room - extent * scale) / 2
    return np.asarray(x + 1j * y)


def _margins(widths: Ints, tall: int, width: int, height: int, tight: bool) -> tuple[int, int]:
    """From the rim to the nearest centres. Unless the picture is crowded, a region around a chip fits in."""
    least = int(widths.max(initial=1)) // 2
    if tight:
        return least, tall
    if 2 * (widths + 1).sum() > 0.2 * width * height:
        return least + width // 60, tall
    rows = tall + 1 + (height >= 30)
    return max(least + 1, min(2 * rows + 2, width // 10), width // 24), rows


def _settle(placement: Placement, wanted: Floats, width: int, height: int) -> None:
    """Give each vertex the nearest free cells, with elbow room if there is any to be had."""
    taken = np.zeros((height, width), bool)
    rows, columns = np.arange(height)[:, None], np.arange(width)
    for v in np.argsort(-placement.widths, kind="stable"):
        size, (x, y) = int(placement.widths[v]), wanted[v]
        half, reach = size // 2, int(placement.tall)
        spot = round(y), round(x)
        gap = 2 if placement.labels else 0
        if taken[max(spot[0] - reach - gap // 2, 0) : spot[0] + reach + gap // 2 + 1,
                 max(spot[1] - half - gap, 0) : spot[1] - half + size + gap].any():  # fmt: skip
            cost = (columns - x) ** 2 + 4 * (rows - y) ** 2 + 1e9 * _overlaps(taken, size, reach, 0, 0)
            if gap:
                cost += 1e3 * _overlaps(taken, size, reach, 1, 0) + 30 * _overlaps(taken, size, reach, 2, 1)
            spot = divmod(int(cost.argmin()), width)
        placement.y[v], placement.x[v] = spot
        taken[
            max(spot[0] - reach, 0) : spot[0] + reach + 1, max(spot[1] - half, 0) : spot[1] - half + size
        ] = True


def _overlaps(taken: np.ndarray, size: int, reach: int, gap_x: int, gap_y: int) -> np.ndarray:
    """For every centre, whether a chip grown by the gaps would meet a taken cell or leave the grid."""
    if size == 1 and not reach + gap_x + gap_y:
        return taken
    walled = np.pad(taken, ((reach, reach), (size // 2, (size - 1) // 2)), constant_values=True)
    sums = np.pad(walled, ((gap_y + 1, gap_y), (gap_x + 1, gap_x))).cumsum(0).cumsum(1)
    h, w = 2 * (reach + gap_y) + 1, size + 2 * gap_x
    return np.asarray(sums[h:, w:] - sums[:-h, w:] - sums[h:, :-w] + sums[:-h, :-w] > 0)
