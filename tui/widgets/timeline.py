"""The status line: the step, a timeline that can be clicked, and the state of play."""

from tui.figure.cells.canvas import Canvas
from tui.session.trace import Trace
from tui.views.status import draw_progress
from tui.widgets.canvas_widget import CanvasWidget


class Timeline(CanvasWidget):
    PACED = True

    def __init__(self, trace: Trace) -> None:
        super().__init__()
        self.trace = trace
        self.playing = self.seeking = self.at_break = False
        self.speed = 1.0
        self.running = ""
        """The count of steps so far, in words, while they are still being made."""

    def draw(self, canvas: Canvas) -> None:
        if self.running:
            x = canvas.write(1, 0, ("running… ", "bold orange"), (self.running, "text"))
            canvas.right(canvas.width - 1, 0, ("esc", "bold sky"), (" stops it", "muted"), action="back")
            canvas.fill(x + 2, 0, max(canvas.width - x - 17, 0), 1, "┄", "faint")
            return
        trace = self.trace
        right = canvas.width - 27
        if self.seeking:
            canvas.write(right, 0, (f"  seeking: {trace.produced:,}", "orange"), action="back")
        else:
            state = ("  playing ", "bold green") if self.playing else ("   paused ", "muted")
            state = ("  ● break ", "bold red") if self.at_break and not self.playing else state
            x = canvas.write(right, 0, state, action="play")
            x = canvas.write(x, 0, (" - ", "bold sky"), action="speed(-1)")
            x = canvas.write(x, 0, (f"{self.speed:g} step{'s' if self.speed != 1 else ''}/s", "muted"))
            canvas.write(x, 0, (" + ", "bold sky"), action="speed(1)")

        draw_progress(canvas.part(0, 0, right, 1), "Step", trace.index, trace.known, trace.total, trace.marks)


class PageLine(CanvasWidget):
    """A lesson's status line, with a tick for each section."""

    PACED = True

    def __init__(self, pages: int, marks: list[int]) -> None:
        super().__init__()
        self._pages, self.marks = pages, marks
        self._page = 0

    def show(self, page: int) -> None:
        self._page = page
        self.redraw()

    def draw(self, canvas: Canvas) -> None:
        line = canvas.part(0, 0, canvas.width - 1, 1)
        draw_progress(line, "Page", self._page, self._pages, self._pages, self.marks)
