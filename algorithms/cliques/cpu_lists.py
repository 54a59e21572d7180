"""The simple graph in which cliques are sought, as ascending lists of neighbours.

Sorting each list where it lies stays in the processor's cache and suits any number of threads, which sorting all the
edges together does not.
"""

import numpy as np

from algorithms.graph import Graph, numbered_graph
from algorithms.graph.arrays import Ints
from algorithms.graph.structure import linked_pairs
from algorithms.runtime.cpu import inline
from algorithms.runtime.cpu.adjacency import Lists, build_lists, split_by_entries
from algorithms.runtime.cpu.parallel import Part, parallel, starts_of

_SHORT = 48
"""The longest list that is sorted by insertion. Longer ones are sorted by radix."""


def ascending_lists(graph: Graph, threads: int) -> Lists:
    """Build sorted lists without loops or repeats. In a directed graph, neighbours need both arcs."""
    n = graph.vertex_count
    if graph.directed:
        # Lists keep the order of the edges, and linked pairs are sorted.
        return build_lists(numbered_graph(*linked_pairs(graph, mutual=True), n, ""), "both", threads)
    start, neighbours, no_edges = build_lists(graph, "both", threads)
    parts = split_by_entries(start, threads)
    begins = start[[*(first for first, _ in parts.stretches), n]]
    packed_begins = starts_of(_tidy(parts, start, neighbours, begins))
    start[n] = packed_begins[-1]
    if len(parts.stretches) == 1 or start[n] == len(neighbours):
        return Lists(start, neighbours[: start[n]], no_edges)
    packed = np.empty(start[n], np.int32)
    _close_gaps(parts, start, neighbours, begins, packed, packed_begins)
    return Lists(start, packed, no_edges)


@parallel
def _close_gaps(
    part: Part, start: Ints, neighbours: Ints, begins: Ints, packed: Ints, packed_begins: Ints
) -> None:
    """Copy a part's lists into `packed`, closing the gap that dropped entries left after each part."""
    gap = begins[part.number] - packed_begins[part.number]
    for k in range(packed_begins[part.number], packed_begins[part.number + 1]):
        packed[np.uint64(k)] = neighbours[np.uint64(k + gap)]
    for v in range(part.start, part.stop):
        start[np.uint64(v)] -= gap


@parallel
def _tidy(part: Part, start: Ints, neighbours: Ints, begins: Ints) -> int:
    """Sorts and packs the lists of a part's vertices, and returns how many entries they keep."""
    first, stop, kept, part_end = part.start, part.stop, begins[part.number], begins[part.number + 1]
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
    return int(kept - begins[part.number])


@inline
def _insertion_sort(items: Ints, begin: int, end: int) -> None:
    """Sort a stretch. Each item goes all the way down, leaving the larger behind, so no branch is mispredicted."""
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
    """Sort the items, a byte at a time. Every item must be below the limit."""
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
