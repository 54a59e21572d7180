"""A graph laid out at one size: all that stays the same from step to step."""

from collections.abc import Mapping, Sequence
from math import sqrt
from statistics import fmean, median
from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Ints
from tui.figure.cells.lettering import has_letters_for
from tui.figure.graph.placement import Placement
from tui.figure.graph.weights import Spot, weight_spots


class SizedLayout(NamedTuple):
    names: Sequence[str]
    placement: Placement
    spots: Mapping[tuple[int, int], Spot | None]
    """Where each edge's weight stands, if there is anywhere. An unweighted graph has no entries."""
    lettered: bool
    """Whether the weights are in large letters."""
    cells_per_edge: float
    """An edge with a long weight counts as several."""
    reach: float


def sized_layout(
    names: Sequence[str], placement: Placement, ends: tuple[Ints, Ints], weights: Sequence[str] | None,
    width: int, height: int,
) -> SizedLayout:  # fmt: skip
    spots, lettered = _spots(placement, ends, weights, width, height)
    pairs = zip(ends[0].tolist(), ends[1].tolist(), strict=True)
    room = width * height / max(len(ends[0]), 1)
    if weights and placement.labels:
        room /= max(fmean(len(text) + 1 for text in weights) / 3, 1)
    return SizedLayout(
        names,
        placement,
        dict(zip(pairs, spots, strict=False)),
        lettered,
        room,
        _reach(placement, width, height),
    )


def _spots(
    placement: Placement, ends: tuple[Ints, Ints], weights: Sequence[str] | None, width: int, height: int
) -> tuple[Sequence[Spot | None], bool]:
    if weights is None or placement.labels is None or 8 * len(weights) > width * height:
        return [None] * len(weights or ()), False
    if placement.tall == 2 and all(map(has_letters_for, weights)):
        spots = weight_spots(placement, ends, weights, width, lettered=True)
        if all(spot and spot.clear for spot in spots):
            return spots, True
    return weight_spots(
        placement, ends, [f" {text} " for text in weights] if placement.tall else weights, width
    ), False


def _reach(placement: Placement, width: int, height: int) -> float:
    """A share of the usual distance between neighbours, within the margin, but enough to show around a chip."""
    x, y = placement.x, 2 * placement.y
    squares = (x - x[:, None]) ** 2 + (y - y[:, None]) ** 2
    # Not NumPy's median, whose first use imports a large module.
    usual = sqrt(median(np.partition(squares, 1)[:, 1].tolist())) if len(x) > 1 else 12
    least = 1.6 if placement.labels is None else 3.1 + 1.6 * placement.tall
    margin = np.min([x, width - 1 - x, y + 0.5, 2 * height - 1.5 - y], initial=width) - 0.1
    return max(min(0.27 * usual, 1.6 * least, float(margin)), least)
