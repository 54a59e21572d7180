"""A panel's content as character cells."""

from tui.figure.cells.canvas import BLANK, Canvas
from tui.figure.cells.looks import colour_of, text_ink
from tui.figure.cells.render import render
from tui.figure.panel import BarRows, PanelContent, TextRow, TextRows
from tui.figure.roles import ASIDE, NOW, REJECTED, WAITING
from tui.figure.shapes import NORMAL

_GROUNDS = {NOW: " on yellow/16", REJECTED: " on red/22", WAITING: " on sky/30", ASIDE: " on panel"}


def render_panel(canvas: Canvas, content: PanelContent, clickable: bool = False) -> None:
    if isinstance(content, TextRows):
        for y, row in enumerate(content.rows):
            _text_row(canvas, y, row)
    elif isinstance(content, BarRows):
        _bars(canvas, content)
    else:
        render(canvas, content, clickable)


def _text_row(canvas: Canvas, y: int, row: TextRow) -> None:
    ground = _GROUNDS.get(row.role, "")
    blank = text_ink(row.role, NORMAL) if row.role in (NOW, REJECTED) else BLANK
    canvas.write(0, y, (" " * canvas.width, blank + ground), action=row.action)
    canvas.write(0, y, *((text, ink + ground) for text, ink in row.spans))
    if row.control:
        canvas.right(canvas.width, y, (row.control[0], row.control[1] + ground))


def _bars(canvas: Canvas, bars: BarRows) -> None:
    x = 0
    for name, value in bars.totals.items():
        x = canvas.write(x, 0, (f"{name} ", "muted"), (value, "bold text"), ("   ", "muted"))
    left, room = bars.track(canvas.width)
    for y, bar in enumerate(bars.rows, 1 if bars.totals else 0):
        length = min(room, round(bar.value / bars.top * room)) if bars.top else 0
        canvas.write(0, y, (bar.label, text_ink(bar.role, NORMAL)))
        canvas.fill(left, y, room, 1, "─", "border")
        canvas.fill(left, y, max(length, bar.value > 0), 1, "■", colour_of(bar.role, "fill"))
        if bar.expected is not None:
            canvas.put(left + min(room - 1, round(room * bar.expected / bars.top)), y, "┃", "bold text")
        canvas.right(canvas.width, y, (bar.text, "text"))
