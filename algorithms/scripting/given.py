"""The graph that a script is given."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import networkx

    from algorithms.graph import Graph


class GivenGraph(NamedTuple):
    """A graph as plain lists, so that the child needs no NumPy."""

    names: list[str]
    edges: list[tuple[int, int, float]]
    directed: bool

    @classmethod
    def of(cls, graph: Graph) -> GivenGraph:
        """Convert a graph, keeping the lightest of repeated edges. If every weight is whole, they become ints."""
        weights = graph.weights.tolist()
        if all(weight.is_integer() and abs(weight) < 1 << 53 for weight in weights):
            weights = list(map(int, weights))
        lightest: dict[tuple[int, int], float] = {}
        for u, v, weight in zip(graph.sources.tolist(), graph.targets.tolist(), weights, strict=True):
            ends = (u, v) if graph.directed or u <= v else (v, u)
            lightest[ends] = min(weight, lightest.get(ends, weight))
        return cls(
            graph.names[:], [(u, v, weight) for (u, v), weight in sorted(lightest.items())], graph.directed
        )

    def as_networkx(self) -> networkx.Graph[str]:
        """Convert to NetworkX, with each vertex's neighbours in the order of the vertices."""
        import networkx

        graph: networkx.Graph[str] = networkx.DiGraph() if self.directed else networkx.Graph()
        graph.add_nodes_from(self.names)
        graph.add_weighted_edges_from((self.names[u], self.names[v], weight) for u, v, weight in self.edges)
        return graph
