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

    def as_networkx(self, sides: bool = False) -> networkx.Graph[str]:
        """Convert to NetworkX, with each vertex's neighbours in the order of the vertices.

        With `sides`, each node of a bipartite graph has the attribute `bipartite`, as NetworkX's functions expect.
        """
        import networkx

        graph: networkx.Graph[str] = networkx.DiGraph() if self.directed else networkx.Graph()
        graph.add_nodes_from(self.names)
        graph.add_weighted_edges_from((self.names[u], self.names[v], weight) for u, v, weight in self.edges)
        if sides and (side := self.sides()):
            networkx.set_node_attributes(graph, dict(zip(self.names, side, strict=True)), "bipartite")
        return graph

    def sides(self) -> list[int] | None:
        """Return 0 or 1 for each vertex, or None if the graph is not bipartite. Each component's first vertex has 0."""
        neighbours = self.neighbours(both_ways=True)
        side = [-1] * len(self.names)
        for root in range(len(side)):
            reached = [root] if side[root] < 0 else []
            side[root] = max(side[root], 0)
            for u in reached:
                for v in neighbours[u]:
                    if side[v] < 0:
                        side[v] = 1 - side[u]
                        reached.append(v)
        return side if all(side[u] != side[v] for u, v, _ in self.edges) else None

    def neighbours(self, both_ways: bool) -> list[list[int]]:
        neighbours: list[list[int]] = [[] for _ in self.names]
        for u, v, _ in self.edges:
            neighbours[u].append(v)
            if both_ways:
                neighbours[v].append(u)
        return neighbours
