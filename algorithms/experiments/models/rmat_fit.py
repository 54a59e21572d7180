"""Fitting R-MAT's scale and probabilities to a graph, from figures that do not depend on its numbering.

The degrees fix a + b and a + c but hardly tell a from d, so the assortativity is matched as well. Both are worked out
for the model, and not drawn. Redrawing until there are enough edges fills a cell of probability p with a chance near
1 - exp(-draws · p), and that chance depends only on how often each quadrant was chosen on the way to the cell.
"""

from collections.abc import Iterator
from itertools import product
from math import comb
from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Floats, Ints
from algorithms.rmat.model import MAX_SCALE

_SCALES_TRIED = 4
_STARTS = 4
_LIMIT = 4.0
"""The most by which the logarithm of a, b or c may differ from that of d."""
_VERTICES_WEIGHT, _ASSORTATIVITY_WEIGHT = 0.5, 0.2
_EVENNESS_WEIGHT = 0.002
"""A slight pull towards four equal probabilities, which decides among those that give much the same graphs."""
_UNUSUAL_PENALTY = 2
"""R-MAT usually has a as its largest probability. With b or c largest it is nearly bipartite, and has hardly a triangle
whatever its degrees, so such a fit must be this many times better to be chosen."""


class RmatFit(NamedTuple):
    scale: int
    probabilities: tuple[float, ...]


class Expected(NamedTuple):
    at_least: list[Floats]
    """The number of vertices that reach each degree: by neighbours, and if directed by arcs in and by arcs out."""
    assortativity: float


class Cells:
    """The cells off the diagonal, in groups that took each quadrant equally often."""

    def __init__(self, scale: int, edges: int, directed: bool) -> None:
        self._scale, self._directed = scale, directed
        self._filled = edges if directed else 2 * edges
        ways = [
            (scale - b - c - d, b, c, d)
            for b, c, d in product(range(scale + 1), repeat=3)
            if b + c + d <= scale and b + c
        ]
        self._taken = np.array(ways)
        _, b, c, d = self._taken.T
        # Vertices whose numbers have equally many ones are alike, so that count is a vertex's kind.
        self._row, self._column = c + d, b + d
        self._vertices = np.array([comb(scale, ones) for ones in range(scale + 1)], float)
        self._in_a_row = np.array([comb(a + b, b) * comb(c + d, d) for a, b, c, d in ways], float)
        self._sizes = self._in_a_row * self._vertices[self._row]

    def expect(self, probabilities: Floats, degrees: Ints) -> Expected:
        from scipy.optimize import brentq

        logs = np.log(probabilities)
        out, back = np.exp(self._taken @ logs), np.exp(self._taken @ logs[[0, 2, 1, 3]])
        drawn = out if self._directed else out + back
        draws = np.exp(
            brentq(lambda t: self._sizes @ -np.expm1(-np.exp(t) * drawn) - self._filled, -5, 300, xtol=1e-11)
        )
        sides = [out + back, back, out] if self._directed else [drawn]
        chances = [-np.expm1(-draws * side) for side in sides]
        return Expected([self._at_least(each, degrees) for each in chances], self._assortativity(chances[0]))

    def _row_sums(self, values: Floats) -> Floats:
        return np.asarray(np.bincount(self._row, self._in_a_row * values, self._scale + 1), np.float64)

    def _at_least(self, chances: Floats, degrees: Ints) -> Floats:
        """Take each kind's degree to be binomial, with the mean and the variance that its cells give."""
        from scipy.special import betainc

        mean = self._row_sums(chances)[:, None] + 1e-100
        chance = np.clip(self._row_sums(chances**2)[:, None] / mean, 1e-9, 1)
        spare_trials = np.maximum(mean / chance - degrees + 1, 1e-12)
        return np.asarray(self._vertices @ betainc(degrees, spare_trials, chance))

    def _assortativity(self, chances: Floats) -> float:
        """Return the correlation between the numbers of other edges at the two ends of an edge."""
        weights, variances = self._sizes * chances / (self._sizes @ chances), chances * (1 - chances)
        mean, variance = self._row_sums(chances), self._row_sums(variances)
        here, there = mean[self._row] - chances, mean[self._column] - chances
        here, there = here - weights @ here, there - weights @ there
        spread = weights @ (here**2 + variance[self._row] - variances)
        return float(weights @ (here * there) / max(spread, 1e-12))


def fit_rmat(sides: list[Ints], edges: int, assortativity: float | None) -> RmatFit:
    """Return the R-MAT that is nearest by least squares, with a ≥ d, and with b = c unless it is directed.

    `sides` has each vertex's number of neighbours, and for a directed graph also its arcs in and its arcs out.
    Vertices without neighbours are not counted on either side, so the matrix may have more rows than the graph has.
    """
    linked, directed = int(np.count_nonzero(sides[0])), len(sides) > 1
    least = linked.bit_length() - 1
    fits = [
        fit
        for scale in range(least, min(least + _SCALES_TRIED, MAX_SCALE + 1))
        if edges < 2**scale * (2**scale - 1) // (1 if directed else 2)
        for fit in _fits_at(scale, sides, edges, assortativity)
    ]
    return min(fits)[1]


def _fits_at(
    scale: int, sides: list[Ints], edges: int, assortativity: float | None
) -> Iterator[tuple[float, RmatFit]]:
    """Yield the fits that several starting points lead to, each after its cost."""
    from scipy.optimize import least_squares

    linked, directed = np.count_nonzero(sides[0]), len(sides) > 1
    cells = Cells(scale, edges, directed)
    # Degrees beyond the highest count too, or the model could have hubs of any size.
    degrees = np.unique(np.geomspace(1, 3 * sides[0].max(), 40).round()).astype(np.int64)
    seen = np.array([len(side) - np.searchsorted(np.sort(side), degrees) for side in sides])

    def probabilities(logs: Floats) -> Floats:
        weights = np.exp([logs[0], logs[1], logs[-1], 0])
        return np.asarray(weights / weights.sum())

    def errors(logs: Floats) -> Floats:
        expected = cells.expect(probabilities(logs), degrees)
        # The square root of a count scatters about equally at any size, so the few hubs still matter.
        gaps = (np.sqrt(expected.at_least) - np.sqrt(seen)).ravel() / np.sqrt(linked * seen.size)
        vertices = _VERTICES_WEIGHT * (expected.at_least[0][0] / linked - 1)
        mixing = 0 if assortativity is None else expected.assortativity - assortativity
        return np.append(gaps, [vertices, _ASSORTATIVITY_WEIGHT * mixing, *_EVENNESS_WEIGHT * logs])

    others = [(-2.5, -1, 0.01, 1, 2)] * (2 if directed else 1)
    grid = map(np.array, product((0.1, 0.8, 1.6, 2.5), *others))
    starts = sorted(grid, key=lambda logs: float(np.square(errors(logs)).sum()))[:_STARTS]
    # Swapping a with d and b with c only renumbers the vertices, so a can be kept at d or above.
    bounds = [0, *[-_LIMIT] * len(others)], _LIMIT
    for start in starts:
        found = least_squares(errors, start, bounds=bounds, diff_step=[1e-4] * len(start), max_nfev=40)
        cost = found.cost * (_UNUSUAL_PENALTY if found.x.argmax() else 1)
        yield cost, RmatFit(scale, tuple(probabilities(found.x).tolist()))
