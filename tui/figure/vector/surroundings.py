"""What lies around a shape. In cells one thing simply blots out another; in print they must make way."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import ceil, copysign, dist

import numpy as np

from tui.figure.geometry import extent, point_along
from tui.figure.shapes import CORNER, ELBOW, STRAIGHT, Bar, Identity, Line, Point, Shape, Text, kind_of
from tui.figure.vector.chips import Plate
from tui.figure.vector.marks import ACROSS, DOWN, Area

_USUAL_RADIUS = 8.6
_MOST_NUDGE = 7
_PIECES_OF_A_BOW = 24


def along(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def route(line: Line) -> list[Point]:
    if line.bow:
        points = (point_along(line, i / _PIECES_OF_A_BOW) for i in range(_PIECES_OF_A_BOW + 1))
        return list(dict.fromkeys((ACROSS * x, DOWN * y) for x, y in points))
    x0, y0, x1, y1 = ACROSS * line.x0, DOWN * line.y0, ACROSS * line.x1, DOWN * line.y1
    middle = (y0 + y1) / 2
    bends = {ELBOW: [(x0, middle), (x1, middle)], CORNER: [(x0, y1)]}.get(line.route, [])
    return list(dict.fromkeys([(x0, y0), *bends, (x1, y1)]))


def _passage(line: Line) -> list[tuple[Point, Point]]:
    """Return the segments of a line's route. A branch stops short of its nodes, so its ends are left out."""
    points = route(line)
    if line.route != STRAIGHT and len(points) > 1:
        for tip, towards in (0, points[1]), (-1, points[-2]):
            points[tip] = along(points[tip], towards, min(DOWN / 2 / (dist(points[tip], towards) or 1), 1))
    return list(pairwise(points))


