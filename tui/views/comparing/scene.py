"""A beat of a comparison with its words under it, in the form that the stage plays."""

from typing import Any

from algorithms.stepping.step import Step
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.looks import text_ink
from tui.figure.cells.prose import paragraph, write_lines
from tui.figure.cells.render import render
from tui.figure.picture import Picture, Viewport
from tui.figure.shapes import NORMAL
from tui.session.comparing.beats import Beat
from tui.session.comparing.words import side_words
from tui.session.display import Display
from tui.terminal.text import Span, shortened, text_width
from tui.views.base import View
from tui.views.comparing import ComparisonView
from tui.views.comparing.board import ROLES
from tui.views.scene import Scene


class _Both(View):
    title = settings = ""

    def __init__(self, view: ComparisonView) -> None:
        self._view, self.zoomable = view, view.pictures.zoomable

    def picture(self, step: Step[Beat], viewport: Viewport) -> Picture:
        return Picture(self._view.figure(step.state, viewport), self._view.camera(viewport))

    def legend(self, step: Step[Any], picture: Picture) -> tuple[()]:
        return ()


class ComparisonScene(Scene):
    def __init__(self, view: ComparisonView, step: Step[Beat], display: Display | None = None) -> None:
        super().__init__(view.comparison.modes[0], step, display, _Both(view))
        self.view = view

    @property
    def heading(self) -> tuple[str, str]:
        return self.view.heading

    def sentence(self) -> list[Span]:
        return [(self.view.sentence(self.step.state), "text")]

    def draw(self, canvas: Canvas) -> None:
        lines, spacing = self._lines(canvas.width - 2), int(canvas.height >= 30)
        rows = min(max(len(lines), 2), 4)
        top = max(canvas.height - rows - 2 * spacing, 0)
        area = self.picture_area = canvas.part(0, 0, canvas.width, top)
        viewport = Viewport(
            area.width, area.height, self.display.focus, self.display.camera, self.display.layout
        )
        self.picture = self.drawing.picture(self.step, viewport)
        render(area, self.picture.figure, clickable=False)
        write_lines(canvas.part(1, top + spacing, canvas.width - 2, rows), lines)

    def _lines(self, width: int) -> list[list[Span]]:
        """Return a beat's words in lines. During the runs, there is a line for each side."""
        beat, ink = self.step.state, "bold text" if self.display.focus else "text"
        if beat.kind != "phase":
            return paragraph([(self.view.sentence(beat), ink)], width)
        labels = [shortened(label, max((width + 2) // 5, 4)) for label in self.view.comparison.labels]
        indent = max(map(text_width, labels)) + 1
        return [
            [
                (label + " " * (indent - text_width(label)), text_ink(role, NORMAL)),
                (side_words(side), "muted" if side.finished else ink),
            ]
            for label, role, side in zip(labels, ROLES, beat.sides, strict=True)
        ]
