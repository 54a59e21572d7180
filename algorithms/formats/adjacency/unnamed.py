"""Adjacency lists whose lines do not name their vertices: line i lists the neighbours of vertex i."""

import re
from collections.abc import Iterable, Iterator
from itertools import dropwhile, product
from typing import NamedTuple

import numpy as np

from algorithms.formats import edgelist
from algorithms.formats.adjacency.neighbours import Listing, mirrored, neighbours_and_weights
from algorithms.formats.direction import ParsedGraph
from algorithms.formats.evidence import Evidence
from algorithms.formats.reading import Odds
from algorithms.formats.text import fields
from algorithms.formats.text.numbers import parse_weight, whole_numbers
from algorithms.formats.text.section import is_row
from algorithms.formats.text.textfile import LineError, TextFile
from algorithms.graph import Graph
from algorithms.graph.names import NumberNames
from algorithms.reporting import notice
from algorithms.runtime.memory import require_memory
from algorithms.text import excerpt

_NOTHING = re.compile(r'[,;"\[\]()]|^\s*+[-–—∅]\s*+$')
_NUMBERS = re.compile(r"[-+\d\s.eE]*+")
_REMEDY = "begin each line with its vertex and a colon"


class Lists(NamedTuple):
    """How the lines are numbered, and what their first few show."""

    after: int
    """The line of the counts or of a title, or 0."""
    first: int
    """The first line's vertex."""
    blanks: bool
    """Whether a blank line is a vertex with no neighbours."""
    degrees: bool
    """Whether each line begins with the number of its neighbours."""
    weighted: bool
    rows: list[list[str]]
    mirrored: int = 0

    @property
    def could_be_named(self) -> bool:
        """Whether each line begins with a different number, which may then be its vertex."""
        firsts = [row[0] for row in self.rows if row]
        return len(set(firsts)) == len(firsts)

    @property
    def seem_named(self) -> bool:
        return self.could_be_named and not self.mirrored

    def parted(self, row: list[str]) -> tuple[list[int], list[str]]:
        """Return a row's neighbours and their weights. Raises ValueError."""
        neighbours, weights = neighbours_and_weights(row, self.degrees, self.weighted)
        if (numbers := whole_numbers(neighbours)) is None:
            raise ValueError(f"expected the numbers of a vertex's neighbours, not {excerpt(' '.join(row))}")
        return numbers, weights


def _rows(text: TextFile, lines: Iterable[tuple[int, str]], blanks: bool) -> Iterator[tuple[int, list[str]]]:
    """Yield each row's line number and cells. Blank lines before the first row and after the last are left out."""
    waiting: list[int] = []
    kept = (each for each in lines if not fields.is_comment(each[1], " "))
    for number, line in dropwhile(lambda each: not each[1].strip(" \t,;"), kept):
        if not line.strip(" \t,;"):
            if blanks:
                waiting.append(number)
            continue
        if not _NUMBERS.fullmatch(cells := _NOTHING.sub(" ", line)):
            raise text.error(number, f"expected the numbers of a vertex's neighbours, not {excerpt(line)}")
        yield from ((blank, []) for blank in waiting)
        waiting.clear()
        yield number, cells.split()


def find_lists(text: TextFile) -> Lists | None:
    """Find a numbering, symmetric if possible, in which every neighbour is some other line's vertex."""
    title = _title(text)
    try:
        lines = list(_rows(text, enumerate(text.head[title:], title + 1), blanks=True))
    except LineError:
        return None
    if len(lines) < 3 or (title and len({len(row) for _, row in lines if row}) == 1):
        return None  # Above rows of one length, words are a table's header.
    top, counts, found = lines[0][0], whole_numbers(lines[0][1]) or [], []
    for blanks in (True, False) if any(not row for _, row in lines) else (True,):
        rows = [row for line, row in lines if blanks or text.head[line - 1].strip(" \t,;")]
        counted = 0 < len(counts) < 3 and (counts[0] == len(rows) - 1 or not text.complete)
        for after, degrees, weighted, first in product(
            (title, top) if counted else (title,), (False, True), (False, True), (0, 1)
        ):
            lists = Lists(after, first, blanks, degrees, weighted, rows[after == top :])
            arcs = _mirrored(lists, text.complete)
            # Any row of even length could have weights, so only symmetry or a degree vouches for those.
            is_vouched = not title and (after == top) == counted and (degrees or not weighted)
            if arcs or (arcs == 0 and is_vouched):
                found.append(lists._replace(mirrored=arcs))
    return max(found, key=lambda lists: (lists.mirrored, lists.degrees), default=None)


