"""A draft as the editor draws it."""

import numpy as np

from lessons.engine.question import Target
from tui.editing.draft import Draft
from tui.editing.sheet import Sheet
from tui.figure.camera import Camera
from tui.figure.cells.canvas import Canvas
from tui.figure.graph.looks import EdgeLook, VertexLook
from tui.figure.graph.painted import Network
from tui.figure.graph.strokes import THICK, THIN, rasterise, resolve
from tui.figure.labels import weight_label

_VERTEX, _CHOSEN, _ORIGIN = VertexLook("sky"), VertexLook("yellow", "[]", "■"), VertexLook("green", "<>", "◆")
_EDGE = EdgeLook(1, "muted", THIN, "text", minor=True)
_CHOSEN_EDGE = EdgeLook(2, "yellow", THICK, "bold paper on yellow", spotlight=True)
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

    def draw(
        self,
        canvas: Canvas,
        camera: Camera,
        chosen: Target | None,
        origin: int | None,
        cursor: tuple[int, int],
    ) -> None:
        """`origin` is the vertex from which an edge is being drawn to the cursor."""
        draft, pair = self.draft, chosen[1:] if chosen and chosen[0] == "edge" else ()
        if origin is not None:
            width, height, left, top = camera.window(canvas.width, canvas.height)
            x, y = np.rint(self.pins[origin] * (width - 1, height - 1) - (left, top)).astype(int)
            x0, y0, x1, y1 = np.array([x, y, *cursor])[:, None]
            band = rasterise(x0, y0, x1, y1, canvas.width, canvas.height)
            for cell, _, code in zip(*resolve(band, np.zeros(1, int), np.array([THIN])), strict=True):
                canvas.put(cell % canvas.width, cell // canvas.width, chr(code), "bold green")
        vertices = [
            _ORIGIN if v == origin else _CHOSEN if chosen == ("vertex", v) else _VERTEX
            for v in range(len(draft.names))
        ]
        for u, v, _ in draft.links:
            if u == v:
                vertices[v] = vertices[v]._replace(badge=("loop", "muted"))
        arrows = [
            (u, v, "bold yellow" if {u, v} == {*pair} else "text")
            for u, v, _ in (draft.links if draft.directed else ())
            if u != v and (len(draft.links) <= _MOST_ARROWS or {u, v} == {*pair})
        ]
        edges = [_CHOSEN_EDGE if ends == pair else _EDGE for ends in self.network.pairs]
        self.network.draw(canvas, camera, vertices, edges, arrows, [int(v) for v in (chosen or ())[1:]])
