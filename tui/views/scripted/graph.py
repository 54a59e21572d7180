"""A script's graph, as it is drawn: its pairs of vertices, and the arcs between each pair with their weights."""

from collections.abc import Collection

from algorithms.graph import Graph
from algorithms.graph.structure import linked_pairs
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.shown import Edge, Thing, ends_of
from tui.figure.labels import weight_labels


class Arcs:
    def __init__(self, graph: Graph) -> None:
        given = GivenGraph.of(graph)
        self.names, self.directed, self.weighted = given.names, graph.directed, graph.weighted
        labels = weight_labels({float(weight) for _, _, weight in given.edges})
        self.weights = {(u, v): labels[float(weight)] for u, v, weight in given.edges}
        self.loops = [u for u, v in self.weights if u == v]
        low, high = linked_pairs(graph)
        self.pairs: list[tuple[int, int]] = list(zip(low.tolist(), high.tolist(), strict=True))

    def between(self, u: int, v: int, turned: Collection[Edge] = ()) -> dict[Edge, str]:
        """Return the weight of each edge between u and v, by the way that it runs once these arcs are `turned`."""
        return {
            (arc[1], arc[0]) if arc in turned else arc: self.weights[arc] if self.weighted else ""
            for arc in ((u, v), (v, u))
            if arc in self.weights
        }

    def weight_texts(self) -> list[str] | None:
        """Return the longest weight between each pair, which is what a layout must leave room for."""
        return [max(self.between(u, v).values(), key=len) for u, v in self.pairs] if self.weighted else None

    def name(self, thing: Thing) -> str:
        return ("→" if self.directed else "–").join(self.names[v] for v in ends_of(thing))
