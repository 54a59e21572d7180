"""The authors of a co-authorship graph whose degrees have a power-law tail.

Each author has an expected degree, and takes places in papers in proportion to it. Most places go to authors near
the paper's field. A field is too small to hold a hub's co-authors, so a hub takes most of its places anywhere.
"""

from fractions import Fraction

import numpy as np

from algorithms.generators import draws
from algorithms.graph.arrays import Floats, Ints

_GRAIN = 1024
"""Expected degrees are added up as whole numbers of this many parts, so that no rounding depends on the machine."""
_SHUFFLING = 1 << 32
"""The purpose of the draws that order the authors. It lies beyond any that the papers use."""


def expected_degrees(vertices: int, mean: float, largest: int) -> Floats:
    """Return evenly spaced quantiles, largest first, of the density k⁻³ that has this mean and ends at `largest`."""
    least = mean * largest / (2 * largest - mean)
    top, bottom = 1 / (largest * largest), 1 / (least * least)
    return 1 / np.sqrt(top + np.arange(vertices) / vertices * (bottom - top))


class Authors:
    """Authors on a ring, each with a stretch of it as long as the degree that they expect from their own field."""

    def __init__(self, vertices: int, degree: Fraction, largest: int, outsiders: float, seed: int) -> None:
        order = np.argsort(draws.words(seed, _SHUFFLING, 0, vertices))
        expected = expected_degrees(vertices, float(degree), largest)[order]
        at_home = np.minimum(expected, 2 * float(degree)) * (1 - outsiders)
        self._home, self._away = (
            np.cumsum(np.ceil(_GRAIN * part).astype(np.int64)) for part in (at_home, expected - at_home)
        )
        self._field = int(self._home[-1]) * (int(8 * degree) + 2) // vertices
        self._seed = seed

    def of_papers(self, purpose: int, size: int, count: int, may_travel: bool) -> Ints:
        """Return a row of authors for each paper, drawn with four purposes from `purpose` on."""
        seed, places, ring, away = self._seed, size * count, int(self._home[-1]), int(self._away[-1])
        field = np.repeat(draws.integers(seed, purpose, 0, count, ring), size)
        near = (field + draws.integers(seed, purpose + 1, 0, places, self._field)) % ring
        authors = np.searchsorted(self._home, near, "right")
        if may_travel:
            taken = np.flatnonzero(draws.uniform(seed, purpose + 2, 0, places) < away / (away + ring))
            # One visitor comes from each of so many equal stretches. Independent draws would scatter the hubs'
            # degrees, and the largest of them would overshoot.
            stretch = np.argsort(draws.words(seed, purpose + 3, 0, len(taken)))
            within = draws.uniform(seed, purpose + 3, len(taken), 2 * len(taken))
            authors[taken] = np.searchsorted(self._away[:-1], (stretch + within) / len(taken) * away, "right")
        return authors.reshape(count, size)
