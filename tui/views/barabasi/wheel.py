"""Roulette's picture. The degrees lie end to end in one bar, and r is a point on it.

Under the bar each vertex has a row, where its length starts at the end of the one before. The scan goes down
these stairs until it meets the line that falls from r. When vertices are too short to be seen on the bar, the
stairs in sight are enlarged to fill the width.
"""

from collections.abc import Iterator
from math import floor
from typing import NamedTuple

import numpy as np

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.barabasi.state import State
from algorithms.graph.arrays import Ints
from algorithms.stepping.step import Step
from lessons.engine.question import ASKING, MOST_OFFERED
from tui.figure.picture import Viewport
from tui.figure.roles import NOTE, NOW, PLAIN, WAITING
from tui.figure.shapes import CORNER, NORMAL, QUIET, STILL, STRONG, Bar, Line, Motion, Point, Shape, Text
from tui.terminal.units import short
from tui.views.barabasi.cast import Cast
from tui.views.barabasi.members import STRIPES
from tui.views.barabasi.pointer import drawn, pointer


class Scale(NamedTuple):
    """From weights to columns."""

    start: int
    left: int
    unit: float

    def x(self, weight: float) -> float:
        return self.left + float(weight - self.start) * self.unit


class WheelPicture:
    def __init__(
        self, model: BarabasiAlbert, step: Step[State], cast: Cast, viewport: Viewport, degrees: Ints
    ) -> None:
        self._step, self._cast, self._width, self._degrees = step, cast, viewport.width, degrees
        self._sums, count, facts = np.cumsum(degrees), len(degrees), step.facts
        self._reached: int | None = facts.get("passed", facts.get("u"))
        self._thickness = 1 + (viewport.height >= 26)
        self._top = 2 + self._thickness
        room = max(viewport.height - self._top, 1)
        self._pitch = min(max(room // model.vertices, 1), 3)
        rows = room // self._pitch
        page = rows // MOST_OFFERED * MOST_OFFERED or rows
        subject = count - 1 if step.event == "link" else facts.get("near", self._reached or 0)
        first = max(min(subject // page * page, count - rows), 0)
        self._shown = range(first, min(first + rows, count))
        self._digits = len(str(max(step.state.vertices, min(model.vertices, 100)) - 1))
        self._left = self._digits + 3 + max(len(str(degrees.max())), 2) + 1
        coming = 2 * (model.starting_edges + (step.state.vertices - model.n0) * model.m)
        length = max(self._width - self._left, 1)
        self._whole = self._near = Scale(0, self._left, length / coming)
        if length * model.m < coming:
            start = int(self._sums[first] - degrees[first])
            self._near = Scale(start, self._left, length / int(self._sums[self._shown[-1]] - start))

    @property
    def picked_at(self) -> Point | None:
        return None if self._reached is None else (self._digits / 2 + 1, self._y(self._reached) + 0.5)

    def shapes(self) -> Iterator[Shape]:
        yield from self._bar()
        yield from self._heading()
        for v in self._shown:
            yield from self._stair(v)
        if "r" in self._step.facts:
            yield from self._draw()

    def _y(self, v: int) -> int:
        return self._top + (v - self._shown.start) * self._pitch

    def _look(self, v: int) -> tuple[str, float]:
        if v in self._cast:
            return self._cast[v].role, STRONG
        if self._reached is not None and v <= self._reached:
            return NOTE, STRIPES[v % 2]
        return WAITING, STRIPES[v % 2]

    def _length(self, kind: str, v: int, y: int, height: int, motion: Motion) -> Bar:
        scale = self._near if kind == "stair" else self._whole
        left, right = (floor(scale.x(self._sums[v] - less) + 0.5) for less in (self._degrees[v], 0))
        role, emphasis = self._look(v)
        return Bar(
            (kind, v), min(left, self._width - 1), y, max(right - left, 1), height, "", role, emphasis,
            12 + (emphasis == STRONG), ("vertex", v), motion,
        )  # fmt: skip

    def _bar(self) -> Iterator[Shape]:
        """Yield the bar of degrees. Too many vertices to tell apart are one length, split where the scan has got to."""
        count, total = len(self._degrees), int(self._sums[-1])
        parted = self._near is self._whole
        if not parted:
            passed = 0 if self._reached is None else int(self._sums[self._reached])
            yield Bar(("passed",), self._left, 1, passed * self._whole.unit, self._thickness, role=NOTE)
            yield Bar(
                ("ahead",),
                self._whole.x(passed),
                1,
                (total - passed) * self._whole.unit,
                self._thickness,
                role=WAITING,
            )
        marked = [*self._cast, *([] if self._reached is None else [self._reached])]
        for v in range(count) if parted else sorted({v for v in marked if v < count}):
            yield self._length(
                "length", v, 1, self._thickness, Motion(grows=v == count - 1 and self._step.event == "link")
            )
        words = f"{total:,}" if len(f"{total:,}") < self._left else short(total)
        yield Text(("total",), self._left - 1, 1.5, words, 1, role=NOTE)

    def _heading(self) -> Iterator[Text]:
        y, shown, count = self._top - 0.5, self._shown, len(self._degrees)
        yield Text(("heading",), self._digits + 1, y, "v", 1, role=NOTE)
        yield Text(("heading", "k"), self._left - 1, y, "k", 1, role=WAITING)
        before = f"those before {shown.start:,} sum to {self._sums[shown.start - 1]:,}" if shown.start else ""
        yield Text(("before",), self._left, y, before, role=NOTE)
        after = f"{count - shown.stop:,} more ↓"
        if shown.stop < count and self._left + len(before) + 2 + len(after) <= self._width:
            yield Text(("after",), self._width, y, after, 1, role=NOTE)

    def _stair(self, v: int) -> Iterator[Shape]:
        y, part, target = self._y(v), self._cast.get(v), ("vertex", v)
        is_new = self._step.event == "link" and v == len(self._degrees) - 1
        stair = self._length("stair", v, y, self._pitch, Motion((0, 0.7), grows=is_new or v == self._reached))
        yield stair
        yield Text(
            ("member", v), self._digits + 1 + bool(part), y + 0.5, part.around(v) if part else str(v), 1,
            role=part.role if part else PLAIN, emphasis=STRONG if part else QUIET, target=target,
            motion=Motion(origin=("newcomer", v)) if is_new else STILL,
        )  # fmt: skip
        yield Text(
            ("k", v),
            self._left - 1,
            y + 0.5,
            str(self._degrees[v]),
            1,
            role=WAITING,
            emphasis=NORMAL,
            target=target,
        )
        if v == self._reached:
            yield self._sum(stair, int(self._sums[v]))

    def _sum(self, stair: Bar, running: int) -> Text:
        """Return the running sum, beside the stair that the scan has come to, and clear of r's line if possible."""
        r, y = self._step.facts["r"], stair.y + 0.5
        long = f"sum {running:,} {'<' if running < r else '≥'} {r:,}"
        spots = [
            (x, words)
            for words in (long, f"sum {running:,}")
            for x in (stair.x + stair.width + 1, stair.x - len(words) - 1)
            if self._left <= x <= self._width - len(words)
        ]
        x, words = min(
            spots, key=lambda spot: 0 <= self._near.x(r) - spot[0] <= len(spot[1]), default=(0, "")
        )
        return Text(
            ("sum", self._step.state.tries), x, y, words, role=stair.role, emphasis=NORMAL, layer=46,
            motion=Motion((0, 0.7), origin=(self._left, y)),
        )  # fmt: skip

    def _draw(self) -> Iterator[Shape]:
        state, r = self._step.state, self._step.facts["r"]
        start = self._left, 0.5
        if self._step.event == ASKING:
            yield from pointer((state.tries,), start, drawn(self._step), self._width, STILL, mark="")
            return
        owner = int(np.searchsorted(self._sums, r))
        x = self._column(r, self._whole, self._length("length", owner, 0, 0, STILL))
        yield from pointer(
            (state.tries,), (x, 0.5), drawn(self._step), self._width, Motion((0, 0.6), origin=start)
        )
        top = self._top - 1.5
        if self._near is not self._whole:
            if owner not in self._shown:
                return
            x, top = self._column(r, self._near, self._length("stair", owner, 0, 0, STILL)), self._top + 0.5
            if self._reached != self._shown.start:
                yield Text(("plumb", state.tries, "r"), floor(x), top, "r", role=NOW, emphasis=STRONG)
        bottom = self._y(self._step.facts.get("u", self._shown[-1])) + 0.5
        yield Line(
            ("plumb", state.tries), x, top, x, bottom, dashed=True, route=CORNER, role=NOW, layer=11,
            motion=Motion((0.5, 1), grows=True),
        )  # fmt: skip

    @staticmethod
    def _column(r: int, scale: Scale, owner: Bar) -> float:
        """Return the column of r, kept within the length that holds it in spite of rounding."""
        return min(max(floor(scale.x(r - 0.5)), owner.x), owner.x + owner.width - 1) + 0.5
