"""Who is linked to whom: the simple graph under a list of edges."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from algorithms.graph import Graph, keep_vertices
from algorithms.graph.arrays import Ints, distinct, pair_keys, split_keys, unordered_keys

_BLOCK = 1 << 15


class Adjacency(NamedTuple):
    """Adjacency lists, in which v's neighbours are `neighbours[offsets[v]:offsets[v + 1]]`, ascending."""

    offsets: Ints
    neighbours: Ints

    def of(self, v: int) -> Ints:
        return self.neighbours[self.offsets[v] : self.offsets[v + 1]]


def edge_keys(graph: Graph) -> Ints:
    """Return an integer for each edge, which is the same for two edges exactly if one repeats the other."""
    return (pair_keys if graph.directed else unordered_keys)(graph.sources, graph.targets)


def linked_pairs(graph: Graph, mutual: bool = False) -> tuple[Ints, Ints]:
    """Return each pair u < v that has an edge, once and in order.

    With `mutual`, a directed graph's pair counts only if both arcs exist.
    """
    if not (mutual and graph.directed):
        return _distinct_pairs(graph, unordered_keys)
    keys = np.sort(unordered_keys(*_distinct_pairs(graph, pair_keys)))
    return split_keys(keys[1:][keys[1:] == keys[:-1]])


def _distinct_pairs(graph: Graph, keys_of: Callable[[Ints, Ints], Ints]) -> tuple[Ints, Ints]:
    """Return the distinct pairs, sorted and without loops. Working in blocks keeps temporaries in the cache."""
    blocks = [slice(start, start + _BLOCK) for start in range(0, graph.edge_count, _BLOCK)]
    keys = np.empty(graph.edge_count, np.int64)
    for block in blocks:
        keys[block] = keys_of(graph.sources[block], graph.targets[block])
    keys.sort()
    is_new = np.ones(len(keys), bool)
    np.not_equal(keys[1:], keys[:-1], out=is_new[1:])

    firsts, seconds = (np.empty(np.count_nonzero(is_new), np.int32) for _ in range(2))
    stop = 0
    for block in blocks:
        first, second = split_keys(keys[block][is_new[block]])
        if not (proper := first != second).all():
            first, second = first[proper], second[proper]
        start, stop = stop, stop + len(first)
        firsts[start:stop], seconds[start:stop] = first, second
    return firsts[:stop], seconds[:stop]


def adjacency(graph: Graph, mutual: bool = False) -> Adjacency:
    """Build the adjacency lists, with both directions of every linked pair."""
    low, high = linked_pairs(graph, mutual)
    tails, heads = split_keys(np.sort(np.concatenate([pair_keys(low, high), pair_keys(high, low)])))
    offsets = np.zeros(graph.vertex_count + 1, np.int64)
    np.cumsum(np.bincount(tails, minlength=graph.vertex_count), out=offsets[1:])
    return Adjacency(offsets, heads)


def neighbourhood(graph: Graph, centre: int, size: int) -> Graph:
    """Return the subgraph on the `size` vertices nearest to `centre`, ignoring direction."""
    reached = np.zeros(graph.vertex_count, bool)
    reached[centre] = True
    room = size - 1
    while room:
        tail_in, head_in = reached[graph.sources], reached[graph.targets]
        beyond = np.concatenate([graph.targets[tail_in & ~head_in], graph.sources[head_in & ~tail_in]])
        ring = distinct(beyond)[:room]
        if not len(ring):
            break
        reached[ring] = True
        room -= len(ring)
    return keep_vertices(graph, np.flatnonzero(reached))


def out_neighbours(graph: Graph) -> list[set[int]]:
    """Return N, where N[u] is the set of vertices that an edge leads to from u."""
    N: list[set[int]] = [set() for _ in range(graph.vertex_count)]
    for u, v in zip(graph.sources.tolist(), graph.targets.tolist(), strict=True):
        if u != v:
            N[u].add(v)
            if not graph.directed:
                N[v].add(u)
    return N
