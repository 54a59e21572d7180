"""Random numbers as a hash of (seed, item, draw).

No draw depends on an earlier one, so any thread can make any draw, and the stepper sees the numbers
that the full-size run sees. The mixing function is the finaliser of SplitMix64 (Steele, Lea and Flood,
OOPSLA 2014). `algorithms.runtime.cpu.hashing` is the compiled twin of this module.

Changing anything here changes the graph that every seed gives.
"""

from enum import IntEnum
from typing import cast

from algorithms.graph.arrays import Words

MASK = 2**64 - 1
GOLDEN = 0x9E3779B97F4A7C15
MULTIPLIERS = 0xBF58476D1CE4E5B9, 0x94D049BB133111EB


class Stream(IntEnum):
    """The uses of one seed, which these numbers keep independent of each other.

    Any distinct numbers would do. With these, the default seed meets the interesting cases early.
    """

    RMAT = 26
    BARABASI = 7
    WEIGHTS = 3
    SCRAMBLE = 4
    WORKLOAD = 5
    EXPERIMENT = 6
    SEARCHES = 40
    BOOTSTRAP = 41


def draw(key: int, number: int) -> int:
    """Return the 64 random bits numbered `number` under `key`. They can serve as a key in turn."""
    x = (key + (number + 1) * GOLDEN) & MASK
    x = ((x ^ x >> 30) * MULTIPLIERS[0]) & MASK
    x = ((x ^ x >> 27) * MULTIPLIERS[1]) & MASK
    return x ^ x >> 31


def draw_each(key: int, numbers: Words) -> Words:
    """Apply `draw` to an array of numbers, on which its arithmetic works unchanged."""
    return cast(Words, draw(key, cast(int, numbers)))


def stream_key(seed: int, stream: Stream) -> int:
    return draw(draw(seed, 0), stream)


def below(bits: int, limit: int) -> int:
    """Scale 64 random bits to 0 .. limit - 1."""
    return bits * limit >> 64
