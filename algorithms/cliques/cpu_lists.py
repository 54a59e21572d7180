"""The simple graph in which cliques are sought, as ascending lists of neighbours.

Sorting each list where it lies stays in the processor's cache and suits any number of threads, which sorting all the
edges together does not.
"""

from functools import partial

import numpy as np

from algorithms.graph import Graph, numbered_graph
from algorithms.graph.arrays import Ints
from algorithms.graph.structure import linked_pairs
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.adjacency import Lists, build_lists, shares_by_entries
from algorithms.runtime.threads import in_parallel

_SHORT = 48
"""Longer lists are sorted by radix."""


def ascending_lists(graph: Graph, threads: int) -> Lists:
    """Without loops or repeats. In a directed graph, two vertices are neighbours if both arcs exist."""
    n = graph.vertex_count
    if graph.directed:
        # Lists keep the order of the edges, and linked pairs are sorted.
        return build_lists(numbered_graph(*linked_pairs(graph, mutual=True), n, ""), "both", threads)
    start, neighbours, no_edges = build_lists(graph, "both", threads)
    parts = [
        (first, stop, int(start[first]), int(start[stop]))
        for first, stop in shares_by_entries(start, threads)
    ]
    ends = in_parallel(partial(_tidy, start, neighbours), parts)

    # Close the gaps that dropped entries have left between the parts.
    total = 0
    for (first, stop, begin, _), end in zip(parts, ends, strict=True):
        if begin > total:
            neighbours[total : total + end - begin] = neighbours[begin:end]
            start[first:stop] -= begin - total
        total += end - begin
    start[n] = total
    return Lists(start, neighbours[:total], no_edges)


@kernel
def _tidy(start: Ints, neighbours: Ints, part: tuple[int, int, int, int]) -> int:
    """Sorts and packs the lists of a part's vertices, and returns where their entries now end."""
    first, stop, kept, part_end = part
    spare, counts = np.empty(0, np.int32), np.empty(256, np.int64)
    for v in range(first, stop):
        begin, end = start[v], start[v + 1] if v + 1 < stop else part_end
        if end - begin <= _SHORT:
            _insertion_sort(neighbours, begin, end)
        else:
            if len(spare) < end - begin:
                spare = np.empty(2 * (end - begin), np.int32)
            _radix_sort(neighbours[begin:end], spare[: end - begin], counts, len(start))
        start[v], previous = kept, -1
        for k in range(begin, end):
            u = neighbours[np.uint64(k)]
            if (u != previous) & (u != v):
                neighbours[np.uint64(kept)], kept = u, kept + 1
            previous = u
    return kept


@inline
def _insertion_sort(items: Ints, begin: int, end: int) -> None:
    """An item goes all the way down, leaving the larger of each pair behind, so that no branch is mispredicted."""
    for k in range(begin + 1, end):
        moving = items[np.uint64(k)]
        if moving < items[np.uint64(k - 1)]:
            above = items[np.uint64(k - 1)]
            items[np.uint64(k)] = above
            for j in range(k - 1, begin, -1):
                below = items[np.uint64(j - 1)]
                items[np.uint64(j)], above = max(below, min(above, moving)), below
            items[np.uint64(begin)] = min(above, moving)


@inline
def _radix_sort(items: Ints, spare: Ints, counts: Ints, limit: int) -> None:
    """A byte at a time. Every item is below the limit."""
    shift = 0
    while limit >> shift:
        counts[:] = 0
        for k in range(len(items)):
            spare[k] = items[k]
            counts[np.uint8(items[k] >> shift)] += 1
        total = 0
        for byte in range(256):
            counts[byte], total = total, total + counts[byte]
        for item in spare:
            items[np.uint64(counts[np.uint8(item >> shift)])] = item
            counts[np.uint8(item >> shift)] += 1
        shift += 8
