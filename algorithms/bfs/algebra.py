"""One level of parent BFS as operations on vectors. NONE marks an entry that is absent."""

import numpy as np

from algorithms.graph.arrays import Flags, Ints

NONE = np.iinfo(np.int32).max


def carry_ids(frontier: Flags) -> Ints:
    return np.where(frontier, np.arange(len(frontier)), NONE)


def times(f: Ints, A: Flags) -> Ints:
    """Return f × A, where the product passes f's entry along an arc and the sum takes the least."""
    return np.asarray(np.where(A, f[:, None], NONE).min(axis=0, initial=NONE))


def unvisited_only(offers: Ints, p: Ints) -> Ints:
    return np.where(p == NONE, offers, NONE)


def add(p: Ints, found: Ints) -> Ints:
    return np.minimum(p, found)
