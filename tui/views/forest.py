"""A weighted graph as the views of spanning forests show it."""

from collections.abc import Callable, Mapping
from math import isfinite
from typing import Any

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.spanning.forest import lightest_edges, ranked, total_weight
from algorithms.text import counted
from lessons.engine.facts import in_words
from tui.figure.graph.drawing import MINOR, SPOTLIGHT, EdgeStyle
from tui.figure.graph.network import Network
from tui.figure.labels import brief_labels, labels_within, weight_label, weight_labels
from tui.figure.panel import BarRow, BarRows
from tui.figure.picture import Viewport
from tui.figure.roles import NOTE, NOW, PLAIN
from tui.figure.shapes import QUIET, STRONG

TAKING = EdgeStyle(NOW, STRONG, False, NOW, STRONG, SPOTLIGHT)
LEFT_OUT = EdgeStyle(PLAIN, QUIET, False, NOTE, QUIET, MINOR)
"""The style of edges that the finished forest did not take, so that it can be checked against them."""


class WeightedGraph:
    def __init__(self, graph: Graph, root: int = 0) -> None:
        self.edges = {e.number: e for e in lightest_edges(graph)}
        self.ranks, self.by_rank = ranked(self.edges.values(), graph.vertex_count)
        self._weights = graph.weights
        self._labels = weight_labels({e.weight for e in self.edges.values()})
        self._brief = brief_labels(self._labels)
        self._exact = all(float(text) == weight for weight, text in self._labels.items())
        texts = [self._labels[e.weight] for e in sorted(self.edges.values(), key=lambda e: (e.u, e.v))]
        self.network = Network(graph, texts if graph.weighted else None, root=root)
        self.names = labels_within(self.network.names, 8)

    def widest_label(self, brief: bool) -> int:
        return max(map(len, (self._brief if brief else self._labels).values()), default=1)

    def rank_label(self, rank: float, brief: bool) -> str:
        labels = self._brief if brief else self._labels
        return labels[self.by_rank[int(rank)].weight] if isfinite(rank) else "∞"

    def label(self, weight: float) -> str:
        return self._labels[weight]

    def total_label(self, total: float) -> str:
        """Write a total, which is rounded only if the weights are."""
        return in_words(total) if self._exact else weight_label(total)

    def labelled(self, facts: Mapping[str, Any]) -> dict[str, str]:
        labels = {"weight": self.label, "total": self.total_label}
        return {name: label(facts[name]) for name, label in labels.items() if name in facts}

    def result(self, facts: Mapping[str, Any]) -> str:
        """Return the words for the picture of the last step."""
        trees = "" if facts["components"] == 1 else f"{counted(facts['components'], 'tree')}, "
        return f" {trees}weight {self.total_label(facts['total'])} "

    def ends(self, forest: Ints) -> list[tuple[int, int]]:
        return [self.edges[number][1:3] for number in forest[:, 0].tolist()]

    def forest_bars(self, forest: Ints, viewport: Viewport, role_of: Callable[[int], str]) -> BarRows:
        """Return the weight so far, over a bar for each of the latest edges in the role of one of its ends."""
        numbers = forest[:, 0]
        totals = {
            "weight": self.total_label(total_weight(self._weights[numbers])),
            "edges": str(len(numbers)),
        }
        # Bars start at the lightest weight if that is negative, so that a lighter edge is always shorter.
        low, high = min([0, *self._labels]) / 2, max([0, *self._labels]) / 2
        latest = (self.edges[n] for n in numbers[max(0, len(numbers) - viewport.height + 1) :].tolist())
        bars = [
            BarRow(
                f"{self.names[e.u]}–{self.names[e.v]}", e.weight / 2 - low, self.label(e.weight), role_of(e.u)
            )
            for e in latest
        ]
        return BarRows(bars, high - low, totals=totals)
