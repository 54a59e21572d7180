"""Reading and writing graph files."""

import os
import sys

from algorithms.errors import InputError
from algorithms.formats import edgelist
from algorithms.formats.output import replacing
from algorithms.graph import Graph


def read_graph(path: str | os.PathLike[str], *, directed: bool | None = None) -> Graph:
    """Read an edge list from a file, or from standard input if `path` is "-".

    `directed` overrides what the file says. A file that says nothing is undirected.
    """
    name = "standard input" if path == "-" else os.fspath(path)
    try:
        if path == "-":
            data = sys.stdin.buffer.read()
        else:
            with open(path, "rb") as file:
                data = file.read()
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from None
    graph = edgelist.read(data, name)
    return graph if directed is None else graph.with_direction(directed)


def write_graph(graph: Graph, path: str | os.PathLike[str]) -> None:
    """Write an edge list to a file, or to standard output if `path` is "-"."""
    with replacing(path) as file:
        edgelist.write(graph, file)
