"""Top-down levels of a deep graph, shared by a small team of threads.

A level of a road network lasts microseconds, far less than it takes to wake a thread. So the team stays in one kernel,
and meets once a level by watching memory. Each member has its own copy of the frontier and of `visited`:

1. It follows the edges of its stretch of the frontier, and offers the first to each unvisited head.
2. It waits for the others' offers.
3. It goes through everyone's offers in order, and so builds the same next frontier as they do.

That is the order of one thread, so the tree is the same. Only the first step waits for memory, and it is shared.

A member that is kept waiting, as on a busy machine, just leaves, and then the others do. Nothing is lost, since
the first member's copy is the search's own and always holds a whole level.
"""

from typing import NamedTuple

import numpy as np

from algorithms.bfs.cpu_top_down import (
    AHEAD,
    BATCH,
    WORK_A_CALL,
    Batch,
    Frontier,
    Search,
    add_edges,
    count_edges,
    fetch_list,
    is_crowded,
    keep_new,
    visit,
)
from algorithms.graph.arrays import Ints, Words
from algorithms.runtime.cpu import inline
from algorithms.runtime.cpu.adjacency import Lists
from algorithms.runtime.cpu.atomics import exchange, observe
from algorithms.runtime.cpu.bitmaps import bit, word
from algorithms.runtime.cpu.intrinsics import LANES, lowest_bit, prefetch, prefetch_to_write
from algorithms.runtime.cpu.parallel import Part, Split, parallel

MOST_MEMBERS = 8
"""The largest team. Every member does all of the third step, so more would add little."""
_EDGES_A_MEMBER = 1024
"""The edges of a level for each member. Each further member is one more to hear from at a meeting."""
FEWEST_VERTICES = 128
"""The smallest frontier that repays a meeting."""
MOST_OFFERS = 1 << 16
_PATIENCE = 1 << 21
"""How many looks at another member's report to wait for, which comes to about a millisecond."""
_LINE = 16
"""How many vertices fill a cache line."""
_FAIR_SHARE = 64
_LEVEL, _OFFERS, _EDGES, _WAITED, _HAS_LEFT = range(5)
_REPORT_LENGTH = 16
"""A length that keeps two reports out of one cache line."""


class Team(NamedTuple):
    """What a team shares. Arrays go by member and then by the level's parity: one may offer while another reads."""

    reports: Ints
    tails: Ints
    heads: Ints
    copies: Words
    """A copy of `visited` for each member but the first."""
    fewest_vertices: int
    most_edges: int
    """A level with more could use more members, so the team then breaks up and is formed again."""
    patience: int


