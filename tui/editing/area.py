"""The part of the plane that the editor shows. It stays put, so that moving one vertex moves no other."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Floats
from tui.editing.draft import Point

_MARGIN = 0.1


class VisibleArea(NamedTuple):
    """A rectangle of the plane. A place in it is given as shares, from 0 to 1, counted from its top left."""

    left: float
    top: float
    width: float
    height: float

    @classmethod
    def around(cls, positions: Floats) -> VisibleArea:
        points = positions if len(positions) else np.zeros((1, 2))
        low, high = points.min(axis=0), points.max(axis=0)
        (x, y), (width, height) = (low + high) / 2, high - low if (high > low).any() else (14, 9)
        width, height = (
            size / (1 - 2 * _MARGIN) for size in (max(width, height * 0.7), max(height, width * 0.45))
        )
        return cls(float(x - width / 2), float(y + height / 2), float(width), float(height))

    def shares(self, positions: Sequence[Point]) -> Floats:
        points = np.array(positions, np.float64).reshape(-1, 2)
        return np.asarray((points - (self.left, self.top)) / (self.width, -self.height))

    def point(self, share: Sequence[float]) -> Point:
        return float(self.left + share[0] * self.width), float(self.top - share[1] * self.height)

    def fitted(self, positions: Floats) -> list[Point]:
        """Return the positions, moved and scaled to fill this area."""
        shares = VisibleArea.around(positions).shares(positions.tolist())
        return [self.point(share) for share in shares.tolist()]

    def roomiest(self, taken: Sequence[Point]) -> Point:
        """Return the place that is furthest from those taken."""
        steps = np.linspace(_MARGIN, 1 - _MARGIN, 25)
        places = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
        room = np.linalg.norm(places[:, None] - self.shares(taken), axis=2).min(axis=1, initial=1)
        return self.point(places[room.argmax()].tolist())
