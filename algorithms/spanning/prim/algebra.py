"""One step of Prim's algorithm as operations on vectors. Entries are ranks: see `algorithms.spanning.forest.ranked`."""

from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Flags, Floats, Ints


class Relaxation(NamedTuple):
    row: Floats
    """G[v], masked to the vertices outside the tree."""
    d: Floats
    fell: Flags
    p: Ints


def masked_argmin(d: Floats, outside: Flags) -> int:
    return int(np.argmin(np.where(outside, d, np.inf)))


def relax(G: Floats, v: int, d: Floats, p: Ints, outside: Flags) -> Relaxation:
    row = np.where(outside, G[v], np.inf)
    lowered = np.minimum(d, row)
    fell = lowered < d
    return Relaxation(row, lowered, fell, np.where(fell, v, p))
