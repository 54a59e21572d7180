"""Parent BFS's view: levels by colour and number, the frontier, and an arrow from each parent."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain

from algorithms.bfs.state import State
from algorithms.bfs.steps import out_neighbours
from algorithms.graph import Graph
from algorithms.stepping.step import Step
from tui.figure.camera import Camera
from tui.figure.cells.bars import Bar, draw_bars
from tui.figure.cells.canvas import Canvas
from tui.figure.graph.looks import HOLLOW, SOLID, Arrow, EdgeLook, VertexLook
from tui.figure.graph.painted import Network
from tui.figure.graph.strokes import DOTTED, THICK
from tui.figure.labels import labels_within
from tui.terminal.text import Span
from tui.views.base import Panel, Shot, View
from tui.views.vectors import draw_vectors

_LEVEL_COLOURS = "green", "sky", "orange", "pink", "blue"
_UNVISITED = VertexLook("border", dot="·", ink="text")
_OFFERED = VertexLook("text", "()", "○")
_OPEN, _SPENT = EdgeLook(1, "faint"), EdgeLook(0, "border", DOTTED)
_REFUSED, _WAITING, _OFFERING = EdgeLook(2, "red", DOTTED), EdgeLook(4, "text"), EdgeLook(5, "yellow")
_TREE = {colour: EdgeLook(3, colour, THICK) for colour in _LEVEL_COLOURS}
_MOST_ARROWS = 120


def level_colour(level: int) -> str:
    return _LEVEL_COLOURS[level % len(_LEVEL_COLOURS)]


def named_vertices(step: Step[State]) -> list[int]:
    """Those that the step's sentence names, the most important first."""
    facts = step.facts
    sets = (
        sorted(facts.get(name, ())) for name in ("fresh", "taken", "found", "visited", "frontier", "among")
    )
    return [*(facts[name] for name in ("source", "u") if name in facts), *chain(*sets)]


class BfsView(View):
    title = "Graph"
    poster = "expand", 5
    legend_rows = 2
    zoomable = has_algebra = True

    def __init__(self, graph: Graph, source: int | None) -> None:
        self.network, self.N = Network(graph), out_neighbours(graph)
        self._directed = graph.directed
        self._names = labels_within(self.network.names, 8)
        self._one_way = [(u, v) for u, out in enumerate(self.N) for v in sorted(out) if u not in self.N[v]]
        self.settings = f"from {self._names[source or 0]}" if self.N else "no source"

    def algebra(self) -> View:
        from tui.views.bfs.algebra import BfsAlgebra

        return BfsAlgebra(self)

    def paint(self, canvas: Canvas, step: Step[State], camera: Camera) -> Shot:
        state, u = step.state, step.facts.get("u")
        visits = {v: (p, level) for v, p, level in state.visits.tolist()}
        offers = dict(state.offers.tolist())
        frontier = step.facts["found"] if step.event == "assign" else state.f

        # Each of these overrides those before it.
        spent = (
            set(visits)
            - set(state.f[state.expanded :])
            - set(step.facts["found"] if step.event == "assign" else ())
        )
        looks = {
            (a, b): _SPENT
            for a, b in self.network.pairs
            if (a in spent or b not in self.N[a]) and (b in spent or a not in self.N[b])
        }
        arrows = {
            (a, b): Arrow(a, b, "faint" if (min(a, b), max(a, b)) in looks else "muted")
            for a, b in (self._one_way if len(self._one_way) <= _MOST_ARROWS else ())
        }

        def draw(tail: int, head: int, look: EdgeLook) -> None:
            """Every arrow points the way that its arc does."""
            looks[min(tail, head), max(tail, head)] = look
            if self._directed and tail in self.N[head]:  # One head alone would make the pair look one-way.
                arrows.setdefault((head, tail), Arrow(head, tail, "faint"))
            arrows.pop((tail, head), None)  # The latest is drawn on top.
            arrows[tail, head] = Arrow(
                tail, head, f"bold {look.colour}", SOLID if look.stroke == THICK else HOLLOW
            )

        for v, (p, level) in visits.items():
            if v != p:
                draw(p, v, _TREE[level_colour(level)])
        for v, by in offers.items():
            if v not in visits:
                draw(by, v, _OFFERING if by == u else _WAITING)
            elif step.event == "mask" and visits[by][0] != v:
                draw(by, v, _REFUSED)
        for v in (*step.facts["taken"], *step.facts["visited"]) if step.event == "expand" else ():
            if visits[step.facts["u"]][0] != v:
                draw(step.facts["u"], v, _REFUSED)

        vertices = [_OFFERED if v in offers else _UNVISITED for v in range(len(self.N))]
        for v, (_, level) in visits.items():
            colour = "yellow" if v == u else level_colour(level)
            badge = (f"L{level}", colour) if len(self.N) <= 20 else None
            vertices[v] = VertexLook(
                colour,
                "<>" if v in frontier else "  ",
                "◆" if v in frontier else str(level % 10),
                badge=badge,
            )
        edges = [looks.get(pair, _OPEN) for pair in self.network.pairs]
        subjects = (
            [u, *sorted(step.facts.get("fresh", step.facts.get("among", ())))]
            if u is not None
            else sorted(frontier)[:1]
        )
        heads = list(arrows.values())[-2 * _MOST_ARROWS :]
        return Shot(*self.network.draw(canvas, camera, vertices, edges, heads, subjects))

    def legend(self, step: Step[State], shot: Shot) -> Sequence[Sequence[Span]]:
        frontier = ("◆", "sky") if shot.hidden else VertexLook("sky", "<>").chip("v")
        offered = (_OFFERED.dot, "text") if shot.hidden else _OFFERED.chip("v")
        level = [("0 1 2" if shot.hidden else "L1", "sky"), (" level", "muted")]
        return [
            [frontier, (" frontier", "muted")],
            *[level]
            * bool(shot.hidden),  # Bare digits could be taken for names, so this must not be left out.
            [offered, (" offered", "muted")],
            [("⠶▶", "sky"), (" parent of", "muted")],
            [("⠤▷", "yellow"), (" offer", "muted")],
            [("⠤▷", "text"), (" waiting offer", "muted")],
            [("⠄▷", "red"), (" refused", "muted")],
            *[level] * (not shot.hidden),
        ]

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
            Bar(f"level {level}", count, str(count), level_colour(level)) for level, count in counts.items()
        ]
        if bars:
            draw_bars(canvas, bars[-canvas.height :], max(4, *counts.values()), len(str(len(self.N))))


VIEW = BfsView
