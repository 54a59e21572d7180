"""Finding room for a label, where it hides no other."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from math import floor

from tui.figure.geometry import Extent, extent, straightened
from tui.figure.shapes import DOT, STRONG, Chip, Line, Point, Shape, Text
from tui.terminal.text import text_width

_MOST_AVOIDED = 80


class Space:
    """The room that is left in a figure. Each label that it places takes some."""

    def __init__(self, width: int, height: int, shapes: Iterable[Shape], corner: Point = (0, 0)) -> None:
        self._bounds = Extent(round(corner[0]), round(corner[1]), width, height)
        self._taken: set[tuple[int, int]] = set()
        self._dots: set[tuple[int, int]] = set()
        self._lines: list[Line] = []
        for shape in shapes:
            if isinstance(shape, Line) and shape.opacity and (shape.heads or shape.emphasis == STRONG):
                self._lines += straightened(shape, 3)
            if isinstance(shape, Chip | Text) and shape.opacity:
                is_dot = isinstance(shape, Chip) and shape.size == DOT
                (self._dots if is_dot else self._taken).update(extent(shape).cells())

    def keep_clear(self, cells: Iterable[tuple[int, int]]) -> None:
        self._taken.update(cells)

    def beside(
        self, subject: Extent, text: str, allowed: Callable[[Extent], bool] = lambda _: True
    ) -> tuple[int, int] | None:
        """Take room for the text beside the subject, above it if possible, and return where the text starts."""
        if not self._bounds.holds(subject.left + subject.width // 2, subject.top + subject.height // 2):
            return None
        size, (left, top, width, height) = text_width(text), subject
        first = self._bounds.left
        middle = min(max(left + (width - size) // 2, first), first + self._bounds.width - size)
        rows, level = (top - 1, top + height), top + height // 2
        sides = left + width, left - size
        gap = int(width > 1)
        spots = [
            *([] if gap else [(x, level) for x in sides]),
            *((middle, y) for y in rows),
            (sides[0] + gap, level),
            (sides[1] - gap, level),
            *((x, y) for x in sides for y in rows),
        ]
        free = [
            spot for spot in spots if self._is_free(*spot, size, subject) and allowed(Extent(*spot, size, 1))
        ]
        return self._take(free, size)

    def around(self, points: Iterable[Point], text: str) -> tuple[int, int] | None:
        """Take room for the text, centred on the first of these points that has any, and return where it starts."""
        size = text_width(text)
        spots = ((round(x - size / 2), floor(y)) for x, y in points)
        return self._take(
            [spot for spot in spots if self._is_free(*spot, size, Extent(0, 0, 0, 0))][:1], size
        )

    def on_the_rim(self, text: str) -> tuple[int, int] | None:
        """Take room for the text in the top or bottom row, in a corner if possible, and return where it starts."""
        size, (left, top, width, height) = text_width(text), self._bounds
        right = left + width - size
        columns = sorted(range(left, right + 1, 2), key=lambda x: min(x - left, right - x))
        spots = [(x, y) for x in (left, right, *columns) for y in (top, top + height - 1)]
        return self._take([spot for spot in spots if self._is_free(*spot, size, Extent(0, 0, 0, 0))], size)

    def _take(self, spots: Sequence[tuple[int, int]], size: int) -> tuple[int, int] | None:
        """Reserve and return the first of the spots that hide the least."""
        spot = min(
            spots, key=lambda at: sum((at[0] + i, at[1]) in self._marks for i in range(size)), default=None
        )
        if spot:
            self.keep_clear(Extent(*spot, size, 1).cells())
        return spot

    @cached_property
    def _marks(self) -> set[tuple[int, int]]:
        """The cells that a label may hide if it must: those of bare dots, arrows and solid lines."""
        cells = set(self._dots)
        for _, x0, y0, x1, y1, *_ in self._lines[:_MOST_AVOIDED]:
            length = max(round(max(abs(x1 - x0), abs(y1 - y0))), 1)
            cells.update(
                (floor(x0 + (x1 - x0) * i / length), floor(y0 + (y1 - y0) * i / length))
                for i in range(length)
            )
        return cells

    def _is_free(self, x: int, y: int, size: int, subject: Extent) -> bool:
        """Return whether a label fits here with a space at each end, so that it does not run into a neighbour."""
        inside = self._bounds.holds(x, y) and self._bounds.holds(x + size - 1, y)
        cells = (cell for cell in Extent(x - 1, y, size + 2, 1).cells() if not subject.holds(*cell))
        return inside and self._taken.isdisjoint(cells)
