"""What makes a drawing hard to read: edges that cross, and edges that touch a vertex on their way past.

Points are complex numbers, so that any number of drawings can be measured at once along the leading axes.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from algorithms.graph.arrays import Floats, Ints

Points = NDArray[np.complexfloating[Any, Any]]
Ends = tuple[Ints, Ints]


def side(a: Points, b: Points, point: Points) -> Floats:
    """Positive on one side of the line from a to b, and negative on the other."""
    return np.asarray(((point - a) * (b - a).conj()).imag)


def crossings(points: Points, ends: Ends) -> Ints:
    low, high = ends
    sides = side(points[..., low, None], points[..., high, None], points[..., None, :])
    signs = (sides > 1e-9).astype(np.int8) - (sides < -1e-9)
    parts = signs[..., low] * signs[..., high] < 0
    return np.asarray((parts & parts.swapaxes(-1, -2)).sum((-1, -2)) // 2)


def clearance(a: Points, b: Points, centre: Points, half: Points) -> Floats:
    """About how far the segment from a to b stays from a box, which reaches `half` each way. Negative inside it."""
    along, offset = (b - a) / 2, centre - (a + b) / 2
    dx, dy = np.abs(along.real), np.abs(along.imag)
    aside = np.abs((offset * along.conj()).imag) - dx * half.imag - dy * half.real
    beyond = np.maximum(np.abs(offset.real) - dx - half.real, np.abs(offset.imag) - dy - half.imag)
    return np.asarray(np.maximum(aside / (np.abs(along) + 1e-6), beyond))


def clearances(points: Points, ends: Ends, centres: Points, half: Points) -> Floats:
    """By edge and vertex. An edge is infinitely far from its own ends."""
    low, high = ends
    gaps = clearance(points[..., low, None], points[..., high, None], centres[..., None, :], half)
    edges = np.arange(len(low))
    gaps[..., edges, low] = gaps[..., edges, high] = np.inf
    return gaps
