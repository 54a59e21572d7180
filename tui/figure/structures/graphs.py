"""A second graph, whose vertices stand as they do in the first."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import sqrt
from typing import NamedTuple

import numpy as np

from algorithms.graph.arrays import Floats
from tui.figure.geometry import shifted
from tui.figure.graph.placement import THUMBNAIL
from tui.figure.shapes import Identity, Point, Region, Shape
from tui.figure.structures.tray import Form, Tray

_NARROWEST, _SMALLEST = 26, (16, 7)
"""The width below which a graph is hard to read, and the least size of a tray that can hold one."""
_GRID = 25, 13
"""How many places across and down are tried for a vertex that the first graph lacks."""


class Bulk(NamedTuple):
    """How much a graph has to show."""

    vertices: int = 0
    edges: int = 0
    name_width: int = 1
    worded: bool = False
    """Whether its edges have weights or labels."""

    def comfort(self, width: int, height: int) -> float:
        """Return how well it reads at a size, from 0 to 1. A long, thin room counts for less than its area."""
        if width <= 0 or height <= 0:
            return 0
        needed = self.vertices * (30 + 6 * min(self.name_width, 12)) + self.edges * (12 if self.worded else 5)
        area = min(width, 5 * height) * min(height, 0.6 * width)
        shape = min(height / THUMBNAIL, 1) * min(width / _NARROWEST, 1)
        return float(min(area / max(needed, 1), 1) ** 0.6 * shape)


def graph_form(most: Bulk, width: int, height: int) -> Form | None:
    """Return the form of a graph that fills this size, or None if that is too small."""
    if width < _SMALLEST[0] or height < _SMALLEST[1]:
        return None
    return Form(width, height, 0.3 + 0.7 * most.comfort(width - 2, height - 2), fills=True)


def pins_for(count: int, pairs: Sequence[tuple[int, int]], shared: Mapping[int, Point]) -> Floats:
    """Return each vertex's place, as shares of the width and height.

    Those that are `shared` keep theirs. Each of the others takes clear ground near its neighbours.
    """
    pins, placed = np.zeros((count, 2)), np.zeros(count, bool)
    pins[list(shared)], placed[list(shared)] = list(shared.values()), True
    neighbours: list[list[int]] = [[] for _ in range(count)]
    for u, v in pairs:
        neighbours[u].append(v)
        neighbours[v].append(u)
    places = np.stack(np.meshgrid(*(np.linspace(0.04, 0.96, n) for n in _GRID)), -1).reshape(-1, 1, 2)
    for v in np.flatnonzero(~placed).tolist():
        clearance = np.linalg.norm(places - pins[placed], axis=-1).min(1).clip(0, 0.9 / sqrt(count))
        near = [u for u in neighbours[v] if placed[u]]
        reach = np.linalg.norm(places - pins[near], axis=-1).mean(1) if near else 0
        pins[v], placed[v] = places[np.argmax(clearance - 0.3 * reach), 0], True
    return pins


def inset(tray: Tray, shapes: Iterable[Shape], targets: Mapping[Identity, Identity]) -> Iterator[Shape]:
    """Yield a drawing of the tray's inner size in its place, under the tray's name. Only `targets` can be clicked."""
    for shape in shapes:
        moved = shifted(shape, *tray.inside[:2])
        if isinstance(moved, Region):
            moved = moved._replace(area=tray.identity(*moved.area))
        yield moved._replace(id=tray.identity(*shape.id), target=targets.get(shape.target or ()))
