"""The graph as it grows. It is laid out as it will end, so that no vertex moves."""

from collections.abc import Iterator
from functools import lru_cache
from math import sqrt
from typing import NamedTuple

import numpy as np

from algorithms import barabasi
from algorithms.barabasi.model import BarabasiAlbert
from algorithms.barabasi.state import State
from algorithms.graph.arrays import Ints
from algorithms.runtime.backends import choose_backend
from algorithms.stepping.step import Step
from tui.figure.geometry import Extent, extent
from tui.figure.graph.drawing import EdgeStyle, GraphDrawing
from tui.figure.graph.network import Network
from tui.figure.picture import Viewport
from tui.figure.roles import CHOSEN, NOTE, NOW, PLAIN, WAITING
from tui.figure.shapes import NORMAL, QUIET, STILL, STRONG, Chip, Line, Motion, Point, Region, Shape, Text
from tui.terminal.units import short
from tui.views.barabasi.cast import HUB, NEWCOMER, TARGET, Cast, linked_targets, newcomer

_DEGREE = "k="
"""What stands before a degree, since names are numbers too."""
_MOST_VERTICES, _MOST_EDGES, _MOST_HALOS = 120, 400, 5
_CRAMPED = 13
"""With fewer cells than this for each vertex, a growing graph cannot be followed."""
_CELLS_A_VERTEX = 28
"""A graph that is too large to draw whole shows only as many vertices as can have this many cells each."""
_PLANNED = EdgeStyle(TARGET.role, NORMAL, dashed=True)
_GROWS, _LATE = Motion((0, 0.7), grows=True), Motion((0.55, 1))


class Plan(NamedTuple):
    network: Network
    spots: dict[int, Extent]
    """Where each vertex's degree is written, if there is room."""


