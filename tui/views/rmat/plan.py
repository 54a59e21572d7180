"""Where the parts of the picture stand. Nothing here changes from step to step."""

from typing import NamedTuple

from algorithms.rmat.model import Rmat
from tui.figure.shapes import Point
from tui.terminal.units import short
from tui.views.rmat.moment import Block

LARGEST_DRAWN = 32
"""With more vertices than this, the matrix is a heat map, and a list of hubs stands for the graph."""
_MOST_BINS = 64
_THUMBNAIL = 12
_LEAST_BESIDE = 35
"""The columns that the degrees and the graph need."""


class Area(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def middle(self) -> Point:
        return self.x + self.width / 2, self.y + self.height / 2

    def quadrant(self, q: int) -> "Area":
        width, height = self.width / 2, self.height / 2
        return Area(self.x + q % 2 * width, self.y + q // 2 * height, width, height)


class Plan(NamedTuple):
    vertices: int
    bins: int
    """Squares along a side. Each is one cell of the matrix, or a block of them in a heat map."""
    matrix: Area
    numbered: bool
    chances: Area
    """The bar, which stands upright where there is no room for the graph."""
    degrees: Area | None = None
    graph: Area | None = None
    lens: Area | None = None
    """A lasting place for the enlarged block."""

    @property
    def cells(self) -> int:
        """The cells along a square's side."""
        return self.vertices // self.bins

    @property
    def pitch(self) -> float:
        """A square's width."""
        return self.matrix.width / self.bins

    @property
    def heat_map(self) -> bool:
        return self.cells > 1 or self.vertices > LARGEST_DRAWN

    def area_of(self, block: Block) -> Area:
        """Return a block's area. A block smaller than a square gets the square that it lies in."""
        row, column, side = (value // self.cells * self.pitch for value in block)
        side = max(side, self.pitch)
        return Area(self.matrix.x + column, self.matrix.y + row / 2, side, side / 2)


def number(v: int) -> str:
    """Format the number of a row or a column."""
    return str(v) if v < 10_000 else short(v)


def plan_of(model: Rmat, width: int, height: int) -> Plan:
    n = model.vertices
    if height < _THUMBNAIL or width < 30:
        return _thumbnail(n, width, height)
    gutter = min(len(str(n - n // 8)), 4) + 1
    roomy = width >= gutter + _LEAST_BESIDE + min(32, 2 * height)
    room = min(2 * (height - (height != 16)), width - gutter - (_LEAST_BESIDE if roomy else 4))
    bins = min(n, _MOST_BINS, 1 << room.bit_length() - 1)
    side = bins * max(room // bins // 2 * 2, 1)
    matrix = Area(gutter, (height - side // 2 + 1) // 2, side, side // 2)
    spare = width - gutter - side
    if spare >= _LEAST_BESIDE:
        return _with_graph(n, bins, matrix, width, height)
    matrix = matrix._replace(x=gutter + max(spare - 18, 0) // 2)
    left, spare = matrix.x + side, min(spare, 18)
    thickness = 3 if spare > 5 else 2
    bar = Area(left + spare - thickness, matrix.y, thickness, matrix.height)
    return Plan(
        n, bins, matrix, True, bar, Area(left + 1, matrix.y, spare - (7 if spare > 12 else 1), bar.height)
    )


def _with_graph(n: int, bins: int, matrix: Area, width: int, height: int) -> Plan:
    left = int(matrix.x + matrix.width) + 1
    degrees = None
    if n <= LARGEST_DRAWN:
        degrees = Area(left, matrix.y, min(max((width - left) // 5, 7), 16), matrix.height)
        left += int(degrees.width)
    left, tall = left + 1, height >= 28
    across = width - left - 1
    bar = Area(left, max(matrix.y, 4) if tall else 2, across, 3 if tall else 1)
    top = bar.y + bar.height + 1 + tall
    rest = Area(left, top, across, height - top - tall)
    if degrees:
        return Plan(n, bins, matrix, True, bar, degrees, rest)
    side = 32 if tall and across > 70 else 16 if across >= 38 and rest.height >= 10 else 8
    lens = Area(left + 1, top + 1, side, side // 2)
    hubs = Area(left + side + 4, top, across - side - 4, rest.height)
    return Plan(n, bins, matrix, True, bar, None, hubs, lens)


def _thumbnail(n: int, width: int, height: int) -> Plan:
    side = max(min(2 * height, width * 3 // 5) // 4 * 4, 2)
    matrix = Area(0, max(height - side // 2, 0) // 2, side, side // 2)
    across, bins = max(width - side - 1, 0), min(n, 1 << side.bit_length() - 1)
    if n <= LARGEST_DRAWN and height >= 8 and across >= 20:
        return Plan(
            n, bins, matrix, False, Area(side + 1, 1, across, 1), None, Area(side + 1, 3, across, height - 3)
        )
    thickness = 3 if height >= 6 else 1
    return Plan(n, bins, matrix, False, Area(side + 1, (height - thickness + 1) // 2, across, thickness))
