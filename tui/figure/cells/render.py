"""A figure as character cells."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby
from math import ceil, floor
from typing import Any

import numpy as np

from tui.figure.cells.backdrop import Backdrop
from tui.figure.cells.canvas import BLANK, Canvas, Cell
from tui.figure.cells.lettering import write_large
from tui.figure.cells.lines import draw_heads, draw_lines, is_sparse
from tui.figure.cells.looks import boxed_ink, colour_of, line_colour, look_of, plate_colours, text_ink
from tui.figure.cells.regions import draw_regions
from tui.figure.cells.rules import draw_rules
from tui.figure.geometry import LETTER_ROWS, extent
from tui.figure.pointing import find
from tui.figure.roles import PLAIN, nearest
from tui.figure.shapes import (
    DOT,
    LETTERED,
    NORMAL,
    QUIET,
    SMALL,
    STRAIGHT,
    STRONG,
    Bar,
    Box,
    Chip,
    Figure,
    Grid,
    Line,
    Region,
    Text,
)
from tui.terminal.capabilities import TERMINAL
from tui.terminal.text import shortened, text_width

_FAINTEST = 0.12
"""A shape that has faded further would only blot out what is under it."""
_BAR_TINTS = 0.15, 0.38, 0.92
"""The strength of a bar's tint at each emphasis."""
_RISING = " ▁▂▃▄▅▆▇█"


def render(canvas: Canvas, figure: Figure, clickable: bool = True) -> None:
    """Fill the canvas with a figure, whose targets then answer to clicks."""
    if not canvas.width or not canvas.height:
        return
    canvas.fill(0, 0, canvas.width, canvas.height, " ", BLANK)
    backdrop = Backdrop(canvas.width, canvas.height)
    seen = [shape for shape in figure if shape.opacity > _FAINTEST or isinstance(shape, Region)]
    sparse = is_sparse(figure)
    seen.sort(key=lambda shape: shape.layer)
    for (_, kind), group in groupby(
        seen, lambda shape: (None if isinstance(shape, Line) else shape.layer, type(shape))
    ):
        shapes: list[Any] = list(group)
        if kind is Region:
            draw_regions(backdrop, shapes)
        elif kind is Line:
            _lines(canvas, shapes, figure, sparse)
        else:
            for shape in shapes:
                _PAINTERS[kind](canvas, backdrop, shape)
    backdrop.show_behind(canvas)
    if clickable:
        canvas.find_with(partial(_find_in_cell, figure))


def _lines(canvas: Canvas, lines: Sequence[Line], figure: Figure, sparse: bool) -> None:
    """Draw lines layer by layer, and then their heads, so that no line hides the head of another."""
    covered = _under_chips(figure) if any(line.heads for line in lines) else set()
    for _, group in groupby(lines, lambda line: line.layer):
        layer = list(group)
        draw_lines(canvas, [line for line in layer if line.route == STRAIGHT], covered, sparse)
        draw_rules(canvas, [line for line in layer if line.route != STRAIGHT])
    draw_heads(canvas, [line for line in lines if line.route == STRAIGHT], covered)


def _find_in_cell(figure: Figure, x: int, y: int) -> Any:
    return find(figure, x + 0.5, y + 0.5)


def _under_chips(figure: Sequence[Any]) -> set[Cell]:
    return {
        cell
        for shape in figure
        if isinstance(shape, Chip) and shape.opacity
        for cell in extent(shape).cells()
    }


def _chip(canvas: Canvas, backdrop: Backdrop, chip: Chip) -> None:
    left, top, width, height = extent(chip)
    if left + width < 0 or left > canvas.width or top + height < 0 or top > canvas.height:
        return
    look = look_of(chip.role)
    if chip.size == DOT:
        part = "line" if nearest(chip.role) == PLAIN else "text"
        canvas.put(left, top, chip.dot or look.dot, f"bold {colour_of(chip.role, part, chip.opacity)}")
        return
    front, plate = plate_colours(chip.role, chip.emphasis, chip.opacity)
    ink, marks = f"bold {front} on {plate}", chip.marks or look.marks
    before, after = chip.sign if chip.sign and TERMINAL.colours <= 16 else marks[0], marks[1]
    if chip.size == SMALL:
        canvas.write(left, top, (f"{before}{chip.label}{after}", ink))
        return
    y = top + height - 2
    canvas.fill(left, top, width, 1, "▄", f"solid {plate}")
    canvas.fill(left, y + 1, width, 1, "▀", f"solid {plate}")
    if chip.size == LETTERED:
        canvas.fill(left, y - 1, width, LETTER_ROWS, " ", ink)
        write_large(canvas, left + 3, y - 1, chip.label, ink)
        canvas.put(left + 1, y, before, ink)
        canvas.put(left + width - 2, y, after, ink)
    else:
        canvas.write(left, y, (f" {before}{chip.label}{after} ", ink))


