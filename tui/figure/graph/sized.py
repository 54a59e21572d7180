"""A graph laid out at one size: where its vertices stand, and where its weights can."""

from collections.abc import Sequence
from functools import lru_cache
from math import hypot, sqrt
from statistics import fmean, median
from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Ints
from tui.figure.cells.lettering import has_letters_for
from tui.figure.geometry import bulge, lettered_width
from tui.figure.graph.placement import Placement
from tui.figure.graph.weights import Lane, Spot, weight_spots
from tui.figure.shapes import Line
from tui.terminal.text import text_width

Pair = tuple[int, int]
_LEAST_BOW, _MOST_BOW, _BOW_BY_LENGTH = 1.7, 4, 0.06
_NEARLY_STRAIGHT = 0.01
"""The bow of an arc that runs along the rim. It is still known by its tail and its head."""


class Course(NamedTuple):
    """A line from u to v, and the words on it."""

    u: int
    v: int
    bow: float = 0
    text: str = ""


class SizedLayout:
    def __init__(
        self, names: Sequence[str], placement: Placement, ends: tuple[Ints, Ints], weights: Sequence[str] | None,
        width: int, height: int,
    ) -> None:  # fmt: skip
        self.names, self.placement, self._size, self._area = names, placement, (width, height), width * height
        self.pairs: list[Pair] = list(zip(ends[0].tolist(), ends[1].tolist(), strict=True))
        self.weights = dict(zip(self.pairs, weights or (), strict=False))
        self.cells_per_edge = self._area / max(len(self.pairs), 1)
        """An edge with a long weight counts as several."""
        if weights and placement.labels:
            self.cells_per_edge /= max(fmean(len(text) + 1 for text in weights) / 3, 1)
        self.reach = _reach(placement, width, height)
        self._spots = lru_cache(16)(self._find_spots)

    def bow(self, u: int, v: int) -> float:
        """Return the bow of the arc from u to v, if there is one each way. It bends more if the other cannot."""
        gap = self._gap(u, v)
        wanted = gap - min(gap / 2, self._room(v, u))
        return max(min(wanted, self._room(u, v)), _NEARLY_STRAIGHT)

    def bypass(self, u: int, v: int) -> float:
        """Return a bow that keeps clear of the straight line from u to v, on its right if there is room."""
        gap = self._gap(u, v)
        return gap if self._room(u, v) >= min(gap, self._room(v, u)) else -gap

    def _chord(self, u: int, v: int) -> Line:
        x, y = self.placement.x, self.placement.y
        return Line((), int(x[u]), int(y[u]), int(x[v]), int(y[v]), bow=1)

    def _gap(self, u: int, v: int) -> float:
        """Return how far apart two lines between u and v must be, for each to have room for a weight."""
        chord = self._chord(u, v)
        length, least = (
            hypot(chord.x1 - chord.x0, 2 * (chord.y1 - chord.y0)),
            _LEAST_BOW + self.placement.tall / 2,
        )
        return 2 * min(max(_BOW_BY_LENGTH * length, least), length / 4, _MOST_BOW)

    def _room(self, u: int, v: int) -> float:
        """Return the greatest bow that keeps the middle of a line from u to v in the picture."""
        chord = self._chord(u, v)
        middle = (chord.x0 + chord.x1) / 2, (chord.y0 + chord.y1) / 2
        limits = (
            ((size - 1 if way > 0 else 0) - at) / way
            for at, way, size in zip(middle, bulge(chord), self._size, strict=True)
            if way
        )
        return min(limits, default=0)

    def padded(self, text: str) -> str:
        """Return a weight as small letters write it. Among large chips it has a space at each end."""
        return f" {text} " if text and self.placement.tall else text

    def spots(self, courses: Sequence[Course]) -> tuple[Sequence[Spot | None], bool]:
        """Return where the words of each course stand, if there is anywhere, and whether in large letters."""
        texts = [course.text for course in courses if course.text]
        if not texts or self.placement.labels is None or 8 * len(texts) > self._area:
            return [None] * len(courses), False
        if self.placement.tall == 2 and all(map(has_letters_for, texts)):
            lanes = tuple(Lane(u, v, bow, max(lettered_width(text), 0)) for u, v, bow, text in courses)
            spots = self._spots(lanes, True)
            if sum(bool(spot and spot.clear) for spot in spots) == len(texts):
                return spots, True
        lanes = tuple(Lane(u, v, bow, text_width(self.padded(text))) for u, v, bow, text in courses)
        return self._spots(lanes, False), False

    def _find_spots(self, lanes: tuple[Lane, ...], lettered: bool) -> list[Spot | None]:
        return weight_spots(self.placement, lanes, *self._size, lettered)


def _reach(placement: Placement, width: int, height: int) -> float:
    """A share of the usual distance between neighbours, within the margin, but enough to show around a chip."""
    x, y = placement.x, 2 * placement.y
    squares = (x - x[:, None]) ** 2 + (y - y[:, None]) ** 2
    # Not NumPy's median, whose first use imports a large module.
    usual = sqrt(median(np.partition(squares, 1)[:, 1].tolist())) if len(x) > 1 else 12
    least = 1.6 if placement.labels is None else 3.1 + 1.6 * placement.tall
    margin = np.min([x, width - 1 - x, y + 0.5, 2 * height - 1.5 - y], initial=width) - 0.1
    return max(min(0.27 * usual, 1.6 * least, float(margin)), least)
