"""Bron–Kerbosch on Numba.

`cpu_order` puts the roots in order, `cpu_triangles` finds which need a search, and each thread runs a `cpu_search`.
"""

from collections.abc import Iterator
from math import inf
from threading import Event

import numpy as np

from algorithms.cliques.cpu_order import order_for
from algorithms.cliques.cpu_search import BUFFER, resume
from algorithms.cliques.cpu_state import CALLS, FINISHED, Search, new_search
from algorithms.cliques.cpu_triangles import roots_to_search
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.runtime.threads import in_parallel


def count(graph: Graph, variant: str, threads: int, most_calls: float = inf) -> Ints:
    """By size, the number of maximal cliques; in place of size 0, the calls. It gives up past `most_calls`."""
    ordered = order_for(variant, graph, threads)
    searched = roots_to_search(ordered, threads)
    claimed, no_buffer, interrupted = np.zeros(1, np.int64), np.empty(0, np.int32), Event()
    searches = [new_search(ordered, variant) for _ in range(threads if graph.edge_count > 200 else 1)]

    def work(search: Search) -> None:
        try:
            while (
                not search.cursor[FINISHED] and not interrupted.is_set() and search.sizes[CALLS] <= most_calls
            ):
                resume(ordered, search, claimed, searched, no_buffer)
        except BaseException:
            interrupted.set()
            raise

    in_parallel(work, searches)
    sizes: Ints = np.sum([search.sizes for search in searches], axis=0)
    return sizes


def batches(graph: Graph, variant: str) -> Iterator[Ints]:
    """The maximal cliques, each ascending and followed by -1. One thread lists, so the order is fixed."""
    ordered = order_for(variant, graph)
    search, claimed = new_search(ordered, variant), np.zeros(1, np.int64)
    everyone = np.ones(ordered.roots, bool)
    while not search.cursor[FINISHED]:
        buffer = np.empty(BUFFER + len(search.R) + 1, np.int32)
        if used := resume(ordered, search, claimed, everyone, buffer):
            yield buffer[:used]
