"""Maximal cliques by Bron–Kerbosch.

In a directed graph two vertices are linked only if both arcs exist. Loops and repeated edges make no
difference, and a lone vertex is a clique.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from algorithms.algorithm import Algorithm
from algorithms.arrays import Ints
from algorithms.backends import Backend, choose_backend
from algorithms.cliques.steps import steps
from algorithms.graph import Graph

ALGORITHM = Algorithm(
    "cliques",
    steps,
    vertex_facts=frozenset(
        {"u", "v", "source", "target", "witness", "R", "P", "X", "skipped", "branches", "lost", "remaining"}
    ),
    uses_direction=True,
)


@dataclass(frozen=True)
class CliqueCount:
    sizes: dict[int, int]
    """By size, ascending, the number of maximal cliques."""

    @property
    def count(self) -> int:
        return sum(self.sizes.values())

    @property
    def largest(self) -> int:
        return max(self.sizes, default=0)


def count_cliques(graph: Graph, *, backend: str = "auto", threads: int | None = None) -> CliqueCount:
    """Count the maximal cliques without keeping them.

    >>> count_cliques(Graph.from_edges([0, 0, 1, 2], [1, 2, 2, 3]))
    CliqueCount(sizes={2: 1, 3: 1})
    """
    chosen = choose_backend(backend, threads)
    if chosen.name == "python":
        return CliqueCount(dict(sorted(Counter(map(len, _stepped(graph))).items())))
    from algorithms.cliques import cpu

    counts = cpu.count(graph, chosen.threads).tolist()
    return CliqueCount({size: count for size, count in enumerate(counts) if count})


def find_cliques(graph: Graph, *, backend: str = "auto") -> Iterator[tuple[int, ...]]:
    """Yield each maximal clique as its vertex indices, ascending. Memory does not grow with their number.

    >>> sorted(find_cliques(Graph.from_edges([0, 0, 1, 2], [1, 2, 2, 3])))
    [(0, 1, 2), (2, 3)]
    """
    return (clique for batch in batches(graph, choose_backend(backend)) for clique in _split(batch))


def batches(graph: Graph, backend: Backend) -> Iterator[Ints]:
    """The cliques, many to an array, each followed by -1."""
    if backend.name == "python":
        cliques = _stepped(graph)
        while some := [v for clique in islice(cliques, 256) for v in (*sorted(clique), -1)]:
            yield np.array(some, np.int32)
    else:
        from algorithms.cliques import cpu

        yield from cpu.batches(graph)


def _stepped(graph: Graph) -> Iterator[tuple[int, ...]]:
    return (step.state.R for step in steps(graph) if step.event == "report")


def _split(batch: Ints) -> Iterator[tuple[int, ...]]:
    vertices, start = tuple(batch.tolist()), 0
    for end in np.flatnonzero(batch < 0).tolist():
        yield vertices[start:end]
        start = end + 1
