"""Where each layout wants the vertices, before they are fitted to cells."""

from functools import cached_property

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Floats
from tui.figure.graph.clutter import Ends, Points
from tui.figure.graph.layout import as_positions, positions_of
from tui.figure.graph.levels import in_levels, levels_from
from tui.figure.graph.placement import Freedom
from tui.figure.graph.rings import circle
from tui.figure.graph.sides import are_two_columns, two_columns
from tui.figure.graph.walks import neighbours, successors


class Plans:
    """Each is worked out when it is first asked for."""

    def __init__(self, graph: Graph, ends: Ends, root: int, two_sided: bool) -> None:
        self._graph, self._ends, self._root = graph, ends, root
        self._in_columns = ("sides", "auto") if two_sided and graph.positions is None else ("sides",)

    def plan(self, layout: str, width: int, height: int) -> tuple[Floats, Freedom]:
        """For a picture of this size, whatever its zoom."""
        if layout == "circle":
            return self._circle, Freedom(leeway=(0.07, 0.11))
        if layout == "levels" and self._graph.vertex_count:
            return self._in_levels(width, height)
        if layout in self._in_columns and self.sides is not None and self._graph.vertex_count:
            return self.sides * (min(width, 3 * height), 2 * height), Freedom(1, facing=True)
        return self._automatic, Freedom(facing=are_two_columns(self._graph.positions, self._ends))

    @cached_property
    def sides(self) -> Floats | None:
        return two_columns(self._graph)

    @cached_property
    def _automatic(self) -> Floats:
        return positions_of(self._graph)

    @cached_property
    def _circle(self) -> Floats:
        return as_positions(circle(self._graph.vertex_count, self._ends))

    @cached_property
    def _levels(self) -> Points:
        graph, n = self._graph, self._graph.vertex_count
        after = successors(n, graph.sources, graph.targets) if graph.directed else neighbours(n, self._ends)
        return in_levels(levels_from(self._root, after), self._ends)

    def _in_levels(self, width: int, height: int) -> tuple[Floats, Freedom]:
        """Downwards if there are rows enough between the levels, and otherwise from the left."""
        across, depth = self._levels.real, -self._levels.imag
        level, (low, high) = depth.astype(np.int64), self._ends
        sizes = np.bincount(level)
        # An edge within a level would run through the vertices between its ends, so such a level is bowed.
        apart = np.abs(across[low] - across[high]) * sizes[level[low]]
        bowed = np.bincount(level[low], (level[low] == level[high]) & (apart > 1.5), len(sizes))[level] > 0
        depth = depth + 0.44 * bowed * (0.5 - (2 * across - 1) ** 2)
        # With the bow, this keeps a vertex under half of the way to the next level.
        band = 0.26 / max(float(np.ptp(depth)), 1)
        across, depth = across / (np.ptp(across) or 1), depth / (np.ptp(depth) or 1)
        downwards = min(height / len(sizes) / (7 if bowed.any() else 3.5), width / sizes.max() / 6)
        if downwards >= min(width / len(sizes) / 9, height / sizes.max() / 2, 1):
            breadth = min(width, max(width // 5, 16) * sizes.max())
            return np.column_stack([breadth * across, -2 * height * depth]), Freedom(1.4, (0.25, band))
        return np.column_stack([width * depth, -2 * height * across]), Freedom(1.4, (band, 0.3))
