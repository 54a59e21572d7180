"""The matrix of an R-MAT worksheet, beside a reminder of where the quadrants lie."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from algorithms.rmat.model import Rmat
from tui.figure.roles import CANDIDATE, CHOSEN, NOTE, PLAIN
from tui.figure.shapes import NORMAL, QUIET, STRONG, Bar, Box, Line, Shape, Text
from tui.teaching.worksheets.blocks import Block, Drawing, Paragraph
from tui.teaching.worksheets.draws import decimal
from tui.teaching.worksheets.exercise import listed

_LARGEST_SCALE = 5
_TOP, _TILE = 1.4, 8


def matrix(model: Rmat, chances: Sequence[Fraction], filled: Mapping[tuple[int, int], int]) -> list[Block]:
    """Return the matrix as a drawing, or in words if it is too large. `filled` has the number to write in each cell."""
    in_words = [Paragraph(listed(map(str, sorted(filled))) + ".", "Filled cells:")] if filled else []
    if model.scale > _LARGEST_SCALE:
        return [*in_words]
    n = model.vertices
    cell = {32: 2.4, 16: 2.7, 8: 4}.get(n, 6)
    side = n * cell
    left = 5 if n == 32 else (62 - side) / 2
    shapes: list[Shape] = []
    for (row, column), number in filled.items():
        x, y = left + column * cell, _TOP + row * cell / 2
        shapes.append(Bar(("cell", row, column), x, y, cell, cell / 2, role=CHOSEN))
        shapes.append(Text(("descent", row, column), x + cell / 2, y + cell / 4, str(number), 0.5))
    for i in range(n + 1):
        emphasis = STRONG if i % (n // 2) == 0 else NORMAL if n > 4 and i % (n // 4) == 0 else QUIET
        role = PLAIN if emphasis == QUIET else CANDIDATE
        x, y = left + i * cell, _TOP + i * cell / 2
        shapes.append(Line(("across", i), left, y, left + side, y, role=role, emphasis=emphasis))
        shapes.append(Line(("down", i), x, _TOP, x, _TOP + side / 2, role=role, emphasis=emphasis))
        if i < n:
            shapes.append(Text(("row", i), left - 0.8, y + cell / 4, str(i), 1, role=NOTE))
            shapes.append(Text(("column", i), x + cell / 2, _TOP - 0.7, str(i), 0.5, role=NOTE))
    if n < 32:
        shapes += _quadrants(chances, left + side + 9, _TOP + max(side - 2 * _TILE, 0) / 4)
    height = _TOP + max(side / 2, _TILE) + 0.4
    return [Drawing(tuple(shapes), height, f"A matrix of {n} rows and {n} columns", in_words)]


def _quadrants(chances: Sequence[Fraction], left: float, top: float) -> list[Shape]:
    shapes: list[Shape] = []
    for q, chance in enumerate(chances):
        x, y = left + q % 2 * _TILE, top + q // 2 * _TILE / 2
        shapes += [
            Box(("quadrant", q), x - 0.5, y - 0.5, _TILE + 1, _TILE / 2 + 1),
            Text(("letter", q), x + _TILE / 2, y + 1.4, "abcd"[q], 0.5, emphasis=NORMAL),
            Text(("chance", q), x + _TILE / 2, y + 2.6, decimal(round(chance, 4)), 0.5),
        ]
    return shapes
