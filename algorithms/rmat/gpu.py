"""R-MAT on CuPy, under the rules `keep` and `redraw`, with the stepper's draws and so the stepper's graph."""

import numpy as np

from algorithms.graph.arrays import Ints
from algorithms.graph.deferred import Deferred
from algorithms.reporting import notice
from algorithms.rmat import scrambling
from algorithms.rmat.model import DRAWS_A_DESCENT, PATIENCE, Rmat
from algorithms.runtime.gpu.device import DeviceArray, Gpu
from algorithms.runtime.hashing import Stream, stream_key
from algorithms.text import counted

_KERNELS = "rmat/kernels.cu"
_BATCH = 1 << 22


def generate(gpu: Gpu, model: Rmat, numbers: range, threads: int) -> tuple[Ints | Deferred, Ints | Deferred]:
    """Return the ends of these edges, scrambled if the model is. `threads` draw any tail that needs the CPU."""
    count, key = len(numbers), stream_key(model.seed, Stream.RMAT)
    gpu.require(
        8 * count if model.collisions == "keep" else 32 * count + 64 * _batch(model), f"{count:,} edges"
    )
    ends = gpu.empty(count, np.int32), gpu.empty(count, np.int32)
    if model.collisions == "keep":
        placed, attempts = _keep(gpu, model, key, numbers, *ends), 0
    else:
        placed, attempts = _redraw(gpu, model, key, *ends)
    if placed == count:
        if model.scramble:
            rounds = gpu.upload(np.array(scrambling.rounds(model), np.uint32).ravel())
            for labels in ends:
                gpu.launch(_KERNELS, "scramble", count, labels, count, model.scale, rounds, len(rounds) // 2)
        return gpu.shelf.keep(ends[0], read_only=True), gpu.shelf.keep(ends[1], read_only=True)

    from algorithms.rmat import cpu_free_mass, cpu_keep

    notice(
        f"collisions came to dominate, so the last {counted(count - placed, 'edge')} had to be drawn on the CPU"
    )
    rows, columns = map(gpu.download, ends)
    with gpu.phase("host"):
        if model.collisions == "keep":
            cpu_keep.fill(model, np.uint64(key), rows[placed:], columns[placed:], threads, numbers[placed])
        else:
            cpu_free_mass.finish(model, np.uint64(key), attempts, rows, columns, placed)
        scrambling.scramble_in_place(model, rows, columns)
    return rows, columns


def _keep(gpu: Gpu, model: Rmat, key: int, numbers: range, rows: DeviceArray, columns: DeviceArray) -> int:
    """Draw edges under `keep`, and return how many of them, from the first, the GPU could finish."""
    stalled = gpu.full(1, len(numbers), np.int64)
    gpu.launch(
        _KERNELS, "keep", len(numbers), key, numbers.start, len(numbers), model.scale, *model.bounds[1:4],
        model.loops, PATIENCE, DRAWS_A_DESCENT, rows, columns, stalled,
    )  # fmt: skip
    return gpu.read(stalled)[0]


def _batch(model: Rmat) -> int:
    return min(_BATCH, model.edges + model.edges // 4 + PATIENCE)


def _redraw(gpu: Gpu, model: Rmat, key: int, rows: DeviceArray, columns: DeviceArray) -> tuple[int, int]:
    """Draw until the edges are placed or patience runs out. Return the edges placed and the attempts used."""
    batch = _batch(model)
    slots = 2 * (model.edges + batch)
    table, owners = gpu.full(slots, -1, np.int64), gpu.full(slots, 2**32 - 1, np.uint32)
    cells, slot_of, won = (gpu.empty(batch, np.int64) for _ in range(3))
    placed = attempts = misses = 0
    while placed < model.edges:
        gpu.launch(
            _KERNELS, "attempt_cells", batch, key, attempts, batch, model.scale, *model.bounds[1:4],
            model.directed, model.loops, table, owners, slots, cells, slot_of,
        )  # fmt: skip
        gpu.launch(_KERNELS, "mark_winners", batch, owners, slot_of, batch, won)
        wins, news = gpu.cupy.cumsum(won), gpu.full(2, batch, np.int64)
        gpu.launch(
            _KERNELS, "place_winners", batch, cells, slot_of, wins, batch, model.edges - placed, misses,
            PATIENCE, owners, rows[placed:], columns[placed:], news,
        )  # fmt: skip
        stalled, misses = gpu.read(news)
        used = min(stalled + 1, batch)
        placed, attempts = min(model.edges, placed + gpu.read(wins[used - 1 : used])[0]), attempts + used
        if stalled < batch:
            break
    return placed, attempts
