"""Writing an adjacency matrix, in columns that line up if it is small."""

from typing import BinaryIO

from algorithms.formats.text import fields
from algorithms.formats.text.rows import comment_lines
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph
from algorithms.text import exact

MOST_WRITTEN = 10_000
_TITLE = "Adjacency matrix"


def is_titled(text: TextFile) -> bool:
    return any(line.lstrip("# ").startswith(_TITLE) and line.startswith("#") for line in text.head[:5])


def write(graph: Graph, file: BinaryIO) -> None:
    n, matrix = graph.vertex_count, graph.to_scipy()
    labels = (
        []
        if graph.names[:] == list(map(str, range(n)))
        else [fields.as_field(name) for name in graph.names[:]]
    )
    file.write(comment_lines("#", graph, _TITLE, f"{'Directed' if graph.directed else 'Undirected'} graph"))
    width = max(map(len, [*map(exact, set(matrix.data.tolist())), *labels, "0"])) if n <= 100 else 1
    margin = max(map(len, labels), default=-1) + 1
    if labels:
        file.write((" " * margin + " ".join(label.rjust(width) for label in labels) + "\n").encode())
    for u in range(n):
        row, stored = ["0".rjust(width)] * n, slice(matrix.indptr[u], matrix.indptr[u + 1])
        for v, weight in zip(matrix.indices[stored].tolist(), matrix.data[stored].tolist(), strict=True):
            row[v] = exact(weight).rjust(width)
        file.write(((labels[u].ljust(margin) if labels else "") + " ".join(row) + "\n").encode())
