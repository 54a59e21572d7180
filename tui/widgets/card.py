"""An algorithm on the home screen, shown by one of its own steps."""

from itertools import islice

from textual import events
from textual.message import Message

from tui.figure.cells.canvas import Canvas
from tui.session.mode import Mode
from tui.terminal.text import shortened
from tui.views import view_of
from tui.widgets.drawn import Drawn


class Card(Drawn, can_focus=True):
    class Chosen(Message):
        pass

    def __init__(self, algorithm: str, number: int) -> None:
        super().__init__()
        self.mode = Mode.of(algorithm)
        self._view = view_of(self.mode)
        event, occurrence = self._view.poster
        self._step = next(
            islice((step for step in self.mode.steps() if step.event == event), occurrence - 1, None)
        )
        self.border_title = f"{number}  {self.mode.narration.title}"

    def draw(self, canvas: Canvas) -> None:
        pad = int(canvas.height > 14)
        self._view.draw(
            canvas.part(pad, pad, canvas.width - 2 * pad, canvas.height - 1 - 2 * pad), self._step
        )
        canvas.centre(
            canvas.width // 2,
            canvas.height - 1,
            (shortened(self.mode.narration.tagline, canvas.width), "text"),
        )

    async def on_click(self, event: events.Click) -> None:
        self.screen.set_focus(self)
        self.post_message(self.Chosen())
