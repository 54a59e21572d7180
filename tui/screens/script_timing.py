"""The screen that times a user's file on growing graphs."""

from tui.screens.running import RunningScreen
from tui.session.scripted import ScriptMode


class ScriptTimingScreen(RunningScreen):
    def __init__(self, mode: ScriptMode, beside: str = "") -> None:
        super().__init__()
        self.mode, self.beside = mode, beside

    def show(self) -> None:
        pass
