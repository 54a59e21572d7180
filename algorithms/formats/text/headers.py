"""Telling a table's header or title from its first edge."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from algorithms.formats.text import fields
from algorithms.formats.text.numbers import is_number
from algorithms.formats.text.textfile import TextFile
from algorithms.reporting import notice
from algorithms.text import excerpt

WEIGHT_WORDS = "weights?|w|wt|cost|distance|dist|length|value|capacity|strength|count"
_ROLES = {
    "source": "source|src|from|tail|start|origin|sender",
    "target": "target|tgt|dst|dest|destination|to|head|end|receiver|recipient",
    "weight": f"{WEIGHT_WORDS}|gewicht|poids|peso|waga|váha|вес|权重",
    "kind": "type",
}
_ROLE = {role: re.compile(rf"(edge)?({words})(node|vertex)?(id|name)?") for role, words in _ROLES.items()}
_STEMS = "v|node|vertex|id|user|person|name|character|protein|gene|city|author|actor"
_TWINS = re.compile(rf"({_STEMS})(1 (\1)2|a (\1)b)|u v")
_TRANSLATED = re.compile(
    "von nach|von bis|start ziel|quelle ziel|van naar|de [aà]|de vers|de para|da a|desde hasta|départ arrivée"
    "|source cible|origine destination|origen destino|origem destino|origine destinazione|från till|fra til"
    "|od do|odkud kam|откуда куда|из в|起点 终点"
)
_QUALIFIED = re.compile(
    r"(?:from|start|source|origin)(\w{2,}) (?:to|end|target|destination)\1|(\w{2,})from \2to"
)
_NUMBERED_PAIR = re.compile(r"(\D{3,})(?:1 \1[2]|a \1b)")
_INDEX = re.compile(r"|unnamed\d*|index|(edge|link|row)?(id|no|nr|number)|lp")
_TITLE_LINES = 12


class Row(NamedTuple):
    line: int
    fields: list[str]


def plain_labels(row: Sequence[str]) -> list[str]:
    """Return the labels in lower case, without punctuation or a unit in brackets."""
    return [re.sub(r"\(.*\)|[\W_]", "", field[:200].lower()) for field in row]


def named_columns(row: Sequence[str]) -> dict[str, int] | None:
    """Return the column of each role, if the row is a header that we know."""
    labels, columns = plain_labels(row), {}
    for role, pattern in _ROLE.items():
        if matching := [i for i, label in enumerate(labels) if pattern.fullmatch(label)]:
            columns[role] = next((i for i in matching if labels[i] == role), matching[0])
    if "source" in columns and "target" in columns:
        return columns
    for first in range(min(6, len(labels))):
        pair = " ".join(labels[first : first + 2])
        known = (
            (first < 2 and _TWINS.fullmatch(pair))
            or _TRANSLATED.fullmatch(pair)
            or _QUALIFIED.fullmatch(pair)
        )
        if known and not any(map(is_number, row)):
            return _roles_from(first, columns)
    return None


def twin_columns(row: Sequence[str]) -> dict[str, int] | None:
    """Return the roles under headings such as stop1 and stop2, which in another row could as well be names."""
    labels = plain_labels(row[:40])
    for first in range(len(labels)):
        match = _NUMBERED_PAIR.fullmatch(" ".join(labels[first : first + 2]))
        if match and not {f"{match[1]}3", f"{match[1]}c"} & set(labels) and not any(map(is_number, row)):
            return _roles_from(first, named_weight(row))
    return None


def named_weight(row: Sequence[str]) -> dict[str, int]:
    """Return {"weight": column} for the first heading that is a word for a weight, or else {}."""
    places = [place for place, label in enumerate(plain_labels(row)) if _ROLE["weight"].fullmatch(label)]
    return {"weight": places[0]} if places else {}


def _roles_from(first: int, columns: dict[str, int]) -> dict[str, int]:
    later = {role: i for role, i in columns.items() if i > first + 1 and role in ("weight", "kind")}
    return {"source": first, "target": first + 1} | later


def begins_with_row_names(header: list[str], body: list[list[str]]) -> bool:
    """Whether the first column only numbers the rows, as pandas and R write by default."""
    names = [row[0] for row in body]
    if not body or len(set(names)) < len(names) or min(map(len, body)) < 3:
        return False
    if all(len(row) == len(header) + 1 for row in body):  # R gives that column no heading.
        return names == [str(i + 1) for i in range(len(body))]
    return len(header) > 2 and all(names) and bool(_INDEX.fullmatch(plain_labels(header)[0]))


def find_header(text: TextFile, rows: list[Row], separator: str, wanted: bool | None) -> Row | None:
    """Return the last of the leading rows that are not edges. `wanted` is the user's --header or --no-header."""
    if wanted is False or not rows:
        return None
    if known := next(
        (row for row in rows[:_TITLE_LINES] if named_columns(row.fields) and _is_true_header(row, rows)), None
    ):
        return known
    if _has_twin_header(rows, separator):
        return rows[0]
    labels = set(plain_labels(rows[0].fields))
    if labels & {"weight", "type"} and len(lone := labels & {"source", "target"}) == 1:
        raise text.error(rows[0].line, f"the header has no {({'source', 'target'} - lone).pop()} column")

    header = None
    for i, row in enumerate(rows[: min(3, len(rows) - 1)]):
        rest = [other.fields for other in rows[i + 1 :]]
        if row.line == rows[i + 1].line or not (
            _stands_out(row.fields, rest) or _is_title(row.fields, rest, separator)
        ):
            break
        header = row
    if wanted:
        two_counts = len(rows) > 1 and all(
            len(row.fields) == 1 and is_number(row.fields[0]) for row in rows[:2]
        )
        return header or rows[two_counts]
    shown = f"line {(header or rows[0]).line}, {excerpt(text.head[(header or rows[0]).line - 1].strip())},"
    if header:
        notice(f"{text.name}: {shown} was taken as a header; --no-header reads it as an edge")
    elif text.complete and _may_be_header(rows[0].fields, [row.fields for row in rows[1:]], separator):
        notice(f"{text.name}: {shown} was read as an edge; if it is a header, give --header")
    return header


