"""Fitting vertices to character cells, so that none covers another."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from rich.cells import cell_len

from algorithms.graph.arrays import Floats, Ints
from lessons.engine.question import Target
from tui.figure.cells.lettering import has_letters_for, lettered_width
from tui.figure.labels import labels_within
from tui.terminal.capabilities import TERMINAL

ALWAYS_LABELLED = 48
"""Up to this many vertices are labelled even if that is a squeeze."""
THUMBNAIL = 12
"""Under this many rows there is no room for margins or notes."""
_MOST_STRETCH = 2.4
_MOST_TIDIED_EDGES = 200
_NEAR = 1.5
"""In columns; a row is as high as two are wide."""


class Placement(NamedTuple):
    x: Ints
    y: Ints
    """The cell at the centre of each vertex."""
    labels: list[str] | None
    """None if there is room only for a dot a vertex."""
    widths: Ints
    tall: int
    """The rows that chips reach into above and below their centre. At 2, labels are in large letters."""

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
) -> Placement:
    """`tight` asks for no margin, for a thumbnail, and `large` for the largest chips that fit.

    `pinned` positions are shares of the width and height, from the top left, and are neither fitted nor tidied.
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
    margin_x = int(widths.max(initial=1)) // 2 + (0 if tight else width // 30)
    margin_y = tall + (0 if tight else height // 24)
    wanted = _scaled(positions, width - 1 - 2 * margin_x, height - 1 - 2 * margin_y) + np.array(
        [margin_x, margin_y]
    )
    if pinned:
        wanted = positions * (width - 1, height - 1)
        wanted[:, 0] = wanted[:, 0].clip(widths // 2, width - (widths + 1) // 2)
        wanted[:, 1] = wanted[:, 1].clip(tall, height - 1 - tall)
    placement = Placement(np.zeros(n, np.int64), np.zeros(n, np.int64), labels, widths, tall)
    if area:
        _settle(placement, wanted, width, height)
    if (
        labels is not None
        and not pinned
        and 0 < len(ends[0]) <= _MOST_TIDIED_EDGES
        and n <= 2 * ALWAYS_LABELLED
    ):
        _tidy(placement, wanted, ends, width, height)
    return placement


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


def _scaled(positions: Floats, width: int, height: int) -> Floats:
    """Into 0..width and 0..height, y downwards, stretched a little where that fills the room better."""
    if not len(positions):
        return positions
    points = positions / (np.abs(positions).max() or 1) * (1, -1)
    points -= points.min(axis=0)
    extent, room = points.max(axis=0), np.maximum([width, 2 * height], 0)
    fit = room / np.maximum(extent, 1e-12)
    scale = np.minimum(fit, fit.min() * _MOST_STRETCH)
    return np.asarray((points * scale + (room - extent * scale) / 2) / (1, 2))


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


def _tidy(placement: Placement, wanted: Floats, ends: tuple[Ints, Ints], width: int, height: int) -> None:
    """Nudge vertices apart, and out from over edges that do not end at them."""
    x, y, widths, reach = placement.x, placement.y, placement.widths, int(placement.tall)
    low, high = ends
    moves = np.array([(dx, dy) for dx in (0, -2, 2, -4, 4) for dy in (0, -1, 1, -2, 2)])
    for v in [*range(len(x))] * 2:
        others = np.arange(len(x)) != v
        cx, cy = x[v] + moves[:, 0, None], y[v] + moves[:, 1, None]
        start, others_start = cx - widths[v] // 2, (x - widths // 2)[others]
        gap_x = np.maximum(others_start - start - widths[v], start - others_start - widths[others])
        gap_y = np.abs(cy - y[others]) - 2 * reach - 1
        cost = 0.06 * ((cx - wanted[v, 0]) ** 2 + 4 * (cy - wanted[v, 1]) ** 2)
        cost += 1e6 * ((start < 0) | (start + widths[v] > width) | (cy < reach) | (cy >= height - reach))
        cost = cost[:, 0] + (1e6 * ((gap_x < 0) & (gap_y < 0)) + 50 * ((gap_x < 1) & (gap_y < 0))).sum(1)
        cost += 2 * ((gap_x < 3) & (gap_y < 1)).sum(1)

        apart = (low != v) & (high != v)
        cost += 3 * _crosses(
            x[low[apart]], y[low[apart]], x[high[apart]], y[high[apart]], cx, cy, widths[v], reach
        ).sum(1)
        far = (low + high - v)[~apart]
        under = _crosses(cx[:, :, None], cy[:, :, None], x[far, None], y[far, None], x, y, widths, reach)
        cost += 3 * (under & others & (np.arange(len(x)) != far[:, None])).sum((1, 2))
        best = cost.argmin()
        x[v], y[v] = cx[best, 0], cy[best, 0]


def _crosses(ax: Ints, ay: Ints, bx: Ints, by: Ints, x: Ints, y: Ints, width: Ints, reach: int) -> np.ndarray:
    """Whether the segment from a to b passes through the chip at (x, y)."""
    half_width, half_height = width / 2 + 0.3, 0.7 + reach / 2
    dx, dy, px, py = (
        (bx - ax) / half_width,
        (by - ay) / half_height,
        (x - ax) / half_width,
        (y - ay) / half_height,
    )
    along = np.clip((px * dx + py * dy) / np.maximum(dx * dx + dy * dy, 1e-9), 0, 1)
    return np.asarray((px - along * dx) ** 2 + (py - along * dy) ** 2 < 1.2)
