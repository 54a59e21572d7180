"""Bron–Kerbosch's view: R, P and X as trays, the graph, the call tree, and the cliques found."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import cached_property

from algorithms.cliques.state import State
from algorithms.graph import Graph
from algorithms.stepping.step import Step
from tui.figure.legend import Legend, LegendEntry, LineSample, TextSample
from tui.figure.picture import Picture, Viewport
from tui.figure.roles import CANDIDATE, NOTE, NOW, PLAIN, REJECTED, WAITING
from tui.figure.shapes import NORMAL, STRONG, Figure, Identity, Shape, Text
from tui.session.comparing.beats import Standing
from tui.views.base import Panel, View
from tui.views.chart import ColumnChart
from tui.views.cliques.compared import CallTrees
from tui.views.cliques.graph import LinkedGraph
from tui.views.cliques.moment import is_ordered, prepares, subjects
from tui.views.cliques.panels import Panels
from tui.views.cliques.parts import parts_of
from tui.views.cliques.picture import Search
from tui.views.cliques.tree import MARKS

_VARIANTS = {"plain": "plain", "pivot": "pivot", "degeneracy": "pivot + degeneracy order"}


class CliquesView(View):
    title = "Search"
    poster = "pivot", 7
    paired = CallTrees
    zoomable = wide = True

    def __init__(self, graph: Graph, variant: str) -> None:
        self.listing, self.settings = variant, _VARIANTS[variant]
        self._graph, self._search = graph, Search(graph, variant)
        self._panels = Panels(graph, self._search)

    def unused_code(self) -> Sequence[str]:
        return () if self._graph.directed else ("drop",)

    def picture(self, step: Step[State], viewport: Viewport) -> Picture:
        return self._search.picture(step, viewport)

    def leaves(self, step: Step[State]) -> int:
        return max(step.state.found, 1) if step.event == "done" else 1

    def parts(self, step: Step[State], figure: Figure) -> Mapping[str, Collection[Identity]]:
        return parts_of(step, figure)

    def charts(self) -> Mapping[str, Callable[[Sequence[Step[State]]], ColumnChart]]:
        return {"calls": self._panels.chart}

    @cached_property
    def graph(self) -> LinkedGraph:
        """The graph for a comparison. The search's own has only a corner, so it could not match another side's."""
        return LinkedGraph(self._graph)

    def compared(self, side: Standing, viewport: Viewport) -> Iterable[Shape]:
        """Draw the vertex that the latest branch began from, with its P and X; or the pivot that skips a branch."""
        opening = None if side.finished else side.opening
        drawing = self.graph.network.drawing(viewport, subjects(opening) if opening else [])
        if opening:
            self.graph.add_call(drawing, opening)
        else:
            self.graph.add_clique(drawing, (), PLAIN)
        return drawing.picture().figure

    def legend(self, step: Step[State], picture: Picture) -> Legend:
        if prepares(step):
            return self._preparing(step, picture)
        texts = [shape for shape in picture.figure if isinstance(shape, Text)]
        marks = {text.text for text in texts if text.id[0] == "outcome"}
        meanings = {
            "report": "clique",
            "dead_end": "dead end" if step.state.has_X else "false report",
            "cut": "cut off",
        }
        entries: list[LegendEntry] = [
            (TextSample(*MARKS[outcome], NORMAL), words)
            for outcome, words in meanings.items()
            if MARKS[outcome][0] in marks
        ]
        if any(text.id[0] == "call" and text.role == WAITING for text in texts):
            entries.append((LineSample(WAITING), "to come"))
        return [("call tree:", *entries[0]), *entries[1:]] if entries else []

    def _preparing(self, step: Step[State], picture: Picture) -> Legend:
        entries: list[LegendEntry] = []
        noted = any(shape.id[0] == "note" for shape in picture.figure)
        if step.event in ("start", "drop") and self._search.graph.arcs:
            entries.append((LineSample(CANDIDATE, head=True), "one way"))
            if any(self._search.graph.N):
                entries.append((LineSample(PLAIN), "both ways"))
            if step.event == "drop":
                entries.append((TextSample("✕", REJECTED, NORMAL), "dropped"))
        elif is_ordered(step):
            if noted:
                entries.append((TextSample("#1", NOTE, NORMAL), "place in order"))
            if step.facts.get("degeneracy"):
                entries.append((LineSample(NOW), "the most later neighbours"))
        elif step.event == "peel":
            if step.facts["degree"] > 0:
                entries.append((LineSample(NOW, STRONG, dashed=True), "edge removed"))
            if noted:
                entries.append(["numbers: neighbours left"])
        return entries

    def panels(self) -> Sequence[Panel]:
        return self._panels.all()


VIEW = CliquesView
