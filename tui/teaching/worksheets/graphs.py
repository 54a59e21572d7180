"""What the exercises on a graph share: how the graph is given, and how another like it is made."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import ClassVar

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Floats, Ints
from algorithms.graph.structure import linked_pairs
from algorithms.reporting import notice
from algorithms.spanning.forest import lightest_edges, total_weight
from algorithms.text import exact
from lessons.engine.facts import in_words
from tui.figure.graph.clutter import clearances, crossings
from tui.figure.graph.layout import positions_of
from tui.figure.shapes import Shape, Text
from tui.session.mode import Mode
from tui.teaching.worksheets.answers import members, value, walk
from tui.teaching.worksheets.blocks import WIDTH, Answer, Block, Drawing, Paragraph, Table
from tui.teaching.worksheets.dice import Dice
from tui.teaching.worksheets.drawing import Pair, PaperGraph, fits
from tui.teaching.worksheets.exercise import Exercise, Task, listed, require_a_decision
from tui.terminal.text import shortened

DRAWN_EDGES = "Marking edges in the graph is for paper, and is left to your teacher."
_MOST_MOVED = 2
_ACROSS = 5
"""The number of small copies of the drawing that stand in a row."""
_LONGEST_WEIGHT = 7


class GraphExercise(Exercise):
    uses_weights: ClassVar[bool] = False
    """Whether the algorithm reads weights. If not, a variant moves edges instead."""

    def __init__(self, mode: Mode, most: int) -> None:
        super().__init__(mode, most)
        self.graph: Graph = mode.problem
        self.names: list[str] = self.graph.names[:]
        self.moves_edges = not self.uses_weights
        require_a_decision((self.graph.sources != self.graph.targets).any())

    @property
    def arrows(self) -> bool:
        return self.graph.directed and self.mode.algorithm.uses_direction

    @property
    def can_be_drawn_whole(self) -> bool:
        """Whether a drawing has room for all that matters to the run."""
        return True

    @property
    def keeps_sides(self) -> bool:
        """Whether the rules speak of left and right, so that a variant must not swap them."""
        return False

    def named(self, vertices: Iterable[int], otherwise: str = "none") -> str:
        return listed((self.names[v] for v in sorted(vertices)), otherwise)

    def edge(self, pair: Pair) -> str:
        return "–".join(self.names[v] for v in sorted(pair))

    def set_cell(self, vertices: Iterable[int], text: str | None = None) -> Answer:
        return members((self.names[v] for v in sorted(vertices)), False, text)

    def edge_cell(self, pair: Pair) -> Answer:
        return walk(sorted(pair), self.names, either_way=True)

    def order(self) -> str:
        return f"The order of the vertices is {listed(self.names)}."

    def shown(
        self,
        heavy: Collection[Pair] = (),
        marked: Collection[int] = (),
        notes: Mapping[int, str] | None = None,
    ) -> list[Block]:
        """Return the graph as a drawing, with a table too if that leaves doubt, or as a table if it is too large."""
        if not fits(self.graph):
            return [self.table()]
        paper = self.on_paper(self._placed)
        clear = paper.is_clear() and self.can_be_drawn_whole
        if not paper.has_clear_weights():
            paper.weights = {}
        figure = tuple(paper.shapes(heavy, marked, notes, self.arrows))
        if clear:
            return [Drawing(figure, self._height, "The graph", [self.table()])]
        words = (
            "the same edges as the drawing" if self.can_be_drawn_whole else "what the drawing leaves out too"
        )
        caution = Paragraph(f"This table has {words}.", small=True, leads_on=True)
        return [Drawing(figure, self._height, "The graph"), caution, self.table()]

    def each_marked(self, groups: Sequence[Collection[int]]) -> list[Block]:
        """Return a small copy of the drawing for each group, with its vertices and the edges between them marked."""
        if not fits(self.graph) or len(groups) > 3 * _ACROSS:
            return []
        width, blocks = WIDTH / _ACROSS, list[Block]()
        for start in range(0, len(groups), _ACROSS):
            row, shapes = groups[start : start + _ACROSS], list[Shape]()
            for i, group in enumerate(row):
                left = (WIDTH - len(row) * width) / 2 + i * width
                shapes += self.on_paper(self._placed).thumbnail(group, left, width, 4)
                caption = shortened("{" + self.named(group) + "}", int(width))
                shapes.append(Text(("caption", i), left + width / 2, 4.7, caption, 0.5))
            blocks.append(Drawing(tuple(shapes), 5.5, "Each result, marked in the graph"))
        return blocks

    def on_paper(self, graph: Graph) -> PaperGraph:
        return PaperGraph(graph, 0, WIDTH, self._height, self.weights)

    def varied(self, dice: Dice, gently: bool = False) -> Mode:
        """Return a variant: names change places, the drawing may be mirrored, and weights are dealt or edges moved.

        If `gently`, only three weights are dealt anew.
        """
        graph = self._placed
        ends = np.array([graph.sources, graph.targets])
        weights = graph.weights if graph.weighted else None
        if self.uses_weights and weights is not None:
            weights, dealt = weights.copy(), dice.shuffled(range(len(weights)))[: 3 if gently else None]
            weights[sorted(dealt)] = weights[dealt]
        elif (
            self.moves_edges and self._gaps and dice.below(8)
        ):  # Now and then none moves, as any may change much.
            for gap in dice.shuffled(self._gaps)[: 1 + dice.below(_MOST_MOVED)]:
                self._move(ends, dice.below(graph.edge_count), gap[:: 1 - 2 * dice.below(2)])
        renamed = np.array(self.renaming(dice))
        mirror = [1 - 2 * dice.below(2) for _ in "xy"]
        mirror[0] = 1 if self.keeps_sides else mirror[0]
        positions = None if graph.positions is None else graph.positions[np.argsort(renamed)] * mirror
        sources, targets = renamed[ends]
        other = replace(
            graph, sources=sources, targets=targets, _weights=weights, positions=positions, origin=""
        )
        return self._on(other)

    def renaming(self, dice: Dice) -> list[int]:
        """Return each vertex's number in a variant."""
        return dice.shuffled(range(self.graph.vertex_count))

    def nudged(self, dice: Dice) -> Mode | None:
        """Return the problem with two weights swapped, or None if weights play no part."""
        if not (self.uses_weights and self.graph.weighted):
            return None
        weights, pair = self.graph.weights.copy(), [dice.below(self.graph.edge_count) for _ in range(2)]
        weights[pair] = weights[pair[::-1]]
        return self._on(replace(self.graph, _weights=weights))

    def _on(self, graph: Graph) -> Mode:
        assert self.mode.source
        return self.mode.changed(self.mode.given, replace(self.mode.source, graph=graph))

    @staticmethod
    def _move(ends: Ints, number: int, gap: tuple[int, ...]) -> None:
        """Move an edge to the pair `gap`, along with its repeats and its opposite arc."""
        old = ends[:, number].copy()
        if old[0] != old[1]:
            forwards, backwards = (old == ends.T).all(1), (old[::-1] == ends.T).all(1)
            ends.T[forwards], ends.T[backwards] = gap, gap[::-1]

    @cached_property
    def _gaps(self) -> list[Pair]:
        """The pairs that could be linked without crossing an edge or passing near a vertex."""
        if not fits(self.graph):
            return []
        paper = self.on_paper(self._placed)
        points, linked, tangle = paper.points, set(paper.pairs), crossings(paper.points, paper.ends)
        gaps = []
        for u, v in zip(*(end.tolist() for end in np.triu_indices(len(points), 1)), strict=True):
            ends = np.append(paper.ends[0], u), np.append(paper.ends[1], v)
            if (u, v) not in linked and crossings(points, ends) == tangle:
                gaps += [(u, v)] if clearances(points, ends, points, np.array(2 + 2j))[-1].min() > 1 else []
        return gaps

    @cached_property
    def _placed(self) -> Graph:
        """The graph with its own positions, or with new ones if it has none or they crowd its vertices together."""
        graph = self.graph
        if not fits(graph) or (graph.positions is not None and self.on_paper(graph).has_clear_vertices()):
            return graph
        return replace(graph, positions=positions_of(replace(graph, positions=None)))

    @property
    def _height(self) -> float:
        return min(max(self.graph.vertex_count + 7, 15), 40)

    @cached_property
    def weights(self) -> dict[Pair, str]:
        """The text of each linked pair's weight, if weights matter. Of repeated edges, it is the lightest's."""
        edges = lightest_edges(self.graph) if self.uses_weights and self.graph.weighted else []
        return {(e.u, e.v): exact(e.weight) for e in edges}

    def table(self) -> Table:
        graph = self.graph
        low, high = (graph.sources, graph.targets) if self.arrows else linked_pairs(graph)
        near: list[set[int]] = [set() for _ in self.names]
        for u, v in zip(low.tolist(), high.tolist(), strict=True):
            near[u].add(v)
            if not self.arrows:
                near[v].add(u)

        def entry(u: int, v: int) -> str:
            return self.names[v] + (f" ({self.weights[min(u, v), max(u, v)]})" if self.weights else "")

        rows = [
            [name, listed(entry(u, v) for v in sorted(near[u] - {u}))] for u, name in enumerate(self.names)
        ]
        return Table(self.headings(bool(self.weights)), [1, 5], rows)

    def headings(self, weighted: bool) -> list[str]:
        return [
            "vertex",
            ("has arcs to" if self.arrows else "is linked to") + (" (weight)" if weighted else ""),
        ]


