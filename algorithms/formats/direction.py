"""Settling whether a file's rows are edges or arcs."""

from dataclasses import dataclass, field, replace

import numpy as np

from algorithms.formats.evidence import Evidence
from algorithms.graph import Graph, keep_edges
from algorithms.graph.arrays import Flags, Floats, Ints, frozen
from algorithms.reporting import notice
from algorithms.runtime.hybrid import for_size
from algorithms.text import counted


@dataclass(frozen=True)
class ParsedGraph:
    """What a reader returns: a graph, and what the file says of its direction."""

    graph: Graph
    declared: bool = True
    """Whether the file says if it is directed."""
    symmetric: bool = False
    """Whether each edge stands for both arcs, should the user ask for a directed graph."""
    arrows: bool = False
    """Whether its edges are written A -> B, which people do for undirected graphs too."""
    weights_from: str = ""
    """Where in the file its weights were, as in "column 3" or "the key 'km'"."""
    evidence: Evidence = field(default_factory=Evidence)


def settle(parsed: ParsedGraph, directed: bool | None, name: str) -> Graph:
    """Return the graph with its direction settled. `directed` is the user's choice, and wins over the file's."""
    graph = parsed.graph
    if directed:
        return (
            with_reverses(graph, np.ones(graph.edge_count, bool))
            if parsed.symmetric
            else graph.with_direction(True)
        )
    if parsed.declared and (directed is None or not graph.directed):
        return graph
    graph, both_ways, one_way, unequal = without_mirrors(graph.with_direction(False))
    if directed is None and parsed.arrows:
        notice(f"{name} was read as undirected; give --directed if its arrows are arcs")
    elif directed is None and both_ways and (one_way or unequal):
        contrast = f"and {one_way:,} one way" if one_way else "not all with equal weights"
        notice(
            f"{name} lists {counted(both_ways, 'pair')} both ways {contrast}. It was read as undirected; "
            "give --directed if its lines are arcs"
        )
    return graph


def with_reverses(graph: Graph, which: Flags) -> Graph:
    """Return a directed graph with a reverse arc added for each chosen edge that is not a loop."""
    extra = np.flatnonzero(which & (graph.sources != graph.targets))
    return replace(
        keep_edges(graph, np.concatenate([np.arange(graph.edge_count), extra])),
        sources=np.concatenate([graph.sources, graph.targets[extra]]),
        targets=np.concatenate([graph.targets, graph.sources[extra]]),
        directed=True,
    )


def without_mirrors(graph: Graph) -> tuple[Graph, int, int, int]:
    """Merge each edge that is written both ways with one weight into a single edge.

    Also returns how many pairs are listed both ways, how many one way, and how many rows differ in weight
    from their pair's first.
    """
    if not (graph.sources < graph.targets).any() or not (graph.sources > graph.targets).any():
        return graph, 0, graph.edge_count, 0
    weights = graph.weights if graph.weighted else frozen(np.empty(0))
    mirror = np.zeros(graph.edge_count, np.bool_)
    find = for_size(_find_mirrors, graph.edge_count)
    both_ways, pairs, unequal = find(graph.vertex_count, graph.sources, graph.targets, weights, mirror)
    if mirror.any():
        graph = replace(keep_edges(graph, np.flatnonzero(~mirror)), origin=graph.origin)
    return graph, int(both_ways), int(pairs - both_ways), int(unequal)


def _find_mirrors(
    n: int, sources: Ints, targets: Ints, weights: Floats, mirror: Flags
) -> tuple[int, int, int]:
    # Group the rows by their smaller end. An entry is the row, its larger end and its direction, so that
    # the second pass reads memory in order.
    start = np.zeros(n + 2, np.int64)
    for e in range(len(sources)):
        start[min(sources[e], targets[e]) + 2] += 1
    for v in range(n):
        start[v + 2] += start[v + 1]
    entries = np.empty(len(sources), np.int64)
    for e in range(len(sources)):
        low, high = min(sources[e], targets[e]), max(sources[e], targets[e])
        entries[start[low + 1]] = e << 32 | np.int64(high) << 1 | (sources[e] == low)
        start[low + 1] += 1

    # By larger end: the smaller end last seen with it, that pair's first row, the directions seen,
    # and the rows listed upwards less those listed downwards.
    seen = np.full((n, 4), -1, np.int32)
    both_ways = pairs = unequal = 0
    for low in range(n):
        for i in range(start[low], start[low + 1]):
            e, high, upwards = entries[i] >> 32, entries[i] >> 1 & 0x7FFFFFFF, entries[i] & 1
            if high == low:
                continue
            if seen[high, 0] != low:
                seen[high, 0], seen[high, 1], seen[high, 2], seen[high, 3] = low, e, 0, 0
                pairs += 1
            both_ways += seen[high, 2] == 2 - upwards
            seen[high, 2] |= 1 + upwards
            if len(weights) and weights[e] != weights[seen[high, 1]]:
                unequal += 1
            else:
                if seen[high, 3] * (2 * upwards - 1) < 0:
                    mirror[e] = True
                seen[high, 3] += 2 * upwards - 1
    return both_ways, pairs, unequal
