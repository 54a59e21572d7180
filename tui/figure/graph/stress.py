"""Stress majorisation (Gansner, Koren and North, 2004): distance on the page follows distance in the graph.

It uses NumPy alone because importing SciPy would take half of the time allowed for the first screen.
"""

from random import Random

import numpy as np

from algorithms.graph.arrays import Floats
from tui.figure.graph.clutter import Ends, Points

_MOST_ROUNDS = 45


def distances(n: int, ends: Ends, roomy: bool) -> Floats:
    """In a connected graph. If `roomy`, an edge is longer the more neighbours its ends have apart."""
    low, high = ends
    lengths = np.ones(len(low))
    if roomy:
        linked = np.zeros((n, n), bool)
        linked[low, high] = linked[high, low] = True
        lengths = np.sqrt((linked[low] ^ linked[high]).sum(1))
    # Whole eighths in 16 bits make this loop several times as fast as floats would.
    distance = np.full((n, n), 2**14 - 1, np.int16)
    distance[low, high] = distance[high, low] = np.round(8 * lengths / lengths.mean())
    np.fill_diagonal(distance, 0)
    for k in range(n):
        np.minimum(distance, distance[:, k, None] + distance[k], out=distance)
    return distance / 8


def relaxed(distance: Floats, starts: int) -> Points:
    """A drawing for each start, with its longest extent level. The first starts from classical scaling."""
    n, random = len(distance), Random(0)
    points = np.array([random.random() - 0.5 for _ in range(2 * n * starts)]).reshape(starts, n, 2)
    # What is left of the noise parts vertices that have the same distances to all others.
    points[0] = _classical(distance, points[0]) + 0.3 / np.sqrt(n) * points[0]
    wanted = np.divide(1, distance, out=np.zeros_like(distance), where=distance > 0)
    weight = wanted**2
    solve = np.linalg.inv(np.diag(weight.sum(1)) - weight + 1 / n)
    for _ in range(min(_MOST_ROUNDS, 4800 // n)):
        squares = (points**2).sum(2, keepdims=True)
        pull = points @ (-2 * points.swapaxes(1, 2))
        pull += squares
        pull += squares.swapaxes(1, 2) + 1e-9
        np.divide(wanted, np.sqrt(pull, out=pull), out=pull)
        points = solve @ (pull.sum(2, keepdims=True) * points - pull @ points)
    drawings = points[..., 0] + 1j * points[..., 1]
    drawings *= np.exp(-0.5j * np.angle((drawings**2).sum(1, keepdims=True)))
    first = drawings[:, :1]
    return np.asarray(
        drawings.real * np.where(first.real > 0, -1, 1) + 1j * drawings.imag * np.where(first.imag < 0, -1, 1)
    )


def _classical(distance: Floats, axes: Floats) -> Floats:
    """The two leading eigenvectors, by iteration from these."""
    squared = distance**2
    products = squared.mean(0) + squared.mean(1)[:, None] - squared.mean() - squared
    products += np.eye(len(distance)) * np.trace(products) / len(distance)  # Favours positive eigenvalues.
    for _ in range(6):
        axes = np.linalg.qr(products @ (products @ (products @ axes)))[0]
    return axes


def spread(points: Points, rounds: int) -> Points:
    """Evened out over a wide rectangle: each point moves to the middle of the ground nearest to it (Lloyd, 1982)."""
    n = len(points)
    x, y = (
        0.5 * (values - values.min()) / (np.ptp(values) or 1) + 0.5 * (values.argsort().argsort() + 0.5) / n
        for values in (points.real, points.imag)
    )
    x, rows = 2 * x, int(np.sqrt(min(16 * n, 2400) / 2))
    across, down = (np.arange(2 * rows) + 0.5) / rows, (np.arange(rows) + 0.5) / rows
    ground_x, ground_y = np.tile(across, rows), np.repeat(down, 2 * rows)
    for _ in range(rounds):
        wide, high = (((at[:, None] - to) ** 2).astype(np.float32) for at, to in ((across, x), (down, y)))
        owner = (high[:, None] + wide).argmin(2).ravel()
        count = np.bincount(owner, minlength=n) + 1
        x, y = (np.bincount(owner, ground_x, n) + x) / count, (np.bincount(owner, ground_y, n) + y) / count
    return np.asarray(x + 1j * y)
