"""A script's vertices, edges and answers in words."""

from collections.abc import Iterable
from functools import cached_property

from algorithms.graph import Graph
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.shown import Answer, Edge, Shown, Thing, ends_of
from algorithms.scripting.values import as_text


class NamedGraph:
    """The graph that a script was given, with the words for its parts."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self.names: list[str] = graph.names[:]
        self.directed, self.weighted = graph.directed, graph.weighted
        self.link = "→" if graph.directed else "–"
        """What stands between the ends of an edge."""

    @cached_property
    def weights(self) -> dict[Edge, float]:
        """The weight of each edge. An undirected one has its smaller end first."""
        return {(u, v): weight for u, v, weight in GivenGraph.of(self._graph).edges}

    @cached_property
    def sides(self) -> list[int] | None:
        return GivenGraph.of(self._graph).sides()

    def shows_weights(self, shown: Shown) -> bool:
        """Return whether a step's edges are drawn with their own weights, which labels replace and turning moves."""
        is_labelled = any(
            isinstance(thing, tuple) and text is not None for thing, text in shown.labels.items()
        )
        return self.weighted and not is_labelled and not shown.turned

    def usual(self, thing: Thing) -> Thing:
        """Return a vertex or an arc as it is, and an undirected edge with its smaller end first."""
        return thing if isinstance(thing, int) or self.directed else (min(thing), max(thing))

    def name(self, thing: Thing) -> str:
        return self.link.join(self.names[v] for v in ends_of(self.usual(thing)))

    def listed(self, things: Iterable[Thing]) -> str:
        return ", ".join(map(self.name, things)) or "none"

    def written(self, answer: Answer) -> str:
        kind, value = answer
        if kind in ("vertex", "edge"):
            return self.name(value)
        if kind == "vertices":
            return "{" + self.listed(value) + "}" if value else "none"
        if kind == "truth":
            return "yes" if value else "no"
        return as_text(value)
