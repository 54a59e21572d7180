"""Beside the editor's board: what the algorithm makes of the draft, and the keys."""

from collections.abc import Callable, Sequence
from typing import Any

from algorithms.stepping.step import Step
from lessons.engine.conditions import Condition
from tui.actions import Action
from tui.editing.draft import Draft
from tui.editing.history import History
from tui.figure.cells.boxes import caption, outline
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.prose import paragraph, spans_of, write_lines
from tui.session.mode import Mode
from tui.teaching.outcome import LONGEST_RUN, Outcome
from tui.views import view_of
from tui.views.aside import Lines
from tui.views.base import View
from tui.widgets.canvas_widget import CanvasWidget

_LEAST_PICTURE = 12


class Preview(CanvasWidget):
    def __init__(
        self, history: History, goals: Sequence[Condition], actions: Callable[[], Sequence[Action]]
    ) -> None:
        super().__init__()
        self._history, self._goals, self._actions = history, goals, actions
        self._draft: Draft | None = None
        self._view: View | None = None

    def run(self, mode: Mode) -> None:
        self._outcome = Outcome(mode)

    def end_processes(self) -> None:
        """End the run's child process. A built-in algorithm has none."""

    def ending(self, width: int) -> tuple[str, Lines, Step[Any] | None]:
        """Return a title, words for how the run ends, and its last step if that is known."""
        outcome = self._outcome
        last = outcome.steps[-1] if outcome.finished else None
        if self._goals:
            return "Challenge", outcome.checklist(self._goals, width), last
        too_long = [(f"The run takes over {LONGEST_RUN:,} steps.", "text")]
        spans = spans_of(outcome.mode.tell(last).phrases) if last else too_long
        return f"{outcome.mode.narration.title} on this graph", paragraph(spans, width), last

    def draw(self, canvas: Canvas) -> None:
        draft = self._history.draft
        if self._draft != draft:
            # Where the vertices stand makes no difference to the run.
            if not self._draft or self._draft._replace(positions=()) != draft._replace(positions=()):
                self.run(self._history.mode())
            self._draft, self._view = draft, None
        width = canvas.width - 4
        title, lines, last = self.ending(width)
        if not draft.names and not self._goals:
            lines = paragraph([("The graph is empty.", "muted")], width)
        actions = [action for action in self._actions() if action.label and not action.rank]
        divide = max(canvas.height - 2 - 8, min(len(lines) + 1, canvas.height - 2))

        outline(canvas)
        caption(canvas, 0, title)
        write_lines(canvas.part(2, 1, width, divide - 1), lines)
        room = canvas.part(2, len(lines) + 2, width, min(divide - len(lines) - 2, width // 2))
        if room.height >= _LEAST_PICTURE and last and draft.names:
            self._view = self._view or view_of(self._history.mode())
            self._view.draw(room, last)
        caption(canvas, divide, "Keys", rule=True)
        keys = canvas.part(1, divide + 1, canvas.width - 2, canvas.height - divide - 2)
        for i, action in enumerate(actions):
            column, y = divmod(i, 8)
            spans = [(f"{action.shown:>4} ", "bold sky"), (action.label, "text")]
            keys.write(column * (keys.width // 2 + 1), y, *spans, action=action.call)
