"""Parent BFS's view: a band for each level, the frontier's offers, and an arrow from each parent."""

from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from itertools import chain

from algorithms.bfs.state import State
from algorithms.bfs.steps import out_neighbours
from algorithms.graph import Graph
from algorithms.stepping.step import Step
from tui.figure.cells.bars import BarRow, draw_bars
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.looks import look_of
from tui.figure.graph.network import Network
from tui.figure.labels import labels_within
from tui.figure.legend import (
    ChipSample,
    DotSample,
    Legend,
    LegendEntry,
    LineSample,
    TextSample,
    line_entries,
    vertex_sample,
)
from tui.figure.picture import Picture, Viewport
from tui.figure.roles import CANDIDATE, NOW, REJECTED, nearest
from tui.figure.shapes import DOT, Chip, Figure, Identity, Line, Text
from tui.terminal.text import Span
from tui.views.base import MOST_BESIDE_PANELS, Panel, View
from tui.views.bfs.bands import level_role
from tui.views.bfs.charts import frontier_chart, waste_chart
from tui.views.bfs.parts import bfs_parts
from tui.views.bfs.picture import bfs_picture
from tui.views.chart import ColumnChart
from tui.views.vectors import draw_vectors


def level_colour(level: int) -> str:
    return look_of(level_role(level)).text


def named_vertices(step: Step[State]) -> list[int]:
    """Those that the step's sentence names, the most important first."""
    facts = step.facts
    sets = (
        sorted(facts.get(name, ())) for name in ("fresh", "taken", "found", "visited", "frontier", "among")
    )
    return [*(facts[name] for name in ("source", "u") if name in facts), *chain(*sets)]


class BfsView(View):
    title = "Graph"
    poster = "assign", 3
    zoomable = has_algebra = True

    def __init__(self, graph: Graph, source: int | None) -> None:
        self.network, self.N = Network(graph, root=source or 0), out_neighbours(graph)
        self._directed, self.wide = graph.directed, graph.vertex_count > MOST_BESIDE_PANELS
        self._names = labels_within(self.network.names, 8)
        self.settings = f"from {self._names[source or 0]}" if self.N else "no source"

    def algebra(self) -> View:
        from tui.views.bfs.algebra import BfsAlgebra

        return BfsAlgebra(self)

    def picture(self, step: Step[State], viewport: Viewport) -> Picture:
        return bfs_picture(self.network, self.N, self._directed, step, viewport)

    def parts(self, step: Step[State], figure: Figure) -> Mapping[str, Collection[Identity]]:
        return bfs_parts(step, figure, self.network.names)

    def charts(self) -> Mapping[str, Callable[[Sequence[Step[State]]], ColumnChart]]:
        return {"frontier": frontier_chart, "waste": partial(waste_chart, self.N)}

    def legend(self, step: Step[State], picture: Picture) -> Legend:
        visits, chips = step.state.visits, [chip for chip in picture.figure if isinstance(chip, Chip)]
        dots = any(chip.size == DOT for chip in chips)
        newest = level_role(int(visits[-1, 2]) if len(visits) else 0)
        entries: list[LegendEntry] = []
        if step.event != "done" and len(visits):
            entries.append((DotSample(newest, "◆") if dots else ChipSample(newest, "<>"), "frontier"))
        masking = step.event == "mask"
        in_vain = [line for line in picture.figure if isinstance(line, Line) and line.dashed]
        meanings = [
            ("offer", CANDIDATE, "will offer" if step.event == "level" else ""),
            ("offer", NOW, "kept" if masking else "offer"),
            ("offer", REJECTED, "dropped" if masking else "too late"),
        ]
        others = tuple(line for line in picture.figure if isinstance(line, Line) and not line.dashed)
        entries += line_entries(others, meanings)
        if in_vain:
            sample = LineSample(NOW, int(max(line.emphasis for line in in_vain)), dashed=True, head=True)
            entries.append((sample, "offer in vain"))
        entries += line_entries(picture.figure, [("parent", newest, "parent of")])
        if any(chip.role == CANDIDATE for chip in chips):
            entries.append((vertex_sample(CANDIDATE, dots), "has an offer"))
        if step.event != "level":
            entries += line_entries(picture.figure, [("offer", CANDIDATE, "will offer")])
        names = [name for name in picture.figure if isinstance(name, Text) and name.id[0] == "level"]
        if brief := next((name for name in names if name.text.startswith("L")), None):
            entries.append((TextSample(brief.text, nearest(brief.role)), f"level {brief.id[1]}"))
        return entries

    def panels(self) -> Sequence[Panel]:
        return [
            Panel("Vectors, u? is an offer from u", self._vectors, 4, max(4, len(self.N) + 1)),
            Panel("Vertices by level", self._levels, 3, 40),
        ]

    def _vectors(self, canvas: Canvas, step: Step[State]) -> None:
        state, names = step.state, self._names
        visits = {v: (p, level) for v, p, level in state.visits.tolist()}
        offers, new = dict(state.offers.tolist()), step.facts["found"] if step.event == "assign" else ()
        frontier = new or state.f

        def entries(v: int, long: bool) -> list[Span]:
            name: Span = (names[v], "bold yellow" if v == step.facts.get("u") else "muted")
            if v not in visits:
                return [
                    name,
                    ("·", "faint"),
                    (f"{names[offers[v]]}?", "text") if v in offers else ("·", "faint"),
                    ("·", "faint"),
                ]
            p, level = visits[v]
            ink = "bold paper on yellow" if v in new else f"bold {level_colour(level)}"
            return [
                name,
                ("◆", f"bold {level_colour(level)}") if v in frontier else ("·", "faint"),
                (names[p], ink),
                (str(level), ink),
            ]

        draw_vectors(
            canvas,
            ("v", "f", "p", "level"),
            len(names),
            entries,
            named_vertices(step),
        )

    def _levels(self, canvas: Canvas, step: Step[State]) -> None:
        counts = Counter(step.state.visits[:, 2].tolist())
        bars = [
            BarRow(f"level {level}", count, str(count), level_colour(level))
            for level, count in counts.items()
        ]
        if bars:
            draw_bars(canvas, bars[-canvas.height :], max(4, *counts.values()), len(str(len(self.N))))


VIEW = BfsView
