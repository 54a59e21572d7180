"""A name for each band, in a quiet spot that stays the same from step to step."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from algorithms.graph.arrays import Floats, Ints
from tui.figure.geometry import Extent
from tui.figure.graph.network import Network
from tui.views.bfs.bands import Points

_MOST_NAMED = 30
_MOST_AVOIDED = 400
"""Among more edges than this, there is no quiet spot to look for."""
_TAKEN, _OUTSIDE, _EDGE, _BESIDE = 1000, 12, 10, 2
"""What a letter costs on a chip or a name, outside its band, on an edge, and next to a chip, where arrows end."""


@lru_cache(16)
def band_names(
    network: Network, points: Points, chips: tuple[Extent, ...], size: tuple[int, int], radius: float,
    levels: tuple[tuple[int, tuple[int, ...]], ...],
) -> list[tuple[int, int, int, str]]:  # fmt: skip
    """Return the level, column, row and text of each band's name.

    `levels` pairs each level with its vertices, and the earlier ones choose their spots first.
    """
    owner, distance, base = _ground(network, points, chips, size)
    cost, names = base.copy(), []
    for level, members in levels[-_MOST_NAMED:]:
        inside = np.isin(owner, members) & (distance < radius - 1)
        own = cost + _OUTSIDE * ~inside + 0.1 * distance
        spots = [
            (*_cheapest(own, len(text), penalty), text)
            for text, penalty in ((f"level {level}", 0), (f"L{level}", _EDGE / 2))
            if len(text) <= size[0] and inside.any()
        ]
        if spots and (spot := min(spots))[0] < _TAKEN:
            _, x, y, text = spot
            cost[y, max(x - 1, 0) : x + len(text) + 1] += _TAKEN
            names.append((level, x, y, text))
    return names


def _cheapest(cost: Floats, length: int, penalty: float) -> tuple[float, int, int]:
    sums = sliding_window_view(cost, length, axis=1).sum(axis=2)
    y, x = divmod(int(sums.argmin()), sums.shape[1])
    return float(sums[y, x]) + penalty, x, y


@lru_cache(6)
def _ground(
    network: Network, points: Points, chips: Sequence[Extent], size: tuple[int, int]
) -> tuple[Ints, Floats, Floats]:
    """Return, for each cell, the nearest vertex, how far that is, and the cost of writing there."""
    (width, height), places = size, np.array(points)
    across, down = np.arange(width) + 0.5, np.arange(height)[:, None] + 0.5
    owner, least, cost = (
        np.zeros((height, width), int),
        np.full((height, width), np.inf),
        np.zeros((height, width)),
    )
    for v, (x, y) in enumerate(points):
        square = (across - x) ** 2 + 4 * (down - y) ** 2
        owner[square < least] = v
        np.minimum(least, square, out=least)
    if len(network.pairs) <= _MOST_AVOIDED:
        starts, ends = (places[end, None] for end in network.ends)
        xs, ys = np.floor(starts + (ends - starts) * np.linspace(0, 1, 2 * width)[:, None]).astype(int).T
        seen = (xs >= 0) & (xs < width) & (ys >= 0) & (ys < height)
        cost[ys[seen], xs[seen]] = _EDGE
    for left, top, wide, high in chips:
        for x, y, price in (1, 1, _BESIDE), (int(wide > 1), 0, _TAKEN):
            cost[max(top - y, 0) : max(top + high + y, 0), max(left - x, 0) : max(left + wide + x, 0)] += (
                price
            )
    return owner, np.sqrt(least), cost
