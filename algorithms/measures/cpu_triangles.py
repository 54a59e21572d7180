"""Counting the triangles u < v < w at each vertex on Numba, given each edge as an arc to its higher end.

A thread marks the heads of u's arcs, and then looks for marks among the heads of each such v's arcs. The ranks put the
hubs side by side, so the marks and counts that are used most stay in the cache.
"""

import numpy as np

from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.reporting import progress
from algorithms.runtime.cpu import inline
from algorithms.runtime.cpu.adjacency import Lists, build_lists
from algorithms.runtime.cpu.atomics import fetch_add
from algorithms.runtime.cpu.intrinsics import prefetch
from algorithms.runtime.cpu.parallel import Part, Split, parallel
from algorithms.runtime.memory import require_memory
from algorithms.runtime.threads import share_count

_TASK = "Counting triangles"
_VERTICES_A_CLAIM = 16
_WORK_A_CALL = 1 << 26
"""After looking at this many arcs, a thread returns to Python, which reports progress and lets Ctrl+C through."""
_AHEAD = 4


def count(upward: Graph, threads: int) -> Ints:
    """Return the number of triangles at each vertex."""
    n, members = upward.vertex_count, share_count(upward.edge_count, threads)
    lists = build_lists(upward, "out", threads)
    require_memory(9 * n * members, "counting triangles")
    marks, counts = np.zeros((members, n), np.int8), np.zeros((members, n), np.int64)
    work, done, claimed = int(upward.degrees("in") @ np.diff(lists.start)), 0, np.zeros(1, np.int64)
    while claimed[0] < n:
        progress(_TASK, done / (work + 1))
        done += sum(_count_some(Split.each(members, members), lists, marks, counts, claimed, _WORK_A_CALL))
    progress(_TASK, 1)
    total: Ints = counts.sum(axis=0)
    return total


@parallel
def _count_some(member: Part, lists: Lists, marks: Ints, counts: Ints, claimed: Ints, most_work: int) -> int:
    """Claim vertices and count the triangles that start at them. Return how many arcs were looked at."""
    n, work = len(lists.start) - 1, 0
    own_marks, own_counts = marks[member.number], counts[member.number]
    while work < most_work:
        first = fetch_add(claimed, 0, _VERTICES_A_CLAIM)
        if first >= n:
            break
        for u in range(first, min(first + _VERTICES_A_CLAIM, n)):
            work += _count_from(u, lists, own_marks, own_counts)
    return work


@inline
def _count_from(u: int, lists: Lists, marks: Ints, counts: Ints) -> int:
    start, heads = lists.start, lists.neighbours
    work, last = 0, len(heads) - 1
    for i in range(start[u], start[u + 1]):
        marks[np.uint32(heads[i])] = 1
    for i in range(start[u], start[u + 1]):
        # Two fetches in a chain: where a list to come is, and then the list.
        prefetch(start, heads[min(i + 2 * _AHEAD, last)])
        prefetch(heads, start[np.uint32(heads[min(i + _AHEAD, last)])])
        v, closed = heads[i], 0
        for j in range(np.uint64(start[v]), np.uint64(start[v + 1])):
            # Adding a mark of 0 costs less than a branch that cannot be predicted.
            w = np.uint32(heads[j])
            mark = marks[w]
            counts[w] += mark
            closed += mark
        counts[u] += closed
        counts[v] += closed
        work += start[v + 1] - start[v]
    for i in range(start[u], start[u + 1]):
        marks[np.uint32(heads[i])] = 0
    return work
