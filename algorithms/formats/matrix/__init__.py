"""Adjacency matrices as coursework prints them: rows of numbers, perhaps labelled, boxed or divided.

A zero is no edge. A symmetric matrix is undirected. Without labels, vertices count from 0.
"""

import re
from collections.abc import Iterable, Iterator
from typing import BinaryIO, NamedTuple

import numpy as np

from algorithms.errors import InputError
from algorithms.formats import edgelist
from algorithms.formats.direction import ParsedGraph
from algorithms.formats.reading import Format, certain_if
from algorithms.formats.text import fields
from algorithms.formats.text.headers import Row, named_columns
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.numbers import decimal_mark, is_number, parse_weight
from algorithms.formats.text.rows import comment_lines
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph, keep_edges
from algorithms.graph.arrays import pair_keys
from algorithms.graph.names import Names, NumberNames, WordNames
from algorithms.reporting import notice
from algorithms.text import exact

MOST_WRITTEN = 10_000
_TITLE = "Adjacency matrix"
_DIVIDER = re.compile(r"[\s|+=_:─-╿]*(?:-{2,}|[=_─-╿])[-\s|+=_:─-╿]*|[\s|+]*")
_DECORATION = re.compile(
    r'("(?:[^"]|"")*")|^\s*(?:\w+\s*=\s*)?(?:(?:np\.)?array\()?(?=[\[{])|\[(?:,\d+|\d+,)\]|\\\\|[|&\[\]{}│┃║]|\)\s*$'
)
_NO_EDGE = {"", "0", "-", "–", ".", "·", "∞", "inf", "infinity", "x", "na", "false"}


class _Shape(NamedTuple):
    skip: int
    """How many rows precede the entries."""
    labels: list[str] | None
    """Of the columns."""
    labelled: bool
    """Whether each row begins with a label."""


class _Entries(NamedTuple):
    """Those that are edges, with the label of every row."""

    sources: list[int]
    targets: list[int]
    weights: list[float]
    row_labels: list[str]


def _rows(lines: Iterable[tuple[int, str]], separator: str) -> Iterator[Row]:
    split = fields.splitter(separator)
    for number, line in lines:
        if not fields.is_comment(line, separator) and not _DIVIDER.fullmatch(line[:2000]):
            # Several rows may share a line, in Python's way or in MATLAB's.
            for part in re.split(
                r"(?<=[\]}])\s*,\s*(?=[\[{])" + "|;" * (separator != ";" and '"' not in line), line
            ):
                try:
                    row = split(_DECORATION.sub(lambda match: match[1] or " ", part))
                except ValueError:
                    row = part.split()
                if row := ["1" if field.lower() == "true" else field for field in row]:
                    yield Row(number, row)


def _separator(text: TextFile) -> str:
    lines = [line for line in text.head[-6:] if line.strip() and not fields.is_comment(line, " ")]
    separator = fields.find_separator(
        [_DECORATION.sub(lambda match: match[1] or " ", line[:300]) for line in lines]
    )
    if separator == ";" and any("[" in line for line in text.head[:6]):
        return "," if "," in lines[-1] else fields.SPACES
    return separator if separator in ",;\t" else fields.SPACES


def _is_entry(field: str) -> bool:
    return field.lower() in _NO_EDGE or is_number(field)


def _is_plain(body: list[list[str]]) -> bool:
    """Whether it is all 0 and 1, or has nothing on its diagonal, as an edge list seldom does."""
    hollow = all(
        i >= len(row) or row[i].lower() in _NO_EDGE or not row[i].strip("0.,e+") for i, row in enumerate(body)
    )
    return hollow or {field for row in body for field in row} <= {"0", "1"}


