"""The pseudocode panel."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any

from algorithms.stepping.step import Step
from lessons.engine.question import ASKING
from tui.figure.cells.canvas import Canvas
from tui.session.display import CodeMarks
from tui.session.mode import Mode
from tui.terminal.text import Span
from tui.views.base import Panel, View

_MOST_NEEDED = 12
"""Rows. A longer block scrolls."""


def listing_of(mode: Mode, view: View) -> Mapping[str, str]:
    return mode.narration.listings.get(view.listing, mode.narration.code)


def code_lines(mode: Mode, view: View) -> list[tuple[str, str]]:
    """The key and the text of each line that is shown."""
    return [(key, text) for key, text in listing_of(mode, view).items() if key not in view.unused_code()]


def running_key(mode: Mode, step: Step[Any]) -> str:
    return str(step.facts["line"] if step.event == ASKING else mode.tell(step).line)


def running_line(mode: Mode, view: View, step: Step[Any]) -> str:
    """Nothing at the end, where a loop's test on its own would seem to be still running."""
    return "" if step.event == "done" else listing_of(mode, view).get(running_key(mode, step), "").strip()


def code_panel(mode: Mode, view: View, marks: CodeMarks) -> Panel:
    """Blank lines divide the code into blocks. A short panel shows the block that is running."""
    if own := view.code_panel(marks):
        return own
    lines = code_lines(mode, view)
    blocks = [
        list(rows) for filled, rows in groupby(range(len(lines)), lambda y: bool(lines[y][1])) if filled
    ]

    def draw(canvas: Canvas, step: Step[Any]) -> None:
        current = running_key(mode, step)
        lit = marks.lit or {current}
        kept = {marks.cursor} if marks.cursor else lit
        row = next((y for y, (key, _) in enumerate(lines) if key in kept), 0)
        block = next((block for block in blocks if row in block), [row])
        start = block[0] if len(block) <= canvas.height else max(block[0], row - canvas.height // 2)
        start = max(0, min(start, len(lines) - canvas.height))
        for y, (key, text) in enumerate(lines[start : start + canvas.height]):
            ground = " on sky/30" if key == marks.cursor else " on yellow/16" if key in lit else ""
            ink = "bold yellow" if key in lit else "faint" if marks.lit else "muted"
            ink = "bold text" if key == marks.cursor and key not in lit else ink
            sign, sign_ink = gutter_sign(key, key == current and key in lit, marks)
            action = f"toggle_break({key!r})" if text else ""
            canvas.write(0, y, (" " * canvas.width, ink + ground if ground else "text"), action=action)
            canvas.write(0, y, (sign, sign_ink + ground if ground or sign != " " else "text"))
            end = canvas.write(1, y, (text, ink + ground))
            if key == marks.cursor:
                canvas.write(min(end + 1, canvas.width - 1), y, ("◀", f"bold sky{ground}"))

    return Panel("Code", draw, min(max(map(len, blocks)), _MOST_NEEDED), len(lines))


def gutter_sign(key: str, running: bool, marks: CodeMarks) -> Span:
    if key in marks.breaks:
        return "◉" if running else "○" if key in marks.idle else "●", "bold red"
    return "▶" if running else " ", "yellow"
