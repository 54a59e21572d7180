"""What the linear-algebra views share: a tableau as the picture, and the graph beside it."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any

from algorithms.stepping.step import Step
from tui.figure.labels import labels_within
from tui.figure.picture import Picture, Viewport
from tui.figure.shapes import Figure
from tui.views.base import Panel, View
from tui.views.tableau import Tableau
from tui.views.tableau_figure import TableauDrawing, columns_within

_ENOUGH_COLUMNS = 12
"""Entries are rounded only if fewer than this would show otherwise."""


class AlgebraView(View):
    title = "Linear algebra"
    listing = "algebra"

    def __init__(self, drawing: View, names: Sequence[str], widest: int, widest_brief: int) -> None:
        """`widest` and `widest_brief` are the widths of the longest entry, in full and rounded."""
        self.drawing, self.settings = drawing, drawing.settings
        self.names, self._widest, self._widest_brief = labels_within(names, 4), widest, widest_brief

    @abstractmethod
    def tableau(self, step: Step[Any], brief: bool) -> Tableau:
        """Return the matrix and the vectors at a step, with their entries rounded if `brief`."""

    def picture(self, step: Step[Any], viewport: Viewport) -> Picture:
        tableau = self.tableau(step, False)
        in_full, rounded = (
            columns_within(viewport.width, tableau, self.names, widest)
            for widest in (self._widest, self._widest_brief)
        )
        if brief := in_full < min(rounded, len(self.names), _ENOUGH_COLUMNS):
            tableau = self.tableau(step, True)
        widest = self._widest_brief if brief else self._widest
        drawing = TableauDrawing(tableau, self.names, widest, viewport.width, viewport.height)
        caveats = (["in part"] if not drawing.whole else []) + (["rounded"] if brief else [])
        return Picture(drawing.figure(), caveat=", ".join(caveats))

    def labelled(self, step: Step[Any]) -> Mapping[str, str]:
        return self.drawing.labelled(step)

    def panels(self) -> Sequence[Panel]:
        return [Panel("Graph", self.graph_beside, 8, 60, clickable=True)]

    def graph_beside(self, step: Step[Any], viewport: Viewport) -> Figure:
        return self.drawing.picture(step, viewport).figure

    def picture_width(self, width: int, height: int) -> int:
        return max(min(width, 41), min(width, 16 + len(self.names) * max(8, self._widest + 1)))
