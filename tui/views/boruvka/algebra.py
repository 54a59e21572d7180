"""Borůvka's algorithm as a matrix times a vector."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial

import numpy as np

from algorithms.graph.arrays import Floats
from algorithms.spanning.boruvka import algebra
from algorithms.spanning.boruvka.state import State
from algorithms.stepping.step import Step
from tui.figure.legend import Legend, TextSample
from tui.figure.picture import Picture, Viewport
from tui.figure.roles import CHOSEN, NOTE, NOW, PLAIN, REJECTED, group
from tui.figure.shapes import NORMAL, QUIET, STRONG, Figure
from tui.views.algebra import AlgebraView
from tui.views.boruvka import BoruvkaView, named_vertices
from tui.views.tableau import NOTHING, THROUGHOUT, Entry, Move, Tableau, Vector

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
        self._graph, self._tints = graph, [look.role for look in drawing.looks]
        self._matrix, self._beside = lru_cache(2)(self._make_matrix), drawing.beside_matrix

    def graph_beside(self, step: Step[State], viewport: Viewport) -> Figure:
        return self._beside(step, viewport)

    def _make_matrix(self, numbers: frozenset[int]) -> Floats:
        in_play = [rank for rank, e in enumerate(self._graph.by_rank) if e.number in numbers]
        return np.where(np.isin(self._graph.ranks, in_play), self._graph.ranks, np.inf)

    def tableau(self, step: Step[State], brief: bool) -> Tableau:
        """Return a step's matrix and vectors. Since S ends empty, the last step shows the forest in its place."""
        state, event = step.state, step.event
        name, formula, numbers = "S", _FORMULAS[event], [e.number for e in state.S]
        if event == "done":
            name, numbers = "T", state.forest[:, 0].tolist()
            formula += f"; T weighs {self._graph.total_label(step.facts['total'])}"
        label = partial(self._graph.rank_label, brief=brief)
        now = _Round(
            self._graph.ranks, self._matrix(frozenset(numbers)), step, self.names, label, self._tints
        )
        under = [
            Vector("edge", now.of_edge, event == "round"),
            Vector("to", now.of_to, event == "round"),
            Vector("cedge", now.of_cedge, event == "pick"),
        ]
        beside = Vector("parent", now.of_parent, event in ("round", "merge"))
        ends = now.ends()
        return Tableau(
            name, now.of_matrix, beside, under, formula, ends[::-1], [*ends[:1], *named_vertices(step)],
            ends[1:], ends[:1], list(now.moves()),
        )  # fmt: skip

    def legend(self, step: Step[State], picture: Picture) -> Legend:
        if not self._graph.edges:
            return []
        vectors = (
            TextSample("edge", emphasis=NORMAL),
            TextSample(": cheapest out ", NOTE, joined=True),
            TextSample("to", emphasis=NORMAL),
            TextSample(": far component", NOTE, joined=True),
        )
        if step.event == "merge":
            return [vectors, (TextSample("w", REJECTED, STRONG), "now inside a component")]
        if step.event == "done":
            return [vectors, (TextSample("w", CHOSEN, STRONG), "in the forest, T")]
        return [
            vectors,
            (TextSample("w", group(0), STRONG), "least in its column"),
            (TextSample("w", NOW, STRONG), "chosen"),
        ]


class _Round:
    """One step, worked out from S and parent."""

    def __init__(
        self, weights: Floats, S: Floats, step: Step[State], names: Sequence[str],
        label: Callable[[float], str], tints: Sequence[str],
    ) -> None:  # fmt: skip
        """`weights` has the edges that S has lost too, and `tints` has each root's role."""
        self._weights, self._S, self._names, self._label, self._tints = weights, S, names, label, tints
        self._event, self._root, self._current = (
            step.event,
            step.facts.get("root", -1),
            step.facts.get("edge", ()),
        )
        self._parent = np.array(step.state.parent, np.int64)
        self._edge = algebra.times_parent(S, self._parent)
        self._cedge = algebra.reduce_by_root(self._edge, self._parent)
        self._chosen = algebra.select(S, self._cedge, self._parent)
        self._kept = algebra.between_components(S, self._parent)

    def ends(self) -> list[int]:
        """Return the ends of this step's edge. The first is in the component that picked it, and is its column."""
        return sorted(self._current, key=lambda v: self._parent[v] != self._root)

    def _component(self, root: int) -> Entry:
        return Entry(self._names[root], self._tints[root], NORMAL)

    def of_matrix(self, u: int, v: int) -> Entry:
        rank, event = self._weights[u, v], self._event
        if rank == np.inf:
            return NOTHING
        text = self._label(rank)
        if self._S[u, v] == np.inf:
            return Entry(text, REJECTED, STRONG, gone=True)
        if event == "done":
            return Entry(text, CHOSEN, STRONG)
        if event == "merge" and self._kept[u, v] == np.inf:
            return Entry(text, REJECTED, STRONG)
        if event == "add" and self._chosen[v, u]:
            return Entry(text, NOW, STRONG if {u, v} == {*self._current} else NORMAL)
        read = event == "round" or (event == "pick" and self._parent[v] == self._root)
        if read and rank == self._edge.rank[v]:
            return Entry(text, self._tints[self._parent[u]], STRONG)
        return Entry(text)

    def of_parent(self, v: int) -> Entry:
        return self._component(self._parent[v])

    def of_edge(self, v: int) -> Entry:
        if self._event not in ("round", "pick", "add") or self._edge.rank[v] == np.inf:
            return NOTHING
        read = self._event == "round" or self._parent[v] == self._root
        return Entry(self._label(self._edge.rank[v]), PLAIN if read else NOTE, NORMAL if read else QUIET)

    def of_to(self, v: int) -> Entry:
        return NOTHING if self.of_edge(v) == NOTHING else self._component(self._edge.component[v])

    def of_cedge(self, v: int) -> Entry:
        known = self._event == "add" or (self._event == "pick" and v <= self._root)
        if not known or self._cedge.rank[v] == np.inf:
            return NOTHING
        return Entry(self._label(self._cedge.rank[v]), NOW, STRONG if v == self._root else QUIET)

    def moves(self) -> Iterator[Move]:
        match self._event:
            case "round":
                for v in np.flatnonzero(self._edge.rank < np.inf).tolist():
                    u = int(self._S[v].argmin())
                    yield Move(((u, v), ("edge", v)), (0.15, 0.8))
                    yield Move(((u, v), ("to", v)))
            case "pick":
                v, u = self.ends()
                yield Move(((u, v), ("edge", v), ("cedge", self._root)))
            case "add":
                v, u = self.ends()
                yield Move((("cedge", self._root), ("edge", v), (u, v)))
            case "merge":
                for v, root in enumerate(self._parent.tolist()):
                    yield Move(((root, "parent"), (v, "parent")), THROUGHOUT)
