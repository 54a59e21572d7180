"""Judging from a file's first rows how likely it is to be an adjacency matrix."""

import re

from algorithms.formats import edgelist
from algorithms.formats.matrix import packed
from algorithms.formats.matrix.cells import LATEX, PACKED, Row, find_separator, is_entry, rows_of
from algorithms.formats.matrix.shape import (
    SQUARE,
    Shape,
    Table,
    find_shape,
    is_nothing,
    is_plain,
    stated_size,
)
from algorithms.formats.matrix.writing import is_titled
from algorithms.formats.reading import Odds
from algorithms.formats.text.headers import named_columns
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.numbers import is_number, whole_numbers
from algorithms.formats.text.standins import mark
from algorithms.formats.text.textfile import TextFile

_SAMPLE_LINES = 50
_DECORATED = re.compile(r"[|│]|^\s*+--|[\[{=]\s*+[\[{]")
_WIDE = 12
"""No table of edges is expected to have this many columns of numbers."""


def sample(text: TextFile, hints: Hints) -> tuple[str, list[Row], Shape]:
    separator = find_separator(text)
    rows = list(rows_of(enumerate(text.head if text.complete else text.head[:_SAMPLE_LINES], 1), separator))
    return separator, rows, find_shape(rows, text.complete, hints.header)


def odds(text: TextFile, hints: Hints) -> Odds:
    """Rate the file as a matrix: certain only if its labels, diagonal or row lengths fit no other format."""
    if is_titled(text):
        return Odds.CERTAIN
    if edgelist.announces_itself(text) or hints.columns:
        return Odds.NONE
    separator, rows, shape = sample(text, hints)
    if separator == PACKED:
        return packed.odds(text)
    if _passes_over_data(rows, shape) or _are_dashed_edges(rows):
        return Odds.NONE
    return _odds_of(text, hints, separator, rows, shape)


def _are_dashed_edges(rows: list[Row]) -> bool:
    """Whether the rows are edges like `1 - 3 10`, with a single dash between two numbers."""
    return all(
        2 < len(row.fields) < 5
        and row.fields[1] in ("-", "–", "—", "--")
        and all(map(is_number, (row.fields[0], *row.fields[2:])))
        for row in rows
    )


def _odds_of(text: TextFile, hints: Hints, separator: str, rows: list[Row], shape: Shape) -> Odds:
    body = shape.body(rows)
    cells = [field for row in body[:40] for field in row[:40]]
    entries = sum(is_entry(cell) or cell == hints.no_edge for cell in cells)
    if not any(map(is_number, cells)) or entries < 0.9 * len(cells):
        return Odds.LIKELY if _has_a_word_for_no_edge(body) else Odds.NONE
    if hints.no_edge is not None or is_incidence(body):
        return Odds.VERY_LIKELY
    if _names_only_its_rows([row.fields for row in rows[shape.skip - bool(shape.labels) :]], text.complete):
        return Odds.NONE
    if shape.form != SQUARE:
        if not shape.labels and _could_be_lists([row.fields for row in rows[shape.skip :]], text.complete):
            return Odds.UNLIKELY
        if len(body) > 3:
            return Odds.CERTAIN
        return Odds.VERY_LIKELY if shape.labels or shape.labelled else Odds.LIKELY
    if shape.labels and shape.labelled:
        if shape.labels == ["0", "1", "2"] and not is_plain(body):
            return Odds.NONE  # pandas' names for the rows and columns of an edge list.
        if len(body) == 2 and (numbers := whole_numbers(shape.labels)) and len(numbers) == 2:
            return _odds_of_two_numbered(numbers, len(rows[shape.skip - 1].fields) > 2, body)
        small = len(body) == len(shape.labels) and (len(body) == 2 or not is_number(shape.labels[0]))
        return Odds.CERTAIN if len(shape.labels) > 2 or small else Odds.NONE
    size = len(body)
    fills = all(
        len(row.fields) <= size + shape.labelled <= len(row.fields) + row.blanks for row in rows[shape.skip :]
    )
    if not text.complete or not fills or max(map(len, body)) < size - 1:
        return _odds_if_not_square(text, rows, shape)
    return _odds_of_square(text, rows, shape, separator == LATEX)


def _odds_of_two_numbered(labels: list[int], cornered: bool, body: Table) -> Odds:
    """Rate a 2 by 2 matrix with numbers for labels. It may be two edges, under counts or pandas' numbering."""
    if all(is_nothing(cell) for i, row in enumerate(body) for cell in row[i : i + 1]):
        return Odds.CERTAIN
    if not cornered and labels[0] > labels[1] == 2:
        return Odds.PLAUSIBLE
    return Odds.LIKELY if cornered and labels == [0, 1] else Odds.CERTAIN


