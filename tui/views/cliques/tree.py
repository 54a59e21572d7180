"""The call tree. Each tip takes the next column and a call stands over its first tip, so what is drawn stays put."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from algorithms.cliques.state import State, Tip
from tui.figure.geometry import Extent
from tui.figure.roles import ASIDE, CHOSEN, NOTE, NOW, PLAIN, REJECTED, WAITING
from tui.figure.shapes import DOTTED, ELBOW, NORMAL, QUIET, STRONG, Identity, Line, Motion, Point, Shape, Text
from tui.terminal.text import text_width
from tui.views.cliques.plan import RULES, WORDS

Path = tuple[int, ...]
MARKS = {
    "report": ("✓", CHOSEN),
    "false": ("✕", REJECTED),
    "dead_end": ("✕", REJECTED),
    "cut": ("✂", NOTE),
    "cuts": ("✂", NOTE),
}
_CUT = "cut", "cuts"
_TOGETHER = Motion((0.3, 1))
"""All parts move at one time, so that the tree holds together when its window slides."""


class Size(NamedTuple):
    """The size of the finished tree."""

    tips: int
    depth: int


class Lit(NamedTuple):
    path: Path
    role: str = CHOSEN
    """The role of the path's last call."""
    cutting: bool = False
    """Whether that call's pivot has just cut its branches."""
    turn: Path = ()
    """The turn in the order, which is needed to find the calls' vertices in the trays."""


def tips_of(state: State, pivoting: bool, most: int) -> list[Tip]:
    """Return the tips that the state has kept, then the call under way, then some branches still to be made."""
    tips, R = list(state.latest_tips), state.R
    waiting = sorted(state.P - state.skipped) if state.pivot is not None or not pivoting else []
    if R and not waiting and not (tips and tips[-1].R[: len(R)] == R):
        tips.append(Tip(R, "open"))
    tips += [Tip((*R, v), "waiting") for v in waiting[:most]]
    for depth in reversed(range(len(R))):
        caller = state.callers[depth]
        waiting = sorted(caller.P - caller.skipped - {R[depth]})
        if not depth and (order := state.order[:, 0].tolist()):
            waiting = order[order.index(R[0]) + 1 :]
        tips += [Tip((*R[:depth], v), "waiting") for v in waiting[:most]]
    return tips


