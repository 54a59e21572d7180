"""Which columns are the ends and the weight, in a table whose headings do not say."""

import re

from algorithms.formats.text import fields, markup, vertex_tables
from algorithms.formats.text.ends import edge_heading, joined_column, likelier_ends, lists_neighbours
from algorithms.formats.text.headers import (
    named_weight,
)
from algorithms.formats.text.numbers import is_number
from algorithms.formats.text.sample import Sample
from algorithms.formats.text.textfile import TextFile
from algorithms.formats.text.weights import find_weight, nearly_numeric
from algorithms.reporting import notice
from algorithms.text import excerpt

KINDS = {"directed": True, "undirected": False, "mutual": False}
_COLLECTION = re.compile(r"%\s*(sym|asym|bip)\s|#\s*Nodes:\s*\d+\s+Edges:")
"""The headers of KONECT, of SNAP and of our own edge lists, under which the ends always come first."""
KONECT = re.compile(r"%\s*(sym|asym|bip)\s")


def by_values(
    text: TextFile, line: int, separator: str, sample: Sample, indexed: bool, weighted: bool
) -> tuple[dict[str, int], int | None]:
    """Return the columns' roles, judged by their values, and the most fields that a row may have."""
    # A table that a spreadsheet placed from column B on has empty fields before every row.
    first = indexed + min(
        (next(i for i, field in enumerate([*row, "x"]) if field) for row in sample.body), default=0
    )
    if not weighted:
        return {"source": first, "target": first + 1}, None
    if any(map(_COLLECTION.match, text.head[:8])):
        return _by_position(text, separator, sample, first)
    if (joined := joined_column(sample, first)) is not None:
        return _joined(text, sample, first, joined), sample.width
    # Between spaces, rows of different lengths are names that hold a space.
    is_table = separator != fields.SPACES or len(set(map(len, sample.body))) == 1
    if is_table and (ends := likelier_ends(sample, first)):
        notice(
            f"{text.name}: {sample.describe(*ends)} were taken as the ends of the edges; "
            f"{sample.flag([first, first + 1])} takes the first two"
        )
        sample.described.update((first, first + 1))
        columns = {"source": ends[0], "target": ends[1]}
        columns |= {role: place for role, place in named_weight(sample.labels).items() if place not in ends}
        return with_weight(text, sample, columns, first, by_position=False), None
    if lists_neighbours(sample, first, first + 1):
        raise text.error(line, "the second column lists several vertices; give each edge a row of its own")
    vertex_tables.refuse_points(text, line, sample, first)
    return _by_position(text, separator, sample, first)


def _joined(text: TextFile, sample: Sample, first: int, joined: int) -> dict[str, int]:
    columns = {"source": joined, "target": joined}
    if edge_heading(sample.labels) is None and sample.width > first + 1:
        example = sample.column(first)[0]
        source, target = map(excerpt, fields.two_ends(example) or ("", ""))
        notice(
            f"{text.name}: {excerpt(example)} was read as an edge between {source} and {target}; "
            f"{sample.flag([first, first + 1])} reads it as one name"
        )
    if sample.width == first + 2:
        return columns | {"weight": first + (joined == first)}
    columns |= named_weight(sample.labels)
    return with_weight(text, sample, columns, first, by_position=False)


def _by_position(
    text: TextFile, separator: str, sample: Sample, first: int
) -> tuple[dict[str, int], int | None]:
    columns, body = {"source": first, "target": first + 1}, sample.body
    third = [row[first + 2] for row in body if len(row) > first + 2]
    if 2 * len(third) < max(len(body), 1):
        return columns, first + 2
    if {value.lower() for value in third} <= KINDS.keys():
        columns["kind"] = first + 2
    elif any(map(is_number, third)) or separator not in (*fields.DELIMITERS, *markup.SEPARATORS):
        columns["weight"] = first + 2
    # Between commas, a fourth number on some rows only is the decimals of an unquoted weight.
    ragged = separator == "," and {len(row) - first for row in body} == {3, 4}
    if ragged and all(row[-1].isdigit() for row in body if len(row) > first + 3):
        return columns, first + 3
    if not any(map(KONECT.match, text.head[:8])):  # KONECT's fourth column is always a time.
        columns = with_weight(text, sample, columns, first, by_position=True)
    if len(columns) == 2 and not nearly_numeric(sample, [first + 2]):
        sample.described.add(first + 2)
        notice(f"{text.name}: the third column does not hold numbers, so the edges have no weights")
    return columns, None


def with_weight(
    text: TextFile, sample: Sample, columns: dict[str, int], first: int, by_position: bool
) -> dict[str, int]:
    after = max(columns["source"], columns["target"]) + 1
    if by_position and "weight" not in columns and after in sample.numeric:
        columns = columns | {"weight": after}
    weight = find_weight(text.name, sample, columns, first, by_position)
    return columns if weight is None else columns | {"weight": weight}
