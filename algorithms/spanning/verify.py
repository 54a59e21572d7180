"""Checks a minimum spanning forest by the cycle property.

The forest's edges are united in order, without path compression, each link remembering its edge. The
last link on the way between two vertices is then the greatest edge on the forest's path between them,
and no edge of the graph may come before that one.
"""

import numpy as np

from algorithms.errors import VerificationError, require
from algorithms.graph.arrays import Floats, Ints, distinct, frozen, unordered_keys
from algorithms.runtime.backends import available_cores
from algorithms.runtime.hybrid import for_size
from algorithms.runtime.threads import in_parallel, shares
from algorithms.spanning.forest import Forest

_FAULTS = (
    "",
    "closes a cycle in the forest",
    "joins two trees of the forest",
    "should replace a forest edge",
)
_ABOVE, _TIME = range(2)
_WORTH_SHARING = 1 << 19


def verify(forest: Forest) -> None:
    graph, edges = forest.graph, np.asarray(forest.edges, np.int64)
    require(((edges >= 0) & (edges < graph.edge_count)).all(), "the forest has an edge that the graph lacks")
    require(len(distinct(edges)) == len(edges), "the forest has an edge twice")
    n, m, given = (
        graph.vertex_count,
        graph.edge_count,
        (graph.sources, graph.targets, frozen(np.ascontiguousarray(graph.weights))),
    )
    ends = graph.sources[edges], graph.targets[edges]
    ordered = edges[np.lexsort((unordered_keys(*ends), graph.weights[edges]))]
    links, greatest = np.empty((n, 2), np.int32), np.empty(len(ordered))
    found = [for_size(_unite, n + m)(*given, ordered, links, greatest)]
    if not found[0][0]:
        check = for_size(_check_edges, n + m)
        parts = shares(m, available_cores() if m >= _WORTH_SHARING else 1)
        found = in_parallel(lambda part: check(*given, ordered, links, greatest, *part), parts)
    for fault, e in found:
        if fault:
            u, v = graph.names[graph.sources[e]], graph.names[graph.targets[e]]
            raise VerificationError(f"the edge {u}–{v} {_FAULTS[fault]}")
    if forest.parents is not None:
        _verify_parents(forest, forest.parents, unordered_keys(*ends))


def _verify_parents(forest: Forest, parents: Ints, edge_keys: Ints) -> None:
    """Check the parents of a sound forest. If they use each of its edges once, each tree's all lead to one root."""
    vertices = np.arange(forest.graph.vertex_count)
    require(parents.shape == vertices.shape, "there is not one parent for each vertex")
    require(((parents >= 0) & (parents < len(vertices))).all(), "a parent is not a vertex of the graph")
    require(forest.source is not None and parents[forest.source] == forest.source, "the source is not a root")
    children = np.flatnonzero(parents != vertices)
    require(
        np.array_equal(np.sort(unordered_keys(children, parents[children])), np.sort(edge_keys)),
        "the links from vertices to their parents are not the forest's edges",
    )
    roots = parents
    while not np.array_equal(higher := roots[roots], roots):
        roots = higher
    require(
        ((roots == forest.source) | (roots <= vertices)).all(),
        "a tree without the source is not rooted at its first vertex",
    )


def _unite(
    first: Ints, second: Ints, weights: Floats, ordered: Ints, links: Ints, greatest: Floats
) -> tuple[int, int]:
    """Unite the forest's edges in order. Return the first fault, as an index into `_FAULTS`, and its edge.

    A vertex's row of `links` gets the vertex above it and the time of that link. `greatest` gets each time's weight.
    """
    never, size = len(ordered), np.ones(len(links), np.int32)
    for v in range(len(links)):
        links[v, _TIME] = never
    for time, e in enumerate(ordered):
        u, v, greatest[time] = first[e], second[e], weights[e]
        while links[u, _TIME] != never:
            u = links[u, _ABOVE]
        while links[v, _TIME] != never:
            v = links[v, _ABOVE]
        if u == v:
            return 1, e
        if size[u] > size[v]:
            u, v = v, u
        links[u, _ABOVE], links[u, _TIME] = v, time
        size[v] += size[u]
    return 0, 0


def _check_edges(
    first: Ints,
    second: Ints,
    weights: Floats,
    ordered: Ints,
    links: Ints,
    greatest: Floats,
    start: int,
    stop: int,
) -> tuple[int, int]:
    """Check a range of the graph's edges against the forest, and return the first fault as `_unite` does."""
    for e in range(start, stop):
        u, v, last = first[e], second[e], -1
        while u != v:
            if links[u, _TIME] > links[v, _TIME]:
                u, v = v, u
            if links[u, _TIME] == len(ordered):
                return 2, e
            u, last = links[u, _ABOVE], links[u, _TIME]
        if last >= 0 and weights[e] <= greatest[last]:
            f = ordered[last]
            ours = weights[e], min(first[e], second[e]), max(first[e], second[e])
            if ours < (weights[f], min(first[f], second[f]), max(first[f], second[f])):
                return 3, e
    return 0, 0
