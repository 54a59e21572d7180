"""How far a Barabási–Albert graph of a given size is expected to lie from its limit, by the rate equation.

Nothing here comes from a generator or from the formula of a law, so both can be tested with it.
"""

import numpy as np

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.graph.arrays import Floats

_NEGLIGIBLE = 1e-9
"""Degrees that fewer vertices than this are expected to pass are not followed."""


def correction(model: BarabasiAlbert) -> Floats:
    """Return, for each degree, the share expected at this size less the share in the limit."""
    return expected_shares(model) - _limit(model.m, model.vertices)


def _limit(m: int, length: int) -> Floats:
    """Return the shares that growth leaves unchanged, when a vertex of degree k moves up at the rate k / 2."""
    k = np.arange(m, length - 1)
    return np.concatenate([np.zeros(m), np.cumprod(np.concatenate([[2 / (m + 2)], k / (k + 3)]))])


def expected_shares(model: BarabasiAlbert) -> Floats:
    """Return the share of each degree that a graph of this size is expected to have.

    For m = 1 only the strides are approximate. Otherwise so is the chance of being among m different picks.
    """
    m, size = model.m, max(model.n0, model.m + 1)  # From n0 = m, the first arrival completes the graph.
    counts, degrees = np.zeros(model.vertices + 1), np.arange(model.vertices + 1.0)
    counts[size - 1], top, ends, draws = size, size, size * (size - 1), float(m)
    while size < model.vertices:
        # The logarithm of the chance that one draw misses a given vertex.
        miss, present = np.log1p(-np.minimum(degrees[:top] / ends, 0.5)), counts[:top]
        draws = _draws_for(m, present, miss, draws)
        chances = -np.expm1(draws * miss)
        # Once the graph is large, one arrival changes little, and several are taken at a stride.
        stride = max(1, min(size // 500, int(0.5 / chances[-1]), model.vertices - size))
        moved = stride * chances * present
        counts[:top] -= moved
        counts[1 : top + 1] += moved
        counts[m] += stride
        size, ends, top = size + stride, ends + 2 * m * stride, top + (counts[top] > _NEGLIGIBLE)
    return counts[:-1] / size


def _draws_for(m: int, counts: Floats, miss: Floats, draws: float) -> float:
    """Return how many draws are expected to hit m different vertices, by Newton's method from a guess."""
    while abs(excess := -counts @ np.expm1(draws * miss) - m) > 1e-7 * m:
        draws = max(m / 2, draws + float(excess / (counts @ (miss * np.exp(draws * miss)))))
    return draws
