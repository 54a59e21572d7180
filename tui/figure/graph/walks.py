"""The searches of a graph that its layouts share."""

from collections.abc import Iterable, Sequence

import numpy as np

from algorithms.graph.arrays import Ints

Lists = Sequence[Sequence[int]]


def successors(n: int, tails: Ints, heads: Ints) -> Lists:
    lists: list[list[int]] = [[] for _ in range(n)]
    for tail, head in zip(tails.tolist(), heads.tolist(), strict=True):
        lists[tail].append(head)
    return lists


def neighbours(n: int, ends: tuple[Ints, Ints]) -> Lists:
    return successors(n, np.concatenate(ends[::-1]), np.concatenate(ends))


def waves(after: Lists, first: Iterable[int], seen: set[int]) -> list[list[int]]:
    """The levels of a breadth-first search that keeps out of `seen`, and adds to it."""
    levels, level = [], list(first)
    while level:
        levels.append(level)
        seen.update(level)
        level = list(dict.fromkeys(v for u in level for v in after[u] if v not in seen))
    return levels


def components(around: Lists) -> list[list[int]]:
    seen: set[int] = set()
    found = (waves(around, [v], seen) for v in range(len(around)) if v not in seen)
    return [sorted(v for level in levels for v in level) for levels in found]


def depth_first(around: Lists) -> list[int]:
    """Every vertex, taking the neighbour with the fewest neighbours first."""
    order: dict[int, None] = {}
    stack = list(reversed(range(len(around))))
    while stack:
        if (u := stack.pop()) not in order:
            order[u] = None
            stack += sorted((v for v in around[u] if v not in order), key=lambda v: (-len(around[v]), -v))
    return list(order)
