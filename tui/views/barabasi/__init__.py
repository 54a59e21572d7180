"""Barabási–Albert's view: the way that a target is chosen, with the growing graph beside it."""

from collections.abc import Callable, Collection, Mapping, Sequence

import numpy as np

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.barabasi.state import State
from algorithms.graph.arrays import Ints
from algorithms.stepping.step import Step
from tui.figure.legend import ChipSample, Legend, LegendEntry, TextSample, TintSample
from tui.figure.panel import BarRow, BarRows
from tui.figure.picture import Picture, Viewport
from tui.figure.roles import CHOSEN, NOTE, WAITING, group
from tui.figure.shapes import NORMAL, Figure, Identity, Point, Shape, Text
from tui.views.barabasi.cast import HUB, NEWCOMER, PICKED, REPEATED, SCANNED, TARGET, Cast, cast_of
from tui.views.barabasi.charts import cost_chart, depths_chart, picks_chart
from tui.views.barabasi.ends import EndsPicture
from tui.views.barabasi.gauge import gauge
from tui.views.barabasi.growth import GrowingGraph
from tui.views.barabasi.parts import graph_parts, tree_parts
from tui.views.barabasi.tally import hub_line, target_line
from tui.views.barabasi.tree import TreePicture
from tui.views.barabasi.wheel import WheelPicture
from tui.views.base import Panel, View
from tui.views.chart import ColumnChart
from tui.views.degree_chart import degree_histogram

_TITLES = {"roll": "ROLL-tree", "roulette": "Roulette", "copy": "Copying"}
_PARTS = {
    NEWCOMER: "new",
    PICKED: "picked",
    REPEATED: "taken",
    SCANNED: "scanned",
    TARGET: "target",
    HUB: "hub",
}
_MOST_HUBS, _HISTOGRAM_ROWS = 3, 12
_ABREAST, _STACKED = 70, 28
"""The columns, or else the rows, from which there is room for the graph too."""


