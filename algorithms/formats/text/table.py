"""The rows of edges that edge lists, CSV, DIMACS and Matrix Market files are made of.

A file is read a block at a time. A long block of plain numbers goes through a compiled scanner. Any
block that the scanner declines is read here, line by line, which is the definition of the format
and the source of every error message.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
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
from algorithms.reporting import notice
from algorithms.runtime.memory import require_memory
from algorithms.text import excerpt

WORTH_SCANNING = 1 << 19
"""The bytes from which a block is scanned. Less is read line by line sooner than Numba is imported."""
_MOST_COMMENTS = 10_000
GUARDED_FORMULA = re.compile(r"'+[-=+@\t\r]")


class Rows(NamedTuple):
    sources: Ints
    targets: Ints
    names: Names
    weights: Floats | None
    directed: Flags | None
    """Whether each row is an arc, if there is a `kind` column."""
    widest: Row | None = None
    """The first of the longest rows, if any is longer than the layout's `seen_width`."""


@dataclass
class _Asides:
    """What the lines hold besides edges."""

    comments: list[Row] = field(default_factory=list)
    """The comments that have the shape of an edge."""
    lone: list[tuple[int, int]] = field(default_factory=list)
    """The line of each vertex that has a row to itself, and that row's place. It is entered as a loop."""
    rows: int = 0
    width: int = 0
    widest: Row | None = None


def read_rows(text: TextFile, after: int, layout: Layout) -> Rows:
    numbering = Numbering(layout.vertices, exact=text.is_ours)
    weights, directed = [np.empty(0)], [np.empty(0, bool)]
    rows, asides = 0, _Asides(width=layout.width or layout.seen_width)
    scannable = len(layout.separator) == 1 and not layout.joined and not layout.hashed
    for first, block in _closed_blocks(text, after, layout):
        scanned = None
        if (rows or len(block) >= WORTH_SCANNING) and scannable:
            from algorithms.formats.text.scanner import scan  # It imports Numba.

            scanned = scan(block, replace(layout, width=asides.width or None))  # It declines a longer row.
        if scanned is None:
            ends, some_weights, kinds = _read_lines(text, first, block, layout, asides)
            numbering.add_words(ends)
            weights.append(np.array(some_weights, np.float64))
            directed.append(np.array(kinds, bool))
        for sources, targets, scanned_weights in scanned or ():
            numbering.add_numbers(sources, targets)
            weights.append(scanned_weights)
            if layout.kind is not None:
                directed.append(np.full(len(sources), layout.kinds[layout.usual_kind.lower()]))
        rows = asides.rows = numbering.rows
        require_memory(16 * rows, f"{text.name} has over {rows:,} edges, and going on")
    sources, targets, names = numbering.finish()
    if layout.vertices is None:
        hashes.point_out(text, asides.comments, names)
    columns = [sources, targets, np.concatenate(weights), np.concatenate(directed)]
    if asides.lone:
        lines, places = map(list, zip(*asides.lone, strict=True))
        more = f", like {len(lines) - 1:,} more," if len(lines) > 1 else ""
        notice(f"{text.name}: line {lines[0]}{more} has no target, so it gave a vertex and no edge")
        columns = [np.delete(column, places) if len(column) else column for column in columns]
    return Rows(
        columns[0],
        columns[1],
        names,
        None if layout.weight is None else columns[2],
        None if layout.kind is None else columns[3],
        asides.widest,
    )


def _closed_blocks(text: TextFile, after: int, layout: Layout) -> Iterator[tuple[int, bytes]]:
    """Yield blocks that do not end inside a quoted CSV field, which may hold line breaks.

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
    """Yield each record with its line number. Comments with the shape of an edge are added to `comments`."""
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
    text: TextFile, first: int, block: bytes, layout: Layout, asides: _Asides
) -> tuple[list[str], list[float], list[bool]]:
    split = fields.splitter(layout.separator)
    ends: list[str] = []
    weights: list[float] = []
    kinds: list[bool] = []
    for number, line in _records(first, block, layout, asides.comments):
        try:
            if line == '"':
                raise ValueError("a quotation mark is not closed")
            if layout.comment_tags and line.lstrip()[:1].lower() in layout.comment_tags:
                continue
            if not (row := split(line)) or row == layout.header:
                continue
            row = trailing.rejoined(row, line) if layout.numbered_names else row
            if _is_lone_vertex(row, line, layout):
                asides.lone.append((number, asides.rows + len(ends) // 2))
                row = _as_a_loop(row[layout.source], layout)
            elif 0 < asides.width < len(row):
                asides.width, asides.widest = len(row), Row(number, row)
            if layout.kind is not None:
                kinds.append(_kind(row, layout))
            ends += _ends(row, number, line, layout)
            if layout.width is not None and len(row) > layout.width:
                raise ValueError(_too_wide(row, layout))
            if layout.weight is not None:
                weights.append(_weight(row, layout))
        except ValueError as error:
            raise text.error(number, str(error)) from None
    return ends, weights, kinds


def _ends(row: list[str], number: int, line: str, layout: Layout) -> list[str]:
    cells, source, target = (
        (_two_ends(row, layout), 0, 1) if layout.joined else (row, layout.source, layout.target)
    )
    if len(cells) <= max(source, target) or not (cells[source] and cells[target]):
        raise ValueError(_too_narrow(number, line.strip(), layout))
    names = [cells[source], cells[target]]
    if layout.vertices is not None:
        return [_numbered(name, layout.vertices) for name in names]
    if "'" in line and (layout.separator in ",;" or layout.kind is not None):
        return [name[1:] if GUARDED_FORMULA.match(name) else name for name in names]
    return names


def _is_lone_vertex(row: list[str], line: str, layout: Layout) -> bool:
    """Whether a table's row has its cells for a target and a weight, and leaves them empty, as in `Fife,`."""
    if len(row) > max(layout.target, layout.weight or 0) and row[layout.target]:
        return False
    if layout.separator not in fields.DELIMITERS or line.count(layout.separator) < layout.target:
        return False
    cells = [
        row[place] if place is not None and place < len(row) else ""
        for place in (layout.source, layout.target, layout.weight)
    ]
    return bool(cells[0]) and not any(cells[1:]) and not layout.joined and layout.vertices is None


def _as_a_loop(name: str, layout: Layout) -> list[str]:
    cells = {layout.source: name, layout.target: name, layout.weight: "0", layout.kind: layout.usual_kind}
    return [cells.get(place, "") for place in range(1 + max(place or 0 for place in cells))]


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
    raise ValueError(f"the weight is missing{_advice_on_names(row, layout)}")


def _advice_on_names(row: list[str], layout: Layout) -> str:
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
        return f"this line has a weight, but the first lines have none{_advice_on_names(row, layout)}"
    separator = "a space" if layout.separator == " " else repr(layout.separator)
    return f"{message}; a value that holds {separator} needs quotes"
