"""The room that shapes take."""

from collections.abc import Iterator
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
    if isinstance(shape, Line | Region):
        return (shape.x0 + shape.x1) / 2, (shape.y0 + shape.y1) / 2
    return shape.x + shape.width / 2, shape.y + shape.height / 2


def distance_to(shape: Line | Region, x: float, y: float) -> float:
    """Return the distance from a point to the shape's segment, in units across."""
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
