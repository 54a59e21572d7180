"""A side panel on a slide. Panels are written straight onto cells, so they are set in type of one width."""

import re
from collections.abc import Iterator

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style

from tui.figure.cells.canvas import Canvas
from tui.figure.vector.fonts import fitted, label
from tui.figure.vector.marks import ACROSS, DOWN, Area, Drawing, Font, Mark, Paint, Rect, moved
from tui.figure.vector.theme import Theme
from tui.figure.vector.words import PICTURES, picture_marks
from tui.recording.deck.pictures import Beat
from tui.session.display import CodeMarks
from tui.views.code import code_panel

_COLUMNS, _MOST_COLUMNS, _MOST_ROWS, _PADDING = 36, 60, 12, 7
_DRAWN = "".join(sorted(PICTURES))
_PIECE = re.compile(f"([{_DRAWN}]+)|[^ {_DRAWN}]+(?: [^ {_DRAWN}]+)*")


def panel_of(beat: Beat, width: float, theme: Theme) -> Drawing | None:
    """The one that the page names, or the code if it points at a line."""
    slide, view = beat.slide, beat.view
    name = slide.page.settings.get("panel", "code" if slide.staging.code else "").lower()
    if not name:
        return None
    panels = [code_panel(slide.outcome.mode, view, CodeMarks(slide.staging.code)), *view.panels()]
    panel = next(panel for panel in panels if panel.name == name)
    rows = max(panel.least, min(panel.most, _MOST_ROWS) if name == "code" else min(panel.most, 8))
    canvas = Canvas(_MOST_COLUMNS if name == "code" else _COLUMNS, rows)
    panel.draw(canvas, beat.step)
    lines = str(canvas).rstrip().split("\n")
    columns = max(_COLUMNS, *map(cell_len, lines))
    scale = (width - 2 * _PADDING) / (ACROSS * columns)
    top, height = 22, 26 + len(lines) * DOWN * scale
    title = fitted(panel.title, Font(11, bold=True), width - 2 * _PADDING)
    marks: list[Mark] = [
        Rect(0, 0, width, height, Paint("", theme.colour("border"), 0.8), 5),
        label(_PADDING, 12, panel.title, title, theme.colour("muted")),
    ]
    for y in range(len(lines)):
        x = 0
        for segment in canvas.segments(y, 0, columns):
            marks += (moved(mark, _PADDING, top, scale) for mark in _segment(segment, x, y, theme))
            x += segment.cell_length
    return Drawing(tuple(marks), Area(0, 0, width, height))


def _segment(segment: Segment, x: int, y: int, theme: Theme) -> Iterator[Mark]:
    style = segment.style or Style()
    ink = style.color.get_truecolor().hex if style.color else theme.colour("text")
    ground = style.bgcolor.get_truecolor().hex if style.bgcolor else theme.colour("paper")
    if ground != theme.colour("paper"):
        yield Rect(ACROSS * x, DOWN * y, ACROSS * segment.cell_length, DOWN, Paint(ground))
    for piece in _PIECE.finditer(segment.text):
        left = ACROSS * (x + cell_len(segment.text[: piece.start()]))
        if piece[1]:
            yield from picture_marks(piece[0], left, DOWN * y, Paint(ink))
        else:
            font = fitted(piece[0], Font(9.96, bool(style.bold), code=True), ACROSS * cell_len(piece[0]))
            yield label(left, DOWN * (y + 0.5), piece[0], font, ink)
