"""The first and last line of every screen."""

from collections.abc import Callable, Mapping, Sequence

from tui.actions import Action
from tui.figure.cells.canvas import Canvas
from tui.terminal.capabilities import SMALLEST
from tui.terminal.text import Span, width_of
from tui.views.status import draw_title
from tui.widgets.canvas_widget import CanvasWidget


class TitleBar(CanvasWidget):
    def __init__(self, title: str = "", detail: str = "") -> None:
        super().__init__()
        self._title, self._detail, self._ink = title, detail, "muted"
        self._warning = self._warning_action = ""

    def show(self, title: str, detail: str, ink: str = "muted") -> None:
        self._title, self._detail, self._ink = title, detail, ink
        self.redraw()

    def warn(self, words: str, action: str = "") -> None:
        """Show the words at the right end until they are replaced. A click on them runs the action."""
        if (words, action) != (self._warning, self._warning_action):
            self._warning, self._warning_action = words, action
            self.redraw()

    def draw(self, canvas: Canvas) -> None:
        badge = [(f" ✕ {self._warning} ", "bold paper on red")] if self._warning else []
        room = max(canvas.width - width_of(badge) - len(badge), 0)
        draw_title(canvas.part(0, 0, room, 1), self._title, self._detail, self._ink)
        canvas.right(canvas.width, 0, *badge, action=self._warning_action)
        if any(has < wants for has, wants in zip(self.app.size, SMALLEST, strict=True)):
            canvas.right(canvas.width, 0, (" needs {}×{} ".format(*SMALLEST), "bold paper on orange"))

    def on_mount(self) -> None:
        self.screen.screen_layout_refresh_signal.subscribe(self, lambda _: self.redraw())


class KeyBar(CanvasWidget):
    """Shows as many of the actions as fit, each clickable."""

    def __init__(self, actions: Callable[[], Sequence[Action]]) -> None:
        super().__init__()
        self._actions = actions

    def draw(self, canvas: Canvas) -> None:
        canvas.fill(0, 0, canvas.width, 1, " ", "text on panel")
        actions = [action for action in self._actions() if action.rank]
        while actions and sum(width_of(_spans(action)) for action in actions) > canvas.width + 1:
            last = max(action.rank for action in actions)
            if any(action.rank < last for action in actions):
                actions = [action for action in actions if action.rank < last]
            else:
                del actions[-min(2, len(actions))]  # The last is help, which leads to the others.
        x = 1
        for action in actions:
            x = canvas.write(x, 0, *_spans(action), action=action.call)


def _spans(action: Action) -> list[Span]:
    return [
        (action.shown, "bold sky on panel"),
        (f" {action.label}  " if action.label else " ", "muted on panel"),
    ]


class TabBar(CanvasWidget):
    """Numbered tabs, each of which runs an action."""

    def __init__(self, tabs: Mapping[str, str]) -> None:
        super().__init__()
        self._tabs, self._selected = tabs, ""

    def select(self, name: str) -> None:
        self._selected = name
        self.redraw()

    def draw(self, canvas: Canvas) -> None:
        canvas.fill(0, 0, canvas.width, 1, " ", "text on panel")
        x = 0
        for number, (name, action) in enumerate(self._tabs.items(), 1):
            ink = "bold paper on sky" if name == self._selected else "muted on panel"
            x = canvas.write(x, 0, (f" {number} {name} ", ink), action=action) + 1
