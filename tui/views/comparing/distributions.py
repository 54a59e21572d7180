"""The degrees of a finished graph, as columns on the same axes as the other side's."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from tui.figure.picture import Viewport
from tui.figure.shapes import Motion, Shape
from tui.terminal.units import short
from tui.views.chart import Column, ColumnChart, chart_figure

_RISES = Motion((0.4, 1))


def distribution(
    own: Mapping[int, int], other: Mapping[int, int], role: str, viewport: Viewport
) -> Iterator[Shape]:
    """Chart one side's degrees. `own` and `other` each map a degree to the number of vertices that have it."""
    width, height = viewport[:2]
    low, high = min(*own, *other), max(*own, *other)
    least = len(short(high)) + 1
    stride = (high - low) // max((width - 2) // least, 1) + 1
    starts = range(low, high + stride + 1, stride)
    counts, rivals = (
        [
            sum(n for degree, n in degrees.items() if start <= degree < stop)
            for start, stop in pairwise(starts)
        ]
        for degrees in (own, other)
    )
    columns = [Column(short(start), count, role=role) for start, count in zip(starts, counts, strict=False)]
    across = "degree" if stride == 1 else f"degree, in steps of {stride:,}"
    for shape in chart_figure(ColumnChart("", columns, across, "vertices", top=max(rivals)), width, height):
        yield shape._replace(motion=_RISES)
