"""The vertex that a search starts from, as a caller gives it."""

import numpy as np

from algorithms.errors import InputError
from algorithms.graph import Graph
from algorithms.reporting import notice


def source_index(graph: Graph, source: int | str) -> int:
    """Return the index of a vertex given by its index, or by its name as a string."""
    if isinstance(source, str):
        return graph.names.find(source)
    if not isinstance(source, int | np.integer) or not 0 <= source < graph.vertex_count:
        raise InputError(
            f"there is no vertex {source!r}: the graph has {graph.vertex_count:,}, numbered from 0"
        )
    index = int(source)
    name = graph.names[index]
    if name != str(index) and str(index) in graph.names:
        notice(
            f"source={index} is an index, so the search starts from the vertex named {name!r}; "
            f"say source={name!r} for that one, or source={str(index)!r} for the vertex named {index}"
        )
    return index
