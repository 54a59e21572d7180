"""A test of whether a graph's degrees follow a law.

The null hypothesis is that the graph's shares of each degree are expected to be the law's, and scatter about them as
the shares of some simulated graphs scatter about their own mean. The simulations give only that scatter. Their
distances from the law would not do, since a wrong law is as far from them as from the graph under test. Nor would
independent draws from the law, since the degrees of one graph depend on each other and so scatter less.
"""

from collections.abc import Iterable
from math import sqrt

import numpy as np

from algorithms.experiments.distributions import kolmogorov_smirnov
from algorithms.graph.arrays import Floats

LEVEL = 0.05


def scatter(simulated: Iterable[Floats]) -> Floats:
    """Return the Kolmogorov–Smirnov distances from its expected shares that chance alone gives a graph."""
    samples = [shares[: np.flatnonzero(shares)[-1] + 1].copy() for shares in simulated]
    count, mean = len(samples), np.zeros(max(map(len, samples)))
    for shares in samples:
        mean[: len(shares)] += shares / count
    distances = [kolmogorov_smirnov(np.pad(shares, (0, len(mean) - len(shares))), mean) for shares in samples]
    # Each graph pulls the mean towards itself, which the graph under test cannot do.
    return np.array([distance * sqrt(count / (count - 1)) for distance in distances])


def p_value(shares: Floats, expected: Floats, by_chance: Floats) -> float:
    """Return the share of graphs that lie at least this far out. This graph counts too, so p is never 0."""
    return (1 + int(np.count_nonzero(by_chance >= kolmogorov_smirnov(shares, expected)))) / (
        1 + len(by_chance)
    )
