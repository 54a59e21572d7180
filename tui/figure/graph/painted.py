"""A graph as labelled chips joined by lines. Views say how each vertex and edge looks at a step."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from algorithms.graph import Graph
from algorithms.graph.arrays import Floats
from algorithms.graph.structure import linked_pairs
from lessons.engine.question import Target
from tui.figure.camera import Camera
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.lettering import has_letters_for, lettered_width, write_large
from tui.figure.graph.chips import draw_vertices, name_dots
from tui.figure.graph.layout import positions_of
from tui.figure.graph.lines import draw_arrow, draw_ascii_lines, draw_lines, thinned
from tui.figure.graph.looks import Arrow, EdgeLook, VertexLook
from tui.figure.graph.placement import THUMBNAIL, Placement, place
from tui.figure.graph.strokes import HEAVY, THICK, Strokes, rasterise
from tui.figure.graph.weights import Spot, weight_spots
from tui.terminal.capabilities import TERMINAL

_GRAND = 28
"""From this many rows, a large drawing has each line one stroke heavier."""
_CROWDED, _DENSE = 20, 4
"""Cells for each edge, below which minor weights and then minor edges are left out."""
_MOST_NAMED = 20


class _Sheet(NamedTuple):
    placement: Placement
    spots: list[Spot | None]
    lettered: bool = False
    """Whether the weights are in large letters."""


class Network:
    def __init__(
        self, graph: Graph, weights: Sequence[str] | None = None, pins: Floats | None = None
    ) -> None:
        """Lines are the graph's `linked_pairs`, and `weights` has a text for each.

        `pins` hold the vertices at shares of the width and height, where otherwise they would be fitted in.
        """
        self.names, self.ends, self._weights = graph.names[:], linked_pairs(graph), weights
        self.pairs = list(zip(self.ends[0].tolist(), self.ends[1].tolist(), strict=True))
        self._pinned, self._positions = pins is not None, positions_of(graph) if pins is None else pins
        self._sheet = lru_cache(4)(self._make_sheet)
        self._strokes = lru_cache(4)(self._make_strokes)

    def draw(
        self,
        canvas: Canvas,
        camera: Camera,
        vertices: Sequence[VertexLook | None],
        edges: Sequence[EdgeLook | None],
        arrows: Sequence[Arrow | tuple[int, int, str]] = (),
        subjects: Sequence[int] = (),
    ) -> tuple[Camera, str]:
        """Returns where the camera came to rest, and what had no room.

        `subjects` are the vertices that the step is about: the camera follows the first,
        and they are named even where the others are dots.
        """
        if not self.names or not canvas.width or not canvas.height:
            canvas.centre(canvas.width // 2, canvas.height // 2, ("This graph has no vertices.", "muted"))
            return camera, ""
        width, height = int(canvas.width * camera.zoom), int(canvas.height * camera.zoom)
        sheet = self._sheet(width, height, canvas.large)
        placement = sheet.placement
        aim = (
            (placement.x[subjects[0]] / width, placement.y[subjects[0]] / height) if subjects else (0.5, 0.5)
        )
        camera = camera.aimed(aim)
        left, top = camera.window(canvas.width, canvas.height)[2:]
        shifted = placement._replace(x=placement.x - left, y=placement.y - top)

        room = width * height / max(len(self.pairs), 1)
        looks = thinned(edges) if placement.labels is None and room < _DENSE * camera.zoom else edges
        if TERMINAL.ascii:
            draw_ascii_lines(canvas, shifted, self.pairs, looks)
        else:
            if canvas.large and placement.tall and height >= _GRAND:
                looks = [look and look._replace(stroke=look.stroke + 1) for look in looks]
            strokes = self._strokes(width, height, canvas.large, left, top, canvas.width, canvas.height)
            draw_lines(canvas, strokes, looks)
        heads = {draw_arrow(canvas, shifted, Arrow(*arrow)) for arrow in arrows}
        hidden = self._draw_weights(canvas, sheet, edges, left, top, crowded=room < _CROWDED)
        draw_vertices(canvas, shifted, vertices, heads)
        canvas.find_with(
            lambda x, y: (
                _weight_at(sheet, self.pairs, x + left, y + top) or shifted.target_at(self.ends, x, y)
            )
        )
        if placement.labels is None:
            name_dots(canvas, shifted, {v: (self.names[v], vertices[v]) for v in subjects[:_MOST_NAMED]})
        return camera, "names" if placement.labels is None else "some weights" if hidden else ""

    def _make_sheet(self, width: int, height: int, large: bool) -> _Sheet:
        placement = place(
            self._positions, self.names, self.ends, width, height, height < THUMBNAIL, large, self._pinned
        )
        if self._weights is None or placement.labels is None or 8 * len(self.pairs) > width * height:
            return _Sheet(placement, [None] * len(self._weights or ()))
        if placement.tall == 2 and all(map(has_letters_for, self._weights)):
            spots = weight_spots(placement, self.ends, self._weights, width, lettered=True)
            if all(spot and spot.clear for spot in spots):
                return _Sheet(placement, spots, lettered=True)
        texts = [f" {text} " for text in self._weights] if placement.tall else self._weights
        return _Sheet(placement, weight_spots(placement, self.ends, texts, width))

    def _make_strokes(
        self, width: int, height: int, large: bool, left: int, top: int, columns: int, rows: int
    ) -> Strokes:
        placement, (low, high) = self._sheet(width, height, large).placement, self.ends
        x, y = placement.x - left, placement.y - top
        return rasterise(x[low], y[low], x[high], y[high], columns, rows, HEAVY if large else THICK)

    def _draw_weights(
        self,
        canvas: Canvas,
        sheet: _Sheet,
        edges: Sequence[EdgeLook | None],
        left: int,
        top: int,
        crowded: bool,
    ) -> bool:
        """Returns whether any had to be left out."""
        hidden = False
        shown: list[tuple[Spot, str]] = []
        for spot, look in zip(sheet.spots, edges, strict=False):
            if look and look.weight_ink:
                if spot and (look.spotlight or (spot.clear and not (crowded and look.minor))):
                    shown.append((spot, look.weight_ink))
                else:
                    hidden = True
        # A weight in the spotlight takes the place of any that it would run into.
        intruder = next((spot for spot, _ in shown if not spot.clear), None)
        for spot, ink in shown:
            if sheet.lettered:
                write_large(canvas, spot.x - left, spot.y - 1 - top, spot.text, ink)
            elif intruder is None or spot is intruder or not spot.touches(intruder):
                canvas.write(spot.x - left, spot.y - top, (spot.text, ink))
        return hidden


def _weight_at(sheet: _Sheet, pairs: Sequence[tuple[int, int]], x: int, y: int) -> Target | None:
    """A weight may stand beside its edge, and a click on it still means that edge."""
    for spot, pair in zip(sheet.spots, pairs, strict=False):
        if spot and spot.clear and abs(spot.y - y) <= sheet.lettered:
            size = lettered_width(spot.text) if sheet.lettered else len(spot.text)
            if 0 <= x - spot.x < size:
                return "edge", *pair
    return None
