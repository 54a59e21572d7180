"""Working out, from the first lines of an edge list or CSV file, where its rows start and what they hold."""

import re
from collections import Counter

from algorithms.errors import InputError
from algorithms.formats.text import fields, inline, markup, trailing, vertex_tables
from algorithms.formats.text.chosen import chosen_columns, chosen_header
from algorithms.formats.text.ends import (
    doubt_about_ends,
    edge_heading,
    joined_column,
    likelier_ends,
    runs_across,
)
from algorithms.formats.text.hashes import hashed_edges
from algorithms.formats.text.headers import (
    Row,
    begins_with_row_names,
    find_header,
    named_columns,
    twin_columns,
)
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.layout import Layout
from algorithms.formats.text.numbers import decimal_mark, is_number
from algorithms.formats.text.roles import KINDS, KONECT, by_values, with_weight
from algorithms.formats.text.sample import Sample
from algorithms.formats.text.textfile import TextFile
from algorithms.formats.text.units import mixed_units, without_units
from algorithms.formats.text.weights import holds_moments
from algorithms.reporting import notice
from algorithms.text import excerpt


def sample_rows(text: TextFile, separator: str | None = None) -> tuple[str, list[Row]]:
    """Return the separator and the rows among the file's first lines."""
    numbered = list(enumerate(text.head, 1))
    if declared := _declared_separator(text):
        separator, numbered = declared, numbered[1:]
    if separator is None and (tables := _marked_up_tables(text)):
        return tables[0]
    if separator is None:
        lines = [line for _, line in numbered if line.strip() and not fields.is_comment(line, ",")]
        listed = fields.is_listed(lines[:40])
        separator = fields.LISTED if listed else fields.find_separator(lines[:40] + lines[40::20])
    return separator, _rows(numbered, separator)


def _marked_up_tables(text: TextFile) -> list[tuple[str, list[Row]]]:
    """Return the tables in Markdown or LaTeX, with those that look like edges first."""
    tables = [
        (separator, rows)
        for separator, first, last in markup.find_tables(text.head)
        if (rows := _rows(list(enumerate(text.head[first - 1 : last], first)), separator))
    ]
    return sorted(tables, key=lambda table: not _looks_like_edges(table[1]))


def _looks_like_edges(rows: list[Row]) -> bool:
    sample = Sample(rows[0].fields, [row.fields for row in rows[1:]])
    return bool(
        named_columns(sample.labels)
        or sample.shared(0, 1)
        or likelier_ends(sample, 0)
        or joined_column(sample, 0) is not None
    )


def _rows(numbered: list[tuple[int, str]], separator: str) -> list[Row]:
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
    return rows


def _declared_separator(text: TextFile) -> str | None:
    match = fields.EXCEL_HINT.fullmatch(text.head[0].strip(" ")) if text.head else None
    return match[1] if match else None


def find_layout(
    text: TextFile, hints: Hints, separator: str, rows: list[Row], weighted: bool
) -> tuple[int, Layout]:
    """Return the line after which the edges start, and their layout."""
    hashed = hashed_edges(text, separator, rows)
    numbered_names = len(hints.columns or ()) < 3 and trailing.numbers_end_names(text, separator, rows)
    if numbered_names:
        rows = [Row(line, [row[0], " ".join(row[1:])] if row[1:] else row) for line, row in rows]
    rows, units = without_units(sorted(rows + hashed, key=lambda row: row.line))
    header = _header(text, hints, separator, rows)
    labels = header.fields if header else []
    if separator == fields.LISTED:
        _point_out_headings(text, [row for row in rows if not header or row.line > header.line])
    body = [row.fields for row in rows if not header or (row.line > header.line and row.fields != labels)]
    indexed = begins_with_row_names(labels, body)
    if indexed and len(labels) < len(body[0]):
        labels = ["", *labels]
    sample = Sample(labels, body)
    named = named_columns(labels) or twin_columns(labels)
    width = len(labels) if named_columns(labels) and separator == "," else None

    if hints.columns:
        columns = chosen_columns(text.name, sample, hints.columns)
        if named and "kind" in named and named["kind"] not in columns.values():
            columns["kind"] = named["kind"]
    elif named:
        columns = with_weight(text, sample, named, indexed, by_position=not named_columns(labels))
    else:
        line = header.line if header else rows[0].line if rows else 1
        columns, width = by_values(text, line, separator, sample, indexed, weighted)
        if doubt := doubt_about_ends(sample, separator, columns["source"], columns["target"]):
            notice(f"{text.name}: {doubt}")

    weights = sample.column(columns.get("weight"))
    if weights and (mixed := mixed_units(sample.column(columns["weight"] + 1))):
        notice(f"{text.name}: the weights are in {' and '.join(mixed)}, and were not converted to one unit")
    usual = next((kind for kind, _ in Counter(sample.column(columns.get("kind"))).most_common(1)), "")
    typed, unweighted = usual.lower() in KINDS, body and text.complete and not weights and not hints.columns
    start = rows[0].line - 1 if separator in markup.SEPARATORS else int(bool(_declared_separator(text)))
    chosen = bool(hints.columns) or any(
        map(KONECT.match, text.head[:8])
    )  # KONECT's further columns are times.
    used = {*columns.values(), *range(indexed)} - ({columns.get("kind")} if not typed else set())
    left_out = not chosen and _tell_of_unused_columns(text, sample, columns, used)
    shares_line = header and any(row.line == header.line for row in rows if row is not header)
    return start if not header or shares_line else header.line, Layout(
        separator,
        columns["source"],
        columns["target"],
        None if unweighted else columns.get("weight"),
        columns["kind"] if typed else None,
        {**KINDS, "": KINDS[usual.lower()]} if typed else {},
        usual if typed else "",
        width,
        seen_width=0 if chosen else sample.width,
        left_out=left_out,
        decimal=hints.decimal or _decimal(text, separator, weights),
        header=labels if header and (named or hints.columns or separator in markup.SEPARATORS) else None,
        doubtful_line=rows[0].line if rows and not header and hints.header is None else 0,
        joined=columns["source"] == columns["target"],
        hashed=len(hashed[0].fields) if hashed else 0,
        heading=sample.label(columns.get("weight")),
        unit=units.get(columns.get("weight", -1)),
        numbered_names=numbered_names,
    )


