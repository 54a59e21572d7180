"""Working out, from the first lines of an edge list or CSV file, where its rows start and what they hold."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from algorithms.formats import fields
from algorithms.formats.numbers import decimal_mark, is_number
from algorithms.formats.reading import Hints, whole_numbers
from algorithms.formats.table import Layout
from algorithms.formats.textfile import TextFile
from algorithms.reporting import notice
from algorithms.text import excerpt

_ROLES = {
    "source": "source|src|from|tail|start|origin|sender",
    "target": "target|tgt|dst|dest|destination|to|head|end|receiver|recipient",
    "weight": "weights?|w|wt|cost|distance|dist|length|value|capacity|strength|count",
    "kind": "type",
}
_ROLE = {role: re.compile(rf"(edge)?({words})(node|vertex)?(id|name)?") for role, words in _ROLES.items()}
_TWINS = re.compile(r"(\w{2,}?)[_ ]?(?:1\n\1[_ ]?2|a\n\1[_ ]?b)|u\nv")
_TWIN_STEMS = re.compile("node|vertex|id|user|person|name|character|protein|gene|city|author|actor|u\n")
_KINDS = {"directed": True, "undirected": False, "mutual": False}
_TITLE_LINES = 12


class Row(NamedTuple):
    line: int
    fields: list[str]


def sample_rows(text: TextFile, separator: str | None = None) -> tuple[str, list[Row]]:
    """The separator, and the rows among the file's first lines."""
    numbered = list(enumerate(text.head, 1))
    if numbered and (
        declared := re.fullmatch(r'"?sep=([\t;,|])"?', numbered[0][1].strip(" "))
    ):  # Excel's hint.
        separator, numbered = declared[1], numbered[1:]
    if separator is None:
        lines = [line for _, line in numbered if line.strip() and not fields.is_comment(line, ",")]
        separator = fields.find_separator(lines[:40] + lines[40::20])
    split, rows = fields.splitter(separator), []
    for number, line in numbered:
        if not fields.is_comment(line, separator):
            for record in fields.records(line, separator)[:1000]:
                try:
                    row = split(record)
                except ValueError:
                    continue  # Reported when the line is read in earnest.
                if row:
                    rows.append(Row(number, row))
    return separator, rows


def named_columns(row: Sequence[str]) -> dict[str, int] | None:
    """If the row is a header that we know, the column of each role."""
    labels = [re.sub(r"\(.*\)|[\W_]", "", field.lower()) for field in row]
    columns: dict[str, int] = {}
    for role, pattern in _ROLE.items():
        matching = [i for i, label in enumerate(labels) if pattern.fullmatch(label)]
        if matching:
            columns[role] = next((i for i in matching if labels[i] == role), matching[0])
    if "source" in columns and "target" in columns:
        return columns
    twins = "\n".join(row[:2]).lower()
    if _TWINS.fullmatch(twins) and _TWIN_STEMS.match(twins) and not any(map(is_number, row[2:])):
        return {"source": 0, "target": 1} | {
            role: i for role, i in columns.items() if i > 1 and role in ("weight", "kind")
        }
    return None


def find_layout(
    text: TextFile, hints: Hints, separator: str, rows: list[Row], weighted: bool = True
) -> tuple[int, Layout]:
    """The line after which the edges start, and their layout."""
    columns, header = None, None
    if hints.header is not False:
        header = next(
            (row for row in rows[:_TITLE_LINES] if named_columns(row.fields) and _heads(row, rows)), None
        )
        columns = named_columns(header.fields) if header else None
        header = header or _unknown_header(text, rows, separator, hints.header)
    body = [row.fields for row in rows if not header or row.line > header.line]
    after = header.line if header else int(bool(text.head) and text.head[0].strip('" ').startswith("sep="))

    if columns is None:
        # A table that a spreadsheet placed from column B on has empty fields before every row.
        first = min((next(i for i, field in enumerate([*row, "x"]) if field) for row in body), default=0)
        columns = {"source": first, "target": first + 1}
        third = [row[first + 2] for row in body if len(row) > first + 2]
        if weighted and 2 * len(third) >= max(len(body), 1):
            if {value.lower() for value in third} <= _KINDS.keys():
                columns["kind"] = first + 2
            elif any(map(is_number, third)) or separator not in fields.DELIMITERS:
                columns["weight"] = first + 2
            else:
                notice(f"{text.name}: the third column does not hold numbers, so the edges have no weights")
        width = first + 2 if len(columns) == 2 and weighted and 2 * len(third) < max(len(body), 1) else None
    else:
        assert header
        width = len(header.fields) if separator == "," else None
        _offer_weights(text, header.fields, columns, body)

    def column(role: str) -> list[str]:
        return [row[columns[role]] for row in body if role in columns and columns[role] < len(row)]

    kinds = Counter(filter(None, column("kind")))
    typed = bool(kinds) and kinds.most_common(1)[0][0].lower() in _KINDS
    usual = kinds.most_common(1)[0][0] if typed else ""
    unweighted = body and text.complete and not any(column("weight"))
    return after, Layout(
        separator,
        columns["source"],
        columns["target"],
        None if unweighted else columns.get("weight"),
        columns["kind"] if typed else None,
        {**_KINDS, "": _KINDS[usual.lower()]} if typed else {},
        usual,
        width,
        decimal=hints.decimal or _decimal(text, separator, column("weight")),
    )


