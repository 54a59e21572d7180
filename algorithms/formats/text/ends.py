"""Telling by their values which columns hold the ends of the edges: the two draw on the same names."""

import re
from itertools import combinations

from algorithms.formats.text import fields, markup
from algorithms.formats.text.numbers import is_number
from algorithms.formats.text.sample import Sample
from algorithms.text import excerpt

_WELL_SHARED = 0.3
_EDGE = re.compile(r"(edge|arc|link|pair)s?", re.IGNORECASE)


def likelier_ends(sample: Sample, first: int) -> tuple[int, int] | None:
    """Return the columns of the ends, if they are plainly not the column `first` and the next."""
    places = [place for place in sample.full if place >= first][:8]
    if len(sample.body) < 2 or len(places) < 3 or places[:2] != [first, first + 1]:
        return None
    words = [place for place in places if place not in sample.numeric]
    if first not in words and first + 1 not in words:
        if len(places) > 3 and _names_rows(sample, first):
            return first + 1, first + 2
    elif sample.shared(first, first + 1):
        return None
    if pairs := [pair for pair in combinations(words, 2) if _could_be_ends(sample, *pair, 0)]:
        return max(pairs, key=lambda pair: sample.shared(*pair))
    if len(places) > 3 and words == [first + 1, first + 2] and sample.is_serial(first):
        return first + 1, first + 2
    numbers = [place for place in places if place not in words]
    named_rows = words and words == places[: len(words)] and (len(numbers) > 2 or sample.is_serial(first))
    if named_rows and len(numbers) > 1 and _could_be_ends(sample, numbers[0], numbers[1], _WELL_SHARED):
        return numbers[0], numbers[1]
    return None


def _names_rows(sample: Sample, first: int) -> bool:
    """Whether a first column of numbers names the edges. Numbers overlap by chance, so this asks for much."""
    if len(sample.body) < 4 or not sample.is_unique(first):
        return False
    if not _could_be_ends(sample, first + 1, first + 2, _WELL_SHARED):
        return False
    if sample.labels:
        return sample.is_serial(first) or 2 * sample.shared(first, first + 1) < sample.shared(
            first + 1, first + 2
        )
    return sample.is_serial(first) and any(row[first] == row[first + 1] for row in sample.body)


def _could_be_ends(sample: Sample, one: int, other: int, least_shared: float) -> bool:
    sources, targets = sample.column(one), sample.column(other)
    loops = sum(source == target for source, target in zip(sources, targets, strict=False))
    return (
        sample.shared(one, other) > least_shared
        and len({*sources, *targets}) > 2
        and 5 * loops <= len(sources)
        and all(name.isdigit() or not is_number(name) for name in sources + targets)
    )


def doubt_about_ends(sample: Sample, separator: str, source: int, target: int) -> str:
    """Return words for a notice, if columns that no heading vouches for may not be the ends."""
    pairs = list(zip(sample.column(source), sample.column(target), strict=False))
    if (
        separator in (",", ";", fields.SPACES)
        and source != target
        and pairs
        and not pairs[0][0].startswith("(")  # `bracketed` has judged those.
        and all(map(_are_two_edges, pairs))
    ):
        return (
            f"{excerpt(pairs[0][0])} was read as a vertex; if it is an edge, "
            "put 'Edges:' before it on its line"
        )
    if len(pairs) < 2 or sample.shared(source, target):
        return ""
    if separator in markup.SEPARATORS and len({name for pair in pairs for name in pair}) == 2 * len(pairs):
        return "its table was read as edges, though no name in it comes twice"
    halves = [re.split(r"(?<=\w)-(?=[^\W\d])", " ".join(pair)) for pair in pairs]
    recurring = len({name for two in halves for name in two}) < 2 * len(halves)
    if separator == fields.SPACES and recurring and all(len(two) == 2 for two in halves):
        return (
            f"its lines were cut at spaces, so {excerpt(pairs[0][0])} is a vertex; if the dash joins the ends, "
            "put spaces round it"
        )
    return ""


def _are_two_edges(pair: tuple[str, str]) -> bool:
    """Whether two names look like two edges, as `A-B, B-C` and `Ayr - Bath, Bath - Cork` do."""
    one, other = (fields.two_ends(name) if len(name) > 2 else None for name in pair)
    if not one or not other:
        return False
    return one[1] == other[0] or all(len(end) == 1 and end.isalpha() for end in one + other)


def edge_heading(labels: list[str]) -> int | None:
    """Return the column with a heading such as Edge, under which both ends may be."""
    places = [place for place, label in enumerate(labels) if _EDGE.fullmatch(label)]
    return places[0] if places and not any(map(is_number, labels)) else None


def joined_column(sample: Sample, first: int) -> int | None:
    """Return the column that holds both ends, as `A-B` or `AB`.

    Without a heading to say so, it must be the first, with at most the weight after it.
    """
    headed = edge_heading(sample.labels)
    place = first if headed is None else headed
    values = sample.column(place)
    pairs = [pair for value in values if (pair := fields.two_ends(value))]
    # One odd row among several is a fault, which is reported when it is read.
    if not pairs or len(sample.body) - len(pairs) > (len(pairs) > 2):
        return None
    sources, targets = ({pair[side] for pair in pairs} for side in (0, 1))
    names = sources | targets
    if headed is not None:
        only_numbers_beside = len({*sample.full} - {*sample.numeric, place}) < 2
        return place if sources & targets or (only_numbers_beside and not sample.is_serial(place)) else None
    if sample.width > first + 2 or not all(map(is_number, sample.column(first + 1))):
        return None
    letters = all(len(name) == 1 for name in names)
    if letters and all(value[1:2].isalpha() for value in values):
        # Codes such as US and FR skip letters, and use more than a connected graph of so many edges has.
        unbroken = ord(max(names)) - ord(min(names)) < len(names)
        found = len(values) == len(pairs) > 1 and (unbroken or len(names) <= len(pairs) + 1)
        return first if found else None
    return first if letters or sources & targets else None


def runs_across(rows: list[list[str]]) -> bool:
    """Whether the table has a column for each edge, with its headings down the side."""
    if not 2 <= len(rows) <= 3 or len(rows[0]) < 4 or len(set(map(len, rows))) > 1:
        return False
    side = [row[0].lower().rstrip(":") for row in rows]
    return side[:2] in (["from", "to"], ["source", "target"]) or (
        bool(_EDGE.fullmatch(side[0]))
        and all(map(fields.two_ends, rows[0][1:]))
        and all(map(is_number, rows[1][1:]))
    )


def lists_neighbours(sample: Sample, source: int, target: int) -> bool:
    """Whether the second column holds lists of the first column's names, as in `A | B, C`."""
    names = set(sample.column(source))
    lists = [re.split(r"[,;] *| +", value) for value in sample.column(target) if value not in names]
    known = [parts for parts in lists if len(parts) > 1 and sum(part in names for part in parts) > 1]
    return sample.is_unique(source) and 2 * len(known) > len(lists)
