"""Other libraries, to compare with.

A suite's `peers` gives a function for each: one in this folder's `with_<library>.py`, or else a whole dotted path.
A dash follows the library's name if it has more than one way, as in networkit-parallel. Such a function takes the
problem, the algorithm's parameters and the threads, builds the library's own form of the graph, and returns an
`Entry`. Its module is imported only in a process of its own: see `process`.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Floats, Ints, split_keys, unordered_keys


class Entry(NamedTuple):
    work: Callable[[], Any]
    """The call that is timed."""
    answer: Callable[[Any, dict[str, float]], dict[str, Any]]
    """A function from the result and our own answer to what the suite's `check_peer` compares."""
    threaded: bool = False


class Unsupported(Exception):
    """The library cannot run this problem."""


def lightest_pairs(graph: Graph) -> tuple[Ints, Ints, Floats]:
    """Return the lightest edge of each linked pair, since libraries treat loops and repeats in different ways."""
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
    """Return the parents in our convention: the source is its own, and -1 stands for none."""
    ours = np.maximum(parents, -1)
    ours[source] = source
    return {"parents": ours}
