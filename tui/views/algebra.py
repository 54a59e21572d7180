"""What the linear-algebra views share: a tableau as the picture, and the graph beside it."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any

from algorithms.stepping.step import Step
from tui.figure.camera import Camera
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.tableau import Tableau, columns_within, draw_tableau
from tui.figure.labels import labels_within
from tui.views.base import Panel, Shot, View

_ENOUGH_COLUMNS = 12
"""Entries are rounded only if fewer than this would show otherwise."""


class AlgebraView(View):
    title = "Linear algebra"
    listing = "algebra"

    def __init__(self, drawing: View, names: Sequence[str], widest: int, widest_brief: int) -> None:
        """The widths are those of the longest entry, in full and rounded."""
        self.drawing, self.settings = drawing, drawing.settings
        self.names, self._widest, self._widest_brief = labels_within(names, 4), widest, widest_brief

    @abstractmethod
    def tableau(self, step: Step[Any], brief: bool) -> tuple[Tableau, str]:
        """With the operation of this step, as a formula. `brief` rounds the entries."""

    def paint(self, canvas: Canvas, step: Step[Any], camera: Camera) -> Shot:
        tableau, formula = self.tableau(step, False)
        in_full, rounded = (
            columns_within(canvas.width, tableau, self.names, widest)
            for widest in (self._widest, self._widest_brief)
        )
        if brief := in_full < min(rounded, len(self.names), _ENOUGH_COLUMNS):
            tableau, formula = self.tableau(step, True)
        area = canvas.part(0, 0, canvas.width, canvas.height - 1)
        whole = draw_tableau(area, tableau, self.names, self._widest_brief if brief else self._widest)
        canvas.centre(canvas.width // 2, canvas.height - 1 - (canvas.height > 24), (formula, "bold yellow"))
        return Shot(caveat=", ".join(["in part"] * (not whole) + ["rounded"] * brief))

    def labelled(self, step: Step[Any]) -> Mapping[str, str]:
        return self.drawing.labelled(step)

    def panels(self) -> Sequence[Panel]:
        return [Panel("Graph", self.drawing.draw, 8, 60)]

    def picture_width(self, width: int, height: int) -> int:
        return max(min(width, 41), min(width, 16 + len(self.names) * max(8, self._widest + 1)))
