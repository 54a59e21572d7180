"""R-MAT's view: the matrix, the draw, and the graph that they make."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cache, partial

from algorithms.rmat.model import Rmat
from algorithms.rmat.report import quadrant_counts
from algorithms.rmat.state import State
from algorithms.stepping.parameters import as_text
from algorithms.stepping.step import Step
from algorithms.text import counted
from tui.figure.cells.looks import text_ink
from tui.figure.legend import ChipSample, GridSample, Legend, LegendEntry, TextSample
from tui.figure.panel import BarRow, BarRows, TextRow, TextRows
from tui.figure.picture import Picture, Viewport
from tui.figure.roles import CANDIDATE, CHOSEN, NOTE, NOW, group
from tui.figure.shapes import DIAGONAL, DOT, NORMAL, Chip, Figure, Identity, Text
from tui.terminal.text import Span, width_of
from tui.views.base import Panel, View
from tui.views.chart import ColumnChart
from tui.views.degree_chart import degree_histogram
from tui.views.rmat.aim import aimed
from tui.views.rmat.charts import bits_chart, drawn_odds, misses_chart, quadrants_chart
from tui.views.rmat.compared import Matrices
from tui.views.rmat.graph import network_of
from tui.views.rmat.moment import moment_of
from tui.views.rmat.parts import parts_of
from tui.views.rmat.picture import rmat_picture
from tui.views.rmat.plan import LARGEST_DRAWN
from tui.views.rmat.tally import Tally, hub_degree


class RmatView(View):
    poster = "descend", 97
    paired = Matrices
    sentence_rows = 2
    wide = has_side_graph = True

    def __init__(self, model: Rmat) -> None:
        self.model, self.listing = model, model.collisions
        side = f"{model.vertices:,}"
        self.title = f"Matrix, {side} × {side}" if model.scale < 20 else f"Matrix, 2^{model.scale} square"
        odds = " ".join(as_text(p) if len(as_text(p)) < 6 else f"{float(p):.3g}" for p in model.probabilities)
        kind = (
            ("directed" if model.directed else "undirected")
            + (", loops" if model.loops else "")
            + (f", {model.collisions}" if model.collisions != "redraw" else "")
        )
        self.settings = (
            f"scale {model.scale}, {counted(model.edges, 'edge')} · {odds} · {kind} · seed {model.seed}"
        )
        self._tally: Tally | None = None
        self._network = cache(partial(network_of, model))

    def picture(self, step: Step[State], viewport: Viewport) -> Picture:
        if self._tally is None or self._tally.edges is not step.state.edges:
            self._tally = Tally(self.model, step.state.edges)
        moment = moment_of(self.model, aimed(self.model, step))
        return rmat_picture(moment, self._tally, self._network, viewport)

    def parts(self, step: Step[State], figure: Figure) -> Mapping[str, Collection[Identity]]:
        return parts_of(moment_of(self.model, step), figure)

    def charts(self) -> Mapping[str, Callable[[Sequence[Step[State]]], ColumnChart]]:
        charts = {"quadrants": quadrants_chart, "bits": bits_chart, "misses": misses_chart}
        return {name: partial(chart, self.model) for name, chart in charts.items()}

    def legend(self, step: Step[State], picture: Picture) -> Legend:
        shapes = {shape.id: shape for shape in picture.figure}
        entries: list[LegendEntry] = []
        if self.model.vertices > LARGEST_DRAWN or picture.caveat:
            entries.append((GridSample(), "more edges"))
        else:
            entries.append((GridSample(0.88), "edge"))
            if not self.model.directed:
                entries.append((GridSample(0.5), "mirror"))
        if any(identity[0] == "free" for identity in shapes):
            entries.append((TextSample("○", NOW, NORMAL), "free"))
        if any(identity[0] == "repeats" for identity in shapes):
            entries.append((TextSample("2", emphasis=NORMAL), "copies"))
        if ("diagonal", 0) in shapes:
            entries.append((TextSample("╲", NOTE, rule=DIAGONAL), "no loops"))
        if isinstance(heading := shapes.get(("degrees",)), Text) and heading.text == "max":
            entries.append((TextSample("max"), "degree by rows"))
        if ("spot",) in shapes:
            entries.append((TextSample("✚", NOW, NORMAL), "the block"))
        sizes = {shape.role: shape.size for shape in picture.figure if isinstance(shape, Chip)}
        if CANDIDATE in sizes:
            sample = ChipSample(CANDIDATE, dot="●", shrunk=sizes[CANDIDATE] == DOT)
            entries.append((sample, f"degree {hub_degree(self.model):,}+"))
        if CHOSEN in sizes:
            entries.append((ChipSample(CHOSEN), "busiest"))
        return entries

    def panels(self) -> Sequence[Panel]:
        return [
            Panel("Draw, bit by bit", self._draw, 4, 4),
            Panel("Quadrants, ┃ marks the odds", self._quadrants, 4, 4),
            Panel("Vertices by degree", self._degrees, 5, 40),
        ]

    def _degrees(self, step: Step[State], viewport: Viewport) -> Figure:
        return degree_histogram(viewport, step.state.edges, self.model.vertices)

    def _draw(self, step: Step[State], viewport: Viewport) -> TextRows:
        state = step.state
        lines = (
            ("choice", ["abcd"[q] for q in state.path], None),
            ("row", [str(q // 2) for q in state.path], state.block[0]),
            ("column", [str(q % 2) for q in state.path], state.block[1]),
        )
        left, room = self.model.scale - len(state.path), viewport.width - 7
        gap = " " if 2 * self.model.scale + 12 <= room else ""
        rows = []
        for label, marks, bits in lines:
            spans: list[Span] = [
                (mark + gap, text_ink(group(q), NORMAL)) for mark, q in zip(marks, state.path, strict=True)
            ]
            spans += [("·" + gap, "faint")] * left
            spans = [(f"{label:<7}", "muted"), *spans[max(0, len(marks) + bool(left) - room) :][:room]]
            if bits is not None:
                value = f"  {bits << left} to {(bits + 1 << left) - 1}" if left else f"  = {bits}"
                if width_of(spans) + len(value) <= viewport.width:
                    spans.append((value, "text"))
            rows.append(TextRow(spans))
        tally = f"{len(state.edges):,} of {len(self.model.numbers):,}, {state.collisions:,} missed"
        return TextRows([*rows, TextRow([(f"{'edges':<7}", "muted"), (tally, "text")])])

    def _quadrants(self, step: Step[State], viewport: Viewport) -> BarRows:
        edges = step.state.edges
        counts = quadrant_counts(edges[:, 0], edges[:, 1], self.model.scale)
        expected = drawn_odds(self.model)
        digits, total = len(str(self.model.edges)), max(len(edges), 1)
        bars = [
            BarRow("abcd"[q], n / total, f"{n:>{digits}} {n / total:>4.0%}", group(q), expected[q])
            for q, n in enumerate(counts)
        ]
        return BarRows(bars, 1)


VIEW = RmatView
