"""A queue as a row, and a stack as a pile. Where there is little room, a stack or a heap lies in a row too."""

from collections.abc import Iterator, Sequence
from math import floor

from tui.figure.geometry import chip_width
from tui.figure.roles import NOTE
from tui.figure.shapes import SMALL, Shape, Text
from tui.figure.structures.tray import CHIP_ROWS, SHIFTS, Form, Member, Tray, worth_of
from tui.terminal.text import text_width

_FEWEST_SLOTS = 3
"""With fewer, there is no room for both ends and a count of the rest."""
_NARROWEST_ROW, _NARROWEST_PILE = 20, 11
"""Enough for the names of the ends."""
_TOUCHING = 0.98
"""The worth of a pile that has no room between its members."""


def _count(hidden: int) -> str:
    return f"+{hidden}"


def _pitch(most: int, size: int, label_width: int) -> int:
    return max(chip_width(" " * label_width, size), len(_count(most)), 4) + 1


def row_form(most: int, size: int, label_width: int, width: int, height: int) -> Form | None:
    """Return the form of a row of up to `most` members, or None if there is no room for one."""
    pitch, rows = _pitch(most, size, label_width), CHIP_ROWS[size] + 2
    slots = min((width - 3) // pitch, most)
    if rows > height or width < _NARROWEST_ROW or slots < min(most, _FEWEST_SLOTS):
        return None
    columns = max(slots * pitch + 3, _NARROWEST_ROW)
    return Form(columns, rows, worth_of(slots, most), size, label_width, flat=True, whole=slots == most)


def pile_form(most: int, size: int, label_width: int, width: int, height: int) -> Form | None:
    """Return the form of a pile of up to `most` members, or None if there is no room for one."""
    columns = max(_pitch(most, size, label_width) + 3, _NARROWEST_PILE)
    slots = min((height - 3) // CHIP_ROWS[size], most)
    if columns > width or height < 4 or slots < min(most, _FEWEST_SLOTS):
        return None
    rows = 2 if size == SMALL and 2 * most + 3 <= height else CHIP_ROWS[size]
    worth = worth_of(slots, most) * (_TOUCHING if rows == 1 else 1)
    return Form(columns, max(slots, 1) * rows + 3, worth, size, label_width, whole=slots == most)


def _slotted(members: Sequence[Member], slots: int, from_the_end: bool) -> Sequence[Member | int]:
    """Return what stands in each slot. If not all fit, a count stands for those just inside the idle end."""
    if len(members) <= slots:
        return members
    first = 1 if from_the_end else slots - 2
    hidden = len(members) - slots + 1
    return [*members[:first], hidden, *members[first + hidden :]]


def _in_slot(tray: Tray, content: Member | int, x: float, y: float) -> Shape:
    if isinstance(content, Member):
        return tray.chip(content, x, y)
    return Text(tray.identity("more"), x, y, _count(content), 0.5, role=NOTE)


def row(
    tray: Tray, members: Sequence[Member], most: int, ends: tuple[str, str], from_the_end: bool = False
) -> Iterator[Shape]:
    """Yield members from left to right, with the names of the two ends under them. An end may have no name.

    With `from_the_end`, the last members are those that matter most.
    """
    if not members:
        yield tray.emptiness()
        return
    left, top, width, height = tray.inside
    pitch = _pitch(most, tray.form.size, tray.form.label_width)
    contents = _slotted(members, (width - 1) // pitch, from_the_end)
    xs = [left + 1 + i * pitch + (pitch - 1) // 2 + 0.5 for i in range(len(contents))]
    for content, x in zip(contents, xs, strict=True):
        yield _in_slot(tray, content, x, top + height // 2 + 0.5)
    free = left
    for name, x in zip(ends, (xs[0], xs[-1]), strict=True):
        if name:
            room = text_width(name) + 2
            start = min(max(floor(x) - room // 2, free), left + width - room)
            yield from tray.on_the_rim(name, name, start)
            free = start + room - 1


def pile(tray: Tray, members: Sequence[Member], most: int) -> Iterator[Shape]:
    """Yield members from the bottom up, with the word "top" riding on the last."""
    if not members:
        yield tray.emptiness()
        return
    left, top, width, height = tray.inside
    rows = 2 if tray.form.size == SMALL and 2 * most < height else CHIP_ROWS[tray.form.size]
    x, contents = left + width // 2 + 0.5, _slotted(members, (height - 1) // rows, from_the_end=True)
    for i, content in enumerate(contents, 1):
        yield _in_slot(tray, content, x, top + height - i * rows + (rows - 1) // 2 + 0.5)
    y = top + height - len(contents) * rows - 0.5
    yield Text(tray.identity("top"), x, y, "top", 0.5, role=NOTE, motion=SHIFTS)
    yield from tray.on_the_rim("bottom", "bottom", left + (width - 8) // 2)
