"""Descents of the matrix, compiled. A cell is `row << 32 | column`."""

import numpy as np

from algorithms.graph.arrays import Ints
from algorithms.rmat.model import Rmat
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.hashing import draw
from algorithms.runtime.threads import in_parallel, shares

BATCH = 1 << 20
LOW = 0xFFFFFFFF
_BLOCK = 512


def draw_cells(model: Rmat, key: np.uint64, first: int, cells: Ints, threads: int) -> None:
    """Where the first descent of each item from `first` on lands."""
    bounds = np.array(model.bounds)
    in_parallel(
        lambda share: _draw_cells(key, first + share[0], model.scale, bounds, cells[share[0] : share[1]]),
        shares(len(cells), threads),
    )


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
                upper, lower = quadrant(bits & LOW, ab, bc, cd), quadrant(bits >> 32 & LOW, ab, bc, cd)
                block[i] = block[i] << 2 | upper << 1 | lower
        if scale % 2:
            for i in range(len(block)):
                block[i] = block[i] >> 1 & 0x7FFFFFFF7FFFFFFF


@inline
def quadrant(r: np.int64, ab: int, bc: int, cd: int) -> np.int64:
    """The row's next bit and the column's, each at the bottom of its half of a cell."""
    return np.int64(r >= bc) << 32 | np.int64((r >= ab) ^ (r >= bc) ^ (r >= cd))


@inline
def level_bits(key: np.uint64, first_draw: int, level: int) -> np.int64:
    return np.int64(draw(key, first_draw + (level >> 1))) >> 32 * (level & 1) & LOW