def _title(text: TextFile) -> int:
    """Return the line of the first row if that begins with a letter, or 0."""
    line, top = next(((i, row) for i, row in enumerate(text.head, 1) if is_row(row)), (0, ""))
    return line if top.lstrip(' "')[:1].isalpha() else 0


def _mirrored(lists: Lists, complete: bool) -> int | None:
    """Count the mirrored arcs under this numbering, or return None if the rows cannot be read with it."""
    end, listings = lists.first + len(lists.rows), []
    for u, row in enumerate(lists.rows, lists.first):
        try:
            ends, weights = lists.parted(row)
        except ValueError:
            return None
        if (
            u in ends
            or len(set(ends)) < len(ends)
            or any(v < lists.first or (complete and v >= end) for v in ends)
        ):
            return None
        listings.append(Listing(0, str(u), list(map(str, ends)), weights))
    return mirrored(listings, complete)


def odds(text: TextFile, lists: Lists) -> Odds:
    """Rate the lists. Rows of one length are usually edges, and rows that are not mirrored may be faulty edges."""
    rows = lists.rows if lists.mirrored else lists.rows[1:]  # The first may be counts above edges.
    if len({len(row) for row in rows if row}) > 1 and (text.complete or lists.degrees):
        return Odds.UNLIKELY
    if not lists.mirrored:
        return Odds.NONE
    return Odds.UNLIKELY if lists.degrees or lists.weighted else Odds.REMOTE


def point_out(text: TextFile, lists: Lists) -> None:
    """Give a notice if the numbers that were taken as the lines' vertices are in no order."""
    firsts = [float(row[0]) for row in lists.rows if row]
    if text.complete and sorted(firsts) not in (firsts, firsts[::-1]):
        notice(
            f"{text.name}: the first number of each line was taken as its vertex; "
            f"if the lines list only neighbours, {_REMEDY}"
        )


def read(text: TextFile, lists: Lists) -> ParsedGraph:
    lines: list[int] = []
    lengths: list[int] = []
    ends: list[int] = []
    weights: list[float] = []
    for line, row in _rows(text, text.lines(lists.after), lists.blanks):
        try:
            neighbours, written = lists.parted(row)
            weights += [parse_weight(weight, ".") for weight in written]
        except ValueError as error:
            raise text.error(line, str(error)) from None
        lines.append(line)
        lengths.append(len(neighbours))
        ends += neighbours
        if len(lines) % 10_000 == 0:
            require_memory(64 * len(ends), f"{text.name} has over {len(ends):,} edges, and going on")
    vertices = range(lists.first, lists.first + len(lines))
    sources = np.repeat(np.arange(len(lines), dtype=np.int32), lengths)
    if (stray := next((i for i, end in enumerate(ends) if end not in vertices), None)) is not None:
        raise text.error(lines[sources[stray]], f"vertex {ends[stray]} has no line of neighbours")
    below = f" below line {lists.after}" if lists.after else ""
    degrees = ", each after its degree" if lists.degrees else ""
    notice(
        f"{text.name}: the lines{below} were read as the neighbours of vertices {vertices[0]} to {vertices[-1]:,} "
        f"in turn{degrees}; if they are not, {_REMEDY}, or give --format edgelist"
    )
    directed = edgelist.declared_direction(text)
    targets = np.array(ends, np.int32) - lists.first
    return ParsedGraph(
        Graph(
            sources,
            targets,
            NumberNames(vertices),
            bool(directed),
            np.array(weights) if lists.weighted else None,
        ),
        declared=bool(directed),
        weights_from="the number after each neighbour" if lists.weighted else "",
        evidence=Evidence(counts_match=lists.degrees, mirrored=lists.mirrored),
    )
