"""A scene on its way from one figure to the next. The app and asciicasts both play this."""

from typing import NamedTuple

from tui.figure.cells.canvas import Canvas
from tui.figure.cells.render import render
from tui.figure.motion import between
from tui.figure.shapes import Figure
from tui.views.scene import Scene

STEP_SECONDS = 0.36
FRAME_SECONDS = 1 / 30
SHORTEST = 3 * FRAME_SECONDS
"""A movement of fewer seconds than this would be a flicker, so it is not shown."""


def step_seconds(steps_a_second: float) -> float:
    """Return how long a step's movement takes at this speed, so that it comes to rest before the next begins."""
    return min(STEP_SECONDS, 0.6 / steps_a_second)


class Transition(NamedTuple):
    start: Figure
    backwards: bool = False

    def frame(self, scene: Scene, still: Canvas, t: float) -> Canvas:
        """Return the frame at time `t`. `still` is the scene's latest drawing, which lacks only the picture."""
        end = scene.picture.figure
        figure = between(end, self.start, 1 - t) if self.backwards else between(self.start, end, t)
        canvas = still.copied()
        render(scene.picture_area.on(canvas), figure, clickable=False)
        return canvas
