"""A scene, with the mouse as its camera."""

from typing import Any

from textual import events

from tui.figure.camera import Camera
from tui.figure.cells.canvas import Canvas
from tui.views.scene import Scene
from tui.widgets.drawn import Drawn


class Stage(Drawn):
    PACED = True

    def __init__(self, scene: Scene) -> None:
        super().__init__()
        self.scene = scene

    def draw(self, canvas: Canvas) -> None:
        self.scene.draw(canvas)

    def look(self, **changes: Any) -> None:
        self.scene.display = self.scene.display._replace(**changes)
        self.redraw()

    def aim(self, camera: Camera) -> None:
        if self.scene.frame.view.zoomable:
            self.look(camera=camera)

    def zoom(self, levels: int) -> None:
        self.aim(self.scene.display.camera.zoomed(levels))

    def pan(self, across: float, down: float) -> None:
        self.aim(self.scene.aimed.panned(across, down))

    def on_mouse_scroll_up(self) -> None:
        self.zoom(1)

    def on_mouse_scroll_down(self) -> None:
        self.zoom(-1)

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if event.button == 1 and self.scene.display.camera.zoom > 1:
            # The picture takes about two thirds of the stage's width.
            self.pan(-1.5 * event.delta_x / self.size.width, -event.delta_y / self.size.height)
