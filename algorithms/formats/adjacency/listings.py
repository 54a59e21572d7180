"""Working out, from the first lines of an adjacency list, the style in which it is written."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import product
from typing import NamedTuple

from algorithms.formats.adjacency.neighbours import (
    Listing,
    is_closed,
    mark_of,
    mirrored,
    neighbours_and_weights,
    split_bare,
    split_marked,
)
from algorithms.formats.text import fields
from algorithms.formats.text.counts import counts_in
from algorithms.formats.text.numbers import is_number
from algorithms.formats.text.textfile import LineError, TextFile
from algorithms.formats.text.trailing import stems

_SAMPLE_CHARACTERS = 1 << 18


class Style(NamedTuple):
    marked: bool = False
    """Whether a colon or an arrow follows each vertex."""
    separator: str = fields.SPACES
    spaced_names: bool = False
    multiline: bool = False
    """Whether it is NetworkX's multiline list: a vertex and its degree, then a line for each neighbour."""
    degrees: bool = False
    """Whether the number of neighbours precedes them."""
    alternating: bool = False
    """Whether a weight follows each neighbour, with nothing to set it apart."""
    in_doubt: bool = False
    """Whether the fields fit about as well with `alternating` as without it."""
    unweighted: bool = False
    """Whether `2,3` is two neighbours."""
    numbered_names: bool = False
    """Whether `Flat 3` is a name, and not a neighbour and a weight."""
    title: int = 0
    """The line of the title, or 0."""
    after: int = 0
    """The line of the last count or title."""
    counts: tuple[int, ...] = ()


def listings(text: TextFile, lines: Iterable[tuple[int, str]], style: Style) -> Iterator[Listing]:
    rows = _rows(lines)
    for number, line in rows:
        try:
            if style.multiline:
                yield _multiline_listing(number, line, rows)
            elif style.marked:
                yield _restyled(split_marked(number, line, style.spaced_names), style)
            else:
                yield _restyled(split_bare(number, line, style.separator), style)
        except ValueError as error:
            raise text.error(number, str(error)) from None


def find_style(text: TextFile, header: bool | None) -> tuple[Style, list[Listing]]:
    """Return the file's style, and those of its first lines that can be read in that style."""
    rows = list(_rows(enumerate(text.head, 1)))
    marks = [bool(mark_of(line)) for _, line in rows[:50]]
    has_data = any(line.rstrip().endswith("}") for _, line in rows[1:50])
    if has_data and not marks[0] and re.fullmatch(r"[^{]+ \d+\s*", rows[0][1][:300]):
        return Style(multiline=True), _sample(text, rows, Style(multiline=True))
    style = Style(marked=2 * sum(marks) >= len(marks) > 0)
    if header or (header is None and style.marked and _has_title(rows)):
        style, rows = style._replace(title=rows[0][0] if rows else 0), rows[1:]
        style = style._replace(after=style.title)
    if not style.marked:
        lines = [fields.masked(line[:300]).strip() for _, line in rows[:50]]
        lines = [line for line in lines if re.search(r"[\s,;]", line)] or lines  # A lone vertex says nothing.
        separator = next((d for d in ";,\t" if 2 * sum(d in line for line in lines) >= len(lines)), " ")
        style = style._replace(separator=separator)
    elif any(" " in each.vertex for each in _sample(text, rows[:50], style)):
        style = style._replace(spaced_names=True)
    sample = _sample(text, rows, style)
    if style.marked and not style.spaced_names and _neighbours_have_spaces(text, rows, style, sample):
        style = style._replace(spaced_names=True)
        sample = _sample(text, rows, style)
    if header is None:
        style = _under_counts(text, style, rows, sample)
    sample = [each for each in sample if each.line > style.after]
    if style.spaced_names and _numbers_end_names(text, sample):
        style = style._replace(numbered_names=True)
    else:
        style = _style_by_content(style, sample, text.complete)
    return style, [_restyled(each, style) for each in sample]


