"""The status line: the step, a timeline that can be clicked, and the state of play."""

from tui.drawing.canvas import Canvas
from tui.trace import Trace
from tui.widgets.drawn import Drawn


class Timeline(Drawn):
    def __init__(self, trace: Trace) -> None:
        super().__init__()
        self.trace = trace
        self.playing = self.seeking = False
        self.speed = 1.0

    def draw(self, canvas: Canvas) -> None:
        trace = self.trace
        total = "…" if trace.total is None else str(trace.total)
        canvas.write(1, 0, ("Step ", "muted"), (str(trace.index + 1), "bold text"), (f"/{total}", "muted"))
        left = len(f" Step {trace.known}/{total}  ")

        right = canvas.width - 27
        if self.seeking:
            canvas.write(right, 0, (f"  seeking: {trace.produced:,}", "orange"), action="back")
        else:
            state = ("  playing ", "bold green") if self.playing else ("   paused ", "muted")
            x = canvas.write(right, 0, state, action="play")
            x = canvas.write(x, 0, (" - ", "bold sky"), action="speed(-1)")
            x = canvas.write(x, 0, (f"{self.speed:g} step{'s' * (self.speed != 1)}/s", "muted"))
            canvas.write(x, 0, (" + ", "bold sky"), action="speed(1)")

        cells, last = right - left - 1, max(trace.known - 1, 1)
        if cells < 2:
            return
        here = round(trace.index * cells / last)
        marks = (
            {round(mark * cells / last) for mark in trace.marks} if len(trace.marks) <= cells // 2 else set()
        )
        for x in range(cells + 1):
            if x == here:
                cell = "●", "bold yellow"
            elif x == cells and trace.total is None:
                cell = "┄", "faint"
            else:
                cell = (
                    ("┿" if x in marks else "━", "sky") if x < here else ("┼" if x in marks else "─", "faint")
                )
            phase = (
                next((mark for mark in trace.marks if round(mark * cells / last) == x), None)
                if x in marks
                else None
            )
            canvas.write(
                left + x, 0, cell, action=f"go_to({round(x * last / cells) if phase is None else phase})"
            )
