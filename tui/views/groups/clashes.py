"""A search for tints under which few neighbours are alike."""

from collections.abc import Mapping, Sequence
from random import Random

import numpy as np

from tui.figure.roles import GROUPS

_MOST_MOVES = 1500
_MOST_WORK = 100_000
"""The most roots to look at in all. A large graph gets fewer moves, since the first screen waits for them."""
_BARRED = 5, 25
"""For how many moves a root may not go back to a tint, so that the search does not go round in circles."""


def with_fewer_clashes(tints: Sequence[int], ties: Sequence[Mapping[int, int]]) -> list[int]:
    """Return tints with fewer clashes, where `ties[a][b]` is the cost of roots a and b sharing a tint.

    A root is given another tint only if that helps. This is a tabu search: each move is the best that is not
    barred, even if it makes things worse. Of moves that are as good, it takes that of the root with the least ties,
    so large components seldom change.
    """
    search, random = _Search(tints, ties), Random(0)
    best, least = list(tints), search.cost
    barred_until = np.zeros((len(tints), GROUPS), int)
    standing = np.array([sum(near.values()) for near in ties])
    for move in range(min(_MOST_MOVES, _MOST_WORK // max(len(tints), 1))):
        if not least:
            break
        own = search.costs[np.arange(len(tints)), search.tints]
        roots = np.flatnonzero(own)
        changes = np.where(barred_until[roots] > move, np.inf, search.costs[roots] - own[roots, None])
        changes[np.arange(len(roots)), search.tints[roots]] = np.inf
        rows, choices = np.nonzero(changes == changes.min())
        slightest = int(standing[roots[rows]].argmin())
        root, tint = int(roots[rows[slightest]]), int(choices[slightest])
        barred_until[root, search.tints[root]] = move + random.randint(*_BARRED)
        search.give(root, tint)
        if search.cost < least:
            best, least = search.tints.tolist(), search.cost
    search = _Search(best, ties)
    for root, tint in enumerate(tints):
        if search.costs[root, tint] <= search.costs[root, best[root]]:
            search.give(root, tint)
    return list(search.tints.tolist())


class _Search:
    def __init__(self, tints: Sequence[int], ties: Sequence[Mapping[int, int]]) -> None:
        self.tints = np.array(tints, int)
        self._ties = [(np.fromiter(near, int), np.fromiter(near.values(), int)) for near in ties]
        self.costs = np.zeros((len(tints), GROUPS), int)
        """What each root's clashes would cost under each tint."""
        for tint, (others, weights) in zip(tints, self._ties, strict=True):
            self.costs[others, tint] += weights
        self.cost = int(self.costs[np.arange(len(tints)), self.tints].sum()) // 2

    def give(self, root: int, tint: int) -> None:
        old, (others, weights) = self.tints[root], self._ties[root]
        self.cost += int(self.costs[root, tint] - self.costs[root, old])
        self.costs[others, old] -= weights
        self.costs[others, tint] += weights
        self.tints[root] = tint
