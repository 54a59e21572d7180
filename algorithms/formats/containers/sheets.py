"""A workbook's sheet as CSV text, to which the readings of tables and of matrices both apply."""

import re
from itertools import combinations, islice
from typing import NamedTuple

from algorithms.text import quoted

_NUMBER = re.compile(r"-?\d+(\.\d+)?(e[-+]?\d+)?")
_PUNCTUATION = re.compile(r"""[\s",;|(){}\[\]>→⟶↔–—]|^[#%/`'“„]|--""")
_ENDS = re.compile(r"\b(from|source)\b.*\b(to|target)\b", re.IGNORECASE)
_OF_VERTICES = re.compile(r"nodes|vertices|points|coordinates|positions|notes|readme", re.IGNORECASE)
_OF_EDGES = re.compile(r"edges|links|arcs|matrix|adjacency", re.IGNORECASE)
_COORDINATES = re.compile(r"\b(x y|lat(itude)? (lon|lng|long|longitude))\b", re.IGNORECASE)


class Sheet(NamedTuple):
    title: str
    rows: dict[int, dict[int, str]]
    """The filled cells, by row from 1 and then by column from 0."""
    blanks: dict[tuple[int, int], str]
    """The cells that are stored with no value, with their names, such as C5."""


def is_table(sheet: Sheet) -> bool:
    return any(len(row) > 1 for row in sheet.rows.values())


def holds_graph(sheet: Sheet) -> bool:
    """Whether a sheet's title or headings suggest a graph, or names recur in two columns or along two sides."""
    rows = list(islice((row for row in sheet.rows.values() if len(row) > 1), 200))
    if not rows:
        return False
    headings = " ".join(islice(rows[0].values(), 30))
    if _ENDS.search(headings[:500]) or _OF_EDGES.search(sheet.title):
        return True
    if _OF_VERTICES.fullmatch(sheet.title) or _COORDINATES.search(headings):
        return False
    places = sorted({column for row in rows for column in row})[:6]
    columns = [{row[place] for row in rows if place in row} for place in places]
    along_two_sides = len(set(rows[0].values()) & columns[0]) > 1
    return along_two_sides or any(one & other for one, other in combinations(columns, 2))


def as_csv(sheet: Sheet) -> str:
    """Return the sheet as CSV, with each row on the line of its number and the table moved to the first column."""
    lines = [""] * max(sheet.rows, default=0)
    table = {number: row for number, row in sheet.rows.items() if len(row) > 1}
    left = min((min(row) for row in table.values()), default=0)
    top, bottom = min(table, default=0), max(table, default=0)
    for number, row in sheet.rows.items():
        first = next(iter(row.values()))
        set_apart = (number < top and number + 1 not in table) or (
            number > bottom and number - 1 not in table
        )
        if not table:
            lines[number - 1] = first  # Lines of text, pasted into one column.
        elif min(row) < left or (
            not _NUMBER.fullmatch(first) and (set_apart or number < top) and " " in first
        ):
            lines[number - 1] = f"# {first}"  # A title or a note.
        else:
            lines[number - 1] = ",".join(
                quoted(row.get(column, ""), _PUNCTUATION) for column in range(left, max(row) + 1)
            )
    return "\n".join(lines) + "\n"
