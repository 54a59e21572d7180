"""The picture, its panels and the sentence under them."""

from typing import Any

from textual import events

from algorithms.step import Step
from tui.drawing.camera import Camera
from tui.drawing.canvas import Canvas
from tui.drawing.prose import flow, words, write_lines
from tui.mode import Mode
from tui.views.frame import Frame
from tui.widgets.drawn import Drawn

_LONGEST_LINE = 130


class Stage(Drawn):
    def __init__(self, mode: Mode, step: Step[Any]) -> None:
        super().__init__()
        self.picture_only = False
        self.load(mode, step)

    def load(self, mode: Mode, step: Step[Any]) -> None:
        self._mode, self.frame, self.step = mode, Frame(mode), step
        self._spare: Frame | None = None
        self.has_other_view, self.page = self.frame.view.has_algebra, 0
        self.camera = self._aimed = Camera()

    def draw(self, canvas: Canvas) -> None:
        spacing = int(canvas.height >= 30)
        rows = (2 if canvas.width > _LONGEST_LINE else self.frame.view.sentence_rows) + 2 * spacing
        top, page = canvas.height - rows, None if self.picture_only else self.page
        camera = self.camera if self.frame.view.zoomable else Camera()
        self._aimed = self.frame.draw(canvas.part(0, 0, canvas.width, top), self.step, camera, page).camera
        facts = {**self._mode.facts(self.step), **self.frame.view.labelled(self.step)}
        phrases = self._mode.narration.tell(self.step.event, facts).phrases
        spans = [(phrase.text, "bold yellow" if phrase.is_value else "text") for phrase in phrases]
        area = canvas.part(1, top + spacing, min(canvas.width - 2, _LONGEST_LINE), rows - spacing)
        write_lines(area, flow(words(spans), area.width))

    def swap_view(self) -> None:
        if self.has_other_view:
            self.frame, self._spare = self._spare or Frame(self._mode, self.frame.view.algebra()), self.frame
            self.redraw()

    def aim(self, camera: Camera) -> None:
        if self.frame.view.zoomable:
            self.camera = camera
            self.redraw()

    def pan(self, across: float, down: float) -> None:
        self.aim(self._aimed.panned(across, down))

    def on_mouse_scroll_up(self) -> None:
        self.aim(self.camera.zoomed(1))

    def on_mouse_scroll_down(self) -> None:
        self.aim(self.camera.zoomed(-1))

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if event.button == 1 and self.camera.zoom > 1:
            # The picture takes about two thirds of the stage's width.
            self.pan(-1.5 * event.delta_x / self.size.width, -event.delta_y / self.size.height)
