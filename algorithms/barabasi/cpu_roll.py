"""The ROLL-tree on Numba.

The tree is a set of arrays by node, and the buckets are stretches of one array, as in `roster`.
Node 0 is no node: it is the root's parent and its own, its left child is the root, and its weight means nothing.

The tree fits in the cache, so the time goes on waiting for one step before the next, and on mispredicting
where a walk ends. Node numbers are therefore unsigned, which spares each step a test for a negative index.
"""

from math import isqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.graph.arrays import Ints, Words
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.hashing import below, draw
from algorithms.runtime.cpu.intrinsics import prefetch
from algorithms.runtime.cpu.selection import select

Nodes = NDArray[np.uint32]


class Growth(NamedTuple):
    left: Nodes
    """Each node's left child, or 0 for a bucket."""
    right: Nodes
    """Each node's right child. Node 0's heads a list of unused nodes, linked through their entries."""
    parent: Nodes
    weight: Ints
    degree: Ints
    start: Ints
    size: Ints
    bucket_of: Nodes
    """By degree, the bucket's node, or 0."""
    order: Ints
    reached: Nodes
    """Scratch: the bucket of each of the newcomer's targets."""
    bits: Words
    """Scratch: the draws that choose within those buckets."""
    places: Ints
    """Scratch: where in `order` the targets stand."""
    degrees: Ints
    """Scratch: the targets' degrees."""


def planted(model: BarabasiAlbert) -> Growth:
    """Build the tree for the starting graph."""
    n, m, n0 = model.vertices, model.m, model.n0
    # k different degrees sum to at least k²/2, which bounds the buckets; each brings one fork.
    nodes = 2 * (isqrt(4 * model.edges) + 3)
    left, right, parent = np.zeros((3, nodes), np.uint32)
    weight, degree, start, size = np.zeros((4, nodes), np.int64)
    right[2:-1] = np.arange(3, nodes)
    left[0], right[0] = 1, 2
    weight[1], degree[1], size[1] = n0 * (n0 - 1), n0 - 1, n0
    bucket_of = np.zeros(n + 1, np.uint32)
    bucket_of[n0 - 1] = 1
    return Growth(
        left, right, parent, weight, degree, start, size, bucket_of, np.arange(n, dtype=np.int32),
        np.empty(m, np.uint32), np.empty(m, np.uint64), np.empty(m, np.int64), np.empty(m, np.int64),
    )  # fmt: skip


def buckets(growth: Growth) -> tuple[Ints, Ints]:
    """Return the weight and the depth of each bucket."""
    nodes = growth.bucket_of[growth.bucket_of > 0]
    weights, depths = growth.weight[nodes], np.full(len(nodes), -1)
    while nodes.any():
        depths += nodes > 0
        nodes = growth.parent[nodes]
    return weights, depths


@kernel
def grow(growth: Growth, key: np.uint64, start: int, stop: int, targets: Ints) -> None:
    order, places, degrees = growth.order, growth.places, growth.degrees
    m = len(places)
    for v in range(start, stop):
        vertex_key = draw(key, v)
        number = chosen = 0
        while chosen < m:
            number = _descend(growth, vertex_key, number, chosen)
            chosen = _keep_distinct(growth, chosen)

        for i in range(m):
            bucket = growth.bucket_of[np.uint64(degrees[i])]
            front, place = growth.start[bucket], places[i]
            u = targets[np.uint64((v - start) * m + i)] = order[np.uint64(place)]
            order[np.uint64(place)], order[np.uint64(front)] = order[np.uint64(front)], u
            for later in range(i + 1, m):
                if places[np.uint64(later)] == front:
                    places[np.uint64(later)] = place
            _promote(growth, bucket)
        _enter(growth, m, v)


