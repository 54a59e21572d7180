"""The ROLL-tree's picture. A node's weight is a length, which its children share, and r is a point on it."""

from collections.abc import Iterator
from typing import NamedTuple

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.barabasi.state import State
from algorithms.barabasi.tree import Bucket, Fork, Node, buckets, node_at, path_to
from algorithms.stepping.step import Step
from lessons.engine.question import ASKING
from tui.figure.geometry import LETTER_ROWS, lettered_width
from tui.figure.picture import Viewport
from tui.figure.roles import CANDIDATE, CHOSEN, NOTE, NOW, PLAIN, REJECTED, WAITING
from tui.figure.shapes import (
    ELBOW,
    NORMAL,
    QUIET,
    STILL,
    STRONG,
    Bar,
    Identity,
    Line,
    Motion,
    Point,
    Shape,
    Text,
)
from tui.terminal.units import short
from tui.views.barabasi.cast import Cast
from tui.views.barabasi.icicle import Stretch, divider, lay_out
from tui.views.barabasi.members import STRIPES, Shelf, is_divided, member_shapes, members_of
from tui.views.barabasi.pointer import drawn, pointer

_TURNS, _PICKS = ("descend", "toss"), ("pick", "repeat")
_AT_ONCE, _LATE = Motion((0, 0.1)), Motion((0.6, 1))
_TRAY, _BOLDER = 0.7, STRIPES[1]
"""A tray's opacity, and a bucket's emphasis: with few colours, each then has a pattern of its own."""


class Rows(NamedTuple):
    top: int
    pitch: int
    thickness: int

    def of(self, stretch: Stretch) -> int:
        return self.top + self.pitch * stretch.level


