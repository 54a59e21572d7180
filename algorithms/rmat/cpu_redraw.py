"""R-MAT's rule of redrawing, on any number of threads.

An attempt becomes an edge if no earlier one has hit its cell. The set of filled cells is a hash table in *regions*,
each of which one thread fills at a time. Attempts go in batches, and a batch takes three passes:

1. Each piece of the batch is drawn, and its attempts are sorted by region.
2. Each region enters its attempts, piece by piece, and marks the repeats. Attempts at one cell share a region and
   keep their order there, so the first wins, as it does in the stepper.
3. Each piece writes out its winners, after those of the pieces before it.

Regions also help a single thread. In a set of gigabytes, a random probe misses the cache for the page tables as well
as for the slot, and the probes of one region share their page tables.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Ints
from algorithms.rmat import cpu_free_mass
from algorithms.rmat.cpu_draws import LOW, Descents, draw_block
from algorithms.rmat.model import PATIENCE, Rmat
from algorithms.runtime.cpu import inline
from algorithms.runtime.cpu.hashing import home_slot
from algorithms.runtime.cpu.intrinsics import prefetch
from algorithms.runtime.cpu.pages import touch_pages
from algorithms.runtime.cpu.parallel import Part, Split, parallel, starts_of

_PIECE, _FEWEST_PIECES = 1 << 15, 16
_MOST_REGIONS, _FEWEST_SLOTS = 64, 4096
"""The limits on regions. Each has so many slots that chance cannot fill it."""
_FEWEST_ATTEMPTS = 4096
_LOOKAHEAD = 32
_REFUSED = -1


class Batch(NamedTuple):
    cells: Ints
    """The cells in the order of the attempts. A repeat or a banned loop is replaced by `_REFUSED`."""
    entries: Ints
    origins: Ints
    """Each piece sorted by region: what the set holds for an attempt, and its place among the cells."""
    bounds: Ints
    """By piece, where each region's attempts begin, and where the last one's end."""
    winners: Ints
    """By region and then by piece, how many attempts won."""


def fill(model: Rmat, key: np.uint64, rows: Ints, columns: Ints, threads: int) -> None:
    placed, attempts = _draw_until_crowded(model, Descents.of(model, key), rows, columns, threads)
    if placed < model.edges:
        cpu_free_mass.finish(model, key, attempts, rows, columns, placed)


def _attempts_for(edges: int) -> int:
    """Return how many attempts to make for so many edges. All enter the set, so there must be few to spare."""
    return edges + edges // 8 + _FEWEST_ATTEMPTS


def _draw_until_crowded(
    model: Rmat, descents: Descents, rows: Ints, columns: Ints, threads: int
) -> tuple[int, int]:
    """Draw until the edges are placed or patience runs out. Return the edges placed and the attempts used."""
    slots = 2 * (model.edges + _FEWEST_ATTEMPTS)
    regions = max(1, min(_MOST_REGIONS, slots // _FEWEST_SLOTS))
    table, by_region = np.zeros((regions, slots // regions), np.int64), Split.each(regions, threads)
    most_pieces = max(_FEWEST_PIECES, 2 * threads)
    most = min(most_pieces * _PIECE, _attempts_for(model.edges))
    batch = Batch(
        np.empty(most, np.int64), np.empty(most, np.int64), np.empty(most, np.int32),
        np.empty((most_pieces, regions + 1), np.int64), np.empty((regions, most_pieces), np.int64),
    )  # fmt: skip
    stalls = np.empty(most_pieces, np.int64)
    touch_pages(threads, rows, columns)
    placed = attempts = misses = 0
    while placed < model.edges:
        size = min(most, _attempts_for(model.edges - placed))
        pieces = Split(list(pairwise([*range(0, size, _PIECE), size])), threads)
        count = len(pieces.stretches)
        _draw_and_sort(pieces, descents, attempts, model.directed, model.loops, batch)
        _mark_repeats(by_region, batch, count, table)
        firsts = placed + starts_of(batch.winners[:, :count].sum(axis=0))
        ends = _write_winners(pieces, batch.cells, misses, firsts, rows, columns, stalls)
        if len(stalled := np.flatnonzero(stalls[:count] >= 0)):
            return ends[stalled[0]], attempts + int(stalls[stalled[0]]) + 1
        misses = int(np.argmax(batch.cells[size - 1 :: -1][:PATIENCE] != _REFUSED))
        placed, attempts = ends[-1], attempts + size
    return model.edges, attempts


@inline
def _entry(cell: int, directed: bool) -> int:
    """Return what the set holds for a cell: never 0, which marks an empty slot."""
    return 1 + (cell if directed else min(cell, (cell & LOW) << 32 | cell >> 32))


@parallel
def _draw_and_sort(
    piece: Part, descents: Descents, first: int, directed: bool, loops: bool, batch: Batch
) -> None:
    """Draw a piece's cells, and sort them by region with a stable counting sort that leaves out banned loops."""
    cells, regions = batch.cells[piece.start : piece.stop], len(batch.winners)
    draw_block(descents, first + piece.start, cells)
    # A banned loop goes to a region beyond the last.
    homes, places = np.empty(len(cells), np.uint8), np.zeros(regions + 1, np.int64)
    for i in range(len(cells)):
        is_banned = (cells[i] >> 32 == cells[i] & LOW) & (not loops)
        homes[i] = regions if is_banned else home_slot(_entry(cells[i], directed), regions)
    for home in homes:
        places[home] += 1
    total = piece.start
    for region in range(regions + 1):
        batch.bounds[piece.number, region], places[region], total = total, total, total + places[region]
    for i in range(len(cells)):
        place = np.uint64(places[homes[i]])
        places[homes[i]] += 1
        batch.entries[place], batch.origins[place] = _entry(cells[i], directed), piece.start + i
    for banned in range(batch.bounds[piece.number, regions], piece.stop):
        batch.cells[batch.origins[banned]] = _REFUSED


