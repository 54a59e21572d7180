"""Prim's view: the tree, the cut around it, and each outside vertex's best edge."""

from collections.abc import Callable, Collection, Mapping, Sequence

from algorithms.graph import Graph
from algorithms.spanning.prim.state import State
from algorithms.spanning.prim.steps import events
from algorithms.stepping.step import Step
from tui.figure.legend import (
    ChipSample,
    Legend,
    LegendEntry,
    LineSample,
    TintSample,
    line_entries,
)
from tui.figure.panel import BarRows
from tui.figure.picture import Picture, Viewport
from tui.figure.roles import CANDIDATE, CHOSEN, NOTE, NOW, PLAIN, REJECTED, WAITING
from tui.figure.shapes import NORMAL, QUIET, STRONG, Figure, Identity
from tui.views.base import MOST_BESIDE_PANELS, Panel, View
from tui.views.chart import Column, ColumnChart
from tui.views.forest import WeightedGraph
from tui.views.prim.picture import best_edges, best_emphasis, prim_picture
from tui.views.tableau import NOTHING, Entry
from tui.views.vectors import vectors_figure


def named_vertices(step: Step[State]) -> list[int]:
    """Return the vertices that the step's sentence names, the most important first."""
    facts = step.facts
    others = [*sorted(facts.get("fell", ())), *sorted(facts.get("stayed", ())), *facts.get("among", ())]
    return [*others, *(facts[name] for name in ("v", "parent") if name in facts)]


class PrimView(View):
    title = "Graph"
    poster = "select", 4
    zoomable = has_algebra = True

    def __init__(self, graph: Graph, source: int | None) -> None:
        self.graph = WeightedGraph(graph, source or 0)
        # Along a path, each best edge is taken as soon as it is found.
        self._best_edges_wait = any(len(facts.get("fell", ())) > 1 for _, facts, _ in events(graph, source))
        self.wide = graph.vertex_count > MOST_BESIDE_PANELS
        self.settings = "minimum spanning forest" + (
            f" from {self.graph.names[source or 0]}" if graph.vertex_count else ""
        )

    def labelled(self, step: Step[State]) -> Mapping[str, str]:
        return self.graph.labelled(step.facts)

    def algebra(self) -> View:
        from tui.views.prim.algebra import PrimAlgebra

        return PrimAlgebra(self)

    def picture(self, step: Step[State], viewport: Viewport) -> Picture:
        return prim_picture(self.graph, step, viewport)

    def parts(self, step: Step[State], figure: Figure) -> Mapping[str, Collection[Identity]]:
        inside, best = set(step.state.tree[:, 0].tolist()), best_edges(self.graph, step.state)
        edges: dict[int, Identity] = {v: ("edge", e.u, e.v) for v, (_, e) in best.items()}
        return {
            "tree": [("tree",), *(("vertex", v) for v in inside), *(edges[v] for v in inside if v in edges)],
            "best edges": [edge for v, edge in edges.items() if v not in inside],
            "crossing edges": [
                ("edge", u, v) for u, v in self.graph.network.pairs if (u in inside) != (v in inside)
            ],
            **{f"best edge of {self.graph.network.names[v]}": [edge] for v, edge in edges.items()},
        }

    def charts(self) -> Mapping[str, Callable[[Sequence[Step[State]]], ColumnChart]]:
        return {"weights": self._weights_chart}

    def _weights_chart(self, steps: Sequence[Step[State]]) -> ColumnChart:
        added = [step.facts for step in steps if step.event == "add"]
        columns = [
            Column(
                self.graph.network.names[facts["v"]],
                facts["weight"],
                self.graph.label(facts["weight"]),
                CHOSEN,
            )
            for facts in added
        ]
        return ColumnChart("The weight at which each vertex joined", columns, "in order of joining", "weight")

    def legend(self, step: Step[State], picture: Picture) -> Legend:
        if step.event == "start":
            return []
        if step.event == "done":
            whole = "tree" if step.facts["components"] == 1 else "forest"
            return line_entries(picture.figure, [("best", CHOSEN, whole), ("edge", PLAIN, "left out")])
        entries: list[LegendEntry] = [(TintSample(CHOSEN), "tree")]
        if not self.graph.edges:
            return entries
        if self._best_edges_wait:
            entries.append((LineSample(WAITING, best_emphasis(self.graph)), "best edge"))
        if step.facts.get("stayed"):
            entries.append((LineSample(REJECTED, dashed=True), "no better"))
        else:
            entries.append((LineSample(CANDIDATE), "crosses the cut"))
        return [
            *entries,
            (ChipSample(WAITING, shrunk=picture.hidden == "names"), "next to the tree"),
            (LineSample(NOW, STRONG), "this step"),
        ]

    def panels(self) -> Sequence[Panel]:
        return [
            Panel("Vectors, ↓ just fell", self._vectors, 3, max(3, len(self.graph.names) + 1)),
            Panel("Forest", self._forest, 4, 40),
        ]

    def _forest(self, step: Step[State], viewport: Viewport) -> BarRows:
        return self.graph.forest_bars(step.state.forest, viewport, lambda _: CHOSEN)

    def _vectors(self, step: Step[State], viewport: Viewport) -> Figure:
        names, best = self.graph.names, best_edges(self.graph, step.state)
        inside = set(step.state.tree[:, 0].tolist())
        fell, current = step.facts.get("fell", ()), step.facts.get("v")

        def entries(v: int, long: bool) -> list[Entry]:
            name = f"{names[v]}↓" if v in fell else names[v]
            if v not in best and v not in inside:
                return [Entry(name, NOTE), Entry("∞", PLAIN, NORMAL), NOTHING]
            d, p = (self.graph.label(best[v][1].weight), names[best[v][0]]) if v in best else ("–", "–")
            role = NOW if v in fell or v == current else CHOSEN if v in inside else WAITING
            return [Entry(text, role, QUIET if role == CHOSEN else NORMAL) for text in (name, d, p)]

        return vectors_figure(viewport, ("v ", "d", "p"), len(names), entries, named_vertices(step))


VIEW = PrimView
