"""Working out, from the first lines of an edge list or CSV file, where its rows start and what they hold."""

import re
from collections import Counter

from algorithms.formats.text import fields
from algorithms.formats.text.headers import Row, begins_with_row_names, find_header, named_columns
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.layout import Layout
from algorithms.formats.text.numbers import decimal_mark, is_number
from algorithms.formats.text.textfile import TextFile
from algorithms.reporting import notice
from algorithms.text import excerpt

_KINDS = {"directed": True, "undirected": False, "mutual": False}
_EXCEL_HINT = re.compile(r'"?sep=([\t;,|])"?')


def sample_rows(text: TextFile, separator: str | None = None) -> tuple[str, list[Row]]:
    """The separator, and the rows among the file's first lines."""
    numbered = list(enumerate(text.head, 1))
    if declared := _declared_separator(text):
        separator, numbered = declared, numbered[1:]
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


def _declared_separator(text: TextFile) -> str | None:
    match = _EXCEL_HINT.fullmatch(text.head[0].strip(" ")) if text.head else None
    return match[1] if match else None


def find_layout(
    text: TextFile, hints: Hints, separator: str, rows: list[Row], weighted: bool
) -> tuple[int, Layout]:
    """The line after which the edges start, and their layout."""
    header = find_header(text, rows, separator, hints.header)
    labels = header.fields if header else []
    body = [row.fields for row in rows if not header or (row.line > header.line and row.fields != labels)]
    indexed = begins_with_row_names(labels, body)
    if indexed and len(labels) < len(body[0]):
        labels = ["", *labels]

    if columns := named_columns(labels):
        width = len(labels) if separator == "," else None
        _find_weight(text, labels, columns, body, indexed)
    else:
        columns, width = _by_position(text, separator, body, indexed, weighted)

    def column(role: str) -> list[str]:
        return [row[columns[role]] for row in body if role in columns and columns[role] < len(row)]

    usual = next((kind for kind, _ in Counter(filter(None, column("kind"))).most_common(1)), "")
    typed, unweighted = usual.lower() in _KINDS, body and text.complete and not any(column("weight"))
    return header.line if header else int(bool(_declared_separator(text))), Layout(
        separator,
        columns["source"],
        columns["target"],
        None if unweighted else columns.get("weight"),
        columns["kind"] if typed else None,
        {**_KINDS, "": _KINDS[usual.lower()]} if typed else {},
        usual * typed,
        width,
        decimal=hints.decimal or _decimal(text, separator, column("weight")),
        header=labels if named_columns(labels) else None,
        doubtful_line=rows[0].line if rows and not header and hints.header is None else 0,
        heading="".join(labels[columns["weight"] :][:1]) if "weight" in columns else "",
    )


def _by_position(
    text: TextFile, separator: str, body: list[list[str]], indexed: bool, weighted: bool
) -> tuple[dict[str, int], int | None]:
    """The columns' roles, and the most fields that a row may have."""
    # A table that a spreadsheet placed from column B on has empty fields before every row.
    first = indexed + min(
        (next(i for i, field in enumerate([*row, "x"]) if field) for row in body), default=0
    )
    columns = {"source": first, "target": first + 1}
    third = [row[first + 2] for row in body if len(row) > first + 2]
    if not weighted:
        return columns, None
    if 2 * len(third) < max(len(body), 1):
        return columns, first + 2
    if {value.lower() for value in third} <= _KINDS.keys():
        columns["kind"] = first + 2
    elif any(map(is_number, third)) or separator not in fields.DELIMITERS:
        columns["weight"] = first + 2
    else:
        notice(f"{text.name}: the third column does not hold numbers, so the edges have no weights")
    # Between commas, a fourth number on some rows only is the decimals of an unquoted weight.
    ragged = separator == "," and {len(row) - first for row in body} == {3, 4}
    return columns, first + 3 if ragged and all(
        row[-1].isdigit() for row in body if len(row) > first + 3
    ) else None


def _find_weight(
    text: TextFile, labels: list[str], columns: dict[str, int], body: list[list[str]], indexed: bool
) -> None:
    """Without a column called weight, a lone further column of numbers is the weight."""
    others = [i for i, label in enumerate(labels) if i not in columns.values() and label and i >= indexed]
    numeric = [i for i in others if body and all(i < len(row) and is_number(row[i]) for row in body)]
    numeric = [i for i in numeric if not re.search(r"\bid\b|index|label", labels[i].lower())]
    if "weight" in columns or not numeric:
        return
    if len(numeric) == 1 and not re.search("stamp|date|year", labels[numeric[0]].lower()):
        columns["weight"] = numeric[0]
        notice(f"{text.name}: the column {excerpt(labels[numeric[0]])} was taken as the weight")
    else:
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
