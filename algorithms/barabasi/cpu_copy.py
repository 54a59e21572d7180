"""The method `copy` on any number of threads.

A pick copies one end of an earlier edge. Which edge that is depends only on the seed, so threads can take runs of
vertices side by side. Now and then the edge belongs to a run that another thread has not finished. Nobody waits
for it: the thread that needs it makes that vertex's picks itself. Both then write the same numbers.
"""

from typing import NamedTuple

import numpy as np

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.graph.arrays import Ints
from algorithms.runtime.cpu import inline
from algorithms.runtime.cpu.atomics import fetch_add
from algorithms.runtime.cpu.hashing import below, draw
from algorithms.runtime.cpu.intrinsics import multiply_high, prefetch
from algorithms.runtime.cpu.parallel import Part, Split, parallel

UNKNOWN = -1
"""What an edge's older end must hold until it is picked."""
_EDGES_A_THREAD = 1 << 21
"""The edges that a thread makes in one call, which Ctrl+C must wait for."""
_EDGES_A_CLAIM = 1 << 12
_BLOCK = 1024
_PICKER_SLOTS = 4096


class Copying(NamedTuple):
    key: np.uint64
    m: int
    n0: int
    starting_edges: int
    targets: Ints
    reciprocal: np.uint64
    """2⁶⁴ / 2m, rounded up. Multiplying by it is much quicker than dividing, and exact for any graph that fits."""

    @classmethod
    def of(cls, model: BarabasiAlbert, key: np.uint64, targets: Ints) -> "Copying":
        return cls(key, model.m, model.n0, model.starting_edges, targets, np.uint64(-(-(2**63) // model.m)))


def grow(model: BarabasiAlbert, key: np.uint64, targets: Ints, threads: int) -> None:
    job, stride = Copying.of(model, key, targets), max(1, _EDGES_A_THREAD * threads // model.m)
    for start in range(model.n0, model.vertices, stride):
        # Runs are claimed in order, so most of the edges that one copies from are finished.
        claimed = np.array([start], np.int64)
        _take_runs(Split.each(threads, threads), job, claimed, min(model.vertices, start + stride))


@parallel
def _take_runs(_: Part, job: Copying, claimed: Ints, stop: int) -> None:
    run, block = max(1, _EDGES_A_CLAIM // job.m), max(1, _BLOCK // job.m)
    places, picks = np.empty(block * job.m, np.int64), np.empty(job.m, np.int32)
    last_picker = np.full(_PICKER_SLOTS, -1, np.int32)
    while True:
        first = fetch_add(claimed, 0, run)
        last = min(first + run, stop)
        if first >= last:
            return
        for base in range(first, last, block):
            _pick_block(job, base, min(base + block, last), places, picks, last_picker)


@inline
def _pick_block(job: Copying, start: int, stop: int, places: Ints, picks: Ints, last_picker: Ints) -> None:
    """Pick for a block of vertices. No draw depends on the graph, so all are made, and their places fetched, first."""
    for v in range(start, stop):
        vertex_key, ends = draw(job.key, v), 2 * _first_edge(job, v)
        for number in range(job.m):
            place = _place(job, below(draw(vertex_key, number), ends))
            places[np.uint64((v - start) * job.m + number)] = place
            prefetch(job.targets, max(place, 0))
    for i in range((stop - start) * job.m):
        places[i] = _vertex_at(job.targets, places[i])
    for v in range(start, stop):
        # Vertices that share a slot may be the same one. That is rare, and then v is done again with care.
        doubt, first = False, (v - start) * job.m
        for number in range(job.m):
            u = places[np.uint64(first + number)]
            doubt |= (last_picker[np.uint64(u & _PICKER_SLOTS - 1)] == v) | (u == UNKNOWN)
            last_picker[np.uint64(u & _PICKER_SLOTS - 1)] = v
        if doubt:
            _pick_with_care(job, v, picks)
        else:
            _store(job, v, places, first)


@inline
def _pick_with_care(job: Copying, v: int, picks: Ints) -> None:
    """Pick for v, after picking for the unfinished vertices that it copies from, directly or not."""
    picker = v
    while True:
        missing = _try_to_pick(job, picker, picks)
        if missing >= 0:
            picker = job.n0 + (missing - job.starting_edges) // job.m
            continue
        _store(job, picker, picks, 0)
        if picker == v:
            return
        picker = v


@inline
def _try_to_pick(job: Copying, v: int, picks: Ints) -> int:
    """Returns an edge whose older end is needed and still unknown, or -1 once `picks` holds m distinct vertices."""
    vertex_key, ends, number, chosen = draw(job.key, v), 2 * _first_edge(job, v), 0, 0
    while chosen < job.m:
        place = _place(job, below(draw(vertex_key, number), ends))
        u = _vertex_at(job.targets, place)
        if u == UNKNOWN:
            return place
        picks[chosen] = u
        number, chosen = number + 1, chosen + is_new(picks, 0, chosen, u)
    return -1


@inline
def is_new(picks: Ints, start: int, stop: int, u: int) -> bool:
    repeat = False
    for i in range(start, stop):
        repeat |= picks[np.uint64(i)] == u
    return not repeat


@inline
def _store(job: Copying, v: int, picks: Ints, first: int) -> None:
    """Write v's final picks into its edges. Other threads may read those at any moment."""
    edge = _first_edge(job, v)
    for number in range(job.m):
        job.targets[np.uint64(edge + number)] = picks[np.uint64(first + number)]


@inline
def _first_edge(job: Copying, v: int) -> int:
    return job.starting_edges + (v - job.n0) * job.m


@inline
def _place(job: Copying, end: int) -> int:
    """Return the edge's number for an older end, or the complement of the vertex for a newer end."""
    if end >> 1 >= job.starting_edges:
        newer = job.n0 + multiply_high(np.uint64(end - 2 * job.starting_edges), job.reciprocal)
    else:
        newer = np.int64((1 + np.sqrt(1.0 + 8 * (end >> 1))) / 2)
    return int((end >> 1) & -(end & 1) | ~newer & (end & 1) - 1)


@inline
def _vertex_at(targets: Ints, place: int) -> int:
    """Return the vertex that a `_place` stands for, without a branch, which would be mispredicted half the time."""
    newer = place >> 63
    return int(~place & newer | targets[np.uint64(place & ~newer)] & ~newer)
