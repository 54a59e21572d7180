"""Each side as its own view draws it, on one layout."""

from collections.abc import Iterable, Sequence
from typing import Any

from algorithms.graph import Graph
from lessons.engine.results import Result
from tui.figure.graph.drawing import MINOR, EdgeStyle
from tui.figure.graph.network import Network
from tui.figure.picture import Viewport
from tui.figure.roles import CHOSEN, NOW
from tui.figure.shapes import DOT, NORMAL, STRONG, Motion, Shape
from tui.session.comparing.beats import Beat, Comparison
from tui.views import view_of
from tui.views.comparing.board import ROLES
from tui.views.comparing.distributions import distribution
from tui.views.forest import LEFT_OUT, WeightedGraph
from tui.views.scripted.graph import Arcs

_SHARED = EdgeStyle(CHOSEN, STRONG, False, CHOSEN, NORMAL, MINOR)
_OWN = EdgeStyle(NOW, STRONG, False, NOW, STRONG)


class Pictures:
    """Both sides' pictures. A view shares the layout by keeping its `Network` as `network` or `graph.network`."""

    def __init__(self, comparison: Comparison) -> None:
        self.comparison = comparison
        self._views = list(map(view_of, comparison.modes))
        holders: list[Any] = [getattr(view, "graph", view) for view in self._views]
        holders = [holder for holder in holders if isinstance(getattr(holder, "network", None), Network)]
        is_directed = comparison.source and comparison.source.graph.directed

        def suitability(holder: Any) -> tuple[bool, bool]:
            """Rank a view's layout. One with room for the weights suits both sides."""
            of_edges, of_arcs = isinstance(holder, WeightedGraph), getattr(holder, "labels_both_arcs", False)
            return of_arcs if is_directed else of_edges, of_arcs or of_edges

        self.network: Network | None = max(holders, key=suitability).network if holders else None
        for holder in holders:
            holder.network = self.network

    @property
    def key(self) -> str:
        """How to read the pictures, for the first beat's words."""
        return ""

    @property
    def zoomable(self) -> bool:
        return self.network is not None

    def stacks(self, viewport: Viewport) -> bool:
        """Return whether one side should stand over the other."""
        return viewport.width < 1.5 * viewport.height

    def during(self, i: int, beat: Beat, viewport: Viewport) -> Iterable[Shape]:
        return self._views[i].compared(beat.sides[i], viewport)

    def result(self, i: int, beat: Beat, results: Sequence[Result], viewport: Viewport) -> Iterable[Shape]:
        own, other = results[i], results[1 - i]
        if own.kind == other.kind == "graph":
            return distribution(own.degrees, other.degrees, ROLES[i], viewport)
        if own.kind == other.kind == "edges" and self.network:
            return _edges_taken(self.network, self.comparison.modes[i].problem, own, other, viewport)
        return self.during(i, beat, viewport)


def pictures_for(comparison: Comparison) -> Pictures:
    first, second = (mode.algorithm.view for mode in comparison.modes)
    kind: type[Pictures] = first.paired if first is second and first.paired else Pictures
    return kind(comparison)


def _edges_taken(
    network: Network, graph: Graph, own: Result, other: Result, viewport: Viewport
) -> Iterable[Shape]:
    """Draw the edges that a side took. Those that only it took stand out, and if any differ, shared ones are thin."""
    drawing = network.drawing(viewport)
    ours, theirs = own.taken(other), other.taken(own)
    shared = _SHARED if ours == theirs else _SHARED._replace(emphasis=NORMAL)
    has_arrows = own.arcs is not None and drawing.chip_size != DOT
    weights = Arcs(graph) if has_arrows else None
    for pair in network.pairs:
        lines: list[tuple[list[tuple[int, int]], str | None]]
        if weights:
            lines = [([arc], text) for arc, text in weights.between(*pair).items()]
            drawing.part([pair] if len(lines) > 1 else [])
        else:
            lines = [([pair, pair[::-1]], None)]
        for ways, text in lines:
            if taken := [way for way in ways if way in (own.arcs or own.edges)]:
                style = shared if all(way in theirs for way in ways if way in ours) else _OWN
                drawing.edge(*taken[0], style, heads=int(has_arrows), motion=Motion(grows=True), text=text)
            elif ours == theirs and not drawing.crowded:
                drawing.edge(*ways[0], LEFT_OUT, heads=int(has_arrows), text=text)
    for v in range(len(network.names)):
        drawing.vertex(v)
    return drawing.picture().figure
