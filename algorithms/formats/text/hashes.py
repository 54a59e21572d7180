"""Lines such as `#maths oak`, which are comments unless the graph's names begin with #."""

import re

from algorithms.formats.text import fields
from algorithms.formats.text.headers import Row, named_columns
from algorithms.formats.text.numbers import is_number
from algorithms.formats.text.textfile import TextFile
from algorithms.graph.names import Names, NumberNames
from algorithms.reporting import notice
from algorithms.text import counted, excerpt

HASHED = re.compile(r"\s*#\w")


def as_edge(line: str, separator: str, width: int) -> list[str] | None:
    """Return a comment's fields, if it has no space after its #, and the shape of a row of that width."""
    if not HASHED.match(line):
        return None
    try:
        row = fields.splitter(separator)(line)
    except ValueError:
        return None
    fits = len(row) == width > 1 and all(map(is_number, row[2:3])) and not named_columns(row)
    return row if fits else None


def hashed_edges(text: TextFile, separator: str, rows: list[Row]) -> list[Row]:
    """Return the comments among the first lines that are edges, if other lines show that names begin with #."""
    comments = [
        (number, line)
        for number, line in enumerate(text.head, 1)
        if HASHED.match(line) and fields.is_comment(line, separator)
    ]
    if not comments:
        return []
    width = len(rows[-1].fields if rows else comments[-1][1].split())
    edges = [Row(number, row) for number, line in comments if (row := as_edge(line, separator, width))]
    # Whoever puts such a name in quotes knows that a bare # begins a comment.
    bare = (row for row in rows + edges if '"#' not in text.head[row.line - 1])
    numbered = rows and all(name.isdigit() for row in rows for name in row.fields[:2])
    if numbered or not edges or not any(HASHED.match(name) for row in bare for name in row.fields[1:2]):
        return []
    notice(
        f"{text.name} has names that begin with #, so line {edges[0].line} and any like it were read as "
        "edges; a comment needs a space after its #"
    )
    return edges


def point_out(text: TextFile, comments: list[Row], names: Names) -> None:
    """Give a notice of the comments that could be edges at one of the graph's vertices."""
    known = set(names[:]) if comments else set()
    if isinstance(names, NumberNames):  # Among numbers, `#nodes 5` is no edge.
        comments = [row for row in comments if row.fields[0][1:].isdigit()]
    if doubtful := [row for row in comments if known & set(row.fields[:2])]:
        line, row = doubtful[0]
        more = f", with {counted(len(doubtful) - 1, 'more line')} like it" if len(doubtful) > 1 else ""
        notice(
            f"{text.name}: line {line}, {excerpt(' '.join(row))}, was taken as a comment{more}; "
            f'if it is an edge, write "{row[0][:60]}" in quotes'
        )
