"""The views that a lesson's page puts in place of the algorithm's own: a chart, and any view with marks on it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import lru_cache
from typing import Any

from algorithms.stepping.step import Step
from tui.figure.legend import ChipSample, Legend, LegendEntry, LineSample, TextSample, TintSample
from tui.figure.overlay import Pair, Stroke, bare, enclosed, labelled, stroked
from tui.figure.picture import Picture, Viewport
from tui.figure.roles import CHOSEN, NOW, WAITING
from tui.figure.shapes import STRONG, Figure, Identity, Line, Region, Shape
from tui.figure.spotlight import spotlit
from tui.session.display import CodeMarks
from tui.teaching.marks import Marks
from tui.views.base import Panel, View
from tui.views.chart import EXPECTED, ColumnChart, chart_figure

_REMARKS = frozenset({"note", "caption"})
"""What a view writes about its step, which would only distract from a cut or a cycle."""


class ChartView(View):
    wide = True

    def __init__(
        self,
        own: View,
        make: Callable[[Sequence[Step[Any]]], ColumnChart],
        steps: Sequence[Step[Any]],
        last: int,
    ) -> None:
        """`own` is the algorithm's view, and `last` the last of the steps that the page shows."""
        self._own, self._last = own, last
        self._places = {id(step): index for index, step in enumerate(steps)}
        self._chart = lru_cache(4)(lambda index: make(steps[: index + 1]))
        self.title, self.settings, self.listing = self._chart(last).title, own.settings, own.listing

    def chart(self, step: Step[Any]) -> ColumnChart:
        return self._chart(self._places.get(id(step), self._last))

    def picture(self, step: Step[Any], viewport: Viewport) -> Picture:
        return Picture(chart_figure(self.chart(step), viewport.width, viewport.height))

    def parts(self, step: Step[Any], figure: Figure) -> Mapping[str, Collection[Identity]]:
        return self.chart(step).parts()

    def legend(self, step: Step[Any], picture: Picture) -> Legend:
        chart = self.chart(step)
        entries: list[LegendEntry] = [
            (ChipSample(role, shrunk=True), words) for role, words in chart.key.items()
        ]
        if any(column.expected is not None for column in chart.columns):
            entries.append((TextSample("◆", EXPECTED), "expected"))
        return entries

    def panels(self) -> Sequence[Panel]:
        return self._own.panels()

    def unused_code(self) -> Sequence[str]:
        return self._own.unused_code()


