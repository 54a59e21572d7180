"""Telling by their values which columns hold the ends of the edges: the two draw on the same names."""

import re
from itertools import combinations

from algorithms.formats.text import fields
from algorithms.formats.text.numbers import is_number
from algorithms.formats.text.sample import Sample

_WELL_SHARED = 0.3
_EDGE = re.compile(r"(edge|arc|link|pair)s?", re.IGNORECASE)


def likelier_ends(sample: Sample, first: int) -> tuple[int, int] | None:
    """The ends, if they are plainly not the column `first` and the next."""
    places = [place for place in sample.full if place >= first][:8]
    if len(sample.body) < 2 or len(places) < 3 or places[:2] != [first, first + 1]:
        return None
    words = [place for place in places if place not in sample.numeric]
    if first not in words and first + 1 not in words:
        # Numbers overlap by chance, so it takes a heading and a count of the rows to pass over the first.
        counted = sample.labels and len(places) > 3 and len(sample.body) > 3 and sample.is_serial(first)
        if counted and _could_be_ends(sample, first + 1, first + 2, _WELL_SHARED):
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


def _could_be_ends(sample: Sample, one: int, other: int, least_shared: float) -> bool:
    sources, targets = sample.column(one), sample.column(other)
    loops = sum(source == target for source, target in zip(sources, targets, strict=False))
    return (
        sample.shared(one, other) > least_shared
        and len({*sources, *targets}) > 2
        and 5 * loops <= len(sources)
        and all(name.isdigit() or not is_number(name) for name in sources + targets)
    )


def heads_edges(labels: list[str]) -> bool:
    """Whether the first heading is a word such as Edge, under which both ends may be."""
    return bool(labels and _EDGE.fullmatch(labels[0])) and not any(map(is_number, labels))


def joined_column(sample: Sample, first: int) -> bool:
    """Whether this column holds both ends, as `A-B` or `AB`, with at most the weight after it."""
    headed = heads_edges(sample.labels[first:])
    if first not in sample.full or (sample.width > first + 2 and not headed):
        return False
    if sample.width > first + 1 and not all(map(is_number, sample.column(first + 1))):
        return False
    pairs = [fields.two_ends(value) for value in sample.column(first)]
    if not all(pairs):
        return False
    sources, targets = ({pair[side] for pair in pairs if pair} for side in (0, 1))
    if headed:
        return sample.width <= first + 2 or not sample.is_serial(first)
    if all(len(value.rstrip(":")) == 2 for value in sample.column(first)):
        # Codes such as US and FR use more letters than a connected graph of so many edges has.
        return len(pairs) > 1 and len(sources | targets) <= len(pairs) + 1
    return bool(sources & targets) or all(len(name) == 1 for name in sources | targets)


def lists_neighbours(sample: Sample, source: int, target: int) -> bool:
    """Whether the second column holds lists of the first column's names, as in `A | B, C`."""
    names = set(sample.column(source))
    lists = [re.split(r"[,;] *| +", value) for value in sample.column(target) if value not in names]
    known = [parts for parts in lists if len(parts) > 1 and sum(part in names for part in parts) > 1]
    return sample.is_unique(source) and 2 * len(known) > len(lists)
