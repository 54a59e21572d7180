"""Parent BFS's view: a band for each level, the frontier's offers, and an arrow from each parent."""

from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from itertools import chain

from algorithms.bfs.state import State
from algorithms.graph import Graph
from algorithms.graph.structure import out_neighbours
from algorithms.stepping.step import Step
from tui.figure.graph.network import Network
from tui.figure.labels import labels_within
from tui.figure.legend import (
    ChipSample,
    Legend,
    LegendEntry,
    LineSample,
    TextSample,
    line_entries,
)
from tui.figure.panel import BarRow, BarRows
from tui.figure.picture import Picture, Viewport
from tui.figure.roles import CANDIDATE, NOTE, NOW, REJECTED, nearest
from tui.figure.shapes import DOT, NORMAL, STRONG, Chip, Figure, Identity, Line, Text
from tui.views.base import MOST_BESIDE_PANELS, Panel, View
from tui.views.bfs.bands import level_role
from tui.views.bfs.charts import frontier_chart, waste_chart
from tui.views.bfs.parts import bfs_parts
from tui.views.bfs.picture import bfs_picture
from tui.views.chart import ColumnChart
from tui.views.tableau import NOTHING, Entry
from tui.views.vectors import vectors_figure


def named_vertices(step: Step[State]) -> list[int]:
    """Return the vertices that the step's sentence names, the most important first."""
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
            entries.append((ChipSample(newest, "<>", dot="◆", shrunk=dots), "frontier"))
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
            entries.append((ChipSample(CANDIDATE, shrunk=dots), "has an offer"))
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

    def _vectors(self, step: Step[State], viewport: Viewport) -> Figure:
        state, names = step.state, self._names
        visits = {v: (p, level) for v, p, level in state.visits.tolist()}
        offers, new = dict(state.offers.tolist()), step.facts["found"] if step.event == "assign" else ()
        frontier = new or state.f

        def entries(v: int, long: bool) -> list[Entry]:
            name = Entry(names[v], NOW, NORMAL) if v == step.facts.get("u") else Entry(names[v], NOTE)
            if v not in visits:
                return [name, NOTHING, Entry(f"{names[offers[v]]}?") if v in offers else NOTHING, NOTHING]
            p, level = visits[v]
            look = (NOW, STRONG) if v in new else (level_role(level), NORMAL)
            f = Entry("◆", level_role(level), NORMAL) if v in frontier else NOTHING
            return [name, f, Entry(names[p], *look), Entry(str(level), *look)]

        return vectors_figure(viewport, ("v", "f", "p", "level"), len(names), entries, named_vertices(step))

    def _levels(self, step: Step[State], viewport: Viewport) -> BarRows:
        counts = Counter(step.state.visits[:, 2].tolist())
        bars = [BarRow(f"level {level}", n, str(n), level_role(level)) for level, n in counts.items()]
        return BarRows(bars[-viewport.height :], max([4, *counts.values()]), len(str(len(self.N))))


VIEW = BfsView
