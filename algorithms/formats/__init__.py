"""Reading and writing graph files. docs/formats.md says what each format means."""

import os
from collections.abc import Sequence

from algorithms.errors import InputError
from algorithms.examples import examples
from algorithms.graph import Graph, converter_for, require_graph


def read_graph(
    path: str | os.PathLike[str],
    *,
    directed: bool | None = None,
    format: str | None = None,
    encoding: str | None = None,
    header: bool | None = None,
    decimal: str | None = None,
    columns: str | Sequence[str | int] | None = None,
    no_edge: str | float | None = None,
) -> Graph:
    """Read a graph file, plain or compressed, recognised by its content. "-" is standard input.

    The name of an example graph opens it, unless a file has that name.
    The keywords are the commands' flags, and each overrides what would be worked out from the file.

    >>> read_graph("petersen")
    <Graph: undirected, 10 vertices, 15 edges>
    """
    from algorithms.formats import readers

    if not isinstance(path, str | bytes | os.PathLike):
        advice = f"; make a graph of it with {converter}" if (converter := converter_for(path)) else ""
        raise TypeError(f"read_graph takes a path or an example's name, not {type(path).__name__}{advice}")
    flags = {
        "format": format,
        "encoding": encoding,
        "header": header,
        "decimal": decimal,
        "columns": columns,
        "no_edge": no_edge,
    }
    if isinstance(path, str) and (os.path.isdir(path) or not os.path.exists(path)) and path in examples():
        if given := [name for name, value in flags.items() if value is not None]:
            raise InputError(f"{given[0]} says how to read a file, but {path} is an example graph")
        graph = examples()[path].graph
        return graph if directed is None else graph.with_direction(bool(directed))
    return readers.read(path, directed=directed, **flags).graph


def write_graph(graph: Graph, path: str | os.PathLike[str], *, format: str | None = None) -> None:
    """Write a graph in the format that the extension names, or as an edge list; `.gz`, `.bz2` or `.xz` compresses.

    "-" is standard output. A file is written whole or not at all. A `Notice` says what the format cannot hold.
    """
    from algorithms.formats import writers
    from algorithms.formats.progress import writing_to

    require_graph(graph)
    with writing_to(path):
        writers.write(graph, path, format)