def _heads(row: Row, rows: list[Row]) -> bool:
    """Whether a row that looks like a header is one, and not an edge between vertices called `start` and `end`."""
    if {"source", "target"} <= {field.lower() for field in row.fields}:
        return True
    if any(map(is_number, row.fields)):
        return False
    if row is not rows[0] and any(len(other.fields) == len(row.fields) for other in rows[: rows.index(row)]):
        return False
    return not any(
        set(row.fields[:2]) & set(other.fields[:2]) for other in rows if other.fields != row.fields
    )


def _unknown_header(text: TextFile, rows: list[Row], separator: str, wanted: bool | None) -> Row | None:
    """The last of the leading rows that are plainly not edges: a title, a header in other words, or counts."""
    labels = {field.lower() for field in rows[0].fields} if rows else set()
    if labels & {"weight", "type"} and len(lone := labels & {"source", "target"}) == 1:
        raise text.error(rows[0].line, f"the header has no {({'source', 'target'} - lone).pop()} column")
    header = None
    for i, row in enumerate(rows[:3]):
        rest = [other.fields for other in rows[i + 1 :]]
        # A title may itself stand above a header, so the next row is not held against it.
        if (
            not rest
            or row.line == rows[i + 1].line
            or not (_stands_out(row.fields, rest) or _is_title(row, rows[i + 1 :], separator))
        ):
            break
        header = row
    if header and not wanted:
        shown = excerpt(text.head[header.line - 1].strip())
        notice(
            f"{text.name}: line {header.line}, {shown}, was taken as a header; --no-header reads it as an edge"
        )
    if header or not rows:
        return header
    if wanted:
        return rows[0]
    first, rest = rows[0].fields, [row.fields for row in rows[1:]]
    strangers = (
        len(rest) > 2 and not any(map(is_number, first)) and not set(first) & {f for row in rest for f in row}
    )
    if text.complete and ((strangers and separator in ",;") or _counts(first, rest)):
        shown = excerpt(text.head[rows[0].line - 1].strip())
        notice(
            f"{text.name}: line {rows[0].line}, {shown}, was read as an edge; if it is a header, give --header"
        )
    return None


def _stands_out(row: list[str], rest: list[list[str]]) -> bool:
    if len(row) == 2 and all(len(other) == 3 for other in rest) and _counts(row, rest):
        return True
    if any(map(is_number, row)) and len(row) == len(rest[0]):
        return False
    if set(row[:2]) & {name for other in rest for name in other[:2]}:
        return False
    numeric_ends = all(len(other) > 1 and is_number(other[0]) and is_number(other[1]) for other in rest)
    numeric_third = all(len(other) > 2 and is_number(other[2]) for other in rest)
    return (numeric_ends and not is_number(row[0])) or (
        numeric_third and len(row) > 2 and not is_number(row[2])
    )


def _is_title(row: Row, rest: list[Row], separator: str) -> bool:
    if (
        len(rest) > 1
        and len(row.fields) != len(rest[0].fields)
        and _stands_out(rest[0].fields, [r.fields for r in rest[1:]])
    ):
        return not any(map(is_number, row.fields[:1]))
    return len(row.fields) == 1 and separator != fields.SPACES and " " in row.fields[0]


def _counts(row: list[str], rest: list[list[str]]) -> bool:
    """Whether the row could be "n m", as exercises begin."""
    counts, ends = whole_numbers(row), whole_numbers([name for other in rest for name in other[:2]])
    return bool(
        counts
        and ends
        and len(counts) == 2
        and counts[1] == len(rest) > 2
        and max(ends) <= counts[0] <= max(ends) + 1
    )


def _offer_weights(text: TextFile, header: list[str], columns: dict[str, int], body: list[list[str]]) -> None:
    """Without a column called weight, a lone further column of numbers is the weight."""
    others = [i for i, label in enumerate(header) if i not in columns.values() and label]
    numeric = [i for i in others if body and all(i < len(row) and is_number(row[i]) for row in body)]
    numeric = [i for i in numeric if not re.search(r"\bid\b|index|label|time|date|year", header[i].lower())]
    if "weight" not in columns and len(numeric) == 1:
        columns["weight"] = numeric[0]
        notice(f"{text.name}: the column {excerpt(header[numeric[0]])} was taken as the weight")
    elif "weight" not in columns and numeric:
        notice(f"{text.name}: no column is called weight, so the edges have none")


def _decimal(text: TextFile, separator: str, weights: list[str]) -> str | None:
    mark = decimal_mark(weights)
    doubtful = next((weight for weight in weights if "," in weight), None)
    if mark is None and doubtful and separator == ";":
        notice(
            f"{text.name}: the comma in {doubtful} was taken as a decimal mark; otherwise give --decimal point"
        )
        return ","
    return mark
