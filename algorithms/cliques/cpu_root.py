"""The small graph around a root, in which `cpu_search` makes all of that root's calls."""

from algorithms.cliques.cpu_order import Ordered
from algorithms.cliques.cpu_state import (
    SIEVE,
    WIDTH,
    P,
    Search,
    at,
)
from algorithms.runtime.cpu import inline
from algorithms.runtime.cpu.bitmaps import bit
from algorithms.runtime.cpu.intrinsics import prefetch

_AHEAD = 16


@inline
def open_root(graph: Ordered, s: Search, root: int, later: int) -> tuple[int, bool]:
    """Build the root's rows and its first P and X. Returns the work done, and whether a triangle reaches into P."""
    split = graph.bounds[2 * root + 1]
    width = (later + 63) // 64
    for i in range(later):
        u = graph.neighbours[at(split + i)]
        s.local[at(u)], s.sieve[at(u & SIEVE - 1)] = i + 1, True
    for w in range(later * width):
        s.rows[w] = 0
    for w in range(3 * width):
        s.sets[w] = 0

    # Any edge into P is among the later neighbours of its earlier end, and those lists are short even for a hub.
    work, links = _add_earlier(graph, s, root, later, width), 0
    for i in range(later):
        first, stop = _later_list(graph, split + i)
        s.sets[at(P * width + (i >> 6))] |= bit(i)
        work += stop - first
        for k in range(first, stop):
            j = _local_number(s, graph.neighbours[at(k)])
            if j >= 0:
                s.rows[at(i * width + (j >> 6))] |= bit(j)
                s.rows[at(j * width + (i >> 6))] |= bit(i)
                links += 1

    for i in range(later):
        u = graph.neighbours[at(split + i)]
        s.local[at(u)], s.sieve[at(u & SIEVE - 1)] = 0, False
    s.cursor[WIDTH] = width
    return work + 1, links + s.earlier_count[0] > 0


@inline
def _add_earlier(graph: Ordered, s: Search, root: int, later: int, width: int) -> int:
    """Build the rows of the root's earlier neighbours. Returns the work done."""
    work = earlier = 0
    for position in range(graph.bounds[2 * root], graph.bounds[2 * root + 1]):
        first, stop = _later_list(graph, position)
        row, links = (later + earlier) * width, 0
        for w in range(width):
            s.rows[at(row + w)] = 0
        work += stop - first
        for k in range(first, stop):
            j = _local_number(s, graph.neighbours[at(k)])
            if j >= 0:
                s.rows[at(row + (j >> 6))] |= bit(j)
                links += 1
        if links:  # One with no neighbour in P would leave X at the first branch.
            s.earlier[earlier] = row
            earlier += 1
    s.earlier_count[0] = earlier
    return work


@inline
def _later_list(graph: Ordered, position: int) -> tuple[int, int]:
    """Return where the later neighbours of `neighbours[position]` start and stop.

    Positions are asked for in order, root after root, so this starts two fetches in a chain for those to come:
    the ends of a list well ahead, and then the list itself.
    """
    last = len(graph.neighbours) - 1
    far = graph.neighbours[at(min(position + 2 * _AHEAD, last))]
    near = graph.neighbours[at(min(position + _AHEAD, last))]
    prefetch(graph.bounds, 2 * far + 1)
    prefetch(graph.bounds, 2 * far + 2)
    prefetch(graph.neighbours, graph.bounds[at(2 * near + 1)])
    prefetch(graph.neighbours, graph.bounds[at(2 * near + 2)] - 1)
    u = graph.neighbours[at(position)]
    return graph.bounds[at(2 * u + 1)], graph.bounds[at(2 * u + 2)]


@inline
def _local_number(s: Search, v: int) -> int:
    return s.local[at(v)] - 1 if s.sieve[at(v & SIEVE - 1)] else -1