class ForestExercise(GraphExercise):
    uses_weights = True
    forest: dict[Pair, float]
    """The edges in the table, with their weights."""

    def __init__(self, mode: Mode, most: int) -> None:
        super().__init__(mode, most)
        if (rounded := _shortened(self.graph.weights)) is not None:
            notice("the worksheet's weights are rounded, in a way that keeps their order and their ties")
            self.graph = replace(self.graph, _weights=rounded)
            self.mode = self._on(self.graph)

    @property
    def weight(self) -> float:
        return total_weight(np.array(list(self.forest.values())))

    def ties(self) -> str:
        unweighted = "" if self.graph.weighted else "Every edge weighs 1. "
        return f"{unweighted}{self.order()} {self.instructions('ties')}"

    def givens(self, solved: bool) -> list[Block]:
        return self.shown(self.forest if solved else ())

    def weighing(self) -> Task:
        forest = "the finished forest" if self.complete else "the forest so far"
        edges = listed(f"{self.edge(pair)} ({exact(weight)})" for pair, weight in self.forest.items())
        return Task(
            f"Mark the edges of {forest} in the graph. What do they weigh in all?",
            answer=in_words(self.weight),
            reasons=[f"The edges are {edges}."],
            parts=[("weight", value(in_words(self.weight)))],
            typing=DRAWN_EDGES,
        )


def _shortened(weights: Floats) -> Floats | None:
    """Round long weights to the fewest places that keep them apart. Return None if they are to stay as they are."""
    if max(len(exact(weight)) for weight in weights.tolist()) <= _LONGEST_WEIGHT:
        return None
    for places in range(2, 16):
        rounded = np.array([round(weight, places) + 0.0 for weight in weights.tolist()])
        if len(set(rounded)) == len(set(weights)):
            return None if (rounded == weights).all() else rounded
    return None
