"""Borůvka's view: the graph with a colour and a mark for each component, and the vectors beside it."""

from collections import Counter
from collections.abc import Sequence
from itertools import islice

from rich.cells import cell_len

from algorithms.boruvka.steps import Edge, State, steps
from algorithms.forest import total_weight
from algorithms.graph import Graph
from algorithms.step import Step
from lessons.facts import in_words
from tui.drawing.bars import Bar, draw_bars
from tui.drawing.camera import Camera
from tui.drawing.canvas import Canvas, Span, shortened
from tui.drawing.network import EdgeLook, Network, VertexLook
from tui.drawing.strokes import DOTTED, THICK, THIN
from tui.units import weight_label
from tui.views.base import Panel, Shot, View

# Yellow is kept for what is happening now. The lengths share no factor, so 55 components all differ.
_COLOURS = "sky", "orange", "green", "pink", "blue"
_MARKS = "●■▲◆★▼♣♥♠✚♦"

_OPEN = EdgeLook(1, "faint", THIN, "text")
_ELSEWHERE = EdgeLook(1, "faint", THIN, "muted/80")
_DROPPED = EdgeLook(0, "border", DOTTED)
_DROPPING = EdgeLook(2, "red", DOTTED, "red")
_OFFERED = EdgeLook(3, "text", THIN, "bold text")
_PICKED = EdgeLook(4, "yellow", THIN, "bold yellow")
_NOW = EdgeLook(6, "yellow", THICK, "bold paper on yellow", spotlight=True)


