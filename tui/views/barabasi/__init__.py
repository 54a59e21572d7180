"""The ROLL-tree's view: the tree, with the draw and the growing graph beside it."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from algorithms import barabasi
from algorithms.barabasi.model import BarabasiAlbert
from algorithms.barabasi.state import State
from algorithms.runtime.backends import choose_backend
from algorithms.stepping.step import Step
from tui.figure.camera import Camera
from tui.figure.cells.bars import Bar, draw_bars, draw_pointer, draw_stretch
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.prose import flow, write_lines
from tui.figure.graph.looks import EdgeLook, VertexLook
from tui.figure.graph.painted import Network
from tui.figure.graph.strokes import THICK
from tui.terminal.text import Span
from tui.views.barabasi.ends import draw_ends
from tui.views.barabasi.tree import draw_tree
from tui.views.barabasi.wheel import draw_wheel
from tui.views.base import Panel, Shot, View
from tui.views.degrees import draw_degrees

_MOST_DRAWN_VERTICES = 60
_MOST_DRAWN_EDGES = 400
_PICTURES = {
    "roll": ("ROLL-tree", draw_tree),
    "roulette": ("Roulette, k is the degree", draw_wheel),
    "copy": ("Copying, from the ends of the edges", draw_ends),
}
NEWCOMER = VertexLook("green", "+ ", "✚")
TARGET = VertexLook("orange", "()", "◉")
PICKED = VertexLook("yellow", "[]", "■")
OTHER = VertexLook("border", ink="text", dot="•")


class BarabasiView(View):
    poster = "pick", 9
    sentence_rows = 2

    def __init__(self, model: BarabasiAlbert) -> None:
        self.model, self.listing = model, model.method
        self.title, self._draw_picture = _PICTURES[model.method]
        self.settings = (
            f"{self.title.partition(',')[0]} · "
            f"{model.vertices:,} vertices, m = {model.m}, n0 = {model.n0} · seed {model.seed}"
        )
        affordable = model.n0 + (_MOST_DRAWN_EDGES - model.starting_edges) // model.m
        self._drawn = min(model.vertices, _MOST_DRAWN_VERTICES, affordable)

    def paint(self, canvas: Canvas, step: Step[State], camera: Camera) -> Shot:
        self._draw_picture(canvas, step, lambda v: self._look(step, v))
        return Shot()

    def legend(self, step: Step[State], shot: Shot) -> Sequence[Sequence[Span]]:
        return [
            *[[("degree×size", "sky")]] * (self.model.method == "roll"),
            [PICKED.chip("u"), (" picked", "muted")],
            [TARGET.chip("u"), (" target", "muted")],
            [NEWCOMER.chip("v"), (" new", "muted")],
        ]

    def panels(self) -> Sequence[Panel]:
        whole = self._drawn == self.model.vertices
        graph = Panel(
            "Graph" if whole else f"Graph, its first {self._drawn} vertices", self._graph, 9, 40, large=True
        )
        return [
            Panel("Draw", self._draw, 4, 4),
            *[Panel("Comparisons so far", self._comparisons, 2, 2)] * (self.model.method != "copy"),
            *([graph] if self._drawn >= self.model.n0 else []),
            Panel("Degrees, ◆ is theory", self._degrees, 5, 6 if self._drawn < self.model.n0 else 7),
        ]

    @staticmethod
    def _look(step: Step[State], v: int) -> VertexLook:
        if v == step.facts.get("u"):
            return PICKED if step.event != "repeat" else PICKED._replace(colour="red", marks="✕ ", dot="✕")
        if v in step.state.targets:
            return TARGET
        return NEWCOMER if v == step.state.vertices - 1 and step.event not in ("start", "done") else OTHER

    def _draw(self, canvas: Canvas, step: Step[State]) -> None:
        facts, state = step.facts, step.state
        if step.event == "descend":
            r, left, total = facts["r"], facts["left"], facts["total"]
            divide = min(max(round(canvas.width * left / total), 1), canvas.width - 1)
            stretches = [(0, divide, 1, left, "wL"), (divide, canvas.width, left + 1, total, "wR")]
            for side, (start, stop, low, high, name) in enumerate(stretches):
                colour, taken = ("sky", "pink")[side], low <= r <= high
                label = next(t for t in (f"{low}..{high}", "") if len(t) <= stop - start)
                ink = f"bold paper on {colour}" if taken else f"text on {colour}/35"
                draw_stretch(canvas, start, stop, 1, label, ink)
                weight: Span = (f"{name} = {high - low + 1:,}", colour)
                canvas.right(canvas.width, 2, weight) if side else canvas.write(0, 2, weight)
                if taken:
                    draw_pointer(
                        canvas, start + int((r - low + 0.5) / (high - low + 1) * (stop - start)), f"r = {r:,}"
                    )
        elif "r" in facts:
            reached = canvas.width * facts.get("running", 0) // facts["total"]
            canvas.fill(0, 1, canvas.width, 1, " ", "text on sky/25")
            canvas.fill(0, 1, reached, 1, " ", "text on sky")
            draw_pointer(
                canvas, int((facts["r"] - 0.5) / facts["total"] * canvas.width), f"r = {facts['r']:,}"
            )
            canvas.write(0, 2, (f"sum so far {facts['running']:,}" if "running" in facts else "1", "sky"))
            canvas.right(canvas.width, 2, (f"{facts['total']:,}", "muted"))
        elif step.event in ("pick", "repeat"):
            size, index = facts["size"], facts["index"]
            for x in range(canvas.width):
                share = x * size // canvas.width
                canvas.put(
                    x, 1, " ", "text on yellow" if share == index else f"text on sky/{25 + 14 * (share % 2)}"
                )
            draw_pointer(canvas, int((index + 0.5) / size * canvas.width), f"vertex {facts['u']}")
            canvas.write(0, 2, (f"1 of {size:,}, all equally likely", "muted"))
        else:
            canvas.fill(0, 1, canvas.width, 1, " ", "text on panel")
        if step.event not in ("start", "done"):
            x = canvas.write(0, 3, NEWCOMER.chip(str(state.vertices - 1)), (" links to ", "muted"))
            chips = [[TARGET.chip(str(u))] for u in state.targets[:40]]
            chips += [[("(?)", "faint")]] * min(self.model.m - len(state.targets), 40)
            write_lines(canvas.part(x, 3, canvas.width, 1), flow(chips, canvas.width - x - 2))

    def _comparisons(self, canvas: Canvas, step: Step[State]) -> None:
        tree, roulette = step.state.comparisons, step.state.roulette
        bars = [Bar("tree", tree, f"{tree:,}", "green"), Bar("roulette", roulette, f"{roulette:,}", "orange")]
        draw_bars(canvas, bars, max(tree, roulette, 20), max(3, len(f"{max(tree, roulette):,}")))

    def _degrees(self, canvas: Canvas, step: Step[State]) -> None:
        m = self.model.m
        draw_degrees(
            canvas, step.state.edges, step.state.vertices, min(m, self.model.n0 - 1),
            lambda k: min(1, m * (m + 1) / (k * (k + 1))),
        )  # fmt: skip

    @cached_property
    def _network(self) -> tuple[Network, list[int]]:
        """The graph as it will be, so that no vertex moves as it grows, and when each line appears."""
        graph = barabasi.generate(self.model._replace(vertices=self._drawn), choose_backend("python"))
        return Network(graph), np.lexsort((graph.sources, graph.targets)).tolist()

    def _graph(self, canvas: Canvas, step: Step[State]) -> None:
        (network, births), state = self._network, step.state
        old, new, planned = EdgeLook(0, "faint"), EdgeLook(2, "green", THICK), EdgeLook(1, "orange")
        newest = state.vertices - 1 if step.event not in ("start", "done") else None
        edges = [
            (new if v == newest else old) if birth < len(state.edges)
            else planned if v == newest and u in state.targets else None
            for (u, v), birth in zip(network.pairs, births, strict=True)
        ]  # fmt: skip
        network.draw(
            canvas,
            Camera(),
            [self._look(step, v) if v < state.vertices else None for v in range(self._drawn)],
            edges,
        )


VIEW = BarabasiView
