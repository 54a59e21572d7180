"""Charts of a search, with a column for each level."""

from collections.abc import Sequence, Set

from algorithms.bfs.state import State
from algorithms.stepping.step import Step
from tui.figure.roles import REJECTED
from tui.views.bfs.bands import level_role
from tui.views.chart import Column, ColumnChart


def frontier_chart(steps: Sequence[Step[State]]) -> ColumnChart:
    levels = [step.facts["found"] for step in steps if step.event == "assign"]
    sizes = [1, *map(len, levels)] if steps[0].state.f else []
    columns = [Column(str(level), size, role=level_role(level)) for level, size in enumerate(sizes)]
    return _with_peak(ColumnChart("The size of the frontier", columns, "level", "vertices"))


def waste_chart(N: Sequence[Set[int]], steps: Sequence[Step[State]]) -> ColumnChart:
    """Chart the offers that each level wastes: those that come too late or go to a visited vertex."""
    columns = []
    for level, step in enumerate(step for step in steps if step.event == "mask"):
        made = sum(len(N[u]) for u in step.state.f)
        wasted = made - len(step.facts["found"])
        columns.append(Column(str(level), wasted, f"{wasted} of {made}", REJECTED))
    return _with_peak(ColumnChart("The offers that each level wastes", columns, "level", "offers wasted"))


def _with_peak(chart: ColumnChart) -> ColumnChart:
    if not chart.columns:
        return chart
    peak = max(chart.columns, key=lambda column: column.value)
    return chart._replace(
        groups={"peak": [peak.name]}, values={"peak": int(peak.name), "highest": peak.value}
    )
