"""Who is linked to whom. In a directed graph a link needs both arcs."""

from algorithms.graph import Graph
from algorithms.graph.structure import adjacency

Vertices = frozenset[int]
EMPTY: Vertices = frozenset()


def neighbour_sets(graph: Graph) -> list[Vertices]:
    links = adjacency(graph, mutual=True)
    return [frozenset(links.of(v).tolist()) for v in range(graph.vertex_count)]


def one_way_arcs(graph: Graph) -> list[tuple[int, int]]:
    if not graph.directed:
        return []
    arcs = set(zip(graph.sources.tolist(), graph.targets.tolist(), strict=True))
    return sorted((u, v) for u, v in arcs if (v, u) not in arcs)
