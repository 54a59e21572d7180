"""Prim's algorithm as operations on vectors."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from algorithms.spanning.prim import algebra
from algorithms.spanning.prim.state import State
from algorithms.stepping.step import Step
from tui.figure.cells.tableau import NOTHING, Tableau, Vector
from tui.terminal.text import Span
from tui.views.algebra import AlgebraView
from tui.views.base import Shot
from tui.views.prim import PrimView, named_vertices


class PrimAlgebra(AlgebraView):
    def __init__(self, drawing: PrimView) -> None:
        graph = drawing.graph
        super().__init__(drawing, graph.network.names, graph.widest_label(False), graph.widest_label(True))
        self._graph = graph

    def tableau(self, step: Step[State], brief: bool) -> tuple[Tableau, str]:
        G, event, v = self._graph.ranks, step.event, step.facts.get("v")
        label = partial(self._graph.rank_label, brief=brief)
        outside = np.ones(len(G), bool)
        outside[step.state.tree] = False
        # The vectors as they were before this step, which is then worked out from them.
        d, p = np.full(len(G), np.inf), np.full(len(G), -1)
        for u, parent, _ in step.state.offers[
            : len(step.state.offers) - len(step.facts.get("fell", ()))
        ].tolist():
            d[u], p[u] = G[u, parent], parent
        relaxed = algebra.relax(G, v, d, p, outside) if event == "relax" and v is not None else None
        least = algebra.masked_argmin(d, outside) if event == "select" else None

        def entry(u: int, w: int) -> Span:
            if G[u, w] == np.inf:
                return NOTHING
            return label(G[u, w]), "bold yellow" if relaxed and u == v and outside[w] else "text" if outside[
                w
            ] else "faint"

        def of_mask(u: int) -> Span:
            return (
                ("1", "bold sky")
                if outside[u]
                else ("0", "bold paper on yellow" if u == v and not relaxed else "faint")
            )

        def of_d(u: int) -> Span:
            return label(d[u]), "bold paper on yellow" if u == least else "text" if outside[u] else "faint"

        def of_new(u: int) -> Span:
            if relaxed is None or not outside[u]:
                return "", "faint"
            return label(relaxed.d[u]), "bold paper on yellow" if relaxed.fell[u] else "text"

        def of_p(u: int) -> Span:
            parent, fell = (relaxed.p[u], relaxed.fell[u]) if relaxed else (p[u], False)
            return (
                NOTHING
                if parent < 0
                else (
                    self.names[parent],
                    "bold paper on yellow" if fell else "text" if outside[u] else "faint",
                )
            )

        under = [
            Vector("m", of_mask, event in ("plant", "add")),
            Vector("d", of_d, event == "select"),
            Vector("new d", of_new, event == "relax"),
            Vector("p", of_p, event == "relax"),
        ]
        name = "" if v is None else self.names[v]
        formula = {
            "start": "d ← ∞; m ← 1",
            "select": f"argmin d<m> = {self.names[least or 0] if len(G) else ''}",
            "relax": f"d ← min(d, W[{name}]<m>); p<fell> ← {name}",
            "done": "m is empty",
        }.get(event, f"m[{name}] ← 0")
        rows = [] if v is None else [v]
        return Tableau(
            "W", entry, None, under, rows, named_vertices(step), frozenset(rows if relaxed else ())
        ), formula

    def legend(self, step: Step[State], shot: Shot) -> Sequence[Sequence[Span]]:
        return [
            [("<m>", "bold sky"), (" where m is 1: outside", "muted")],
            [("w", "bold paper on yellow"), (" changed", "muted")],
        ]
