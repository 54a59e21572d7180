"""The line above a scene and the line under it."""

from collections.abc import Sequence

from tui.figure.cells.canvas import Canvas
from tui.terminal.text import shortened


def draw_title(canvas: Canvas, title: str, detail: str, ink: str = "muted") -> None:
    x = canvas.write(1, 0, (title, "bold sky"), ("  ", "text"))
    canvas.write(x, 0, (shortened(detail, canvas.width - x), ink))


def draw_progress(
    canvas: Canvas, noun: str, index: int, known: int, total: int | None, marks: Sequence[int] = ()
) -> None:
    """Draw "Step 3/41" and a line that can be clicked, with a tick at each mark."""
    end = "…" if total is None else str(total)
    canvas.write(1, 0, (f"{noun} ", "muted"), (str(index + 1), "bold text"), (f"/{end}", "muted"))
    left = len(f" {noun} {known}/{end}  ")
    cells, last = canvas.width - left - 1, max(known - 1, 1)
    if cells < 2:
        return
    here = round(index * cells / last)
    ticks = {round(mark * cells / last): mark for mark in reversed(marks)} if len(marks) <= cells // 2 else {}
    for x in range(cells + 1):
        if x == here:
            cell = "●", "bold yellow"
        elif x == cells and total is None:
            cell = "┄", "faint"
        else:
            cell = ("┿" if x in ticks else "━", "sky") if x < here else ("┼" if x in ticks else "─", "faint")
        canvas.write(left + x, 0, cell, action=f"go_to({ticks.get(x, round(x * last / cells))})")
