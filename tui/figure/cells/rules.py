"""Lines that run only down and across, in box-drawing characters that join where they meet."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import floor

from tui.figure.cells.canvas import Canvas, Cell
from tui.figure.cells.looks import RANKS, line_colour
from tui.figure.roles import nearest
from tui.figure.shapes import ELBOW, STRONG, Line

_SIDES = {(0, -1): 1, (1, 0): 2, (0, 1): 4, (-1, 0): 8}
_LIGHT, _HEAVY = " │─╰││╭├─╯─┴╮┤┬┼", " ┃━┗┃┃┏┣━┛━┻┓┫┳╋"
"""The character for a cell, indexed by the sum of the sides that its lines leave through."""
_DASHED = {"│": "┊", "─": "┄"}


def draw_rules(canvas: Canvas, lines: Sequence[Line]) -> None:
    sides: dict[tuple[Cell, bool], int] = {}
    for line in sorted(lines, key=lambda line: (round(line.emphasis), RANKS[nearest(line.role)])):
        strong, path = round(line.emphasis) == STRONG, list(_path(line))
        for (x0, y0), (x1, y1) in pairwise(path):
            sides[(x0, y0), strong] = sides.get(((x0, y0), strong), 0) | _SIDES[x1 - x0, y1 - y0]
            sides[(x1, y1), strong] = sides.get(((x1, y1), strong), 0) | _SIDES[x0 - x1, y0 - y1]
        ink = f"solid {line_colour(line.role, line.emphasis, line.opacity)}"
        for cell in path if len(path) > 1 else ():
            char = (_HEAVY if strong else _LIGHT)[sides[cell, strong]]
            canvas.put(*cell, _DASHED.get(char, char) if line.dashed else char, ink)


def _path(line: Line) -> Iterator[Cell]:
    x, y, x1, y1 = map(floor, line[1:5])
    turn = (y + y1) // 2 if line.route == ELBOW else y1
    yield x, y
    for to_x, to_y in (x, turn), (x1, turn), (x1, y1):
        while (x, y) != (to_x, to_y):
            x, y = x + (to_x > x) - (to_x < x), y + (to_y > y) - (to_y < y)
            yield x, y
