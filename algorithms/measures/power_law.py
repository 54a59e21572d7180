"""Fitting a power law to the tail of the degrees, as Clauset, Shalizi and Newman do (SIAM Review 51, 2009).

From a cut-off c up, the law is P(k) = k^-α / ζ(α, c), where ζ is the Hurwitz zeta function. Each degree that occurs is
tried as c, with the α of greatest likelihood. The fit with the least Kolmogorov–Smirnov distance from its tail wins.
"""

from collections.abc import Mapping
from math import inf, sqrt
from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Floats, Ints
from algorithms.reporting import progress
from algorithms.runtime.hashing import Stream, draw, draw_each, stream_key

FEWEST_VERTICES, FEWEST_DEGREES = 10, 3
"""The least that a tail must have. Two different degrees would fit some law closely whatever they were."""
STEEPEST = 30.0
"""No greater exponent is tried. With this one, ζ of the greatest possible degree still fits in a float."""
_GREATEST_DEGREE = 2.0**31
_STEP = 1e-5
"""For derivatives of log ζ in α, which SciPy does not have."""
_GLANCE = 8
_TABULATED = 1 << 12
_TASK = "Testing the power law"


class PowerLaw(NamedTuple):
    exponent: float
    start: int
    """The cut-off, which is the least degree of the tail."""
    vertices: int
    """How many vertices the tail has."""
    distance: float
    """The Kolmogorov–Smirnov distance between the tail and the law."""

    @property
    def error(self) -> float:
        """The standard error of the exponent, from the likelihood's curvature. It takes the cut-off as known."""
        step = 100 * _STEP
        below, at, above = np.log(_zeta(self.exponent + np.array([-step, 0, step]), self.start))
        return step / sqrt(self.vertices * (below - 2 * at + above))


def share_from(degrees: Floats, exponent: float, start: int) -> Floats:
    """Return the share of the tail that a law puts at each of these degrees or above."""
    return _zeta(exponent, degrees) / _zeta(exponent, start)


def _zeta(exponent: Floats | float, start: Floats | float) -> Floats:
    from scipy.special import zeta

    return np.asarray(zeta(exponent, start), np.float64)


def fit(tally: Mapping[int, int]) -> PowerLaw | None:
    """Fit the law to the number of vertices of each degree. Return None if no tail can be fitted."""
    return _fit(*_positive(tally))


def _positive(tally: Mapping[int, int]) -> tuple[Floats, Ints]:
    degrees = sorted(degree for degree in tally if degree)
    return np.array(degrees, np.float64), np.array([tally[degree] for degree in degrees], np.int64)


def _fit(degrees: Floats, counts: Ints) -> PowerLaw | None:
    tails = np.append(np.cumsum(counts[::-1])[::-1], 0)
    logs = np.cumsum((counts * np.log(degrees))[::-1])[::-1]
    cuts = np.flatnonzero(tails[:-FEWEST_DEGREES] >= FEWEST_VERTICES)
    exponents = _likeliest(degrees[cuts], logs[cuts] / tails[cuts])
    cuts, exponents = cuts[exponents < STEEPEST], exponents[exponents < STEEPEST]

    def gaps(cut: Ints, exponent: Floats, at: Ints) -> Floats:
        # The data's curve is flat between the degrees that occur, so the widest gap is at one or just past it.
        whole, rest = _zeta(exponent, degrees[cut]), _zeta(exponent, degrees[at])
        past = rest - degrees[at] ** -exponent
        at_it, past_it = rest / whole - tails[at] / tails[cut], past / whole - tails[at + 1] / tails[cut]
        widest: Floats = np.maximum(np.abs(at_it), np.abs(past_it))
        return widest

    # A glance at a few degrees of each tail bounds its distance from below, which rules most of the tails out.
    glanced = np.geomspace(1, len(degrees) - cuts, _GLANCE).astype(np.int64) - 1 + cuts
    bounds, best = gaps(cuts, exponents, glanced).max(axis=0), None
    for i in np.argsort(bounds, kind="stable"):
        least = best.distance if best else inf
        if bounds[i] >= least:
            break
        distance = float(gaps(cuts[i], exponents[i], np.arange(cuts[i], len(degrees))).max())
        if distance < least:
            best = PowerLaw(float(exponents[i]), int(degrees[cuts[i]]), int(tails[cuts[i]]), distance)
    return best


def _likeliest(starts: Floats, mean_logs: Floats) -> Floats:
    """Return each tail's exponent of greatest likelihood, or `STEEPEST`. At it, the law's mean log is the tail's."""
    low, high = np.full(len(starts), 1.01), np.full(len(starts), STEEPEST)
    for _ in range(30):
        middle = (low + high) / 2
        expected = np.log(_zeta(middle - _STEP, starts) / _zeta(middle + _STEP, starts)) / (2 * _STEP)
        too_flat = expected > mean_logs
        low, high = np.where(too_flat, middle, low), np.where(too_flat, high, middle)
    return high


def p_value(tally: Mapping[int, int], law: PowerLaw, samples: int, seed: int) -> float:
    """Return the share of synthetic samples that lie at least as far from their own fits as the degrees do from theirs.

    The degrees count as one such sample, so p is never 0. So does one that cannot be fitted, which favours the law.
    """
    key, as_far = stream_key(seed, Stream.BOOTSTRAP), 0
    sampler = Sampler(tally, law)
    for number in range(samples):
        progress(_TASK, number / samples)
        refitted = _fit(*sampler.sample(draw(key, number)))
        as_far += refitted is None or refitted.distance >= law.distance
    progress(_TASK, 1)
    return (1 + as_far) / (1 + samples)


class Sampler:
    """Draws as many degrees as the graph has above 0: like its own below the cut-off, and by the law from there up."""

    def __init__(self, tally: Mapping[int, int], law: PowerLaw) -> None:
        degrees, counts = _positive(tally)
        self._size, self._exponent = int(counts.sum()), law.exponent
        body, tail = degrees < law.start, law.start + np.arange(_TABULATED, dtype=np.float64)
        self._degrees = np.concatenate([degrees[body], tail])
        from_body = self._size - np.cumsum(counts[body]) + counts[body]
        from_tail = law.vertices * share_from(tail, law.exponent, law.start)
        self._share_from = np.concatenate([from_body, from_tail]) / self._size

    def sample(self, key: int) -> tuple[Floats, Ints]:
        """Return the degrees that were drawn, ascending, and how often each was."""
        bits = draw_each(key, np.arange(self._size, dtype=np.uint64))
        shares = np.sort(((bits >> np.uint64(11)) + 1) / 2.0**53)
        drawn = self._degrees[np.searchsorted(-self._share_from, -shares, side="right") - 1]
        # So far out, the continuous law, rounded, is the discrete one to about six digits.
        far = shares < self._share_from[-1]
        stretch = np.log(self._share_from[-1] / shares[far]) / (self._exponent - 1)
        logs = np.minimum(np.log(self._degrees[-1] - 0.5) + stretch, np.log(_GREATEST_DEGREE))
        drawn[far] = np.round(np.exp(logs))
        return np.unique(drawn, return_counts=True)
