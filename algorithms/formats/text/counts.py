"""Finding the counts that stand above a list of edges, and what they count."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from algorithms.formats.text import fields
from algorithms.formats.text.columns import sample_rows
from algorithms.formats.text.headers import Row
from algorithms.formats.text.numbers import is_number, whole_numbers
from algorithms.formats.text.section import Section
from algorithms.formats.text.textfile import TextFile

_CAPTION = re.compile(r"(?:#|//).*|\b(?:vertices|nodes|edges|arcs)\b:?|\b[nmve] ?=|[,;]", re.IGNORECASE)
_END_MARK = re.compile(r"(?:(?:0|-1) )+")


class Counts(NamedTuple):
    line: int
    """The line of the first count."""
    numbers: list[int]
    """All the numbers on that line."""
    vertices: int
    edges: int | None
    """The number of edges, or None if one number stands alone and may count either vertices or edges."""
    after: int
    """The line after which the edges start."""
    body: list[Row]
    """The rows of the file's head from there on."""
    between: Sequence[Row] = ()
    """Other lines above the edges, such as a title, a source vertex or the vertices' names."""
    cases: int = 0
    """How many graphs a line above the counts promises."""
    tree: bool = False
    """Whether the edges are a tree, and so need no count: the second number is something else."""

    @property
    def rows(self) -> list[Row]:
        """The rows of the body that are edges."""
        return self.body[: self.edges]


def counts_in(line: str) -> list[int]:
    """Return the numbers of a line that has only numbers and captions, like `5 7` or `5 vertices, 7 edges`."""
    return whole_numbers(_CAPTION.sub(" ", line[:200]).split()) or []


def usual_width(rows: Sequence[Row]) -> int:
    return next((width for width, _ in Counter(len(row.fields) for row in rows).most_common(1)), 0)


def ends(rows: Sequence[Row]) -> set[str]:
    return {name for row in rows for name in row.fields[:2]}


def are_within(names: set[str], vertices: int) -> bool:
    """Whether the names are all numbers of so many vertices, counted from 0 or from 1."""
    numbers = whole_numbers(list(names))
    return numbers is not None and max(numbers, default=0) <= vertices - (0 in numbers)


def is_end_mark(row: Row) -> bool:
    return bool(_END_MARK.fullmatch(" ".join(row.fields) + " "))


def find_counts(text: TextFile, after: int = 0) -> Counts | None:
    lines = enumerate(text.head[after:], after + 1)
    line, top = next(((i, s) for i, s in lines if s.strip() and not fields.is_comment(s, " ")), (0, ""))
    if not (numbers := counts_in(top)):
        return _under_title(text, Row(line, [top])) if line and not after else None
    if len(numbers) > 6:
        return None
    body = sample_rows(Section(text, line))[1]
    if len(numbers) > 1:
        return _fitted_to_rows(text, Counts(line, numbers, numbers[0], numbers[1], line, body))
    below = counts_in(text.head[body[0].line - 1]) if body else []
    if below and not after and _counts_cases(text, numbers[0], below, body):
        first = find_counts(text, line)
        return first and first._replace(cases=numbers[0])
    if len(below) == 1:
        return _fitted_to_rows(text, Counts(line, numbers, numbers[0], below[0], body[0].line, body[1:]))
    return _without_preface(Counts(line, numbers, numbers[0], None, line, body))


def _under_title(text: TextFile, title: Row) -> Counts | None:
    """Find counts under a title, accepting only those that would not pass for a table's first row."""
    if not (counts := find_counts(text, title.line)):
        return None
    exact = len(counts.body) == counts.edges and are_within(ends(counts.body), counts.vertices)
    if len(counts.numbers) >= usual_width(counts.rows) and not (
        exact and counts.numbers[-1] > counts.vertices
    ):
        return None
    return counts._replace(between=[title, *counts.between])