def _passes_over_data(rows: list[Row], shape: Shape) -> bool:
    """Whether the shape skips rows of data. Only titles and sizes may stand above a matrix."""
    titles = [row.fields[0] for row in rows[: shape.skip - bool(shape.labels)]]
    numeric = [title for title in titles if title.rstrip(":").isdigit()]
    lone_cell = shape.skip > 0 and len(rows) == shape.skip + 1 and len(rows[-1].fields) <= 2
    return lone_cell or len(numeric) > 2 or any(title.endswith(":") for title in numeric)


def _odds_if_not_square(text: TextFile, rows: list[Row], shape: Shape) -> Odds:
    """Rate rows that do not make a square. They may be a faulty matrix, or one that is not all in view."""
    body = shape.body(rows)
    widths = [len(row) for row in body]
    width = max(widths)
    usual = max(set(widths), key=widths.count)
    even = 2 * widths.count(usual) > len(body) and 2 * usual > width
    if not even or len(body) > width + 2 or (len(body) < 3 and width < _WIDE):
        return Odds.REMOTE if even and width >= _WIDE else Odds.NONE
    if _could_be_lists([row.fields for row in rows[shape.skip :]], text.complete):
        return Odds.NONE
    if width >= _WIDE and is_plain(body):
        return Odds.CERTAIN
    return (
        Odds.VERY_LIKELY
        if width >= _WIDE or (width >= 4 and is_plain(body) and not shape.labels)
        else Odds.NONE
    )


def _odds_of_square(text: TextFile, rows: list[Row], shape: Shape, latex: bool) -> Odds:
    body = shape.body(rows)
    size, plain = len(body), is_plain(body)
    body = [row + [""] * (size - len(row)) for row in body]
    symmetric = body == [list(column) for column in zip(*body, strict=True)]
    cells = {cell for row in body for cell in row}
    marked = any(map(mark, cells))
    if shape.labels:
        if named_columns(shape.labels):
            return Odds.NONE
        numbered = is_number(shape.labels[0])
        if plain or (size > 3 and symmetric):
            return Odds.LIKELY if size == 3 and numbered and not (symmetric or marked) else Odds.CERTAIN
        return (
            Odds.LIKELY if size > 4 or (size == 4 and numbered) else Odds.UNLIKELY if size == 4 else Odds.NONE
        )
    decorated = latex or any(_DECORATED.search(line[:300]) for line in text.head)
    stated = stated_size(rows, shape)
    sized = stated is not None and stated[1] == size
    if plain:
        mirrored = symmetric and (size > 3 or shape.skip > 0 or (size == 3 and not cells <= {"0", "1"}))
        clear = size == 1 or size > 4 or mirrored or decorated or marked or shape.labelled
        return Odds.CERTAIN if clear else Odds.LIKELY
    if size > 4 or (size == 4 and (decorated or symmetric or marked or sized)):
        return Odds.CERTAIN if symmetric or marked else Odds.LIKELY
    if latex or (size == 3 and marked and symmetric):
        return Odds.LIKELY
    rival = size > 2 and not shape.skip and not shape.labelled and edgelist.declared_direction(text) is None
    return Odds.UNLIKELY if rival else Odds.NONE


def _as_lists(table: Table) -> list[list[int]]:
    """Return the rows as numbers if each could be a different vertex and its neighbours, or else []."""
    lists = [whole_numbers([row[0].rstrip(":"), *row[1:]]) or [] for row in table]
    simple = all(row and len(set(row)) == len(row) for row in lists)
    return lists if simple and len({row[0] for row in lists}) == len(lists) else []


def _could_be_lists(table: Table, whole: bool) -> bool:
    lists = _as_lists(table)
    return bool(lists) and (not whole or max(map(max, lists)) <= 2 * len(lists))


def _names_only_its_rows(table: Table, whole: bool) -> bool:
    """Whether the rows name only each other, like a complete graph's adjacency lists, which look like a matrix."""
    lists = _as_lists(table)
    if len(lists) < 3 and not table[0][0].endswith(":"):
        return False
    return bool(lists) and (not whole or {v for row in lists for v in row} == {row[0] for row in lists})


def _has_a_word_for_no_edge(body: Table) -> bool:
    """Whether a square has just one unknown word, such as M, which may mean no edge. The reader asks about it."""
    if len(body) < 4 or {len(row) for row in body} != {len(body)} or not is_plain(body):
        return False
    return len({cell for row in body for cell in row if not is_entry(cell)}) == 1


def is_incidence(body: Table) -> bool:
    """Whether every column, or every row, marks the two ends of an edge."""
    if len(body) < 3 or len(body[0]) < 3 or len({len(row) for row in body}) > 1:
        return False
    columns = [list(column) for column in zip(*body, strict=True)]
    if not {cell for row in body for cell in row} <= {"0", "1", "-1", "+1"} or columns == body:
        return False
    sides = (columns,) if len(body) == len(columns) else (columns, body)
    return any(
        all(len(edge) - edge.count("0") == 2 and edge.count("-1") < 2 for edge in side) for side in sides
    )