class Tree:
    def __init__(self, room: Extent, labels: Sequence[str], size: Size) -> None:
        self._room, self._labels = room, labels
        least = max(map(text_width, labels), default=1) + 1
        self._pitch = min(max((room.width - 2) // max(size.tips, 1), least), least + 5)
        self._padded = self._pitch > least
        self.columns = max((room.width - 2) // self._pitch, 1)
        self._drop = min(max((room.height - 3) // max(size.depth - 1, 1), 2), 6)
        self._levels = max((room.height - 3) // self._drop + 1, 1)

    def shapes(self, tips: Sequence[Tip], forgotten: int, lit: Lit, more: bool = False) -> list[Shape]:
        """Return the tree around the lit path. `forgotten` tips came before these, and `more` says others follow."""
        first = self._first(tips, forgotten, lit.path)
        shown = tips[first : first + self.columns]
        below = max((len(tip.R) for tip in shown if tip.R[: len(lit.path)] == lit.path), default=0)
        above = max(min(below, len(lit.path) + (self._levels > 1)) - self._levels, 0)
        places: dict[Path, Point] = {}
        for column, tip in enumerate(shown):
            for level in range(min(len(tip.R) - above, self._levels)):
                places.setdefault(tip.R[: above + level + 1], (self._x(column), self._y(level)))
        outcomes = dict(shown)
        shapes: list[Shape] = []
        for path, place in places.items():
            outcome = outcomes.get(path, "")
            # Where the upper levels are out of view, only calls of one caller hang from the same bar.
            start = places.get(path[:-1]) or (place[0], place[1] - 1)
            if len(path) == above + 1:
                start = next(x for other, (x, _) in places.items() if other[:-1] == path[:-1]), start[1]
            shapes += _branch(path, start, place, outcome, lit), self._call(path, place, outcome, lit)
            shapes += _outcome(path, place, outcome, lit)
        deeper = {tip.R[: above + self._levels] for tip in shown if len(tip.R) > above + self._levels}
        for path in sorted(deeper):
            x, y = places[path]
            shapes.append(_note(("deeper", *path), x - 0.5, y + 1, "┊")._replace(rule=DOTTED))
        left, top, width, _ = self._room
        if not tips:
            shapes.append(_note(("no calls",), self._x(0) + 1.5, top + 0.5, "first call"))
        if forgotten + first or above:
            shapes.append(_note(("earlier calls",), left, top + 0.5, "…"))
        else:
            shapes.append(_note(("first call",), self._x(0) - 0.5, top + 0.5, "●")._replace(role=CHOSEN))
        if more or first + self.columns < len(tips):
            shapes.append(_note(("later calls",), left + width - 1, top + 0.5, "…"))
        return shapes

    def _first(self, tips: Sequence[Tip], forgotten: int, path: Path) -> int:
        """Return the first tip to show. The window moves half its width at a time, to follow the path's call."""
        under = [i for i, tip in enumerate(tips) if tip.R[: len(path)] == path]
        subject = next((i for i in under if tips[i].outcome == "waiting"), max(under, default=0))
        stride = max(self.columns // 2, 1)
        beyond = max(forgotten + subject + 1 - self.columns, 0)
        return max(-(-beyond // stride) * stride - forgotten, 0)

    def _x(self, column: int) -> float:
        return self._room.left + 1.5 + column * self._pitch + (self._pitch - 1) // 2

    def _y(self, level: int) -> float:
        return self._room.top + 1.5 + level * self._drop

    def _call(self, path: Path, place: Point, outcome: str, lit: Lit) -> Text:
        label = "…" if outcome == "cuts" else self._labels[path[-1]]
        role, emphasis, motion = PLAIN, NORMAL, _TOGETHER
        if lit.path[: len(path)] == path:
            label = f" {label} " if self._padded else label
            role, emphasis = lit.role if path == lit.path else CHOSEN, STRONG
        elif outcome in _CUT and _is_fresh(path, lit):
            role, emphasis, motion = NOW, QUIET, _TOGETHER._replace(origin=("member", path[-1], *lit.turn))
        elif outcome in (*_CUT, "waiting"):
            role, emphasis = ASIDE if outcome in _CUT else WAITING, QUIET
        if len(path) == 1 and outcome not in _CUT:
            motion = _TOGETHER._replace(origin=("order", path[0]))
        left = place[0] - 0.5 - (text_width(label) - 1) // 2
        return Text(("call", *path), left, place[1], label, 0, False, role, emphasis, WORDS, motion=motion)


def _is_fresh(path: Path, lit: Lit) -> bool:
    return lit.cutting and path[:-1] == lit.path


def _branch(path: Path, start: Point, end: Point, outcome: str, lit: Lit) -> Line:
    role, emphasis = (CHOSEN, STRONG) if lit.path[: len(path)] == path else (NOTE, NORMAL)
    if outcome in _CUT:
        role, emphasis = NOW if _is_fresh(path, lit) else PLAIN, QUIET
    elif outcome == "waiting":
        role, emphasis = WAITING, QUIET
    return Line(
        ("branch", *path),
        *start,
        *end,
        0,
        outcome in _CUT,
        ELBOW,
        role,
        emphasis,
        RULES,
        motion=_TOGETHER._replace(grows=role in (CHOSEN, NOW)),
    )


def _outcome(path: Path, place: Point, outcome: str, lit: Lit) -> Iterator[Text]:
    if outcome in MARKS:
        mark, role = MARKS[outcome]
        yield Text(
            ("outcome", *path), place[0] - 0.5, place[1] + 1, mark, role=NOW if _is_fresh(path, lit) else role,
            emphasis=NORMAL, layer=WORDS, motion=_TOGETHER,
        )  # fmt: skip


def _note(identity: Identity, x: float, y: float, text: str) -> Text:
    return Text(identity, x, y, text, role=NOTE, layer=WORDS)
