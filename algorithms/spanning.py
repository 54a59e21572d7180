"""The minimum spanning forest, by either algorithm."""

from algorithms import boruvka, prim
from algorithms.backends import choose_backend
from algorithms.forest import Forest
from algorithms.graph import Graph, require_graph
from algorithms.parameters import Parameter

_SOLVERS = {"boruvka": boruvka.spanning_edges, "prim": prim.spanning_edges}
METHOD = Parameter("algorithm", "Both give the same forest.", str, "boruvka", tuple(_SOLVERS))


def minimum_spanning_forest(
    graph: Graph,
    algorithm: str = "boruvka",
    *,
    backend: str = "auto",
    threads: int | None = None,
    device: int | None = None,
) -> Forest:
    """The lightest forest that spans every component. Direction is ignored, and weights may have any sign.

    Equal weights are ordered by the edges' smaller ends, then their larger ends, so the forest is unique.

    >>> forest = minimum_spanning_forest(Graph.from_edges([0, 0, 1], [1, 2, 2], weights=[4, 1, -2]), "prim")
    >>> forest.weight, forest.edges.tolist(), forest.components
    (-1.0, [1, 2], 1)
    """
    require_graph(graph)
    return Forest(graph, _SOLVERS[METHOD.check(algorithm)](graph, choose_backend(backend, threads, device)))
