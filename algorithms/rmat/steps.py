"""R-MAT, one quadrant at a time (Chakrabarti, Zhan and Faloutsos, SDM 2004).

Quadrants are numbered 0 to 3 for a, b, c, d: the high bit is the row's next bit, the low bit the column's.
Here a draw that lands on a filled cell is made again. `backtrack.py` and `keep.py` have the other rules.
"""

from bisect import bisect_right
from collections.abc import Generator, Iterator
from itertools import accumulate, count

from algorithms.rmat.draws import draws
from algorithms.rmat.free_mass import FreeMass
from algorithms.rmat.model import PATIENCE, Rmat
from algorithms.stepping.step import Event, event

Cell = tuple[int, int]


def events(model: Rmat) -> Iterator[Event]:
    filled: set[Cell] = set()
    free: FreeMass | None = None
    attempts = count()
    yield event("start")
    for edge in range(model.edges):
        for misses in count():
            if misses == PATIENCE and free is None:
                free = FreeMass(model, filled)  # Nearly full: from now on, aim at the free cells only.
                yield event("crowded", misses=misses)
            yield event("redraw" if misses else "begin", edge=edge + 1)
            row, column = yield from descend(model, draws(model, next(attempts)), free)
            if row == column and not model.loops:
                yield event("diagonal", row=row, column=column)
            elif (row, column) in filled:
                yield event("collision", row=row, column=column)
            else:
                break
        cells = {(row, column)} if model.directed else {(row, column), (column, row)}
        filled |= cells
        if free is not None:
            free.fill(cells)
        yield event("place", row=row, column=column)
    yield event("done")


def descend(model: Rmat, draws: list[float], free: FreeMass | None) -> Generator[Event, None, Cell]:
    """Descend from the whole matrix to one cell, and return it. Each draw r chooses a quadrant of the block."""
    odds = model.shares
    row = column = 0
    for level, r in enumerate(draws):
        if free is None:
            q = bisect_right(list(accumulate(odds)), r)  # The first of a, a + b, ... that is above r.
        else:
            odds, q = free.choose(level, row, column, r)
        row, column = 2 * row + q // 2, 2 * column + q % 2
        yield event("descend", level + 1, r=r, q=q, odds=odds)
    return row, column
