"""Bron–Kerbosch on Numba.

`cpu_order` puts the roots in order, `cpu_triangles` finds which need a search, and each thread runs a `cpu_search`.
"""

from collections.abc import Iterator
from math import inf

import numpy as np

from algorithms.cliques.cpu_order import order_for
from algorithms.cliques.cpu_search import BUFFER, SHARED_LENGTH, resume, unpause
from algorithms.cliques.cpu_state import CALLS, FINISHED, new_searches
from algorithms.cliques.cpu_triangles import roots_to_search
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.runtime.cpu.parallel import Split

_PEELED_IN_STEPS = 1 << 19
"""With this many edges, a count shares the peeling among the threads. Smaller graphs keep the order of a listing."""


def count(graph: Graph, variant: str, threads: int, most_calls: float = inf) -> Ints:
    """Count the maximal cliques by size, with the calls in place of size 0. Give up past `most_calls`."""
    ordered = order_for(variant, graph, threads, in_steps=graph.edge_count >= _PEELED_IN_STEPS)
    searched, members = roots_to_search(ordered, threads), threads if graph.edge_count > 200 else 1
    searches, team = new_searches(ordered, variant, members), Split.each(members, members)
    shared, no_buffer = np.zeros(SHARED_LENGTH, np.int64), np.empty(0, np.int32)
    while not searches.cursor[:, FINISHED].all() and searches.sizes[:, CALLS].sum() <= most_calls:
        resume(team, ordered, searches, shared, searched, no_buffer)
        unpause(shared)
    sizes: Ints = searches.sizes.sum(axis=0)
    return sizes


def batches(graph: Graph, variant: str) -> Iterator[Ints]:
    """Yield batches of maximal cliques, each ascending and followed by -1. One thread lists, so the order is fixed."""
    ordered = order_for(variant, graph)
    search, shared = new_searches(ordered, variant, 1), np.zeros(SHARED_LENGTH, np.int64)
    everyone, alone = np.ones(ordered.roots, bool), Split.each(1, 1)
    while not search.cursor[0, FINISHED]:
        buffer = np.empty(BUFFER + ordered.most_depths + 1, np.int32)
        (used,) = resume(alone, ordered, search, shared, everyone, buffer)
        unpause(shared)
        if used:
            yield buffer[:used]
