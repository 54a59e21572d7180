"""The pseudocode panel."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any

from algorithms.stepping.step import Step
from lessons.engine.question import ASKING
from tui.figure.cells.canvas import Canvas
from tui.session.display import CodeMarks
from tui.session.mode import Mode
from tui.views.base import Panel, View


def _listing(mode: Mode, view: View) -> Mapping[str, str]:
    return mode.narration.listings.get(view.listing, mode.narration.code)


def _running_key(mode: Mode, step: Step[Any]) -> str:
    return str(step.facts["line"] if step.event == ASKING else mode.tell(step).line)


def running_line(mode: Mode, view: View, step: Step[Any]) -> str:
    return _listing(mode, view).get(_running_key(mode, step), "").strip()


def code_panel(mode: Mode, view: View, marks: CodeMarks) -> Panel:
    """Blank lines divide the code into blocks. A short panel shows the block that is running."""
    lines = [(key, text) for key, text in _listing(mode, view).items() if key not in view.unused_code()]
    blocks = [list(block) for filled, block in groupby(lines, lambda line: bool(line[1])) if filled]

    def draw(canvas: Canvas, step: Step[Any]) -> None:
        current = _running_key(mode, step)
        wanted = marks.lit or {current}
        start = next((lines.index(block[0]) for block in blocks if wanted & dict(block).keys()), 0)
        start = max(0, min(start, len(lines) - canvas.height))
        for y, (key, text) in enumerate(lines[start:]):
            if key in wanted:
                sign = "▶" if key == current else " "
                canvas.write(
                    0,
                    y,
                    (sign, "yellow on yellow/16"),
                    (text.ljust(canvas.width), "bold yellow on yellow/16"),
                )
            else:
                canvas.write(1, y, (text, "faint" if marks.lit else "muted"))

    return Panel("Code", draw, max(map(len, blocks)), len(lines))
