"""R-MAT, one quadrant at a time (Chakrabarti, Zhan and Faloutsos, SDM 2004).

Quadrants are numbered 0 to 3 for a, b, c, d: the high bit is the row's next bit, the low bit the column's.
There is a function for each rule about a draw that lands on a filled cell.
"""

from bisect import bisect_right
from collections.abc import Generator, Iterator
from itertools import accumulate, count
from typing import NamedTuple

from algorithms.graph.arrays import Ints
from algorithms.rmat.free_mass import FreeMass
from algorithms.rmat.model import DRAW_RANGE, DRAWS_A_DESCENT, PATIENCE, Rmat
from algorithms.rmat.room import Room
from algorithms.rmat.scrambling import scramble
from algorithms.runtime.hashing import Stream, draw, stream_key
from algorithms.stepping.step import Log, Step, step


class State(NamedTuple):
    edges: Ints
    """The (row, column) of each edge so far, as drawn."""
    odds: tuple[float, ...]
    """The chance of each quadrant at the latest draw."""
    path: tuple[int, ...] = ()
    """The quadrants chosen on the way to the current block."""
    r: float | None = None
    collisions: int = 0

    @property
    def block(self) -> tuple[int, int]:
        """The row and column bits so far."""
        row = column = 0
        for q in self.path:
            row, column = 2 * row + q // 2, 2 * column + q % 2
        return row, column


Steps = Generator[Step[State], None, State]


def steps(model: Rmat) -> Iterator[Step[State]]:
    edges = Log(2)
    s = State(edges.snapshot(), model.shares)
    yield step("start", s, vertices=model.vertices, edges=len(model.numbers))
    rule = {"redraw": redraw, "backtrack": backtrack, "keep": keep}[model.collisions]
    s = yield from rule(model, stream_key(model.seed, Stream.RMAT), edges, s)
    yield step(
        "done", _from_the_top(model, s), edges=len(edges), collisions=s.collisions, rule=model.collisions
    )


def redraw(model: Rmat, key: int, edges: Log, s: State) -> Steps:
    """The graph is the first attempts that land on a free cell."""
    filled: set[tuple[int, int]] = set()
    free: FreeMass | None = None
    attempts, misses = count(), 0
    while len(edges) < model.edges:
        s = _from_the_top(model, s)
        if misses == PATIENCE and free is None:
            free = FreeMass(model, filled)
            yield step("crowded", s, misses=misses)
        yield step("redraw" if misses else "begin", s, edge=len(edges) + 1, edges=model.edges)
        s = yield from _descend(model, s, draw(key, next(attempts)), 0, free)
        row, column = s.block
        if (row == column and not model.loops) or (row, column) in filled:
            misses += 1
            s = yield from _miss(model, s)
            continue
        misses = 0
        cells = {(row, column)} if model.directed else {(row, column), (column, row)}
        filled |= cells
        if free is not None:
            free.fill(cells)
        s = yield from _place(model, edges, s)
    return s


def backtrack(model: Rmat, key: int, edges: Log, s: State) -> Steps:
    """After a miss, go up to the nearest block with room, and down again among quadrants with room."""
    room = Room(model)
    for edge in range(model.edges):
        s = _from_the_top(model, s)
        yield step("begin", s, edge=edge + 1, edges=model.edges)
        s = yield from _descend(model, s, draw(key, edge), 0)
        if not room.free(s.path):
            s = yield from _miss(model, s)
            while not room.free(s.path):
                s = s._replace(path=s.path[:-1], r=None)
                s = s._replace(odds=_normalised(room.widths(s.path)) if room.free(s.path) else (0, 0, 0, 0))
                yield step(
                    "retreat", s, len(s.path), side=model.vertices >> len(s.path), free=room.free(s.path)
                )
            while len(s.path) < model.scale:
                widths, bits = room.widths(s.path), _bits(draw(key, edge), DRAWS_A_DESCENT, len(s.path))
                q = bisect_right(list(accumulate(widths)), bits * sum(widths) >> 32)
                s = yield from _enter(model, s, "detour", q, _normalised(widths), bits)
        room.fill(s.path)
        s = yield from _place(model, edges, s)
    return s


