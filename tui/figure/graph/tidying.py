"""Nudging chips apart, and out from over edges that do not end at them.

A vertex in trouble moves to the best cell near it. A fault that outlasts a round counts for more in the next,
which shakes the drawing out of dead ends (Morris's breakout method, 1993).
"""

from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Floats, Ints
from tui.figure.graph.clutter import Ends, Points, clearance, clearances, side

_TOUCHING, _CLEAR = 0.3, 1.5
"""Between an edge and a chip, in columns. A row is as high as two are wide."""
_ROUNDS = 30
_WORK, _WORK_A_MOVE = 2_400_000, 12_000
"""In pairs of an edge and a chip compared. It bounds the time, yet gives the same picture on any machine."""
_NEVER = 1e6


class Room(NamedTuple):
    width: int
    height: int
    margin: tuple[int, int]
    """The columns and rows at each side that a chip's centre should keep out of."""
    leeway: tuple[float, float]
    """The columns and rows that a chip may stray from where it is wanted."""
    weight_width: int
    """What must fit on each edge."""
    effort: float
    """The share of the usual work that the picture is worth."""


def tidy(x: Ints, y: Ints, widths: Ints, tall: int, wanted: Floats, ends: Ends, room: Room) -> None:
    """Changes x and y."""
    search = _Search(x + 2j * y, widths, tall, wanted[:, 0] + 2j * wanted[:, 1], ends, room)
    best, fewest = search.at.copy(), np.inf
    for turn in range(_ROUNDS):
        faults, blame = search.review()
        if faults < fewest:
            best, fewest = search.at.copy(), faults
        if not faults or search.work > room.effort * _WORK:
            break
        for v in np.argsort(-blame, kind="stable")[: np.count_nonzero(blame)].tolist():
            if search.work <= room.effort * _WORK:
                search.move(v, turn)
    x[:], y[:] = best.real, best.imag // 2


def _steps(across: tuple[int, ...], down: tuple[int, ...]) -> Points:
    both = {complex(a * dx, b * 2 * dy) for dx in across for dy in down for a in (1, -1) for b in (1, -1)}
    return np.array(sorted(both, key=lambda step: (abs(step), step.real, step.imag)), np.complex64)


_NEAR, _FAR = _steps((0, 1, 2, 4), (0, 1, 2)), _steps((0, 1, 3, 6, 9), (0, 1, 2, 4))


class _Search:
    def __init__(self, at: Points, widths: Ints, tall: int, wanted: Points, ends: Ends, room: Room) -> None:
        n = len(at)
        self.at, self.work = at.astype(np.complex64), 0
        self._wanted, self._ends, self._room = wanted, ends, room
        self._half = (widths / 2 + 1j * (2 * tall + 1)).astype(np.complex64)
        self._skew = ((widths % 2 - 1) / 2).astype(np.complex64)  # From a vertex to its chip's centre.
        self._passing_costs = np.full((len(ends[0]), n), 3, np.float32)
        self._jostling_costs = np.full((n, n), 6, np.float32)
        self._linked = np.zeros((n, n), bool)
        self._linked[ends] = self._linked[ends[::-1]] = True

    def review(self) -> tuple[int, Floats]:
        """How many faults there are, and each vertex's part in them. Each now costs more."""
        n, (low, high) = len(self.at), self._ends
        passing = clearances(self.at, self._ends, self.at + self._skew, self._half) < _TOUCHING
        jostling = self._jostles(np.arange(n), *self._gaps(np.arange(n), self.at)) & ~np.eye(n, dtype=bool)
        self._passing_costs += 2 * passing
        self._jostling_costs += 4 * jostling
        self.work += passing.size
        by_edge = passing.sum(1)
        blame = 2 * passing.sum(0) + np.bincount(low, by_edge, n) + np.bincount(high, by_edge, n)
        return int(passing.sum() + jostling.sum()), blame + jostling.sum(1)

    def move(self, v: int, turn: int) -> None:
        spots = self.at[v] + (_FAR if turn % 3 == 2 else _NEAR)
        cost = self._cost_of_place(v, spots)
        spots, cost = spots[cost < _NEVER], cost[cost < _NEVER]
        if len(spots):
            self.at[v] = spots[(cost + self._cost_of_edges(v, spots)).argmin()]

    def _gaps(self, v: int | Ints, spots: Points) -> tuple[Floats, Floats]:
        """Across and down, from v's chip at each spot to every chip."""
        apart = (spots + self._skew[v])[:, None] - self.at - self._skew
        reach = self._half[v, None] + self._half
        return np.abs(apart.real) - reach.real, np.abs(apart.imag) - reach.imag

    def _jostles(self, v: int | Ints, across: Floats, down: Floats) -> np.ndarray:
        """Chips that run together, or that leave no room to see the edge between them."""
        hidden = self._linked[v] & (across < 2 + self._room.weight_width) & (down < 2)
        return np.asarray(hidden | ((across < 1) & (down < 0)))

    def _cost_of_place(self, v: int, spots: Points) -> Floats:
        width, height, margin, leeway, *_ = self._room
        across, down = self._gaps(v, spots)
        across[:, v] = np.inf
        cost = self._jostles(v, across, down) @ self._jostling_costs[v] + ((across < 2) & (down < 2)).sum(1)
        stray, half = spots - self._wanted[v], self._half[v]
        centre = spots + self._skew[v] - complex((width - 1) / 2, height - 1)
        side_x, side_y = width / 2 - np.abs(centre.real), height - np.abs(centre.imag)
        barred = ((across < 0) & (down < 0)).any(1) | (side_x < half.real) | (side_y < half.imag)
        barred[1:] |= ((np.abs(stray.real) > leeway[0]) | (np.abs(stray.imag) > 2 * leeway[1]))[1:]
        cost += 4 * ((side_x < margin[0]) | (side_y < 2 * margin[1]))
        return np.asarray(cost + 0.04 * np.abs(stray) ** 2 + _NEVER * barred)

    def _cost_of_edges(self, v: int, spots: Points) -> Floats:
        at, (low, high) = self.at, self._ends
        own = (low == v) | (high == v)
        a, b, far = at[low[~own]], at[high[~own]], (low + high - v)[own]
        # Only what is within a move of touching now can touch after one.
        within, centres = np.abs(spots - at[v]).max() + _CLEAR, at + self._skew
        near = clearance(a, b, centres[v], self._half[v]) < within
        over = clearance(a[near], b[near], spots[:, None] + self._skew[v], self._half[v])
        close = clearance(at[v], at[far, None], centres, self._half) < within
        close[:, v] = close[np.arange(len(far)), far] = False
        edge, chip = close.nonzero()
        under = clearance(spots[:, None], at[far[edge]], centres[chip], self._half[chip])
        cost = _grazes(over) @ self._passing_costs[~own, v][near]
        cost += _grazes(under) @ self._passing_costs[own][close]
        self.work += _WORK_A_MOVE + over.size + under.size
        if len(low) <= 60:  # In a larger drawing one more crossing is not noticed.
            start, end = spots[:, None, None], at[far, None]
            crossed = (side(start, end, a) * side(start, end, b) < 0) & (
                side(a, b, start) * side(a, b, end) < 0
            )
            count = crossed.sum((1, 2))
            cost += 1.5 * (count - count[0]).clip(0)
            self.work += crossed.size // 2
        return np.asarray(cost)


def _grazes(gaps: Floats) -> Floats:
    """1 for an edge that touches a chip, and a little for one that nearly does."""
    return np.asarray((gaps < _TOUCHING) + 0.08 * np.maximum(_CLEAR - gaps, 0))
