"""Matrix Market. `general` is directed, and vertices count from 1.

Every entry that a coordinate file stores is an edge, zeros too. In an array, a zero is no edge.
"""

import re
from array import array
from dataclasses import replace
from typing import BinaryIO

import numpy as np

from algorithms.formats.direction import ParsedGraph, with_reverses
from algorithms.formats.evidence import Evidence
from algorithms.formats.reading import Format, Odds
from algorithms.formats.text import standins
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.layout import Layout
from algorithms.formats.text.numbers import whole_numbers
from algorithms.formats.text.rows import are_whole, comment_lines, write_rows
from algorithms.formats.text.section import is_row
from algorithms.formats.text.sizes import check_count, check_sizes
from algorithms.formats.text.table import read_rows
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph
from algorithms.graph.names import NumberNames
from algorithms.reporting import notice
from algorithms.text import excerpt

_BANNER = re.compile(r".{0,12}?%%? ?MatrixMarket\b", re.IGNORECASE)
_ENTRIES = "the matrix's entries"
_CHOICES = (
    ("matrix",),
    ("coordinate", "array"),
    ("pattern", "integer", "real", "double", "unsigned-integer"),
    ("general", "symmetric", "skew-symmetric"),
)


def _banner(text: TextFile) -> tuple[int, str]:
    return next(((i, line) for i, line in enumerate(text.head[:10], 1) if _BANNER.match(line)), (0, ""))


def odds(text: TextFile, hints: Hints) -> Odds:
    """Rate the file. Without a banner, its first row must give a square matrix's sizes and count the others."""
    if _banner(text)[0]:
        return Odds.CERTAIN
    first, *rows = [line.split() for line in text.head if is_row(line)] or [[]]
    sizes = whole_numbers(first) or []
    if len(sizes) != 3 or sizes[0] != sizes[1] or hints.header is not None or hints.columns:
        return Odds.NONE
    if text.stream.suffix == ".mtx":
        return Odds.CERTAIN
    counts_them = sizes[2] == len(rows) if text.complete else sizes[2] > len(rows)
    return (
        Odds.LIKELY
        if counts_them and rows and "0" not in {end for row in rows for end in row[:2]}
        else Odds.NONE
    )


def _read_without_banner(text: TextFile, hints: Hints) -> ParsedGraph:
    """Read a file with no banner. Nothing says whether it is symmetric, so its entries count as an edge list's."""
    line, sizes = _square_sizes(text, 0, dense=False)
    is_pattern = all(len(row.split()) < 3 for row in text.head[line:] if is_row(row))
    graph = _read_entries(text, hints, line, sizes, is_pattern, directed=False)
    notice(
        f"{text.name} has no Matrix Market banner; line {line} was taken as its numbers of rows, columns and entries"
    )
    weights_from = "" if is_pattern else _ENTRIES
    return ParsedGraph(graph, declared=False, weights_from=weights_from, evidence=Evidence(counts_match=True))


def _square_sizes(text: TextFile, start: int, dense: bool) -> tuple[int, list[int]]:
    line, sizes = _sizes(text, start, dense)
    if sizes[0] != sizes[1]:
        raise text.error(line, f"an adjacency matrix is square, but this is {sizes[0]:,} by {sizes[1]:,}")
    check_sizes(text, line, sizes[0], 0 if dense else sizes[2])
    return line, sizes


