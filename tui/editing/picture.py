"""A draft as the editor draws it."""

from tui.editing.area import VisibleArea
from tui.editing.draft import Draft
from tui.figure.picture import Viewport
from tui.figure.roles import CHOSEN, NOW
from tui.figure.shapes import STRONG, Figure, Identity, Line, Point, Text
from tui.views.bare import BareGraph


class DraftPicture:
    def __init__(self, draft: Draft, area: VisibleArea) -> None:
        self.draft, self.pins = draft, area.shares(draft.positions)
        self._graph = BareGraph(draft.graph(), self.pins)
        self.network = self._graph.network

    def figure(
        self, viewport: Viewport, chosen: Identity | None, origin: int | None, cursor: Point
    ) -> Figure:
        """Return the draft's figure. If there is an `origin`, an edge is being drawn from it to the cursor."""
        cross = () if chosen else (Text(("cursor",), *cursor, "✚", 0.5, role=NOW, emphasis=STRONG, layer=90),)
        if not self.draft.names:
            return cross
        drawing = self._graph.drawing(viewport, chosen)
        if origin is not None:
            drawing.vertex(origin, CHOSEN, marks="<>", dot="◆")
            heads = int(self.draft.directed)
            drawing.add(Line(("new edge",), *drawing.at(origin), *cursor, heads, role=CHOSEN, layer=35))
        return *drawing.picture().figure, *cross
