"""A batch of R-MAT's attempts, and admitting those that the hash set does not hold yet."""

import numpy as np

from algorithms.graph.arrays import Ints
from algorithms.rmat.cpu_draws import LOW, draw_cells
from algorithms.rmat.model import PATIENCE, Rmat
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.hashing import home_slot
from algorithms.runtime.cpu.intrinsics import prefetch

MOST_EDGES_IN_ORDER = 1 << 26
"""Their set takes a gigabyte. Beyond that, `RegionalBatch` is the quicker."""

_LOOKAHEAD = 32
_REGIONS = 256
_REPEAT = -1


class Batch:
    """Any thread may draw a piece of it. Then one thread admits it all."""

    most, piece = 1 << 18, 1 << 14

    def __init__(self, model: Rmat, key: np.uint64) -> None:
        self._model, self._key = model, key
        self.cells = np.empty(min(self.most, 2 * model.edges + PATIENCE), np.int64)

    def draw(self, first: int, start: int) -> None:
        """The piece at `start`, in a batch that begins with attempt number `first`."""
        draw_cells(self._model, self._key, first + start, self.cells[start : start + self.piece], 1)

    def admit(self, table: Ints, rows: Ints, columns: Ints, placed: int, misses: int) -> tuple[int, int, int]:
        """Returns the attempts used, the edges placed and the collisions in a row."""
        return _admit(
            self.cells, table, rows, columns, placed, misses, self._model.directed, self._model.loops
        )


class RegionalBatch(Batch):
    """One that goes through the set a region at a time.

    In a set of gigabytes, a random probe misses the cache for the page tables as well as for the slot. Probes
    of one region share their page tables. Attempts at one cell share a region and keep their order there, so
    the first still wins. The whole batch enters the set, banned loops too, so the set needs that much
    room to spare.
    """

    most, piece = 1 << 20, 1 << 16

    def __init__(self, model: Rmat, key: np.uint64) -> None:
        super().__init__(model, key)
        self._entries, self._origins = np.empty_like(self.cells), np.empty(len(self.cells), np.int32)
        self._bounds = np.empty((-(-len(self.cells) // self.piece), _REGIONS + 1), np.int64)

    def draw(self, first: int, start: int) -> None:
        super().draw(first, start)
        cells, bounds = self.cells[start : start + self.piece], self._bounds[start // self.piece]
        _sort_by_region(cells, start, self._model.directed, self._entries, self._origins, bounds)

    def admit(self, table: Ints, rows: Ints, columns: Ints, placed: int, misses: int) -> tuple[int, int, int]:
        _mark_repeats(self.cells, self._entries, self._origins, self._bounds, table)
        return _admit_unmarked(self.cells, rows, columns, placed, misses, self._model.loops)


@inline
def _entry(cell: int, directed: bool) -> int:
    """What the set holds for a cell: never 0, which marks an empty slot."""
    return 1 + (cell if directed else min(cell, (cell & LOW) << 32 | cell >> 32))


@inline
def _add(table: Ints, entry: int) -> bool:
    """Returns whether it is new."""
    slot = home_slot(entry, len(table))
    while table[slot] != 0 and table[slot] != entry:
        slot = slot + 1 if slot + 1 < len(table) else 0
    if table[slot] != 0:
        return False
    table[slot] = entry
    return True


@kernel
def _admit(
    cells: Ints, table: Ints, rows: Ints, columns: Ints, placed: int, misses: int, directed: bool, loops: bool
) -> tuple[int, int, int]:
    for i in range(len(cells)):
        if placed == len(rows) or misses == PATIENCE:
            return i, placed, misses
        if i + _LOOKAHEAD < len(cells):
            prefetch(table, home_slot(_entry(cells[i + _LOOKAHEAD], directed), len(table)))
        row, column = cells[i] >> 32, cells[i] & LOW
        misses += 1
        if row == column and not loops:
            continue
        if _add(table, _entry(cells[i], directed)):
            rows[placed], columns[placed] = row, column
            placed += 1
            misses = 0
    return len(cells), placed, misses


@kernel
def _sort_by_region(
    cells: Ints, start: int, directed: bool, entries: Ints, origins: Ints, bounds: Ints
) -> None:
    """A stable counting sort of the piece at `start`. Region r goes from `bounds[r]` to `bounds[r + 1]`."""
    bounds[:] = 0
    for cell in cells:
        bounds[np.uint64(home_slot(_entry(cell, directed), _REGIONS))] += 1
    bounds[0] += start
    for r in range(_REGIONS):
        bounds[r + 1] += bounds[r]
    for i in range(len(cells) - 1, -1, -1):
        entry = _entry(cells[np.uint64(i)], directed)
        region = np.uint64(home_slot(entry, _REGIONS))
        bounds[region] -= 1
        place = np.uint64(bounds[region])
        entries[place], origins[place] = entry, start + i


@kernel
def _mark_repeats(cells: Ints, entries: Ints, origins: Ints, bounds: Ints, table: Ints) -> None:
    for region in range(_REGIONS):
        for piece in range(len(bounds)):
            for i in range(bounds[piece, region], bounds[piece, region + 1]):
                if i + _LOOKAHEAD < len(entries):
                    prefetch(table, home_slot(entries[i + _LOOKAHEAD], len(table)))
                if not _add(table, entries[i]):
                    cells[origins[i]] = _REPEAT


@kernel
def _admit_unmarked(
    cells: Ints, rows: Ints, columns: Ints, placed: int, misses: int, loops: bool
) -> tuple[int, int, int]:
    for i in range(len(cells)):
        if placed == len(rows) or misses == PATIENCE:
            return i, placed, misses
        row, column = cells[i] >> 32, cells[i] & LOW
        misses += 1
        if cells[i] != _REPEAT and (loops or row != column):
            rows[placed], columns[placed] = row, column
            placed += 1
            misses = 0
    return len(cells), placed, misses