class TreePicture:
    def __init__(self, model: BarabasiAlbert, step: Step[State], cast: Cast, viewport: Viewport) -> None:
        self._step, self._cast, self._viewport = step, cast, viewport
        state, (width, height) = step.state, viewport[:2]
        self._path = state.path
        self._searching = step.event in (*_TURNS, *_PICKS, ASKING)
        thickness, name_rows = 1 + (height >= 26), 1 if height < 12 else 2 if height < 15 else 3
        self._shelf = Shelf(height - name_rows - thickness, thickness, name_rows, width)
        room = self._shelf.y - (3 if height >= 12 else 0)
        focus = (state.path or "") + ("L" if step.event == ASKING else "")
        coming = 2 * (model.starting_edges + (state.vertices - model.n0) * model.m)
        least_pitch = 1 + (height >= 12)
        self._icicle = lay_out(state.root, focus, width, max((room - 1) // least_pitch + 1, 2), coming)
        if self._icicle.top and height >= 12:  # A row goes to saying so.
            self._icicle = lay_out(state.root, focus, width, (room - 2) // least_pitch + 1, coming)
        self._stretches = self._icicle.stretches
        top = int(bool(self._icicle.top) and height >= 12)
        depth = max(3 if height >= 12 else 1, *(stretch.level for stretch in self._stretches.values()))
        thickness = next((t for t in (3, 2) if top + depth * (t + 2) + t <= room), 1)
        pitch = min(max((room - top - thickness) // depth, 1), thickness + (2 if thickness == 1 else 3))
        self._rows = Rows(top, pitch, thickness)
        self._tips = [stretch for path, stretch in self._stretches.items() if not self._icicle.is_open(path)]
        self._members = members_of(step, self._tips, cast)

    @property
    def picked_at(self) -> Point | None:
        u = self._step.facts.get("u")
        return next(((m.left + m.width / 2, self._shelf.y + 0.5) for m in self._members if m.v == u), None)

    def shapes(self) -> Iterator[Shape]:
        for path, stretch in self._stretches.items():
            yield from self._node(path, stretch)
        for stretch in self._tips:
            yield from self._tray(stretch)
        yield from member_shapes(self._step, self._members, self._cast, self._shelf)
        yield from self._tray_labels()
        if self._searching:
            yield from self._draws()
        elif self._step.event == "close":
            yield from self._closed()
        elif self._step.event in ("promote", "join"):
            yield from self._entered()
        if self._rows.top:
            share = self._stretches[self._icicle.top].node.weight / self._step.state.root.weight
            depth = len(self._icicle.top)
            words = f"↑ {depth} up to the root; {100 * share:.2g}% of its weight"
            yield Text(("above",), 0, 0.5, words, role=NOTE)

    def _identity(self, node: Node) -> Identity:
        if isinstance(node, Bucket):
            return "bucket", node.degree
        return "fork", self._step.state.forks[divider(node)]

    def _look(self, path: str, node: Node) -> tuple[str, float]:
        if not node.weight:
            return REJECTED, NORMAL
        if self._path is not None and self._searching:
            if self._path.startswith(path):
                return NOW, STRONG if path == self._path and self._step.event not in _PICKS else _BOLDER
            if self._step.event == ASKING and path[:-1] == self._path:
                return CANDIDATE, NORMAL
        elif path == self._path and self._step.event != "close":
            return CHOSEN if self._step.event == "join" else NOW, _BOLDER
        return (WAITING, _BOLDER) if isinstance(node, Bucket) else (NOTE, NORMAL)

    def _node(self, path: str, stretch: Stretch) -> Iterator[Shape]:
        node, rows, opened = stretch.node, self._rows, self._step.facts.get("opened")
        identity, y, (role, emphasis) = self._identity(node), rows.of(stretch), self._look(path, node)
        motion = _LATE if self._step.event in _TURNS and path == self._path else STILL
        if opened and path == self._path:
            motion = Motion(grows=True)
        elif opened and isinstance(node, Fork) and path + "R" == self._path:
            motion = Motion(origin=self._identity(node.left))
        place = stretch.left, y, stretch.width, rows.thickness
        yield Bar(
            identity, *place, role=role, emphasis=emphasis, layer=12, target=("node", path), motion=motion
        )
        yield self._weight(path, stretch, motion)
        if stretch.level and rows.pitch > rows.thickness:
            parent = self._stretches[path[:-1]]
            lit = self._searching and (self._path or "").startswith(path)
            late = lit or (opened and path == self._path)
            yield Line(
                (*identity, "branch"), parent.middle, rows.of(parent) + rows.thickness - 0.5, stretch.middle, y + 0.5,
                route=ELBOW, role=NOW if lit else PLAIN, layer=5, motion=_LATE if late else STILL,
            )  # fmt: skip

    def _weight(self, path: str, stretch: Stretch, motion: Motion) -> Text:
        weight, rows = stretch.node.weight, self._rows
        text = next((text for text in (f"{weight:,}", short(weight)) if len(text) <= stretch.width), "")
        y = rows.of(stretch) + (rows.thickness - 1) // 2 + 0.5
        is_roomy = rows.thickness >= LETTER_ROWS and lettered_width(text) < stretch.width
        return Text(
            (*self._identity(stretch.node), "weight"), stretch.at(0.5), y,
            text, 0.5, self._viewport.large and is_roomy and text.isdigit(), emphasis=NORMAL,
            target=("node", path), motion=motion,
        )  # fmt: skip

    def _tray(self, stretch: Stretch) -> Iterator[Shape]:
        """Yield the ground under a bucket, down to its members, or under a fork that is folded."""
        node, shelf = stretch.node, self._shelf
        identity, top = self._identity(node), self._rows.of(stretch) + self._rows.thickness
        role = NOTE if isinstance(node, Fork) else WAITING if node.size else REJECTED
        is_new = self._step.facts.get("opened") and stretch is self._stretches.get(self._path or "")
        yield Bar(
            (*identity, "tray"), stretch.left, top, stretch.width, max(self._viewport.height - top, 0),
            role=role, emphasis=QUIET, layer=8, motion=Motion(grows=bool(is_new)), opacity=_TRAY,
        )  # fmt: skip
        if node.weight and not is_divided(stretch):
            yield Bar(
                (*identity, "crowd"),
                stretch.left,
                shelf.y,
                stretch.width,
                shelf.thickness,
                role=role,
                layer=12,
            )

    def _tray_labels(self) -> Iterator[Text]:
        """Yield each tray's label, just above the members, or a row higher where neighbours would run together."""
        taken: set[tuple[int, int]] = set()
        focus = self._stretches.get(self._path) if self._path is not None else None
        for stretch in sorted(
            self._tips, key=lambda tip: (tip is not focus, bool(tip.node.weight), -tip.width)
        ):
            text, role = _contents(stretch)
            if len(text) > stretch.width + 1 and stretch is not focus and stretch.node.weight:
                continue
            left = max(
                min(stretch.left + (stretch.width - len(text) + 1) // 2, self._shelf.width - len(text)), 0
            )
            for y in range(self._shelf.y - 2, self._rows.of(stretch) + self._rows.thickness - 1, -1)[:2]:
                if taken.isdisjoint((x, y) for x in range(left - 1, left + len(text) + 1)):
                    taken.update((x, y) for x in range(left, left + len(text)))
                    identity = *self._identity(stretch.node), "holds"
                    motion = _LATE if stretch is focus and self._step.facts.get("opened") else STILL
                    yield Text(
                        identity,
                        left + len(text) / 2,
                        y + 0.5,
                        text,
                        0.5,
                        role=role,
                        emphasis=NORMAL,
                        motion=motion,
                    )
                    break

    def _landing(self, depth: int) -> Point | None:
        """Return where the draw at this depth of the way fell: just above the child that it chose."""
        state, path = self._step.state, (self._path or "")[: depth + 1]
        if depth < len(self._icicle.top):
            return None
        child, fork, r = self._stretches[path], node_at(state.root, path[:-1]), state.draws[depth]
        assert isinstance(fork, Fork)
        passed = fork.left.weight if path[-1] == "R" else 0
        return child.at((r - passed - 0.5) / child.node.weight if r else 0.5), self._rows.of(child) - 0.5

    def _draws(self) -> Iterator[Shape]:
        """Yield the marks of the draws. Each fork's own r sets out from its left end, and earlier ones stay behind."""
        step, path, width = self._step, self._path or "", self._viewport.width
        here, depth, role, mark = self._stretches[path], len(path), NOW, "▼"
        if step.event == ASKING:
            words, mark, motion = drawn(step), "", _LATE
            at = max(here.middle - len(words) // 2 - 2, -1), self._rows.of(here) + self._rows.thickness + 0.5
        elif step.event in _PICKS:
            at = (self.picked_at or (here.middle, 0))[0], self._shelf.y - 0.5
            motion = Motion(
                (0.2, 0.55), origin=(int(at[0]), self._rows.of(here) + self._rows.thickness + 0.5)
            )
            words = f"any of {step.facts['size']:,}" if step.facts["size"] > 1 else "alone"
            role = self._cast[step.facts["u"]].role
        else:
            depth -= 1
            at = self._landing(depth) or (here.middle, 0.5)
            words = ("new " if depth else "") + drawn(step) if "r" in step.facts else "coin"
            motion = Motion(
                (0.35 if depth else 0, 0.9), origin=(self._stretches.get(path[:-1], here).left, at[1])
            )
        if self._rows.pitch > 1:
            yield from self._trail(depth)
        turn = (step.state.tries, depth, ASKING) if step.event == ASKING else (step.state.tries, depth)
        yield from pointer(turn, at, words, width, motion, role, mark)

    def _trail(self, forks: int) -> Iterator[Text]:
        """Yield a mark for the draw at each of the first `forks` forks from the root."""
        state = self._step.state
        for depth in range(forks):
            if at := self._landing(depth):
                r, x = state.draws[depth], int(at[0])
                text = f"▼ r = {r:,}" if r else "▼"
                if x + len(text) > self._viewport.width:
                    text = f"r = {r:,} ▼" if r and x >= len(text) else "▼"
                    x -= len(text) - 1
                yield Text(("trail", state.tries, depth), x, at[1], text, role=NOW, layer=42, motion=_AT_ONCE)

    def _entered(self) -> Iterator[Text]:
        """Yield a remark over the vertex that has just come into its bucket."""
        facts, joins = self._step.facts, self._step.event == "join"
        v, role = (facts["v"], CHOSEN) if joins else (facts["u"], NOW)
        words = "joins" if joins else f"degree {facts['degree']:,}→{facts['new_degree']:,}"
        member = next(member for member in self._members if member.v == v)
        if facts["opened"]:
            words += ", new bucket"
        yield self._remark("▼", words, int(member.left + member.width / 2), role)

    def _remark(self, mark: str, words: str, x: int, role: str) -> Text:
        """Return a remark over the members, with its mark in column x."""
        width, y = self._shelf.width, self._shelf.y - 0.5
        if x + len(words) + 2 <= width or x < len(words) + 1:
            text, left = f"{mark} {words}", max(min(x, width - len(words) - 2), 0)
        else:
            text, left = f"{words} {mark}", min(x, width - 1) - len(words) - 1
        return Text(("remark", text), left, y, text, role=role, emphasis=NORMAL, motion=_LATE)

    def _closed(self) -> Iterator[Shape]:
        """Yield the seam that the empty bucket shrinks into, and a remark on where it was."""
        degree, before = self._step.facts["degree"], self._step.state.before
        assert before is not None
        heir = self._stretches[self._path or ""]
        x = heir.left + heir.width if (path_to(before, degree) or "").endswith("R") else heir.left
        y = self._rows.of(heir) + self._rows.pitch
        yield Bar(("bucket", degree), x, y, 0, self._rows.thickness, role=REJECTED, opacity=0)
        yield Bar(
            ("bucket", degree, "tray"),
            x,
            y,
            0,
            max(self._viewport.height - y, 0),
            role=REJECTED,
            emphasis=QUIET,
            opacity=0,
        )
        yield self._remark("▼", f"{degree}×0 was here", max(x - (x == heir.left), 0), REJECTED)


def _contents(stretch: Stretch) -> tuple[str, str]:
    """Return the longest label for a tray that fits, or else the shortest, and its role."""
    node = stretch.node
    if isinstance(node, Fork):
        count = sum(1 for _ in buckets(node))
        texts, role = [f"{count} buckets", f"…{count}", "…"], NOTE
    elif not node.size:
        texts, role = [f"{node.degree}×0"], REJECTED
    else:
        size = str(node.size) if node.size < 1000 else short(node.size)
        texts, role = [f" degree {node.degree} × {node.size:,} ", f"{node.degree}×{size}"], WAITING
    return next((text for text in texts if len(text) <= stretch.width), texts[-1]), role
