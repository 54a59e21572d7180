"""A graph that is ready to be drawn at any size."""

from collections.abc import Sequence
from functools import lru_cache

from algorithms.graph import Graph
from algorithms.graph.arrays import Floats
from algorithms.graph.structure import linked_pairs
from tui.figure.graph.drawing import GraphDrawing
from tui.figure.graph.layout import positions_of
from tui.figure.graph.placement import THUMBNAIL, place
from tui.figure.graph.sheet import Sheet, make_sheet
from tui.figure.picture import Viewport
from tui.figure.shapes import Point, Text


class Network:
    def __init__(
        self, graph: Graph, weights: Sequence[str] | None = None, pins: Floats | None = None, root: int = 0
    ) -> None:
        """Its edges are the graph's `linked_pairs`, and `weights` has a text for each.

        `pins` hold the vertices at shares of the width and height, where otherwise they would be fitted in.
        `root` is the vertex that a layout in levels starts from.
        """
        self.names, self.ends, self._weights = graph.names[:], linked_pairs(graph), weights
        self.pairs = list(zip(self.ends[0].tolist(), self.ends[1].tolist(), strict=True))
        self._pinned, self._positions = pins is not None, positions_of(graph) if pins is None else pins
        self._sheet = lru_cache(6)(self._make_sheet)

    def drawing(
        self, viewport: Viewport, subjects: Sequence[int] = (), corner: Point = (0, 0)
    ) -> GraphDrawing:
        """An empty drawing, for a view to fill in.

        `subjects` are the vertices that the step is about: the camera follows the first, and they are named
        even where the others are dots. `corner` is where the viewport's top left lies in the figure.
        """
        zoom = viewport.camera.zoom
        width, height = max(int(viewport.width * zoom), 1), max(int(viewport.height * zoom), 1)
        sheet = self._sheet(width, height, viewport.large, viewport.layout)
        x, y = sheet.placement.x, sheet.placement.y
        aim = (x[subjects[0]] / width, y[subjects[0]] / height) if subjects else (0.5, 0.5)
        drawing = GraphDrawing(sheet, viewport, viewport.camera.aimed(aim), subjects, corner)
        if not self.names:
            middle = corner[0] + viewport.width / 2, corner[1] + viewport.height / 2
            drawing.add(Text(("empty",), *middle, "This graph has no vertices.", 0.5, role="note"))
        return drawing

    def _make_sheet(self, width: int, height: int, large: bool, layout: str) -> Sheet:
        placement = place(
            self._positions, self.names, self.ends, width, height, height < THUMBNAIL, large, self._pinned
        )
        return make_sheet(self.names, placement, self.ends, self._weights, width, height)