def _read_entries(
    text: TextFile, hints: Hints, line: int, sizes: list[int], is_pattern: bool, directed: bool
) -> Graph:
    layout = Layout(weight=None if is_pattern else 2, width=3, decimal=hints.decimal, vertices=sizes[0])
    rows = read_rows(text, line, layout)
    check_count(text, line, sizes[2], len(rows.sources), "entry")
    return Graph(rows.sources, rows.targets, rows.names, directed, rows.weights)


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    start, banner = _banner(text)
    if not start:
        return _read_without_banner(text, hints)
    words = _BANNER.sub("", banner).lower().split()
    if len(words) < 4:
        raise text.error(start, "expected a banner like '%%MatrixMarket matrix coordinate real general'")
    for word, choices in zip(words, _CHOICES, strict=False):
        if word not in choices:
            raise text.error(
                start, f"graphstep reads {' or '.join(choices)} Matrix Market files, not {excerpt(word)}"
            )
    dense = words[1] == "array"
    line, sizes = _square_sizes(text, start, dense)
    if dense:
        graph = _read_array(text, hints, line, sizes[0], words[3])
    else:
        graph = _read_entries(text, hints, line, sizes, words[2] == "pattern", words[3] == "general")
    if words[3] == "skew-symmetric":
        both = with_reverses(graph, np.ones(graph.edge_count, bool))
        graph = replace(
            both, _weights=both.weights * np.where(np.arange(both.edge_count) < graph.edge_count, 1, -1)
        )
    return ParsedGraph(graph, symmetric=not graph.directed, weights_from=_ENTRIES if graph.weighted else "")


def _sizes(text: TextFile, start: int, dense: bool) -> tuple[int, list[int]]:
    """Find the line of sizes and return its number and the sizes. Network Repository turns it into a comment."""
    lines = [(i, line.strip()) for i, line in enumerate(text.head[start:], start + 1) if line.strip()]
    rows = [(i, line.split()) for i, line in lines if line[0] not in "%#"]
    line, first = rows[0] if rows else (len(text.head) + 1, [])
    sizes, count = whole_numbers(first) or [], 2 if dense else 3
    comments = [(i, whole_numbers(comment.lstrip("%#").split()) or []) for i, comment in lines if i < line]
    # KONECT's order has the entries first.
    hidden = [(i, row if row[0] == row[1] else row[::-1]) for i, row in comments if len(row) == count]
    hidden = [(i, row) for i, row in hidden if row[0] == row[1]]
    if hidden and not dense and len(sizes) == count and sizes != hidden[-1][1]:
        # The first line is either the sizes or an entry, and an entry seldom bounds all the others.
        highest = max((max(whole_numbers(row[:2]) or [0]) for _, row in rows[1:]), default=0)
        counts_them = not text.complete or len(rows) != hidden[-1][1][2] or len(rows) == sizes[2] + 1
        if sizes[0] != sizes[1] or highest > sizes[0] or not counts_them:
            return hidden[-1]
    if len(sizes) == count:
        return line, sizes
    if hidden:
        return hidden[-1]
    raise text.error(
        min(line, len(text.head)),
        f"expected the numbers of rows{' and columns' if dense else ', columns and entries'}",
    )


def _read_array(text: TextFile, hints: Hints, after: int, n: int, symmetry: str) -> Graph:
    """Read a dense array, which runs down each column: from the diagonal if symmetric, from below it if skew."""
    cells, places, weights = standins.Cells(hints, hints.decimal or "."), array("q"), array("d")
    count = zeros = 0
    for number, line in text.lines(after):
        for field in [] if line.lstrip().startswith(("%", "#")) else line.split():
            try:
                meaning = cells.meaning(field)
            except ValueError as error:
                raise text.error(number, str(error)) from None
            if not isinstance(meaning, str):
                places.append(count)
                weights.append(meaning)
            count, zeros = count + 1, zeros + (meaning == standins.ZERO)
    general, skew = symmetry == "general", symmetry == "skew-symmetric"
    check_count(text, after, n * n if general else n * (n + 1) // 2 - n * skew, count, "entry")
    tops = np.zeros(n, np.int64) if general else np.arange(n) + skew
    starts = np.cumsum(n - tops) - (n - tops)
    columns = np.searchsorted(starts, np.array(places), "right") - 1
    rows = np.array(places) - starts[columns] + tops[columns]
    names = NumberNames(range(1, n + 1))
    graph = Graph(rows.astype(np.int32), columns.astype(np.int32), names, general, np.array(weights))
    if cells.zero_is_edge:
        return standins.without_zero_loops(text.name, graph, hints.no_edge or "")
    if hints.no_edge is not None or skew:
        return graph
    zeros -= n - int(np.count_nonzero(rows == columns))
    return standins.without_stand_in(text.name, graph, max(zeros, 0) * (2 - general))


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


FORMAT = Format("mtx", "Matrix Market", odds, read)
