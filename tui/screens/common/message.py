"""A dialog that says something and waits for one of a few keys."""

from collections.abc import Mapping, Sequence

from rich.console import Group, RenderableType
from textual import events
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.screen import ModalScreen
from textual.widgets import Static

from tui.figure.cells.canvas import Canvas
from tui.widgets.canvas_widget import CanvasWidget


class KeyRow(CanvasWidget):
    def __init__(self, keys: Mapping[str, str]) -> None:
        super().__init__()
        self._keys = keys

    def draw(self, canvas: Canvas) -> None:
        x = 0
        for key, label in self._keys.items():
            spans = (f" {key.replace('escape', 'esc')} ", "bold paper on sky"), (f" {label}", "text")
            x = canvas.write(x, 0, *spans, action=f"dismiss({key!r})") + 3


class MessageScreen(ModalScreen[str]):
    """Closes with the key that was pressed. Escape closes it even if it is not among the keys."""

    def __init__(self, title: str, parts: Sequence[RenderableType], keys: Mapping[str, str]) -> None:
        super().__init__()
        self._title, self._parts, self._keys = title, parts, keys

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="dialog") as dialog:
            dialog.border_title = self._title
            yield Static(Group(*self._parts), classes="about")
            yield KeyRow(self._keys)

    def on_key(self, event: events.Key) -> None:
        if event.key in (*self._keys, "escape") and self.is_active:
            event.stop()
            self.dismiss(event.key)
