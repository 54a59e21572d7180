"""What a script may rely on in its graph, and a variant must therefore keep."""

from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from algorithms.scripting.given import GivenGraph


class Traits(NamedTuple):
    components: int
    reached: int
    """The number of vertices that the source reaches."""
    reaches_sink: bool
    is_acyclic: bool
    has_negative_cycle: bool
    is_eulerian: bool
    sides: list[int] | None


def traits(graph: GivenGraph, source: int | None, sink: int | None, with_sides: bool) -> Traits:
    near, out = graph.neighbours(both_ways=True), graph.neighbours(both_ways=not graph.directed)
    reached = set() if source is None else _reached(out, source)
    left, components = set(range(len(near))), 0
    while left:
        left, components = left - _reached(near, min(left)), components + 1
    return Traits(
        components,
        len(reached),
        sink in reached,
        _is_acyclic(graph),
        _has_negative_cycle(graph),
        all(
            len(a) == 2 * len(b) if graph.directed else len(a) % 2 == 0
            for a, b in zip(near, out, strict=True)
        ),
        graph.sides() if with_sides else None,
    )


def _is_acyclic(graph: GivenGraph) -> bool:
    """Return whether the graph is directed, and has no cycle."""
    try:
        TopologicalSorter(dict(enumerate(graph.neighbours(both_ways=False)))).prepare()
    except CycleError:
        return False
    return graph.directed


def _reached(neighbours: list[list[int]], start: int) -> set[int]:
    reached, pending = {start}, [start]
    while pending:
        new = set(neighbours[pending.pop()]) - reached
        reached |= new
        pending += new
    return reached


def _has_negative_cycle(graph: GivenGraph) -> bool:
    if not graph.directed:
        return any(weight < 0 for _, _, weight in graph.edges)
    d = [0.0] * len(graph.names)
    for _ in range(len(d) + 1):
        before = list(d)
        for u, v, weight in graph.edges:
            d[v] = min(d[v], d[u] + weight)
        if d == before:
            return False
    return True
