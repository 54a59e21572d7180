"""Lines that end at the rims of their chips, with arrowheads."""

from collections.abc import Iterator, Sequence
from math import dist

import numpy as np

from tui.figure.roles import REJECTED, nearest
from tui.figure.shapes import CORNER, ELBOW, NORMAL, QUIET, STRONG, Line, Point
from tui.figure.vector.chips import Plate
from tui.figure.vector.marks import ACROSS, DOWN, Mark, Paint, Path
from tui.figure.vector.theme import Theme, amount, blend


class Rims:
    """The plates of a figure, by the cells that their middles are in."""

    def __init__(self, plates: Sequence[Plate]) -> None:
        self._plates = {self._cell(plate.x, plate.y): plate for plate in plates}
        radii = sorted(plate.radius for plate in plates) or [8.6]
        self.scale = min(max(radii[len(radii) // 2] / 8.6, 0.62), 1.7) ** 0.8
        """Lines are heavier among large chips, and finer among dots."""

    @staticmethod
    def _cell(x: float, y: float) -> tuple[int, int]:
        return int(x // ACROSS), int(y // DOWN)

    def leaving(self, start: Point, towards: Point, gap: float) -> Point:
        """Where a line from `start` comes out of the plate that it starts in, or `start` if there is none."""
        plate = self._plates.get(self._cell(*start))
        if plate is None:
            return start
        inside, outside = 0.0, 1.0
        for _ in range(12):
            share = (inside + outside) / 2
            if plate.distance(*_along(start, towards, share)) < gap:
                inside = share
            else:
                outside = share
        return _along(start, towards, outside)


def line_marks(line: Line, rims: Rims, theme: Theme) -> Iterator[Mark]:
    points = _route(line)
    if len(points) < 2:
        return
    start, end = points[0], points[-1]
    points[0] = rims.leaving(start, points[1], 0.8 * (line.heads > 1))
    points[-1] = rims.leaving(end, points[-2] if len(points) > 2 else start, 0.8 * (line.heads > 0))
    if len(points) == 2 and dist(start, points[0]) + dist(end, points[1]) >= dist(start, end):
        return
    thin, thick = amount(line.role, lambda look: look.thin), amount(line.role, lambda look: look.thick)
    width = rims.scale * float(np.interp(line.emphasis, (QUIET, NORMAL, STRONG), (0.75 * thin, thin, thick)))
    colour = blend(theme.of(line.role, "line"), theme.colour("paper"), 0.35 * max(NORMAL - line.emphasis, 0))
    whole, heads = tuple(points), []
    for tip, before in ((-1, -2), (0, 1))[: line.heads]:
        head, points[tip] = _head(points[before], points[tip], 4.2 * rims.scale + 1.7 * width)
        heads.append(head)
    if glow := amount(line.role, lambda look: look.glow):
        strength = 0.85 if theme.name == "light" else 0.3
        pen = Paint("", theme.colour("yellow"), 1.8 * width + 2.6, opacity=glow * strength * line.opacity)
        yield Path((whole,), pen)
    dashed = line.dashed or (nearest(line.role) == REJECTED and line.route not in (ELBOW, CORNER))
    dashes = (2 + 1.6 * width, 1.6 + 0.8 * width) if dashed else ()
    yield Path((tuple(points),), Paint("", colour, width, dashes, line.opacity))
    if heads:
        yield Path(tuple(heads), Paint(colour, opacity=line.opacity), closed=True)


def _route(line: Line) -> list[Point]:
    x0, y0, x1, y1 = ACROSS * line.x0, DOWN * line.y0, ACROSS * line.x1, DOWN * line.y1
    middle = (y0 + y1) / 2
    bends = {ELBOW: [(x0, middle), (x1, middle)], CORNER: [(x0, y1)]}.get(line.route, [])
    return list(dict.fromkeys([(x0, y0), *bends, (x1, y1)]))


def _along(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def _head(start: Point, tip: Point, length: float) -> tuple[tuple[Point, ...], Point]:
    """A notched arrowhead, and the point at which its shaft ends."""
    share = min(length / (dist(start, tip) or 1), 1)
    (x, y), notch = _along(tip, start, share), _along(tip, start, 0.75 * share)
    dx, dy = 0.42 * (tip[1] - y), 0.42 * (x - tip[0])
    return (tip, (x + dx, y + dy), notch, (x - dx, y - dy)), notch
