"""Matrices of 0 and 1 with nothing between the entries: `0110`, or `A 0110`."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice, pairwise

from algorithms.formats.reading import Odds
from algorithms.formats.text.section import is_row
from algorithms.formats.text.textfile import TextFile

_ROW = re.compile(
    r"""\s*+(?:"?(\d++|[^\W\d]\w*+(?:[ -][^\W\d]\w*+){0,3})"?([\s:|,;]++))??["'\[]?([01]++)["'\]]?[\s,;]*+"""
)
_MOST_OTHER_LINES = 6


def _matches(text: TextFile) -> list[re.Match[str]]:
    """Return the matches of the rows in view if they make a packed matrix, or else []."""
    last = islice(filter(is_row, reversed(text.head)), 2)
    if not any((match := _ROW.fullmatch(line)) and len(match[3]) > 1 for line in last):
        return []
    lines = list(filter(is_row, text.head))
    rows = [match for line in lines if (match := _ROW.fullmatch(line))]
    width = max(Counter(len(row[3]) for row in rows).items(), key=lambda each: each[::-1])[0]
    if len(rows) > 1 and _is_size(rows[0].string, rows[1][3]):
        rows = rows[1:]
    if not 2 <= len(rows) <= width + 1 or len(lines) - len(rows) > min(_MOST_OTHER_LINES, len(rows)):
        return []
    labels = [row[1] for row in rows if row[1]]
    if not labels:
        return rows if width > 2 or [row[3][i : i + 1] for i, row in enumerate(rows)] == ["0", "0"] else []
    # The ends of a hypercube's edges are all such words, and `0 10` may be two entries.
    alike = any(label.isdigit() and (width == 2 or (len(label) == width)) for label in labels)
    square = len(rows) == width or not text.complete or len(rows) >= width - 1 > 2
    return rows if len(set(labels)) == len(rows) and square and not alike else []


def is_packed(text: TextFile) -> bool:
    return bool(_matches(text))


def odds(text: TextFile) -> Odds:
    """Rate a file that `is_packed`. With labels, it is also an edge list whose second names are 0s and 1s."""
    matches = _matches(text)
    rows = [match[3] for match in matches]
    if not matches[0][1]:
        return Odds.CERTAIN
    if not any(row.startswith("0") for row in rows):
        return Odds.NONE
    symmetric = rows == ["".join(row[i : i + 1] for row in rows) for i in range(len(rows))]
    hollow = all(row[i : i + 1] != "1" for i, row in enumerate(rows))
    if ":" in matches[0][2] or (symmetric and hollow and len(rows) > 3):
        return Odds.CERTAIN
    faulty = len(rows) > 3 and text.complete and set(map(len, rows)) != {len(rows)}
    return Odds.LIKELY if faulty or (hollow and len(rows) > 2) else Odds.UNLIKELY


def _is_size(line: str, below: str) -> bool:
    """Whether a line states the size of the rows below, as `10` does above rows of ten."""
    return set(re.findall(r"\w+", line)) == {str(len(below))}


def unpacked(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, list[str]]]:
    filled = (each for each in lines if each[1].strip(" \t,;"))
    for (number, line), (_, following) in pairwise(chain(filled, [(0, "")])):
        row, below = _ROW.fullmatch(line), _ROW.fullmatch(following)
        words = re.findall(r'[^\s|,;"]+', line)
        if row and not (below and _is_size(line, below[3])):
            yield number, [*filter(None, [row[1]]), *row[3]]
        elif below and len(words) == 1 and _are_labels(words[0], below):
            yield number, list(words[0])
        else:
            yield number, words


def _are_labels(word: str, below: re.Match[str]) -> bool:
    """Whether a word is the columns' labels run together, like `ABCD`, and not a title."""
    in_order = all(ord(b) == ord(a) + 1 for a, b in pairwise(word))
    return len(word) == len(below[3]) and (in_order or word[0] == below[1])
