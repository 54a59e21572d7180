"""A layout in levels, by distance from a root."""

from itertools import pairwise, zip_longest

import numpy as np

from tui.figure.graph.clutter import Ends, Points
from tui.figure.graph.walks import Lists, neighbours, waves

_SWEEPS = 4
_MOST_SWAPPED_EDGES = 300


def levels_from(root: int, after: Lists) -> list[list[int]]:
    """What the root does not reach follows, with its parts side by side."""
    seen: set[int] = set()
    reached = waves(after, [root], seen) if root < len(after) else []
    entered = {v for heads in after for v in heads}
    starts = sorted(range(len(after)), key=lambda v: v in entered or not after[v])
    rest = [waves(after, [v], seen) for v in starts if v not in seen]
    return reached + [[v for part in parts for v in part] for parts in zip_longest(*rest, fillvalue=())]


def in_levels(levels: list[list[int]], ends: Ends) -> Points:
    """Level k lies at y = -k, spread over x from 0 to 1 in an order with few crossings."""
    n = sum(map(len, levels))
    around, levels = neighbours(n, ends), [level[:] for level in levels]
    depth = {v: k for k, level in enumerate(levels) for v in level}
    x = {v: (i + 0.5) / len(level) for level in levels for i, v in enumerate(level)}
    for sweep in range(2 * _SWEEPS + 1):
        way = -1 if sweep % 2 else 1
        for level in levels[::way]:
            # By the mean place of the neighbours that the sweep has passed (Sugiyama, Tagawa and Toda, 1981).
            pulls = {v: [x[u] for u in around[v] if way * (depth[v] - depth[u]) > 0] or [x[v]] for v in level}
            level.sort(key={v: sum(at) / len(at) for v, at in pulls.items()}.__getitem__)
            x.update((v, (i + 0.5) / len(level)) for i, v in enumerate(level))
    for _ in range(3 * _SWEEPS * (len(ends[0]) <= _MOST_SWAPPED_EDGES)):
        if not sum(_swap_neighbours(level, around, depth, x) for level in levels):
            break
    return np.array([complex(x[v], -depth[v]) for v in range(n)], complex)


def _swap_neighbours(level: list[int], around: Lists, depth: dict[int, int], x: dict[int, float]) -> int:
    """Wherever that saves crossings, or shortens edges within the level. Returns how many swaps it made."""
    swaps = 0
    for i, j in pairwise(range(len(level))):
        u, v = level[i], level[j]
        gain = sum(
            (x[a] > x[b]) - (x[a] < x[b])
            for a in around[u]
            for b in around[v]
            if depth[a] == depth[b] != depth[u]
        )
        for w, other, way in (u, v, 1), (v, u, -1):
            mates = (a for a in around[w] if depth[a] == depth[w] and a != other)
            gain += sum(2 * way if x[a] > x[w] else -2 * way for a in mates)
        if gain > 0:
            level[i], level[j], x[u], x[v] = v, u, x[v], x[u]
            swaps += 1
    return swaps
