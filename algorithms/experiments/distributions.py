"""Distributions over the whole numbers, as arrays of probabilities by degree, and ways to compare them."""

from collections.abc import Sequence

import numpy as np

from algorithms.experiments.study import Curve, Spread
from algorithms.graph import Graph
from algorithms.graph.arrays import Floats, Ints


def degree_shares(graph: Graph, length: int = 0) -> Floats:
    ends = np.concatenate([graph.sources, graph.targets])
    return shares_of(np.bincount(ends, minlength=graph.vertex_count), length)


def shares_of(degrees: Ints, length: int = 0) -> Floats:
    return np.bincount(degrees, minlength=length) / len(degrees)


def exact_law(m: int, length: int) -> Floats:
    """Return the limit of Barabási–Albert's degree shares (Bollobás, Riordan, Spencer and Tusnády, 2001)."""
    k = np.maximum(np.arange(length, dtype=np.float64), m)
    return np.where(np.arange(length) >= m, 2 * m * (m + 1) / (k * (k + 1) * (k + 2)), 0)


def continuum_law(m: int, length: int) -> Floats:
    """Return the density 2m²/k³ from m up, integrated over each k .. k + 1 so that it sums to one."""
    k = np.maximum(np.arange(length, dtype=np.float64), m)
    return np.where(np.arange(length) >= m, m**2 / k**2 - m**2 / (k + 1) ** 2, 0)


def kolmogorov_smirnov(observed: Floats, law: Floats) -> float:
    return float(np.abs(np.cumsum(observed - law)).max())


def energy(observed: Floats, law: Floats) -> float:
    return float(np.sqrt(2 * (np.cumsum(observed - law) ** 2).sum()))


def kullback_leibler(observed: Floats, law: Floats) -> float:
    """Return the divergence in bits. It is infinite if a degree occurs that the law rules out."""
    from scipy.special import rel_entr

    return float(rel_entr(observed, law).sum() / np.log(2))


def fitted_exponent(shares: Floats, least: int) -> float:
    """Return the maximum-likelihood exponent of a discrete power law on degrees from `least` up, or NaN."""
    from scipy.optimize import minimize_scalar
    from scipy.special import zeta

    tail = shares[least:]
    if not tail[1:].any():
        return float("nan")
    mean_log = np.average(np.log(np.arange(least, len(shares))), weights=tail)
    return float(
        minimize_scalar(
            lambda g: g * mean_log + np.log(zeta(g, least)), bounds=(1.01, 50), method="bounded"
        ).x
    )


def density_estimate(shares: Floats, at: Floats) -> Floats:
    """Return the share of each degree, smoothed by local likelihood with a Gaussian kernel on log k.

    Around each point, a straight line on log-log axes is fitted to the whole degrees from the least up. A plain sum
    of kernels would be biased wherever the shares slope, and most at the least degree, where they also stop.
    The estimate is 0 where no degree occurs within a bandwidth.
    """
    occurring = np.flatnonzero(shares[1:]) + 1
    k = np.arange(occurring[0], min(len(shares), 4 * occurring[-1]))
    estimates = []
    for x in at:
        # Wide enough to reach the next whole degree, or the estimate would be a comb.
        offsets, width = np.log(k / x), max(0.6 * np.log1p(1 / x), 0.2)
        near = shares[k[np.abs(offsets) <= width]].any()
        estimates.append(_local_fit(shares[k], offsets, np.exp(-0.5 * (offsets / width) ** 2)) if near else 0)
    return np.array(estimates)


def _local_fit(shares: Floats, offsets: Floats, kernel: Floats) -> float:
    """Return the height at offset 0 of the line that has the same weighted sum and mean as the shares."""
    from scipy.optimize import minimize_scalar

    total = kernel @ shares
    mean = kernel @ (shares * offsets) / total

    def mass(slope: float) -> float:
        return float(kernel @ np.exp(slope * offsets))

    best = minimize_scalar(
        lambda slope: np.log(mass(slope)) - slope * mean, bounds=(-30, 30), method="bounded"
    )
    return float(total / mass(best.x))


def log_bins(samples: Sequence[Floats], per_decade: int = 6) -> Ints:
    """Return the bounds of bins, even on a logarithmic scale, that cover every degree above 0 that occurs."""
    occurring = np.flatnonzero(np.sum(samples, axis=0)[1:]) + 1
    low, high = (occurring[0], occurring[-1] + 1) if len(occurring) else (1, 2)
    return np.unique(
        np.geomspace(low, high, 2 + int(per_decade * np.log10(high / low))).round().astype(np.int64)
    )


def binned(shares: Floats, bounds: Ints) -> Floats:
    """Return the mean share of a degree in each bin."""
    return np.diff(np.concatenate([[0], np.cumsum(shares)])[bounds]) / np.diff(bounds)


def binned_curve(label: str, samples: Sequence[Floats], bounds: Ints) -> Curve:
    middles = np.sqrt(bounds[:-1] * (bounds[1:] - 1)).tolist()
    heights = np.array([binned(shares, bounds) for shares in samples])
    return Curve(label, [(k, Spread.of(column)) for k, column in zip(middles, heights.T, strict=True)])


def padded(samples: Sequence[Floats]) -> Floats:
    """Return the samples as the rows of one array, with zeros after the shorter ones."""
    length = max(map(len, samples))
    return np.array([np.pad(shares, (0, length - len(shares))) for shares in samples])


def at_least(shares: Floats) -> Floats:
    """Return the share of each degree and all above it. `shares` may have a row for each sample."""
    return np.cumsum(shares[..., ::-1], axis=-1)[..., ::-1]


def observed_tail(label: str, shares: Floats) -> Curve:
    """Return one graph's share of vertices that reach each degree that occurs."""
    k = np.flatnonzero(shares[1:]) + 1
    return Curve(label, list(zip(k.tolist(), at_least(shares)[k].tolist(), strict=True)), is_subject=True)


def spaced_degrees(tail: Floats, vertices: int, count: int = 13) -> list[int]:
    """Return degrees that are evenly spaced along the log-log curve of the shares that reach each.

    They run from the last degree that nearly all of the vertices reach, to the last that two of them do.
    """
    first = max(int(np.flatnonzero(tail > 0.99)[-1]), 1)
    k = np.arange(first, max(int(np.flatnonzero(tail >= 2 / vertices)[-1]), first) + 1)
    along = np.append(0, np.cumsum(np.hypot(3 * np.diff(np.log(k)), np.diff(np.log(tail[k])))))
    return list(k[np.unique(np.searchsorted(along, np.linspace(0, along[-1], count)))].tolist())


def tail_curve(label: str, samples: Sequence[Floats], vertices: int) -> Curve:
    """Return several graphs' share of vertices that reach a degree, at a few degrees."""
    tails = at_least(padded(samples))
    return Curve(label, [(k, Spread.of(tails[:, k])) for k in spaced_degrees(tails.mean(axis=0), vertices)])