def _tell_of_unused_columns(text: TextFile, sample: Sample, columns: dict[str, int], used: set[int]) -> bool:
    """Give a notice of the columns that go unused, and return whether there are any.

    Times, units and row numbers do not count, nor does a column with a heading, unless it holds vertices too.
    """
    ends = columns["source"], columns["target"]
    vertices = {name for end in ends for name in sample.column(end)}

    def is_unused(place: int) -> bool:
        cells = sample.column(place)
        if not cells or place in used:
            return False
        if holds_moments(sample, place) or all(re.fullmatch(fields.UNITS, cell) for cell in cells):
            return False
        if sample.label(place):
            return not all(map(is_number, cells)) and 2 * sum(cell in vertices for cell in cells) >= len(
                cells
            )
        return not (place < min(ends) and sample.is_serial(place))

    unused = list(filter(is_unused, sample.places))
    untold = [place for place in unused if place not in sample.described]
    if any(place not in sample.full for place in untold) and not sample.labels:
        tell_of_longer_rows(text, sample.column(untold[-1]))
    elif untold:
        notice(
            f"{text.name}: {sample.describe(*untold)} {'were' if len(untold) > 1 else 'was'} left out; "
            f"{sample.flag([*ends, *([columns['weight']] if 'weight' in columns else [])])} confirms that"
        )
    return bool(unused)


def tell_of_longer_rows(text: TextFile, surplus: list[str]) -> None:
    notice(
        f"{text.name}: some rows have more {'numbers' if all(map(is_number, surplus)) else 'fields'} than others, "
        "and those were left out; if a row lists a vertex's neighbours, give --format adjlist"
    )


def _point_out_headings(text: TextFile, rows: list[Row]) -> None:
    headings = list(filter(None, dict.fromkeys(inline.heading(text.head[row.line - 1]) for row in rows)))
    if len(headings) > 1:
        notice(
            f"{text.name}: the lists after {excerpt(headings[0])} and {excerpt(headings[1])} were read as edges "
            "of one graph; to leave a line out, begin it with #"
        )


def _header(text: TextFile, hints: Hints, separator: str, rows: list[Row]) -> Row | None:
    is_marked_up = separator in markup.SEPARATORS
    if is_marked_up:
        _check_marked_up_table(text, rows)
    if hints.header is False or not rows:
        return None
    if hints.columns:
        if header := chosen_header(rows, hints.columns):
            return header
    else:
        vertex_tables.refuse_headed(text, rows)
    if runs_across([row.fields for row in rows]):
        raise InputError(
            f"{text.name}, line {rows[0].line}: this table has a column for each edge; "
            "transpose it, so that each edge has a row"
        )
    for i, row in enumerate(rows[:4]):
        if edge_heading(row.fields) is not None and not any(map(is_number, rows[0].fields)):
            below = Sample(row.fields, [other.fields for other in rows[i + 1 :]])
            if joined_column(below, 0) is not None:
                return row
    top, rest = rows[0].fields, [row.fields for row in rows[1:]]
    # Markdown must have a header, so a table that has none puts its first edge there.
    is_edge = all(map(is_number, top[:2])) or any(set(top[:2]) & set(row[:2]) for row in rest)
    if separator == markup.MARKDOWN and not is_edge:
        return rows[0]
    return find_header(text, rows, separator, hints.header)


def _check_marked_up_table(text: TextFile, rows: list[Row]) -> None:
    top, side = rows[0].fields, [row.fields[0] for row in rows[1:]]
    if len(side) > 1 and set(top[1:]) == set(side):
        raise text.error(
            rows[0].line, "this table has the same names along its top and side, as a matrix has"
        )
    if others := [table[0].line for _, table in _marked_up_tables(text)[1:] if _looks_like_edges(table)]:
        notice(
            f"{text.name}: the table at line {rows[0].line} was read, and not the one at line {others[0]}; "
            "to read that, put it in a file of its own"
        )


def _decimal(text: TextFile, separator: str, weights: list[str]) -> str | None:
    mark = decimal_mark(weights)
    doubtful = next((weight for weight in weights if "," in weight), None)
    if mark is None and doubtful and separator == ";":
        notice(
            f"{text.name}: the comma in {doubtful} was taken as a decimal mark; otherwise give --decimal point"
        )
        return ","
    return mark
