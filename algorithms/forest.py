"""A spanning forest, as a result."""

import math
from dataclasses import dataclass
from functools import cached_property

from algorithms.arrays import Floats, Ints
from algorithms.graph import Graph, keep_edges


@dataclass(frozen=True, eq=False)
class Forest:
    graph: Graph
    """The graph that it spans."""
    edges: Ints
    """Indices into the graph's edge arrays, ascending."""

    @property
    def components(self) -> int:
        return self.graph.vertex_count - len(self.edges)

    @cached_property
    def weight(self) -> float:
        return total_weight(self.graph.weights[self.edges])

    def to_graph(self) -> Graph:
        """All the vertices with only the forest's edges, undirected."""
        return keep_edges(self.graph, self.edges).with_direction(False)


def total_weight(weights: Floats) -> float:
    """The sum, rounded once, so that it does not depend on the order of the edges."""
    try:
        return math.fsum(weights.data)
    except OverflowError:  # A partial sum is too large, though the total may not be.
        return math.fsum((weights / 2.0**64).data) * 2.0**64
