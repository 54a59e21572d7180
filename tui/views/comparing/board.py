"""All that stands around the two pictures: their titles, their results and the bars of work."""

from collections.abc import Iterable, Iterator
from typing import Any, cast

from tui.figure.geometry import Extent, shifted
from tui.figure.roles import ASIDE, CHOSEN, NOTE, PLAIN, REJECTED, group
from tui.figure.shapes import CORNER, NORMAL, QUIET, STRONG, Bar, Box, Line, Point, Region, Shape, Text
from tui.session.comparing.beats import Beat, Comparison, Standing
from tui.terminal.text import shortened, text_width

SIDES = "a", "b"
ROLES = group(0), group(1)
_COVERS, _RULES, _WORDS = 4, 80, 81
"""The layer of covers is just above the pictures' regions. Those of rules and words are above all their shapes."""
_GAP = 2


def on_side(side: str, shapes: Iterable[Shape], left: int, top: int) -> Iterator[Shape]:
    """Yield a picture's shapes moved to their place, with the side in front of every identity that they use."""

    def moved(point: Point) -> Point:
        return point[0] + left, point[1] + top

    for shape in shapes:
        origin: Any = shape.motion.origin
        if origin is not None:
            origin = (side, *origin) if isinstance(origin[0], str) else moved(cast(Point, origin))
        motion = shape.motion._replace(origin=origin, via=tuple(map(moved, shape.motion.via)))
        named = shape._replace(
            id=(side, *shape.id), target=shape.target and (side, *shape.target), motion=motion
        )
        if isinstance(named, Region):
            named = named._replace(area=(side, *named.area))
        yield shifted(named, left, top)


