"""Straight lines: thin ones in braille dots, solid ones in quarter blocks, or either in ASCII."""

from cmath import phase, rect
from collections.abc import Collection, Iterator, Sequence
from itertools import chain, islice
from math import atan2, floor, pi

import numpy as np

from algorithms.graph.arrays import Floats, Ints
from tui.figure.cells.canvas import Canvas, Cell
from tui.figure.cells.looks import RANKS, head_colour, line_colour
from tui.figure.geometry import point_along, straightened
from tui.figure.roles import ASIDE, CANDIDATE, Role, nearest
from tui.figure.shapes import NORMAL, STRONG, Figure, Line
from tui.terminal.capabilities import TERMINAL

HEADS = "▶◢▼◣◀◤▲◥"
"""The arrowheads for each of eight directions, clockwise from the right."""
_BRAILLE_BITS = np.array([[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]])
_BRAILLE = [chr(0x2800 + bits) for bits in range(256)]
_BLOCK_BITS = np.array([[1, 2], [4, 8]])
_BLOCKS = list(" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█")
_HEAVY_FROM = 28
"""On a canvas with at least this many rows, lines are heavier."""
_MOST_HEAVY = 150
_BARB, _BARB_ANGLE = 3.4, 0.55
"""The length of a large arrowhead's strokes, in units across, and their angle to its line."""
_THICKNESSES = {ASIDE: 1, CANDIDATE: 3}
"""In dots, of the thin lines of a sparse graph. Any other role's are two dots wide."""
_SPARSE, _SPARSE_IF_FEW, _FEW = 0.34, 0.62, 12
"""The share of a graph's cells that its edges may cross, if they are to be drawn two dots wide."""


def is_sparse(figure: Figure) -> bool:
    """Return whether a figure has edges, and so few that they can be two dots wide. One dot is lost on a projector."""
    # An edge that is growing lies over its old self, which has the full length.
    edges = {shape.id: shape for shape in figure if isinstance(shape, Line) and "edge" in shape.id}
    whole = [line[1:5] for line in edges.values() if (*line.id, "under") not in edges]
    if not 0 < len(whole) <= _MOST_HEAVY:
        return False
    ends = np.array(whole).reshape(-1, 2, 2)
    crossed = np.abs(ends[:, 0] - ends[:, 1]).max(1).sum()
    share = _SPARSE_IF_FEW if len(whole) <= _FEW else _SPARSE
    return bool(crossed <= share * (np.ptp(ends, axis=(0, 1)) + 2).prod())


def draw_lines(
    canvas: Canvas, lines: Sequence[Line], covered: Collection[Cell], sparse: bool = False
) -> None:
    """Draw lines, and in a large picture the strokes of their arrowheads, which stop short of the `covered` cells.

    A cell has one colour, so the line that matters most takes it.
    """
    heavy = canvas.height >= _HEAVY_FROM and len(lines) <= _MOST_HEAVY
    if heavy and sparse and not TERMINAL.ascii:
        lines = [
            *lines,
            *(barb for line, x, y, _ in placed_heads(lines, covered) for barb in _barbs(line, x, y)),
        ]
    alike: dict[tuple[float, Role, bool, float], list[Line]] = {}
    for line in lines:
        if line.x0 != line.x1 or line.y0 != line.y1:
            alike.setdefault((line.emphasis, line.role, line.dashed, line.opacity), []).append(line)
    for look in sorted(alike, key=lambda look: (round(look[0]), RANKS[nearest(look[1])], look[3])):
        emphasis, role, dashed, opacity = look
        ink, solid = f"solid {line_colour(role, emphasis, opacity)}", round(emphasis) == STRONG
        if TERMINAL.ascii:
            pieces = (piece for line in alike[look] for piece in straightened(line, 3))
            cells: Iterator[tuple[int, int, str]] = chain(*(_in_ascii(piece, solid) for piece in pieces))
        else:
            if solid or not sparse or round(emphasis) != NORMAL:
                thickness = 1 + (heavy and solid)
            else:
                thickness = _THICKNESSES.get(nearest(role), 2)
            cells = _in_dots(canvas, alike[look], solid, dashed, max(thickness, 1 + (heavy and canvas.large)))
        for x, y, char in cells:
            canvas.put(x, y, char, ink)