def _shape(rows: list[Row]) -> _Shape:
    for skip in range(min(len(rows), 4)):
        top, body = rows[skip].fields, [row.fields for row in rows[skip + 1 :]]
        width = len(body[0]) if body else len(top)
        if labels := _labels_repeated_down_the_side(top, body, width) or _labels_beside_corner(
            top, body, width
        ):
            return _Shape(skip + 1, labels, True)
        if _labels_columns_only(top, body, width):
            return _Shape(skip + 1, top, False)
        entries = all(map(_is_entry, top[1:])) and any(map(is_number, top[1:] or top))
        if entries and (len(top) > 2 or len(top) == width):
            return _Shape(skip, None, not _is_entry(top[0]) or top[0] == "x")
    return _Shape(0, None, False)


def _labels_repeated_down_the_side(top: list[str], body: list[list[str]], width: int) -> list[str]:
    has_corner = not top[0] or (len(top) == width and not is_number(top[0]))
    labels = top[1:] if has_corner else top
    repeated = all(row[0] in (label, f"{label}:") for row, label in zip(body[:3], labels, strict=False))
    return labels if body and repeated and (has_corner or len(top) == width - 1) else []


def _labels_beside_corner(top: list[str], body: list[list[str]], width: int) -> list[str]:
    """One for each row, though the rows may be labelled otherwise."""
    labels = top[1:] if not top[0] else top if len(top) == width - 1 else []
    return labels if len(labels) == len(body) > 2 and _is_plain([row[1:] for row in body]) else []


def _labels_columns_only(top: list[str], body: list[list[str]], width: int) -> bool:
    if len(body) == width > 3 and top == list(map(str, range(width))):
        return True
    return bool(body) and len(top) == width and not any(map(is_number, top)) and all(map(_is_entry, body[0]))


def recognise(text: TextFile) -> bool:
    if any(line.lstrip("# ").startswith(_TITLE) and line.startswith("#") for line in text.head[:5]):
        return True
    if edgelist.announces_itself(text):
        return False
    separator = _separator(text)
    rows = list(_rows(enumerate(text.head if text.complete else text.head[:12], 1), separator))
    skip, labels, labelled = _shape(rows)
    body = [row.fields[labelled:] for row in rows[skip:]]
    if not _is_mostly_entries(body):
        return False
    if labels and labelled:
        if labels == ["0", "1", "2"] and not _is_plain(body):
            return False  # pandas' names for the rows and columns of an edge list.
        return len(labels) > 2 or len(body) == len(labels)
    if not text.complete or {len(row) for row in body} != {len(body)}:
        # Not square, or not all in view: a matrix, perhaps a faulty one, if no edge list looks like this.
        size = max(map(len, body))
        return size >= 12 or (size >= 4 and len(body) > 2 and _is_plain(body) and not labels)
    if labels:
        return _is_plain(body) and not named_columns(labels)
    return _square_is_matrix(text, body, labelled)


def _is_mostly_entries(body: list[list[str]]) -> bool:
    sample = [field for row in body[:40] for field in row[:40]]
    return any(map(is_number, sample)) and sum(map(_is_entry, sample)) >= 0.9 * len(sample)


