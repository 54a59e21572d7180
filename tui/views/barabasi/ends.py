"""Copying: the ends of all the edges so far, among which each vertex stands as often as its degree."""

from collections.abc import Callable

from algorithms.barabasi.state import State
from algorithms.stepping.step import Step
from lessons.engine.question import ASKING
from tui.figure.cells.canvas import Canvas
from tui.figure.graph.looks import VertexLook
from tui.views.paging import window

_HEADING = "positions"


def draw_ends(canvas: Canvas, step: Step[State], look: Callable[[int], VertexLook]) -> None:
    edges, r = step.state.edges, step.facts.get("r")
    digits, gutter = len(str(step.state.vertices - 1)), max(len(_HEADING), 2 * len(str(edges.size)) + 1) + 1
    canvas.right(gutter - 1, 0, (_HEADING, "bold muted"))
    canvas.write(gutter + 1, 0, ("the vertex at each", "bold muted"))
    canvas = canvas.part(0, 1, canvas.width, canvas.height)
    pitch = 2 * (digits + 2) + 1
    across = max(1, min(10, (canvas.width - gutter) // pitch))
    lines = -(-len(edges) // across)
    spacing = 2 if 2 * lines <= canvas.height else 1
    subject = (len(edges) - 1 if r is None else (r - 1) // 2) // across
    for y, line in enumerate(window(lines, canvas.height // spacing, subject)):
        positions = f"{2 * line * across + 1}–{min(2 * (line + 1) * across, edges.size)}"
        canvas.right(gutter - 1, y * spacing, (positions, "muted"))
        for i, v in enumerate(edges[line * across : (line + 1) * across].ravel().tolist()):
            text, ink = look(v).chip(f"{v:>{digits}}")
            if 2 * line * across + i + 1 == r and step.event != ASKING:
                text, ink = f"▶{v:>{digits}}◀", "bold paper on yellow"
            elif v == step.facts.get("u"):
                ink = "bold yellow on yellow/25"
            elif look(v) == look(-1):
                ink = "text on sky/22"
            x = gutter + i // 2 * pitch + i % 2 * (digits + 2)
            canvas.write(x, y * spacing, (text, ink))
            canvas.part(x, y * spacing, digits + 2, 1).mark_as(("vertex", v))