def _cell(x: float, y: float) -> tuple[int, int]:
    return int(x // ACROSS), int(y // DOWN)


class Surroundings:
    def __init__(self, figure: Sequence[Shape], plates: Mapping[Identity, Plate]) -> None:
        self._plates = {_cell(plate.x, plate.y): plate for plate in plates.values()}
        radii = sorted(plate.radius for plate in plates.values()) or [_USUAL_RADIUS]
        self.scale = float(min(max(radii[len(radii) // 2] / _USUAL_RADIUS, 0.62), 1.7) ** 0.8)
        """Lines are heavier among large chips, and finer among dots."""
        self._places = np.array([plate[:4] for plate in self._plates.values()]).reshape(-1, 4).T
        self._under = {
            _cell(plate.x + ACROSS * i, plate.y): plate
            for plate in plates.values()
            for i in range(-ceil(plate.reach / ACROSS) - 1, ceil(plate.reach / ACROSS) + 2)
            if plate.reach
        } | self._plates
        """The chip in each cell where a line may start. Beside a long name, that need not be the middle one."""
        lines = [shape for shape in figure if isinstance(shape, Line)]
        self._edges = {line.id: line for line in lines}
        ends = [side for line in lines if line.opacity for side in _passage(line)]
        self._ends = np.array(ends).reshape(-1, 4).T
        seen = [shape for shape in figure if shape.opacity > 0.5]
        self._bars = {
            bar.id: Area(ACROSS * bar.x, DOWN * bar.y, ACROSS * bar.width, DOWN * bar.height)
            for bar in seen
            if isinstance(bar, Bar) and bar.height <= 5
        }
        self._stops = [*self._bars.values(), *(_room(text) for text in seen if isinstance(text, Text))]

    def leaving(self, start: Point, towards: Point, gap: float) -> Point:
        """Return where a line from `start` comes out of the chip that it starts in, or `start` if there is none."""
        plate = self._under.get(_cell(*start))
        if plate is None or start == towards:
            return start
        if not plate.reach and start == (plate.x, plate.y):
            return along(start, towards, min((plate.radius + plate.ring + gap) / dist(start, towards), 1))
        return _on_the_rim(plate, start, towards, gap)

    def between_chips(self, points: list[Point], gap: float) -> list[Point]:
        """Return the part of a curve that lies outside the chips in which it starts and ends."""
        for plate in [self._under.get(_cell(*end)) for end in (points[0], points[-1])]:
            if plate:
                out = next((i for i, point in enumerate(points) if plate.distance(*point) > gap), None)
                if out is None:
                    return []
                points = (
                    [_on_the_rim(plate, points[out - 1], points[out], gap), *points[out:]] if out else points
                )
            points = points[::-1]
        return points

    def leaving_node(self, start: Point, towards: Point) -> Point:
        """Return where a tree's branch, which is level or upright, comes out of its bar, word or chip."""
        x, y = start
        for area in self._stops:
            if area.x <= x <= area.right and area.y <= y <= area.bottom:
                return min(max(towards[0], area.x), area.right), min(max(towards[1], area.y), area.bottom)
        return self.leaving(start, towards, 0)

    def settled(self, text: Text, area: Area) -> Area:
        """Return a text's area, with a weight moved onto its edge, a bar's number centred, and words off chips."""
        x, y = area.x + area.width / 2, area.y + area.height / 2
        line = *text.id[:-3], "edge", *text.id[-2:]
        if kind_of(text) in ("weight", "sign") and (edge := self._edges.get(line)):
            x, y = _onto(edge, x, y)
        elif (bar := self._bars.get(text.id[:-1])) and bar.y < y < bar.bottom:
            y = bar.y + bar.height / 2
        if self._places.size:
            px, py, reach, radius = self._places
            apart = np.hypot(
                np.maximum(abs(x - px) - reach - area.width / 2, 0),
                np.maximum(abs(y - py) - area.height / 2, 0),
            )
            plate = list(self._plates.values())[(apart - radius).argmin()]
            overlap = plate.radius + plate.ring + 2.4 - float(apart[(apart - radius).argmin()])
            if 0 < overlap < _MOST_NUDGE and plate.radius > DOWN / 2 + 1:
                if abs(y - plate.y) < DOWN / 2:
                    x += copysign(overlap, x - plate.x)
                else:
                    y += copysign(min(overlap, 4), y - plate.y)
        return area._replace(x=x - area.width / 2, y=y - area.height / 2)

    def crossed(self, area: Area) -> bool:
        """Return whether a line runs through the area."""
        x0, y0, x1, y1 = self._ends
        x, y, dx, dy = area.x + area.width / 2, area.y + area.height / 2, x1 - x0, y1 - y0
        near = (abs(x0 + x1 - 2 * x) <= abs(dx) + area.width) & (
            abs(y0 + y1 - 2 * y) <= abs(dy) + area.height
        )
        through = 2 * abs(dx * (y - y0) - dy * (x - x0)) < abs(dx) * area.height + abs(dy) * area.width
        return bool((near & through).any())


def _on_the_rim(plate: Plate, start: Point, towards: Point, gap: float) -> Point:
    """Return where the way from a point in a chip to one outside it is `gap` beyond the rim."""
    inside, outside = 0.0, 1.0
    for _ in range(12):
        share = (inside + outside) / 2
        if plate.distance(*along(start, towards, share)) < gap:
            inside = share
        else:
            outside = share
    return along(start, towards, outside)


def _room(text: Text) -> Area:
    _, _, width, height = extent(text)
    left = ACROSS * (text.x - text.anchor * width)
    return Area(left - 1, DOWN * (text.y - height / 2) + 1, ACROSS * width + 2, DOWN * height - 2)


def _onto(edge: Line, x: float, y: float) -> Point:
    """Move a weight onto its edge, which cells only put it near. One that was meant to lie beside it stays there."""
    feet = []
    for (x0, y0), (x1, y1) in pairwise(route(edge)):
        dx, dy = x1 - x0, y1 - y0
        share = ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy)
        feet.append(along((x0, y0), (x1, y1), min(max(share, 0), 1)))
    near = min(feet, key=lambda foot: dist(foot, (x, y)), default=(x, y))
    return near if dist(near, (x, y)) <= (DOWN if edge.bow else 0.6 * DOWN) else (x, y)
