"""Arrays of hashed random numbers for the workloads."""

import numpy as np

from algorithms.graph.arrays import Floats, Ints, Words
from algorithms.runtime.hashing import Stream, draw, draw_each, stream_key


def words(seed: int, purpose: int, start: int, stop: int) -> Words:
    """Return the random 64-bit words numbered from `start` to `stop`. Each purpose has its own sequence."""
    return draw_each(
        draw(stream_key(seed, Stream.WORKLOAD), purpose), np.arange(start, stop, dtype=np.uint64)
    )


def uniform(seed: int, purpose: int, start: int, stop: int) -> Floats:
    """Return random floats that are at least 0 and less than 1."""
    return (words(seed, purpose, start, stop) >> 11) * 2.0**-53


def integers(seed: int, purpose: int, start: int, stop: int, limits: Ints | int) -> Ints:
    return (words(seed, purpose, start, stop) % np.asarray(limits, np.uint64)).astype(np.int64)
