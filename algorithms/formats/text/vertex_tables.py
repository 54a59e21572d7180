"""Refusing a table of vertices or points, whose first two columns would otherwise pass for edges."""

import re
from itertools import combinations

from algorithms.errors import InputError
from algorithms.formats.text.headers import Row, named_columns, plain_labels, twin_columns
from algorithms.formats.text.sample import Sample
from algorithms.formats.text.textfile import TextFile
from algorithms.reporting import notice
from algorithms.text import excerpt

_AXES = (
    (r"(coord|pos)?x(coord(inate)?|pos)?", r"(coord|pos)?y(coord(inate)?|pos)?"),
    (r"(stop)?lat(itude|itud)?|breite(ngrad)?", r"(stop)?(lon|lng|long|longitude?)|länge(ngrad)?"),
    ("easting", "northing"),
)
_VERTEX = re.compile(r"(node|vertex|city|station|point)?(id|name)?")
_ATTRIBUTE = re.compile(r"label|name|population|age|elevation|degree|colou?r")
_FRACTION = re.compile(r"[-+−]?\d*[.,]\d*[1-9]\d*")
_INSTEAD = (
    "give a file with a row for each edge, such as 'from,to,weight', or if two of these columns "
    "are the ends, name them with --columns FROM,TO"
)


def refuse_headed(text: TextFile, rows: list[Row]) -> None:
    """Refuse a table whose headings show that it lists vertices or points."""
    for i, row in enumerate(rows[:3]):
        if named_columns(row.fields) or twin_columns(row.fields):
            return
        sample = Sample(row.fields, [other.fields for other in rows[i + 1 :]])
        if what := _what_it_lists(sample):
            raise InputError(
                f"{text.name}, line {row.line}: the headings {excerpt(', '.join(row.fields))} are those of "
                f"{what}, not edges; {_INSTEAD}"
            )


def _what_it_lists(sample: Sample) -> str | None:
    labels = plain_labels(sample.labels[:40])
    axes = [
        [place for axis in pair for place, label in enumerate(labels) if re.fullmatch(axis, label)]
        for pair in _AXES
    ]
    described = (
        len(labels) > 1 and labels[0] and _VERTEX.fullmatch(labels[0]) and _ATTRIBUTE.fullmatch(labels[1])
    )
    if not (described or any(len(pair) == 2 for pair in axes)) or not sample.body:
        return None
    words = [place for place in sample.full if place not in sample.numeric]
    linked = any(
        sample.shared(*pair) and sample.column(pair[0]) != sample.column(pair[1])
        for pair in combinations(words, 2)
    )
    if linked or set(sample.labels) & set(sample.column(0)):
        return None  # Edges with a place, or a matrix of the vertices x and y.
    plane, *on_earth = (len(pair) == 2 and set(pair) <= set(sample.numeric) for pair in axes)
    named = sample.is_unique(0) and 0 not in axes[0] and (len(labels[0]) != 1 or len(labels) < 4)
    if any(on_earth) or (plane and (named or (len(labels) == 2 and _are_scattered(sample)))):
        return "points"
    return "vertices" if described and sample.is_unique(0) else None


def _are_scattered(sample: Sample) -> bool:
    """Whether the numbers under x and y are no ids: fractions, or values that hardly ever come again."""
    values = sample.column(0) + sample.column(1)
    return _has_fractions(sample, 0) or (len(values) > 7 and len(set(values)) > 0.8 * len(values))


def refuse_points(text: TextFile, line: int, sample: Sample, first: int) -> None:
    """Refuse rows that look like points, with fractions that are no row's name. Whole numbers get a notice."""
    pair = {first + 1, first + 2} if sample.width > first + 2 else {first, first + 1}
    if len(sample.body) < 3 or not pair <= set(sample.numeric) or not sample.is_unique(first):
        return
    shared = sample.shared(first, first + 1)
    scattered = len(set(sample.column(first + 1))) > 0.7 * len(sample.body)
    if scattered and not shared and all(_has_fractions(sample, place) for place in pair):
        raise text.error(line, f"these rows look like points with their coordinates, not edges; {_INSTEAD}")
    numbered = len(sample.body) > 4 and sample.is_serial(first) and shared < 0.15
    if sample.width == first + 3 and (first not in sample.numeric or numbered):
        notice(
            f"{text.name} has a new name and two numbers in each row, and was read as edges; "
            "if those are coordinates, the rows are points and not edges"
        )


def _has_fractions(sample: Sample, place: int) -> bool:
    return any(_FRACTION.fullmatch(value[:40]) for value in sample.column(place))
