"""R-MAT on Numba, and its rule of redrawing.

One thread admits a batch of attempts in order, through an open-addressing hash set, so the edges come out in
the stepper's order whatever the thread count. Meanwhile the others draw the next batch, and it joins them.
"""

import numpy as np

from algorithms.graph.arrays import Ints
from algorithms.rmat import cpu_backtrack, cpu_free_mass, cpu_keep
from algorithms.rmat.cpu_batches import MOST_EDGES_IN_ORDER, Batch, RegionalBatch
from algorithms.rmat.model import PATIENCE, Rmat
from algorithms.runtime.hashing import Stream, stream_key
from algorithms.runtime.memory import require_memory
from algorithms.runtime.threads import in_parallel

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
    kind = RegionalBatch if model.edges > MOST_EDGES_IN_ORDER else Batch
    batch, following = kind(model, key), kind(model, key)
    starts = range(0, len(batch.cells), batch.piece)
    attempt = placed = misses = 0

    def draw(_: int) -> None:
        for start in pieces:
            if placed < model.edges:
                following.draw(ahead, start)

    def work(thread: int) -> None:
        nonlocal attempt, placed, misses
        if thread == 0:
            used, placed, misses = batch.admit(table, rows, columns, placed, misses)
            attempt += used
        draw(thread)

    ahead, pieces, workers = 0, iter(starts), range(min(threads, len(starts)))
    in_parallel(draw, workers, len(batch.cells))
    while placed < model.edges and misses < PATIENCE:
        batch, following = following, batch
        ahead, pieces = attempt + len(batch.cells), iter(starts)
        in_parallel(work, workers)
    if placed < model.edges:
        del table
        cpu_free_mass.finish(model, key, attempt, rows, columns, placed)
