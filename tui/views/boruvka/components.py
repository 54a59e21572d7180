"""Components as regions, with their trees and vertices.

Each half of a tree's edge belongs to the vertex at its end. So two regions can meet in the middle of a new edge,
each in its own tint, and a tint can spread through a tree a half at a time.
"""

from collections import Counter
from collections.abc import Collection, Sequence

from algorithms.spanning.boruvka.state import State
from algorithms.stepping.step import Step
from tui.figure.graph.drawing import GraphDrawing
from tui.figure.graph.spokes import along
from tui.figure.roles import NOW, REJECTED
from tui.figure.shapes import DOT, NORMAL, STRONG, Line, Motion, Region
from tui.views.boruvka.rounds import depths_from, joined
from tui.views.groups.rounds import Pair, Round, neighbours_in
from tui.views.groups.tints import Look

_AMONG_MANY = 0.7
"""The opacity of the forest in a crowd, which lets the vertices and the picks stand out from it."""
_SETS_OUT, _MEETS = Motion((0, 0.85), grows=True), Motion((0.45, 1), grows=True)
_AT_ONCE = Motion((0, 0.35))


class Components:
    def __init__(
        self, step: Step[State], forest: Sequence[Pair], rounds: Sequence[Round], looks: Sequence[Look]
    ) -> None:
        self._step, self._forest, parent = step, forest, step.state.parent
        self.looks = [looks[root] for root in parent]
        """The look of each vertex."""
        self._neighbours = neighbours_in(forest)
        self._areas = joined(parent, forest[len(parent) - step.state.components[-1] :])
        # At a merge, the tint spreads from the component that keeps its root.
        was = rounds[len(step.state.components) - 2].parent if step.event == "merge" else ()
        self._depths = depths_from((v for v, root in enumerate(was) if parent[v] == root), self._neighbours)
        self._deepest = dict.fromkeys(parent, 1) | {parent[v]: max(d, 1) for v, d in self._depths.items()}

    def spreading(self, v: int, halves: int = 0) -> Motion:
        """Return the motion of a tint in the half-edge so many halves beyond v. The one that leads to v is at -1."""
        if v not in self._depths:
            return _AT_ONCE
        count = 2 * self._deepest[self._step.state.parent[v]] - 1
        index = max(2 * self._depths[v] + halves - 1, 0)
        return Motion((min(index, count - 1) / count, min(index + 1, count) / count), grows=True)

    def add_trees(self, drawing: GraphDrawing, cycles: Collection[Pair]) -> None:
        for v, look in enumerate(self.looks):
            if v not in self._neighbours or self._step.state.components[-1] == len(self.looks):
                drawing.region(
                    v, v, ("component", self._areas[v]), look.role, self._emphasis(v), opacity=look.tinted
                )
        new = self._step.facts["edge"] if self._step.event == "add" else None
        halves = [(v, u) for v, near in self._neighbours.items() for u in near]
        # Where halves meet, the later covers the earlier, and that must be the one which changes first.
        for v, u in sorted(halves, key=lambda half: -self._motion(*half).during[0]):
            pair, motion, role = (min(u, v), max(u, v)), self._motion(v, u), self.looks[v].role
            start, end = drawing.at(v), along(drawing, v, u, 0.5)
            if self._depths.get(u, 0) < self._depths.get(v, 0):
                start, end = end, start
            area, target = ("component", self._areas[v]), ("edge", *pair)
            ground = Region(("half", v, u), *start, *end, drawing.reach, area, role, self._emphasis(v))
            line = Line(("branch", v, u), *start, *end, role=role, emphasis=STRONG, layer=31, target=target)
            if pair in cycles:
                ground, line = ground._replace(role=REJECTED), line._replace(role=REJECTED, layer=32)
            elif pair == new:
                line = line._replace(role=NOW, layer=32)
            elif drawing.chip_size == DOT:
                line = line._replace(emphasis=NORMAL, layer=30)
            elif drawing.crowded:
                line = line._replace(layer=30, opacity=_AMONG_MANY)
            drawing.add(
                ground._replace(motion=motion, opacity=self.looks[v].tinted), line._replace(motion=motion)
            )

    def add_vertices(self, drawing: GraphDrawing, cycles: Collection[Pair]) -> None:
        parent, picker = self._step.state.parent, self._picker()
        sizes, on_cycle = Counter(parent), {v for pair in cycles for v in pair}
        for v, look in enumerate(self.looks):
            marks = "▸◂" if parent[v] == picker else "[]" if sizes[v] > 1 else "  "
            start, end = self.spreading(v, -1).during
            drawing.vertex(
                v,
                REJECTED if v in on_cycle else look.role,
                marks=marks,
                dot="◂" if parent[v] == picker and "among" in self._step.facts else look.mark,
                motion=Motion(((start + end) / 2, end)) if v in self._depths else _AT_ONCE,
                sign="" if marks == "[]" else look.mark,
            )

    def _picker(self) -> int | None:
        return None if self._step.event == "add" else self._step.facts.get("root")

    def _emphasis(self, v: int) -> int:
        return STRONG if self._step.state.parent[v] == self._picker() else NORMAL

    def _motion(self, v: int, u: int) -> Motion:
        """Return the motion of the half-edge from v towards u."""
        step = self._step
        if step.event == "add" and step.facts["edge"] == (min(u, v), max(u, v)):
            picked = step.state.cedge[step.state.parent[v]]
            return _SETS_OUT if (picked.u, picked.v) == step.facts["edge"] else _MEETS
        return self.spreading(v, -1 if self._depths.get(u, 0) < self._depths.get(v, 0) else 0)
