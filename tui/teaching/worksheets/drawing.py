"""A graph laid out for paper, where every name and weight must be readable without zooming."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Floats
from algorithms.graph.structure import linked_pairs
from algorithms.text import printable
from tui.figure.graph.clutter import Points, clearance, clearances
from tui.figure.graph.layout import positions_of
from tui.figure.roles import CHOSEN, NOW, PLAIN
from tui.figure.shapes import DOT, LARGE, NORMAL, QUIET, SMALL, STRONG, Chip, Line, Point, Shape, Text
from tui.terminal.text import text_width

Pair = tuple[int, int]
MOST_VERTICES, MOST_EDGES = 40, 100
_ALONG = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74)
"""The shares of the way along its edge at which a weight may stand, the best first."""
_NEAR_THE_HEAD = (0.7, 0.76, 0.64, 0.82)
"""The same for each of two opposite arcs that weigh differently."""
_RADII = {SMALL: 1.4, LARGE: 2.1}
_WIDEST = 1.5
"""How much a drawing may be stretched to fill its room."""


class PaperGraph:
    """A graph placed on a page. Both coordinates of a point are in horizontal units, so that distances are true."""

    def __init__(
        self,
        graph: Graph,
        left: float,
        width: float,
        height: float,
        weights: Mapping[Pair, str] | None = None,
        size: int = LARGE,
    ) -> None:
        self.graph, self.names, self.weights = graph, list(map(printable, graph.names[:])), weights or {}
        self.ends = linked_pairs(graph)
        self.pairs = list(zip(self.ends[0].tolist(), self.ends[1].tolist(), strict=True))
        self._size, radius = size, _RADII[size]
        self._halves = np.array(
            [complex(max(text_width(name) / 2 + radius - 1, radius), radius) for name in self.names]
        )
        margin = complex(min(self._halves.real.max() + 2, width / 3), radius + 1.5)
        self.points = left + margin + _fitted(graph, complex(width, 2 * height) - 2 * margin)

    def is_clear(self) -> bool:
        return self.has_clear_vertices() and self.has_clear_weights()

    def has_clear_weights(self) -> bool:
        """Whether no weight is covered, or could be taken for another edge's."""
        return all(room > 0 for _, room in self._weight_spots().values())

    def has_clear_vertices(self) -> bool:
        """Whether no vertex touches another, or an edge on its way past."""
        apart = self.points[:, None] - self.points
        reach = self._halves[:, None] + self._halves + (1 + 1j)
        touching = (abs(apart.real) < reach.real) & (abs(apart.imag) < reach.imag)
        return bool(
            touching.sum() == len(self.points)
            and (clearances(self.points, self.ends, self.points, self._halves) > 0).all()
        )

    def shapes(
        self,
        heavy: Collection[Pair] = (),
        marked: Collection[int] = (),
        notes: Mapping[int, str] | None = None,
        arrows: bool = False,
    ) -> list[Shape]:
        """Return the graph's shapes, with arrowheads if `arrows`. A `heavy` pair may be given from either end."""
        arcs = (
            set(zip(self.graph.sources.tolist(), self.graph.targets.tolist(), strict=True)) if arrows else ()
        )
        shapes: list[Shape] = []
        for u, v in self.pairs:
            heads = ((u, v) in arcs) + ((v, u) in arcs)
            ends = (u, v) if (u, v) in arcs else (v, u)
            role, emphasis = (CHOSEN, STRONG) if (u, v) in heavy or (v, u) in heavy else (PLAIN, NORMAL)
            start, end = _place(self.points[ends[0]]), _place(self.points[ends[1]])
            shapes.append(Line(("edge", u, v), *start, *end, heads=heads, role=role, emphasis=emphasis))
        for pair, (spot, _) in self._weight_spots().items():
            shapes.append(Text(("weight", *pair), *_place(spot), self.weights[pair], 0.5))
        for v, name in enumerate(self.names):
            role = NOW if v in marked else PLAIN
            shapes.append(Chip(("vertex", v), *_place(self.points[v]), name, self._size, role=role))
        for v, note in (notes or {}).items():
            shapes.append(Text(("note", v), *_place(self._beside(v, note)), note, 0.5, emphasis=NORMAL))
        return shapes

    def thumbnail(self, group: Collection[int], left: float, width: float, height: float) -> list[Shape]:
        """Return a small copy with dots for vertices, in which `group` stands out."""
        points = complex(left + 1.5, 1) + _fitted(self.graph, complex(width - 3, 2 * height - 2))
        places: list[Point] = list(map(_place, points))
        copy = str(left)
        shapes: list[Shape] = []
        for u, v in self.pairs:
            role, emphasis = (CHOSEN, STRONG) if u in group and v in group else (PLAIN, QUIET)
            (x0, y0), (x1, y1) = places[u], places[v]
            shapes.append(Line(("link", copy, u, v), x0, y0, x1, y1, role=role, emphasis=emphasis))
        return shapes + [
            Chip(("dot", copy, v), *place, "", DOT, role=CHOSEN if v in group else PLAIN)
            for v, place in enumerate(places)
        ]

    def _weight_spots(self) -> dict[Pair, tuple[complex, float]]:
        """Return each weight's place on its own edge, and how far that is from everything else."""
        centres, halves, spots = self.points, self._halves, {}
        both_ways = ((number, ends) for number, pair in enumerate(self.pairs) for ends in (pair, pair[::-1]))
        for number, (u, v) in both_ways:
            if (text := self.weights.get((u, v))) is None:
                continue
            half = complex(len(text) / 2 + 0.2, 0.9)
            along = _NEAR_THE_HEAD if (v, u) in self.weights else _ALONG
            tried = self.points[u] + (self.points[v] - self.points[u]) * np.array(along)
            room = np.minimum(
                self._from_edges(tried, half, [number]), _from_boxes(tried, half, centres, halves)
            )
            best = int(np.argmax(room.clip(max=1)))
            spots[u, v] = complex(tried[best]), float(room[best])
            centres, halves = np.append(centres, tried[best]), np.append(halves, half)
        return spots

    def _beside(self, v: int, text: str) -> complex:
        half, turns = complex(text_width(text) / 2, 0.8), np.exp(2j * np.pi * (np.arange(16) / 16 - 0.125))
        reach = self._halves[v] + half + (0.5 + 0.3j)
        tried = self.points[v] + turns.real * reach.real + 1j * turns.imag * reach.imag
        return complex(tried[np.argmax(self._from_edges(tried, half, []).clip(max=1.5))])

    def _from_edges(self, centres: Points, half: complex, but: Sequence[int]) -> Floats:
        low, high = (self.points[np.delete(end, but), None] for end in self.ends)
        return np.asarray(clearance(low, high, centres, np.array(half)).min(0, initial=np.inf))


def fits(graph: Graph) -> bool:
    return graph.vertex_count <= MOST_VERTICES and len(linked_pairs(graph)[0]) <= MOST_EDGES


def _from_boxes(tried: Points, half: complex, centres: Points, halves: Points) -> Floats:
    apart, reach = tried[:, None] - centres, halves + half
    return np.asarray(np.maximum(abs(apart.real) - reach.real, abs(apart.imag) - reach.imag).min(1))


def _fitted(graph: Graph, room: complex) -> Points:
    positions = positions_of(graph) * (1, -1)
    spans, size = np.ptp(positions, axis=0), np.array([room.real, room.imag])
    scales = size / np.maximum(spans, 1e-12)
    x, y = ((positions - positions.min(0) - spans / 2) * scales.clip(max=_WIDEST * scales.min()) + size / 2).T
    return np.asarray(x + 1j * y)


def _place(point: complex) -> Point:
    return float(point.real), float(point.imag) / 2
