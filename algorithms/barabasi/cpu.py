"""Barabási–Albert on Numba, making the stepper's draws and so the stepper's graph.

Each pick depends on the edges before it, so there is one thread. The ROLL-tree is in `cpu_roll`.
"""

import numpy as np

from algorithms.barabasi import cpu_roll
from algorithms.barabasi.model import BarabasiAlbert
from algorithms.graph.arrays import Ints
from algorithms.runtime.cpu import inline, kernel
from algorithms.runtime.cpu.hashing import below, draw
from algorithms.runtime.cpu.intrinsics import prefetch
from algorithms.runtime.hashing import Stream, stream_key
from algorithms.runtime.memory import require_memory

_EDGES_A_CALL = 1 << 20
_SCANNED_A_CALL = 1 << 28
_BLOCK = 256
_PICKER_SLOTS = 4096


def generate(model: BarabasiAlbert) -> tuple[Ints, Ints]:
    return grow(model)[:2]


def grow(model: BarabasiAlbert) -> tuple[Ints, Ints, cpu_roll.Growth | None]:
    """The edges, and the ROLL-tree as it ends up if that is the method."""
    n, m, n0, first = model.vertices, model.m, model.n0, model.starting_edges
    require_memory(8 * model.edges + 12 * n, f"{model.edges:,} edges")
    sources, targets = np.empty(model.edges, np.int32), np.empty(model.edges, np.int32)
    sources[:first], targets[:first] = model.complete_graph().T
    sources[first:].reshape(-1, m)[:] = np.arange(n0, n, dtype=np.int32)[:, None]

    key = np.uint64(stream_key(model.seed, Stream.BARABASI))
    growth = cpu_roll.planted(model) if model.method == "roll" else None
    degrees = np.repeat(np.array([n0 - 1, m], np.int32), [n0, n - n0]) if model.method == "roulette" else None
    stride = max(1, (_EDGES_A_CALL if degrees is None else _SCANNED_A_CALL // n) // m)
    for start in range(n0, n, stride):
        stop, edge = min(n, start + stride), first + (start - n0) * m
        if growth is not None:
            cpu_roll.grow(growth, key, start, stop, targets[edge:])
        elif degrees is not None:
            _by_roulette(key, start, stop, m, edge, degrees, targets)
        else:
            _by_copying(key, start, stop, m, edge, first, n0, targets)
    return sources, targets, growth


@inline
def _is_new(targets: Ints, start: int, stop: int, u: int) -> bool:
    repeat = False
    for i in range(start, stop):
        repeat |= targets[np.uint64(i)] == u
    return not repeat


@kernel
def _by_roulette(
    key: np.uint64, start: int, stop: int, m: int, edge: int, degrees: Ints, targets: Ints
) -> None:
    for v in range(start, stop):
        vertex_key, number, chosen = draw(key, v), 0, 0
        while chosen < m:
            r, u = 1 + below(draw(vertex_key, number), 2 * edge), 0
            number += 1
            while r > degrees[u]:
                r -= degrees[u]
                u += 1
            targets[edge + chosen] = u
            chosen += _is_new(targets, edge, edge + chosen, u)
        for i in range(m):
            degrees[targets[edge + i]] += 1
        edge += m


@kernel
def _by_copying(
    key: np.uint64, start: int, stop: int, m: int, edge: int, first: int, n0: int, targets: Ints
) -> None:
    """A draw does not depend on the graph, so a block's draws are made, and their places fetched, beforehand."""
    block = max(1, _BLOCK // m)
    places, last_picker = np.empty(block * m, np.int64), np.full(_PICKER_SLOTS, -1, np.int32)
    for base in range(start, stop, block):
        count = min(block, stop - base)
        for i in range(count):
            vertex_key = draw(key, base + i)
            for number in range(m):
                place = _place(below(draw(vertex_key, number), 2 * (edge + i * m)), m, first, n0)
                places[np.uint64(i * m + number)] = place
                prefetch(targets, max(place, 0))
        for v in range(base, base + count):
            # Vertices that share a slot may be the same one. That is rare, and then v is done again with care.
            doubt = False
            for number in range(m):
                u = _vertex_at(targets, places[np.uint64((v - base) * m + number)])
                targets[np.uint64(edge + number)] = u
                doubt |= last_picker[u & _PICKER_SLOTS - 1] == v
                last_picker[u & _PICKER_SLOTS - 1] = v
            vertex_key, number, chosen = draw(key, v), 0, 0
            while doubt and chosen < m:
                u = _vertex_at(targets, _place(below(draw(vertex_key, number), 2 * edge), m, first, n0))
                number += 1
                targets[edge + chosen] = u
                chosen += _is_new(targets, edge, edge + chosen, u)
            edge += m


@inline
def _place(end: int, m: int, first: int, n0: int) -> int:
    """The edge whose older end this is, or the complement of a newer end, which follows from the edge's number."""
    if end >> 1 >= first:
        # Much quicker than dividing, and as exact.
        newer = n0 + np.int64(((end >> 1) - first + 0.5) * (1 / m))
    else:
        newer = np.int64((1 + np.sqrt(1.0 + 8 * (end >> 1))) / 2)
    return int((end >> 1) & -(end & 1) | ~newer & (end & 1) - 1)


@inline
def _vertex_at(targets: Ints, place: int) -> int:
    """Without a branch, which would be mispredicted half the time."""
    newer = place >> 63
    return int(~place & newer | targets[np.uint64(place & ~newer)] & ~newer)