def go_as_team(out: Lists, s: Search, frontier: Frontier, threads: int) -> Frontier:
    """Search as a team for as long as the levels suit one and its members keep up, which may be no level at all."""
    start, stop, level, unexplored = frontier
    vertices, most = s.queue[start:stop].copy(), min(threads, MOST_MEMBERS)
    edges = int((out.start[vertices + 1] - out.start[vertices]).sum())
    members = min(most, max(2, edges // _EDGES_A_MEMBER))
    most_edges = 2 * (members + 1) * _EDGES_A_MEMBER if members < most else len(out.neighbours)
    room = min(MOST_OFFERS, len(s.queue) // 64 + BATCH) + BATCH + LANES
    tails, heads = (np.empty((members, 2, room), np.int32) for _ in range(2))
    reports = np.full((members, 2, _REPORT_LENGTH), -1, np.int64)
    copies = np.empty((members - 1, len(s.visited)), np.uint64)
    _copy_visited(Split.each(members - 1, members), s.visited, copies)
    team = Team(reports, tails, heads, copies, FEWEST_VERTICES, most_edges, _PATIENCE)
    given, standing = Batch(s.parents[vertices], vertices), np.array([level, unexplored])
    size = _take_part(Split.each(members, members), out, s, team, given, level, unexplored, standing)[0]
    level, unexplored = standing.tolist()
    return 0, size, level, unexplored


@parallel
def _copy_visited(part: Part, visited: Words, copies: Words) -> None:
    for w in range(len(visited)):
        copies[part.number, w] = visited[w]


@parallel
def _take_part(
    part: Part, out: Lists, s: Search, team: Team, given: Batch, level: int, unexplored: int, standing: Ints
) -> int:
    """Search as one member of the team, which holds a frontier as the edges that reached it.

    The first member queues the last frontier, returns its size, and puts its level and the unexplored edges in
    `standing`.
    """
    member, visited = part.number, s.visited if part.number == 0 else team.copies[part.number - 1]
    members, _, room = team.heads.shape
    size, work, waited, shares = len(given.heads), 0, 0, np.full(members, _FAIR_SHARE)
    most = max(size, members * room)
    frontier = Batch(np.empty(most, np.int32), np.empty(most, np.int32))
    for i in range(size):
        frontier.tails[i], frontier.heads[i] = given.tails[i], given.heads[i]
    batch = Batch(np.empty(BATCH + LANES, np.int32), np.empty(BATCH + LANES, np.int32))

    while size >= team.fewest_vertices and work < WORK_A_CALL:
        start, stop = _stretch(shares, member, size)
        report = team.reports[member, level & 1]
        report[_EDGES], report[_WAITED] = count_edges(out, frontier.heads, start, stop), waited
        offers = Batch(team.tails[member, level & 1], team.heads[member, level & 1])
        offered, fitted = _offer(out, s, visited, frontier, start, stop, level, batch, offers)
        for i in range(offered):  # They are visited again in everyone's order.
            visited[word(offers.heads[np.uint64(i)])] ^= bit(offers.heads[np.uint64(i)])
        report[_OFFERS] = offered if fitted else -1
        exchange(report, _LEVEL, level)

        edges, waited = _meet(team, level)
        if not 0 <= edges <= team.most_edges or is_crowded(edges, unexplored, len(s.queue)):
            break
        _even_out(team, level, shares)
        size = 0
        for other in range(members):
            offers = Batch(team.tails[other, level & 1], team.heads[other, level & 1])
            count = team.reports[other, level & 1, _OFFERS]
            for ahead in range(0, count, _LINE):
                prefetch(offers.tails, ahead)
                prefetch(offers.heads, ahead)
            size = keep_new(visited, offers, count, frontier, size)
        level, unexplored, work = level + 1, unexplored - edges, work + edges

    for parity in range(2):
        exchange(team.reports[member, parity], _HAS_LEFT, 1)
    if not member:
        standing[0], standing[1] = level, unexplored
        for i in range(size):
            v = s.queue[i] = frontier.heads[i]
            s.parents[v], s.levels[v] = frontier.tails[i], level
    return size


@inline
def _offer(
    out: Lists,
    s: Search,
    visited: Words,
    frontier: Batch,
    start: int,
    stop: int,
    level: int,
    batch: Batch,
    offers: Batch,
) -> tuple[int, bool]:
    """Offer a stretch's new heads, and record its parents and levels. Return the count, and whether all fitted."""
    offered = count = 0
    for i in range(start, min(start + AHEAD, stop)):
        fetch_list(out, frontier.heads[np.uint64(i)])
    for i in range(start, stop):
        later = frontier.heads[np.uint64(min(i + AHEAD, stop - 1))]
        fetch_list(out, later)
        prefetch_to_write(s.parents, later)
        prefetch_to_write(s.levels, later)
        u = np.uint32(frontier.heads[np.uint64(i)])
        s.parents[u], s.levels[u] = frontier.tails[np.uint64(i)], level
        k, last = out.start[u], out.start[u + np.uint64(1)]
        while k < last:
            k, count = k + LANES, add_edges(out, batch, count, u, k, last)
            if count >= BATCH:
                offered, count = _offer_unvisited(out, visited, batch, count, offers, offered), 0
                if offered + BATCH + LANES > len(offers.heads):
                    return offered, False
    return _offer_unvisited(out, visited, batch, count, offers, offered), True


@inline
def _offer_unvisited(
    out: Lists, visited: Words, batch: Batch, count: int, offers: Batch, offered: int
) -> int:
    # The others read this room two levels ago, and each store would wait for their caches to give it up.
    for ahead in range(offered, offered + count // 2, _LINE):
        prefetch_to_write(offers.tails, ahead)
        prefetch_to_write(offers.heads, ahead)
    for base in range(0, count, 64):
        new = visit(visited, batch.heads, base, count)
        while new:
            at, to = np.uint64(base + lowest_bit(new)), np.uint64(offered)
            offers.tails[to], offers.heads[to] = batch.tails[at], batch.heads[at]
            prefetch(out.start, batch.heads[at])
            new, offered = new & new - np.uint64(1), offered + 1
    return offered


@inline
def _meet(team: Team, level: int) -> tuple[int, int]:
    """Waits for every report. Returns the frontier's edges, or -1 if the team cannot go on, and how long it took."""
    edges = looks = 0
    for other in range(len(team.reports)):
        report = team.reports[other, level & 1]
        while observe(report, _LEVEL) != level and observe(report, _HAS_LEFT) != 1 and looks < team.patience:
            looks += 1
        if observe(report, _LEVEL) != level or report[_OFFERS] < 0:
            return -1, looks
        edges += report[_EDGES]
    return edges, looks


@inline
def _even_out(team: Team, level: int, shares: Ints) -> None:
    """Move a little work from the member who waited least to the one who waited longest, as cores differ in speed."""
    waits, quickest, slowest = team.reports[:, level & 1, _WAITED], 0, 0
    for member in range(len(shares)):
        quickest = member if waits[member] > waits[quickest] else quickest
        slowest = member if waits[member] < waits[slowest] else slowest
    if shares[slowest] > 1:
        shares[slowest] -= 1
        shares[quickest] += 1


@inline
def _stretch(shares: Ints, member: int, size: int) -> tuple[int, int]:
    before, whole = 0, _FAIR_SHARE * len(shares)
    for other in range(member):
        before += shares[other]
    return size * before // whole, size * (before + shares[member]) // whole
