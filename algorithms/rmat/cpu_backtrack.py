"""R-MAT with backtracking, on Numba.

A descent needs to know only which quadrants have no free cell left, so where the stepper keeps counts, this
keeps four bits a block, in a hash table that holds just the blocks with a full quadrant. An entry is the
block's number (a 1, then its row bits, then its column bits) above those four bits.
"""

from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Ints
from algorithms.rmat import room
from algorithms.rmat.cpu_draws import LOW, Descents, draw_block, level_bits
from algorithms.rmat.model import DRAWS_A_DESCENT, Rmat
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.hashing import draw, home_slot
from algorithms.runtime.cpu.intrinsics import prefetch
from algorithms.runtime.cpu.parallel import Part, Split, parallel

_ALL = 0b1111
_LOOKAHEAD = 12
_BATCH = 1 << 20


class Blocks(NamedTuple):
    table: Ints
    widths: Ints
    """The draws that select each quadrant, for a block off the diagonal and for one on it."""
    closed: Ints
    """The bits of the quadrants that have no room even when empty, by level and by being on the diagonal."""


def fill(model: Rmat, key: np.uint64, rows: Ints, columns: Ints, threads: int) -> None:
    widths = [room.widths(model, on_diagonal) for on_diagonal in (False, True)]
    closed = [
        [
            sum(
                1 << q
                for q in range(4)
                if not widths[on][q] or not room.capacity(model, level + 1, on and q in (0, 3))
            )
            for on in (False, True)
        ]
        for level in range(model.scale)
    ]
    entries = min(2 * model.edges, 4**model.scale // 3) + 2 * model.scale
    blocks = Blocks(np.zeros(3 * entries // 2, np.int64), np.array(widths), np.array(closed))
    buffer = np.empty(min(_BATCH, len(rows)), np.int64)
    for start in range(0, len(rows), _BATCH):
        cells = buffer[: len(rows) - start]
        _draw_cells(Split.evenly(len(cells), threads), Descents.of(model, key), start, cells)
        _place(blocks, key, start, model.folds, cells, rows[start:], columns[start:])


@parallel
def _draw_cells(part: Part, descents: Descents, first: int, cells: Ints) -> None:
    draw_block(descents, first + part.start, cells[part.start : part.stop])


@kernel
def _place(
    blocks: Blocks, key: np.uint64, first: int, folds: bool, cells: Ints, rows: Ints, columns: Ints
) -> None:
    scale = len(blocks.closed)
    for i in range(len(cells) if folds else 0):
        # The first bit in which row and column differ is where the descent left the diagonal.
        row, column = cells[i] >> 32, cells[i] & LOW
        differing = row ^ column
        for shift in (1, 2, 4, 8, 16):
            differing |= differing >> shift
        fork = differing ^ differing >> 1
        cells[i] = (row | fork) << 32 | column & ~fork

    for i in range(len(cells)):
        if i + _LOOKAHEAD < len(cells):
            ahead = cells[i + _LOOKAHEAD]
            prefetch(
                blocks.table,
                home_slot(_number(scale - 1, ahead >> 33, (ahead & LOW) >> 1), len(blocks.table)),
            )
        row, column, level = cells[i] >> 32, cells[i] & LOW, scale
        full = _full(blocks, level - 1, row >> 1, column >> 1)
        if full >> (2 * (row & 1) + (column & 1)) & 1:
            row, column, level = row >> 1, column >> 1, level - 1
            while full == _ALL:
                row, column, level = row >> 1, column >> 1, level - 1
                full = _full(blocks, level, row, column)
            while level < scale:
                q = _choose(
                    blocks, row == column, full, level_bits(draw(key, first + i), DRAWS_A_DESCENT, level)
                )
                row, column, level = 2 * row + (q >> 1), 2 * column + (q & 1), level + 1
                if level < scale:
                    full = _full(blocks, level, row, column)
        rows[i], columns[i] = row, column

        full = _ALL
        while level and full == _ALL:
            q, row, column, level = 2 * (row & 1) + (column & 1), row >> 1, column >> 1, level - 1
            slot = _slot(blocks, _number(level, row, column))
            blocks.table[slot] |= _number(level, row, column) << 4 | 1 << q
            full = blocks.table[slot] & _ALL | blocks.closed[level, int(row == column)]


@inline
def _number(level: int, row: int, column: int) -> int:
    return (1 << level | row) << level | column


@inline
def _slot(blocks: Blocks, number: int) -> int:
    """Return the slot where the block's entry is, or would go."""
    slot = home_slot(number, len(blocks.table))
    while blocks.table[slot] and blocks.table[slot] >> 4 != number:
        slot = slot + 1 if slot + 1 < len(blocks.table) else 0
    return slot


@inline
def _full(blocks: Blocks, level: int, row: int, column: int) -> int:
    entry = blocks.table[_slot(blocks, _number(level, row, column))]
    return int(entry & _ALL | blocks.closed[level, int(row == column)])


@inline
def _choose(blocks: Blocks, on_diagonal: bool, full: int, bits: np.int64) -> int:
    widths = blocks.widths[int(on_diagonal)]
    a = widths[0] * (~full & 1)
    ab = a + widths[1] * (~full >> 1 & 1)
    abc = ab + widths[2] * (~full >> 2 & 1)
    x = np.int64(np.uint64(bits) * np.uint64(abc + widths[3] * (~full >> 3 & 1)) >> np.uint64(32))
    return int(x >= a) + int(x >= ab) + int(x >= abc)
