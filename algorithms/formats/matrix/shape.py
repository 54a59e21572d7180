"""Finding a matrix's labels and entries in its first rows, and whether it is a square or one triangle."""

import re
from itertools import pairwise
from typing import NamedTuple

from algorithms.formats.matrix.cells import Row, is_entry
from algorithms.formats.text.numbers import is_number, whole_numbers
from algorithms.formats.text.standins import is_usual, mark

SQUARE, LOWER, UPPER = "square", "lower", "upper"
Table = list[list[str]]
_MOST_TITLES = 6
_ZERO = re.compile(r"[-+]?0*[.,]?0*(e[-+]?0+)?")


class Shape(NamedTuple):
    skip: int
    """How many rows precede the entries."""
    labels: list[str] | None
    """The columns' labels, if there are any."""
    labelled: bool
    """Whether each row begins with a label."""
    form: str = SQUARE
    diagonal: bool = True
    """Whether the diagonal is written out. A triangle may leave it off."""
    doubtful: bool = False
    """Whether the first row and column could as well be labels as entries."""

    def body(self, rows: list[Row]) -> Table:
        return [row.fields[self.labelled :] for row in rows[self.skip :]]


def is_nothing(field: str) -> bool:
    return mark(field) is not None or bool(_ZERO.fullmatch(field))


def _is_empty_diagonal(cells: list[str]) -> bool:
    if all(map(is_nothing, cells)):
        return True
    try:
        return len(cells) > 2 and len(set(cells)) == 1 and is_usual(float(cells[0]))
    except ValueError:
        return False


def is_plain(body: Table) -> bool:
    """Whether the table is all 0 and 1, or has nothing on its diagonal, as an edge list seldom does."""
    diagonal = [row[i] for i, row in enumerate(body) if i < len(row)]
    return _is_empty_diagonal(diagonal) or all(
        cell in ("0", "1") or mark(cell) for row in body for cell in row
    )


def _count_up(cells: list[str]) -> bool:
    numbers = whole_numbers(cells)
    return bool(numbers and numbers[0] <= 2 and all(b == a + 1 for a, b in pairwise(numbers)))


def stated_size(rows: list[Row], shape: Shape) -> tuple[int, int] | None:
    """Return the line number and size of a line such as `5`, `5 5` or `n = 5` just above the matrix."""
    above = shape.skip - 1 - bool(shape.labels)
    line = " ".join(rows[above].fields) if above >= 0 else ""
    match = re.fullmatch(r"(?:[nNV] ?= ?)?([0-9]{1,9})(?: ?[ x×] ?\1)?", line)
    return (rows[above].line, int(match[1])) if match else None


def find_shape(rows: list[Row], whole: bool, header: bool | None) -> Shape:
    """Find the matrix's shape. `whole` says that these are all the rows, and `header` is the user's --header."""
    table = [row.fields for row in rows]
    for skip in range(min(len(rows), _MOST_TITLES)):
        if triangle := _triangle(rows, skip, whole):
            return triangle
    for skip in range(min(len(rows), _MOST_TITLES)):
        top, body = table[skip], table[skip + 1 :]
        width = len(body[0]) if body else len(top)
        if header is not False and (shape := _under_labels(skip, top, body, width, header)):
            return shape
        if _opens_square(rows[skip], width):
            side = [row[0] for row in table[skip:]]
            doubtful = header is None and len(top) > 2 and top == side and _count_up(top[1:])
            return Shape(skip, None, _has_side_labels(table[skip:], whole), doubtful=doubtful)
    return Shape(0, None, False)


def _opens_square(row: Row, width: int) -> bool:
    """Whether a row is the first row of entries, and not a title. `width` is that of the next row."""
    top = row.fields
    strange = {cell for cell in top[1:] if not is_entry(cell)}
    if len(top) == width > 2 and not strange:
        return True
    if len(top) == width > 3 and len(strange) == 1 and is_nothing(top[0]):
        return True  # The word may stand for no edge.
    entries = not strange and any(map(is_number, top[1:] or top))
    return entries and (len(top) > 2 or len(top) == width or row.blanks > 1)


def _has_side_labels(table: Table, whole: bool) -> bool:
    side = [row[0] for row in table]
    if not is_entry(side[0]) or (side[0].isalpha() and not all(map(is_entry, side))):
        return True
    if side[0] == "x" and len(table) == len(table[0]) - 1:
        return True
    wider = len(table) == max(map(len, table)) - 1 or not whole
    if not (wider and len(table) > 2 and _count_up(side)):
        return False
    body = [row[1:] for row in table]
    mirrored = whole and body == [list(column) for column in zip(*body, strict=False)]
    dashed = whole and len(body) > 3 and any(mark(cell) for row in body for cell in row[:2])
    return is_plain(body) or dashed or (mirrored and len(body) > 3)


