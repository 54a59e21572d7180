"""A seeded permutation of the vertices, so that a label says nothing about a degree.

It is computed, not stored: multiplying by an odd number and folding the high half of the bits into the low
half can both be undone. The same code serves one label or an int64 array of them.
"""

from typing import TypeVar

from algorithms.arrays import Ints
from algorithms.hashing import Stream, draw, stream_key
from algorithms.rmat.model import Rmat

Labels = TypeVar("Labels", int, Ints)
_ROUNDS = 3


def _rounds(model: Rmat) -> list[tuple[int, int]]:
    key, n = stream_key(model.seed, Stream.SCRAMBLE), model.vertices
    return [(draw(key, 2 * i) % n | 1, draw(key, 2 * i + 1) % n) for i in range(_ROUNDS)]


def scramble(model: Rmat, x: Labels) -> Labels:
    for factor, offset in _rounds(model):
        x = (x * factor + offset) & model.vertices - 1
        x = x ^ x >> (model.scale + 1) // 2
    return x


def unscramble(model: Rmat, x: Labels) -> Labels:
    for factor, offset in reversed(_rounds(model)):
        x = x ^ x >> (model.scale + 1) // 2
        x = (x - offset) * pow(factor, -1, model.vertices) & model.vertices - 1
    return x
