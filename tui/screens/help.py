"""Help: what this screen is about, and every action, each clickable."""

from collections.abc import Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import VerticalScroll
from textual.screen import ModalScreen
from textual.widgets import Static

from tui.actions import Action
from tui.figure.cells.canvas import Canvas
from tui.widgets.drawn import Drawn


class ActionList(Drawn):
    def __init__(self, actions: Sequence[Action]) -> None:
        super().__init__()
        self._actions = actions
        self._rows = len(actions) if len(actions) < 10 else -(-len(actions) // 2)
        self.styles.height = self._rows

    def draw(self, canvas: Canvas) -> None:
        for i, action in enumerate(self._actions):
            column, y = divmod(i, self._rows)
            key, description = (f"{action.shown:>5}  ", "bold sky"), (action.description, "text")
            canvas.write(column * canvas.width // 2, y, key, description, action=f"dismiss({action.call!r})")


class HelpScreen(ModalScreen[str | None]):
    BINDINGS: ClassVar[list[BindingType]] = [("escape,question_mark,q,enter,f1", "dismiss", "Close")]

    def __init__(self, title: str, about: str, actions: Sequence[Action]) -> None:
        super().__init__()
        self._title, self._about = title, about
        self._actions = [action for action in actions if action.call != "help"]

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="dialog") as dialog:
            dialog.border_title = self._title
            dialog.border_subtitle = "[@click=screen.dismiss]esc close[/]"
            yield Static(self._about, markup=False, classes="about")
            yield ActionList(self._actions)
