"""Barabási–Albert on Numba, making the stepper's draws and so the stepper's graph.

With the roulette, and with the ROLL-tree of `cpu_roll`, each pick depends on all the edges before it, so one thread
makes them. A copy depends on only one edge, so `cpu_copy` uses every thread.
"""

import numpy as np

from algorithms.barabasi import cpu_copy, cpu_roll
from algorithms.barabasi.model import BarabasiAlbert
from algorithms.graph.arrays import Ints
from algorithms.runtime.cpu import kernel
from algorithms.runtime.cpu.hashing import below, draw
from algorithms.runtime.cpu.parallel import Part, Split, parallel
from algorithms.runtime.hashing import Stream, stream_key
from algorithms.runtime.memory import require_memory

_EDGES_A_CALL = 1 << 20
_SCANNED_A_CALL = 1 << 28
_EDGES_A_THREAD = 1 << 16
"""The fewest edges for a thread. Fewer are made too quickly to repay waking it."""


def generate(model: BarabasiAlbert, threads: int = 1) -> tuple[Ints, Ints]:
    return grow(model, threads)[:2]


def grow(model: BarabasiAlbert, threads: int = 1) -> tuple[Ints, Ints, cpu_roll.Growth | None]:
    """Return the edges, and the ROLL-tree as it ends up if that is the method."""
    n, m, n0, first = model.vertices, model.m, model.n0, model.starting_edges
    require_memory(8 * model.edges + 12 * n, f"{model.edges:,} edges")
    sources, targets = np.empty(model.edges, np.int32), np.empty(model.edges, np.int32)
    sources[:first], targets[:first] = model.complete_graph().T
    threads = max(1, min(threads, model.edges // _EDGES_A_THREAD)) if model.method == "copy" else 1
    _lay_out(Split.evenly(n - n0, threads, weight=m), sources[first:], targets[first:], n0, m)

    key = np.uint64(stream_key(model.seed, Stream.BARABASI))
    if model.method == "copy":
        cpu_copy.grow(model, key, targets, threads)
        return sources, targets, None
    growth = cpu_roll.planted(model) if model.method == "roll" else None
    degrees = np.repeat(np.array([n0 - 1, m], np.int32), [n0, n - n0]) if model.method == "roulette" else None
    stride = max(1, (_EDGES_A_CALL if degrees is None else _SCANNED_A_CALL // n) // m)
    for start in range(n0, n, stride):
        stop, edge = min(n, start + stride), first + (start - n0) * m
        if growth is not None:
            cpu_roll.grow(growth, key, start, stop, targets[edge:])
        elif degrees is not None:
            _by_roulette(key, start, stop, m, edge, degrees, targets)
    return sources, targets, growth


@parallel
def _lay_out(part: Part, sources: Ints, targets: Ints, n0: int, m: int) -> None:
    """Gives the added edges their newer ends."""
    for added in range(part.start, part.stop):
        for edge in range(added * m, (added + 1) * m):
            sources[np.uint64(edge)], targets[np.uint64(edge)] = n0 + added, cpu_copy.UNKNOWN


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
            chosen += cpu_copy.is_new(targets, edge, edge + chosen, u)
        for i in range(m):
            degrees[targets[edge + i]] += 1
        edge += m
