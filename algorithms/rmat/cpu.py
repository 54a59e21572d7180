"""R-MAT on Numba, and its rule of redrawing.

One thread admits a batch of attempts in order, through an open-addressing hash set, so the edges come out in
the stepper's order whatever the thread count. Meanwhile the others draw the next batch, and it joins them.
"""

import numpy as np

from algorithms.graph.arrays import Ints
from algorithms.rmat import cpu_backtrack, cpu_free_mass, cpu_keep
from algorithms.rmat.cpu_draws import LOW, draw_cells
from algorithms.rmat.model import PATIENCE, Rmat
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.hashing import home_slot
from algorithms.runtime.cpu.intrinsics import prefetch
from algorithms.runtime.cpu.threads import in_parallel
from algorithms.runtime.hashing import Stream, stream_key
from algorithms.runtime.memory import require_memory

_BATCH, _PIECE = 1 << 18, 1 << 14
_LOOKAHEAD = 32
_BYTES_AN_EDGE = {"redraw": 24, "backtrack": 32, "keep": 8}


def generate(model: Rmat, numbers: range, threads: int) -> tuple[Ints, Ints]:
    """Only `keep` can make a range of edges that is not all of them."""
    require_memory(_BYTES_AN_EDGE[model.collisions] * len(numbers), f"{len(numbers):,} edges")
    key = np.uint64(stream_key(model.seed, Stream.RMAT))
    rows, columns = np.empty(len(numbers), np.int32), np.empty(len(numbers), np.int32)
    if model.collisions == "keep":
        cpu_keep.fill(model, key, rows, columns, threads, numbers.start)
    else:
        (_redraw if model.collisions == "redraw" else cpu_backtrack.fill)(model, key, rows, columns, threads)
    return rows, columns


def _redraw(model: Rmat, key: np.uint64, rows: Ints, columns: Ints, threads: int) -> None:
    table = np.zeros(2 * model.edges + 1, np.int64)
    size = min(_BATCH, 2 * model.edges + PATIENCE)
    cells, following = np.empty(size, np.int64), np.empty(size, np.int64)
    attempt = placed = misses = 0

    def work(thread: int) -> None:
        nonlocal attempt, placed, misses
        if thread == 0:
            used, placed, misses = _admit(
                cells, table, rows, columns, placed, misses, model.directed, model.loops
            )
            attempt += used
        for start in pieces:
            if placed < model.edges:
                draw_cells(model, key, ahead + start, following[start : start + _PIECE], 1)

    draw_cells(model, key, 0, cells, threads)
    while placed < model.edges and misses < PATIENCE:
        ahead, pieces = attempt + size, iter(range(0, size, _PIECE))
        in_parallel(work, range(min(threads, -(-size // _PIECE))))
        cells, following = following, cells
    if placed < model.edges:
        del table
        cpu_free_mass.finish(model, key, attempt, rows, columns, placed)


@inline
def _entry(cell: int, directed: bool) -> int:
    """What the set holds for a cell: never 0, which marks an empty slot."""
    return 1 + (cell if directed else min(cell, (cell & LOW) << 32 | cell >> 32))


@kernel
def _admit(
    cells: Ints, table: Ints, rows: Ints, columns: Ints, placed: int, misses: int, directed: bool, loops: bool
) -> tuple[int, int, int]:
    """Returns the attempts used, the edges placed and the collisions in a row."""
    for i in range(len(cells)):
        if placed == len(rows) or misses == PATIENCE:
            return i, placed, misses
        if i + _LOOKAHEAD < len(cells):
            prefetch(table, home_slot(_entry(cells[i + _LOOKAHEAD], directed), len(table)))
        row, column = cells[i] >> 32, cells[i] & LOW
        misses += 1
        if row == column and not loops:
            continue
        entry = _entry(cells[i], directed)
        slot = home_slot(entry, len(table))
        while table[slot] != 0 and table[slot] != entry:
            slot = slot + 1 if slot + 1 < len(table) else 0
        if table[slot] == 0:
            table[slot] = entry
            rows[placed], columns[placed] = row, column
            placed += 1
            misses = 0
    return len(cells), placed, misses
