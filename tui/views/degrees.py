"""The degree histogram of a growing graph."""

from collections.abc import Callable

import numpy as np

from algorithms.graph.arrays import Ints
from tui.figure.cells.bars import draw_histogram
from tui.figure.cells.canvas import Canvas


def draw_degrees(
    canvas: Canvas, edges: Ints, vertices: int, least: int = 0, at_least: Callable[[int], float] | None = None
) -> None:
    """A column a degree from `least` up, or a column a doubling once those would not fit.

    `at_least(k)` is the share of vertices that theory expects to have degree k or more.
    """
    degrees = np.unique(edges, return_counts=True)[1]
    highest, room = int(degrees.max(initial=0)), max((canvas.width - 4) // 2, 1)
    if highest - least < room:
        bounds = list(range(least, least + min(room, max(highest - least + 1, 9)) + 1))
        labels = list(map(str, bounds[:-1]))
    else:
        bounds = [least]
        while bounds[-1] <= highest:
            bounds.append(max(1, 2 * bounds[-1]))
        labels = [f"{low}+" if low > 1 else str(low) for low in bounds[:-1]]
    counts = np.histogram(degrees, np.array(bounds) - 0.5)[0].tolist()
    if least == 0:
        counts[0] += vertices - len(degrees)
    expected = -np.diff([vertices * at_least(k) for k in bounds]) if at_least else np.empty(0)
    draw_histogram(canvas, counts, labels, expected.tolist())
