"""Keeping series that coincide from hiding each other."""

from collections.abc import Iterator, Sequence

import numpy as np

Points = Sequence[tuple[float, float]]
_STRIPE_CELLS = 3


def side_by_side(
    series: Sequence[Points], origin: tuple[float, float], cell: tuple[float, float], columns: int
) -> tuple[list[Points], bool]:
    """Return a spot for each mark, and whether any had to move aside.

    A mark goes in the middle of its cell, or of the nearest in its row that no other series has.
    """
    owners: dict[tuple[int, int], int] = {}
    spread: list[Points] = []
    moved, steps = False, sorted(range(-len(series), len(series) + 1), key=lambda step: (abs(step), -step))
    for i, points in enumerate(series):
        spots = []
        for x, y in points:
            column, row = round((x - origin[0]) / cell[0]), round((y - origin[1]) / cell[1])
            near = (column + step for step in steps if 0 <= column + step < columns)
            free = next((each for each in near if owners.get((each, row), i) == i), column)
            owners[free, row], moved = i, moved or free != column
            spots.append((origin[0] + free * cell[0], origin[1] + row * cell[1]))
        spread.append(spots)
    return spread, moved


def stripes(lines: Sequence[Points], left: float, right: float, cell: float) -> Iterator[tuple[int, Points]]:
    """Yield short stretches of each line in turn. Drawn again on top, they stripe lines that coincide."""
    for turn, start in enumerate(np.arange(left, right, _STRIPE_CELLS * cell).tolist()):
        i = turn % len(lines)
        if len(points := lines[i]) > 1:
            xs, ys = zip(*points, strict=True)
            low, high = max(start, xs[0]), min(start + (_STRIPE_CELLS - 1) * cell, xs[-1])
            if low < high:
                along = [low, *(x for x in xs if low < x < high), high]
                yield i, list(zip(along, np.interp(along, xs, ys).tolist(), strict=True))
