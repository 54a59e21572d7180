"""Matrix Market. Every stored entry is an edge, zeros too; `general` is directed. Vertices count from 1."""

import re
from dataclasses import replace
from typing import BinaryIO

import numpy as np

from algorithms.formats.direction import ParsedGraph, with_reverses
from algorithms.formats.reading import Format, certain_if
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.layout import Layout
from algorithms.formats.text.numbers import whole_numbers
from algorithms.formats.text.rows import are_whole, comment_lines, write_rows
from algorithms.formats.text.sizes import check_count, check_sizes
from algorithms.formats.text.table import read_rows
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph
from algorithms.text import excerpt

_BANNER = re.compile(r".{0,12}?%%? ?MatrixMarket\b", re.IGNORECASE)
_CHOICES = (
    ("matrix",),
    ("coordinate",),
    ("pattern", "integer", "real", "double"),
    ("general", "symmetric", "skew-symmetric"),
)


def _banner(text: TextFile) -> tuple[int, str]:
    return next(((i, line) for i, line in enumerate(text.head[:10], 1) if _BANNER.match(line)), (0, ""))


def recognise(text: TextFile) -> bool:
    size = next((line.split() for line in text.head if line.strip() and not line.startswith("%")), [])
    return bool(_banner(text)[0]) or (text.stream.suffix == ".mtx" and len(size) == 3 and size[0] == size[1])


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    start, banner = _banner(text)
    words = _BANNER.sub("", banner).lower().split()
    if len(words) < 4:
        raise text.error(start, "expected a banner like '%%MatrixMarket matrix coordinate real general'")
    for word, choices in zip(words, _CHOICES, strict=False):
        if word not in choices:
            raise text.error(
                start, f"graphstep reads {' or '.join(choices)} Matrix Market files, not {excerpt(word)}"
            )
    lines = ((i, line.split()) for i, line in enumerate(text.head[start:], start + 1))
    line, size = next(((i, row) for i, row in lines if row and row[0][0] not in "%#"), (len(text.head), []))
    sizes = whole_numbers(size)
    if not sizes or len(sizes) != 3:
        raise text.error(line, "expected the numbers of rows, columns and entries")
    if sizes[0] != sizes[1]:
        raise text.error(line, f"an adjacency matrix is square, but this is {sizes[0]:,} by {sizes[1]:,}")
    check_sizes(text, line, *sizes[1:])

    weight = None if words[2] == "pattern" else 2
    rows = read_rows(text, line, Layout(weight=weight, width=3, decimal=hints.decimal, vertices=sizes[0]))
    check_count(text, line, sizes[2], len(rows.sources), "entry")
    graph = Graph(rows.sources, rows.targets, rows.names, words[3] == "general", rows.weights)
    if words[3] == "skew-symmetric":
        both = with_reverses(graph, np.ones(graph.edge_count, bool))
        graph = replace(
            both, _weights=both.weights * np.where(np.arange(both.edge_count) < graph.edge_count, 1, -1)
        )
    return ParsedGraph(graph, symmetric=not graph.directed)


def header(graph: Graph, edges: int, file: BinaryIO) -> None:
    field = "pattern" if not graph.weighted else "integer" if are_whole(graph.weights) else "real"
    file.write(
        f"%%MatrixMarket matrix coordinate {field} {'general' if graph.directed else 'symmetric'}\n".encode()
    )
    file.write(comment_lines("%", graph) + f"{graph.vertex_count} {graph.vertex_count} {edges}\n".encode())


def write(graph: Graph, file: BinaryIO) -> None:
    if not graph.directed:  # The format stores the lower triangle.
        ends = graph.sources, graph.targets
        graph = replace(graph, sources=np.maximum(*ends), targets=np.minimum(*ends))
    write_rows(file, graph, " ")


FORMAT = Format("mtx", "Matrix Market", certain_if(recognise), read)
