"""Parent BFS as a vector times a matrix."""

from collections.abc import Collection, Iterator, Mapping, Sequence

import numpy as np

from algorithms.bfs import algebra
from algorithms.bfs.algebra import NONE
from algorithms.bfs.state import State
from algorithms.graph.arrays import Flags, Ints
from algorithms.stepping.step import Step
from tui.figure.legend import Legend, TextSample
from tui.figure.picture import Picture
from tui.figure.roles import ASIDE, CHOSEN, NOW, REJECTED, WAITING
from tui.figure.shapes import NORMAL, QUIET, STRONG, Figure, Identity, Text
from tui.views.algebra import AlgebraView
from tui.views.bfs import BfsView, named_vertices
from tui.views.tableau import NAMES, NOTHING, THROUGHOUT, Entry, Move, Tableau, Vector

_FORMULAS = {
    "start": "p[source] ← source",
    "level": "f[u] ← u: each carries its own id",
    "expand": "q ← f × Adj, row by row",
    "mask": "f ← q<not p>",
    "assign": "p ← p + f",
    "done": "f is empty: p is the tree",
}


class BfsAlgebra(AlgebraView):
    def __init__(self, drawing: BfsView) -> None:
        super().__init__(drawing, drawing.network.names, 1, 1)
        self._full_names = drawing.network.names
        self._A = np.zeros((len(drawing.N), len(drawing.N)), bool)
        for u, out in enumerate(drawing.N):
            self._A[u, list(out)] = True

    def tableau(self, step: Step[State], brief: bool) -> Tableau:
        level, event, u = _Level(self._A, self.names, step), step.event, step.facts.get("u")
        under = [
            Vector("q", level.of_q, event == "expand"),
            Vector("not p", level.of_mask, event == "mask"),
            Vector("new f", level.of_new_f, event == "mask"),
            Vector("p", level.of_p, event in ("start", "assign")),
        ]
        beside, rows = Vector("f", level.of_f, event == "level"), step.state.f if u is None else (u,)
        return Tableau(
            "Adj", level.of_matrix, beside, under, _FORMULAS[event], rows, named_vertices(step), rows,
            moves=list(level.moves()),
        )  # fmt: skip

    def parts(self, step: Step[State], figure: Figure) -> Mapping[str, Collection[Identity]]:
        """Return each vector, row and column, and the matrix, as its heading, filled entries and their names."""
        names = self._full_names
        parts: dict[str, list[Identity]] = {}
        for shape in figure:
            if shape.id[0] not in ("entry", "carried") or not isinstance(shape, Text):
                continue
            if shape.text.strip() == NOTHING.text:
                continue
            row, column = shape.id[-2:]
            owners = [f"vector {line}" for line in (row, column) if isinstance(line, str) and line != NAMES]
            if not owners:
                owners = ["matrix", f"row {names[row]}"] if isinstance(row, int) else ["matrix"]
            things = [shape.id]
            if isinstance(column, int):
                owners.append(f"column {names[column]}")
                things.append(("entry", NAMES, column))
            for owner in owners:
                parts.setdefault(owner, []).extend(things)
        return parts

    def legend(self, step: Step[State], picture: Picture) -> Legend:
        arc = [(TextSample("1"), "arc, row to column")] if self._A.any() else []
        if step.event == "done":
            return [
                *arc,
                *([(TextSample("1", CHOSEN, STRONG), "in the tree")] if len(step.state.visits) > 1 else []),
            ]
        masked = step.event == "mask" and bool(step.facts["visited"])
        return [
            *([(TextSample("0", REJECTED, STRONG), "refuses")] if masked else []),
            *(arc if not masked else []),
            (TextSample("v", NOW, STRONG), "changed"),
        ]


class _Level:
    """One step, worked out from p as it was before it."""

    def __init__(self, A: Flags, names: Sequence[str], step: Step[State]) -> None:
        self._A, self._names, self._step, self._u = A, names, step, step.facts.get("u")
        state, event, vertices = step.state, step.event, np.arange(len(A))
        added = len(step.facts["found"]) if event == "assign" else 0
        before = state.visits[: len(state.visits) - added]
        self._p, self._found = np.full((2, len(A)), NONE)
        self._p[before[:, 0]] = before[:, 1]
        self._f = algebra.carry_ids(np.isin(vertices, state.f))
        self._expanded = np.isin(vertices, state.f[: state.expanded])
        self._q = algebra.times(np.where(self._expanded, self._f, NONE), A)
        if event in ("mask", "assign"):
            self._found = algebra.unvisited_only(self._q, self._p)
        self._new_p = algebra.add(self._p, self._found) if event == "assign" else self._p

    def _entry(self, values: Ints, v: int, changed: bool) -> Entry:
        if values[v] == NONE:
            return NOTHING
        name = self._names[values[v]]
        return Entry(name, NOW, STRONG) if changed else Entry(name, WAITING, NORMAL)

    def of_matrix(self, u: int, v: int) -> Entry:
        if not self._A[u, v]:
            return NOTHING
        if self._step.event == "done" and self._p[v] == u:
            return Entry("1", CHOSEN, STRONG)
        if self._expanded[u]:
            return Entry("1", NOW, STRONG if self._q[v] == u == self._u else NORMAL)
        return Entry("1")

    def of_f(self, u: int) -> Entry:
        return self._entry(self._f, u, self._step.event == "level")

    def of_q(self, v: int) -> Entry:
        return self._entry(self._q, v, self._q[v] == self._u)

    def of_mask(self, v: int) -> Entry:
        if self._p[v] == NONE:
            return Entry("1")
        if self._q[v] == NONE:
            return Entry("0", ASIDE)
        return Entry("0", REJECTED, STRONG if self._step.event == "mask" else QUIET)

    def of_new_f(self, v: int) -> Entry:
        return self._entry(self._found, v, self._step.event == "mask")

    def of_p(self, v: int) -> Entry:
        return self._entry(self._new_p, v, self._step.event == "start" or self._new_p[v] != self._p[v])

    def moves(self) -> Iterator[Move]:
        step, found = self._step, np.flatnonzero(self._found != NONE).tolist()
        match step.event:
            case "level":
                source = "new f" if step.facts["level"] else "p"
                yield from (Move(((source, u), (u, "f")), THROUGHOUT) for u in step.state.f)
            case "expand":
                u = step.facts["u"]
                for v in np.flatnonzero(self._q == u).tolist():
                    yield Move(((u, "f"), (u, v), ("q", v)), (0.2, 0.95))
            case "mask":
                yield from (Move((("q", v), ("new f", v)), THROUGHOUT) for v in found)
                for v in np.flatnonzero((self._q != NONE) & (self._p != NONE)).tolist():
                    offer = Entry(self._names[self._q[v]], REJECTED, STRONG)
                    yield Move((("q", v), ("not p", v)), THROUGHOUT, offer)
            case "assign":
                yield from (Move((("new f", v), ("p", v)), THROUGHOUT) for v in found)
