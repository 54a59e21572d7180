"""An automatic layout, the same on every run.

Each component is laid out by stress majorisation (Gansner, Koren and North, 2004), starting from classical
scaling, and the components are then packed in rows. It uses NumPy alone because importing SciPy would
take half of the time allowed for the first screen.
"""

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Floats, Ints
from algorithms.graph.structure import linked_pairs

_ROUNDS = 150
_ASPECT = 1.4


def positions_of(graph: Graph) -> Floats:
    """Its own, if it has them."""
    if graph.positions is None:
        return automatic_layout(graph.vertex_count, *linked_pairs(graph))
    return graph.positions


def automatic_layout(n: int, low: Ints, high: Ints) -> Floats:
    distance = _distances(n, low, high)
    pieces = []
    first_of = np.isfinite(distance).argmax(axis=1) if n else np.empty(0)
    for first in np.unique(first_of):
        members = np.flatnonzero(first_of == first)
        pieces.append((members, _relax(distance[np.ix_(members, members)])))
    pieces.sort(key=lambda piece: -len(piece[0]))

    positions, sizes = np.zeros((n, 2)), [points.max(axis=0) + 0.8 for _, points in pieces]
    width = max([np.sqrt(_ASPECT * sum(w * h for w, h in sizes)), *(w for w, _ in sizes)])
    x = y = tallest = 0.0
    for (members, points), (w, h) in zip(pieces, sizes, strict=True):
        if x + w > width * 1.1:
            x, y, tallest = 0.0, y + tallest, 0.0
        positions[members] = (points + np.array([x, y])) * (1, -1)
        x, tallest = x + w, max(tallest, h)
    return positions


def _distances(n: int, low: Ints, high: Ints) -> Floats:
    distance = np.full((n, n), np.inf, np.float32)
    distance[low, high] = distance[high, low] = 1
    np.fill_diagonal(distance, 0)
    for k in range(n):
        np.minimum(distance, distance[:, k, None] + distance[k], out=distance)
    return distance.astype(np.float64)


def _relax(distance: Floats) -> Floats:
    """Points with their longest extent horizontal and their least coordinates 0."""
    n = len(distance)
    if n <= 2:
        return np.column_stack([np.arange(n, dtype=float), np.zeros(n)])
    squared = distance**2
    _, vectors = np.linalg.eigh(squared.mean(0) + squared.mean(1)[:, None] - squared.mean() - squared)
    # The jitter parts vertices that have the same distances to all others.
    points = vectors[:, :-3:-1] + np.random.default_rng(0).normal(scale=0.1 / np.sqrt(n), size=(n, 2))
    weight = np.divide(1, squared, out=np.zeros_like(squared), where=squared > 0)
    solve = np.linalg.inv(np.diag(weight.sum(1)) - weight + 1 / n)
    wanted = weight * distance
    for _ in range(min(_ROUNDS, 12_000 // n)):
        lengths = (points**2).sum(1)
        pull = wanted / np.sqrt(np.maximum(lengths + lengths[:, None] - 2 * points @ points.T, 1e-9))
        points = solve @ (pull.sum(1)[:, None] * points - pull @ points)
    points = points @ np.linalg.eigh(np.cov(points.T))[1][:, ::-1]
    points *= np.where(points[0] > 0, -1, 1)
    return np.asarray(points - points.min(axis=0))
