"""Borůvka's view: the graph with a region for each component, and the vectors beside it."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence

from algorithms.graph import Graph
from algorithms.spanning.boruvka.state import State
from algorithms.spanning.forest import Edge
from algorithms.stepping.step import Step
from tui.figure.graph.thinning import Sample
from tui.figure.legend import ChipSample, Legend, LegendEntry, TintSample, line_entries
from tui.figure.panel import BarRow, BarRows
from tui.figure.picture import Picture, Viewport
from tui.figure.roles import CANDIDATE, NOTE, NOW, PLAIN, REJECTED, WAITING
from tui.figure.shapes import NORMAL, QUIET, STRONG, Chip, Figure, Identity, Motion, Shape
from tui.session.comparing.beats import Standing
from tui.views.base import MOST_BESIDE_PANELS, Panel, View
from tui.views.boruvka.charts import components_chart, unfinished_chart
from tui.views.boruvka.parts import parts_of
from tui.views.boruvka.picture import add_step
from tui.views.boruvka.rounds import rounds_of
from tui.views.chart import ColumnChart
from tui.views.forest import WeightedGraph
from tui.views.groups.tints import Tints
from tui.views.tableau import NOTHING, Entry
from tui.views.vectors import vectors_figure


def named_vertices(step: Step[State]) -> list[int]:
    """Return the vertices that the step's sentence names, the most important first."""
    facts = step.facts
    return (
        [facts["root"], *facts.get("edge", ()), facts.get("other", facts["root"])] if "root" in facts else []
    )


class BoruvkaView(View):
    title = "Graph"
    settings = "minimum spanning forest"
    poster = "pick", 11
    zoomable = has_algebra = True

    def __init__(self, graph: Graph) -> None:
        self.graph, self._rounds = WeightedGraph(graph), rounds_of(graph)
        self.wide = graph.vertex_count > MOST_BESIDE_PANELS
        self._tints = Tints(self._rounds, self.graph.network.pairs)
        self.looks = self._tints.usual
        self._shown = self.looks
        """The looks in the latest picture, which the panels beside it follow."""

    def labelled(self, step: Step[State]) -> Mapping[str, str]:
        return self.graph.labelled(step.facts)

    def algebra(self) -> View:
        from tui.views.boruvka.algebra import BoruvkaAlgebra

        return BoruvkaAlgebra(self)

    def picture(self, step: Step[State], viewport: Viewport) -> Picture:
        return self._picture(step, viewport, False)

    def beside_matrix(self, step: Step[State], viewport: Viewport) -> Figure:
        """Return the graph in the tints of `looks`, which the matrix has too."""
        return self._picture(step, viewport, True).figure

    def _picture(self, step: Step[State], viewport: Viewport, usual_tints: bool) -> Picture:
        subjects = step.facts.get("edge") or [*named_vertices(step), *step.facts.get("among", ())]
        drawing = self.graph.network.drawing(viewport, subjects)
        points = [drawing.at(v) for v in range(len(self.graph.names))]
        # Measured from the first vertex, so that panning changes nothing.
        relative = tuple((x - points[0][0] + 0.5, y - points[0][1] + 0.5) for x, y in points)
        self._shown = self._tints.in_drawing(relative, drawing.reach, usual_tints)
        sample = Sample(self.graph.network.pairs, viewport)
        add_step(drawing, self.graph, step, self._rounds, self._shown, sample)
        return sample.admitted(drawing.picture())

    def parts(self, step: Step[State], figure: Figure) -> Mapping[str, Collection[Identity]]:
        return parts_of(self.graph, step.state, figure)

    def charts(self) -> Mapping[str, Callable[[Sequence[Step[State]]], ColumnChart]]:
        return {"components": components_chart, "unfinished": unfinished_chart}

    def compared(self, side: Standing, viewport: Viewport) -> Iterable[Shape]:
        """Return a beat's picture, in which a round's picks grow together, and not in turn as in the player."""
        if side.step.event != "pick":
            return super().compared(side, viewport)
        figure = self.picture(side.step._replace(event="picks", facts={}), viewport).figure
        grows = Motion(grows=True)
        return (
            shape._replace(opacity=1, motion=grows) if shape.id[0] == "pick" else shape for shape in figure
        )

    def legend(self, step: Step[State], picture: Picture) -> Legend:
        state = step.state
        if not state.parent:
            return []
        tints = list(dict.fromkeys(self._shown[root].role for root in state.parent))[:3]
        entries: list[LegendEntry] = [(TintSample(tints), "component")]
        meanings = [
            ("branch", REJECTED, "cycle"),
            ("pick", NOW, "pick"),
            ("branch", NOW, "added"),
            ("end", REJECTED, "inside one: dropped"),
            ("edge", CANDIDATE, "way out"),
            ("way", CANDIDATE, "each vertex's best"),
            *(("branch", tint, "forest") for tint in tints),
            ("edge", PLAIN, "left out" if step.event == "done" else ""),
        ]
        entries += line_entries(picture.figure, meanings)
        if any(isinstance(chip, Chip) and chip.marks == "[]" and chip.label for chip in picture.figure):
            entries.append((ChipSample(tints[0], "[]"), "root"))
        return entries

    def panels(self) -> Sequence[Panel]:
        return [
            Panel("Vectors", self._vectors, 4, max(4, len(self.graph.names) + 1)),
            Panel("Components by round", self._components, min(len(self._rounds), 2), len(self._rounds)),
            Panel("Forest", self._forest, 1, 4),
        ]

    def _vectors(self, step: Step[State], viewport: Viewport) -> Figure:
        state, names, root = step.state, self.graph.names, step.facts.get("root")

        def entries(v: int, long: bool) -> list[Entry]:
            def entry(e: Edge | None, role: str, emphasis: int) -> Entry:
                if e is None:
                    return NOTHING
                ends = f"{names[e.u]}–{names[e.v]} " if long else ""
                return Entry(ends + self.graph.label(e.weight), role, emphasis)

            now, look = root == state.parent[v], self._shown[state.parent[v]]
            announced = step.event != "pick" or v <= step.facts["root"]
            return [
                Entry(names[v], NOW, NORMAL) if now else Entry(names[v], NOTE),
                Entry(names[state.parent[v]], look.role, NORMAL),
                entry(
                    state.edge.get(v), *((PLAIN, NORMAL) if now or step.event == "round" else (NOTE, QUIET))
                ),
                entry(state.cedge.get(v) if announced else None, NOW, STRONG if now else QUIET),
            ]

        headings = "v", "parent", "edge", "cedge"
        return vectors_figure(viewport, headings, len(names), entries, named_vertices(step))

    def _components(self, step: Step[State], viewport: Viewport) -> BarRows:
        counts = step.state.components
        bars = [BarRow(f"round {i}" if i else "start  ", n, f"{n:,}", WAITING) for i, n in enumerate(counts)]
        return BarRows(bars[-viewport.height :], counts[0], len(bars[0].text))

    def _forest(self, step: Step[State], viewport: Viewport) -> BarRows:
        state = step.state
        return self.graph.forest_bars(state.forest, viewport, lambda v: self._shown[state.parent[v]].role)


VIEW = BoruvkaView
