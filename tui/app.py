"""The Textual app."""

import gc
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from textual.app import App, SystemCommand
from textual.screen import Screen
from textual.theme import Theme

from algorithms.reporting import notices_to
from algorithms.text import printable
from tui.drawing.palette import COLOURS
from tui.mode import Mode
from tui.screens.base import ActionScreen
from tui.screens.home import HomeScreen

_THEME = Theme(
    "graphstep",
    primary=COLOURS["sky"],
    secondary=COLOURS["blue"],
    accent=COLOURS["yellow"],
    warning=COLOURS["orange"],
    error=COLOURS["red"],
    success=COLOURS["green"],
    foreground=COLOURS["text"],
    background=COLOURS["paper"],
    surface=COLOURS["panel"],
    panel=COLOURS["panel"],
    variables={"rule": COLOURS["border"], "muted": COLOURS["muted"]},
)


class GraphstepApp(App[None]):
    TITLE = "graphstep"
    CSS_PATH = "graphstep.tcss"

    def __init__(self, mode: Mode | None = None, notices: Sequence[str] = ()) -> None:
        """With a mode, it opens in the player."""
        super().__init__()
        self._first_mode, self._first_notices = mode, notices
        self.animation_level = "none"
        self.register_theme(_THEME)
        self.theme = _THEME.name

    def run_with_notices(self) -> None:
        gc.freeze()  # Scanning all that was imported would now and then delay a step.
        with notices_to(self.show_notice):
            self.run()

    def show_notice(self, message: str) -> None:
        self.notify(printable(message[0].upper() + message[1:]), severity="warning", markup=False, timeout=8)

    def on_mount(self) -> None:
        if self._first_mode is None:
            self.push_screen(HomeScreen())
        else:
            from tui.screens.player import PlayerScreen

            self.push_screen(PlayerScreen(self._first_mode), lambda _: self.push_screen(HomeScreen()))
        for message in self._first_notices:
            self.show_notice(message)

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        for action in screen.available() if isinstance(screen, ActionScreen) else ():
            if action.call != "app.command_palette":
                yield SystemCommand(
                    action.description, f"key: {action.shown}", partial(self.run_action, action.call, screen)
                )
