"""Checks a breadth-first tree: each parent is an arc away and one level up, and no arc skips a level."""

import numpy as np

from algorithms.bfs import BreadthFirstTree
from algorithms.errors import require
from algorithms.graph.arrays import Flags, Ints
from algorithms.runtime.backends import available_cores
from algorithms.runtime.threads import in_parallel, shares

_BLOCK = 1 << 18
"""How many edges are checked at a time, which keeps NumPy's temporary arrays small."""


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
    arcs = [(graph.sources, graph.targets), (graph.targets, graph.sources)][: 2 - graph.directed]

    def check(share: tuple[int, int]) -> None:
        for start in range(*share, _BLOCK):
            block = slice(start, min(start + _BLOCK, share[1]))
            for tails, heads in arcs:
                _check_arcs(tree, tails[block], heads[block], has_arc)

    in_parallel(check, shares(graph.edge_count, min(available_cores(), 1 + graph.edge_count // _BLOCK)))
    require((has_arc == (levels >= 0)).all(), "a parent is not an arc away and one level up")


def _check_arcs(tree: BreadthFirstTree, tails: Ints, heads: Ints, has_arc: Flags) -> None:
    above, below = tree.levels.take(tails), tree.levels.take(heads)
    reached = above >= 0
    require(not (reached & (below < 0)).any(), "a neighbour of a reached vertex was not reached")
    require(not (reached & (below > above + 1)).any(), "a vertex is deeper than it need be")
    has_arc[heads[(tree.parents.take(heads) == tails) & reached & (below == above + 1)]] = True
