"""Reading and writing graph files. docs/formats.md says what each format means."""

import os
from collections.abc import Sequence

from algorithms.graph import Graph, require_graph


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

    The keywords are the commands' flags, and each overrides what would be worked out from the file.
    """
    from algorithms.formats import readers

    return readers.read(
        path,
        directed=directed,
        format=format,
        encoding=encoding,
        header=header,
        decimal=decimal,
        columns=columns,
        no_edge=no_edge,
    ).graph


def write_graph(graph: Graph, path: str | os.PathLike[str], *, format: str | None = None) -> None:
    """Write a graph in the format that the extension names, or as an edge list; `.gz`, `.bz2` or `.xz` compresses.

    "-" is standard output. A file is written whole or not at all. A `Notice` says what the format cannot hold.
    """
    from algorithms.formats import writers
    from algorithms.formats.progress import writing_to

    require_graph(graph)
    with writing_to(path):
        writers.write(graph, path, format)
