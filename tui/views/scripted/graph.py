"""A script's graph, as it is drawn: one line for each pair of vertices, whichever ways their edges run."""

from algorithms.graph import Graph
from algorithms.graph.structure import linked_pairs
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.shown import Thing
from tui.figure.labels import weight_labels
from tui.views.scripted.marks import ends_of


class Arcs:
    def __init__(self, graph: Graph) -> None:
        given = GivenGraph.of(graph)
        self.names, self.directed, self.weighted = given.names, graph.directed, graph.weighted
        labels = weight_labels({float(weight) for _, _, weight in given.edges})
        self.weights = {(u, v): labels[float(weight)] for u, v, weight in given.edges}
        self.loops = [u for u, v in self.weights if u == v]
        low, high = linked_pairs(graph)
        self.pairs: list[tuple[int, int]] = list(zip(low.tolist(), high.tolist(), strict=True))

    def between(self, u: int, v: int) -> list[tuple[int, int]]:
        return [arc for arc in ((u, v), (v, u)) if arc in self.weights]

    def weight_text(self, u: int, v: int, heads: str = "◁▷") -> str:
        """Opposite arcs that differ each have a weight, with a head: first the one that leads to u."""
        texts = [self.weights[arc] for arc in self.between(v, u)]
        return texts[0] if len(set(texts)) == 1 else f"{heads[0]}{texts[0]} {texts[1]}{heads[1]}"

    def name(self, thing: Thing) -> str:
        return ("→" if self.directed else "–").join(self.names[v] for v in ends_of(thing))
