"""Sets of vertices at one bit each, which stay in the processor's cache where an array of numbers would not."""

import numpy as np

from algorithms.graph.arrays import Flags, Words
from algorithms.runtime.cpu import inline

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
