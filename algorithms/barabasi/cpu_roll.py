"""The ROLL-tree on Numba.

The tree is a table with a row a node, and the buckets are stretches of one array, as in `roster`.
Row 0 is no node: it is the root's parent, and its LEFT entry is the root.
"""

from math import isqrt
from typing import NamedTuple

import numpy as np

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.graph.arrays import Ints
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.hashing import below, draw
from algorithms.runtime.cpu.intrinsics import prefetch

LEFT, RIGHT, PARENT, WEIGHT, DEGREE, START, SIZE = range(7)
_ROW = 8  # Entries a node: one cache line.


class Growth(NamedTuple):
    nodes: Ints
    """Row 0's RIGHT entry heads a list of unused rows, linked through their RIGHT entries."""
    bucket_of: Ints
    """By degree, the bucket's node, or 0."""
    order: Ints
    places: Ints
    """Scratch: where in `order` each of the newcomer's targets stands."""
    degrees: Ints
    """Scratch: their degrees."""


def planted(model: BarabasiAlbert) -> Growth:
    """The tree for the starting graph."""
    n, m, n0 = model.vertices, model.m, model.n0
    # k different degrees sum to at least k²/2, which bounds the buckets; each brings one fork.
    nodes = np.zeros((2 * (isqrt(4 * model.edges) + 3), _ROW), np.int64)
    nodes[2:-1, RIGHT] = np.arange(3, len(nodes))
    nodes[0, [LEFT, RIGHT]] = 1, 2
    nodes[1, [WEIGHT, DEGREE, SIZE]] = n0 * (n0 - 1), n0 - 1, n0
    bucket_of = np.zeros(n + 1, np.int32)
    bucket_of[n0 - 1] = 1
    return Growth(
        nodes, bucket_of, np.arange(n, dtype=np.int32), np.empty(m, np.int64), np.empty(m, np.int64)
    )


def buckets(growth: Growth) -> tuple[Ints, Ints]:
    """The weight and the depth of each bucket."""
    nodes = growth.bucket_of[growth.bucket_of > 0]
    weights, depths = growth.nodes[nodes, WEIGHT], np.full(len(nodes), -1)
    while nodes.any():
        depths += nodes > 0
        nodes = growth.nodes[nodes, PARENT]
    return weights, depths


@kernel
def grow(growth: Growth, key: np.uint64, start: int, stop: int, targets: Ints) -> None:
    nodes, order, places, degrees = growth.nodes, growth.order, growth.places, growth.degrees
    m = len(places)
    for v in range(start, stop):
        vertex_key = draw(key, v)
        number = chosen = 0
        while chosen < m:
            node = nodes[0, LEFT]
            while nodes[node, LEFT]:
                r = 1 + below(draw(vertex_key, number), nodes[node, WEIGHT])
                number += 1
                node = nodes[node, LEFT + int(r > nodes[nodes[node, LEFT], WEIGHT])]
            # Nothing moves until all m are chosen, so a place identifies a vertex. That leaves time
            # for the vertex itself to arrive from memory.
            place = nodes[node, START] + below(draw(vertex_key, number), nodes[node, SIZE])
            number += 1
            prefetch(order, place)
            repeat = False
            for i in range(chosen):
                repeat |= places[i] == place
            if not repeat:
                places[chosen], degrees[chosen] = place, nodes[node, DEGREE]
                chosen += 1

        for i in range(m):
            bucket = growth.bucket_of[degrees[i]]
            front, place = nodes[bucket, START], places[i]
            targets[(v - start) * m + i] = order[place]
            order[front], order[place] = order[place], order[front]
            for later in range(i + 1, m):
                if places[later] == front:
                    places[later] = place
            nodes[bucket, START] += 1
            nodes[bucket, SIZE] -= 1
            _add_weight(nodes, bucket, -degrees[i])
            _enter(growth, degrees[i] + 1, front)
            if nodes[bucket, SIZE] == 0:
                _remove(growth, bucket)
        _enter(growth, m, v)


@inline
def _add_weight(nodes: Ints, node: int, amount: int) -> None:
    while node:
        nodes[node, WEIGHT] += amount
        node = nodes[node, PARENT]


@inline
def _enter(growth: Growth, degree: int, place: int) -> None:
    """Count the vertex at `place` into the bucket of `degree`, inserting the bucket if it is new."""
    nodes, bucket = growth.nodes, growth.bucket_of[degree]
    if bucket == 0:
        leaf = nodes[0, LEFT]
        while nodes[leaf, LEFT]:
            left, right = nodes[leaf, LEFT], nodes[leaf, RIGHT]
            leaf = left if nodes[left, WEIGHT] <= nodes[right, WEIGHT] else right
        fork = nodes[0, RIGHT]
        bucket = nodes[fork, RIGHT]
        nodes[0, RIGHT] = nodes[bucket, RIGHT]
        _take_place(nodes, leaf, fork)
        nodes[fork, LEFT], nodes[fork, RIGHT], nodes[fork, WEIGHT] = leaf, bucket, nodes[leaf, WEIGHT]
        nodes[leaf, PARENT] = nodes[bucket, PARENT] = fork
        nodes[bucket, LEFT] = nodes[bucket, WEIGHT] = nodes[bucket, SIZE] = 0
        nodes[bucket, DEGREE], nodes[bucket, START] = degree, place
        growth.bucket_of[degree] = bucket
    nodes[bucket, SIZE] += 1
    _add_weight(nodes, bucket, degree)


@inline
def _remove(growth: Growth, bucket: int) -> None:
    nodes = growth.nodes
    fork = nodes[bucket, PARENT]
    _take_place(nodes, fork, nodes[fork, LEFT] + nodes[fork, RIGHT] - bucket)
    growth.bucket_of[nodes[bucket, DEGREE]] = 0
    nodes[bucket, RIGHT], nodes[fork, RIGHT], nodes[0, RIGHT] = nodes[0, RIGHT], bucket, fork


@inline
def _take_place(nodes: Ints, old: int, new: int) -> None:
    parent = nodes[old, PARENT]
    nodes[parent, LEFT if nodes[parent, LEFT] == old else RIGHT] = new
    nodes[new, PARENT] = parent
