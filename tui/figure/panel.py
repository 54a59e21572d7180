"""What a side panel holds: a figure, rows of text, or a bar for each of a few values."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from tui.figure.roles import PLAIN
from tui.figure.shapes import Figure
from tui.terminal.text import Span, text_width


class TextRow(NamedTuple):
    spans: Sequence[Span]
    role: str = PLAIN
    """A role other than `PLAIN` tints the whole row. The running line of code is `NOW`."""
    action: str = ""
    """What a click on the row does."""
    control: Span | None = None
    """A cursor or a button at its right end, which only a screen shows."""


class TextRows(NamedTuple):
    """Text in letters of one width, which has been broken into rows that fit."""

    rows: Sequence[TextRow]


class BarRow(NamedTuple):
    label: str
    value: float
    text: str
    """The value as it is written after the bar."""
    role: str
    expected: float | None = None
    """Where a tick marks what theory expects."""


class BarRows(NamedTuple):
    rows: Sequence[BarRow]
    top: float
    """The value of a bar of full length."""
    text_width: int = 0
    """The least room to keep for the values, so that the bars hold still as those grow."""
    totals: Mapping[str, str] = MappingProxyType({})
    """Named values to write in a row over the bars."""

    def track(self, width: int) -> tuple[int, int]:
        """Return the column at which the bars start, and their full length."""
        left = max((text_width(bar.label) for bar in self.rows), default=0) + 1
        return left, width - left - max([self.text_width, *(len(bar.text) for bar in self.rows)]) - 1


PanelContent = Figure | TextRows | BarRows
