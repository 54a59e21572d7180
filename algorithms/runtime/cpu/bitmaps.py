"""Sets of vertices at one bit each, which stay in the processor's cache where an array of numbers would not."""

import numpy as np

from algorithms.graph.arrays import Flags, Ints, Words
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.intrinsics import lowest_bit, popcount

Vertex = int | np.uint32
"""Kernels make an index unsigned, to spare the check for a negative one."""


def packed(flags: Flags) -> Words:
    octets = np.packbits(flags, bitorder="little")
    return np.pad(octets, (0, -len(octets) % 8)).view("<u8").astype(np.uint64, copy=False)


@inline
def bit(v: Vertex) -> np.uint64:
    """A vertex's bit within its word."""
    return np.uint64(1) << np.uint64(v & 63)


@inline
def word(v: Vertex) -> np.uint64:
    return np.uint64(np.uint32(v)) >> np.uint64(6)


@inline
def has_bit(words: Words, v: Vertex) -> np.uint64:
    """1 or 0."""
    return np.uint64(words[word(v)] >> np.uint64(v & 63) & np.uint64(1))


@kernel
def count_bits(words: Words) -> int:
    count = 0
    for w in range(len(words)):
        count += popcount(words[w])
    return count


@kernel
def list_bits(words: Words, first: int, last: int, numbers: Ints) -> int:
    """Lists the numbers whose bits are set in these words, and returns how many there are."""
    count = 0
    for w in range(first, last):
        rest = words[np.uint64(w)]
        while rest:
            numbers[np.uint64(count)] = 64 * w + lowest_bit(rest)
            rest, count = rest & rest - np.uint64(1), count + 1
    return count
