"""Bron–Kerbosch's view: R, P and X as trays, the graph, the call tree, and the cliques found."""

from collections.abc import Callable, Collection, Mapping, Sequence

from algorithms.cliques.state import State
from algorithms.graph import Graph
from algorithms.stepping.step import Step
from tui.figure.cells.looks import line_sample, text_ink
from tui.figure.picture import Picture, Viewport
from tui.figure.roles import CANDIDATE, NOW, PLAIN, REJECTED, WAITING
from tui.figure.shapes import NORMAL, STRONG, Figure, Identity, Text
from tui.terminal.text import Span
from tui.views.base import Panel, View
from tui.views.chart import ColumnChart
from tui.views.cliques.moment import is_ordered, prepares
from tui.views.cliques.panels import Panels
from tui.views.cliques.parts import parts_of
from tui.views.cliques.picture import Search
from tui.views.cliques.tree import MARKS

_VARIANTS = {"plain": "plain", "pivot": "pivot", "degeneracy": "pivot + degeneracy order"}


class CliquesView(View):
    title = "Search"
    poster = "pivot", 7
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

    def legend(self, step: Step[State], picture: Picture) -> Sequence[Sequence[Span]]:
        if prepares(step):
            return [[sample, (f" {words}", "muted")] for sample, words in self._preparing(step, picture)]
        texts = [shape for shape in picture.figure if isinstance(shape, Text)]
        marks = {text.text for text in texts if text.id[0] == "outcome"}
        meanings = {
            "report": "clique",
            "dead_end": "dead end" if step.state.has_X else "false report",
            "cut": "cut off",
        }
        entries: list[list[Span]] = [
            [(MARKS[outcome][0], text_ink(MARKS[outcome][1], NORMAL)), (f" {words}", "muted")]
            for outcome, words in meanings.items()
            if MARKS[outcome][0] in marks
        ]
        if any(text.id[0] == "call" and text.role == WAITING for text in texts):
            entries.append([line_sample(WAITING), (" to come", "muted")])
        return [[("call tree: ", "muted"), *entry] for entry in entries[:1]] + entries[1:]

    def _preparing(self, step: Step[State], picture: Picture) -> list[tuple[Span, str]]:
        if step.event in ("start", "drop") and self._search.graph.arcs:
            kinds = [(line_sample(CANDIDATE, head=True), "one way")]
            kinds += [(line_sample(PLAIN), "both ways")] if any(self._search.graph.N) else []
            return [*kinds, *[(("✕", text_ink(REJECTED, NORMAL)), "dropped")] * (step.event == "drop")]
        noted = any(shape.id[0] == "note" for shape in picture.figure)
        if is_ordered(step):
            widest = [(line_sample(NOW), "the most later neighbours")] if step.facts.get("degeneracy") else []
            return [*([(("#1", "bold muted"), "place in order")] if noted else []), *widest]
        if step.event == "peel":
            edges = line_sample(NOW, STRONG, dashed=True), "edge removed"
            return [
                *[edges] * (step.facts["degree"] > 0),
                *([(("numbers:", "muted"), "neighbours left")] if noted else []),
            ]
        return []

    def panels(self) -> Sequence[Panel]:
        return self._panels.all()


VIEW = CliquesView
