"""Levels as bands. Each vertex has the ground that is nearest to it, and bridges join a level's pieces."""

from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache

import numpy as np

from algorithms.graph.arrays import Floats
from tui.figure.graph.drawing import GraphDrawing
from tui.figure.graph.spokes import along
from tui.figure.roles import group
from tui.figure.shapes import NORMAL, QUIET, STRONG, Motion, Point, Region

Points = tuple[Point, ...]

_TINTS = 5, 0, 3, 2, 4
"""One group is left out, as too like an offer or a refusal."""
_WIDTH = 0.62
"""A band's radius, as a share of the usual distance between neighbouring vertices. In a crowd it is more."""
_CLEARANCE = 0.2
"""A bridge passes no vertex of another level more closely than this share of its length."""
_TRAVELS, _SPREADS, _JOINS = (0, 0.5), Motion((0.3, 0.9), grows=True), Motion((0.6, 1), grows=True)


def level_role(level: int) -> str:
    return group(_TINTS[level % len(_TINTS)])


def add_bands(
    drawing: GraphDrawing, points: Points, visits: Mapping[int, tuple[int, int]], frontier: Collection[int],
    arriving: Collection[int],
) -> None:  # fmt: skip
    """Add a band for each level. `visits` has each vertex's parent and level. With no frontier, the search is over."""
    radius = band_radius(points, drawing.reach)
    for v in range(len(points)):
        if v not in visits or v in arriving:
            drawing.add(Region(("clear", v), *points[v], *points[v], radius, ("unvisited",), opacity=0))
    for level, members in by_level(visits).items():
        area, role = ("level", level), level_role(level)
        emphasis = STRONG if members[0] in frontier else QUIET if frontier else NORMAL
        new = members[0] in arriving
        for u, v in _bridges(points, members):
            motion = _JOINS if new else Motion()
            ends = *points[u], *points[v]
            drawing.add(
                Region(("bridge", level, u, v), *ends, 0.7 * radius, area, role, emphasis, motion=motion)
            )
        for v in members:
            disc = Region(("band", level, v), *points[v], *points[v], radius, area, role, emphasis)
            if new:  # A drop runs down the edge from the parent, and spreads where it lands.
                flows = Motion(_TRAVELS, origin=along(drawing, visits[v][0], v, 0.3))
                drawing.add(disc._replace(id=("drop", level, v), radius=0.8 * drawing.reach, motion=flows))
            drawing.add(disc._replace(motion=_SPREADS) if new else disc)


def by_level(visits: Mapping[int, tuple[int, int]]) -> dict[int, tuple[int, ...]]:
    members: dict[int, list[int]] = {}
    for v, (_, level) in visits.items():
        members.setdefault(level, []).append(v)
    return {level: tuple(members[level]) for level in sorted(members)}


@lru_cache(6)
def band_radius(points: Points, least: float) -> float:
    if len(points) < 3:
        return 2 * least
    second_nearest = np.partition(_distances(points), 2, axis=1)[:, 2]
    usual = float(np.percentile(second_nearest, 70))
    return max(_WIDTH * usual, min(usual, 2.6 * least), 1.3 * least)


@lru_cache(6)
def _distances(points: Points) -> Floats:
    x, y = (np.array(points) * (1, 2)).T
    return np.asarray(np.hypot(x - x[:, None], y - y[:, None]))


@lru_cache(1024)
def _bridges(points: Points, members: tuple[int, ...]) -> list[tuple[int, int]]:
    """Return those of the shortest links between a level's vertices that keep clear of the other vertices."""
    places = np.array(points) * (1, 2)
    others, bridges = np.delete(places, members, axis=0), []
    for u, v in _shortest_links(_distances(points)[np.ix_(members, members)], members):
        link, offsets = places[v] - places[u], others - places[u]
        length = float(np.hypot(*link))
        share = offsets @ link / (length**2 or 1)
        passed = np.hypot(*(offsets - share[:, None] * link).T)[(share > 0) & (share < 1)]
        if not (passed < _CLEARANCE * length).any():
            bridges.append((u, v))
    return bridges


def _shortest_links(distances: Floats, members: Sequence[int]) -> list[tuple[int, int]]:
    """Return the links of a minimum spanning tree of the members, found by Prim's method."""
    gap, nearest, links = distances[0].copy(), np.zeros(len(members), int), []
    outside = np.arange(len(members)) > 0
    while outside.any():
        i = int(np.where(outside, gap, np.inf).argmin())
        links.append((members[nearest[i]], members[i]))
        outside[i], closer = False, distances[i] < gap
        gap[closer], nearest[closer] = distances[i][closer], i
    return links