class BarabasiView(View):
    poster = "descend", 26
    sentence_rows = 2
    wide = has_side_graph = True

    def __init__(self, model: BarabasiAlbert) -> None:
        self.model, self.listing, self.title = model, model.method, _TITLES[model.method]
        self.settings = (
            f"{self.title} · {model.vertices:,} vertices, m = {model.m}, n0 = {model.n0} · seed {model.seed}"
        )
        self._growth = GrowingGraph(model)
        self._counted: tuple[Ints, Ints] | None = None

    def picture(self, step: Step[State], viewport: Viewport) -> Picture:
        cast, (width, height) = self._cast(step), viewport[:2]
        chooser, graph, corner = self._shares(step, viewport)
        shapes: list[Shape] = []
        source = None
        if chooser:
            picture = self._chooser(step, cast, chooser)
            shapes += picture.shapes()
            source = picture.picked_at
        if graph:
            shapes += self._growth.shapes(step, cast, self._degrees_at(step), graph, corner)
        if height >= 10:
            width = (chooser or viewport).width
            if step.event == "done":
                shapes += hub_line(list(cast), self._degrees_at(step), width, height - 0.5)
            shapes += target_line(step, self.model.m, cast, width, height - 0.5, source)
        return Picture(tuple(shapes))

    def _shares(
        self, step: Step[State], viewport: Viewport
    ) -> tuple[Viewport | None, Viewport | None, Point]:
        """Return the room for the choosing and for the graph, and the graph's corner. A run ends on the graph."""
        width, height, large = viewport[:3]
        rows = height - (height >= 10) - (height >= 24)
        whole = Viewport(width, rows, large)
        if not self._growth.is_drawable:
            return whole, None, (0, 0)
        chooser, graph, corner = whole, None, (0, 0)
        if width >= _ABREAST:
            left = width * 3 // 5 - 1
            chooser, graph, corner = (
                Viewport(left, rows, large),
                Viewport(width - left - 2, height, large),
                (left + 2, 0),
            )
        elif height >= _STACKED:
            top = max(rows // 2, 16)
            chooser, graph, corner = (
                Viewport(width, top, large),
                Viewport(width, rows - top - 1, large),
                (0, top + 1),
            )
        if step.event == "done" and (graph is None or self._growth.wants_more_than(graph)):
            return None, whole, (0, 0)
        return chooser, graph, corner

    def _chooser(
        self, step: Step[State], cast: Cast, viewport: Viewport
    ) -> TreePicture | WheelPicture | EndsPicture:
        if self.model.method == "roulette":
            degrees = self._degrees_at(step)
            return WheelPicture(self.model, step, cast, viewport, degrees)
        return (TreePicture if self.model.method == "roll" else EndsPicture)(self.model, step, cast, viewport)

    def _degrees_at(self, step: Step[State]) -> Ints:
        """Return the degrees, up to the last vertex with an edge. Steps that share their edges share this count."""
        edges = step.state.edges
        if self._counted is None or self._counted[0] is not edges:
            self._counted = edges, np.bincount(edges.ravel())
        return self._counted[1]

    def _cast(self, step: Step[State]) -> Cast:
        if step.event != "done":
            return cast_of(step, [])
        degrees = self._degrees_at(step)
        rivals = np.flatnonzero(2 * degrees > degrees.max())
        ranked = rivals[np.argsort(-degrees[rivals], kind="stable")][:_MOST_HUBS].tolist()
        return cast_of(step, ranked[:1] + [v for v in ranked[1:] if degrees[v] > 2 * np.median(degrees)])

    def parts(self, step: Step[State], figure: Figure) -> Mapping[str, Collection[Identity]]:
        return graph_parts(figure) | (tree_parts(step.state) if self.model.method == "roll" else {})

    def charts(self) -> Mapping[str, Callable[[Sequence[Step[State]]], ColumnChart]]:
        of_tree = {"depths": depths_chart, "cost": cost_chart} if self.model.method != "copy" else {}
        return {"picks": picks_chart, **of_tree}

    def legend(self, step: Step[State], picture: Picture) -> Legend:
        kinds, parts = {shape.id[0] for shape in picture.figure}, self._cast(step).values()
        entries: list[LegendEntry] = []
        if "bucket" in kinds:
            entries.append((TintSample(WAITING), "bucket:", TextSample("degree × size", WAITING, NORMAL)))
        if kinds & {"k", "degree"}:
            entries.append((TextSample("k", WAITING, NORMAL), "degree"))
        if any(isinstance(shape, Text) and shape.text.startswith("…") for shape in picture.figure):
            entries.append((TextSample("…n", NOTE, NORMAL), "folded buckets"))
        names = _PARTS | ({PICKED: "moves"} if step.event == "promote" else {})
        entries += [
            (ChipSample(part.role, part.marks, "v" if part is NEWCOMER else "u"), words)
            for part, words in names.items()
            if part in parts
        ]
        if "halo" in kinds:
            entries.append((TintSample(WAITING), "halo: high degree"))
        return entries

    def panels(self) -> Sequence[Panel]:
        return [
            *([Panel("Comparisons so far", self._comparisons, 2, 2)] if self.model.method != "copy" else []),
            Panel("Degrees, ◆ is theory", self._histogram, 5, _HISTOGRAM_ROWS),
            Panel("Draw", lambda step, viewport: tuple(gauge(step, viewport.width)), 3, 3, on_request=True),
            *([Panel("Graph", self._graph, 9, 40, on_request=True)] if self._growth.is_drawable else []),
        ]

    def _comparisons(self, step: Step[State], viewport: Viewport) -> BarRows:
        tree, roulette = step.state.comparisons, step.state.roulette
        bars = [
            BarRow("tree", tree, f"{tree:,}", CHOSEN),
            BarRow("roulette", roulette, f"{roulette:,}", group(1)),
        ]
        return BarRows(bars, max(tree, roulette, 20), 3)

    def _histogram(self, step: Step[State], viewport: Viewport) -> Figure:
        m = self.model.m
        return degree_histogram(
            viewport._replace(height=min(viewport.height, _HISTOGRAM_ROWS)),
            step.state.edges, step.state.vertices, min(m, self.model.n0 - 1),
            lambda k: min(1, m * (m + 1) / (k * (k + 1))),
        )  # fmt: skip

    def _graph(self, step: Step[State], viewport: Viewport) -> Figure:
        return tuple(self._growth.shapes(step, self._cast(step), self._degrees_at(step), viewport, (0, 0)))


VIEW = BarabasiView
