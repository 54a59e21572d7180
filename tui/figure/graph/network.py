"""A graph that is ready to be drawn at any size."""

from collections.abc import Sequence
from functools import lru_cache

from algorithms.graph import Graph
from algorithms.graph.arrays import Floats
from algorithms.graph.structure import linked_pairs
from tui.figure.graph.drawing import GraphDrawing
from tui.figure.graph.placement import THUMBNAIL, Freedom, place
from tui.figure.graph.plans import Plans
from tui.figure.graph.sized import SizedLayout
from tui.figure.picture import Viewport
from tui.figure.shapes import Point, Text


class Network:
    def __init__(
        self, graph: Graph, weights: Sequence[str] | None = None, pins: Floats | None = None, root: int = 0,
        two_sided: bool = False,
    ) -> None:  # fmt: skip
        """Its edges are the graph's `linked_pairs`, and `weights` has a text for each.

        `pins` hold the vertices at shares of the width and height, where otherwise they would be fitted in.
        `root` is the vertex that a layout in levels starts from. With `two_sided`, the automatic layout of a
        bipartite graph that has no positions is two columns.
        """
        self.names, self.ends, self._weights = graph.names[:], linked_pairs(graph), weights
        self.pairs = list(zip(self.ends[0].tolist(), self.ends[1].tolist(), strict=True))
        self._pins, self._plans = pins, Plans(graph, self.ends, root, two_sided)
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
        sheet = self._sheet(width, height, viewport.large, viewport.layout, (viewport.width, viewport.height))
        x, y = sheet.placement.x, sheet.placement.y
        aim = (x[subjects[0]] / width, y[subjects[0]] / height) if subjects else (0.5, 0.5)
        drawing = GraphDrawing(sheet, viewport, viewport.camera.aimed(aim), subjects, corner)
        drawing.caveat = self.caveat(viewport.layout)
        if not self.names:
            middle = corner[0] + viewport.width / 2, corner[1] + viewport.height / 2
            drawing.add(Text(("empty",), *middle, "This graph has no vertices.", 0.5, role="note"))
        return drawing

    def caveat(self, layout: str) -> str:
        """Return why the graph is not drawn in this layout, or nothing if it is."""
        return "not bipartite" if layout == "sides" and self._plans.sides is None else ""

    def _make_sheet(
        self, width: int, height: int, large: bool, layout: str, unzoomed: tuple[int, int]
    ) -> SizedLayout:
        pinned = self._pins is not None
        positions, freedom = (
            self._plans.plan(layout, *unzoomed) if self._pins is None else (self._pins, Freedom())
        )
        weight_width = min(max(map(len, self._weights or ()), default=0), 5)
        placement = place(
            positions,
            self.names,
            self.ends,
            width,
            height,
            height < THUMBNAIL,
            large,
            pinned,
            freedom,
            weight_width,
        )
        return SizedLayout(self.names, placement, self.ends, self._weights, width, height)
