"""Under the home screen's cards: the ways to the syllabus, and to an algorithm of one's own."""

from collections.abc import Sequence

from textual.geometry import Size

from tui.actions import Action
from tui.figure.cells.boxes import caption, outline
from tui.figure.cells.canvas import Canvas
from tui.terminal.text import Span, shortened, width_of
from tui.widgets.canvas_widget import CanvasWidget

_ROOMY = Size(150, 36)


class Shelf(CanvasWidget):
    """One row, or in a large terminal a box that also describes each action."""

    def __init__(self, actions: Sequence[Action]) -> None:
        super().__init__()
        self._actions = actions

    def fit(self, screen: Size) -> None:
        self.styles.height = 4 if screen.width >= _ROOMY.width and screen.height >= _ROOMY.height else 1

    def draw(self, canvas: Canvas) -> None:
        if canvas.height == 1:
            self._draw_row(canvas)
            return
        outline(canvas)
        caption(canvas, 0, "In one file of Python", ink="bold text")
        width = (canvas.width - 4) // len(self._actions)
        for i, action in enumerate(self._actions):
            x = 3 + i * width
            canvas.write(x, 1, *_spans(action), action=action.call)
            canvas.write(x + 2, 2, (shortened(action.description, width - 3), "muted"), action=action.call)

    def _draw_row(self, canvas: Canvas) -> None:
        """Draw the first action with its description, and the others at the right end."""
        first, *others = self._actions
        x = right = canvas.width + 1 - sum(width_of(_spans(action)) + 2 for action in others)
        for action in others:
            x = canvas.write(x, 0, *_spans(action), action=action.call) + 2
        x = canvas.write(1, 0, *_spans(first), action=first.call)
        about = f": {first.description[0].lower()}{first.description[1:]}"
        canvas.write(x, 0, (shortened(about, max(right - x - 2, 0)), "muted"), action=first.call)


def _spans(action: Action) -> list[Span]:
    return [(action.shown, "bold sky"), (f" {action.label}", "bold text")]
