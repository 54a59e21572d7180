"""The frontier's offers, as lines along its edges.

They set out together, and each vertex's arrive in its turn. One that is too late or masked falls back.
"""

from collections.abc import Mapping, Sequence, Set

from algorithms.bfs.state import State
from algorithms.stepping.step import Step
from tui.figure.graph.drawing import GraphDrawing
from tui.figure.graph.spokes import along, spoke
from tui.figure.roles import CANDIDATE, NOW, REJECTED
from tui.figure.shapes import NORMAL, QUIET, STILL, STRONG, Line, Motion, Text

Visits = Mapping[int, tuple[int, int]]
"""The parent and the level of each visited vertex."""

_FEW_REFUSED, _FEW_SPOKES, _MOST_SPOKES = 8, 24, 300
_SHORT, _LONG = 0.34, 0.66
"""How far along its edge an offer stands when it has not arrived."""
_WAITING = 0.6
"""The opacity of an offer while others are made."""
_GROWS = Motion(grows=True)


class Offers:
    def __init__(
        self, drawing: GraphDrawing, N: Sequence[Set[int]], step: Step[State], visits: Visits, busy: bool
    ) -> None:
        """In a `busy` picture, only the offers that the step is about are solid."""
        self._busy = busy
        self._drawing, self._N, self._step, self._visits = drawing, N, step, visits
        self._first = dict(step.state.offers.tolist())
        self._turn = step.facts["u"] if step.event == "expand" else None

    def add(self) -> None:
        step = self._step
        if step.event not in ("start", "assign", "done"):
            self._add_spokes()
        found = step.facts["found"] if step.event == "assign" else ()
        made = [(u, v) for u in step.state.f[: step.state.expanded] for v in sorted(self._N[u])]
        recent = step.state.f[max(step.state.expanded - 2, 0) : step.state.expanded]
        late, masked = [], []
        for u, v in made:
            first, visited = self._first[v] == u, v in self._visits and v not in found
            if first and not visited:
                self._add_standing(u, v)
            elif visited and step.event != "assign" and (first or u == self._turn or not self._busy):
                masked.append((u, v))
            elif u == self._turn:
                late.append((u, v))
            elif first or u in recent or not self._busy:
                self._drawing.add(self._line(u, v, 0)._replace(role=REJECTED, motion=Motion((0, 0.5))))
        self._add_refused(late, _LONG)
        if step.event == "mask":
            self._add_refused(masked, _SHORT)
        else:
            self._add_in_vain(masked)

    def _line(self, u: int, v: int, share: float = 1) -> Line:
        """Return the line of u's offer to v. With no spoke to start from, it grows from a line of no length at u."""
        return spoke(self._drawing, u, v, share)._replace(
            id=("offer", u, v), heads=int(share == 1), role=NOW, motion=Motion(origin=("spring", u))
        )

    def _add_spokes(self) -> None:
        """Add spokes from each vertex that has yet to take its turn. Of many, add only those that lead outward."""
        drawing, state, new = self._drawing, self._step.state, self._step.event == "level"
        arcs = [(u, v) for u in state.f for v in sorted(self._N[u]) if self._visits[u][0] != v]
        if len(arcs) > _FEW_SPOKES:
            arcs = [(u, v) for u, v in arcs if v not in self._visits]
        few = len(arcs) <= _FEW_SPOKES and not drawing.crowded
        waiting = state.f[state.expanded :]
        drawing.add(*(Line(("spring", u), *drawing.at(u), *drawing.at(u), role=NOW) for u in waiting[:1]))
        for u, v in arcs[:: len(arcs) // _MOST_SPOKES + 1]:
            if u in waiting:
                line = self._line(u, v, _SHORT if few else 0.5)._replace(
                    role=CANDIDATE, motion=_GROWS if new else STILL
                )
                emphasis = NORMAL if self._busy else STRONG
                drawing.add(line._replace(heads=1, emphasis=emphasis) if new and few else line)

    def _add_standing(self, u: int, v: int) -> None:
        line = self._line(u, v)._replace(emphasis=STRONG)
        if self._step.event == "assign":  # It stays in sight while the parent's arrow grows over it.
            line = line._replace(layer=29, opacity=0, motion=Motion((0, 0.6)))
        elif self._step.event != "mask" and u != self._turn:
            line = line._replace(emphasis=NORMAL) if self._busy else line._replace(opacity=_WAITING)
        self._drawing.add(line)

    def _add_in_vain(self, arcs: Sequence[tuple[int, int]]) -> None:
        """Add the offers to visited vertices, which wait for the mask."""
        few = sum(u == self._turn for u, _ in arcs) <= _FEW_REFUSED
        for u, v in arcs:
            line = self._line(u, v)._replace(dashed=True)
            if u == self._turn:
                line = line._replace(emphasis=STRONG if few else NORMAL, layer=31)
            elif self._busy:
                line = line._replace(heads=0, emphasis=QUIET, opacity=_WAITING)
            self._drawing.add(line)

    def _add_refused(self, arcs: Sequence[tuple[int, int]], share: float) -> None:
        """Add refused offers, which stop short, at a cross if they are few. Each leaves its parent's arrow in sight."""
        few = len(arcs) <= _FEW_REFUSED
        for u, v in arcs:
            line = self._line(u, v, share)
            emphasis = STRONG if few and self._visits[u][0] != v else NORMAL
            self._drawing.add(line._replace(role=REJECTED, emphasis=emphasis))
            if few:
                travels = Motion(origin=along(self._drawing, u, v, _SHORT if share == _LONG else 0.85))
                self._drawing.add(
                    Text(
                        ("cross", u, v), line.x1, line.y1, "✕", role=REJECTED, emphasis=STRONG, motion=travels
                    )
                )
