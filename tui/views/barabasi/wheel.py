"""Roulette: every vertex's degree as a column, with the scan passing along them."""

from collections.abc import Callable

import numpy as np

from algorithms.barabasi.state import State
from algorithms.stepping.step import Step
from tui.figure.cells.bars import RISING
from tui.figure.cells.canvas import Canvas
from tui.figure.graph.looks import VertexLook
from tui.views.paging import window


def draw_wheel(canvas: Canvas, step: Step[State], look: Callable[[int], VertexLook]) -> None:
    degrees = np.bincount(step.state.edges.ravel())
    sums, at = np.cumsum(degrees), step.facts.get("passed", step.facts.get("u"))
    pitch = max(len(str(sums[-1])) + 1, len(str(len(degrees) - 1)) + 2)
    pitch = max(pitch, min(8, (canvas.width - 5) // len(degrees)))
    shown, rows = (
        window(len(degrees), (canvas.width - 5) // pitch, step.facts.get("near", at or 0)),
        canvas.height - 5,
    )
    canvas.write(0, rows + 1, ("k", "muted"))
    canvas.write(0, rows + 2, ("v", "muted"))
    canvas.write(0, rows + 3, ("sum", "muted"))
    if "r" in step.facts:
        canvas.right(canvas.width - 1, 0, (f"r = {step.facts['r']:,}", "bold yellow"))
    for i, v in enumerate(shown):
        x, passed = 4 + i * pitch, at is not None and v <= at
        colour = (
            "yellow" if v == at else "orange" if v in step.state.targets else "sky/45" if passed else "sky"
        )
        eighths = round(8 * rows * degrees[v] / max(degrees.max(), 8))
        for level in range(rows):
            canvas.fill(
                x, rows - level, pitch - 1, 1, RISING[min(8, max(0, eighths - 8 * level))], f"solid {colour}"
            )
        canvas.part(x, 0, pitch, canvas.height).mark_as(("vertex", v))
        middle = x + (pitch - 1) // 2
        canvas.centre(middle, rows + 1, (str(degrees[v]), "text"))
        canvas.centre(middle, rows + 2, (str(v), "muted") if look(v) == look(-1) else look(v).chip(str(v)))
        if passed:
            canvas.centre(middle, rows + 3, (str(sums[v]), "bold yellow" if v == at else "muted"))
        if v == at:
            canvas.put(middle, rows + 4, "▲", "bold yellow")
    if len(shown) < len(degrees):
        if "near" in step.facts and shown[0]:
            canvas.write(0, 0, (f"those before {shown[0]} sum to {sums[shown[0] - 1]:,}", "text"))
        else:
            canvas.write(0, 0, (f"vertices {shown[0]} to {shown[-1]} of {len(degrees):,}", "faint"))
