"""The compiled twin of `algorithms.runtime.hashing`."""

import numpy as np

from algorithms.runtime import hashing
from algorithms.runtime.cpu import inline
from algorithms.runtime.cpu.intrinsics import multiply_high

# Numba turns a mix of signed and unsigned 64-bit integers into floats, so every operand is unsigned.
_GOLDEN = np.uint64(hashing.GOLDEN)
_FIRST, _SECOND = map(np.uint64, hashing.MULTIPLIERS)


@inline
def draw(key: np.uint64, number: int) -> np.uint64:
    x = key + np.uint64(number + 1) * _GOLDEN
    x = (x ^ x >> np.uint64(30)) * _FIRST
    x = (x ^ x >> np.uint64(27)) * _SECOND
    return x ^ x >> np.uint64(31)


@inline
def below(bits: np.uint64, limit: int) -> int:
    return int(multiply_high(bits, np.uint64(limit)))


@inline
def home_slot(entry: int, slots: int) -> int:
    """Return the slot where a hash table starts looking for an entry."""
    return below(np.uint64(entry ^ entry >> 29) * _GOLDEN, slots)