class GrowingGraph:
    def __init__(self, model: BarabasiAlbert) -> None:
        self._model = model
        self._plan = lru_cache(4)(self._make_plan)
        self._network = lru_cache(4)(self._make_network)

    @property
    def is_drawable(self) -> bool:
        return self._model.starting_edges <= _MOST_EDGES

    def shapes(
        self, step: Step[State], cast: Cast, degrees: Ints, viewport: Viewport, corner: Point
    ) -> Iterator[Shape]:
        count = self._count(viewport, step.event == "done")
        if count < self._model.vertices:  # The last row is for what is left out.
            viewport = viewport._replace(height=max(viewport.height - 1, 1))
        network, spots = self._plan(count, viewport)
        present = min(step.state.vertices, count)
        drawing = network.drawing(viewport, [v for v in cast if v < present], corner)
        self._add_edges(drawing, step, cast, count)
        for v in range(present):
            k, part = int(degrees[v]) if v < len(degrees) else 0, cast.get(v)
            motion = (
                Motion(origin=(corner[0], corner[1] + viewport.height - 0.5)) if part is NEWCOMER else _LATE
            )
            if part:
                drawing.vertex(v, part.role, marks=part.marks, dot=part.dot, motion=motion)
            else:
                drawing.vertex(v)
            if k and v in spots:
                drawing.add(self._degree(v, k, spots[v], corner, step))
        drawing.add(*self._halos(drawing, degrees[:present], viewport))
        if step.state.vertices > count:
            drawing.add(
                *self._beyond(
                    drawing, step, count, (corner[0], corner[1] + viewport.height + 0.5), viewport.width
                )
            )
        yield from drawing.picture().figure

    def wants_more_than(self, viewport: Viewport) -> bool:
        """Return whether the finished graph can be drawn whole, but would be cramped in this room."""
        return self._is_small and self._model.vertices * _CELLS_A_VERTEX > viewport.width * viewport.height

    @property
    def _is_small(self) -> bool:
        return self._model.vertices <= _MOST_VERTICES and self._model.edges <= _MOST_EDGES

    def _count(self, viewport: Viewport, finished: bool) -> int:
        model = self._model
        if self._is_small and (finished or model.vertices * _CRAMPED <= viewport.width * viewport.height):
            return model.vertices
        affordable = model.n0 + (_MOST_EDGES - model.starting_edges) // model.m
        roomy = min(viewport.width * viewport.height // _CELLS_A_VERTEX, _MOST_VERTICES // 2)
        return max(min(model.vertices, affordable, roomy), model.n0)

    def _make_network(self, count: int) -> Network:
        """Return the graph of the first `count` vertices, made by the very picks that the steps will make."""
        return Network(barabasi.generate(self._model._replace(vertices=count), choose_backend("python")))

    def _make_plan(self, count: int, viewport: Viewport) -> Plan:
        network = self._network(count)
        drawing = network.drawing(viewport)
        for v in range(count):
            drawing.vertex(v)
        chips = [shape for shape in drawing.picture().figure if isinstance(shape, Chip) and shape.label]
        taken = {cell for chip in chips for cell in extent(chip).cells()}
        bounds, spots = Extent(0, 0, viewport.width, viewport.height), {}
        owners = {cell: v for v, chip in enumerate(chips) for cell in extent(chip).cells()}
        for v, chip in enumerate(chips):
            left, top, width, height = extent(chip)
            final = sum(v in pair for pair in network.pairs)
            size = len(_DEGREE) + (len(str(final)) if count == self._model.vertices else 3)
            middle, level = left + (width - size + 1) // 2, top + height // 2
            for x, y in (
                (middle, top - 1),
                (middle, top + height),
                (left + width, level),
                (left - size, level),
            ):
                spot, margin = Extent(x, y, size, 1), {(x - 1, y), (x + size, y)} - set(extent(chip).cells())
                touched = {
                    owners.get((column, y + down), v) for column, _ in spot.cells() for down in (-1, 1)
                }
                is_free = all(bounds.holds(*cell) for cell in spot.cells()) and taken.isdisjoint(
                    {*spot.cells(), *margin}
                )
                if is_free and (touched == {v} or y == level):
                    spots[v] = spot
                    taken.update(spot.cells())
                    break
        return Plan(network, spots)

    def _add_edges(self, drawing: GraphDrawing, step: Step[State], cast: Cast, count: int) -> None:
        model, newest = self._model, newcomer(step)
        edges = step.state.edges[: model.starting_edges + (count - model.n0) * model.m].tolist()
        for v, u in edges:
            if v == newest:
                lit = step.event == "promote" and u == step.facts["u"]
                drawing.edge(
                    v,
                    u,
                    EdgeStyle(NOW if lit else CHOSEN, STRONG),
                    motion=_GROWS if lit or step.event == "link" else STILL,
                )
            elif hubs := [end for end in (u, v) if cast.get(end) is HUB]:
                drawing.edge(hubs[0], u + v - hubs[0], EdgeStyle(NOW), motion=_GROWS)
            else:
                drawing.edge(v, u, EdgeStyle(PLAIN))
        if newest is not None and newest < count:
            made = linked_targets(step.state)
            for u in step.state.targets:
                if u not in made:
                    drawing.edge(newest, u, _PLANNED, motion=_LATE._replace(grows=True))

    @staticmethod
    def _degree(v: int, k: int, spot: Extent, corner: Point, step: Step[State]) -> Text:
        rose = (step.event == "promote" and v == step.facts["u"]) or (
            step.event == "link" and v in step.state.targets
        )
        text = _DEGREE + (short(k) if k > 999 else str(k))
        return Text(
            ("degree", v), corner[0] + spot.left, corner[1] + spot.top + 0.5, text,
            role=WAITING, emphasis=STRONG if rose else NORMAL, layer=48, target=("vertex", v),
            motion=Motion((0.5, 0.8)),
        )  # fmt: skip

    def _halos(self, drawing: GraphDrawing, degrees: Ints, viewport: Viewport) -> Iterator[Region]:
        """Yield a disc around each hub, with an area in proportion to its degree."""
        full = max(int(degrees.max()), 6 * self._model.m)
        least = max(2 * self._model.m, full / 2.5, *np.sort(degrees)[:-_MOST_HALOS][-1:].tolist())
        largest = min(viewport.width, 2 * viewport.height) / 6.5
        for v, k in enumerate(degrees.tolist()):
            if k > least and (radius := largest * sqrt(k / full)) >= drawing.reach * 0.8:
                at = drawing.at(v)
                yield Region(
                    ("halo", v),
                    *at,
                    *at,
                    radius,
                    ("halo", v),
                    WAITING,
                    QUIET,
                    motion=Motion((0.4, 1), grows=True),
                )

    @staticmethod
    def _beyond(
        drawing: GraphDrawing, step: Step[State], count: int, at: Point, width: int
    ) -> Iterator[Shape]:
        """Yield a count of the vertices drawn, and any newcomer with no place among them, linked from below."""
        state, (left, y) = step.state, at
        yield Text(("left out",), left + width, y, f"first {count} of {state.vertices:,}", 1, role=NOTE)
        if (v := newcomer(step)) is None:
            return
        x = left + len(str(v)) // 2 + 1.5
        yield Chip(("vertex", v), x, y, str(v), marks=NEWCOMER.marks, role=NEWCOMER.role)
        made = linked_targets(state)
        for u in state.targets:
            if u < count:
                role, emphasis = (CHOSEN, STRONG) if u in made else (TARGET.role, NORMAL)
                yield Line(
                    ("edge", u, v),
                    x,
                    y,
                    *drawing.at(u),
                    dashed=u not in made,
                    role=role,
                    emphasis=emphasis,
                    motion=_GROWS,
                )