def count_cases(text: TextFile, rows: Sequence[Row]) -> int:
    """Count the graphs in the rows, each `n m` and then its edges. Return 0 if they hold anything else."""
    at = cases = 0
    while at < len(rows) and not (at == len(rows) - 1 and is_end_mark(rows[at])):
        numbers = whole_numbers(rows[at].fields) or []
        if len(numbers) < 2 or not are_within(ends(rows[at + 1 : at + 1 + numbers[1]]), numbers[0]):
            return 0
        at, cases = at + 1 + numbers[1], cases + 1
        while at < len(rows) and len(rows[at].fields) == 1:
            at += 1
    return cases if at <= len(rows) or not text.complete else 0


def _counts_cases(text: TextFile, number: int, below: list[int], body: list[Row]) -> bool:
    """Whether a number alone on the first line is that of the test cases."""
    if number == 1:
        return len(body) > 1
    if len(below) == 1:
        return False
    if len(below) == 2 and len(body) > 2 and usual_width(body[1 : 1 + below[1]]) == 3:
        return True
    cases = count_cases(text, body)
    whole = cases == number if text.complete else 0 < cases <= number < len(body)
    return whole and not are_within(ends(body), number)


def _fitted_to_rows(text: TextFile, counts: Counts) -> Counts:
    counts = _without_preface(counts)
    if not text.complete or not counts.edges or (rows := len(counts.body)) == counts.edges:
        return counts
    widths = {len(row.fields) for row in counts.body}
    stands_out = len(widths) == 1 and len(counts.numbers) < min(*widths, 3)
    if stands_out and rows == counts.vertices and are_within(ends(counts.body), counts.edges):
        return counts._replace(vertices=counts.edges, edges=rows)  # The edges are counted first.
    pairs = {tuple(row.fields[:2]) for row in counts.body}
    if rows == 2 * counts.edges and all(pair[::-1] in pairs for pair in pairs):
        return counts._replace(edges=rows)  # Each edge is listed from both ends.
    n = counts.vertices
    miscounted = n <= counts.edges <= n * n  # It may have been cut short.
    if counts.after == counts.line and len(widths) == 1 and not miscounted and _is_tree(counts.body, n):
        return counts._replace(edges=rows, tree=True)
    return counts


def _is_tree(rows: Sequence[Row], vertices: int) -> bool:
    names = ends(rows)
    if not 3 < vertices == len(names) == len(rows) + 1 or not are_within(names, vertices):
        return False
    parts = {name: {name} for name in names}
    for row in rows:
        if len(row.fields) < 2 or parts[row.fields[0]] is parts[row.fields[1]]:
            return False
        small, large = sorted((parts[name] for name in row.fields[:2]), key=len)
        large |= small
        parts.update(dict.fromkeys(small, large))
    return True


def _without_preface(counts: Counts) -> Counts:
    body, skip, n = counts.body, 0, counts.vertices
    if 1 < n < len(body) and all(len(row.fields) == 1 and not row.fields[0].isdigit() for row in body[:n]):
        body = [Row(body[n - 1].line, [row.fields[0] for row in body[:n]]), *body[n:]]  # A name on each line.
        skip = 1
    while counts.edges != 0 and skip < min(3, len(body) - 1):
        row, below = body[skip].fields, body[skip + 1 :][: counts.edges]
        width = usual_width(below)
        names = len(row) == counts.vertices > 2 and ends(below) <= set(row) and not row[-1].isdigit()
        spare = counts.edges is not None and len(below) == counts.edges
        heading = not any(map(is_number, row)) and are_within(ends(below), n) and len(below) > 1
        if not (names or heading) and (
            len(row) == width or not (spare or len(row) == 1 or len(row) == counts.vertices > 3)
        ):
            break
        skip += 1
    if not skip:
        return counts
    *between, last = body[:skip]
    counts = counts._replace(after=last.line, body=body[skip:], between=body[:skip])
    if counts.edges is None and between and len(edges := counts_in(" ".join(last.fields))) == 1:
        return counts._replace(edges=edges[0], between=between)
    return counts
