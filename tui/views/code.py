"""The pseudocode panel."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from algorithms.step import Step
from tui.drawing.canvas import Canvas
from tui.mode import Mode
from tui.views.base import Panel


def code_panel(mode: Mode, unused: Sequence[str]) -> Panel:
    """Blank lines divide the code into blocks. A short panel shows the block that is running."""
    lines = [(key, text) for key, text in mode.narration.code.items() if key not in unused]
    blocks = [list(block) for filled, block in groupby(lines, lambda line: bool(line[1])) if filled]

    def draw(canvas: Canvas, step: Step[Any]) -> None:
        current = mode.tell(step).line
        start = next((lines.index(block[0]) for block in blocks if current in dict(block)), 0)
        start = max(0, min(start, len(lines) - canvas.height))
        for y, (key, text) in enumerate(lines[start:]):
            if key == current:
                canvas.write(
                    0, y, ("▶", "yellow on yellow/16"), (text.ljust(canvas.width), "bold yellow on yellow/16")
                )
            else:
                canvas.write(1, y, (text, "muted"))

    return Panel("Code", draw, max(map(len, blocks)), len(lines))
