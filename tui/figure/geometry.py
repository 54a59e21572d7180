"""The room that shapes take."""

from collections.abc import Iterator
from itertools import pairwise
from math import floor, hypot
from typing import NamedTuple

from tui.figure.shapes import DOT, LARGE, LETTERED, Bar, Box, Chip, Grid, Line, Point, Region, Shape, Text
from tui.terminal.text import text_width

LETTER_PITCH, LETTER_ROWS = 4, 3
"""The room that a large letter takes, with the gap after it."""


class Extent(NamedTuple):
    """A rectangle, measured in whole letters and lines."""

    left: int
    top: int
    width: int
    height: int

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x < self.left + self.width and self.top <= y < self.top + self.height

    def cells(self) -> Iterator[tuple[int, int]]:
        return ((self.left + i, self.top + j) for j in range(self.height) for i in range(self.width))


def lettered_width(text: str) -> int:
    return LETTER_PITCH * len(text) - 1


def chip_width(label: str, size: int) -> int:
    if size == DOT:
        return 1
    if size == LETTERED:
        return lettered_width(label) + 6
    return text_width(label) + (4 if size == LARGE else 2)


def extent(shape: Chip | Text | Bar | Box | Grid) -> Extent:
    if isinstance(shape, Chip):
        width, above = chip_width(shape.label, shape.size), max(shape.size - 1, 0)
        return Extent(floor(shape.x) - width // 2, floor(shape.y) - above, width, above + 1 + (above > 0))
    if isinstance(shape, Text):
        width = lettered_width(shape.text) if shape.lettered else text_width(shape.text)
        left = floor(shape.x - shape.anchor * width + 1e-6)
        return Extent(left, floor(shape.y) - shape.lettered, width, LETTER_ROWS if shape.lettered else 1)
    left, top = floor(shape.x + 0.5), floor(shape.y + 0.5)
    return Extent(
        left, top, floor(shape.x + shape.width + 0.5) - left, floor(shape.y + shape.height + 0.5) - top
    )


def centre(shape: Shape) -> Point:
    if isinstance(shape, Chip):
        return shape.x, shape.y
    if isinstance(shape, Text):
        return shape.x + (0.5 - shape.anchor) * extent(shape).width, shape.y
    if isinstance(shape, Line):
        return point_along(shape, 0.5)
    if isinstance(shape, Region):
        return (shape.x0 + shape.x1) / 2, (shape.y0 + shape.y1) / 2
    return shape.x + shape.width / 2, shape.y + shape.height / 2


def bulge(line: Line) -> Point:
    """Return the way from the middle of a line's ends to the middle of its bow."""
    dx, dy = line.x1 - line.x0, 2 * (line.y1 - line.y0)
    scale = line.bow / (hypot(dx, dy) or 1)
    return -dy * scale, dx * scale / 2


def point_along(line: Line, share: float) -> Point:
    """Return the point at this share of the way along a line, following its bow."""
    (across, down), bent = bulge(line), 4 * share * (1 - share)
    return (
        line.x0 + (line.x1 - line.x0) * share + across * bent,
        line.y0 + (line.y1 - line.y0) * share + down * bent,
    )


def cut_short(line: Line, share: float) -> Line:
    """Return the first part of a line, which keeps to the course of the whole."""
    x, y = point_along(line, share)
    return line._replace(x1=x, y1=y, bow=line.bow * share**2)


def straightened(line: Line, count: int = 6) -> list[Line]:
    """Return so many straight pieces that follow a bowed line, or the line itself if it is straight."""
    if not line.bow:
        return [line]
    points = [point_along(line, i / count) for i in range(count + 1)]
    return [line._replace(x0=x0, y0=y0, x1=x1, y1=y1, bow=0) for (x0, y0), (x1, y1) in pairwise(points)]


def distance_to(shape: Line | Region, x: float, y: float) -> float:
    """Return the distance from a point to the shape's segment, in units across."""
    if isinstance(shape, Line) and shape.bow:
        return min(distance_to(piece, x, y) for piece in straightened(shape))
    dx, dy = shape.x1 - shape.x0, 2 * (shape.y1 - shape.y0)
    px, py = x - shape.x0, 2 * (y - shape.y0)
    along = min(max((px * dx + py * dy) / (dx * dx + dy * dy or 1), 0), 1)
    return hypot(px - along * dx, py - along * dy)


def shifted(shape: Shape, across: float, down: float) -> Shape:
    if isinstance(shape, Line | Region):
        return shape._replace(
            x0=shape.x0 + across, y0=shape.y0 + down, x1=shape.x1 + across, y1=shape.y1 + down
        )
    return shape._replace(x=shape.x + across, y=shape.y + down)
