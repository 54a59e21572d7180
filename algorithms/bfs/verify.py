"""Checks a breadth-first tree: each parent is an arc away and one level up, and no arc skips a level."""

import numpy as np

from algorithms.bfs import BreadthFirstTree
from algorithms.errors import require


def verify(tree: BreadthFirstTree) -> None:
    graph, parents, levels, source = tree.graph, tree.parents, tree.levels, tree.source
    require(len(parents) == len(levels) == graph.vertex_count, "there is not one parent and level a vertex")
    if source is None:
        require(not graph.vertex_count, "there is no source")
        return
    require(parents[source] == source and levels[source] == 0, "the source is not the root")
    require(((parents < 0) == (levels < 0)).all(), "a vertex has a parent or a level, but not both")
    has_arc = np.zeros(graph.vertex_count, bool)
    has_arc[source] = True
    for tails, heads in [(graph.sources, graph.targets), (graph.targets, graph.sources)][
        : 2 - graph.directed
    ]:
        above, below = levels[tails], levels[heads]
        require(not ((above >= 0) & (below < 0)).any(), "a neighbour of a reached vertex was not reached")
        require(not ((above >= 0) & (below > above + 1)).any(), "a vertex is deeper than it need be")
        has_arc[heads[(parents[heads] == tails) & (above >= 0) & (below == above + 1)]] = True
    require((has_arc == (levels >= 0)).all(), "a parent is not an arc away and one level up")
