"""Charts of how the components dwindle, round by round."""

from collections.abc import Sequence
from itertools import pairwise

from algorithms.spanning.boruvka.state import State
from algorithms.stepping.step import Step
from tui.figure.roles import WAITING
from tui.views.boruvka.rounds import unfinished
from tui.views.chart import EXPECTED, Column, ColumnChart


def components_chart(steps: Sequence[Step[State]]) -> ColumnChart:
    return _against_halving("All the components", steps[-1].state.components, "all components")


def unfinished_chart(steps: Sequence[Step[State]]) -> ColumnChart:
    counts = [len(unfinished(step.state)) for step in steps if step.event in ("start", "merge")]
    return _against_halving("The components that still have a way out", counts, "components with a way out")


def _against_halving(title: str, counts: Sequence[int], counted: str) -> ColumnChart:
    """Chart the count after each round, beside a column for half of what the round began with."""
    columns = [Column("start", counts[0], str(counts[0]))]
    for number, (before, after) in enumerate(pairwise(counts), 1):
        columns.append(Column(f"{before}/2", before / 2, f"{before / 2:g}", EXPECTED))
        columns.append(Column(f"round {number}", after, str(after)))
    key = {WAITING: "left after a round", EXPECTED: "half of those before it"}
    return ColumnChart(title, columns, "rounds", counted, values={"last": counts[-1]}, key=key)