class MarkedView(View):
    def __init__(self, plain: View, marks: Marks, parts: Sequence[str]) -> None:
        """`parts` are names of the view's own, which may stand for other shapes at each step and size."""
        self._plain, self._marks, self._parts = plain, marks, parts
        self.title, self.settings, self.listing = plain.title, plain.settings, plain.listing
        self.zoomable, self.has_algebra, self.wide = plain.zoomable, plain.has_algebra, plain.wide
        self.legend_rows = plain.legend_rows

    def wants_width(self, beside: Viewport, width: int) -> bool:
        return self._plain.wants_width(beside, width)

    def picture(self, step: Step[Any], viewport: Viewport) -> Picture:
        picture, marks = self._plain.picture(step, viewport), self._marks
        figure, parts = picture.figure, self._plain.parts(step, picture.figure) if self._parts else {}
        lit = {*marks.lit, *(thing for name in self._parts for thing in parts.get(name, ()))}
        vertices = [int(thing[1]) for thing in lit if thing[0] == "vertex" and thing[1:]]
        edges: list[Pair] = [(int(t[1]), int(t[2])) for t in sorted(lit, key=str) if t[0] == "edge" and t[2:]]
        lit |= {(kind, v) for v in vertices for kind in ("note", "name")}
        kept: set[Identity] = set()
        if (marks.strokes or marks.inside) and any(shape.id[0] == "vertex" for shape in figure):
            figure = bare(figure, marks.weights) if marks.tree else figure
            remarks = _REMARKS - {"note"} if marks.keeps_notes else _REMARKS
            figure = tuple(shape for shape in figure if shape.id[0] not in remarks)
            picked = {pair: Stroke(NOW) for pair in edges if self._is_walked(pair, lit)}
            figure = enclosed(stroked(figure, marks.strokes | picked, marks.walked), marks.inside)
            kept = {("cut",), *marks.walked, *(("edge", *pair) for pair in marks.strokes)}
            kept |= {("vertex", v) for ends in (marks.inside, *marks.strokes) for v in ends}
            kept |= {("group",)} if marks.keeps_chosen else set()
            chosen = self._chosen_edges(step)
            figure = tuple(_dashed_if_chosen(shape) for shape in figure) if chosen else figure
            for edge in chosen:
                kept |= {edge, *(("vertex", v) for v in edge[1:])}
        figure = labelled(
            spotlit(figure, lit, kept),
            viewport.width,
            viewport.height,
            {
                p: marks.labels[p]
                for p in (*edges, *marks.strokes)
                if p in marks.labels and picture.hidden != "names"
            },
            {pair: stroke.word for pair, stroke in marks.strokes.items() if stroke.word},
            {v: marks.names[v] for v in sorted(vertices) if v in marks.names},
            marks.walked,
        )
        return picture._replace(figure=figure)

    def _is_walked(self, pair: Pair, lit: Collection[Identity]) -> bool:
        """Return whether an edge that is pointed at lies on the path or the cycle, and is not just opposite to it."""
        ways = {("arc", *pair), ("arc", *pair[::-1])}
        pointed, walked = ways.intersection(lit), ways & self._marks.walked
        is_opposite = pointed and walked and pointed.isdisjoint(walked)
        return self._marks.strokes.get(pair) == Stroke(WAITING) and not is_opposite

    def _chosen_edges(self, step: Step[Any]) -> set[Identity]:
        """Return the run's own edges that stay in view beside a path."""
        chosen = self._plain.parts(step, ())["chosen"] if self._marks.keeps_chosen else ()
        return {thing for thing in chosen if thing[0] in ("edge", "arc")}

    def _beside_a_path(self, step: Step[Any], picture: Picture) -> Legend:
        """Return the entries for what the run itself has in the picture."""
        parts, chosen = self._plain.parts(step, ()), self._chosen_edges(step)
        marks = self._marks
        covered = {("edge", *pair) for pair in marks.strokes} | marks.walked
        for way in (way for pair in marks.strokes for way in (pair, pair[::-1])):
            if ("arc", *way[::-1]) not in marks.walked:
                covered.add(("arc", *way))
        seen = {thing for thing in chosen if thing[0] == ("arc" if marks.walked else "edge")}
        off = seen - covered
        words = "chosen" if off == seen else "chosen, off the path"
        entries: list[LegendEntry] = [(LineSample(CHOSEN, STRONG, dashed=True), words)] if off else []
        regions = [shape for shape in picture.figure if isinstance(shape, Region)]
        for entry in self._plain.legend(step, picture):
            meaning = str(entry[-1])
            is_drawn = meaning == "groups" and any(shape.area[0] == "group" for shape in regions)
            if (
                is_drawn
                or meaning.endswith("label")
                or (parts.get(meaning) and not (chosen and meaning == "chosen"))
            ):
                entries.append(entry)
        return entries

    def legend(self, step: Step[Any], picture: Picture) -> Legend:
        marks = self._marks
        entries = [
            (LineSample(stroke.role, stroke.emphasis), meaning)
            for meaning, stroke in marks.key.items()
            if stroke in marks.strokes.values() and not stroke.word
        ]
        cut = [(TintSample(CHOSEN), "inside the cut")] if marks.inside else []
        own = self._beside_a_path(step, picture) if marks.keeps_chosen else []
        return [*cut, *entries, *own] or self._plain.legend(step, picture)

    def panels(self) -> Sequence[Panel]:
        return self._plain.panels()

    def code_panel(self, marks: CodeMarks) -> Panel | None:
        return self._plain.code_panel(marks)

    def panel_width(self, width: int) -> int:
        return self._plain.panel_width(width)

    def picture_width(self, width: int, height: int) -> int:
        return self._plain.picture_width(width, height)

    def labelled(self, step: Step[Any]) -> Mapping[str, str]:
        return self._plain.labelled(step)

    def algebra(self) -> View:
        return MarkedView(self._plain.algebra(), self._marks, self._parts)

    def unused_code(self) -> Sequence[str]:
        return self._plain.unused_code()


def _dashed_if_chosen(shape: Shape) -> Shape:
    """Return a chosen edge dashed, so that more than its colour tells it from a path. Other shapes stay as they are."""
    is_chosen = shape.id[0] == "edge" and shape.role == CHOSEN
    return shape._replace(dashed=True) if isinstance(shape, Line) and is_chosen else shape
