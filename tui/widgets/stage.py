"""A scene that moves, with the mouse as its camera."""

from time import monotonic
from typing import Any

from textual import events
from textual.timer import Timer

from tui.figure.camera import Camera
from tui.figure.cells.canvas import Canvas
from tui.views.scene import Scene
from tui.views.transition import FRAME_SECONDS, SHORTEST, STEP_SECONDS, Transition
from tui.widgets.canvas_widget import CanvasWidget


class Stage(CanvasWidget):
    PACED = True

    def __init__(self, scene: Scene) -> None:
        super().__init__()
        self.scene = scene
        self._still: Canvas | None = None
        """The scene at rest, unless it has changed since it was drawn."""
        self._transition: Transition | None = None
        self._began, self._seconds = -STEP_SECONDS, STEP_SECONDS
        self._next_frame: Timer | None = None

    @property
    def is_moving(self) -> bool:
        return self._transition is not None

    def draw(self, canvas: Canvas) -> None:
        self.scene.draw(canvas)

    def redraw(self) -> None:
        """Show the scene as it is now, at once."""
        self._still = self._transition = None
        super().redraw()

    def glide(self, backwards: bool = False, seconds: float = STEP_SECONDS) -> None:
        """Move from the latest drawing to the scene as it is now. A move soon after another is quicker."""
        now = monotonic()
        self._began, self._seconds = now, min(seconds, now - self._began)
        moves = getattr(self.app, "motion", False) and self._still is not None and self._seconds >= SHORTEST
        self._still = None
        self._transition = Transition(self.scene.picture.figure, backwards) if moves else None
        super().redraw()

    def fresh_canvas(self) -> Canvas:
        """Return the frame that is due by the clock, so that a slow terminal gets fewer frames and never late ones."""
        if self.is_outdated():
            self._still = self._transition = None
        now = monotonic()
        self._still = self._still or super().fresh_canvas()
        elapsed = now - self._began + FRAME_SECONDS  # Even the first frame has moved.
        if self._next_frame:
            self._next_frame.stop()
        if self._transition is None or elapsed >= self._seconds:
            self._transition = self._next_frame = None
            return self._still
        frame = self._transition.frame(self.scene, self._still, elapsed / self._seconds)
        self._next_frame = self.set_timer(max(now + FRAME_SECONDS - monotonic(), 0.001), super().redraw)
        return frame

    def look(self, **changes: Any) -> None:
        """Change those fields of the scene's display, and redraw."""
        self.scene.display = self.scene.display._replace(**changes)
        self.redraw()

    def aim(self, camera: Camera) -> None:
        if self.scene.frame.view.zoomable:
            self.look(camera=camera)

    def zoom(self, levels: int) -> None:
        self.aim(self.scene.display.camera.zoomed(levels))

    def pan(self, across: float, down: float) -> None:
        self.aim(self.scene.picture.camera.panned(across, down))

    def on_mouse_scroll_up(self) -> None:
        self.zoom(1)

    def on_mouse_scroll_down(self) -> None:
        self.zoom(-1)

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if event.button == 1 and self.scene.display.camera.zoom > 1:
            # The picture takes about two thirds of the stage's width.
            self.pan(-1.5 * event.delta_x / self.size.width, -event.delta_y / self.size.height)
