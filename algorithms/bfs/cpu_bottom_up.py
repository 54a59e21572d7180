"""Bottom-up levels of the search in `cpu`.

Threads take blocks of vertices as they become free, since the work is seldom spread evenly. A level reads
`visited` and writes `found`, where a block has whole words to itself, so it is all one who takes which block.
"""

from typing import NamedTuple

import numpy as np

from algorithms.bfs.cpu_top_down import Frontier, Search, count_edges, is_crowded
from algorithms.bfs.direction import BETA
from algorithms.graph.arrays import Ints, Words
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.adjacency import Lists
from algorithms.runtime.cpu.bitmaps import Vertex, bit, has_bit, list_bits, word
from algorithms.runtime.cpu.intrinsics import fetch_add, lowest_bit, prefetch
from algorithms.runtime.cpu.threads import in_parallel, shares

_AHEAD = 128
_BLOCK = 32
"""In words of 64 vertices."""


class Sweep(NamedTuple):
    waiting: Words
    """A bit for each unvisited vertex that has an edge coming in. The first level works these out."""
    found: Words
    """A bit for each vertex of the latest level."""
    next_word: Ints
    """Its one item is where the first block that nobody has taken starts."""


def go_bottom_up(into: Lists, out: Lists, s: Search, frontier: Frontier, threads: int) -> Frontier:
    """Until the frontier is small again. It is then queued in the order of its vertices."""
    start, stop, level, _ = frontier
    n, size, first_level, parts = len(s.queue), stop - start, True, shares(len(s.queue), threads)
    sweep, waiting = Sweep(np.empty_like(s.visited), np.empty_like(s.visited), np.empty(1, np.int64)), n
    unexplored = len(out.neighbours)

    def find_parents(_: object) -> tuple[int, int, int, int]:
        return _bottom_up(into, out, s, sweep, first_level, level)

    while True:
        sweep.next_word[0], previous = 0, size
        counts = in_parallel(find_parents, parts, waiting)
        size, edges, waiting, explored = map(sum, zip(*counts, strict=True))
        np.bitwise_or(s.visited, sweep.found, out=s.visited)
        unexplored, level, first_level = unexplored - explored, level + 1, False
        if size < previous and size <= n // BETA and not is_crowded(edges, unexplored, n):
            break
        unexplored -= edges
    if 4 * waiting >= size:
        return 0, list_bits(sweep.found, 0, len(sweep.found), s.queue), level, unexplored
    size, useful_edges = _queue_useful(into, out, s, sweep)
    return 0, size, level, unexplored - edges + useful_edges


@kernel
def _queue_useful(into: Lists, out: Lists, s: Search, sweep: Sweep) -> tuple[int, int]:
    """Queues only those of the frontier that lead to a waiting vertex. Returns how many, and their edges."""
    useful = np.zeros(len(sweep.found), np.uint64)
    for w in range(len(useful)):
        rest = sweep.waiting[w] & ~sweep.found[w]
        while rest:
            v = 64 * w + lowest_bit(rest)
            for k in range(into.start[v], into.start[v + 1]):
                u = into.neighbours[k]
                useful[word(u)] |= sweep.found[word(u)] & bit(u)
            rest &= rest - np.uint64(1)
    size = list_bits(useful, 0, len(useful), s.queue)
    return size, count_edges(out, s.queue, 0, size)


@kernel
def _bottom_up(
    into: Lists, out: Lists, s: Search, sweep: Sweep, first_level: bool, level: int
) -> tuple[int, int, int, int]:
    """Until no block is left. Returns how many vertices it found, their edges, and how many still wait.

    On the first level, the fourth number counts the edges of the vertices that were visited before.
    """
    vertices, found, edges, tried, explored = np.empty(64 * _BLOCK, np.int32), 0, 0, 0, 0
    while True:
        first = fetch_add(sweep.next_word, 0, _BLOCK)
        last = min(first + _BLOCK, len(s.visited))
        if first >= last:
            return found, edges, tried - found, explored
        for w in range(first, last):
            if first_level:
                sweep.waiting[w] = _with_edges(into, w) & ~s.visited[w]
            else:
                sweep.waiting[w] &= ~sweep.found[w]
            sweep.found[w] = 0
        if first_level:
            explored += count_edges(out, vertices, 0, list_bits(s.visited, first, last, vertices))
        count = list_bits(sweep.waiting, first, last, vertices)
        more, their_edges = _find_parents(into, out, s, sweep.found, vertices, count, level)
        found, edges, tried = found + more, edges + their_edges, tried + count


@inline
def _with_edges(into: Lists, w: int) -> np.uint64:
    bits = np.uint64(0)
    for j in range(min(64, len(into.start) - 1 - 64 * w)):
        v = np.uint64(64 * w + j)
        bits |= np.uint64(into.start[v] < into.start[v + np.uint64(1)]) << np.uint64(j)
    return bits


@inline
def _find_parents(
    into: Lists, out: Lists, s: Search, found: Words, vertices: Ints, count: int, level: int
) -> tuple[int, int]:
    """Of the visited, only the frontier can lead to the unvisited, so any visited neighbour will do."""
    total, edges = 0, 0
    for i in range(min(_AHEAD, count)):
        prefetch(into.neighbours, into.start[np.uint32(vertices[i])])
    for base in range(0, count, 64):
        # Most succeed with their first neighbour. Trying that without a branch keeps many fetches under way.
        size, lucky = min(64, count - base), np.uint64(0)
        for j in range(size):
            u = into.neighbours[np.uint64(into.start[np.uint32(vertices[np.uint64(base + j)])])]
            lucky |= has_bit(s.visited, u) << np.uint64(j)
        rest = ~lucky & ~np.uint64(0) >> np.uint64(64 - size)
        _fetch_further(into, vertices, base, rest)
        while lucky:
            v = _take(into, vertices, base + lowest_bit(lucky), count)
            edges += _adopt(out, s, found, v, into.neighbours[np.uint64(into.start[v])], level)
            lucky, total = lucky & lucky - np.uint64(1), total + 1
        while rest:
            v = _take(into, vertices, base + lowest_bit(rest), count)
            rest &= rest - np.uint64(1)
            for k in range(into.start[v] + 1, into.start[v + np.uint64(1)]):
                u = into.neighbours[np.uint64(k)]
                if has_bit(s.visited, u):
                    total, edges = total + 1, edges + _adopt(out, s, found, v, u, level)
                    break
    return total, edges


@inline
def _fetch_further(into: Lists, vertices: Ints, base: int, unlucky: np.uint64) -> None:
    """The second cache line of the lists that have to be read on."""
    while unlucky:
        v = np.uint32(vertices[np.uint64(base + lowest_bit(unlucky))])
        prefetch(into.neighbours, min(into.start[v] + 16, into.start[v + np.uint64(1)] - 1))
        unlucky &= unlucky - np.uint64(1)


@inline
def _take(into: Lists, vertices: Ints, i: int, count: int) -> np.uint32:
    """`vertices[i]`. It fetches the list of a later one, so that fetches are spread evenly among the other work."""
    prefetch(into.neighbours, into.start[np.uint32(vertices[np.uint64(min(i + _AHEAD, count - 1))])])
    return np.uint32(vertices[np.uint64(i)])


@inline
def _adopt(out: Lists, s: Search, found: Words, v: Vertex, parent: Vertex, level: int) -> int:
    """Returns how many edges leave v."""
    s.parents[v], s.levels[v] = parent, level + 1
    found[word(v)] |= bit(v)
    return int(out.start[v + np.uint64(1)] - out.start[v])
