"""Straight lines: thin ones in braille dots, solid ones in quarter blocks, or either in ASCII."""

from collections.abc import Collection, Iterator, Sequence
from itertools import chain
from math import atan2, floor, pi

import numpy as np

from algorithms.graph.arrays import Floats, Ints
from tui.figure.cells.canvas import Canvas, Cell
from tui.figure.cells.looks import RANKS, line_colour
from tui.figure.roles import Role, nearest
from tui.figure.shapes import STRONG, Line
from tui.terminal.capabilities import TERMINAL

SOLID_HEADS, HOLLOW_HEADS = "▶◢▼◣◀◤▲◥", "▷◿▽◺◁◸△◹"
"""The arrowheads for each of eight directions, clockwise from the right."""
_BRAILLE_BITS = np.array([[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]])
_BRAILLE = [chr(0x2800 + bits) for bits in range(256)]
_BLOCK_BITS = np.array([[1, 2], [4, 8]])
_BLOCKS = list(" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█")
_HEAVY_FROM = 28
"""On a canvas with at least this many rows, lines are heavier."""
_MOST_HEAVY = 150


def draw_lines(canvas: Canvas, lines: Sequence[Line], covered: Collection[Cell]) -> None:
    """Draw lines, with arrowheads that stop short of the `covered` cells.

    A cell has one colour, so the line that matters most takes it.
    """
    alike: dict[tuple[float, Role, bool, float], list[Line]] = {}
    for line in lines:
        if line.x0 != line.x1 or line.y0 != line.y1:
            alike.setdefault((line.emphasis, line.role, line.dashed, line.opacity), []).append(line)
    heavy = canvas.height >= _HEAVY_FROM and len(lines) <= _MOST_HEAVY
    heads: list[tuple[Line, str]] = []
    for look in sorted(alike, key=lambda look: (round(look[0]), RANKS[nearest(look[1])], look[3])):
        emphasis, role, dashed, opacity = look
        ink, solid = f"solid {line_colour(role, emphasis, opacity)}", round(emphasis) == STRONG
        if TERMINAL.ascii:
            cells: Iterator[tuple[int, int, str]] = chain(*(_in_ascii(line, solid) for line in alike[look]))
        else:
            cells = _in_dots(canvas, np.array([line[1:5] for line in alike[look]]), solid, dashed, heavy)
        for x, y, char in cells:
            canvas.put(x, y, char, ink)
        heads += [(line, ink) for line in alike[look] if line.heads]
    for line, ink in heads:
        shapes = SOLID_HEADS if round(line.emphasis) == STRONG else HOLLOW_HEADS
        for x, y, direction in head_cells(line, covered):
            canvas.put(x, y, shapes[direction], f"bold {ink}")


def head_cells(line: Line, covered: Collection[Cell]) -> Iterator[tuple[int, int, int]]:
    """Yield the last uncovered cell before each pointed end of a line, and which of eight ways the end points."""
    ends = (line.x1, line.y1, line.x0, line.y0), (line.x0, line.y0, line.x1, line.y1)
    for x, y, back_x, back_y in ends[: line.heads]:
        dx, dy = back_x - x, back_y - y
        length = max(round(max(abs(dx), abs(dy))), 1)
        cells = ((floor(x + dx * i / length), floor(y + dy * i / length)) for i in range(length))
        if cell := next((cell for cell in cells if cell not in covered), None):
            yield *cell, round(atan2(-2 * dy, -dx) / (pi / 4)) % 8


def _in_dots(
    canvas: Canvas, ends: Floats, solid: bool, dashed: bool, heavy: bool
) -> Iterator[tuple[int, int, str]]:
    bits, chars = (_BLOCK_BITS, _BLOCKS) if solid else (_BRAILLE_BITS, _BRAILLE)
    down, across = bits.shape
    width, height = across * canvas.width, down * canvas.height
    # A cell's centre is a corner of its dots, so each line is nudged to take the dot above and left of that.
    x, y, along, steep = _dots(ends * (across, down, across, down) - 0.5, width, height)
    if dashed:
        drawn = np.where(steep & solid, along % 3 < 2, along % 6 < 4)
        x, y, steep = x[drawn], y[drawn], steep[drawn]
    if heavy and solid:  # A quarter block is twice as high as it is wide.
        x, y = np.concatenate([x, x[steep] + 1]), np.concatenate([y, y[steep]])
    elif heavy and canvas.large:
        x, y = np.concatenate([x, x + steep]), np.concatenate([y, y + ~steep])
    inside = (x >= 0) & (x < width) & (y >= 0) & (y < height)
    lit = np.zeros((height, width), np.uint8)
    lit[y[inside], x[inside]] = 1
    codes = np.einsum("yixj,ij->yx", lit.reshape(canvas.height, down, canvas.width, across), bits)
    rows, columns = np.nonzero(codes)
    return zip(
        columns.tolist(), rows.tolist(), map(chars.__getitem__, codes[rows, columns].tolist()), strict=True
    )


def _dots(ends: Floats, width: int, height: int) -> tuple[Ints, Ints, Ints, np.ndarray]:
    """Return the lines' dots near the grid: each one's x, y, place along its line, and whether that line is steep."""
    x0, y0, x1, y1 = np.floor(ends + 1e-6).T
    dx, dy = x1 - x0, y1 - y0
    length = np.maximum(np.maximum(np.abs(dx), np.abs(dy)), 1)
    first, last = np.zeros(len(length)), np.ones(len(length))
    for origin, delta, size in ((x0, dx, width), (y0, dy, height)):
        step = np.where(delta == 0, 1e-9, delta)
        a, b = (-2 - origin) / step, (size + 2 - origin) / step
        first, last = np.maximum(first, np.minimum(a, b)), np.minimum(last, np.maximum(a, b))
    skipped = (np.minimum(first, 1) * length).astype(np.int64)
    counts = np.where(last < first, 0, (np.maximum(last, 0) * length).astype(np.int64) - skipped + 1)
    along = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts - skipped, counts)
    x, y = (
        np.floor(np.repeat(origin + 0.5, counts) + along * np.repeat(delta / length, counts)).astype(np.int64)
        for origin, delta in ((x0, dx), (y0, dy))
    )
    return x, y, along, np.repeat(np.abs(dy) > np.abs(dx), counts)


def _in_ascii(line: Line, solid: bool) -> Iterator[tuple[int, int, str]]:
    x0, y0 = floor(line.x0), floor(line.y0)
    dx, dy = floor(line.x1) - x0, floor(line.y1) - y0
    slope = "-" if abs(dx) > 4 * abs(dy) else "|" if abs(dy) > 1.5 * abs(dx) else "\\/"[dx * dy < 0]
    length = max(abs(dx), abs(dy), 1)
    for i in range(0, length + 1, 1 + line.dashed):
        y = y0 + dy * i / length
        # Along a shallow diagonal, a slash stands only where the row changes.
        turns = abs(dx) <= 1.5 * abs(dy) or round(y) != round(y + dy / length)
        yield round(x0 + dx * i / length), round(y), "#" if solid else slope if turns else "-"
