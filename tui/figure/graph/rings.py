"""Layouts in one ring, or in several around one centre."""

from collections.abc import Iterator, Sequence

import numpy as np

from algorithms.graph.arrays import Ints
from tui.figure.graph.clutter import Ends, Points
from tui.figure.graph.walks import Lists, depth_first, neighbours, waves

_MOST_SIFTED = 600
"""Moves of one vertex that are tried from each starting order."""


def circle(n: int, ends: Ends) -> Points:
    """Clockwise from vertex 0 at the top, in an order with few crossings. Their own order wins a tie."""
    if n < 2:
        return np.zeros(n, complex)
    around = neighbours(n, ends)
    starts = [np.argsort(depth_first(around))]
    if n <= 100:
        starts.insert(0, np.arange(n))
    seats = min((_sifted(start, ends, around) for start in starts), key=lambda each: _crossings(each, ends))
    seats = (seats - seats[0]) % n
    return np.asarray(_polygon(n)[seats if seats[1] <= n / 2 else -seats])


def _polygon(n: int) -> Points:
    """Its corners, clockwise from the top. It stands on a side."""
    return np.asarray(1j * np.exp(-2j * np.pi * (np.arange(n) - 0.5 * (n % 2 == 0)) / n))


def _chords(seats: Ints, ends: Ends) -> Ends:
    a, b = seats[ends[0]], seats[ends[1]]
    return np.minimum(a, b), np.maximum(a, b)


def _crossings(seats: Ints, ends: Ends) -> int:
    n, (a, b) = len(seats), _chords(seats, ends)
    up_to = np.bincount(a * n + b, minlength=n * n).reshape(n, n).cumsum(0).cumsum(1)
    return int((up_to[b - 1, -1] - up_to[a, -1] - up_to[b - 1, b] + up_to[a, b]).sum())


def _sifted(seats: Ints, ends: Ends, around: Lists) -> Ints:
    """Move each vertex in turn to where its edges cross the fewest (Baur and Brandes, 2004)."""
    n, settled = len(seats), 0
    for turn in range(_MOST_SIFTED):
        v = turn % n
        others = (ends[0] != v) & (ends[1] != v)
        a, b = _chords(seats, (ends[0][others], ends[1][others]))
        linked = np.bincount(seats[list(around[v])], minlength=n)
        up_to = linked.cumsum()
        inside = up_to[b - 1] - up_to[a]
        outside = up_to[-1] - inside - linked[a] - linked[b]
        # What it costs to sit just after each seat: under a chord, v's edges to the outside cross it.
        cost = (np.bincount(a, outside - inside, n) - np.bincount(b, outside - inside, n)).cumsum()
        settled += 1
        if cost.min() < cost[seats[v]]:
            keys = 2 * seats
            keys[v] = 2 * cost.argmin() + 1
            seats, settled = keys.argsort().argsort(), 0
        if settled >= n:
            break
    return seats


def concentric(around: Lists) -> Iterator[tuple[Points, int]]:
    """Drawings of a connected graph with a short cycle outermost, each with how many ways it turns onto itself."""
    for cycle in _short_cycles(around):
        rings = waves(around, cycle, set())
        points = np.zeros(len(around), complex)
        points[cycle] = _polygon(len(cycle))
        for depth, ring in enumerate(rings[1:], 1):
            if len(ring) == 1 and depth == len(rings) - 1:
                break
            wanted = np.array([points[list(around[v])].sum() for v in ring])
            even = np.exp(2j * np.pi * np.angle(wanted).argsort().argsort() / len(ring))
            radius = 1 - 0.9 * depth / len(rings) if len(cycle) > 3 else 0.3**depth
            points[ring] = radius * even * np.exp(1j * np.angle((wanted * even.conj()).sum()))
        yield points, len(cycle) if _turns_onto_itself(points, around, len(cycle)) else 1


def _short_cycles(around: Lists) -> list[list[int]]:
    """The shortest through each of the first few edges."""
    cycles: dict[frozenset[int], list[int]] = {}
    edges = [(a, b) for a in range(len(around)) for b in around[a] if a < b]
    for u, v in edges[:4]:
        levels = waves(around, [w for w in around[u] if w != v], {u})
        reached = next((depth for depth, level in enumerate(levels) if v in level), 0)
        cycle = [u, v]
        for level in reversed(levels[:reached]):
            cycle.append(next(w for w in level if w in around[cycle[-1]]))
        if reached:
            cycles.setdefault(frozenset(cycle), cycle)
    return list(cycles.values())


def _turns_onto_itself(points: Points, around: Lists, ways: int) -> bool:
    misses = np.abs(points[:, None] * np.exp(2j * np.pi / ways) - points)
    onto: Sequence[int] = misses.argmin(1).tolist()
    return bool(misses.min(1).max() < 1e-6) and all(
        {onto[v] for v in around[u]} == set(around[onto[u]]) for u in range(len(around))
    )
