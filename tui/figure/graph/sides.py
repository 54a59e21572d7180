"""A bipartite graph's layout, with a column for each side."""

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Floats
from algorithms.graph.structure import linked_pairs
from algorithms.scripting.given import GivenGraph
from tui.figure.graph.clutter import Ends, crossings
from tui.figure.graph.levels import in_levels, levels_from
from tui.figure.graph.walks import neighbours

_MOST_JUDGED_EDGES, _STARTS = 200, 8


def are_two_columns(positions: Floats | None, ends: Ends) -> bool:
    """Return whether a graph's own positions stand in two columns, with every edge between them."""
    if positions is None:
        return False
    across = positions[:, 0]
    return len(set(across.tolist())) == 2 and bool((across[ends[0]] != across[ends[1]]).all())


def two_columns(graph: Graph) -> Floats | None:
    """Return positions within a unit square, in an order with few crossings, or None if the graph is not bipartite.

    The left column is side 0 of `GivenGraph.sides`. The vertices keep their own order unless another crosses less.
    """
    side = GivenGraph.of(graph).sides()
    if side is None:
        return None
    n, ends = len(side), linked_pairs(graph)
    if not n:
        return np.zeros((0, 2))

    def columns(order: list[int]) -> list[list[int]]:
        return [[v for v in order if side[v] == own] for own in (0, 1)]

    place = {v: (i + 0.5) / len(column) for column in columns(list(range(n))) for i, v in enumerate(column)}
    drawings = [np.array([complex(place[v], -side[v]) for v in range(n)])]
    around, judged = neighbours(n, ends), len(ends[0]) <= _MOST_JUDGED_EDGES
    # A search from a vertex of low degree lists a path in its own order, which has no crossings.
    for root in sorted(range(n), key=lambda v: len(around[v]) or n)[: _STARTS if judged else 1]:
        order = [v for level in levels_from(root, around) for v in level]
        drawings.append(in_levels(columns(order), ends))
    best = min(drawings, key=lambda points: int(crossings(points, ends))) if judged else drawings[-1]
    down = best.real - best.real.min()
    return np.column_stack([side, 1 - down / (down.max() or 1)])
