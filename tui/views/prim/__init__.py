"""Prim's view: the tree, the cut around it, and each outside vertex's best edge."""

from collections.abc import Mapping, Sequence

from algorithms.graph import Graph
from algorithms.spanning.forest import Edge
from algorithms.spanning.prim.state import State
from algorithms.stepping.step import Step
from tui.figure.camera import Camera
from tui.figure.cells.canvas import Canvas
from tui.figure.graph.looks import EdgeLook, VertexLook
from tui.figure.graph.strokes import DOTTED, THICK, THIN
from tui.terminal.text import Span
from tui.views.base import Panel, Shot, View
from tui.views.forest import LEFT_OUT, NOW, WeightedGraph
from tui.views.vectors import draw_vectors

INSIDE = VertexLook("green", "[]", "■")
FRINGE = VertexLook("sky", "()", "●")
FAR = VertexLook("border", dot="·", ink="text")

_UNUSED = EdgeLook(0, "border", DOTTED)
_BEYOND = EdgeLook(1, "faint", THIN, "muted/80", minor=True)
_CROSSING = EdgeLook(2, "muted", THIN, "text", minor=True)
_REJECTED = EdgeLook(3, "red", THIN, "bold red")
_BEST = EdgeLook(4, "sky", THICK, "bold sky")
_TREE = EdgeLook(5, "green", THICK, "bold green", minor=True)
_BETTER = EdgeLook(6, "yellow", THICK, "bold yellow")


def named_vertices(step: Step[State]) -> list[int]:
    """Those that the step's sentence names, the most important first."""
    facts = step.facts
    others = [*sorted(facts.get("fell", ())), *sorted(facts.get("stayed", ())), *facts.get("among", ())]
    return [*others, *(facts[name] for name in ("v", "parent") if name in facts)]


class PrimView(View):
    title = "Graph"
    poster = "select", 4
    zoomable = has_algebra = True

    def __init__(self, graph: Graph, source: int | None) -> None:
        self.graph = WeightedGraph(graph)
        self.settings = "minimum spanning forest" + (
            f" from {self.graph.names[source or 0]}" if graph.vertex_count else ""
        )

    def labelled(self, step: Step[State]) -> Mapping[str, str]:
        return self.graph.labelled(step.facts)

    def algebra(self) -> View:
        from tui.views.prim.algebra import PrimAlgebra

        return PrimAlgebra(self)

    def _best(self, state: State) -> dict[int, tuple[int, Edge]]:
        """By vertex, p and the edge that d weighs."""
        return {v: (p, self.graph.edges[number]) for v, p, number in state.offers.tolist()}

    def picture(self, canvas: Canvas, step: Step[State], camera: Camera) -> Shot:
        facts, inside = step.facts, set(step.state.tree[:, 0].tolist())
        fringe = {v: e for v, (_, e) in self._best(step.state).items() if v not in inside}
        forest, best = set(self.graph.ends(step.state.forest)), {(e.u, e.v) for e in fringe.values()}
        v, fell, stayed = facts.get("v"), facts.get("fell", ()), facts.get("stayed", ())

        def edge(pair: tuple[int, int]) -> EdgeLook:
            other = pair[0] + pair[1] - v if v in pair else None
            if pair == facts.get("edge"):
                return NOW
            if other in fell or other in stayed:
                return _BETTER if other in fell else _REJECTED
            if pair in forest or pair in best:
                return _TREE if pair in forest else _BEST
            if step.event == "done":
                return LEFT_OUT
            return (_BEYOND, _CROSSING, _UNUSED)[(pair[0] in inside) + (pair[1] in inside)]

        vertices = [
            INSIDE if u in inside else FRINGE if u in fringe else FAR for u in range(len(self.graph.names))
        ]
        for u in fell:
            vertices[u] = vertices[u]._replace(
                badge=(f"d={self.graph.label(fringe[u].weight)}", "bold yellow")
            )
        if v is not None:
            vertices[v] = vertices[v]._replace(colour="yellow")
        network, subjects = (
            self.graph.network,
            [*([] if v is None else [v]), *sorted(fell), *facts.get("among", ())],
        )
        return Shot(*network.draw(canvas, camera, vertices, list(map(edge, network.pairs)), (), subjects))

    def legend(self, step: Step[State], shot: Shot) -> Sequence[Sequence[Span]]:
        def sample(look: VertexLook) -> Span:
            return (look.dot, look.colour) if shot.hidden == "names" else look.chip("v")

        return [
            [sample(INSIDE), (" tree", "muted")],
            [sample(FRINGE), ("⠶⠶", "sky"), (" best edge", "muted")],
            [("⠤⠤", "red"), (" no better", "muted")]
            if step.facts.get("stayed")
            else [("⠤⠤", "muted"), (" cut", "muted")],
        ]

    def panels(self) -> Sequence[Panel]:
        return [
            Panel("Vectors, ↓ just fell", self._vectors, 3, max(3, len(self.graph.names) + 1)),
            Panel(
                "Forest",
                lambda canvas, step: self.graph.draw_forest(canvas, step.state.forest, lambda _: "green"),
                4,
                40,
            ),
        ]

    def _vectors(self, canvas: Canvas, step: Step[State]) -> None:
        names, best, inside = self.graph.names, self._best(step.state), set(step.state.tree[:, 0].tolist())
        fell, current = step.facts.get("fell", ()), step.facts.get("v")

        def entries(v: int, long: bool) -> list[Span]:
            ink = "bold yellow" if v in fell or v == current else "green" if v in inside else "bold sky"
            name: Span = (names[v] + "↓" * (v in fell), ink if v in best or v in inside else "muted")
            if v not in best:
                return (
                    [name, ("–", ink), ("–", ink)] if v in inside else [name, ("∞", "muted"), ("·", "faint")]
                )
            return [name, (self.graph.label(best[v][1].weight), ink), (names[best[v][0]], ink)]

        draw_vectors(canvas, ("v ", "d", "p"), len(names), entries, named_vertices(step))


VIEW = PrimView