@parallel
def _mark_repeats(region: Part, batch: Batch, pieces: int, table: Ints) -> None:
    own, base = table[region.number], region.number * table.shape[1]
    for piece in range(pieces):
        first, stop = batch.bounds[piece, region.number], batch.bounds[piece, region.number + 1]
        for i in range(first, min(first + _LOOKAHEAD, stop)):
            prefetch(own, home_slot(batch.entries[np.uint64(i)], table.size) - base)
        winners = stop - first
        for i in range(first, stop):
            prefetch(
                own, home_slot(batch.entries[np.uint64(min(i + _LOOKAHEAD, stop - 1))], table.size) - base
            )
            entry = batch.entries[np.uint64(i)]
            slot = np.uint64(home_slot(entry, table.size) - base)
            while own[slot] != 0 and own[slot] != entry:
                slot = slot + np.uint64(1) if slot + np.uint64(1) < len(own) else np.uint64(0)
            if own[slot] == entry:
                batch.cells[np.uint32(batch.origins[np.uint64(i)])] = _REFUSED
                winners -= 1
            own[slot] = entry
        batch.winners[region.number, piece] = winners


@parallel
def _write_winners(
    piece: Part, cells: Ints, misses_before: int, firsts: Ints, rows: Ints, columns: Ints, stalls: Ints
) -> int:
    """Write a piece's winners, and return how many edges there are after it, or after patience ran out.

    `stalls` gets that attempt, or -1. `misses_before` are the refusals in a row that ended the last batch.
    """
    misses, placed = 0, firsts[piece.number]
    while misses < min(piece.start, PATIENCE) and cells[piece.start - 1 - misses] == _REFUSED:
        misses += 1
    if misses == piece.start:
        misses += misses_before
    stalls[piece.number], last = -1, min(firsts[piece.number + 1], len(rows))
    for i in range(piece.start, piece.stop):
        cell = cells[np.uint64(i)]
        if placed < last:  # A refused cell is written too, and then overwritten, which spares a branch.
            rows[np.uint64(placed)], columns[np.uint64(placed)] = cell >> 32, cell & LOW
        placed, misses = placed + (cell != _REFUSED), (misses + 1) * (cell == _REFUSED)
        if misses >= PATIENCE:
            stalls[piece.number] = i
            break
    return min(placed, len(rows))
