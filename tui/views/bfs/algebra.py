"""Parent BFS as a vector times a matrix."""

from collections.abc import Sequence

import numpy as np

from algorithms.bfs import algebra
from algorithms.bfs.algebra import NONE
from algorithms.bfs.state import State
from algorithms.graph.arrays import Ints
from algorithms.stepping.step import Step
from tui.figure.cells.tableau import NOTHING, Tableau, Vector
from tui.terminal.text import Span
from tui.views.algebra import AlgebraView
from tui.views.base import Shot
from tui.views.bfs import BfsView, named_vertices

_FORMULAS = {
    "start": "p[source] ← source",
    "level": "f[u] ← u: each carries its own id",
    "expand": "q ← f × Adj, row by row",
    "mask": "f ← q<not p>",
    "assign": "p ← p + f",
    "done": "f is empty",
}


class BfsAlgebra(AlgebraView):
    def __init__(self, drawing: BfsView) -> None:
        super().__init__(drawing, drawing.network.names, 1, 1)
        self._A = np.zeros((len(drawing.N), len(drawing.N)), bool)
        for u, out in enumerate(drawing.N):
            self._A[u, list(out)] = True

    def tableau(self, step: Step[State], brief: bool) -> tuple[Tableau, str]:
        A, state, event, u = self._A, step.state, step.event, step.facts.get("u")
        vertices = np.arange(len(A))
        # p as it was before this step, which is then worked out from it.
        before = (
            state.visits[: len(state.visits) - len(step.facts["found"])]
            if event == "assign"
            else state.visits
        )
        p = np.full(len(A), NONE)
        p[before[:, 0]] = before[:, 1]
        f = algebra.carry_ids(np.isin(vertices, state.f))
        expanded = np.isin(vertices, state.f[: state.expanded])
        q = algebra.times(np.where(expanded, f, NONE), A)
        found = algebra.unvisited_only(q, p) if event in ("mask", "assign") else np.full(len(A), NONE)
        after = algebra.add(p, found) if event == "assign" else p

        def entry(row: int, column: int) -> Span:
            if not A[row, column]:
                return NOTHING
            return "1", "bold paper on yellow" if q[column] == row == u else "bold yellow" if expanded[
                row
            ] else "text"

        def vector(name: str, values: Ints, active: bool, changed: np.ndarray) -> Vector:
            def shown(v: int) -> Span:
                return (
                    NOTHING
                    if values[v] == NONE
                    else (self.names[values[v]], "bold paper on yellow" if changed[v] else "bold sky")
                )

            return Vector(name, shown, active)

        under = [
            vector("q", q, event == "expand", q == u),
            Vector(
                "not p",
                lambda v: ("1", "text") if p[v] == NONE else ("0", "red" if q[v] != NONE else "faint"),
                event == "mask",
            ),
            vector("new f", found, event == "mask", (found != NONE) & (event == "mask")),
            vector("p", after, event in ("start", "assign"), after != p),
        ]
        beside = vector("f", f, event == "level", (f != NONE) & (event == "level"))
        rows = state.f if u is None else (u,)
        return Tableau("Adj", entry, beside, under, rows, named_vertices(step), frozenset(rows)), _FORMULAS[
            event
        ]

    def legend(self, step: Step[State], shot: Shot) -> Sequence[Sequence[Span]]:
        return [
            [("1", "text"), (" arc, row to column", "muted")],
            [("v", "bold paper on yellow"), (" changed", "muted")],
        ]
