"""BarRow charts small enough for a side panel, where plotext's frame and ticks would leave no room."""

from collections.abc import Sequence
from typing import NamedTuple

from rich.cells import cell_len

from tui.figure.cells.canvas import Canvas
from tui.terminal.text import Span, width_of
from tui.terminal.units import short

RISING = " ▁▂▃▄▅▆▇█"


class BarRow(NamedTuple):
    label: str
    value: float
    figure: str
    colour: str
    expected: float | None = None


def draw_bars(canvas: Canvas, bars: Sequence[BarRow], top: float, figure_width: int) -> None:
    """A row a bar: its label, its length out of `top` with a tick at the expected value, its figure."""
    left = max(cell_len(bar.label) for bar in bars) + 1
    room = canvas.width - left - figure_width - 1
    for y, bar in enumerate(bars):
        length = min(room, round(bar.value / top * room)) if top else 0
        length = max(length, bar.value > 0)
        canvas.write(0, y, (bar.label, f"bold {bar.colour}"))
        canvas.fill(left, y, room, 1, "─", "border")
        canvas.fill(left, y, length, 1, "■", bar.colour)
        if bar.expected is not None:
            canvas.put(left + min(room - 1, round(room * bar.expected / top)), y, "┃", "bold text")
        canvas.right(canvas.width, y, (bar.figure, "text"))


def draw_histogram(
    canvas: Canvas, counts: Sequence[float], labels: Sequence[str], expected: Sequence[float] = ()
) -> None:
    """Columns over a row of labels, with a diamond at each expected height."""
    rows, top = canvas.height - 1, max([1, *counts, *expected])
    axis: Span = (short(round(top)), "muted")
    left = max(3, width_of([axis])) + 1
    canvas.right(left - 1, 0, axis)
    canvas.right(left - 1, rows - 1, ("0", "muted"))
    pitch = min(6, max(1, (canvas.width - left) // max(len(counts), 1)))
    thickness, free_from = max(1, pitch - 1), 0
    for i, count in enumerate(counts):
        x = left + i * pitch
        eighths = max(round(8 * rows * count / top), count > 0)
        for level in range(rows):
            part = min(8, max(0, eighths - 8 * level))
            canvas.fill(x, rows - 1 - level, thickness, 1, RISING[part], "sky")
        if i < len(expected):
            level = min(rows - 1, int(rows * expected[i] / top))
            ink = "orange on sky/45" if eighths >= 8 * level + 6 else "orange"
            canvas.put(x + (thickness - 1) // 2, rows - 1 - level, "◆", ink)
        start = x + max(0, (thickness - len(labels[i])) // 2)
        if start >= free_from and start + len(labels[i]) <= canvas.width:
            free_from = canvas.write(start, rows, (labels[i], "muted")) + 1
