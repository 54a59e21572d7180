"""A drawing's edges."""

from collections.abc import Sequence
from math import atan2, pi

import numpy as np

from algorithms.graph.arrays import Ints
from tui.figure.cells.canvas import Canvas, Cell
from tui.figure.graph.looks import Arrow, EdgeLook
from tui.figure.graph.placement import Placement
from tui.figure.graph.strokes import DOTTED, Strokes, in_ascii, resolve


def thinned(edges: Sequence[EdgeLook | None]) -> list[EdgeLook | None]:
    """In a dense drawing the lowest layer is left out and the next is dotted, or nothing else would show."""
    thinned = {
        look: look._replace(colour="border", stroke=DOTTED) if look.layer == 1 else look
        for look in set(edges)
        if look and look.layer
    }
    return [look and thinned.get(look) for look in edges]


def draw_ascii_lines(
    canvas: Canvas, placement: Placement, pairs: Sequence[tuple[int, int]], edges: Sequence[EdgeLook | None]
) -> None:
    x, y = placement.x.tolist(), placement.y.tolist()
    for look, (u, v) in sorted((look, pair) for look, pair in zip(edges, pairs, strict=True) if look):
        for column, row, char in in_ascii(x[u], y[u], x[v], y[v], look.stroke):
            canvas.put(column, row, char, look.colour)


def draw_lines(canvas: Canvas, strokes: Strokes, edges: Sequence[EdgeLook | None]) -> None:
    looks = sorted(set(filter(None, edges)))
    if not looks:
        return
    number: dict[EdgeLook | None, int] = {look: i for i, look in enumerate(looks)}
    layers: Ints = np.array([number.get(look, -1) for look in edges])
    for cell, layer, code in zip(
        *resolve(strokes, layers, np.array([look.stroke for look in looks])), strict=True
    ):
        canvas.put(cell % canvas.width, cell // canvas.width, chr(code), looks[layer].colour)


def draw_arrow(canvas: Canvas, placement: Placement, arrow: Arrow) -> Cell | None:
    tail, head, ink, shapes = arrow
    x, y = int(placement.x[head]), int(placement.y[head])
    dx, dy = int(placement.x[tail]) - x, int(placement.y[tail]) - y
    length, left = max(abs(dx), abs(dy)), placement.left(head)
    for i in range(1, length):
        column, row = round(x + dx * i / length), round(y + dy * i / length)
        if abs(row - y) > placement.tall or not left <= column < left + placement.widths[head]:
            canvas.put(column, row, shapes[round(atan2(-2 * dy, -dx) / (pi / 4)) % 8], ink)
            return column, row
    return None
