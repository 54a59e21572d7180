"""Borůvka's algorithm as a matrix times a vector."""

from collections.abc import Sequence
from functools import lru_cache, partial

import numpy as np

from algorithms.graph.arrays import Floats
from algorithms.spanning.boruvka import algebra
from algorithms.spanning.boruvka.state import State
from algorithms.stepping.step import Step
from tui.figure.cells.tableau import NOTHING, Tableau, Vector
from tui.terminal.text import Span
from tui.views.algebra import AlgebraView
from tui.views.base import Shot
from tui.views.boruvka import BoruvkaView, named_vertices

_FORMULAS = {
    "start": "S ← the weights; parent[v] ← v",
    "round": "edge ← S × parent",
    "pick": "cedge[parent[v]] min= edge[v]",
    "add": "forest ← forest + S<is cedge>",
    "merge": "parent ← parent[parent], until still",
    "prune": "S ← S<parent[u] ≠ parent[v]>",
    "done": "S is empty",
}


class BoruvkaAlgebra(AlgebraView):
    legend_rows = 2

    def __init__(self, drawing: BoruvkaView) -> None:
        graph = drawing.graph
        super().__init__(drawing, graph.network.names, graph.widest_label(False), graph.widest_label(True))
        self._graph, self._looks = graph, drawing.looks
        self._matrix = lru_cache(2)(self._make_matrix)

    def _make_matrix(self, numbers: frozenset[int]) -> Floats:
        in_play = [rank for rank, e in enumerate(self._graph.by_rank) if e.number in numbers]
        return np.where(np.isin(self._graph.ranks, in_play), self._graph.ranks, np.inf)

    def tableau(self, step: Step[State], brief: bool) -> tuple[Tableau, str]:
        state, event, root = step.state, step.event, step.facts.get("root")
        label = partial(self._graph.rank_label, brief=brief)
        S, parent = self._matrix(frozenset(e.number for e in state.S)), np.array(state.parent, np.int64)
        edge = algebra.times_parent(S, parent)
        cedge = algebra.reduce_by_root(edge, parent)
        chosen, kept = algebra.select(S, cedge, parent), algebra.between_components(S, parent)
        product, reduced = event in ("round", "pick", "add"), event in ("pick", "add")

        def component(r: int) -> Span:
            return self.names[r], f"bold {self._looks[r].colour}"

        def entry(u: int, v: int) -> Span:
            if S[u, v] == np.inf:
                return NOTHING
            if event == "merge" and kept[u, v] == np.inf:
                return label(S[u, v]), "bold paper on red"
            if event == "add" and chosen[v, u]:
                now = (min(u, v), max(u, v)) == step.facts["edge"]
                return label(S[u, v]), "bold paper on yellow" if now else "bold yellow"
            least = S[u, v] == edge.rank[v] and (event == "round" or (event == "pick" and parent[v] == root))
            return label(S[u, v]), f"bold paper on {self._looks[parent[u]].colour}" if least else "text"

        def of_edge(v: int) -> Span:
            ink = "bold text" if event == "round" or parent[v] == root else "muted"
            return (label(edge.rank[v]), ink) if product and edge.rank[v] < np.inf else NOTHING

        def of_cedge(v: int) -> Span:
            if not reduced or cedge.rank[v] == np.inf or (event == "pick" and v > step.facts["root"]):
                return NOTHING
            return label(cedge.rank[v]), "bold paper on yellow" if v == root else "yellow"

        under = [
            Vector("edge", of_edge, event == "round"),
            Vector(
                "to",
                lambda v: NOTHING if of_edge(v) == NOTHING else component(edge.component[v]),
                event == "round",
            ),
            Vector("cedge", of_cedge, event == "pick"),
        ]
        beside = Vector("parent", lambda v: component(parent[v]), event in ("round", "merge"))
        rows = step.facts.get("edge", ())
        return Tableau("S", entry, beside, under, rows, named_vertices(step)), _FORMULAS[event]

    def legend(self, step: Step[State], shot: Shot) -> Sequence[Sequence[Span]]:
        vectors = [
            ("edge", "bold text"),
            (": cheapest out  ", "muted"),
            ("to", "bold text"),
            (": far component", "muted"),
        ]
        if step.event == "merge":
            return [vectors, [("w", "bold paper on red"), (" now inside a component", "muted")]]
        return [
            vectors,
            [("w", "bold paper on sky"), (" least in its column", "muted")],
            [("w", "bold paper on yellow"), (" chosen", "muted")],
        ]
