"""The base of screens that show a scene, with the ways of looking at it."""

from rich.text import Text
from textual.app import ComposeResult
from textual.widget import Widget

from algorithms.text import printable
from tui.figure.camera import Camera
from tui.figure.picture import LAYOUTS
from tui.screens.common.base import ActionScreen
from tui.screens.common.message import MessageScreen
from tui.session.mode import Mode
from tui.terminal.palette import colour
from tui.views.scene import Scene
from tui.views.transition import STEP_SECONDS
from tui.widgets.bars import KeyBar, TitleBar
from tui.widgets.stage import Stage


class SceneScreen(ActionScreen):
    """A title bar, a stage, a status line and a key bar."""

    def __init__(self, scene: Scene, status: Widget) -> None:
        super().__init__()
        self.stage, self._status = Stage(scene), status
        self.title_bar, self.key_bar = TitleBar(*scene.heading), KeyBar(self.available)
        self.set_class(scene.display.focus, "focus")

    @property
    def scene(self) -> Scene:
        return self.stage.scene

    @property
    def mode(self) -> Mode:
        return self.scene.mode

    def compose(self) -> ComposeResult:
        yield from (self.title_bar, self.stage, self._status, self.key_bar)

    def applies(self, call: str) -> bool:
        action = call.partition("(")[0]
        return self.scene.frame.view.zoomable or action not in ("zoom", "pan", "reset_view", "next_layout")

    def show_scene(self, scene: Scene) -> None:
        """Replace the scene, and bring both bars up to date."""
        self.stage.scene = scene
        self.stage.redraw()
        self.title_bar.show(*scene.heading)
        self.key_bar.redraw()

    def say(self, words: str) -> None:
        """Show a notice in place of earlier ones, so that a key held down does not fill the screen."""
        self.app.clear_notifications()
        self.notify(printable(words), markup=False)

    def show_command(self, command: str, opens: str = "screen") -> None:
        def copy(key: str | None) -> None:
            if key == "enter":
                self.app.copy_to_clipboard(printable(command))
                self.notify("Sent to the clipboard, if this terminal allows that.")

        words = Text(printable(command), f"bold {colour('yellow')}", overflow="fold")
        keys = {"enter": "copy", "escape": "close"}
        self.app.push_screen(MessageScreen(f"The command for this {opens}", [words], keys), copy)

    def action_next_panels(self) -> None:
        self.stage.look(page=self.scene.display.page + 1)

    def action_picture_only(self) -> None:
        self.stage.look(focus=not self.scene.display.focus)
        self.set_class(self.scene.display.focus, "focus")

    def action_next_layout(self) -> None:
        if self.applies("next_layout"):
            display = self.scene.display
            layout = LAYOUTS[(LAYOUTS.index(display.layout) + 1) % len(LAYOUTS)]
            self.scene.display = display._replace(layout=layout)
            self.stage.glide(seconds=2 * STEP_SECONDS)

    def action_zoom(self, levels: int) -> None:
        self.stage.zoom(levels)

    def action_pan(self, across: int, down: int) -> None:
        self.stage.pan(across / 4, down / 4)

    def action_reset_view(self) -> None:
        self.stage.aim(Camera())
