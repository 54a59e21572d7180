"""Copying's picture: the ends of all the edges so far, among which each vertex stands as often as its degree."""

from collections.abc import Iterator

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.barabasi.state import State
from algorithms.stepping.step import Step
from lessons.engine.question import ASKING
from tui.figure.picture import Viewport
from tui.figure.roles import NOTE, NOW, PLAIN, WAITING
from tui.figure.shapes import NORMAL, QUIET, STILL, STRONG, Bar, Motion, Point, Shape, Text
from tui.terminal.text import shortened
from tui.views.barabasi.cast import NEWCOMER, TARGET, Cast
from tui.views.barabasi.pointer import drawn, pointer

_LIT = Motion((0.1, 0.5))


class EndsPicture:
    def __init__(self, model: BarabasiAlbert, step: Step[State], cast: Cast, viewport: Viewport) -> None:
        self._step, self._cast, self._width, self._m = step, cast, viewport.width, model.m
        self._edges, self._r = step.state.edges, step.facts.get("r")
        # The sizes are those of the finished list, up to a point, so that it is not set anew as it grows.
        ends = max(self._edges.size, min(2 * model.edges, 998))
        self._gutter = 2 * len(str(ends)) + 2
        least = len(str(max(step.state.vertices, min(model.vertices, 100)) - 1)) + 1
        room = viewport.width - self._gutter + 1
        self._across = next((n for n in (10, 5, 4, 3, 2) if n * (2 * least + 1) <= room), 1)
        if self._across == 10 and 2 * -(-model.edges // 5) < viewport.height:
            self._across = 5
        self._cell = min(max((room // self._across - 1) // 2, least), least + 5)
        lines, finally_ = (-(-count // self._across) for count in (len(self._edges), model.edges))
        self._top = int(viewport.height >= 8)
        self._pitch = min(max((viewport.height - self._top) // finally_, 2), 5)
        self._thickness = 3 if self._pitch == 5 else 1
        rows = max((viewport.height - self._top) // self._pitch, 1)
        subject = lines - 1 if self._r is None else (self._r - 1) // 2 // self._across
        first = max(min(subject // rows * rows, lines - rows), 0)
        self._lines = range(first, min(first + rows, lines))

    @property
    def picked_at(self) -> Point | None:
        return self._centre(self._step.facts["r"] - 1) if "u" in self._step.facts else None

    def shapes(self) -> Iterator[Shape]:
        count, ends = self._edges.size, list[int]()
        if self._top:
            facts, words = self._step.facts, f"positions of the {count:,} ends, two to an edge"
            if "u" in facts:
                words = f"vertex {facts['u']} has {facts['degree']:,} of the {count:,} positions"
            yield Text(("heading",), 0, 0.5, shortened(words, self._width), role=NOTE)
        for line in self._lines:
            first, last = 2 * line * self._across, min(2 * (line + 1) * self._across, count)
            yield Text(
                ("positions", line),
                self._gutter - 1,
                self._centre(first)[1],
                f"{first + 1}–{last}",
                1,
                role=NOTE,
            )
            ends += range(first, last)
        for end in sorted(ends, key=lambda end: end + 1 != self._r):  # A verdict tags a vertex's first end.
            yield from self._end(end)
        if self._r is not None:
            yield from self._draw(self._r)

    def _centre(self, end: int) -> Point:
        line, column = divmod(end // 2, self._across)
        x = self._gutter + column * (2 * self._cell + 1) + (end % 2 + 0.5) * self._cell
        return x, self._top + (line - self._lines.start + 1) * self._pitch - self._thickness / 2

    def _end(self, end: int) -> Iterator[Shape]:
        """Yield one end of an edge. The end that r fell on is lit, and the same vertex's other ends are marked."""
        step, (x, y) = self._step, self._centre(end)
        v, age = int(self._edges[end // 2, end % 2]), len(self._edges) - end // 2
        role, emphasis, text, motion, flight = WAITING, (0.3, 0.8)[end % 2], str(v), STILL, STILL
        if step.event == "link" and age <= self._m:
            newest = step.state.vertices - 1
            role, emphasis, motion = (TARGET if end % 2 else NEWCOMER).role, STRONG, Motion((0.6, 1))
            flight = Motion(
                (0, 0.8), origin=("target", newest, self._m - age) if end % 2 else ("newcomer", newest)
            )
        elif v == step.facts.get("u", step.facts.get("hub")):
            role, motion = self._cast[v].role, _LIT
            emphasis = STRONG if end + 1 == self._r else NORMAL
            text = self._cast[v].around(v).rstrip()[: self._cell]
        yield Bar(
            ("end", end), x - self._cell / 2, y - self._thickness / 2, self._cell, self._thickness, role=role,
            emphasis=emphasis, target=("vertex", v), motion=motion,
        )  # fmt: skip
        yield Text(
            ("end", end, "name"), x + 0.25, y, text, 0.5, role=PLAIN if role == WAITING else role,
            emphasis=QUIET if role == WAITING else emphasis, target=("vertex", v), motion=flight,
        )  # fmt: skip

    def _draw(self, r: int) -> list[Text]:
        first = self._centre(2 * self._lines.start * self._across)
        lift = (self._thickness + 1) / 2
        start, (x, y) = (self._gutter, first[1] - lift), self._centre(r - 1)
        if self._step.event == ASKING:
            return pointer((self._step.state.tries,), start, drawn(self._step), self._width, STILL, mark="")
        role = self._cast[self._step.facts["u"]].role if "u" in self._step.facts else NOW
        motion = Motion(origin=start, via=((self._gutter, y - lift),))
        return pointer((self._step.state.tries,), (x, y - lift), drawn(self._step), self._width, motion, role)
