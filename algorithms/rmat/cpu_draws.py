"""Descents of the matrix, compiled. A cell is `row << 32 | column`."""

from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Ints
from algorithms.rmat.model import Rmat
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.hashing import draw

LOW = 0xFFFFFFFF
_BLOCK = 512


class Descents(NamedTuple):
    key: np.uint64
    scale: int
    ab: int
    bc: int
    cd: int
    """The bounds between the quadrants."""

    @classmethod
    def of(cls, model: Rmat, key: np.uint64) -> "Descents":
        return cls(key, model.scale, *model.bounds[1:4])


@kernel
def draw_block(descents: Descents, first: int, cells: Ints) -> None:
    """Fills `cells` with where the first descent of each item from `first` on lands."""
    # Levels are the outer loop over a small block, and there is no branch, so the inner loop vectorises.
    key, scale, ab, bc, cd = descents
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
    """Return the row's next bit and the column's, each at the bottom of its half of a cell."""
    return np.int64(r >= bc) << 32 | np.int64((r >= ab) ^ (r >= bc) ^ (r >= cd))


@inline
def level_bits(key: np.uint64, first_draw: int, level: int) -> np.int64:
    return np.int64(draw(key, first_draw + (level >> 1))) >> 32 * (level & 1) & LOW
