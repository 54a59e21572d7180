"""Bottom-up levels of the search in `cpu`.

Threads take blocks of vertices as they become free, since the work is seldom spread evenly. A level reads
`visited` and writes `found`, where a block has whole words to itself, so it does not matter who takes which block.
"""

from typing import NamedTuple

import numpy as np

from algorithms.bfs.cpu_top_down import (
    Frontier,
    Search,
    count_edges,
    degree,
    fetch_list,
    is_crowded,
    mark_unvisited,
)
from algorithms.bfs.direction import BETA
from algorithms.graph.arrays import Ints, Words
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.adjacency import Lists
from algorithms.runtime.cpu.atomics import fetch_add
from algorithms.runtime.cpu.bitmaps import Vertex, bit, has_bit, list_bits, numbers_in, word
from algorithms.runtime.cpu.intrinsics import lowest_bit
from algorithms.runtime.cpu.parallel import Part, Split, parallel
from algorithms.runtime.threads import share_count

_AHEAD = 128
_BLOCK, _SPARSE_BLOCK = 32, 256
"""A block's length, in words of 64 vertices. Where few wait, a longer one keeps more fetches under way."""


class Sweep(NamedTuple):
    waiting: Words
    """A bit for each unvisited vertex that has an edge coming in. The first level works these out."""
    found: Words
    """A bit for each vertex of the latest level."""
    next_word: Ints
    """One item: the first word of the next block that nobody has taken."""


def go_bottom_up(into: Lists, out: Lists, s: Search, frontier: Frontier, threads: int) -> Frontier:
    """Search bottom-up until the frontier is small again, and then queue it in the order of its vertices.

    The first level marks the unvisited as it goes.
    """
    start, stop, level, _ = frontier
    n, size, first_level = len(s.queue), stop - start, True
    sweep, waiting = Sweep(np.empty_like(s.visited), np.empty_like(s.visited), np.empty(1, np.int64)), n
    unexplored = len(out.neighbours)

    while True:
        sweep.next_word[0], previous = 0, size
        # Each vertex costs a fetch from memory, so fewer than usual are worth sharing.
        members = share_count(4 * waiting + len(s.visited), min(threads, 1 + len(s.visited) // _BLOCK))
        block, counts = _BLOCK if 8 * waiting > n else _SPARSE_BLOCK, np.empty((members, 4), np.int64)
        _bottom_up(Split.each(members, members), into, out, s, sweep, block, first_level, level, counts)
        size, edges, waiting, explored = counts.sum(axis=0).tolist()
        np.bitwise_or(s.visited, sweep.found, out=s.visited)
        unexplored, level, first_level = unexplored - explored, level + 1, False
        if size < previous and size <= n // BETA and not is_crowded(edges, unexplored, n):
            break
        unexplored -= edges
    if 4 * waiting >= size:
        return 0, len(numbers_in(sweep.found, threads, s.queue)), level, unexplored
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


@parallel
def _bottom_up(
    part: Part,
    into: Lists,
    out: Lists,
    s: Search,
    sweep: Sweep,
    block: int,
    first_level: bool,
    level: int,
    counts: Ints,
) -> None:
    """Search blocks until none is left, tallying in `counts` the vertices found, their edges, and those waiting.

    On the first level, the fourth number counts the edges of the vertices that were visited before.
    """
    vertices, found, edges, tried, explored = np.empty(64 * block, np.int32), 0, 0, 0, 0
    while True:
        first = fetch_add(sweep.next_word, 0, block)
        last = min(first + block, len(s.visited))
        if first >= last:
            own = counts[part.number]
            own[0], own[1], own[2], own[3] = found, edges, tried - found, explored
            return
        for w in range(first, last):
            if first_level:
                sweep.waiting[w] = _with_edges(into, w) & ~s.visited[w]
            else:
                sweep.waiting[w] &= ~sweep.found[w]
            sweep.found[w] = sweep.waiting[w]
        if first_level:
            mark_unvisited(s, first, last)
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
    """Give each vertex a visited neighbour as its parent, and return how many have one, and their edges.

    Of the visited, only the frontier can lead to the unvisited, so any visited neighbour will do.
    Most succeed with their first neighbour. So each is given that parent without a branch, which keeps many fetches
    under way, and the others are put right afterwards. They all begin in `found`.
    """
    total, edges = count, 0
    for i in range(min(_AHEAD, count)):
        fetch_list(into, vertices[i])
    for base in range(0, count, 64):
        size, lucky = min(64, count - base), np.uint64(0)
        for j in range(size):
            fetch_list(into, vertices[np.uint64(min(base + j + _AHEAD, count - 1))])
            v = np.uint32(vertices[np.uint64(base + j)])
            u = into.neighbours[np.uint64(into.start[v])]
            edges += degree(out, v)
            lucky |= has_bit(s.visited, u) << np.uint64(j)
            s.parents[v], s.levels[v] = u, level + 1
        rest = ~lucky & ~np.uint64(0) >> np.uint64(64 - size)
        while rest:
            v = np.uint32(vertices[np.uint64(base + lowest_bit(rest))])
            rest &= rest - np.uint64(1)
            parent = s.parents[v] = _later_parent(into, s, v)
            if parent < 0:
                s.levels[v] = -1
                found[word(v)] ^= bit(v)
                total, edges = total - 1, edges - degree(out, v)
    return total, edges


@inline
def _later_parent(into: Lists, s: Search, v: Vertex) -> int:
    """Return a visited neighbour other than the first, or -1."""
    for k in range(into.start[v] + 1, into.start[v + np.uint64(1)]):
        u: int = into.neighbours[np.uint64(k)]
        if has_bit(s.visited, u):
            return u
    return -1
