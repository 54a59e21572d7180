"""A draft as the editor draws it."""

from tui.editing.draft import Draft
from tui.editing.sheet import Sheet
from tui.figure.graph.drawing import MINOR, SPOTLIGHT, EdgeStyle, GraphDrawing
from tui.figure.graph.network import Network
from tui.figure.labels import weight_label
from tui.figure.picture import Viewport
from tui.figure.roles import CHOSEN, NOTE, NOW, PLAIN, WAITING
from tui.figure.shapes import NORMAL, QUIET, STRONG, Figure, Identity, Line, Point, Text

_EDGE = EdgeStyle(NOTE, NORMAL, False, PLAIN, QUIET, MINOR)
_CHOSEN_EDGE = EdgeStyle(NOW, STRONG, False, NOW, STRONG, SPOTLIGHT)
_MOST_ARROWS = 240


class DraftPicture:
    def __init__(self, draft: Draft, sheet: Sheet) -> None:
        self.draft, self.pins = draft, sheet.shares(draft.positions)
        weights: dict[tuple[int, int], dict[str, None]] = {}
        for u, v, weight in draft.links:
            if u != v:
                weights.setdefault((min(u, v), max(u, v)), {})[weight_label(weight)] = None
        texts = ["/".join(list(weights[pair])[:2]) for pair in sorted(weights)]
        self.network = Network(draft.graph(), texts if draft.weighted else None, self.pins)

    def figure(
        self, viewport: Viewport, chosen: Identity | None, origin: int | None, cursor: Point
    ) -> Figure:
        """`origin` is the vertex from which an edge is being drawn to the cursor."""
        cross = () if chosen else (Text(("cursor",), *cursor, "✚", 0.5, role=NOW, emphasis=STRONG, layer=90),)
        if not self.draft.names:
            return cross
        drawing = self.network.drawing(viewport, [int(v) for v in (chosen or ())[1:]])
        self._add_edges(drawing, chosen)
        self._add_vertices(drawing, chosen, origin)
        if origin is not None:
            heads = int(self.draft.directed)
            drawing.add(Line(("new edge",), *drawing.at(origin), *cursor, heads, role=CHOSEN, layer=35))
        return *drawing.picture().figure, *cross

    def _add_edges(self, drawing: GraphDrawing, chosen: Identity | None) -> None:
        arcs = {(u, v) for u, v, _ in self.draft.links} if self.draft.directed else set()
        for u, v in self.network.pairs:
            is_chosen = chosen == ("edge", u, v)
            heads = ((u, v) in arcs) + ((v, u) in arcs) if is_chosen or len(arcs) <= _MOST_ARROWS else 0
            tail, head = (v, u) if (v, u) in arcs else (u, v)
            drawing.edge(tail, head, _CHOSEN_EDGE if is_chosen else _EDGE, heads=heads)

    def _add_vertices(self, drawing: GraphDrawing, chosen: Identity | None, origin: int | None) -> None:
        for v in range(len(self.draft.names)):
            if v == origin:
                drawing.vertex(v, CHOSEN, marks="<>", dot="◆")
            elif chosen == ("vertex", v):
                drawing.vertex(v, NOW, marks="[]", dot="■")
            else:
                drawing.vertex(v, WAITING, marks="  ")
        for v in sorted({u for u, v, _ in self.draft.links if u == v}):
            drawing.note(v, "loop", emphasis=QUIET)
