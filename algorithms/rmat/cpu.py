"""R-MAT on Numba. Under every rule, the edges come out in the stepper's order whatever the thread count."""

import numpy as np

from algorithms.graph.arrays import Ints
from algorithms.rmat import cpu_backtrack, cpu_keep, cpu_redraw, scrambling
from algorithms.rmat.model import Rmat
from algorithms.runtime.cpu.parallel import Part, Split, parallel
from algorithms.runtime.hashing import Stream, stream_key
from algorithms.runtime.memory import require_memory

_BYTES_AN_EDGE = {"redraw": 24, "backtrack": 32, "keep": 8}
_BLOCK = 2048


def generate(model: Rmat, numbers: range, threads: int) -> tuple[Ints, Ints]:
    """Return the ends of these edges, scrambled if the model is. Only `keep` can make just some of the edges."""
    require_memory(_BYTES_AN_EDGE[model.collisions] * len(numbers), f"{len(numbers):,} edges")
    key = np.uint64(stream_key(model.seed, Stream.RMAT))
    rows, columns = np.empty(len(numbers), np.int32), np.empty(len(numbers), np.int32)
    if model.collisions == "keep":
        cpu_keep.fill(model, key, rows, columns, threads, numbers.start)
    else:
        (cpu_redraw if model.collisions == "redraw" else cpu_backtrack).fill(
            model, key, rows, columns, threads
        )
    for labels in (rows, columns) if model.scramble else ():
        _scramble(Split.evenly(len(labels), threads), labels, model.scale, np.array(scrambling.rounds(model)))
    return rows, columns


@parallel
def _scramble(part: Part, labels: Ints, scale: int, rounds: Ints) -> None:
    """Scramble a part's labels in place, as `scrambling.scramble` does."""
    mask, half = np.uint32((1 << scale) - 1), np.uint32((scale + 1) // 2)
    for start in range(part.start, part.stop, _BLOCK):
        block = labels[start : min(start + _BLOCK, part.stop)]
        for turn in range(len(rounds)):
            factor, offset = np.uint32(rounds[turn, 0]), np.uint32(rounds[turn, 1])
            for i in range(len(block)):
                x = np.uint32(np.uint32(block[i]) * factor + offset) & mask
                block[i] = x ^ x >> half
