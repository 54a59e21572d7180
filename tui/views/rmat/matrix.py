"""The adjacency matrix: its filled cells, and the numbers of its rows and columns."""

from collections.abc import Iterator
from math import floor

import numpy as np

from algorithms.graph.arrays import Floats, Ints
from tui.figure.roles import ASIDE, CHOSEN, NOTE, NOW
from tui.figure.shapes import DIAGONAL, NORMAL, QUIET, STRONG, Bar, Grid, Motion, Point, Shape, Text
from tui.terminal.units import short
from tui.views.rmat.moment import EARLY, LATE, Block, Moment
from tui.views.rmat.plan import Plan, number
from tui.views.rmat.tally import Tally

FLOOR, _MIRROR, FILLED = 0.05, 0.5, 0.86
"""The levels of the cells."""


def matrix_shapes(plan: Plan, moment: Moment, tally: Tally) -> Iterator[Shape]:
    model, drawn = moment.model, tally.squares(plan.bins)
    counts = drawn if model.directed else drawn + drawn.T - np.diag(drawn.diagonal())
    if plan.heat_map:
        levels = heat(counts)
    else:
        # Neighbours differ a little, so that they can be counted.
        levels = np.where(drawn, FILLED, _MIRROR * (counts > 0)) * (
            1 + 0.1 * (np.indices(drawn.shape).sum(0) % 2)
        )
    for q in range(4):  # All but unseen, until a lesson lights one.
        yield Bar(("quarter", q), *plan.matrix.quadrant(q), role=ASIDE, emphasis=QUIET, layer=4, opacity=0.6)
    if moment.step.event == "done":
        yield from _busiest(plan, tally)
    yield Grid(("floor",), *plan.matrix, np.full((1, 1), FLOOR), layer=5)
    yield Grid(("cells",), *plan.matrix, levels, layer=14, motion=EARLY)
    if not plan.heat_map and plan.pitch >= 2:
        yield from _repeats(plan, moment, counts)
        if not model.loops:
            x, y, _, height = plan.matrix
            for i in range(int(height)):
                yield Text(("diagonal", i), x + 2 * i, y + i + 0.5, "╲", role=ASIDE, layer=25, rule=DIAGONAL)
    if plan.numbered:
        yield from _row_numbers(plan, moment)
    if plan.numbered and plan.matrix.y:
        yield from _column_numbers(plan, moment)


def _busiest(plan: Plan, tally: Tally) -> Iterator[Shape]:
    """Yield bands on the one busiest vertex's row and column. In a heat map it must lead by half to be seen."""
    if len(tally.busiest) != 1:
        return
    (v, degree), *others = tally.ranking
    if plan.heat_map and others and degree < 1.5 * others[0][1]:
        return
    cell = plan.area_of(Block(v, v, 1))
    row = plan.matrix._replace(y=cell.y, height=cell.height)
    column = plan.matrix._replace(x=cell.x, width=cell.width)
    for name, area in ("row", row), ("column", column):
        yield Bar(("busiest", name), *area, role=CHOSEN, emphasis=0.6, layer=15, motion=LATE)


def heat(counts: Ints) -> Floats:
    """Return each count's shade. The scale moves in doublings, so that one more edge seldom changes every square."""
    top = 1 << max(int(counts.max()) - 1, 3).bit_length()
    return np.where(counts, 0.15 + 0.8 * np.log1p(counts) / np.log1p(top), 0)


def headings(plan: Plan, cell: Block) -> tuple[Point, Point]:
    """Return the points at which a cell's row and its column are numbered."""
    x, y = plan.area_of(cell).middle
    return (plan.matrix.x - 2, y - 0.01), (x - 0.01, plan.matrix.y - 0.5)


def _repeats(plan: Plan, moment: Moment, counts: Ints) -> Iterator[Shape]:
    for row, column in np.argwhere(counts > 1).tolist():
        count, cell = int(counts[row, column]), Block(row, column, 1)
        text = next(text for text in (str(count), short(count), "+") if len(text) <= plan.pitch)
        x, y = plan.area_of(cell).middle
        yield Text(("repeats", row, column), x, y - 0.01, text, 0.5, emphasis=NORMAL, layer=35, motion=EARLY)


def _look(moment: Moment, inside: bool) -> tuple[str, int]:
    if not inside or not moment.depth:
        return (ASIDE if moment.depth else NOTE), QUIET
    return (moment.verdict, STRONG) if moment.verdict else (NOW, NORMAL)


def _numbered(plan: Plan, every: int, start: int, side: int) -> Iterator[tuple[int, int, bool]]:
    """Yield each square to number, its number, and whether the block is there. An exact number displaces others."""
    exact = start // plan.cells if side == 1 and start < 10_000 else None
    for square in range(0, plan.bins, every):
        if exact is None or abs(square - exact) >= every:
            yield square, square * plan.cells, start <= square * plan.cells < start + side and side > 1
    if exact is not None:
        yield exact, start, True


def _row_numbers(plan: Plan, moment: Moment) -> Iterator[Shape]:
    every = 1 if plan.pitch > 1 and not plan.heat_map else max(plan.bins // (8 if plan.heat_map else 16), 2)
    for square, v, inside in _numbered(plan, every, moment.block.row, moment.block.side):
        y = plan.matrix.y + (square + 0.49) * plan.pitch / 2
        role, emphasis = _look(moment, inside)
        yield Text(
            ("row", v), plan.matrix.x - 1, y, number(v), 1, False, role, emphasis, motion=_when(moment)
        )


def _column_numbers(plan: Plan, moment: Moment) -> Iterator[Shape]:
    every = 1
    while every * plan.pitch <= len(number(plan.vertices - plan.vertices // 8)):
        every *= 2
    for square, v, inside in _numbered(plan, every, moment.block.column, moment.block.side):
        text, (role, emphasis) = number(v), _look(moment, inside)
        x = plan.matrix.x + square * plan.pitch + floor(max(plan.pitch - len(text), 0) / 2)
        x = min(x, plan.matrix.x + plan.matrix.width - len(text))
        yield Text(
            ("column", v), x, plan.matrix.y - 0.5, text, 0, False, role, emphasis, motion=_when(moment)
        )


def _when(moment: Moment) -> Motion:
    return EARLY if moment.chosen is None else LATE
