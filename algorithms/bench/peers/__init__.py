"""Other libraries, to compare with. Each module here has a function for each suite that its library can run.

Such a function takes the problem, the algorithm's parameters and the threads, builds the library's own form of
the graph, and returns an `Entry`. The modules are imported only in a process of their own: see `process`.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Floats, Ints, split_keys, unordered_keys

CONTENDERS = {
    "rmat": ("networkit",),
    "roll": ("igraph", "networkit", "networkit-parallel", "networkx"),
    "cliques": ("igraph", "networkx"),
    "boruvka": ("scipy", "igraph", "networkit", "networkx"),
    "prim": ("scipy", "igraph", "networkit", "networkx"),
    "bfs": ("scipy", "igraph", "networkit", "networkx", "graphblas"),
}
"""By suite. A dash follows the library's name if it has more than one way.

The function for networkit-parallel in the suite roll is `with_networkit.roll_parallel`.
"""


class Entry(NamedTuple):
    work: Callable[[], Any]
    """The timed region."""
    answer: Callable[[Any, dict[str, float]], dict[str, Any]]
    """Takes the result and our own answer, and gives what the suite's `check_peer` compares."""
    threaded: bool = False


class Unsupported(Exception):
    """The library cannot run this problem."""


def lightest_pairs(graph: Graph) -> tuple[Ints, Ints, Floats]:
    """Without loops or repeats, which libraries treat in different ways."""
    proper = np.flatnonzero(graph.sources != graph.targets)
    keys, weights = unordered_keys(graph.sources[proper], graph.targets[proper]), graph.weights[proper]
    order = np.argsort(keys)
    starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    return *split_keys(keys[order[starts]]), np.minimum.reduceat(weights[order], starts)


def source_of(graph: Graph, given: dict[str, Any]) -> int:
    if not graph.vertex_count:
        raise Unsupported("the graph has no vertices")
    return 0 if given.get("source") is None else graph.names.find(given["source"])


def rooted(parents: Any, source: int) -> dict[str, Any]:
    """Parents in our convention: the source is its own, and -1 stands for none."""
    ours = np.maximum(parents, -1)
    ours[source] = source
    return {"parents": ours}
