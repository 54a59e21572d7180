"""A panel's content in print."""

from collections.abc import Iterator

from tui.figure.panel import BarRows, PanelContent, TextRows
from tui.figure.roles import ASIDE, CANDIDATE, NOTE, PLAIN
from tui.figure.shapes import NORMAL, STRONG, Bar, Line, Shape, Text
from tui.figure.vector.drawing import draw
from tui.figure.vector.marks import ACROSS, DOWN, Area, Drawing, Mark, Paint, Rect, around, cropped, moved
from tui.figure.vector.theme import Theme
from tui.figure.vector.typesetting import LEADING, runs_of, typeset
from tui.terminal.text import width_of

_CODE_SIZE = 9.96
"""The size at which a letter of code is one cell wide."""


def draw_panel(content: PanelContent, columns: int, theme: Theme) -> Drawing:
    """Draw a panel's content, with bounds that hold its top left corner and at least so many columns."""
    if isinstance(content, TextRows):
        columns = max([columns, *(width_of(row.spans) for row in content.rows)])
        drawing = cropped(_text_rows(content, ACROSS * columns, theme))
    else:
        drawing = draw(tuple(_bars(content, columns)) if isinstance(content, BarRows) else content, theme)
    return drawing._replace(bounds=around([drawing.bounds, Area(0, 0, ACROSS * columns, DOWN)]))


def _text_rows(text: TextRows, width: float, theme: Theme) -> Iterator[Mark]:
    for y, row in enumerate(text.rows):
        if row.role != PLAIN:
            yield Rect(0, DOWN * y, width, DOWN, Paint(theme.of(row.role, "fill"), opacity=0.25))
        runs = [run._replace(code=True) for run in runs_of(row.spans)]
        top = DOWN * (y + 0.5) - LEADING * _CODE_SIZE / 2
        yield from (moved(mark, 0, top) for mark in typeset(runs, 2 * width, _CODE_SIZE, theme).marks)


def _bars(bars: BarRows, columns: int) -> Iterator[Shape]:
    x = 0
    for name, value in bars.totals.items():
        yield Text(("total", name), x, 0.5, name, role=NOTE)
        yield Text(("total", name, "value"), x + len(name) + 1, 0.5, value, emphasis=NORMAL)
        x += len(name) + len(value) + 4
    left, room = bars.track(columns)
    for i, bar in enumerate(bars.rows, 1 if bars.totals else 0):
        y, unit = i + 0.5, room / bars.top if bars.top else 0
        yield Text(("label", i), 0, y, bar.label, role=bar.role, emphasis=NORMAL)
        length = min(bar.value * unit, room)
        yield Line(("track", i), left + length, y, left + room, y, role=ASIDE, layer=0)
        yield Bar(("bar", i), left, y - 0.3, length, 0.6, role=bar.role, emphasis=STRONG)
        if bar.expected is not None:
            tick = left + bar.expected * unit
            yield Bar(("tick", i), tick - 0.15, i + 0.05, 0.3, 0.9, role=CANDIDATE, emphasis=STRONG)
        yield Text(("value", i), columns, y, bar.text, 1)
