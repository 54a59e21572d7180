"""The size of a largest clique, by branch and bound, for graphs that have too many maximal cliques to list.

A clique lies among the later neighbours of its first vertex in the degeneracy order, and those are few. They are
coloured greedily, and a clique has at most one vertex of each colour (Tomita and Seki, 2003).
"""

from typing import NamedTuple

import numpy as np

from algorithms.cliques.cpu_order import Ordered, order_for
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints, Words
from algorithms.runtime.cpu import kernel
from algorithms.runtime.cpu.intrinsics import lowest_bit

MOST_WORK = 100_000_000
"""In operations on words, so that where a search stops does not depend on the machine."""
_ROOTS_A_CALL = 4096


class LargestClique(NamedTuple):
    size: int
    proven: bool
    """False if the search was cut short, so that there may be a larger one."""


def largest_clique(graph: Graph, most_work: int = MOST_WORK) -> LargestClique:
    """Return the size of the largest clique, ignoring direction."""
    if not graph.vertex_count:
        return LargestClique(0, True)
    ordered = order_for("degeneracy", graph.with_direction(False))
    place, best, work_left = np.full(graph.vertex_count, -1, np.int32), 1, most_work
    # The densest part is at the end, and a large clique found early rules out most other roots.
    for stop in range(graph.vertex_count, 0, -_ROOTS_A_CALL):
        best, work_left = _try_roots(ordered, max(stop - _ROOTS_A_CALL, 0), stop, place, best, work_left)
        if work_left < 0:
            return LargestClique(best, best > ordered.most_later)
    return LargestClique(best, True)


@kernel
def _try_roots(
    ordered: Ordered, start: int, stop: int, place: Ints, best: int, work_left: int
) -> tuple[int, int]:
    for root in range(stop - 1, start - 1, -1):
        later = ordered.neighbours[ordered.bounds[2 * root + 1] : ordered.bounds[2 * root + 2]]
        if len(later) >= best:
            size, work_left = _search(_links_among(ordered, np.sort(later)[::-1], place), best - 1, work_left)
            best = size + 1
            if work_left < 0:
                break
    return best, work_left


@kernel
def _bit(i: int) -> np.uint64:
    return np.uint64(1) << np.uint64(i & 63)


@kernel
def _links_among(ordered: Ordered, vertices: Ints, place: Ints) -> Words:
    """Return a row of bits for each of the vertices. `place` is -1 throughout, before and after."""
    links = np.zeros((len(vertices), (len(vertices) + 63) // 64), np.uint64)
    for i, v in enumerate(vertices):
        place[v] = i
    for i, v in enumerate(vertices):
        for u in ordered.neighbours[ordered.bounds[2 * v + 1] : ordered.bounds[2 * v + 2]]:
            j = place[u]
            if j >= 0:
                links[i, j >> 6] |= _bit(j)
                links[j, i >> 6] |= _bit(i)
    for v in vertices:
        place[v] = -1
    return links


@kernel
def _search(links: Words, best: int, work_left: int) -> tuple[int, int]:
    """Return the size of the largest clique, or `best` if that is more, and the work that is left."""
    n, words = links.shape
    candidates, scratch = np.zeros((n + 1, words), np.uint64), np.empty((2, words), np.uint64)
    queue, colours = np.empty((n + 1, n), np.int32), np.empty((n + 1, n), np.int32)
    waiting = np.empty(n + 1, np.int64)
    for v in range(n):
        candidates[0, v >> 6] |= _bit(v)
    waiting[0] = _colour(links, candidates[0], queue[0], colours[0], scratch)
    size = 0
    while size >= 0:
        last = waiting[size] - 1
        if last < 0 or size + colours[size, last] <= best:
            size -= 1
            continue
        if work_left < 0:
            break
        v, waiting[size] = queue[size, last], last
        candidates[size, v >> 6] &= ~_bit(v)
        for word in range(words):
            candidates[size + 1, word] = candidates[size, word] & links[v, word]
        size += 1
        best = max(best, size)
        waiting[size] = _colour(links, candidates[size], queue[size], colours[size], scratch)
        work_left -= (waiting[size] + 1) * words
    return best, work_left


@kernel
def _colour(links: Words, candidates: Words, queue: Ints, colours: Ints, scratch: Words) -> int:
    """List the candidates in `queue` by rising colour, from 1, and return how many there are."""
    uncoloured, allowed, words = scratch[0], scratch[1], len(candidates)
    for word in range(words):
        uncoloured[word] = candidates[word]
    count = colour = 0
    for first in range(words):
        while uncoloured[first]:
            colour += 1
            for word in range(first, words):
                allowed[word] = uncoloured[word]
            for word in range(first, words):
                while allowed[word]:
                    v = 64 * word + lowest_bit(allowed[word])
                    uncoloured[word] &= ~_bit(v)
                    allowed[word] &= ~_bit(v)
                    for other in range(word, words):
                        allowed[other] &= ~links[v, other]
                    queue[count], colours[count] = v, colour
                    count += 1
    return count