def draw_heads(canvas: Canvas, lines: Sequence[Line], covered: Collection[Cell]) -> None:
    """Draw the lines' arrowheads, which stop short of the `covered` cells."""
    arrows = [line for line in lines if line.heads and (line.x0 != line.x1 or line.y0 != line.y1)]
    arrows.sort(key=lambda line: (line.layer, round(line.emphasis), RANKS[nearest(line.role)], line.opacity))
    for line, x, y, direction in placed_heads(arrows, covered):
        canvas.put(
            x, y, HEADS[direction], f"bold solid {head_colour(line.role, line.emphasis, line.opacity)}"
        )


def placed_heads(lines: Sequence[Line], covered: Collection[Cell]) -> Iterator[tuple[Line, int, int, int]]:
    """Yield each arrowhead's line and cell, and which of eight ways it points.

    It stands in the last uncovered cell before its end, or one further back if another edge's head is there.
    """
    taken: dict[Cell, tuple[float, float]] = {}
    for line in (line for line in lines if line.heads):
        turned = line._replace(x0=line.x1, y0=line.y1, x1=line.x0, y1=line.y0, bow=-line.bow)
        for back in (turned, line)[: line.heads]:
            tail = back.x1, back.y1
            near = list(islice(((cell, way) for cell, way in _cells_along(back) if cell not in covered), 2))
            if near:
                cell, way = next((spot for spot in near if taken.get(spot[0], tail) == tail), near[0])
                taken[cell] = tail
                yield line, *cell, way


def _barbs(line: Line, x: int, y: int) -> Iterator[Line]:
    """Yield two strokes that enlarge the head in this cell, since one character is lost in a large picture."""
    tip, (across, down) = complex(x + 0.5, 2 * y + 1), point_along(line, 0.6)
    back = complex(across, 2 * down) - tip
    if line.heads == 1 and abs(complex(line.x1 - line.x0, 2 * (line.y1 - line.y0))) >= 5 * _BARB and back:
        for turn in -_BARB_ANGLE, _BARB_ANGLE:
            end = tip + rect(_BARB, phase(back) + turn)
            yield line._replace(
                x0=x + 0.5, y0=y + 0.5, x1=end.real, y1=end.imag / 2, heads=0, dashed=False, bow=0
            )


def _cells_along(line: Line) -> Iterator[tuple[Cell, int]]:
    """Yield the cells from a line's start onwards, each with the way that leads back along the line."""
    length = max(round(max(abs(line.x1 - line.x0), abs(line.y1 - line.y0))), 1)
    length *= 2 if line.bow else 1
    last = None
    for i in range(length):
        (x, y), (next_x, next_y) = point_along(line, i / length), point_along(line, (i + 1) / length)
        if (cell := (floor(x), floor(y))) != last:
            last = cell
            yield cell, round(atan2(2 * (y - next_y), x - next_x) / (pi / 4)) % 8


def _in_dots(
    canvas: Canvas, lines: Sequence[Line], solid: bool, dashed: bool, thickness: int
) -> Iterator[tuple[int, int, str]]:
    bits, chars = (_BLOCK_BITS, _BLOCKS) if solid else (_BRAILLE_BITS, _BRAILLE)
    ends = np.array([piece[1:5] for line in lines for piece in straightened(line)])
    down, across = bits.shape
    width, height = across * canvas.width, down * canvas.height
    # A cell's centre is a corner of its dots, so each line is nudged to take the dot above and left of that.
    x, y, along, steep = _dots(ends * (across, down, across, down) - 0.5, width, height)
    if dashed:
        if any(line.bow for line in lines):  # A bow's pieces are too short to each start their own dashes.
            along = np.where(steep, y, x)
        drawn = np.where(steep & solid, along % 3 < 2, along % 6 < 4)
        x, y, steep = x[drawn], y[drawn], steep[drawn]
    if thickness > 1 and solid:  # A quarter block is twice as high as it is wide.
        x, y = np.concatenate([x, x[steep] + 1]), np.concatenate([y, y[steep]])
    elif thickness > 1:
        aside = (0, 1, -1)[:thickness]
        x, y = np.concatenate([x + i * steep for i in aside]), np.concatenate([y + i * ~steep for i in aside])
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