class BoruvkaView(View):
    title = "Graph"
    settings = "minimum spanning forest"
    poster = "pick", 11
    zoomable = True

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        # Roots that last longest get the first colours, so the few components of a late round all differ.
        lifetime: Counter[int] = Counter()
        self._dropped_in: dict[tuple[int, int], int] = {}
        lightest: dict[tuple[int, int], float] = {}
        for step in steps(graph):
            state = step.state
            if step.event == "start":
                lightest = {(e.u, e.v): e.weight for e in sorted(state.S, reverse=True)}
            if step.event in ("start", "merge"):
                lifetime.update(dict.fromkeys(state.parent, 1))
                self._dropped_in |= {(e.u, e.v): len(state.components) for e in state.S}
        self._rounds = len(state.components) - 1
        self._looks = {
            root: VertexLook(
                _COLOURS[i % len(_COLOURS)], _MARKS[i % len(_MARKS)] + " ", _MARKS[i % len(_MARKS)]
            )
            for i, (root, _) in enumerate(lifetime.most_common())
        }
        self.network = Network(
            graph, [weight_label(lightest[pair]) for pair in sorted(lightest)] if graph.weighted else None
        )
        self._names = [shortened(name, 8) for name in self.network.names]
        self._ends = [
            (min(e), max(e)) for e in zip(graph.sources.tolist(), graph.targets.tolist(), strict=True)
        ]

    def picture(self, canvas: Canvas, step: Step[State], camera: Camera) -> Shot:
        state, parent, root = step.state, step.state.parent, step.facts.get("root")
        forest = {self._ends[number] for number in state.forest[:, 0].tolist()}
        picks = dict(islice(state.cedge.items(), state.picked))
        picked = {(e.u, e.v) for e in picks.values()}
        offered = {(e.u, e.v) for e in state.edge.values()} if step.event == "round" else set()
        trees = {colour: EdgeLook(5, colour, THICK, f"bold {colour}") for colour in (*_COLOURS, "text")}

        current = step.facts.get("edge")

        def edge(pair: tuple[int, int]) -> EdgeLook:
            first, second = parent[pair[0]], parent[pair[1]]
            if pair == current:
                return _NOW
            if pair in forest:
                return trees[self._looks[first].colour if first == second else "text"]
            if first == second:
                fresh = self._dropped_in[pair] == len(state.components)
                return (
                    _OPEN
                    if fresh and step.event == "merge"
                    else _DROPPING
                    if fresh and step.event == "prune"
                    else _DROPPED
                )
            if pair in picked:
                return _PICKED
            if step.event == "pick":
                return _OFFERED if root in (first, second) else _ELSEWHERE
            return _OFFERED if pair in offered else _OPEN

        vertices = [self._looks[p] for p in parent]
        if root is not None:
            vertices = [
                look._replace(marks=look.marks[0] + "◂") if p == root else look
                for look, p in zip(vertices, parent, strict=True)
            ]
        arrows = [
            (*_outwards(e, r, parent), "bold yellow")
            for r, e in picks.items()
            if (e.u, e.v) not in forest or r == root
        ]
        subject = step.facts["edge"][0] if root is not None else None
        return Shot(
            *self.network.draw(canvas, camera, vertices, list(map(edge, self.network.pairs)), arrows, subject)
        )

    def legend(self, step: Step[State]) -> Sequence[Sequence[Span]]:
        return [
            [("●■▲", "sky"), (" component", "muted")],
            [("⠤▶", "yellow"), (" pick", "muted")],
            [("⠶⠶⠶", "sky"), (" forest", "muted")],
            [("⠄⠠⠀", "red"), (" dropped", "muted")],
        ]

    def panels(self) -> Sequence[Panel]:
        return [
            Panel("Vectors", self._vectors, 4, len(self._names) + 1),
            Panel("Components by round", self._components, min(self._rounds + 1, 2), self._rounds + 1),
            Panel("Forest", self._forest, 1, 40),
        ]

    def _entries(self, step: Step[State], v: int, long: bool) -> list[Span]:
        state, now = step.state, step.facts.get("root") == step.state.parent[v]
        look, cedge = self._looks[state.parent[v]], state.cedge.get(v)
        if cedge and step.event == "pick" and v > step.facts["root"]:
            cedge = None

        def entry(e: Edge | None, ink: str) -> Span:
            if e is None:
                return "·", "faint"
            return (f"{self._names[e.u]}–{self._names[e.v]} " if long else "") + weight_label(e.weight), ink

        return [
            (self._names[v], "bold yellow" if now else "muted"),
            ((f"{look.dot} " if long else "") + self._names[state.parent[v]], f"bold {look.colour}"),
            entry(state.edge.get(v), "bold text" if now or step.event == "round" else "muted"),
            entry(cedge, "bold paper on yellow" if now else "yellow"),
        ]

    def _vectors(self, canvas: Canvas, step: Step[State]) -> None:
        """A row a vertex where there is height for it, and otherwise a column a vertex."""
        n, headings = len(self._names), ("v", "parent", "edge", "cedge")
        longest = max(map(cell_len, self._names), default=1)
        weight = max((len(weight_label(e.weight)) for e in step.state.edge.values()), default=1)
        upright = canvas.height > min(n, 8)
        pitch = max(longest, weight, 2) + 1
        room = canvas.height - 1 if upright else max((canvas.width - 6) // pitch, 1)
        first = step.facts.get("root", 0) // room * room
        shown = range(first, min(n, first + room))
        long = upright and 2 * longest + 2 * (weight + 2 * longest + 5) + 8 <= canvas.width
        starts = [0, longest + 2, longest + max(longest + 4, 8) + 3]
        starts.append((starts[2] + canvas.width + 1) // 2)
        for i, heading in enumerate(headings):
            canvas.write(*((starts[i], 0) if upright else (0, i)), (heading, "bold muted"))
        for j, v in enumerate(shown):
            for i, span in enumerate(self._entries(step, v, long)):
                canvas.write(starts[i], j + 1, span) if upright else canvas.right(
                    6 + (j + 1) * pitch, i, span
                )
        if len(shown) < n:
            canvas.right(canvas.width, 0, (f"{len(shown)} of {n}", "faint")) if upright else canvas.write(
                2, 0, ("…", "faint")
            )

    def _components(self, canvas: Canvas, step: Step[State]) -> None:
        counts = step.state.components
        bars = [
            Bar(f"round {i}" if i else "start  ", count, f"{count:,}", "sky")
            for i, count in enumerate(counts)
        ]
        draw_bars(canvas, bars[-canvas.height :], counts[0], len(bars[0].figure))

    def _forest(self, canvas: Canvas, step: Step[State]) -> None:
        numbers = step.state.forest[:, 0]
        weights = self.graph.weights[numbers]
        canvas.write(
            0, 0, ("weight ", "muted"), (in_words(total_weight(weights)), "bold text"),
            ("   edges ", "muted"), (str(len(numbers)), "bold text"),
        )  # fmt: skip
        latest = slice(max(0, len(numbers) - canvas.height + 1), None)
        bars = [
            Bar(
                f"{self._names[u]}–{self._names[v]}",
                abs(w),
                weight_label(w),
                self._looks[step.state.parent[u]].colour,
            )
            for (u, v), w in zip(
                (self._ends[i] for i in numbers[latest]), weights[latest].tolist(), strict=True
            )
        ]
        if bars:
            area = canvas.part(0, 1, canvas.width, canvas.height)
            draw_bars(area, bars, float(abs(self.graph.weights).max()), max(len(bar.figure) for bar in bars))


def _outwards(e: Edge, root: int, parent: Sequence[int]) -> tuple[int, int]:
    return (e.u, e.v) if parent[e.u] == root else (e.v, e.u)


VIEW = BoruvkaView
