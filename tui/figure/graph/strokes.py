"""Straight lines in braille dots, two across and four down in each cell."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Ints

_BITS = np.array([[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]], np.uint8)
DOTTED, THIN, THICK, HEAVY = range(4)


class Strokes(NamedTuple):
    """An entry a dot, for all the lines together, sorted by cell."""

    cell: Ints
    bit: np.ndarray
    line: Ints
    least: Ints
    """The lightest stroke that the dot is part of."""


def rasterise(
    x0: Ints, y0: Ints, x1: Ints, y1: Ints, width: int, height: int, heaviest: int = THICK
) -> Strokes:
    """Lines between the centres of cells, clipped to a grid of that size."""
    dx, dy = 2 * (x1 - x0), 4 * (y1 - y0)
    length = np.maximum(np.maximum(np.abs(dx), np.abs(dy)), 1)
    first, last = np.zeros(len(length)), np.ones(len(length))
    for origin, delta, size in ((2 * x0, dx, 2 * width), (4 * y0, dy, 4 * height)):
        step = np.where(delta == 0, 1e-9, delta)
        a, b = (-4 - origin) / step, (size + 1 - origin) / step
        first, last = np.maximum(first, np.minimum(a, b)), np.minimum(last, np.maximum(a, b))
    skipped = (np.minimum(first, 1) * length).astype(np.int64)
    counts = np.where(last < first, 0, (np.maximum(last, 0) * length).astype(np.int64) - skipped + 1)

    line = np.repeat(np.arange(len(length)), counts)
    along = np.arange(len(line)) - np.repeat(np.cumsum(counts) - counts - skipped, counts)
    x = 2 * x0[line] + (2 * along * dx[line] + length[line]) // (2 * length[line])
    y = 4 * y0[line] + 1 + (2 * along * dy[line] + length[line]) // (2 * length[line])
    steep = (np.abs(dy) > np.abs(dx))[line]
    sides = {THICK: [1], HEAVY: [1, -1, 2]}[heaviest]
    x, y = (
        np.concatenate([centre, *(centre + side * across for side in sides)])
        for centre, across in ((x, steep), (y, ~steep))
    )
    line = np.tile(line, 1 + len(sides))
    beside = [np.full(len(along), THICK if side == 1 else HEAVY) for side in sides]
    least = np.concatenate([np.where(along % 3 == 0, DOTTED, THIN), *beside])

    inside = np.flatnonzero((x >= 0) & (x < 2 * width) & (y >= 0) & (y < 4 * height))
    cell = y // 4 * width + x // 2
    order = inside[np.argsort(cell[inside], kind="stable")]
    return Strokes(cell[order], _BITS[y[order] % 4, x[order] % 2], line[order], least[order].astype(np.int8))


def resolve(strokes: Strokes, layer: Ints, stroke: Ints) -> tuple[list[int], list[int], list[int]]:
    """A cell has one colour, so it shows only its top layer. Returns cells, layers and characters.

    `layer` gives each line's layer, or -1 to hide it, and `stroke` each layer's stroke.
    """
    heaviest = np.where(layer < 0, -1, stroke[layer]).astype(np.int8)
    drawn = strokes.least <= heaviest[strokes.line]
    cell, layers = strokes.cell[drawn], layer.astype(np.int8)[strokes.line[drawn]]
    if not len(cell):
        return [], [], []
    starts = np.flatnonzero(np.diff(cell, prepend=-1))
    top = np.maximum.reduceat(layers, starts)
    on_top = layers == np.repeat(top, np.diff(starts, append=len(cell)))
    bits = np.bitwise_or.reduceat(strokes.bit[drawn] * on_top, starts)
    return cell[starts].tolist(), top.tolist(), (bits.astype(np.int64) + 0x2800).tolist()


def in_ascii(x0: int, y0: int, x1: int, y1: int, stroke: int) -> Iterator[tuple[int, int, str]]:
    """A line's cells, each with its character."""
    dx, dy = x1 - x0, y1 - y0
    slope = "-" if abs(dx) > 4 * abs(dy) else "|" if abs(dy) > 1.5 * abs(dx) else "\\/"[dx * dy < 0]
    length = max(abs(dx), abs(dy), 1)
    for i in range(0, length + 1, 1 + (stroke == DOTTED)):
        y = y0 + dy * i / length
        # Along a shallow diagonal, a slash stands only where the row changes.
        turns = abs(dx) <= 1.5 * abs(dy) or round(y) != round(y + dy / length)
        char = "." if stroke == DOTTED else "#" if stroke >= THICK else slope if turns else "-"
        yield round(x0 + dx * i / length), round(y), char
