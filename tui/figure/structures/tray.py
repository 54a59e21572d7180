"""What all structures have: a titled box, and members that travel between it and the graph."""

from collections.abc import Iterable, Iterator
from math import sqrt
from typing import NamedTuple

from tui.figure.geometry import Extent
from tui.figure.picture import Viewport
from tui.figure.roles import ASIDE, NOTE, PLAIN
from tui.figure.shapes import (
    LARGE,
    LETTERED,
    NORMAL,
    QUIET,
    SMALL,
    STRUCTURE,
    Box,
    Chip,
    Identity,
    Motion,
    Point,
    Shape,
    Text,
)
from tui.terminal.capabilities import TERMINAL
from tui.terminal.text import shortened, text_width

CHIP_ROWS = {SMALL: 1, LARGE: 3, LETTERED: 5}
"""The rows to keep for a chip of each size."""
SHIFTS = Motion((0.25, 1))
"""What stays in a structure waits for what leaves it to make way."""
_LEAVES, _ARRIVES = (0, 0.75), (0.1, 1)
_PLENTY = 24
"""Showing this many members of a larger structure is as good as it gets."""


class Member(NamedTuple):
    """A thing in a structure, at one step."""

    key: Identity
    """What tells it from the others, for as long as it stays."""
    look: Chip
    """Its label, marks and target. The tray gives it an identity, a place and a size."""
    home: Point | None = None
    """Where it stands in the graph, if it has just come from there or is going there."""


class Form(NamedTuple):
    """One way to draw a structure for a whole run."""

    width: int
    height: int
    worth: float
    """From 0 to 1. It is less for a form that leaves members out, or that hides the structure's shape."""
    size: int = SMALL
    label_width: int = 0
    """The size of its chips, and the width of their longest label."""
    flat: bool = False
    """Whether a stack or a heap lies in a row."""
    fills: bool = False
    """Whether it is the clearer the more room it has, as a graph is."""
    whole: bool = True
    """Whether it has room for every member at every step."""


def chip_sizes(viewport: Viewport) -> list[int]:
    """Return the sizes that a graph's chips may have in a room as high as this, from the largest."""
    if TERMINAL.plain or viewport.height < (16 if viewport.large else 22):
        return [SMALL]
    return [LETTERED, LARGE, SMALL] if viewport.large and viewport.height >= 28 else [LARGE, SMALL]


def worth_of(shown: int, most: int) -> float:
    """Return the worth of a form that has room for so many of the members."""
    return 1 if shown >= most else 0.45 + 0.35 * sqrt(min(shown / min(most, _PLENTY), 1))


class Tray(NamedTuple):
    title: str
    room: Extent
    form: Form

    @property
    def inside(self) -> Extent:
        left, top, width, height = self.room
        return Extent(left + 1, top + 1, width - 2, height - 2)

    def identity(self, *parts: str | int) -> Identity:
        return STRUCTURE, self.title, *parts

    def box(self, in_use: bool = True) -> Box:
        role, emphasis = (PLAIN, NORMAL) if in_use else (ASIDE, QUIET)
        return Box(self.identity("tray"), *self.room, self.title, role=role, emphasis=emphasis)

    def emptiness(self) -> Text:
        left, top, width, height = self.inside
        return Text(
            self.identity("empty"), left + width / 2, top + height // 2 + 0.5, "empty", 0.5, role=NOTE
        )

    def chip(self, member: Member, x: float, y: float, kind: str = "item") -> Chip:
        """Return a member at its place. One that is new sets out from its home."""
        motion = Motion(_ARRIVES, origin=member.home) if member.home else SHIFTS
        return member.look._replace(
            id=self.identity(kind, *member.key), x=x, y=y, size=self.form.size, motion=motion
        )

    def departures(self, gone: Iterable[Member]) -> Iterator[Chip]:
        """Yield the members that have just left, unseen at their homes, so that they slide there."""
        for member in gone:
            if member.home:
                yield self.chip(member, *member.home)._replace(opacity=0, target=None, motion=Motion(_LEAVES))

    def on_the_rim(self, name: str, words: str, left: int) -> Iterator[Shape]:
        """Yield words in the box's bottom side, with a gap in the outline behind them."""
        text, y = f" {words} ", self.room.top + self.room.height - 1
        yield Box(
            self.identity(name, "gap"), left, y, text_width(text), 1, outlined=False, opaque=True, layer=21,
            motion=SHIFTS,
        )  # fmt: skip
        middle = left + text_width(text) / 2
        yield Text(self.identity(name), middle, y + 0.5, text, 0.5, role=NOTE, motion=SHIFTS)

    def footnote(self, words: str) -> Iterator[Shape]:
        """Yield words at the right of the box's bottom side, such as how much is left out."""
        words = shortened(words, self.room.width - 4)
        return self.on_the_rim("more", words, self.room.left + self.room.width - text_width(words) - 3)