def _square_is_matrix(text: TextFile, body: list[list[str]], labelled: bool) -> bool:
    """A small square of numbers could be an edge list too, so a notice says which it was taken for."""
    size = len(body)
    decorated = any(re.search(r"[|│]|^\s*-{2,}|\[\s*\[", line) for line in text.head)
    is_matrix = _is_plain(body) or size > 4 or (decorated and size > 3)
    if (
        1 < size <= 4
        and not labelled
        and not (decorated and is_matrix)
        and (is_matrix or edgelist.declared_direction(text) is None)
    ):
        taken, other = ("an adjacency matrix", "edgelist") if is_matrix else ("an edge list", "matrix")
        notice(
            f"{text.name} has {size} rows of {size} numbers and was read as {taken}; "
            f"--format {other} reads it the other way"
        )
    return is_matrix


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    separator = _separator(text)
    sample = list(_rows(enumerate(text.head[:50], 1), separator))
    skip, labels, labelled = shape = _shape(sample)
    if factor := next((row for row in sample[:skip] if row.fields[1:] == ["*"]), None):
        raise text.error(factor.line, "a common factor is not applied; print the matrix with 'format long g'")
    decimal = hints.decimal or decimal_mark(field for row in sample[skip:] for field in row.fields[labelled:])
    size = len(labels) if labels else len(sample[skip].fields) - labelled if sample[skip:] else 0
    entries = _read_entries(text, separator, shape, size, decimal)
    try:
        names, sources = _name_vertices(shape, entries, size)
    except InputError as error:
        raise text.error(sample[max(skip - 1, 0)].line, str(error)) from None
    ends = np.array(sources, np.int32), np.array(entries.targets, np.int32)
    graph = Graph(*ends, names, True, None if set(entries.weights) <= {1} else np.array(entries.weights))
    graph = keep_edges(graph, np.argsort(pair_keys(*ends)))
    if not _is_symmetric(graph) or edgelist.declared_direction(text):
        return ParsedGraph(graph)
    upper = keep_edges(graph, np.flatnonzero(graph.sources <= graph.targets))
    return ParsedGraph(upper.with_direction(False), symmetric=True)


def _read_entries(text: TextFile, separator: str, shape: _Shape, size: int, decimal: str | None) -> _Entries:
    skip, labels, labelled = shape
    sources, targets, weights, row_labels = found = _Entries([], [], [], [])
    count = 0
    for count, (line, row) in enumerate(_rows(text.lines(), separator), 1 - skip):
        if count < 1:
            continue
        entries = row[labelled:]
        # A spreadsheet leaves empty cells off the end of a row.
        if count > size or len(entries) > size or (len(entries) < size and not (labels and separator != " ")):
            fault = f"this is row {count}" if count > size else f"this row has {len(entries)}"
            raise text.error(
                line, f"the matrix has {size} columns, but {fault}; if it is not a matrix, give --format"
            )
        if labelled:
            row_labels.append(row[0] if labels and row[0] in labels else row[0].rstrip(":"))
        for column, entry in enumerate(entries):
            try:
                weight = 0 if entry.lower() in _NO_EDGE else parse_weight(entry, decimal)
            except ValueError as error:
                raise text.error(line, str(error)) from None
            if weight:
                sources.append(count - 1)
                targets.append(column)
                weights.append(weight)
    if max(count, 0) < size:
        raise text.error(
            text.last_line, f"the matrix has {size} columns, but ends after {max(count, 0)} rows"
        )
    return found


def _name_vertices(shape: _Shape, entries: _Entries, size: int) -> tuple[Names, list[int]]:
    """The names, and the entries' sources renumbered if the rows are not in the columns' order."""
    labels, row_labels, sources = shape.labels, entries.row_labels, entries.sources
    if not labels:
        return WordNames.checked(row_labels) if shape.labelled else NumberNames(range(size)), sources
    if shape.labelled and row_labels != labels:
        if sorted(row_labels) == sorted(labels):
            sources = [labels.index(row_labels[source]) for source in sources]
        elif labels == [f"V{label}" for label in row_labels]:  # R's names for columns that have none.
            labels = row_labels
        else:
            raise InputError("an adjacency matrix has the same labels on its rows and columns")
    return WordNames.checked(labels), sources


def _is_symmetric(graph: Graph) -> bool:
    """The arcs are sorted by source and then by target."""
    mirrored = np.argsort(pair_keys(graph.targets, graph.sources))
    return (
        np.array_equal(graph.sources[mirrored], graph.targets)
        and np.array_equal(graph.targets[mirrored], graph.sources)
        and np.array_equal(graph.weights[mirrored], graph.weights)
    )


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


FORMAT = Format("matrix", "an adjacency matrix", certain_if(recognise), read)
FORMATS = (FORMAT,)
