"""Which components' regions touch in a drawing, at any moment of the run, and which vertices are close."""

from collections.abc import Sequence
from math import ceil

import numpy as np

from algorithms.graph.arrays import Ints
from tui.figure.shapes import Point
from tui.views.groups.rounds import Pair, Round

_NEAR = np.array([(0, 1), (1, 0), (1, 1), (1, -1), (0, 2), (2, 0), (0, 3), (3, 0)])
"""Steps down and across, in units across, between two places that seem to touch."""
_BESIDE = 2
"""How many of its nearest vertices a vertex seems to stand beside."""


def contacts(points: Sequence[Point], radius: float, rounds: Sequence[Round]) -> list[Pair]:
    """Return the pairs of roots whose regions touch at some moment of the run, with the smaller root first."""
    if not (count := len(points)):
        return []
    ground = _Ground(points, radius)
    for v in range(count):
        ground.claim(v, v)
    touch = np.zeros((count + 1, count + 1), bool)  # The last row and column are for open ground.
    for parent, added in rounds:
        roots = np.array([*parent, -1])
        touch[ground.meetings(np.flatnonzero(ground.owner >= 0), roots)] = True
        for u, v in added:
            touch[ground.meetings(ground.claim(u, v), roots)] = True
    low, high = np.nonzero(np.triu((touch | touch.T)[:count, :count], 1))
    return list(zip(low.tolist(), high.tolist(), strict=True))


def side_by_side(points: Sequence[Point]) -> list[Pair]:
    """Return pairs of each vertex with those nearest to it."""
    places = np.array(points).reshape(-1, 2) @ (1, 2j)
    distances = abs(places[:, None] - places).round(3)
    nearest = np.argsort(distances, kind="stable")[:, : _BESIDE + 1]
    return [(u, v) for u, near in enumerate(nearest.tolist()) for v in near if u != v]


class _Ground:
    """Square plots, each of which belongs to the nearest vertex, or to the nearer end of the nearest edge."""

    def __init__(self, points: Sequence[Point], radius: float) -> None:
        self._reach = ceil(radius)
        places, margin = np.array(points) * (1, 2), self._reach + int(_NEAR.max()) + 1
        places += margin - np.floor(places.min(axis=0))
        self._places = places.tolist()
        width, height = (places.max(axis=0) + margin + 1).astype(int)
        self.owner, self._least = np.full(height * width, -1), np.full((height, width), radius)
        self._numbers = np.arange(height * width).reshape(height, width)
        self._steps = np.concatenate([_NEAR, -_NEAR]) @ (width, 1)

    def claim(self, u: int, v: int) -> Ints:
        """Give the edge from u to v the plots that it is nearest to, and return them."""
        (x0, y0), (x1, y1) = self._places[u], self._places[v]
        rows, columns = (
            slice(int(min(ends)) - self._reach, int(max(ends)) + self._reach + 1)
            for ends in ((y0, y1), (x0, x1))
        )
        px = np.arange(columns.start + 0.5, columns.stop) - x0
        py = np.arange(rows.start + 0.5, rows.stop)[:, None] - y0
        dx, dy = x1 - x0, y1 - y0
        along = ((px * dx + py * dy) / (dx * dx + dy * dy or 1)).clip(0, 1) if u != v else np.zeros((1, 1))
        distance = np.hypot(px - along * dx, py - along * dy)
        nearer = distance <= self._least[rows, columns]
        plots: Ints = self._numbers[rows, columns][nearer]
        self.owner[plots] = np.where(along[nearer] < 0.5, u, v) if u != v else v
        self._least[rows, columns][nearer] = distance[nearer]
        return plots

    def meetings(self, plots: Ints, roots: Ints) -> tuple[Ints, Ints]:
        """Return the roots that hold these plots, and those that hold the plots near each."""
        return roots[self.owner[plots]][:, None], roots[self.owner[plots[:, None] + self._steps]]
