"""Checking that a small graph in plain text reads back, since such a file has no grammar to protect its names."""

from algorithms.errors import InputError
from algorithms.graph import Graph
from algorithms.graph.names import NumberNames
from algorithms.reporting import notices_to

_MOST_VERTICES, _MOST_EDGES = 300, 2000


def is_worth_checking(graph: Graph) -> bool:
    """Return whether the graph is small, and has a name that could be taken for a number or for punctuation."""
    if isinstance(graph.names, NumberNames) or graph.vertex_count > _MOST_VERTICES:
        return False
    plain = all(name.isalpha() and name.lower() not in ("nan", "inf") for name in graph.names[:])
    return graph.edge_count <= _MOST_EDGES and not plain


def reads_back(graph: Graph, text: str, is_matrix: bool) -> bool:
    """Return whether the text gives the graph's edges. A matrix cannot hold every edge, so its labels are compared."""
    from algorithms.formats.readers import read_text

    try:
        with notices_to(lambda _: None):
            back = read_text(text, "the file", directed=graph.directed or None)
    except InputError:
        return False
    return back.names[:] == graph.names[:] if is_matrix else _edges(back) == _edges(graph)


def _edges(graph: Graph) -> list[tuple[list[str], float]]:
    ends = zip(graph.names.take(graph.sources), graph.names.take(graph.targets), strict=True)
    ordered = (list(pair) if graph.directed else sorted(pair) for pair in ends)
    return sorted(zip(ordered, graph.weights.tolist(), strict=True))
