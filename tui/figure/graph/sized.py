"""A graph laid out at one size: where its vertices stand, and where its weights can."""

from collections.abc import Sequence
from functools import lru_cache
from math import sqrt
from statistics import fmean, median
from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Ints
from tui.figure.cells.lettering import has_letters_for
from tui.figure.geometry import lettered_width
from tui.figure.graph.placement import Placement
from tui.figure.graph.weights import Lane, Spot, weight_spots
from tui.terminal.text import text_width

Pair = tuple[int, int]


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
        self.names, self.placement, self._width, self._area = names, placement, width, width * height
        self.pairs: list[Pair] = list(zip(ends[0].tolist(), ends[1].tolist(), strict=True))
        self.weights = dict(zip(self.pairs, weights or (), strict=False))
        self.cells_per_edge = self._area / max(len(self.pairs), 1)
        """An edge with a long weight counts as several."""
        if weights and placement.labels:
            self.cells_per_edge /= max(fmean(len(text) + 1 for text in weights) / 3, 1)
        self.reach = _reach(placement, width, height)
        self._spots = lru_cache(16)(self._find_spots)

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
        return weight_spots(self.placement, lanes, self._width, lettered)


def _reach(placement: Placement, width: int, height: int) -> float:
    """A share of the usual distance between neighbours, within the margin, but enough to show around a chip."""
    x, y = placement.x, 2 * placement.y
    squares = (x - x[:, None]) ** 2 + (y - y[:, None]) ** 2
    # Not NumPy's median, whose first use imports a large module.
    usual = sqrt(median(np.partition(squares, 1)[:, 1].tolist())) if len(x) > 1 else 12
    least = 1.6 if placement.labels is None else 3.1 + 1.6 * placement.tall
    margin = np.min([x, width - 1 - x, y + 0.5, 2 * height - 1.5 - y], initial=width) - 0.1
    return max(min(0.27 * usual, 1.6 * least, float(margin)), least)