class Board:
    def __init__(self, width: int, height: int, stacked: bool, verdict: bool, zoomed: bool = False) -> None:
        self._width, self._stacked, self._verdict = width, stacked, verdict
        self._height, self._pitch = height, 1 + (height >= 30)
        self._zoomed = zoomed
        self._rows = max(height - 2 * self._pitch, 0)

    def _side(self, i: int) -> Extent:
        """Return the room of side i. The two are of one size, so that they get one layout."""
        if self._stacked:
            return Extent(0, i * (self._rows // 2), self._width, self._rows // 2)
        across = (self._width - _GAP) // 2
        return Extent(i * (self._width - across), 0, across, self._rows)

    def picture(self, i: int) -> Extent:
        left, top, width, height = self._side(i)
        rows_below = (self._verdict and not self._stacked) + self._zoomed
        return Extent(left, top + 1, width, height - 1 - rows_below)

    def confined(self, i: int, shapes: Iterable[Shape]) -> Iterator[Shape]:
        """Yield side i's shapes in place, trimming regions that a view lets run over into the other side."""
        left, top, width, height = self.picture(i)
        for shape in shapes:
            if isinstance(shape, Region):
                if self._stacked:
                    ys = [min(y, height) if i == 0 else max(y, 0) for y in (shape.y0, shape.y1)]
                    room = 2 * (height - max(ys) if i == 0 else min(ys))
                    shape = shape._replace(y0=ys[0], y1=ys[1])
                else:
                    xs = [min(x, width) if i == 0 else max(x, 0) for x in (shape.x0, shape.x1)]
                    room = width - max(xs) if i == 0 else min(xs)
                    shape = shape._replace(x0=xs[0], x1=xs[1])
                shape = shape._replace(radius=min(shape.radius, room + _GAP))
            yield from on_side(SIDES[i], [shape], left, top)

    def frame(self) -> Iterator[Shape]:
        """Yield the divider, and covers that keep regions out of the margins."""
        first, second = self.picture(0), self.picture(1)
        bottom = second.top + second.height
        margins = [
            (0, 0, self._width, 1),
            (0, bottom, self._width, self._height - bottom),
            (0, second.top - 1, self._width, 1)
            if self._stacked
            else (first.width, 0, second.left - first.width, self._rows),
        ]
        for number, margin in enumerate(margins):
            yield Box(("both", "cover", number), *margin, outlined=False, opaque=True, layer=_COVERS)
        if not self._stacked and self._rows > 2:
            x = self._side(1).left - 0.5 - (self._side(1).left - self._side(0).width) // 2
            yield Line(
                ("both", "divider"), x, 1.5, x, self._rows - 0.5, route=CORNER, role=ASIDE, layer=_RULES
            )

    def heading(self, i: int, label: str, phases: str, side: Standing) -> Iterator[Shape]:
        left, top, width, _ = self._side(i)
        finished, end = side.finished, "✕ failed" if side.failed else "✓ finished"
        state, y = f" {end}: {phases} " if finished else f" {phases} ", top + 0.5
        if finished and not side.failed and text_width(state) + text_width(label) + 3 > width:
            state = f" ✓ {phases} "
        if finished and text_width(state) + min(text_width(label), 12) + 3 > width:
            state = f" {end} "
        title = f" {shortened(label, max(width - text_width(state) - 3, 4))} "
        yield Line(
            (SIDES[i], "rule"), left + 0.5, y, left + width - 0.5, y, route=CORNER, role=ROLES[i], emphasis=QUIET,
            layer=_RULES,
        )  # fmt: skip
        name = SIDES[i], "title"
        yield Text(name, left, y, title, role=ROLES[i], emphasis=STRONG, layer=_WORDS, target=name)
        role, emphasis = (REJECTED if side.failed else CHOSEN, NORMAL) if finished else (NOTE, QUIET)
        yield Text((SIDES[i], "phases"), left + width, y, state, 1, False, role, emphasis, _WORDS)

    def result(self, i: int, words: str) -> Iterator[Shape]:
        """Yield side i's result: under its picture, or in its heading where the sides are stacked."""
        left, top, width, height = self._side(i)
        y, name = top + (0.5 if self._stacked else height - 0.5), (SIDES[i], "result")
        if words and (not self._stacked or width >= 76):
            words = f" {shortened(words, width - 2)} "
            yield Text(name, left + width // 2, y, words, 0.5, False, PLAIN, NORMAL, _WORDS, name)

    def corner(self, words: str) -> Shape:
        """Return words for the corner of the row that a zoomed picture leaves free below it."""
        _, top, _, height = self.picture(1)
        return Text(
            ("both", "corner"), self._width, top + height + 0.5, words, 1, False, NOTE, STRONG, _WORDS
        )

    def work(self, comparison: Comparison, beat: Beat) -> Iterator[Shape]:
        """Yield a bar of work for each side, on the scale of the finished runs, or for long ones a scale that doubles.

        Where the counts are not of like things, a bar shows only how far its own run has come, if that is known.
        """
        most = max(side.work for side in (comparison.ending or beat).sides)
        top = max(most, 1) if comparison.ending or self._verdict else 1 << most.bit_length()
        labels = [shortened(label, max(self._width // 5, 4)) for label in comparison.labels]
        left, digits = max(map(text_width, labels)) + 2, len(f"{top:,}")
        unit = comparison.unit
        noun_width = len(unit.plural) + (0 if comparison.shares_a_scale else len(f"of {top:,} "))
        length = max(self._width - left - digits - noun_width - min(digits, 3) - 6, 1)
        for i, side in enumerate(beat.sides):
            y, name = self._rows + (i + 1) * self._pitch - 1, (SIDES[i], "work")
            yield Text((*name, "label"), 1, y + 0.5, labels[i], role=ROLES[i], emphasis=NORMAL, target=name)
            yield Bar((*name, "track"), left, y, length, 1, role=ASIDE, emphasis=QUIET, layer=8, target=name)
            filled = max(length * side.work / top, side.work > 0)
            count, _, noun = unit.of(side.work).partition(" ")
            if not comparison.shares_a_scale:
                is_known = comparison.ending or side.finished
                whole = (comparison.ending or beat).sides[i].work if is_known else 0
                filled = max(length * side.work / whole, 1) if whole else 0
                noun = f"of {unit.of(whole)}" if whole else noun
            yield Bar(name, left, y, filled, 1, role=ROLES[i], emphasis=STRONG, target=name)
            end = left + length + 1 + digits
            yield Text((*name, "count"), end, y + 0.5, count, 1, emphasis=NORMAL, target=name)
            yield Text((*name, "unit"), end + 1, y + 0.5, noun, role=NOTE, target=name)
            gained = f"+{side.gained:,}" if side.gained else ""
            yield Text((*name, "gained"), end + noun_width + 2, y + 0.5, gained, role=ROLES[i], target=name)