def _is_true_header(row: Row, rows: list[Row]) -> bool:
    """Whether a row that looks like a header is one, and not an edge between vertices `start` and `end`."""
    if {"source", "target"} <= {field.lower() for field in row.fields}:
        return True
    if any(map(is_number, row.fields)):
        return False
    if any(len(other.fields) == len(row.fields) for other in rows[: rows.index(row)]):
        return False
    return not any(
        set(row.fields[:2]) & set(other.fields[:2]) for other in rows if other.fields != row.fields
    )


def _has_twin_header(rows: list[Row], separator: str) -> bool:
    """Whether the first row is like `stop1,stop2`, above rows that have no such names."""
    top, rest = rows[0].fields, [row.fields for row in rows[1:] if row.fields != rows[0].fields]
    if not rest or not (twins := twin_columns(top)):
        return False
    stem = top[twins["source"]][:-1]
    return not any(field.startswith(stem) for row in rest for field in row) and (
        separator in fields.DELIMITERS or _stands_out(top, rest)
    )


def _stands_out(row: list[str], rest: list[list[str]]) -> bool:
    """Whether the row is plainly of another kind than those under it."""
    numeric_ends = all(len(other) > 1 and is_number(other[0]) and is_number(other[1]) for other in rest)
    if not row[0]:
        return all(other[0] for other in rest)
    if row == list(map(str, range(len(row)))) and not any(
        is_number(name) for other in rest for name in other[:2]
    ):
        return len(row) > 1  # pandas' names for columns that have none.
    if any(row[0] in other[:2] for other in rest):
        return False
    if numeric_ends and not is_number(row[0]):
        return len(rest) > 2 or not any(map(is_number, row))
    places = range(min(len(row), 12)) if len(row) == len(rest[0]) else [2]
    above_numbers = any(all(len(other) > i and is_number(other[i]) for other in rest) for i in places)
    return (
        above_numbers
        and len(row) > 2
        and not any(map(is_number, row))
        and not any(row[1] in other for other in rest)
    )


def _is_title(row: list[str], rest: list[list[str]], separator: str) -> bool:
    if len(rest) > 1 and len(row) != len(rest[0]) and _stands_out(rest[0], rest[1:]):
        return not is_number(row[0])
    if separator != fields.SPACES:
        return len(row) == 1 and len(row[0].split()) > 1
    # Words that could be no edge of this table, and are not like its names.
    names = {name for other in rest for name in other[:2]}
    misshapen = all(len(other) != len(row) for other in rest) and not any(map(is_number, row[2:3]))
    unlike = not is_number(row[0]) and len(row[0]) > max(map(len, names)) and not names & set(row[:2])
    return len(row) > 1 and len(rest) > 2 and misshapen and unlike


def _may_be_header(row: list[str], rest: list[list[str]], separator: str) -> bool:
    names = {name for other in rest for name in other}
    if len(rest) < 2 or names & set(row):
        return False
    if any(map(is_number, row)):  # As in `Homework 4`.
        return not is_number(row[0]) and not any(map(is_number, names))
    return separator in ",;" or max(map(len, row)) > max(map(len, names))
