"""A seeded permutation of the vertices, so that a label says nothing about a degree.

It is computed, not stored: multiplying by an odd number and folding the high half of the bits into the low
half can both be undone. The same code serves one label or an int64 array of them.
"""

from typing import TypeVar

import numpy as np

from algorithms.graph.arrays import Ints
from algorithms.rmat.model import Rmat
from algorithms.runtime.hashing import Stream, draw, stream_key

Labels = TypeVar("Labels", int, Ints)
_ROUNDS = 3


def rounds(model: Rmat) -> list[tuple[int, int]]:
    key, n = stream_key(model.seed, Stream.SCRAMBLE), model.vertices
    return [(draw(key, 2 * i) % n | 1, draw(key, 2 * i + 1) % n) for i in range(_ROUNDS)]


def scramble(model: Rmat, x: Labels) -> Labels:
    for factor, offset in rounds(model):
        x = (x * factor + offset) & model.vertices - 1
        x = x ^ x >> (model.scale + 1) // 2
    return x


def scramble_in_place(model: Rmat, *arrays: Ints) -> None:
    """Scramble the arrays if the model asks for it, a piece at a time so as to stay in the processor's cache."""
    for labels in arrays if model.scramble else ():
        for start in range(0, len(labels), 1 << 16):
            piece = labels[start : start + (1 << 16)]
            piece[:] = scramble(model, piece.astype(np.int64))


def unscramble(model: Rmat, x: Labels) -> Labels:
    for factor, offset in reversed(rounds(model)):
        x = x ^ x >> (model.scale + 1) // 2
        x = (x - offset) * pow(factor, -1, model.vertices) & model.vertices - 1
    return x
