"""What a printed chart shows."""

from collections.abc import Sequence
from typing import NamedTuple

from tui.charts.plot import Axis, Series


class PrintedChart(NamedTuple):
    title: str
    x: Axis
    y: Axis
    series: Sequence[Series]
    caption: Sequence[str]
    cautions: Sequence[str] = ()
    bands: Sequence[str] = ()
    """The names of horizontal bands. With bands, a point's x is the number of its band, and y runs across."""
