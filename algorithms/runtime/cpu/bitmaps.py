"""Sets of vertices at one bit each, which stay in the processor's cache where an array of numbers would not."""

import numpy as np

from algorithms.graph.arrays import Ints, Words
from algorithms.runtime.cpu import inline
from algorithms.runtime.cpu.intrinsics import lowest_bit, popcount
from algorithms.runtime.cpu.parallel import Part, Split, parallel, starts_of

Vertex = int | np.uint32
"""A vertex's number. Kernels make an index unsigned, to spare the check for a negative one."""


@inline
def bit(v: Vertex) -> np.uint64:
    """Return the mask of a vertex's bit within its word."""
    return np.uint64(1) << np.uint64(v & 63)


@inline
def word(v: Vertex) -> np.uint64:
    return np.uint64(np.uint32(v)) >> np.uint64(6)


@inline
def has_bit(words: Words, v: Vertex) -> np.uint64:
    """Return 1 if the vertex's bit is set, or else 0."""
    return np.uint64(words[word(v)] >> np.uint64(v & 63) & np.uint64(1))


@inline
def list_bits(words: Words, first: int, last: int, numbers: Ints) -> int:
    """Lists the numbers whose bits are set in these words, and returns how many there are."""
    count = 0
    for w in range(first, last):
        rest = words[np.uint64(w)]
        while rest:
            numbers[np.uint64(count)] = 64 * w + lowest_bit(rest)
            rest, count = rest & rest - np.uint64(1), count + 1
    return count


def numbers_in(words: Words, threads: int, room: Ints | None = None) -> Ints:
    """Returns the numbers whose bits are set, ascending. They are put at the start of `room`, if that is given."""
    split = Split.evenly(len(words), threads, weight=8)
    if room is not None and split.threads == 1:
        return room[: _list_parts(split, words, np.zeros(1, np.int64), room)[0]]
    firsts = starts_of(_count_bits(split, words))
    numbers = np.empty(firsts[-1], np.int64) if room is None else room[: firsts[-1]]
    _list_parts(split, words, firsts, numbers)
    return numbers


@parallel
def _count_bits(part: Part, words: Words) -> int:
    count = 0
    for w in range(part.start, part.stop):
        count += popcount(words[np.uint64(w)])
    return count


@parallel
def _list_parts(part: Part, words: Words, firsts: Ints, numbers: Ints) -> int:
    return list_bits(words, part.start, part.stop, numbers[firsts[part.number] :])
