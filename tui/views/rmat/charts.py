"""R-MAT's charts: where the edges went, what a vertex's bits do to its degree, and what the misses cost."""

from collections.abc import Sequence
from math import comb

import numpy as np

from algorithms.rmat.model import Rmat
from algorithms.rmat.report import quadrant_counts
from algorithms.rmat.state import State
from algorithms.stepping.step import Step
from tui.figure.roles import REJECTED
from tui.views.chart import Column, ColumnChart

_MOST_COLUMNS = 10


def drawn_odds(model: Rmat) -> tuple[float, ...]:
    """Return the chances of the four quadrants in an edge's first draw."""
    a, b, c, d = model.shares
    return (a, 0, b + c, d) if model.folds else (a, b, c, d)


def quadrants_chart(model: Rmat, steps: Sequence[Step[State]]) -> ColumnChart:
    edges = steps[-1].state.edges
    shares = [count / max(len(edges), 1) for count in quadrant_counts(edges[:, 0], edges[:, 1], model.scale)]
    columns = [
        Column(name, 100 * share, f"{share:.0%}", expected=100 * odds)
        for name, share, odds in zip("abcd", shares, drawn_odds(model), strict=True)
    ]
    return ColumnChart("Where the edges were drawn", columns, "quadrant", "share of the edges")


def bits_chart(model: Rmat, steps: Sequence[Step[State]]) -> ColumnChart:
    ends = steps[-1].state.edges.ravel().tolist()
    totals = np.bincount([v.bit_count() for v in ends], minlength=model.scale + 1).tolist()
    means = [total / comb(model.scale, ones) for ones, total in enumerate(totals)]
    columns = [Column(str(ones), mean, f"{mean:.{int(0 < mean < 10)}f}") for ones, mean in enumerate(means)]
    return ColumnChart("Degree by 1 bits", columns, "1 bits in the row's number", "mean degree")


def misses_chart(model: Rmat, steps: Sequence[Step[State]]) -> ColumnChart:
    """Chart the misses of each run of edges, named by the last of them. Under `keep`, a repeat counts as a miss."""
    edges = len(model.numbers)
    run = max(-(-edges // _MOST_COLUMNS), 1)
    so_far = [0, *(step.state.collisions for step in steps if step.event == "place")]
    columns = []
    for start in range(0, edges, run):
        stop = min(start + run, edges)
        before, after = (so_far[min(i, len(so_far) - 1)] for i in (start, stop))
        columns.append(Column(str(stop), after - before, role=REJECTED))
    groups = {"last bar": [column.name for column in columns[-1:]]}
    return ColumnChart(
        "Misses as the matrix fills", columns, f"edges placed, in steps of {run}", "misses", groups
    )
