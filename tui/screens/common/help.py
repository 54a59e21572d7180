"""Help: what this screen is about, and every action, each clickable."""

from collections.abc import Sequence
from itertools import groupby
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import VerticalScroll
from textual.screen import ModalScreen
from textual.widgets import Static

from tui.actions import Action
from tui.figure.cells.canvas import Canvas
from tui.terminal.text import Span, width_of
from tui.widgets.canvas_widget import CanvasWidget


class ActionList(CanvasWidget):
    def __init__(self, actions: Sequence[Action]) -> None:
        super().__init__()
        self._entries = [list(same) for _, same in groupby(actions, lambda a: a.together or a.call)]
        count = len(self._entries)
        self.styles.height = self._rows = count if count < 10 else -(-count // 2)

    def draw(self, canvas: Canvas) -> None:
        for start in range(0, len(self._entries), self._rows):
            column = self._entries[start : start + self._rows]
            left = canvas.width // 2 if start else 0
            widest = max(5, *(width_of(_keys(entry)) - 1 for entry in column))
            for y, entry in enumerate(column):
                canvas.right(left + widest + 1, y, *_keys(entry))
                words = entry[0].together if len(entry) > 1 else entry[0].description
                onward = max(action.call for action in entry)  # Of a pair, the one that goes forward.
                canvas.write(left + widest + 1, y, (f" {words}", "text"), action=f"dismiss({onward!r})")


def _keys(entry: Sequence[Action]) -> list[Span]:
    return [(f"{action.shown} ", f"bold sky @dismiss({action.call!r})") for action in entry]


class HelpScreen(ModalScreen[str | None]):
    BINDINGS: ClassVar[list[BindingType]] = [("escape,question_mark,q,enter,f1", "dismiss", "Close")]

    def __init__(self, title: str, about: str, actions: Sequence[Action]) -> None:
        super().__init__()
        self._title, self._about = title, about
        self._actions = [action for action in actions if action.call != "help"]

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="dialog") as dialog:
            dialog.styles.width, dialog.styles.padding = 80, (0, 1)  # The player's keys need all of 80×24.
            dialog.border_title = self._title
            dialog.border_subtitle = "[@click=screen.dismiss]esc close[/]"
            yield Static(self._about, markup=False, classes="about")
            yield ActionList(self._actions)
