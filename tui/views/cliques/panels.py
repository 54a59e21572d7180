"""The panels beside Bron–Kerbosch's picture, one of which a lesson can show as a chart."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from algorithms.cliques.calls import calls_by_variant
from algorithms.cliques.state import State
from algorithms.graph import Graph
from algorithms.stepping.step import Step
from algorithms.text import counted
from tui.figure.cells.prose import flow, text_rows
from tui.figure.geometry import Extent, chip_width
from tui.figure.panel import BarRow, BarRows, PanelContent, TextRows
from tui.figure.picture import Viewport
from tui.figure.roles import ASIDE, NOTE, group
from tui.figure.shapes import NORMAL, SMALL, Chip, Figure, Shape, Text
from tui.terminal.text import Span, shortened
from tui.views.base import Panel
from tui.views.chart import Column, ColumnChart
from tui.views.cliques.moment import prepares
from tui.views.cliques.picture import Search
from tui.views.cliques.trays import SETS
from tui.views.cliques.tree import Lit

_MOST_COUNTED = 3000
_INDENT = 3
_BARS = {"plain": ("plain", group(1)), "pivot": ("pivot", group(0)), "degeneracy": ("+ order", group(2))}


def _written(calls: int | None) -> str:
    return f">{_MOST_COUNTED:,}" if calls is None else f"{calls:,}"


class Panels:
    def __init__(self, graph: Graph, search: Search) -> None:
        self._graph, self._search, self._names = graph, search, search.labels(12)

    def all(self) -> list[Panel]:
        """Return the panels. The picture has the sets and the calls, so theirs show only if a lesson asks."""
        return [
            Panel("Sets", self._sets, 3, 3 if len(self._names) <= 20 else 9, on_request=True),
            Panel("Calls", self._calls, 5, 20, on_request=True),
            Panel("Calls by variant, whole run", self._variants, 3, 3),
            Panel("Cliques found", self._cliques, 3, 5 if len(self._names) <= 20 else 30),
        ]

    def _sets(self, step: Step[State], viewport: Viewport) -> PanelContent:
        state, rows = step.state, max(viewport.height // 3, 1)
        if prepares(step) and len(state.order):
            order: list[list[Span]] = [[(self._names[v], "text")] for v in state.order[:, 0].tolist()]
            lines = flow([[("order", "bold muted")], *order], viewport.width)
            return text_rows(lines[-viewport.height :], viewport)
        sets = zip(SETS, (state.R, sorted(state.P), sorted(state.X)), strict=True)
        return tuple(
            shape
            for i, (name, members) in enumerate(sets)
            for shape in self._set(name, members, Extent(0, i * rows, viewport.width, rows))
        )

    def _set(self, name: str, members: Sequence[int], room: Extent) -> Iterator[Shape]:
        """Yield a set's name, and a chip for each of its members that fits."""
        role, x, y = SETS[name][0], _INDENT, room.top + 0.5
        yield Text((name,), 0, y, name, role=role, emphasis=NORMAL)
        if not members:
            yield Text((name, "empty"), x, y, "empty", role=ASIDE)
        for v in members:
            width = chip_width(self._names[v], SMALL)
            if x > _INDENT and x + width > room.width:
                if y + 1 > room.top + room.height:
                    yield Text((name, "more"), min(x - 1, room.width - 2), y, " …", role=NOTE, layer=60)
                    return
                x, y = _INDENT, y + 1
            yield Chip(("member", name, v), x + width // 2 + 0.5, y, self._names[v], role=role)
            x += width + 1

    def _calls(self, step: Step[State], viewport: Viewport) -> Figure:
        state, rows = step.state, viewport.height - 1
        tree = self._search.tree(Extent(0, 0, viewport.width, rows), state, Lit(state.R))
        return (*tree, Text(("so far",), 0, rows + 0.5, f"{counted(state.calls, 'call')} so far", role=NOTE))

    def _cliques(self, step: Step[State], viewport: Viewport) -> TextRows:
        items: list[list[Span]] = []
        latest = step.state.latest_cliques
        for i, clique in enumerate(latest, 1):
            text, ink = "{" + ", ".join(self._names[v] for v in sorted(clique)) + "}", "text"
            if not self._search.graph.is_maximal(clique):
                text, ink = f"✕{text}", "red"
            elif step.event == "report" and i == len(latest):
                ink = "bold green"
            items.append([(shortened(text, viewport.width), ink)])
        if step.state.found > len(latest):
            items.insert(0, [(f"{step.state.found - len(latest):,} earlier …", "muted")])
        lines = flow(items, viewport.width, gap=2)[-viewport.height :]
        return text_rows(lines or [[("none yet", "faint")]], viewport)

    @cached_property
    def _calls_by_variant(self) -> dict[str, int | None]:
        return calls_by_variant(self._graph, _MOST_COUNTED)

    def chart(self, steps: Sequence[Step[State]]) -> ColumnChart:
        """Chart the calls of whole runs, whichever step has been reached."""
        counts = self._calls_by_variant
        columns = [
            Column(_BARS[variant][0], _MOST_COUNTED if calls is None else calls, _written(calls))
            for variant, calls in counts.items()
        ]
        values = {variant: calls for variant, calls in counts.items() if calls is not None}
        return ColumnChart("The calls that each variant makes", columns, "variant", "calls", values=values)

    def _variants(self, step: Step[State], viewport: Viewport) -> BarRows:
        bars = [
            BarRow(
                _BARS[variant][0],
                _MOST_COUNTED if calls is None else calls,
                _written(calls),
                _BARS[variant][1],
            )
            for variant, calls in self._calls_by_variant.items()
        ]
        return BarRows(bars, max(bar.value for bar in bars))
