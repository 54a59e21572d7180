"""What a page draws over a graph: a cut, a cycle, a path, another tree. Each is checked, and gives values to quote."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from algorithms.errors import InputError
from algorithms.graph import Graph
from algorithms.spanning.forest import lightest_edges, total_weight
from tui.figure.labels import weight_labels
from tui.figure.overlay import Pair, Stroke, pair_of, vertices_of
from tui.figure.roles import CANDIDATE, CHOSEN, NOW, REJECTED, WAITING
from tui.figure.shapes import NORMAL, STRONG, Figure, Identity

_MOST_SOLID = 12
"""More crossing edges than this are drawn thin, or they would blot each other out."""


class Marks:
    def __init__(self, graph: Graph | None, figures: Sequence[Figure], uses_direction: bool) -> None:
        """Take the vertices and edges from `graph` or, for a generator, which has none, from `figures`."""
        self._arcs: dict[Pair, float] | None = None
        """The weight of each arc, or None where direction does not count."""
        if graph is None:
            self.names = {v: str(v) for figure in figures for v in sorted(vertices_of(figure))}
            self.weights = {pair: 1.0 for figure in figures for shape in figure if (pair := pair_of(shape))}
        else:
            self.names = dict(enumerate(graph.names[:]))
            self.weights = {(e.u, e.v): e.weight for e in lightest_edges(graph)}
            if graph.directed and uses_direction:
                rows = zip(
                    graph.weights.tolist(), graph.sources.tolist(), graph.targets.tolist(), strict=True
                )
                self._arcs = {(u, v): weight for weight, u, v in sorted(rows, reverse=True)}
        weighted = graph is not None and graph.weighted
        self._texts = weight_labels({*self.weights.values(), *(self._arcs or {}).values()})
        self.labels = {pair: self._texts[weight] for pair, weight in self.weights.items() if weighted}
        self.inside: set[int] = set()
        self.tree: list[Pair] = []
        self.strokes: dict[Pair, Stroke] = {}
        self.walked: set[Identity] = set()
        """The steps of a path or a cycle, as ("arc", tail, head), where direction counts."""
        self.lit: set[Identity] = set()
        """What the page points at."""
        self.key: dict[str, Stroke] = {}
        """The stroke for each entry of the legend."""
        self.values: dict[str, Any] = {}
        self.singled_out = {"lightest", "heaviest"}
        """Which of a cut's lightest edge and a cycle's heaviest are marked. Their values are given in any case."""
        self.keeps_notes = False
        """Whether what the view writes beside its vertices and edges stays in the picture."""
        self.keeps_chosen = False
        """Whether the view's part called "chosen" stays as it is, to be compared with a path."""
        self._crossing: list[Pair] = []

    def draw_tree(self, pairs: Sequence[Pair]) -> None:
        part = {v: v for v in self.names}
        self.tree = list(dict.fromkeys(pairs))
        for u, v in self.tree:
            if (old := part[u]) == (new := part[v]):
                raise InputError(f"this is no tree: {'–'.join(self._ends((u, v)))} closes a cycle")
            part = {w: new if p == old else p for w, p in part.items()}
        self._stroke("tree", self.tree, Stroke(CHOSEN))
        self._quote("tree", [self.weights[pair] for pair in self.tree], spans=len(set(part.values())) == 1)

    def draw_cut(self, vertices: Sequence[int]) -> None:
        self.inside = set(vertices)
        if len(self.inside) == len(self.names):
            raise InputError("a cut must leave a vertex outside")
        self._crossing = self._by_weight(
            [(u, v) for u, v in self.weights if (u in self.inside) != (v in self.inside)]
        )
        solid = not self.tree and len(self._crossing) <= _MOST_SOLID
        others = [pair for pair in self._crossing if pair not in self.tree]
        self._stroke("crosses", others, Stroke(CANDIDATE, STRONG if solid else NORMAL))
        self.values["cut.edges"] = len(self._crossing)
        if self._arcs is None:
            leaving = [self.weights[pair] for pair in self._crossing]
        else:
            leaving = [w for (u, v), w in self._arcs.items() if u in self.inside and v not in self.inside]
        self.values["cut.weight"] = total_weight(np.array(leaving))
        if self._crossing and self.labels:
            word = self._single_out("cut", "lightest", self._crossing[0], self._crossing)
            if "lightest" in self.singled_out:
                self._stroke("lightest", self._crossing[:1], Stroke(NOW, word=word))

    def draw_walk(self, kind: str, vertices: Sequence[int]) -> None:
        """Draw a "cycle" or a "path". With a cut, its other edges across that cut are the ones singled out."""
        closed = kind == "cycle"
        stops = list(vertices[:-1] if closed and vertices[0] == vertices[-1] else vertices)
        least = 3 if closed and self._arcs is None else 2
        if len(set(stops)) < len(stops) or len(stops) < least:
            raise InputError(f"a {kind} goes through at least {least} vertices, and through none twice")
        pairs, weights = [], []
        for u, v in pairwise([*stops, *stops[:closed]]):
            pairs.append((min(u, v), max(u, v)))
            if pairs[-1] not in self.weights or (self._arcs is not None and (u, v) not in self._arcs):
                raise InputError(f"this is no {kind}: no edge goes from {self.names[u]} to {self.names[v]}")
            self.walked |= {("arc", u, v)} if self._arcs else set()
            weights.append(self._arcs[u, v] if self._arcs else self.weights[pairs[-1]])
        for weight, pair in sorted(zip(weights, pairs, strict=True)):  # An arc may outweigh its opposite.
            self.weights[pair] = weight
            self.labels |= {pair: self._texts[weight]} if self.labels else {}
        marked = self._crossing[:1] if self.labels and "lightest" in self.singled_out else []
        rest = [pair for pair in pairs if pair not in marked]
        self._stroke("tree", [pair for pair in self.tree if pair not in marked], Stroke(CHOSEN, NORMAL))
        self._stroke(kind, rest, Stroke(WAITING))
        self._quote(kind, weights)
        if self.labels:
            word = self._single_out(kind, "heaviest", heaviest := self._by_weight(pairs)[-1], pairs)
            if closed and not self.inside and "heaviest" in self.singled_out:
                self._stroke("heaviest", [heaviest], Stroke(REJECTED, word=word))
        if self.inside:
            back = [pair for pair in rest if pair in self._crossing]
            self.values[f"{kind}.crossing"] = ["–".join(self._ends(pair)) for pair in back]
            if closed:
                self.strokes = {p: s for p, s in self.strokes.items() if s.role != CANDIDATE}
                self.key.pop("crosses", None)
                self._stroke("swap", back, Stroke(REJECTED, word="swap"))

    def _stroke(self, meaning: str, pairs: Sequence[Pair], stroke: Stroke) -> None:
        self.strokes |= dict.fromkeys(pairs, stroke)
        if pairs:
            self.key[meaning] = stroke

    def _quote(self, kind: str, weights: Sequence[float], **more: Any) -> None:
        self._add(kind, {"edges": len(weights), "weight": total_weight(np.array(weights)), **more})

    def _single_out(self, kind: str, name: str, pair: Pair, among: Sequence[Pair]) -> str:
        """Record an edge's values for the page to quote, and return the word to write beside it."""
        weight = self.weights[pair]
        tied = sum(self.weights[other] == weight for other in among)
        self._add(kind, {name: self._ends(pair), f"{name}_weight": weight, "tied": tied})
        return ("tied " if tied > 1 else "") + name

    def _add(self, kind: str, values: Mapping[str, Any]) -> None:
        self.values |= {f"{kind}.{name}": value for name, value in values.items()}

    def _by_weight(self, pairs: Sequence[Pair]) -> list[Pair]:
        """Sort the edges by weight, breaking ties by their ends as the algorithms do."""
        return sorted(pairs, key=lambda pair: (self.weights[pair], pair))

    def _ends(self, pair: Pair) -> tuple[str, str]:
        return self.names[pair[0]], self.names[pair[1]]