@inline
def _descend(growth: Growth, key: np.uint64, number: int, chosen: int) -> int:
    """Reach a bucket for each target not yet chosen. Returns the number of the next draw.

    All the descents are one loop with no branch in it, where the step after a bucket is the root.
    """
    node = root = growth.left[0]
    while chosen < len(growth.reached):
        bits, left = draw(key, number), growth.left[node]
        number += 1
        growth.reached[np.uint64(chosen)], growth.bits[np.uint64(chosen)] = node, bits
        chosen += left == 0
        goes_left = below(bits, growth.weight[node]) < growth.weight[left]
        node = select(goes_left, select(left == 0, root, left), select(left == 0, root, growth.right[node]))
    return number


@inline
def _keep_distinct(growth: Growth, chosen: int) -> int:
    """Choose a vertex in each bucket just reached, dropping repeats. Returns how many are now chosen."""
    for i in range(chosen, len(growth.reached)):
        # Nothing moves until all m are chosen, so a place identifies a vertex. That leaves time
        # for the vertex itself to arrive from memory.
        bucket = growth.reached[np.uint64(i)]
        place = growth.start[bucket] + below(growth.bits[np.uint64(i)], growth.size[bucket])
        prefetch(growth.order, place)
        repeat = False
        for earlier in range(chosen):
            repeat |= growth.places[earlier] == place
        if not repeat:
            growth.places[chosen], growth.degrees[chosen] = place, growth.degree[bucket]
            chosen += 1
    return chosen


@inline
def _promote(growth: Growth, bucket: int) -> None:
    """Move the vertex at the front of a bucket to the back of the bucket of the next degree."""
    degree, front = growth.degree[bucket], growth.start[bucket]
    growth.start[bucket] += 1
    growth.size[bucket] -= 1
    losing, gaining = bucket, growth.bucket_of[np.uint64(degree + 1)]
    if gaining:
        growth.size[gaining] += 1
        # The two walks to the root overlap, and have one end to mispredict between them.
        while losing | gaining:
            growth.weight[losing] -= degree
            growth.weight[gaining] += degree + 1
            losing, gaining = growth.parent[losing], growth.parent[gaining]
    else:
        _add_weight(growth, bucket, -degree)
        _enter(growth, degree + 1, front)
    if growth.size[bucket] == 0:
        _remove(growth, bucket)


@inline
def _add_weight(growth: Growth, node: int, amount: int) -> None:
    while node:
        growth.weight[node] += amount
        node = growth.parent[node]


@inline
def _enter(growth: Growth, degree: int, place: int) -> None:
    """Count the vertex at `place` into the bucket of `degree`, inserting the bucket if it is new."""
    left, right, weight, bucket = growth.left, growth.right, growth.weight, growth.bucket_of[degree]
    if bucket == 0:
        leaf = left[0]
        while left[leaf]:
            leaf = left[leaf] if weight[left[leaf]] <= weight[right[leaf]] else right[leaf]
        fork = right[0]
        bucket = right[fork]
        right[0] = right[bucket]
        _take_place(growth, leaf, fork)
        left[fork], right[fork], weight[fork] = leaf, bucket, weight[leaf]
        growth.parent[leaf] = growth.parent[bucket] = fork
        left[bucket] = weight[bucket] = growth.size[bucket] = 0
        growth.degree[bucket], growth.start[bucket] = degree, place
        growth.bucket_of[degree] = bucket
    growth.size[bucket] += 1
    _add_weight(growth, bucket, degree)


@inline
def _remove(growth: Growth, bucket: int) -> None:
    left, right, fork = growth.left, growth.right, growth.parent[bucket]
    _take_place(growth, fork, right[fork] if left[fork] == bucket else left[fork])
    growth.bucket_of[growth.degree[bucket]] = 0
    right[bucket], right[fork], right[0] = right[0], bucket, fork


@inline
def _take_place(growth: Growth, old: int, new: int) -> None:
    parent = growth.parent[new] = growth.parent[old]
    if growth.left[parent] == old:
        growth.left[parent] = new
    else:
        growth.right[parent] = new
