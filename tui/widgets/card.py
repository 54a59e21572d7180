"""An algorithm on the home screen, shown by one of its own steps."""

from itertools import islice
from textwrap import wrap
from typing import Any

from textual import events
from textual.message import Message

from algorithms.registry import PACKAGES, UnfinishedError, folder_of, piece
from algorithms.stepping.step import Step
from algorithms.text import printable
from lessons.engine.narration import title_of
from tui.figure.cells.canvas import Canvas
from tui.session.mode import Mode
from tui.terminal.text import shortened
from tui.views import view_of
from tui.views.base import View
from tui.widgets.canvas_widget import CanvasWidget

_MOST_STEPS = 5000
"""How far to look for the poster step, since an unfinished stepper may never end."""


def poster_of(mode: Mode, view: View) -> Step[Any]:
    """Return the step that stands for the algorithm on its card."""
    with piece(mode.name, "poster step", type(view).__module__):
        event, occurrence = view.poster
    with piece(mode.name, "stepper", PACKAGES.get(mode.name, mode.name)):
        matching = (step for step in islice(mode.steps(), _MOST_STEPS) if step.event == event)
        step = next(islice(matching, occurrence - 1, None), None)
    if step is None:
        raise UnfinishedError(
            f"{mode.name} is unfinished: its poster step ({event}, number {occurrence}) never occurs"
        )
    return step


class Card(CanvasWidget, can_focus=True):
    class Chosen(Message):
        pass

    def __init__(self, algorithm: str, number: int) -> None:
        super().__init__()
        self.algorithm, self.border_title = algorithm, f"{number}  {title_of(algorithm)}"
        self._fault = ""
        try:
            self._mode = Mode.of(algorithm)
            self._view = view_of(self._mode)
            self._step = poster_of(self._mode, self._view)
        except UnfinishedError as error:
            self._fault = str(error)

    @property
    def mode(self) -> Mode:
        """The card's mode. Reading it raises UnfinishedError if the player could not go through it."""
        if self._fault:
            raise UnfinishedError(self._fault)
        with piece(self.algorithm, "stepper", PACKAGES[self.algorithm]):
            for step in islice(self._mode.steps(), _MOST_STEPS):
                self._mode.tell(step)
        return self._mode

    def draw(self, canvas: Canvas) -> None:
        if not self._fault:
            try:
                with piece(self.algorithm, "view", f"tui.views.{folder_of(self.algorithm)}"):
                    self._draw_poster(canvas)
            except UnfinishedError as error:
                self._fault = str(error)
        for y, line in enumerate(wrap(printable(self._fault), max(canvas.width, 1))):
            canvas.centre(canvas.width // 2, y, (line, "orange"))

    def _draw_poster(self, canvas: Canvas) -> None:
        pad = int(canvas.height > 14)
        self._view.draw(
            canvas.part(pad, pad, canvas.width - 2 * pad, canvas.height - 1 - 2 * pad), self._step
        )
        canvas.centre(
            canvas.width // 2,
            canvas.height - 1,
            (shortened(self._mode.narration.tagline, canvas.width), "text"),
        )

    async def on_click(self, event: events.Click) -> None:
        self.screen.set_focus(self)
        self.post_message(self.Chosen())
