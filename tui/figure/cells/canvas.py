"""A grid of character cells, each with an ink (see `palette`)."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from copy import copy
from itertools import chain, groupby, pairwise
from typing import NamedTuple

from rich.cells import cell_len
from rich.segment import Segment

from lessons.engine.question import Target
from tui.terminal.ascii import cell_for_cell
from tui.terminal.capabilities import TERMINAL
from tui.terminal.palette import style
from tui.terminal.text import Span, shown, width_of

Cell = tuple[int, int]
BLANK = "text"
_WORTH_SKIPPING = 3
"""Unchanged cells that cost more to send again than to move the cursor past."""


class Hotspot(NamedTuple):
    x: int
    y: int
    width: int
    action: str


class Canvas:
    """A grid of cells that clips whatever falls outside. The second cell of a wide character holds ""."""

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = max(width, 0), max(height, 0)
        self.chars = [[" "] * self.width for _ in range(self.height)]
        self.inks = [[BLANK] * self.width for _ in range(self.height)]
        self.hotspots: list[Hotspot] = []
        self.large = False
        """Whether to draw for the back of a room."""
        self._finders: list[tuple[Canvas, Callable[[int, int], Target | None]]] = []
        self._left = self._top = 0

    def part(self, x: int, y: int, width: int, height: int) -> Canvas:
        """Return a window onto the same cells, with its own origin."""
        x, y = max(x, 0), max(y, 0)
        window = copy(self)
        window._left, window._top = self._left + x, self._top + y
        window.width, window.height = max(0, min(width, self.width - x)), max(0, min(height, self.height - y))
        return window

    def copied(self) -> Canvas:
        """Return a copy to draw over without changing this canvas. Clicks find the same things on both."""
        twin = copy(self)
        twin.chars, twin.inks = [row[:] for row in self.chars], [row[:] for row in self.inks]
        twin._finders = self._finders[:]
        return twin

    def on(self, whole: Canvas) -> Canvas:
        """Return a window onto another canvas, with the place and the size of this one."""
        window = whole.part(self._left, self._top, self.width, self.height)
        window.large = self.large
        return window

    def changes_from(self, old: Canvas) -> Iterator[tuple[int, int, int]]:
        """Yield (row, start, stop) for each stretch of cells that differs from `old`, a canvas of the same size."""
        for y, (chars, inks) in enumerate(zip(self.chars, self.inks, strict=True)):
            if old.chars[y] == chars and old.inks[y] == inks:
                continue
            cells = zip(old.chars[y], old.inks[y], chars, inks, strict=True)
            changed = [x for x, (a, a_ink, b, b_ink) in enumerate(cells) if a != b or a_ink != b_ink]
            gaps = [(last, first) for last, first in pairwise(changed) if first - last > _WORTH_SKIPPING]
            ends = [changed[0], *chain(*gaps), changed[-1]]
            for first, last in zip(ends[::2], ends[1::2], strict=True):
                # A wide character stays whole.
                yield y, first - (not chars[first]), last + 1 + (chars[last + 1 : last + 2] == [""])

    def cell(self, x: int, y: int) -> Span:
        return self.chars[y + self._top][x + self._left], self.inks[y + self._top][x + self._left]

    def row(self, y: int) -> tuple[list[str], list[str], int]:
        """Return a whole row's characters and inks, to change in place, and where this window starts in them."""
        return self.chars[y + self._top], self.inks[y + self._top], self._left

    def find_with(self, finder: Callable[[int, int], Target | None]) -> None:
        """Say how to tell what has been drawn at a cell. It is asked only on a click."""
        self._finders.append((self, finder))

    def target_at(self, x: int, y: int) -> Target | None:
        for window, finder in reversed(self._finders):
            column, row = x + self._left - window._left, y + self._top - window._top
            if 0 <= column < window.width and 0 <= row < window.height and (found := finder(column, row)):
                return found
        return None

    def action_at(self, x: int, y: int) -> str:
        for spot in self.hotspots:
            if y == spot.y and spot.x <= x < spot.x + spot.width:
                return spot.action
        target = self.target_at(x, y)
        return f"touch({target!r})" if target else ""

    def put(self, x: int, y: int, char: str, ink: str) -> None:
        """Put a character in a cell. It must be one cell wide, and not from a user's text."""
        if 0 <= x < self.width and 0 <= y < self.height:
            x, y = x + self._left, y + self._top
            row = self.chars[y]
            if not row[x]:
                row[x - 1] = " "
            elif x + 1 < len(row) and not row[x + 1]:
                row[x + 1] = " "
            row[x], self.inks[y][x] = char, ink

    def write(self, x: int, y: int, *spans: Span, action: str = "") -> int:
        """Write spans of any text, including users', and return the column after them."""
        start = x
        for text, ink in spans:
            if "@" in ink:
                ink, _, own = ink.partition(" @")
                x = self.write(x, y, (text, ink), action=own)
                continue
            for char in shown(text):
                cells = 1 if char.isascii() else cell_len(char)
                if cells == 1:
                    self.put(x, y, char, ink)
                elif 0 <= y < self.height:
                    self._put_odd(x, y, char, ink, cells)
                x += cells
        if action and 0 <= y < self.height:
            self.hotspots.append(Hotspot(start + self._left, y + self._top, x - start, action))
        return x

    def _put_odd(self, x: int, y: int, char: str, ink: str, cells: int) -> None:
        row = self.chars[y + self._top]
        if cells == 0 and 0 < x <= self.width:
            before = x + self._left - 1
            row[before if row[before] else before - 1] += char
        elif cells == 2 and 0 <= x < self.width - 1:
            self.put(x + 1, y, " ", ink)
            self.put(x, y, char, ink)
            row[x + self._left + 1] = ""

    def centre(self, x: int, y: int, *spans: Span) -> None:
        self.write(x - width_of(spans) // 2, y, *spans)

    def right(self, x: int, y: int, *spans: Span, action: str = "") -> None:
        """Write spans so that they end just before column x."""
        self.write(x - width_of(spans), y, *spans, action=action)

    def fill(self, x: int, y: int, width: int, height: int, char: str, ink: str) -> None:
        start, stop = max(x, 0), min(x + width, self.width)
        span = slice(self._left + start, self._left + stop)
        for row in range(max(y, 0), min(y + height, self.height)) if start < stop else ():
            # Only the ends can cut a wide character in two.
            self.put(start, row, char, ink)
            self.put(stop - 1, row, char, ink)
            self.chars[self._top + row][span] = [char] * (stop - start)
            self.inks[self._top + row][span] = [ink] * (stop - start)

    def segments(self, y: int, start: int = 0, end: int | None = None) -> Iterator[Segment]:
        x = start
        for ink, cells in groupby(self.inks[y][start:end]):
            stop = x + len(list(cells))
            text = "".join(self.chars[y][x:stop])
            yield Segment(cell_for_cell(text) if TERMINAL.ascii else text, style(ink))
            x = stop

    def __str__(self) -> str:
        return "\n".join("".join(row).rstrip() for row in self.chars)
