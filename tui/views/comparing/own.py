"""Each side as its own view draws it, on one layout."""

from collections.abc import Iterable, Sequence
from typing import Any

from algorithms.bfs.steps import out_neighbours
from algorithms.graph import Graph
from tui.figure.graph.drawing import MINOR, EdgeStyle
from tui.figure.graph.network import Network
from tui.figure.picture import Viewport
from tui.figure.roles import CHOSEN, NOW, PLAIN
from tui.figure.shapes import DOT, NORMAL, STRONG, Motion, Shape
from tui.session.comparing.beats import Beat, Comparison, Standing
from tui.session.comparing.meters import built_in
from tui.session.comparing.results import Result
from tui.views import view_of
from tui.views.boruvka import BoruvkaView
from tui.views.cliques.graph import LinkedGraph
from tui.views.cliques.moment import subjects
from tui.views.comparing.board import ROLES
from tui.views.comparing.distributions import distribution
from tui.views.forest import LEFT_OUT, WeightedGraph
from tui.views.scripted import ScriptView

_SHARED = EdgeStyle(CHOSEN, STRONG, False, CHOSEN, NORMAL, MINOR)
_OWN = EdgeStyle(NOW, STRONG, False, NOW, STRONG)


class Pictures:
    """A view shares the layout by keeping its `Network` as `network`, or as `graph.network`."""

    def __init__(self, comparison: Comparison) -> None:
        self.comparison = comparison
        # The cliques' own picture gives the graph only a corner, so it could not match another side's.
        self._views: list[Any] = [
            LinkedGraph(mode.problem) if built_in(mode) == "cliques" else view_of(mode)
            for mode in comparison.modes
        ]
        holders = [getattr(view, "graph", view) for view in self._views]
        holders = [holder for holder in holders if isinstance(getattr(holder, "network", None), Network)]
        # One that has the weights suits both. Only a script's has those of two opposite arcs.
        is_directed = comparison.source and comparison.source.graph.directed
        best = ScriptView if is_directed else WeightedGraph
        holders.sort(
            key=lambda each: (not isinstance(each, best), not isinstance(each, ScriptView | WeightedGraph))
        )
        self.network: Network | None = holders[0].network if holders else None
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
        """Whether one side should stand over the other."""
        return viewport.width < 1.5 * viewport.height

    def during(self, i: int, beat: Beat, viewport: Viewport) -> Iterable[Shape]:
        view, side = self._views[i], beat.sides[i]
        if isinstance(view, LinkedGraph):
            return _branch(view, side, viewport)
        if isinstance(view, BoruvkaView) and side.step.event == "pick":
            return _all_picks(view, side, viewport)
        shapes: Iterable[Shape] = view.picture(side.step, viewport).figure
        return shapes

    def result(self, i: int, beat: Beat, results: Sequence[Result], viewport: Viewport) -> Iterable[Shape]:
        own, other = results[i], results[1 - i]
        if own.kind == other.kind == "graph":
            return distribution(own.degrees, other.degrees, ROLES[i], viewport)
        if own.kind == other.kind == "edges" and self.network:
            return _edges_taken(self.network, self.comparison.modes[i].problem, own, other, viewport)
        return self.during(i, beat, viewport)


def _all_picks(view: BoruvkaView, side: Standing, viewport: Viewport) -> Iterable[Shape]:
    """A round's picks grow together, where the player would make one after another."""
    figure = view.picture(side.step._replace(event="picks", facts={}), viewport).figure
    grows = Motion(grows=True)
    return (shape._replace(opacity=1, motion=grows) if shape.id[0] == "pick" else shape for shape in figure)


def _branch(graph: LinkedGraph, side: Standing, viewport: Viewport) -> Iterable[Shape]:
    """The vertex that the latest branch began from, with its P and X; or the pivot that skips a branch."""
    opening = None if side.finished else side.opening
    drawing = graph.network.drawing(viewport, subjects(opening) if opening else [])
    if opening:
        graph.add_call(drawing, opening)
    else:
        graph.add_clique(drawing, (), PLAIN)
    return drawing.picture().figure


def _edges_taken(
    network: Network, graph: Graph, own: Result, other: Result, viewport: Viewport
) -> Iterable[Shape]:
    """Those that only this side took stand out, and where there are any, the shared ones are thin."""
    drawing = network.drawing(viewport)
    ours, theirs, N = own.taken(other), other.taken(own), out_neighbours(graph)
    shared = _SHARED if ours == theirs else _SHARED._replace(emphasis=NORMAL)
    has_arrows = own.arcs is not None and drawing.chip_size != DOT
    for pair in network.pairs:
        ways = pair, pair[::-1]
        if taken := [way for way in ways if way in (own.arcs or own.edges)]:
            style = shared if all(way in theirs for way in ways if way in ours) else _OWN
            drawing.edge(*taken[0], style, heads=has_arrows * len(taken), motion=Motion(grows=True))
        elif ours == theirs and not drawing.crowded:
            left = [(u, v) for u, v in ways if v in N[u]]
            drawing.edge(*left[0], LEFT_OUT, heads=has_arrows * len(left))
    for v in range(len(network.names)):
        drawing.vertex(v)
    return drawing.picture().figure
