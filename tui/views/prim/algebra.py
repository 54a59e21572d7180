"""Prim's algorithm as operations on vectors."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from algorithms.spanning.prim import algebra
from algorithms.spanning.prim.state import State
from algorithms.stepping.step import Step
from tui.figure.legend import Legend, TextSample
from tui.figure.picture import Picture
from tui.figure.roles import ASIDE, CHOSEN, NOW, PLAIN, WAITING
from tui.figure.shapes import NORMAL, STRONG
from tui.views.algebra import AlgebraView
from tui.views.forest import WeightedGraph
from tui.views.prim import PrimView, named_vertices
from tui.views.tableau import BLANK, EARLY, NAMES, NOTHING, THROUGHOUT, Entry, Move, Tableau, Vector


class PrimAlgebra(AlgebraView):
    def __init__(self, drawing: PrimView) -> None:
        graph = drawing.graph
        super().__init__(drawing, graph.network.names, graph.widest_label(False), graph.widest_label(True))
        self._graph = graph

    def tableau(self, step: Step[State], brief: bool) -> Tableau:
        turn, event, v = _Turn(self._graph, self.names, step, brief), step.event, step.facts.get("v")
        under = [
            Vector("m", turn.of_mask, event in ("plant", "add")),
            Vector("d", turn.of_d, event == "select"),
            Vector("new d", turn.of_new_d, event == "relax"),
            Vector("p", turn.of_p, event == "relax"),
        ]
        rows = [] if v is None else [step.facts["parent"], v] if event == "select" else [v]
        columns = [] if v is None or event == "relax" else [v]
        return Tableau(
            "W", turn.of_matrix, None, under, turn.formula(), rows, named_vertices(step), rows[:1], columns,
            list(turn.moves()),
        )  # fmt: skip

    def legend(self, step: Step[State], picture: Picture) -> Legend:
        has_edges = bool(self._graph.edges)
        if step.event == "done":
            return [(TextSample("w", CHOSEN, STRONG), "in the forest")] if has_edges else []
        return [
            (TextSample("<m>", WAITING, NORMAL), "where m is 1: outside"),
            (TextSample("w", NOW, STRONG), "least" if step.event == "select" else "changed"),
            *([(TextSample("w", CHOSEN, NORMAL), "in the tree")] if has_edges else []),
        ]


class _Turn:
    """One step, worked out from the vectors as they were before it."""

    def __init__(self, graph: WeightedGraph, names: Sequence[str], step: Step[State], brief: bool) -> None:
        self._graph, self._names, self._step = graph, names, step
        self._label = partial(graph.rank_label, brief=brief)
        W, offers, self._v = graph.ranks, step.state.offers, step.facts.get("v", -1)
        self._outside = np.ones(len(W), bool)
        self._outside[step.state.tree] = False
        self._d, self._p = np.full(len(W), np.inf), np.full(len(W), -1)
        for u, parent, _ in offers[: len(offers) - len(step.facts.get("fell", ()))].tolist():
            self._d[u], self._p[u] = W[u, parent], parent
        self._new_d, self._fell = self._d, np.zeros(len(W), bool)
        if step.event == "relax":
            _, self._new_d, self._fell, self._p = algebra.relax(W, self._v, self._d, self._p, self._outside)
        self._least = algebra.masked_argmin(self._d, self._outside) if step.event == "select" else -1

    def _entry(self, text: str, u: int, lit: bool) -> Entry:
        return Entry(text, NOW, STRONG) if lit else Entry(text, PLAIN if self._outside[u] else ASIDE)

    def of_matrix(self, u: int, w: int) -> Entry:
        rank, event = self._graph.ranks[u, w], self._step.event
        if rank == np.inf:
            return NOTHING
        if not self._outside[w] and self._p[w] == u:
            return Entry(self._label(rank), CHOSEN, STRONG if event == "done" else NORMAL)
        read = event == "relax" and u == self._v and self._outside[w]
        if read or (w == self._least and u == self._p[w]):
            return Entry(self._label(rank), NOW, NORMAL)
        return self._entry(self._label(rank), w, False)

    def of_mask(self, u: int) -> Entry:
        if self._outside[u]:
            return Entry("1", WAITING, NORMAL)
        return self._entry("0", u, u == self._v and self._step.event != "relax")

    def of_d(self, u: int) -> Entry:
        return self._entry(self._label(self._d[u]), u, u == self._least)

    def of_new_d(self, u: int) -> Entry:
        if self._step.event != "relax" or not self._outside[u]:
            return BLANK
        return self._entry(self._label(self._new_d[u]), u, self._fell[u])

    def of_p(self, u: int) -> Entry:
        return NOTHING if self._p[u] < 0 else self._entry(self._names[self._p[u]], u, self._fell[u])

    def formula(self) -> str:
        match self._step.event:
            case "start":
                return "d ← ∞; m ← 1"
            case "done":
                return f"m is empty; the forest weighs {self._graph.total_label(self._step.facts['total'])}"
            case "select":
                return f"argmin d<m> = {self._names[self._least]}"
            case "relax":
                return "d ← min(d, W[{0}]<m>); p<fell> ← {0}".format(self._names[self._v])
        return f"m[{self._names[self._v]}] ← 0"

    def moves(self) -> Iterator[Move]:
        v = self._v
        match self._step.event:
            case "plant" | "add":
                yield Move(((NAMES, v), ("m", v)), THROUGHOUT)
            case "relax":
                for u in np.flatnonzero(self._fell).tolist():
                    yield Move(((v, u), ("new d", u)), (0.15, 0.8))
                    yield Move(((v, NAMES), (v, u), ("p", u)))
            case "select":
                latest = self._step.state.tree[-1, 0]
                for u in np.flatnonzero(self._outside & (self._p == latest)).tolist():
                    yield Move((("new d", u), ("d", u)), EARLY)
                yield Move(((int(self._p[v]), v), ("d", v)))
