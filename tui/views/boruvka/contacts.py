"""Which components' regions touch in a drawing, at any moment of the run."""

from collections.abc import Sequence
from math import ceil

import numpy as np

from algorithms.graph.arrays import Ints
from tui.figure.shapes import Point
from tui.views.boruvka.rounds import Pair, Round

_NEAR = (0, 1), (1, 0), (1, 1), (1, -1), (0, 2), (2, 0), (0, 3), (3, 0)
"""Steps down and across, in units across, between two places that seem to touch."""


def contacts(points: Sequence[Point], radius: float, rounds: Sequence[Round]) -> set[Pair]:
    """Pairs of roots, the smaller first."""
    if not points:
        return set()
    ground, found = _Ground(points, radius), []
    for v in range(len(points)):
        ground.claim(v, v)
    for parent, added in rounds:
        roots = np.array([*parent, -1])
        found.append(_meetings(roots[ground.owner]))
        found += [_meetings(roots[ground.owner[ground.claim(u, v)]]) for u, v in added]
    keys = np.unique(np.concatenate(found)).tolist()
    return {divmod(key, 1 << 32) for key in keys}


class _Ground:
    """Square plots, each of which belongs to the nearest vertex, or to the nearer end of the nearest edge."""

    def __init__(self, points: Sequence[Point], radius: float) -> None:
        self._radius, self._margin = radius, ceil(radius) + 4
        places = np.array(points) * (1, 2)
        self._places = places - np.floor(places.min(axis=0)) + self._margin
        width, height = (self._places.max(axis=0) + self._margin + 1).astype(int)
        self.owner, self._least = np.full((height, width), -1), np.full((height, width), radius)

    def claim(self, u: int, v: int) -> tuple[slice, slice]:
        """Returns the plots in and around what may have changed hands."""
        (x0, y0), (x1, y1) = self._places[u].tolist(), self._places[v].tolist()
        rows, columns = (
            slice(int(min(ends)) - self._margin, int(max(ends)) + self._margin + 1)
            for ends in ((y0, y1), (x0, x1))
        )
        px = np.arange(columns.start, columns.stop) + 0.5 - x0
        py = np.arange(rows.start, rows.stop)[:, None] + 0.5 - y0
        dx, dy = x1 - x0, y1 - y0
        along = np.clip((px * dx + py * dy) / (dx * dx + dy * dy or 1), 0, 1)
        distance = np.hypot(px - along * dx, py - along * dy)
        nearer = distance <= self._least[rows, columns]
        self.owner[rows, columns][nearer] = np.where(along < 0.5, u, v)[nearer]
        self._least[rows, columns][nearer] = distance[nearer]
        return rows, columns


def _meetings(roots: Ints) -> Ints:
    """Each pair of roots whose plots are near, as one number."""
    here = roots[:-3, 1:-3]
    height, width = here.shape
    there = np.stack([roots[down : down + height, 1 + across : 1 + across + width] for down, across in _NEAR])
    low, high = np.minimum(here, there), np.maximum(here, there)
    meet = (low >= 0) & (low != high)
    return np.asarray(low[meet] << 32 | high[meet])
