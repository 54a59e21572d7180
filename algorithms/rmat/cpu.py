"""R-MAT on Numba.

Attempts are drawn in batches on all threads. One thread then admits them in order through an
open-addressing hash set, so the edges come out in the stepper's order whatever the thread count.
A cell is `row << 32 | column`.
"""

import numpy as np

from algorithms.arrays import Ints
from algorithms.cpu import inline, kernel
from algorithms.cpu.hashing import below, draw
from algorithms.cpu.intrinsics import prefetch
from algorithms.cpu.threads import in_parallel, shares
from algorithms.hashing import GOLDEN, Stream, stream_key
from algorithms.memory import require_memory
from algorithms.rmat.model import PATIENCE, Rmat

BATCH = 1 << 20
_BLOCK = 512
_LOOKAHEAD = 16
_LOW = 0xFFFFFFFF
_GOLDEN = np.uint64(GOLDEN)


def generate(model: Rmat, threads: int) -> tuple[Ints, Ints]:
    require_memory(24 * model.edges, f"{model.edges:,} edges")
    key, bounds = np.uint64(stream_key(model.seed, Stream.RMAT)), np.array(model.bounds)
    rows, columns = np.empty(model.edges, np.int32), np.empty(model.edges, np.int32)
    table = np.zeros(2 * model.edges + 1, np.int64)
    cells = np.empty(min(BATCH, 2 * model.edges + PATIENCE), np.int64)
    attempt = placed = misses = 0

    def draw_share(share: tuple[int, int]) -> None:
        _draw_cells(key, attempt + share[0], model.scale, bounds, cells[share[0] : share[1]])

    while placed < model.edges and misses < PATIENCE:
        in_parallel(draw_share, shares(len(cells), threads))
        used, placed, misses = _admit(
            cells, table, rows, columns, placed, misses, model.directed, model.loops
        )
        attempt += used
    if placed < model.edges:
        from algorithms.rmat.cpu_free_mass import finish

        del table
        finish(model, key, attempt, rows, columns, placed)
    return rows, columns


@kernel
def _draw_cells(key: np.uint64, first: int, scale: int, bounds: Ints, cells: Ints) -> None:
    # Levels are the outer loop over a small block, and there is no branch, so the inner loop vectorises.
    ab, bc, cd = bounds[1], bounds[2], bounds[3]
    keys = np.empty(_BLOCK, np.uint64)
    for start in range(0, len(cells), _BLOCK):
        block = cells[start : start + _BLOCK]
        for i in range(len(block)):
            keys[i] = draw(key, first + start + i)
            block[i] = 0
        for pair in range((scale + 1) // 2):
            for i in range(len(block)):
                bits = np.int64(draw(keys[i], pair))
                upper, lower = _quadrant(bits & _LOW, ab, bc, cd), _quadrant(bits >> 32 & _LOW, ab, bc, cd)
                block[i] = block[i] << 2 | upper << 1 | lower
        if scale % 2:
            for i in range(len(block)):
                block[i] = block[i] >> 1 & 0x7FFFFFFF7FFFFFFF


@inline
def _quadrant(r: np.int64, ab: int, bc: int, cd: int) -> np.int64:
    """The row's next bit and the column's, each at the bottom of its half of a cell."""
    return np.int64(r >= bc) << 32 | np.int64((r >= ab) ^ (r >= bc) ^ (r >= cd))


@inline
def _entry(cell: int, directed: bool) -> int:
    """What the set holds for a cell: never 0, which marks an empty slot."""
    return 1 + (cell if directed else min(cell, (cell & _LOW) << 32 | cell >> 32))


@inline
def _home(entry: int, slots: int) -> int:
    return below(np.uint64(entry ^ entry >> 29) * _GOLDEN, slots)


@kernel
def _admit(
    cells: Ints, table: Ints, rows: Ints, columns: Ints, placed: int, misses: int, directed: bool, loops: bool
) -> tuple[int, int, int]:
    """Returns the attempts used, the edges placed and the collisions in a row."""
    for i in range(len(cells)):
        if placed == len(rows) or misses == PATIENCE:
            return i, placed, misses
        if i + _LOOKAHEAD < len(cells):
            prefetch(table, _home(_entry(cells[i + _LOOKAHEAD], directed), len(table)))
        row, column = cells[i] >> 32, cells[i] & _LOW
        misses += 1
        if row == column and not loops:
            continue
        entry = _entry(cells[i], directed)
        slot = _home(entry, len(table))
        while table[slot] != 0 and table[slot] != entry:
            slot = slot + 1 if slot + 1 < len(table) else 0
        if table[slot] == 0:
            table[slot] = entry
            rows[placed], columns[placed] = row, column
            placed += 1
            misses = 0
    return len(cells), placed, misses
