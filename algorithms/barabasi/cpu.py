"""Barabási–Albert on Numba, making the stepper's draws and so the stepper's graph.

Each pick depends on the edges before it, so there is one thread. The ROLL-tree is in `cpu_roll`.
"""

import numpy as np

from algorithms.arrays import Ints
from algorithms.barabasi import cpu_roll
from algorithms.barabasi.model import BarabasiAlbert
from algorithms.cpu import inline, kernel
from algorithms.cpu.hashing import below, draw
from algorithms.cpu.intrinsics import prefetch
from algorithms.hashing import Stream, stream_key
from algorithms.memory import require_memory

_EDGES_A_CALL = 1 << 20
_SCANNED_A_CALL = 1 << 28
_LOOKAHEAD = 32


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
    # A draw does not depend on the graph, so the places that later vertices will read can be fetched now.
    lead = max(1, _LOOKAHEAD // m)
    for v in range(start, stop):
        if v + lead < stop:
            for number in range(m):
                end = below(draw(draw(key, v + lead), number), 2 * (edge + lead * m))
                prefetch(targets, (end >> 1) * (end & 1))
        vertex_key, number, chosen = draw(key, v), 0, 0
        while chosen < m:
            end = below(draw(vertex_key, number), 2 * edge)
            number += 1
            # An edge's newer end follows from its number, so half of the picks need not touch memory.
            if end >> 1 >= first:
                newer = n0 + np.int64(np.uint64((end >> 1) - first) // np.uint64(m))
            else:
                newer = np.int64((1 + np.sqrt(1.0 + 8 * (end >> 1))) / 2)
            u = (end & 1) * targets[np.uint64((end >> 1) * (end & 1))] + (~end & 1) * newer
            targets[edge + chosen] = u
            chosen += _is_new(targets, edge, edge + chosen, u)
        edge += m
