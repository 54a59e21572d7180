"""The pseudocode panel."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any

from algorithms.stepping.step import Step
from lessons.engine.question import ASKING
from tui.figure.panel import TextRow, TextRows
from tui.figure.picture import Viewport
from tui.figure.roles import NOW, PLAIN, WAITING
from tui.session.display import CodeMarks
from tui.session.mode import Mode
from tui.terminal.text import Span, width_of
from tui.views.base import Panel, View

_MOST_NEEDED = 12
"""The most rows that the code asks for. A longer block scrolls."""
CURSOR: Span = "◀", "bold sky"


def listing_of(mode: Mode, view: View) -> Mapping[str, str]:
    return mode.narration.listings.get(view.listing, mode.narration.code)


def code_lines(mode: Mode, view: View) -> list[tuple[str, str]]:
    """Return the key and the text of each line that is shown."""
    return [(key, text) for key, text in listing_of(mode, view).items() if key not in view.unused_code()]


def running_key(mode: Mode, step: Step[Any]) -> str:
    return str(step.facts["line"] if step.event == ASKING else mode.tell(step).line)


def running_line(mode: Mode, view: View, step: Step[Any]) -> str:
    """Return the line that is running, or nothing at the end, where a loop's test would seem to be running."""
    return "" if step.event == "done" else listing_of(mode, view).get(running_key(mode, step), "").strip()


def code_panel(mode: Mode, view: View, marks: CodeMarks) -> Panel:
    """Return the panel of code. Blank lines divide it into blocks, and a short panel shows the running one."""
    if own := view.code_panel(marks):
        return own
    lines = code_lines(mode, view)
    blocks = [
        list(rows) for filled, rows in groupby(range(len(lines)), lambda y: bool(lines[y][1])) if filled
    ]

    def content(step: Step[Any], viewport: Viewport) -> TextRows:
        current, (width, height) = running_key(mode, step), viewport[:2]
        lit = marks.lit or {current}
        kept = {marks.cursor} if marks.cursor else lit
        row = next((y for y, (key, _) in enumerate(lines) if key in kept), 0)
        block = next((block for block in blocks if row in block), [row])
        start = block[0] if len(block) <= height else max(block[0], row - height // 2)
        start = max(0, min(start, len(lines) - height))
        rows = []
        for key, text in lines[start : start + height]:
            ink = "bold yellow" if key in lit else "faint" if marks.lit else "muted"
            ink = "bold text" if key == marks.cursor and key not in lit else ink
            spans = [gutter_sign(key, key == current and key in lit, marks), (text, ink)]
            line = TextRow(spans, NOW if key in lit else PLAIN, f"toggle_break({key!r})" if text else "")
            if key == marks.cursor:
                line = line._replace(role=WAITING)
                if width_of(spans) + 2 <= width:
                    spans += [(" ", "text"), CURSOR]
                else:
                    line = line._replace(control=CURSOR)
            rows.append(line)
        return TextRows(rows)

    return Panel("Code", content, min(max(map(len, blocks)), _MOST_NEEDED), len(lines))


def gutter_sign(key: str, running: bool, marks: CodeMarks) -> Span:
    if key in marks.breaks:
        return "◉" if running else "○" if key in marks.idle else "●", "bold red"
    return ("▶", "yellow") if running else (" ", "text")
