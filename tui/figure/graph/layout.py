"""The automatic layout: the clearest of several drawings of each component, the same on every run.

The drawings are judged in the cells of a typical picture, and not of the present one, so that a graph keeps its
shape when it is zoomed, resized or edited.
"""

from collections.abc import Iterator

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Floats, Ints
from algorithms.graph.structure import linked_pairs
from tui.figure.graph.clutter import Ends, Points, clearances, crossings
from tui.figure.graph.levels import in_levels, levels_from
from tui.figure.graph.placement import fitted
from tui.figure.graph.rings import circle, concentric
from tui.figure.graph.stress import distances, relaxed, spread
from tui.figure.graph.walks import components, neighbours

_ASPECT = 2
_SMALL = 24
"""Up to this many vertices, a component's shape matters more than how evenly it fills the room."""
_MOST_JUDGED_VERTICES, _MOST_JUDGED_EDGES = 100, 400
_NEARLY_COMPLETE = 0.8
"""Above this share of all pairs, a polygon is clearest, though a tangle may have fewer crossings."""


def positions_of(graph: Graph) -> Floats:
    """Its own, if it has them."""
    if graph.positions is None:
        return automatic_layout(graph.vertex_count, *linked_pairs(graph))
    return graph.positions


def as_positions(points: Points) -> Floats:
    return np.column_stack([points.real, points.imag])


def automatic_layout(n: int, low: Ints, high: Ints) -> Floats:
    judged = n <= _MOST_JUDGED_VERTICES and len(low) <= _MOST_JUDGED_EDGES
    pieces = []
    for members in sorted(components(neighbours(n, (low, high))), key=len, reverse=True):
        own = np.bincount(members, minlength=n)[low] > 0
        ends = np.searchsorted(members, low[own]), np.searchsorted(members, high[own])
        pieces.append((members, _drawn(len(members), ends, min(max(240 // n, 2), 12) if judged else 0)))
    return as_positions(_packed(n, pieces))


def _drawn(n: int, ends: Ends, starts: int) -> Points:
    """A connected graph, with about a unit of room for each vertex. With no `starts` there is no choosing."""
    if n <= 2:
        return np.arange(n, dtype=complex)
    if len(ends[0]) > _NEARLY_COMPLETE * n * (n - 1) / 2:
        points = circle(n, ends)
    elif starts:
        points = min(_candidates(n, ends, starts), key=lambda candidate: round(candidate[0], 6))[1]
    else:
        points = relaxed(distances(n, ends, roomy=n > _SMALL), 1)[0]
        points = spread(points, 3) if n > _SMALL else points
    width, height = np.ptp(points.real), np.ptp(points.imag)
    return np.asarray(points * 2.2 * (np.sqrt(n) - 0.8) / (width + height))


def _candidates(n: int, ends: Ends, starts: int) -> Iterator[tuple[float, Points]]:
    """Drawings of a connected graph, each after what it costs the reader."""
    drawings = np.concatenate([relaxed(distances(n, ends, roomy), starts) for roomy in (False, True)])
    crossed = crossings(drawings, ends)
    for best in np.argsort(crossed, kind="stable")[:4]:
        if n <= _SMALL:
            turned = drawings[best] * np.exp(1j * np.pi * np.array([0, 1, -1, 2, -2, 3, -3, 6]) / 12)[:, None]
            yield from zip((crossed[best] + _crowding(turned, ends)).tolist(), turned, strict=True)
        else:
            yield _judged(drawings[best], ends)
        if n > _SMALL / 2:
            yield _judged(spread(drawings[best], 4), ends)
    if n <= 2 * _SMALL:
        around = neighbours(n, ends)
        yield from (_judged(points, ends, symmetry) for points, symmetry in concentric(around))
        yield _judged(circle(n, ends), ends)
        tiers = in_levels(levels := levels_from(0, around), ends)
        yield _judged(tiers.real * max(map(len, levels)) + 1j * tiers.imag, ends)


def _judged(points: Points, ends: Ends, symmetry: int = 1) -> tuple[float, Points]:
    """A drawing that turns onto itself is read once, and not once for each of its like parts."""
    return float(crossings(points, ends) + _crowding(points, ends)) / symmetry, points


def _crowding(points: Points, ends: Ends) -> Floats:
    """In crossings' worth: chips that collide, edges that graze chips, and edges of very unequal lengths."""
    n, (low, high) = points.shape[-1], ends
    scale = max(np.sqrt(n / 20), 1)
    cells = fitted(points, 54 * scale, 26 * scale)
    grazes = (1 - clearances(cells, ends, cells, np.array(1.5 + 1j)) / 2).clip(0) ** 2
    apart = cells[..., :, None] - cells[..., None, :]
    near = (1 - np.hypot(apart.real / 9, apart.imag / 6)).clip(0).sum((-1, -2)) - n
    lengths = np.abs(cells[..., low] - cells[..., high])
    return np.asarray(grazes.sum((-1, -2)) + 3 * near + 0.15 * len(low) * lengths.std(-1) / lengths.mean(-1))


def _packed(n: int, pieces: list[tuple[list[int], Points]]) -> Points:
    """In columns from the left, as high as gives the whole the best shape."""
    sizes = [(float(np.ptp(points.real)) + 0.9, float(np.ptp(points.imag)) + 0.9) for _, points in pieces]
    height = max([np.sqrt(sum(w * h for w, h in sizes) / _ASPECT), *(h for _, h in sizes)])
    packed = np.zeros(n, complex)
    x = y = widest = 0.0
    for (members, points), (w, h) in zip(pieces, sizes, strict=True):
        if y + h > height + 0.5:
            x, y, widest = x + widest, 0.0, 0.0
        packed[members] = points + complex(x - points.real.min(), -y - points.imag.max())
        y, widest = y + h, max(widest, w)
    return packed
