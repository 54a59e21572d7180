"""The degrees of a generated graph as a chart, on an even scale, so that a long tail looks long."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from algorithms.stepping.step import Step
from tui.views.chart import Column, ColumnChart

_MOST_COLUMNS = 18
_TAIL = 3
"""The tail starts at this many times the mean degree."""


def degree_chart(problem: Any, steps: Sequence[Step[Any]]) -> ColumnChart:
    """An arc counts at both ends. A column is named by its least degree."""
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
        "below_mean": (vertices - int((linked >= mean).sum())) * (mean > 0),
        "tail": sum(int(column.value) for column in tail),
    }
    across = "degree" if run == 1 else f"degree, in steps of {run}"
    return ColumnChart("Vertices by degree", columns, across, "vertices", groups, values)