def _under_labels(skip: int, top: list[str], body: Table, width: int, header: bool | None) -> Shape | None:
    if not body:
        return None
    side = [row[0] for row in body]
    has_corner = not top[0] or (len(top) == width and (not is_number(top[0]) or bool(header)))
    labels = top[1:] if has_corner else top
    if not top[0]:
        labels = [_as_spelt(label, side[i : i + 1]) for i, label in enumerate(labels)]
    if has_corner or len(top) == width - 1:
        repeated = all(cell in (label, f"{label}:") for cell, label in zip(side[:3], labels, strict=False))
        if repeated and labels:
            if header or not has_corner or not _could_be_entries(top, body):
                return Shape(skip + 1, labels, True)
            numbers = whole_numbers(labels) or []
            if _count_up(labels) or (not top[0] and numbers and numbers == sorted(set(numbers))):
                return Shape(skip + 1, labels, True, doubtful=bool(top[0]) or not _count_up(labels))
            return None
        shifted = len(side) > 2 and (side[1:] == labels[:-1] or side[:-1] == labels[1:])
        beside = (not top[0] or len(top) == width - 1) and len(labels) == len(body) > 2
        if beside and (shifted or is_plain([row[1:] for row in body])) and not _could_be_entries(top, body):
            return Shape(skip + 1, labels, True)
    if len(top) != width and not (len(top) == len(body) > width):
        return None
    words = not any(map(is_number, top)) and not all(map(is_entry, top[1:])) and all(map(is_entry, body[0]))
    width = len(top)
    numbered = len(body) == width == len(set(top)) and whole_numbers(top)
    if words or (numbered and ((width > 3 and _count_up(top)) or (width > 2 and is_plain(body)) or header)):
        return Shape(skip + 1, top, False)
    if len(body) < width and _count_up(top) and width > 12 and is_plain(body) and not is_plain([top, *body]):
        return Shape(skip + 1, top, False)
    return None


def _as_spelt(label: str, beside: list[str]) -> str:
    """Return a column's label as its row spells it, if both are one number, as 1 and 1E+00 are."""
    try:
        return next((other for other in beside if other.isdigit() and int(other) == float(label)), label)
    except ValueError:
        return label


def _could_be_entries(top: list[str], body: Table) -> bool:
    """Whether seeming labels could be entries: a symmetric matrix also repeats its first row down its side."""
    diagonal = {row[i] if i < len(row) else "" for i, row in enumerate([top, *body])}
    if not all(map(is_entry, top)) or diagonal != {top[0]}:
        return False
    side = [row[0] for row in body]
    return all(map(is_entry, side)) and (bool(top[0]) or side == top[1:] or sorted(side) != sorted(top[1:]))


def _triangle(rows: list[Row], skip: int, whole: bool) -> Shape | None:
    """Return a triangle's shape, if each row has one entry more than the last, or each has one fewer."""
    table = [row.fields for row in rows[skip:]]
    steps = {len(b) - len(a) for a, b in pairwise(table)}
    if len(table) < 3 or steps not in ({1}, {-1}) or any("" in row for row in table):
        return None
    form = LOWER if steps == {1} else UPPER
    side, above = [row[0] for row in table], [row.fields for row in rows[:skip]]
    shortest, longest = sorted([len(table[0]), len(table[-1])])
    top = [cell for cell in above[-1] if cell] if above else []
    headed = len(top) > 2 and len(set(top)) == len(top) and (_count_up(top) or not any(map(is_number, top)))
    cut_short = form == UPPER and not whole
    words = sum(map(is_entry, side)) <= len(side) // 3 and not is_number(side[0])
    labelled = words or (_count_up(side) and (headed or (shortest == 2 and not cut_short)))
    body = [row[labelled:] for row in table]
    if (shortest - labelled > 1 and not cut_short) or not all(
        is_entry(cell) for row in body[:40] for cell in row[:40]
    ):
        return None
    if (
        not labelled
        and form == UPPER
        and longest > 3
        and _count_up(table[0])
        and not all(map(is_nothing, side))
    ):
        return None  # Its first row numbers the columns.
    if labelled:
        headed = headed and bool(set(top) & {cell.rstrip(":") for cell in side})
    elif whole:
        headed = headed and len(top) - longest in (0, 1)
    if sum(len(row) > 2 and all(map(is_entry, row[1:])) for row in above) > headed:
        return None
    shape = Shape(skip, top if headed else None, labelled, form)
    empty = _is_empty_diagonal([row[-1 if form == LOWER else 0] for row in body if row])
    return shape._replace(diagonal=_has_diagonal(rows, shape, whole, empty))


def _has_diagonal(rows: list[Row], shape: Shape, whole: bool, empty: bool) -> bool:
    body, labels, stated = shape.body(rows), shape.labels, stated_size(rows, shape)
    longest = max(map(len, body)) if whole or shape.form == UPPER else None
    if not all(body):
        return False
    if shape.labelled and labels:
        first = rows[shape.skip].fields[0].rstrip(":")
        if shape.form == LOWER:
            return labels[0] == first
        return labels[0] == first and len(labels) == longest
    if longest and (size := len(labels) if labels else stated[1] if stated else 0):
        return size != longest + 1
    return empty or shape.labelled
