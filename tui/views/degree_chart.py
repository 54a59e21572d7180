"""The degrees of a generated graph as columns, for a lesson's page or for a panel."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from algorithms.graph.arrays import Ints
from algorithms.stepping.step import Step
from tui.figure.picture import Viewport
from tui.figure.shapes import Figure
from tui.views.chart import Column, ColumnChart, chart_figure

_MOST_COLUMNS = 18
_TAIL = 3
"""The tail starts at this many times the mean degree."""


def degree_chart(problem: Any, steps: Sequence[Step[Any]]) -> ColumnChart:
    """Chart the degrees on an even scale, so that a long tail looks long.

    An arc counts at both ends. A column is named by its least degree.
    """
    state = steps[-1].state
    vertices = state.vertices if hasattr(state, "vertices") else problem.vertices
    linked = np.unique(state.edges, return_counts=True)[1]
    highest, mean = int(linked.max(initial=0)), float(linked.sum()) / max(vertices, 1)
    run = highest // _MOST_COLUMNS + 1
    counts = np.bincount(linked // run, minlength=1)
    counts[0] += vertices - len(linked)
    columns = [Column(str(i * run), count) for i, count in enumerate(counts.tolist())]
    tail = [column for column in columns if int(column.name) >= _TAIL * mean > 0]
    groups = {
        "peak": [max(columns, key=lambda column: column.value).name],
        "tail": [column.name for column in tail],
        "last bar": [columns[-1].name],
    }
    values = {
        "highest": highest,
        "mean": mean,
        "below_mean": vertices - int((linked >= mean).sum()) if mean > 0 else 0,
        "tail": sum(int(column.value) for column in tail),
    }
    across = "degree" if run == 1 else f"degree, in steps of {run}"
    return ColumnChart("Vertices by degree", columns, across, "vertices", groups, values)


def degree_histogram(
    viewport: Viewport,
    edges: Ints,
    vertices: int,
    least: int = 0,
    at_least: Callable[[int], float] | None = None,
) -> Figure:
    """Return a column for each degree from `least` up, or for each doubling once those would not fit.

    `at_least(k)` is the share of vertices that theory expects to have degree k or more.
    """
    degrees = np.unique(edges, return_counts=True)[1]
    highest, room = int(degrees.max(initial=0)), max((viewport.width - 4) // 2, 1)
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
    expected = [
        vertices * (at_least(low) - at_least(high)) if at_least else None for low, high in pairwise(bounds)
    ]
    columns = [Column(name, n, expected=due) for name, n, due in zip(labels, counts, expected, strict=True)]
    return chart_figure(ColumnChart("", columns), viewport.width, viewport.height)
