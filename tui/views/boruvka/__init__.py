"""Borůvka's view: the graph with a colour and a mark for each component, and the vectors beside it."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import islice

from algorithms.graph import Graph
from algorithms.spanning.boruvka.state import State, steps
from algorithms.spanning.forest import Edge
from algorithms.stepping.step import Step
from tui.figure.camera import Camera
from tui.figure.cells.bars import Bar, draw_bars
from tui.figure.cells.canvas import Canvas
from tui.figure.graph.looks import EdgeLook, VertexLook
from tui.figure.graph.painted import Network
from tui.figure.graph.strokes import DOTTED, THICK, THIN
from tui.terminal.text import Span
from tui.views.base import Panel, Shot, View
from tui.views.forest import WeightedGraph
from tui.views.vectors import draw_vectors

# Yellow is kept for what is happening now.
_COLOURS = "sky", "orange", "green", "pink", "blue"
_MARKS = "●■▲◆★▼♣♥♠✚♦"

NOW = EdgeLook(7, "yellow", THICK, "bold paper on yellow", spotlight=True)
LEFT_OUT = EdgeLook(0, "faint", DOTTED, "muted", minor=True)
_OPEN = EdgeLook(1, "faint", THIN, "text", minor=True)
_ELSEWHERE = _OPEN._replace(weight_ink="muted/80")
_DROPPED = EdgeLook(0, "border", DOTTED)
_DROPPING = EdgeLook(2, "red", DOTTED, "red", minor=True)
_OFFERED = EdgeLook(3, "text", THIN, "bold text")
_PICKED = EdgeLook(4, "yellow", THIN, "bold yellow", minor=True)
_CYCLE = EdgeLook(6, "red", THICK, "bold paper on red")
_TREES = {colour: EdgeLook(5, colour, THICK, f"bold {colour}", minor=True) for colour in _COLOURS}


def named_vertices(step: Step[State]) -> list[int]:
    """Those that the step's sentence names, the most important first."""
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
        self.graph = WeightedGraph(graph)
        self._painted = Network(graph, self.graph.network._weights)
        lifetime: Counter[int] = Counter()
        self._dropped_in: dict[tuple[int, int], int] = {}
        for step in steps(graph):
            state = step.state
            if step.event in ("start", "merge"):
                lifetime.update(dict.fromkeys(state.parent, 1))
                self._dropped_in |= {(e.u, e.v): len(state.components) for e in state.S}
        self._rounds = len(state.components) - 1
        self.looks = _component_looks([root for root, _ in lifetime.most_common()], self.graph.network.pairs)

    def labelled(self, step: Step[State]) -> Mapping[str, str]:
        return self.graph.labelled(step.facts)

    def algebra(self) -> View:
        from tui.views.boruvka.algebra import BoruvkaAlgebra

        return BoruvkaAlgebra(self)

    def paint(self, canvas: Canvas, step: Step[State], camera: Camera) -> Shot:
        state, parent = step.state, step.state.parent
        root, current = step.facts.get("root"), step.facts.get("edge")
        forest = set(self.graph.ends(state.forest))
        picks = dict(islice(state.cedge.items(), state.picked))
        pickers = {(e.u, e.v): picker for picker, e in picks.items()}
        offered = {(e.u, e.v) for e in state.edge.values()} if step.event == "round" else set()
        going = {"merge": _OPEN, "prune": _DROPPING}.get(step.event, _DROPPED)

        def edge(pair: tuple[int, int]) -> EdgeLook:
            first, second = parent[pair[0]], parent[pair[1]]
            if pair == current:
                return NOW
            if pair in step.facts.get("cycle", ()):
                return _CYCLE
            if pair in forest:
                return _TREES[self.looks[pickers.get(pair, first)].colour]
            if step.event == "done":
                return LEFT_OUT
            if first == second:
                return going if self._dropped_in[pair] == len(state.components) else _DROPPED
            if pair in pickers:
                return _PICKED
            if step.event == "pick":
                return _OFFERED if root in (first, second) else _ELSEWHERE
            return _OFFERED if pair in offered else _OPEN

        vertices = [self.looks[p] for p in parent]
        for v in (v for v, p in enumerate(parent) if p == root):
            vertices[v] = vertices[v]._replace(
                marks=vertices[v].dot + "◂", dot="◂" if "among" in step.facts else vertices[v].dot
            )
        arrows = [
            (*((e.u, e.v) if parent[e.u] == picker else (e.v, e.u)), "bold yellow")
            for picker, e in picks.items()
            if (e.u, e.v) not in forest or picker == root
        ]
        network = self._painted
        return Shot(
            *network.draw(
                canvas,
                camera,
                vertices,
                list(map(edge, network.pairs)),
                arrows,
                current or [*named_vertices(step), *step.facts.get("among", ())],
            )
        )

    def legend(self, step: Step[State], shot: Shot) -> Sequence[Sequence[Span]]:
        return [
            [("●", "sky"), ("■", "orange"), ("▲", "green"), (" component", "muted")],
            [("⠤▶", "yellow"), (" pick", "muted")],
            [("⠶", "sky"), ("⠶", "orange"), ("⠶", "green"), (" forest", "muted")],
            [("⠄⠠⠀", "red"), (" dropped", "muted")],
        ]

    def panels(self) -> Sequence[Panel]:
        return [
            Panel("Vectors", self._vectors, 4, max(4, len(self.graph.names) + 1)),
            Panel("Components by round", self._components, min(self._rounds + 1, 2), self._rounds + 1),
            Panel("Forest", self._forest, 1, 4),
        ]

    def _vectors(self, canvas: Canvas, step: Step[State]) -> None:
        state, names, root = step.state, self.graph.names, step.facts.get("root")

        def entries(v: int, long: bool) -> list[Span]:
            def entry(e: Edge | None, ink: str) -> Span:
                if e is None:
                    return "·", "faint"
                return f"{names[e.u]}–{names[e.v]} " * long + self.graph.label(e.weight), ink

            now, look = root == state.parent[v], self.looks[state.parent[v]]
            announced = step.event != "pick" or v <= step.facts["root"]
            return [
                (names[v], "bold yellow" if now else "muted"),
                (f"{look.dot} " * long + names[state.parent[v]], f"bold {look.colour}"),
                entry(state.edge.get(v), "bold text" if now or step.event == "round" else "muted"),
                entry(state.cedge.get(v) if announced else None, "bold paper on yellow" if now else "yellow"),
            ]

        draw_vectors(canvas, ("v", "parent", "edge", "cedge"), len(names), entries, named_vertices(step))

    def _components(self, canvas: Canvas, step: Step[State]) -> None:
        counts = step.state.components
        bars = [Bar(f"round {i}" if i else "start  ", n, f"{n:,}", "sky") for i, n in enumerate(counts)]
        draw_bars(canvas, bars[-canvas.height :], counts[0], len(bars[0].figure))

    def _forest(self, canvas: Canvas, step: Step[State]) -> None:
        self.graph.draw_forest(canvas, step.state.forest, lambda v: self.looks[step.state.parent[v]].colour)


def _component_looks(roots: Sequence[int], pairs: Sequence[tuple[int, int]]) -> dict[int, VertexLook]:
    """`roots` has the longest-lived first, so the few components of a late round all differ in colour.

    Each takes the colour that fewest of its neighbours have, so that none looks merged before it is.
    """
    neighbours: dict[int, list[int]] = {root: [] for root in roots}
    for u, v in pairs:
        neighbours[u].append(v)
        neighbours[v].append(u)
    looks: dict[int, VertexLook] = {}
    used: Counter[str] = Counter()
    for i, root in enumerate(roots):
        near = Counter(looks[u].colour for u in neighbours[root] if u in looks)
        colour, mark = min(_COLOURS, key=lambda c: (near[c], used[c])), _MARKS[i % len(_MARKS)]
        used[colour] += 1
        looks[root] = VertexLook(colour, mark + " ", mark)
    return looks


VIEW = BoruvkaView