def keep(model: Rmat, key: int, edges: Log, s: State) -> Steps:
    """Each edge depends on its own number alone. Only a banned loop is drawn again."""
    filled: set[tuple[int, ...]] = set()  # Only so that a repeat can be pointed out.
    for edge in model.numbers:
        for attempt in count():
            s = _from_the_top(model, s)
            if attempt == PATIENCE:
                yield step("crowded", s, misses=attempt)
            yield step("redraw" if attempt else "begin", s, edge=edge + 1, edges=model.edges)
            free = FreeMass(model, ()) if attempt == PATIENCE else None
            s = yield from _descend(model, s, draw(key, edge), attempt * DRAWS_A_DESCENT, free)
            if model.loops or s.block[0] != s.block[1]:
                break
            s = yield from _miss(model, s)
        cell = s.block if model.directed else tuple(sorted(s.block))
        s = yield from _place(model, edges, s, repeated=cell in filled)
        filled.add(cell)
    return s


def _descend(model: Rmat, s: State, key: int, first_draw: int, free: FreeMass | None = None) -> Steps:
    bounds, shares = model.bounds, model.shares
    row = column = 0
    for level in range(model.scale):
        bits = _bits(key, first_draw, level)
        odds, q = (
            (shares, bisect_right(bounds, bits) - 1)
            if free is None
            else free.choose(level, row, column, bits / DRAW_RANGE)
        )
        if model.folds and row == column:
            odds, q = (odds[0], 0, odds[1] + odds[2], odds[3]), 2 if q == 1 else q
        s = yield from _enter(
            model, s, "descend", q, odds, bits, folded=model.folds and row == column and q == 2
        )
        row, column = 2 * row + q // 2, 2 * column + q % 2
    return s


def _enter(
    model: Rmat, s: State, event: str, q: int, odds: tuple[float, ...], bits: int, folded: bool = False
) -> Steps:
    r, low = bits / DRAW_RANGE, sum(odds[:q])
    s = State(s.edges, odds, (*s.path, q), r, s.collisions)
    yield step(
        event, s, len(s.path),
        r=r, quadrant="abcd"[q], low=low, high=low + odds[q], folded=folded,
        row_bit=q // 2, column_bit=q % 2, side=model.vertices >> len(s.path),
    )  # fmt: skip
    return s


def _miss(model: Rmat, s: State) -> Steps:
    (row, column), s = s.block, s._replace(collisions=s.collisions + 1)
    event = "diagonal" if row == column and not model.loops else "collision"
    yield step(event, s, row=row, column=column, rule=model.collisions)
    return s


def _place(model: Rmat, edges: Log, s: State, repeated: bool = False) -> Steps:
    row, column = s.block
    edges.append(row, column)
    s = s._replace(edges=edges.snapshot(), collisions=s.collisions + repeated)
    source, target = (scramble(model, row), scramble(model, column)) if model.scramble else (row, column)
    yield step(
        "place", s,
        row=row, column=column, source=source, target=target,
        mirrored=not model.directed and row != column, repeated=repeated, scrambled=model.scramble,
    )  # fmt: skip
    return s


def _from_the_top(model: Rmat, s: State) -> State:
    a, b, c, d = model.shares
    return State(s.edges, (a, 0, b + c, d) if model.folds else (a, b, c, d), collisions=s.collisions)


def _bits(key: int, first_draw: int, level: int) -> int:
    """One hash serves two levels, 32 bits each."""
    return draw(key, first_draw + level // 2) >> 32 * (level % 2) & DRAW_RANGE - 1


def _normalised(widths: list[int]) -> tuple[float, ...]:
    return tuple(width / sum(widths) for width in widths)
