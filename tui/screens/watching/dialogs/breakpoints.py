"""The whole of the pseudocode in a dialog, where breakpoints are set by key."""

from collections.abc import Callable
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widgets import Static

from tui.figure.cells.canvas import Canvas
from tui.session.breakpoints import nearest_stop, stopping_lines
from tui.views.code import code_lines, code_panel, running_key
from tui.views.scene import Scene
from tui.widgets.canvas_widget import CanvasWidget

_KEYS = (
    "↑↓ line  [@click=screen.toggle_break]enter set or clear[/]  [@click=screen.clear]x clear all[/]  "
    "[@click=screen.dismiss(True)]n next break[/]  [@click=screen.dismiss]esc close[/]"
)
_ROWS_AROUND_CODE = 6


class CodeListing(CanvasWidget):
    def __init__(self, scene: Scene, cursor: str) -> None:
        super().__init__()
        self._scene, self.cursor = scene, cursor

    def draw(self, canvas: Canvas) -> None:
        scene = self._scene
        marks = scene.display.code._replace(cursor=self.cursor)
        code_panel(scene.mode, scene.frame.view, marks).draw(canvas, scene.step)


class BreakpointsScreen(ModalScreen[bool]):
    """Closes with True if the user asks to go to the next break."""

    BINDINGS: ClassVar[list[BindingType]] = [
        ("escape,k,q", "dismiss", "Close"),
        ("down,s", "move(1)", "Next line"),
        ("up,w", "move(-1)", "Previous line"),
        ("enter,space", "toggle_break", "Set or clear"),
        ("x", "clear", "Clear all"),
        ("n", "dismiss(True)", "Next break"),
    ]

    def __init__(self, scene: Scene, toggle: Callable[[str], None], clear: Callable[[], None]) -> None:
        super().__init__()
        self._toggle, self._clear, self._mode = toggle, clear, scene.mode
        lines = code_lines(scene.mode, scene.frame.view)
        self._rows, self._keys = len(lines), [key for key, text in lines if text]
        self._stops = stopping_lines(scene.mode, self._keys) or [""]
        running = running_key(scene.mode, scene.step)
        self.listing = CodeListing(scene, running if running in self._stops else self._stops[0])

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as dialog:
            dialog.border_title, dialog.border_subtitle = "Breakpoints", _KEYS
            yield self.listing
            yield Static(
                "◀ is your line. A breakpoint shows as ●, or ○ if this run misses it.", classes="note"
            )

    def on_resize(self) -> None:
        self.listing.styles.height = max(min(self._rows, self.size.height - _ROWS_AROUND_CODE), 1)

    def action_move(self, by: int) -> None:
        self.listing.cursor = self._stops[(self._stops.index(self.listing.cursor) + by) % len(self._stops)]
        self.listing.redraw()

    def action_toggle_break(self, key: str = "") -> None:
        if key := key or self.listing.cursor:
            self._toggle(key)
            self.listing.cursor = nearest_stop(self._mode, self._keys, key) or self.listing.cursor
            self.listing.redraw()

    def action_clear(self) -> None:
        self._clear()
        self.listing.redraw()
