"""The rows of edges that edge lists, CSV, DIMACS and Matrix Market files are made of.

A file is read a block at a time. A long block of plain numbers goes through a compiled scanner. Any
block that the scanner declines is read here, line by line, which is the definition of the format
and the source of every error message.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from algorithms.formats.text import fields, hashes, markup, trailing
from algorithms.formats.text.headers import Row
from algorithms.formats.text.layout import Layout
from algorithms.formats.text.numbering import Numbering
from algorithms.formats.text.numbers import is_number, parse_weight
from algorithms.formats.text.textfile import TextFile
from algorithms.graph.arrays import Flags, Floats, Ints
from algorithms.graph.names import Names
from algorithms.runtime.memory import require_memory
from algorithms.text import excerpt

WORTH_SCANNING = 1 << 19
"""Bytes. Less is read line by line sooner than Numba is imported."""
_MOST_COMMENTS = 10_000
GUARDED_FORMULA = re.compile(r"'+[-=+@\t\r]")


class Rows(NamedTuple):
    sources: Ints
    targets: Ints
    names: Names
    weights: Floats | None
    directed: Flags | None
    """By row, if there is a `kind` column."""


def read_rows(text: TextFile, after: int, layout: Layout) -> Rows:
    numbering = Numbering(layout.vertices)
    weights, directed = [np.empty(0)], [np.empty(0, bool)]
    rows = 0
    comments: list[Row] = []
    scannable = len(layout.separator) == 1 and not layout.joined and not layout.hashed
    for first, block in _closed_blocks(text, after, layout):
        scanned = None
        if (rows or len(block) >= WORTH_SCANNING) and scannable:
            from algorithms.formats.text.scanner import scan  # It imports Numba.

            scanned = scan(block, layout)
        if scanned is None:
            ends, some_weights, kinds = _read_lines(text, first, block, layout, comments)
            numbering.add_words(ends)
            weights.append(np.array(some_weights, np.float64))
            directed.append(np.array(kinds, bool))
        for sources, targets, scanned_weights in scanned or ():
            numbering.add_numbers(sources, targets)
            weights.append(scanned_weights)
            if layout.kind is not None:
                directed.append(np.full(len(sources), layout.kinds[layout.usual_kind.lower()]))
        rows = numbering.rows
        require_memory(16 * rows, f"{text.name} has over {rows:,} edges, and going on")
    sources, targets, names = numbering.finish()
    if layout.vertices is None:
        hashes.point_out(text, comments, names)
    return Rows(
        sources,
        targets,
        names,
        None if layout.weight is None else np.concatenate(weights),
        None if layout.kind is None else np.concatenate(directed),
    )


def _closed_blocks(text: TextFile, after: int, layout: Layout) -> Iterator[tuple[int, bytes]]:
    """A quoted CSV field may hold line breaks, and so run on into the next block.

    A table in a document ends before the file does.
    """
    blocks = text.blocks(after)
    for first, block in blocks:
        if layout.separator in markup.SEPARATORS:
            lines = block.decode().split("\n")[:-1]
            if (length := markup.table_length(lines, layout.separator)) is not None:
                yield first, "".join(f"{line}\n" for line in lines[:length]).encode()
                return
        if layout.separator in ",;" and b'"' in block and block.count(b'"') % 2:
            block += next(blocks, (0, b""))[1]
        yield first, block


def _records(first: int, block: bytes, layout: Layout, comments: list[Row]) -> Iterator[tuple[int, str]]:
    """Comments that have the shape of an edge are added to `comments`."""
    separator, lines = layout.separator, enumerate(block.decode().split("\n")[:-1], first)
    unclosed = re.compile(
        rf'(?:(?: *"(?:[^"]|"")*+"[^{separator}]*+|(?! *")[^{separator}]*+){separator})*+ *"(?:[^"]|"")*+'
        if separator in ",;"
        else "(?!)"
    )
    width = layout.hashed or 1 + max(layout.source, layout.target, layout.weight or 0, layout.kind or 0)
    several = separator in (fields.BRACKETS, fields.JOINED, fields.LISTED, markup.LATEX)
    for number, line in lines:
        if line[:1] in "#%/` \t" and fields.is_comment(line, separator):
            row = hashes.as_edge(line, separator, width)
            if row and not layout.hashed and len(comments) < _MOST_COMMENTS:
                comments.append(Row(number, row))
            if not (row and layout.hashed):
                continue
        while '"' in line and unclosed.fullmatch(line):
            more = next(lines, None)
            if more is None or len(line) > 10_000:
                yield number, '"'
                return
            line += "\n" + more[1]
        if several:
            yield from ((number, record) for record in fields.records(line, separator))
        else:
            yield number, line


def _read_lines(
    text: TextFile, first: int, block: bytes, layout: Layout, comments: list[Row]
) -> tuple[list[str], list[float], list[bool]]:
    split, is_csv = fields.splitter(layout.separator), layout.separator in ",;" or layout.kind is not None
    both = layout.source, layout.target
    ends: list[str] = []
    weights: list[float] = []
    kinds: list[bool] = []
    for number, line in _records(first, block, layout, comments):
        try:
            if line == '"':
                raise ValueError("a quotation mark is not closed")
            if layout.comment_tags and line.lstrip()[:1].lower() in layout.comment_tags:
                continue
            if not (row := split(line)) or row == layout.header:
                continue
            row = trailing.rejoined(row, line) if layout.numbered_names else row
            if layout.kind is not None:
                kinds.append(_kind(row, layout))
            cells, columns = (_two_ends(row, layout), (0, 1)) if layout.joined else (row, both)
            for column in columns:
                name = cells[column] if column < len(cells) else ""
                if not name:
                    raise ValueError(_too_narrow(number, line.strip(), layout))
                if layout.vertices is not None:
                    name = _numbered(name, layout.vertices)
                ends.append(name[1:] if is_csv and name[0] == "'" and GUARDED_FORMULA.match(name) else name)
            if layout.width is not None and len(row) > layout.width:
                raise ValueError(_too_wide(row, layout))
            if layout.weight is not None:
                weights.append(_weight(row, layout))
        except ValueError as error:
            doubtful = number == layout.doubtful_line and "finite" not in str(error)
            raise text.error(
                number, f"{error}{'; if this line is a title, give --header' * doubtful}"
            ) from None
    return ends, weights, kinds


def _two_ends(row: list[str], layout: Layout) -> list[str]:
    field = "".join(row[layout.source : layout.source + 1])
    if not (ends := fields.two_ends(field)):
        raise ValueError(f"{excerpt(field)} is not two vertices joined as in the first rows")
    return list(ends)


def _kind(row: list[str], layout: Layout) -> bool:
    assert layout.kind is not None
    kind = row[layout.kind] if layout.kind < len(row) else ""
    if kind.lower() not in layout.kinds:
        expected = " or ".join(map(repr, filter(None, layout.kinds)))
        raise ValueError(f"expected {expected} in field {layout.kind + 1}, not {excerpt(kind)}")
    return layout.kinds[kind.lower()]


def _numbered(name: str, vertices: int) -> str:
    if not (name.isascii() and name.isdigit() and len(name) < 40):
        raise ValueError(f"{excerpt(name)} is not a vertex number")
    return str(check_vertex(int(name), vertices))


def check_vertex(vertex: int, vertices: int) -> int:
    if vertex == 0:
        raise ValueError("there is no vertex 0: this format counts from 1")
    if not 1 <= vertex <= vertices:
        raise ValueError(f"there is no vertex {vertex}: the header declares {vertices:,}")
    return vertex


def _weight(row: list[str], layout: Layout) -> float:
    assert layout.weight is not None
    if layout.weight < len(row) and row[layout.weight]:
        field = row[layout.weight]
        return parse_weight(layout.unit.removed(field) if layout.unit else field, layout.decimal)
    raise ValueError(f"the weight is missing{_or_a_name(row, layout)}")


def _or_a_name(row: list[str], layout: Layout) -> str:
    return f"; {trailing.REMEDY}" if layout.separator in trailing.SEPARATORS and not is_number(row[0]) else ""


def _too_narrow(number: int, line: str, layout: Layout) -> str:
    message = f"an edge needs two vertices, but the line is {excerpt(line)}"
    if (
        layout.vertices is not None
        or layout.header
        or not line.isalnum()
        or (line.isdigit() and layout.doubtful_line == number)
    ):
        return message
    return f"{message}; a vertex with no edge belongs in a first line such as 'Vertices: A B C'"


def _too_wide(row: list[str], layout: Layout) -> str:
    message = f"there are {len(row)} fields where {layout.width} are expected"
    if layout.vertices is not None:
        return message
    if layout.width == 2 and len(row) == 3 and is_number(row[2]):
        return f"this line has a weight, but the first lines have none{_or_a_name(row, layout)}"
    separator = "a space" if layout.separator == " " else repr(layout.separator)
    return f"{message}; a value that holds {separator} needs quotes"