def _text(canvas: Canvas, backdrop: Backdrop, text: Text) -> None:
    left, top, _, _ = extent(text)
    ink = text_ink(text.role, text.emphasis, text.opacity)
    if text.boxed and round(text.emphasis) < STRONG:
        ink = boxed_ink(text.role, text.opacity)
    if text.lettered:
        write_large(canvas, left, top, text.text, ink)
    else:
        canvas.write(left, top, (text.text, ink))


def _bar(canvas: Canvas, backdrop: Backdrop, bar: Bar) -> None:
    share = round(20 * bar.opacity * float(np.interp(bar.emphasis, (QUIET, NORMAL, STRONG), _BAR_TINTS))) / 20
    if bar.fine and bar.y % 0.5:
        bar = _capped(canvas, bar, f"solid {colour_of(bar.role, 'fill')}/{round(100 * share)}")
    rows, columns = backdrop.span(bar.x, bar.y, bar.width, bar.height)
    backdrop.tint(rows, columns, colour_of(bar.role, "fill"), share)
    if round(bar.emphasis) == STRONG and bar.opacity > 0.5:
        canvas.fill(*extent(bar), " ", BLANK)
    if 0 < (size := text_width(bar.label)) <= len(columns) and len(rows) > 1:
        ink = text_ink(PLAIN, min(bar.emphasis, NORMAL), bar.opacity)
        canvas.write(
            columns.start + (len(columns) - size) // 2, (rows.start + rows.stop - 1) // 4, (bar.label, ink)
        )


def _capped(canvas: Canvas, bar: Bar, ink: str) -> Bar:
    """Draw the top of a column to an eighth of a row, where that can be done, and return the rest of it."""
    foot = bar.y + bar.height
    if TERMINAL.plain or foot % 1:
        height = max(round(2 * bar.height), 1) / 2
        return bar._replace(y=foot - height, height=height)
    left, _, width, _ = extent(bar)
    canvas.fill(left, floor(bar.y), max(width, 1), 1, _RISING[round(8 * (bar.height % 1))], ink)
    return bar._replace(y=ceil(bar.y), height=floor(bar.height))


def _box(canvas: Canvas, backdrop: Backdrop, box: Box) -> None:
    left, top, width, height = extent(box)
    if box.opaque:
        canvas.fill(left, top, width, height, " ", BLANK)
        backdrop.tint(*backdrop.span(left, top, width, height), "paper", 1)
    if not box.outlined or width < 2 or height < 2:
        return
    ink = f"solid {line_colour(box.role, box.emphasis, box.opacity)}"
    across, down, *corners = list("━┃┏┓┗┛" if round(box.emphasis) == STRONG else "─│╭╮╰╯")
    for x in left, left + width - 1:
        canvas.fill(x, top, 1, height, down, ink)
    canvas.write(left, top, (corners[0] + across * (width - 2) + corners[1], ink))
    canvas.write(left, top + height - 1, (corners[2] + across * (width - 2) + corners[3], ink))
    if box.title:
        title = f" {box.title} " if text_width(box.title) <= width - 4 else shortened(box.title, width - 2)
        canvas.write(left + 1, top, (title, text_ink(box.role, NORMAL, box.opacity)))


def _grid(canvas: Canvas, backdrop: Backdrop, grid: Grid) -> None:
    rows, columns = backdrop.span(grid.x, grid.y, grid.width, grid.height)
    if rows and columns and grid.levels.size:
        down, across = (
            np.arange(len(pixels)) * count // len(pixels)
            for pixels, count in zip((rows, columns), grid.levels.shape, strict=True)
        )
        levels = np.round(grid.levels[np.ix_(down, across)] * grid.opacity, 2)
        backdrop.tint(rows, columns, colour_of(grid.role, "fill"), levels)


_PAINTERS: dict[type, Any] = {Chip: _chip, Text: _text, Bar: _bar, Box: _box, Grid: _grid}