def _rows(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    return (
        (i, line)
        for i, line in lines
        if line.strip(" \t,;") and not fields.is_comment(line, " ") and line.strip()
    )


def _has_title(rows: list[tuple[int, str]]) -> bool:
    """Whether the first row is a title: several words that are no vertex's name, as in `Adjacency list:`."""
    top = rows[0][1].strip().removesuffix(":")
    if " " not in top or mark_of(top) or counts_in(top):
        return False
    return not any(
        top in line or " " in line.partition(":")[0].strip() for _, line in rows[1:] if ":" in line
    )


def _sample(text: TextFile, rows: list[tuple[int, str]], style: Style) -> list[Listing]:
    sample: list[Listing] = []
    for lines in [rows] if style.multiline else ([row] for row in rows if len(row[1]) < _SAMPLE_CHARACTERS):
        with suppress(LineError):  # Reported when the line is read in earnest.
            sample.extend(listings(text, lines, style))
    return sample


def _neighbours_have_spaces(
    text: TextFile, rows: list[tuple[int, str]], style: Style, sample: list[Listing]
) -> bool:
    """Whether neighbours' names hold spaces, as in `Boston: New York, Albany` or `Vertex 1: Vertex 2`."""
    if any(name.lower() in ("vertex", "node") for each in sample for name in each.neighbours):
        return True
    lines = [line for _, line in rows if mark_of(line)]
    words = not all(is_number(each.vertex) for each in sample)
    return (
        words
        and any("," in line for line in lines)
        and any(
            " " in name
            for each in _sample(text, rows, style._replace(spaced_names=True))
            for name in each.neighbours
        )
    )


def _numbers_end_names(text: TextFile, sample: list[Listing]) -> bool:
    """Whether a number is part of each name, as in `Flat 2: Flat 3, Flat 4`, where no vertex is called Flat."""
    vertices = {each.vertex for each in sample}
    weighted = [each for each in sample if each.weights]
    names = {name for each in weighted for name in each.neighbours}
    return (
        bool(names & stems(vertices))
        and not names & vertices
        and all(f"{each.neighbours[0]} {each.weights[0]}" in text.head[each.line - 1] for each in weighted)
    )


def _under_counts(text: TextFile, style: Style, rows: list[tuple[int, str]], sample: list[Listing]) -> Style:
    """Add the first lines' counts to the style, unless a number there is a vertex with no neighbours."""
    if len(rows) < 2 or not 1 <= len(counts := counts_in(rows[0][1])) <= 2:
        return style
    below = [each for each in sample if each.line > rows[0][0]]
    vertices = {each.vertex for each in below}
    mentioned = any(str(counts[0]) in each.neighbours for each in below)
    from_zero = "0" in vertices and (len(below) == counts[0] if text.complete else len(below) <= counts[0])
    may_be_vertex = not style.marked and str(counts[0]) not in vertices and all(map(is_number, vertices))
    far_above = not text.complete and counts[0] > len(below) > 0 and below[0].vertex in ("0", "1")
    is_borne_out = len(below) == counts[0] and any(
        mirrored(each, True) for each in _shapes(style, below).values()
    )
    if may_be_vertex and not (far_above or is_borne_out) and (mentioned or not from_zero):
        return style
    if len(counts) == 1 and style.marked and len(second := counts_in(rows[1][1])) == 1:
        return style._replace(after=rows[1][0], counts=(*counts, *second))
    return style._replace(after=rows[0][0], counts=tuple(counts))


def _style_by_content(style: Style, sample: list[Listing], complete: bool) -> Style:
    vertices = {each.vertex for each in sample}
    weighted = [each for each in sample if each.weights]
    plain = [each.neighbours for each in sample if each.neighbours and not each.weights]
    if weighted:
        single = all(len(each.weights) == 1 for each in weighted) and all(map(is_number, vertices))
        if single and (plain or {each.weights[0] for each in weighted} <= vertices):
            return style._replace(unweighted=style.marked)
        return style._replace(alternating=all(len(row) % 2 == 0 and is_number(row[1]) for row in plain))
    shapes = _shapes(style, sample)
    if symmetric := [shape for shape, listed in shapes.items() if mirrored(listed, complete)]:
        return max(symmetric, key=lambda shape: _is_simple(shapes[shape]))
    sound = [shape for shape, listed in shapes.items() if is_closed(listed) and _is_simple(listed)]
    counted = [shape for shape in shapes if shape.degrees and len(sample) > 2]
    if counted and style not in sound:
        return counted[0]
    paired = style._replace(alternating=True)
    if not plain or paired not in shapes:
        return style
    if style in sound:
        return style._replace(in_doubt=paired in sound and len(plain) > 1)
    names, weights = ({name for row in plain for name in row[start::2]} for start in (0, 1))
    unlike = not any(map(is_number, names | vertices)) or (
        "." in "".join(weights) and "." not in "".join(names)
    )
    if unlike or paired in sound:
        return paired
    # Rows of several lengths are seldom all even by chance.
    even_by_design = len(plain) > 2 and len(set(map(len, plain))) > 1 and _is_simple(shapes[paired])
    return paired._replace(in_doubt=True) if even_by_design else style


def _is_simple(listings: list[Listing]) -> bool:
    return all(len({each.vertex, *each.neighbours}) > len(each.neighbours) for each in listings)


def _shapes(style: Style, sample: list[Listing]) -> dict[Style, list[Listing]]:
    """Return the rows as they read with and without degrees and weights, in each way that they all can."""
    found = {}
    for degrees, alternating in product((False, True), repeat=2):
        shape = style._replace(degrees=degrees, alternating=alternating)
        with suppress(ValueError):
            listed = [_restyled(each, shape) for each in sample]
            if all(is_number(weight) for each in listed for weight in each.weights):
                found[shape] = listed
    return found


def _restyled(each: Listing, style: Style) -> Listing:
    if not each.weights:
        neighbours, weights = neighbours_and_weights(each.neighbours, style.degrees, style.alternating)
        return each._replace(neighbours=neighbours, weights=weights)
    if style.numbered_names:
        names = [" ".join(pair) for pair in zip(each.neighbours, each.weights, strict=True)]
        return each._replace(neighbours=names, weights=[])
    if style.unweighted and len(each.weights) == 1:
        return each._replace(neighbours=each.neighbours + each.weights, weights=[])
    return each


def _multiline_listing(number: int, line: str, rows: Iterator[tuple[int, str]]) -> Listing:
    vertex, _, degree = line.strip().rpartition(" ")
    if not vertex or len(counts_in(degree)) != 1:
        raise ValueError("expected a vertex and the number of its neighbours")
    each = Listing(number, vertex, [], [])
    for _ in range(counts_in(degree)[0]):
        name, brace, data = next(rows, (0, ""))[1].partition(" {")
        if not brace:
            raise ValueError(f"this promises {degree} neighbours, but {len(each.neighbours)} follow")
        each.neighbours.append(name.strip())
        each.weights.extend(fields.splitter(fields.SPACES)("x {" + data)[1:])
    return each
