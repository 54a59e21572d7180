"""A graph's degree distribution, on the axes that suit it."""

from collections.abc import Mapping

from rich.text import Text

from tui.charts.plot import Axis, Series, columns, plot
from tui.terminal.units import short


def degree_chart(degrees: Mapping[int, int], width: int, height: int) -> Text:
    """Return a column chart if the degrees lie close together, or a log-log chart if they have a long tail."""
    low, high = min(degrees), max(degrees)
    if high - low < (width - 8) // 2 or high < 8 * low:
        per_column = (high - low) // max((width - 8) // 2, 1) + 1
        starts = range(low, high + 1, per_column)
        counts = [sum(degrees.get(start + i, 0) for i in range(per_column)) for start in starts]
        return columns(starts, counts, Axis("degree", short), Axis("vertices", short), width, height)
    lone = f"{degrees[0]:,} of degree 0 are not shown" if 0 in degrees else ""
    series = Series(lone, "sky", "•", list(degrees.items()), joined=False)
    return plot([series], Axis("degree", short), Axis("vertices", short), width, height)
