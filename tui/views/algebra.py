"""What the linear-algebra views share: a tableau as the picture, and the graph beside it."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Any

from algorithms.step import Step
from tui.drawing.camera import Camera
from tui.drawing.canvas import Canvas, Span
from tui.drawing.labels import labels_within
from tui.drawing.tableau import Tableau, draw_tableau
from tui.views.base import Panel, Shot, View


class AlgebraView(View):
    title = "Linear algebra"
    listing = "algebra"

    def __init__(self, drawing: View, names: Sequence[str], widest: int) -> None:
        self.drawing, self.settings = drawing, drawing.settings
        self.names, self._widest = labels_within(names, 4), widest

    @abstractmethod
    def tableau(self, step: Step[Any]) -> tuple[Tableau, str]:
        """With the operation of this step, as a formula."""

    def picture(self, canvas: Canvas, step: Step[Any], camera: Camera) -> Shot:
        tableau, formula = self.tableau(step)
        whole = draw_tableau(
            canvas.part(0, 0, canvas.width, canvas.height - 1), tableau, self.names, self._widest
        )
        spans: list[Span] = [(formula, "bold yellow"), ("" if whole else "  (in part)", "faint")]
        canvas.centre(canvas.width // 2, canvas.height - 1 - (canvas.height > 24), *spans)
        return Shot()

    def panels(self) -> Sequence[Panel]:
        return [Panel("Graph", lambda canvas, step: self.drawing.picture(canvas, step, Camera()), 8, 60)]

    def picture_width(self, width: int, height: int) -> int:
        return max(min(width, 41), min(width, 16 + len(self.names) * max(8, self._widest + 1)))
