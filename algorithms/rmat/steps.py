"""R-MAT, one quadrant at a time (Chakrabarti, Zhan and Faloutsos, SDM 2004).

Quadrants are numbered 0 to 3 for a, b, c, d: the high bit is the row's next bit, the low bit the column's.
Attempts are numbered from 0, and the graph is the first `edges` attempts that land on a free cell.
"""

from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from algorithms.arrays import Ints
from algorithms.hashing import Stream, draw, stream_key
from algorithms.rmat.free_mass import FreeMass
from algorithms.rmat.model import DRAW_RANGE, PATIENCE, Rmat
from algorithms.step import Log, Step, step


class State(NamedTuple):
    edges: Ints
    """The (row, column) of each edge so far, as drawn."""
    odds: tuple[float, ...]
    """The chance of each quadrant at the latest draw."""
    path: tuple[int, ...] = ()
    """The quadrants chosen in this attempt."""
    r: float | None = None
    collisions: int = 0


def steps(model: Rmat) -> Iterator[Step[State]]:
    key, bounds, shares = stream_key(model.seed, Stream.RMAT), model.bounds, model.shares
    edges = Log(2)
    filled: set[tuple[int, int]] = set()
    free: FreeMass | None = None
    attempt = misses = 0
    state = State(edges.snapshot(), shares)
    yield step("start", state, vertices=model.vertices, edges=model.edges)

    while len(edges) < model.edges:
        state = State(state.edges, shares, collisions=state.collisions)
        if misses == PATIENCE and free is None:
            free = FreeMass(model, filled)
            yield step("crowded", state, misses=misses)
        yield step("redraw" if misses else "begin", state, edge=len(edges) + 1, edges=model.edges)

        row = column = 0
        for level in range(model.scale):
            # One hash serves two levels, 32 bits each.
            bits = draw(draw(key, attempt), level // 2) >> 32 * (level % 2) & DRAW_RANGE - 1
            r = bits / DRAW_RANGE
            if free is None:
                odds, q = shares, bisect_right(bounds, bits) - 1
            else:
                odds, q = free.choose(level, row, column, r)
            row, column = 2 * row + q // 2, 2 * column + q % 2
            state = State(state.edges, odds, (*state.path, q), r, state.collisions)
            low = sum(odds[:q])
            yield step(
                "descend", state, level + 1,
                r=r, quadrant="abcd"[q], low=low, high=low + odds[q],
                row_bit=q // 2, column_bit=q % 2, side=model.vertices >> level + 1,
            )  # fmt: skip
        attempt += 1

        on_diagonal = row == column and not model.loops
        if on_diagonal or (row, column) in filled:
            misses += 1
            state = state._replace(collisions=state.collisions + 1)
            yield step("diagonal" if on_diagonal else "collision", state, row=row, column=column)
            continue
        misses = 0
        cells = {(row, column)} if model.directed else {(row, column), (column, row)}
        filled |= cells
        if free is not None:
            free.fill(cells)
        edges.append(row, column)
        state = state._replace(edges=edges.snapshot())
        yield step("place", state, row=row, column=column, mirrored=len(cells) == 2)

    state = State(state.edges, shares, collisions=state.collisions)
    yield step("done", state, edges=len(edges), attempts=attempt, collisions=state.collisions)
