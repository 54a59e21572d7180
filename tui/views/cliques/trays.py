"""R, P and X as three trays, over a floor where words stand and vertices that drop out land."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from algorithms.cliques.neighbours import Vertices
from algorithms.cliques.state import State
from algorithms.stepping.step import Step
from tui.figure.geometry import Extent, chip_width, extent
from tui.figure.roles import ASIDE, CHOSEN, NOW, REJECTED, WAITING
from tui.figure.shapes import (
    CORNER,
    LARGE,
    NORMAL,
    QUIET,
    SMALL,
    STRONG,
    Box,
    Chip,
    Line,
    Motion,
    Shape,
    Text,
)
from tui.terminal.text import text_width
from tui.views.cliques.moment import (
    ENTERING,
    GROWS,
    LATE,
    chosen_now,
    dropped_out,
    prepares,
    subjects,
    turn_of,
)
from tui.views.cliques.plan import CHIPS, FRAMES, RULES, WORDS
from tui.views.cliques.remarks import remarks

SETS = {"R": (CHOSEN, "[]", "clique"), "P": (WAITING, "()", "candidates"), "X": (REJECTED, "--", "excluded")}
"""The role, the marks and the meaning of each set."""
_SHARES = 0.26, 0.42, 0.32


class Filled(NamedTuple):
    rooms: list[Extent]
    chips: dict[int, Chip]
    overflow: list[Text]


class Trays:
    def __init__(self, room: Extent, labels: Sequence[str], N: Sequence[Vertices]) -> None:
        self._room, self._labels, self._N = room, labels, N
        self._size = LARGE if room.height >= 8 else SMALL
        self._boxed, self._gap = room.height > 1, int(room.width >= 60)
        self._height = 5 if self._size == LARGE else 3 if self._boxed else 1
        self._y, self._floor = self._height / 2, self._height + 0.5
        self._ground = self._floor + (self._size == LARGE)

    def during(self, step: Step[State]) -> list[Shape]:
        state, first = step.state, subjects(step)
        idle = prepares(step)
        sets = ((), (), ()) if idle else (state.R, sorted(state.P), sorted(state.X))
        now = self._fill(sets, first)
        shapes: list[Shape] = [*now.overflow]
        for name, room in zip(SETS, now.rooms, strict=True):
            missing = name == "X" and not state.has_X
            title = "no X" if missing else f"{name} {SETS[name][2]}"
            shapes.append(self._tray(name, room, title, ASIDE if idle or missing else SETS[name][0]))
        chips = [self._dressed(v, chip, step) for v, chip in now.chips.items()]
        if step.event == "move":
            chips = self._returning(chips, step)
        if self._boxed:
            fallen, cover = list(self._dropped(step)), list(self._cover(step, now))
            shapes += [*cover, *self._words(step, now, [*fallen, *cover])]
            chips += fallen
        return [*shapes, *(chip._replace(id=(*chip.id, *turn_of(state))) for chip in chips)]

    def holding(self, step: Step[State], clique: Sequence[int], role: str, title: str) -> list[Shape]:
        """Return the tray R alone, across the whole width, holding one of the cliques found."""
        room = Extent(0, 0, self._room.width, self._height)
        chips, overflow = self._row("R", room, clique, ())
        return [
            self._tray("R", room, title, role, STRONG),
            *overflow,
            *(chip._replace(role=role, marks="", motion=LATE) for chip in chips.values()),
            *(self._words(step, self._fill(((), (), ()), ()), ()) if self._boxed else ()),
        ]

    def middle_of_R(self, step: Step[State]) -> tuple[float, float]:
        return 2 + self._need(step.state.R) / 2, self._y

    # Where things stand

    def _width(self, v: int) -> int:
        return chip_width(self._labels[v], self._size) + self._gap

    def _need(self, members: Sequence[int]) -> int:
        return min(sum(map(self._width, members[: self._room.width])), self._room.width)

    def _fill(self, sets: Sequence[Sequence[int]], first: Sequence[int]) -> Filled:
        """Lay out the sets. Each tray keeps its share of the width, unless another needs what it can spare."""
        total = self._room.width
        widths = [round(total * share) for share in _SHARES]
        widths[2] += total - sum(widths)
        needs = [max(self._need(members) + 2 + self._gap, 5 if self._boxed else 3) for members in sets]
        for taker, giver in (0, 2), (0, 1), (1, 2), (1, 0), (2, 1), (2, 0):
            lent = max(min(needs[taker] - widths[taker], widths[giver] - needs[giver]), 0)
            widths[taker] += lent
            widths[giver] -= lent
        filled = Filled([], {}, [])
        for i, name in enumerate(SETS):
            filled.rooms.append(Extent(sum(widths[:i]), 0, widths[i], self._height))
            chips, overflow = self._row(name, filled.rooms[i], sets[i], first)
            filled.chips.update(chips)
            filled.overflow.extend(overflow)
        return filled

    def _row(
        self, name: str, room: Extent, members: Sequence[int], first: Sequence[int]
    ) -> tuple[dict[int, Chip], list[Text]]:
        """Return chips for as many members as fit, preferring those in `first`, and a count of the rest."""
        spare, shown = room.width - 2 - self._gap, set(members)
        if self._need(members) > spare:
            spare -= len(f"+{len(members)}")
            wanted, shown = dict.fromkeys([*(v for v in first if v in shown), *members]), set()
            for v in wanted:
                if (spare := spare - self._width(v)) < 0:
                    break
                shown.add(v)
        x, chips = room.left + 1 + self._gap, {}
        role, marks, _ = SETS[name]
        for v in filter(shown.__contains__, members):
            chips[v] = Chip(
                ("member", v), x + (self._width(v) - self._gap) // 2 + 0.5, self._y, self._labels[v], self._size,
                marks, role=role, layer=CHIPS, target=("vertex", v),
            )  # fmt: skip
            x += self._width(v)
        rest = len(members) - len(shown)
        return chips, [
            Text(("more", name), x, self._y, f"+{rest}", role=role, layer=WORDS)
        ] if rest > 0 else []

    def _tray(self, name: str, room: Extent, title: str, role: str, emphasis: int = NORMAL) -> Shape:
        if not self._boxed:
            return Text(("set", name), room.left, self._y, name, role=role, emphasis=NORMAL, layer=WORDS)
        title = title if len(title) + 4 <= room.width or title == "no X" else name
        return Box(("set", name), *room, title, role=role, emphasis=emphasis, layer=FRAMES, motion=LATE)

    # What happens

    def _dressed(self, v: int, chip: Chip, step: Step[State]) -> Chip:
        facts = step.facts
        if step.event in ("call", "root") or not step.state.has_X:
            chip = chip._replace(motion=Motion(origin=("vertex", v)))
        elif step.event in ENTERING:
            chip = chip._replace(motion=Motion((0, 0.7), hop=1) if v == facts["v"] else LATE)
        if v == chosen_now(step):
            return chip._replace(role=NOW)
        if v in step.state.skipped:
            return chip._replace(emphasis=QUIET, motion=LATE)
        return chip

    def _returning(self, chips: list[Chip], step: Step[State]) -> list[Chip]:
        """Return the chips with motions: those that dropped out climb back, while v passes through P to X."""
        state, v = step.state, step.facts["v"]
        before = self._fill((state.R, sorted(state.P | {v}), sorted(state.X - {v})), [v]).chips
        via = ((before[v].x, self._y),) if v in before else ()
        return [
            chip._replace(
                motion=Motion((0.1, 1), via=via)
                if chip.target == ("vertex", v)
                else Motion((0, 0.5), origin=(chip.x, self._ground + 1))
            )
            for chip in chips
        ]

    def _dropped(self, step: Step[State]) -> Iterator[Chip]:
        """Yield a chip for each vertex that drops out, which lands under the place that it had."""
        state = step.state
        if step.event not in ("first", "branch"):
            return
        caller, v = state.callers[-1], state.R[-1]
        before = self._fill((state.R[:-1], sorted(caller.P), sorted(caller.X)), [v]).chips
        for u in sorted(before.keys() & dropped_out(state)):
            yield before[u]._replace(y=self._ground, role=ASIDE, marks="", motion=Motion((0.2, 0.7)))

    def _cover(self, step: Step[State], now: Filled) -> Iterator[Shape]:
        """Yield a bracket from the pivot to each candidate that it is linked to."""
        state = step.state
        if step.event != "pivot" or (u := step.facts["u"]) not in now.chips:
            return
        x, y, covered = now.chips[u].x, self._floor, sorted(now.chips.keys() & state.skipped)
        rule = partial(Line, route=CORNER, role=NOW, emphasis=STRONG, layer=RULES)
        for v in covered:
            end = now.chips[v].x
            yield rule(("reach", v), x, y - 1, end, y, motion=GROWS)
            yield rule(("hook", v), end, y, end, y - 1, motion=LATE)
        motion = Motion((0, 0.3), origin=(x, self._y))
        yield Text(("star",), x - 0.5, y - 1, "★", role=NOW, emphasis=NORMAL, layer=WORDS, motion=motion)

    def _words(self, step: Step[State], now: Filled, floor: Sequence[Shape]) -> Iterator[Text]:
        """Yield the step's remarks on the floor, each as near to its place as the things that lie there allow."""
        taken: set[int] = set()
        for shape in floor:
            if isinstance(shape, Line):
                taken.update(range(int(min(shape.x0, shape.x1)), int(max(shape.x0, shape.x1)) + 1))
            elif isinstance(shape, Chip):
                taken.update(x for x, _ in extent(shape).cells())
        y = self._ground if step.event in ("first", "branch") else self._floor
        trays = dict(zip(SETS, now.rooms, strict=True))
        places: dict[int | str, float] = {
            **{v: chip.x for v, chip in now.chips.items()},
            **{name: room.left + 3 + 7 * self._gap for name, room in trays.items()},
            "left": 0,
        }
        places["floor"] = max(taken, default=places["P"])
        for wordings, subject, role, tray in remarks(step, self._labels, self._N):
            near = places.get(subject, places["X"])
            room = trays[tray] if tray else self._room
            for text in wordings:
                size = text_width(text)
                starts = range(room.left + 1, room.left + room.width - size + 1)
                free = (x for x in starts if taken.isdisjoint(range(x - 1, x + size + 1)))
                if (x := min(free, key=lambda x: abs(x + size / 2 - near), default=None)) is not None:
                    taken.update(range(x, x + size + self._gap))
                    yield Text(("remark", text), x, y, text, 0, False, role, NORMAL, WORDS, motion=LATE)
                    break
