"""The panels beside Bron–Kerbosch's picture, one of which a lesson can show as a chart."""

from collections.abc import Sequence
from functools import cached_property

from algorithms.cliques.calls import calls_by_variant
from algorithms.cliques.state import State
from algorithms.graph import Graph
from algorithms.stepping.step import Step
from tui.figure.cells.bars import BarRow, draw_bars
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.legend import entry_spans
from tui.figure.cells.looks import text_ink
from tui.figure.cells.prose import flow, write_lines
from tui.figure.cells.render import render
from tui.figure.geometry import Extent
from tui.figure.legend import ChipSample
from tui.figure.shapes import NORMAL
from tui.terminal.text import Span, shortened
from tui.views.base import Panel
from tui.views.chart import Column, ColumnChart
from tui.views.cliques.moment import prepares
from tui.views.cliques.picture import Search
from tui.views.cliques.trays import SETS
from tui.views.cliques.tree import Lit

_MOST_COUNTED = 3000
_BARS = {"plain": ("plain", "orange"), "pivot": ("pivot", "sky"), "degeneracy": ("+ order", "green")}


def _written(calls: int | None) -> str:
    return f">{_MOST_COUNTED:,}" if calls is None else f"{calls:,}"


class Panels:
    def __init__(self, graph: Graph, search: Search) -> None:
        self._graph, self._search, self._names = graph, search, search.labels(12)

    def all(self) -> list[Panel]:
        """The picture has the sets and the calls, so their panels show only if a lesson asks."""
        return [
            Panel("Sets", self._sets, 3, 3 if len(self._names) <= 20 else 9, on_request=True),
            Panel("Calls", self._calls, 5, 20, on_request=True),
            Panel("Calls by variant, whole run", self._variants, 3, 3),
            Panel("Cliques found", self._cliques, 3, 5 if len(self._names) <= 20 else 30),
        ]

    def _sets(self, canvas: Canvas, step: Step[State]) -> None:
        state, rows = step.state, max(canvas.height // 3, 1)
        if prepares(step) and len(state.order):
            order: list[list[Span]] = [[(self._names[v], "text")] for v in state.order[:, 0].tolist()]
            write_lines(canvas, flow([[("order", "bold muted")], *order], canvas.width)[-canvas.height :])
            return
        for i, (name, members) in enumerate(
            zip(SETS, (state.R, sorted(state.P), sorted(state.X)), strict=True)
        ):
            role = SETS[name][0]
            canvas.write(0, i * rows, (name, text_ink(role, NORMAL)))
            lines = flow(
                [entry_spans([ChipSample(role, label=self._names[v])]) for v in members], canvas.width - 3
            )
            write_lines(canvas.part(3, i * rows, canvas.width - 3, rows), lines or [[("empty", "faint")]])

    def _calls(self, canvas: Canvas, step: Step[State]) -> None:
        state, rows = step.state, canvas.height - 1
        tree = self._search.tree(Extent(0, 0, canvas.width, rows), state, Lit(state.R))
        render(canvas.part(0, 0, canvas.width, rows), tuple(tree), clickable=False)
        canvas.write(0, rows, (f"{state.calls:,} call{'s' if state.calls != 1 else ''} so far", "muted"))

    def _cliques(self, canvas: Canvas, step: Step[State]) -> None:
        items: list[list[Span]] = []
        latest = step.state.latest_cliques
        for i, clique in enumerate(latest, 1):
            text, ink = "{" + ", ".join(self._names[v] for v in sorted(clique)) + "}", "text"
            if not self._search.graph.is_maximal(clique):
                text, ink = f"✕{text}", "red"
            elif step.event == "report" and i == len(latest):
                ink = "bold green"
            items.append([(shortened(text, canvas.width), ink)])
        if step.state.found > len(latest):
            items.insert(0, [(f"{step.state.found - len(latest):,} earlier …", "muted")])
        write_lines(canvas, flow(items, canvas.width, gap=2)[-canvas.height :] or [[("none yet", "faint")]])

    @cached_property
    def _calls_by_variant(self) -> dict[str, int | None]:
        return calls_by_variant(self._graph, _MOST_COUNTED)

    def chart(self, steps: Sequence[Step[State]]) -> ColumnChart:
        """Of whole runs, whichever step has been reached."""
        counts = self._calls_by_variant
        columns = [
            Column(_BARS[variant][0], _MOST_COUNTED if calls is None else calls, _written(calls))
            for variant, calls in counts.items()
        ]
        values = {variant: calls for variant, calls in counts.items() if calls is not None}
        return ColumnChart("The calls that each variant makes", columns, "variant", "calls", values=values)

    def _variants(self, canvas: Canvas, step: Step[State]) -> None:
        bars = [
            BarRow(
                _BARS[variant][0],
                _MOST_COUNTED if calls is None else calls,
                _written(calls),
                _BARS[variant][1],
            )
            for variant, calls in self._calls_by_variant.items()
        ]
        draw_bars(canvas, bars, max(bar.value for bar in bars), max(len(bar.figure) for bar in bars))
