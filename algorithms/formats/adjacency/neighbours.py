"""Cutting a line of an adjacency list into a vertex, its neighbours and their weights."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from algorithms.formats.text import fields
from algorithms.formats.text.numbers import is_number
from algorithms.text import excerpt

_NAME = r"""(?:"[^"]*+"|'[^']*+')"""
_MARK = re.compile(rf"\s*+({_NAME}|[^:,;(\[{{\"]{{1,200}}?)\s?(:|-{{1,2}}>|=>|[→⟶]|\s[-–—|=]\s|--)(.*)")
_ARROW = re.compile(r"-{1,2}>|=>|[→⟶]")
_NUMBER = r"[-+−]?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?"
_WORD = rf"(?:{_NAME}|[^\s,;:=()\[\]{{}}]++)"
_WORDS = rf"{_WORD}(?: {_WORD}){{0,7}}?"
_WEIGHT = rf"(?:(?:weight|cost|w)\s*+[=:]?\s*+)?({_NUMBER})"
_PAIRS = (
    rf"[(\[{{]\s*+({_WORDS})\s*+[,:;]\s*+{_WEIGHT}\s*+[)\]}}]",  # (B, 3)
    rf"({_WORDS})\s*+[(\[]\s*+{_WEIGHT}\s*+[)\]]",  # B(3)
    rf"({_WORDS})\s*+[:=]\s*+({_NUMBER})",  # B:3
    rf"({_WORD}),({_NUMBER})(?=[\s;]|$)",  # B,3
    rf"(\d++->?\d++) ++({_NUMBER})",  # 0-2 0.26, as Sedgewick and Wayne print an edge.
    rf"({_WORD}) ++({_NUMBER})(?=\s*+(?:[,;]|$))",  # B 3, C 4
)
_PAIR_PATTERNS = tuple(re.compile(rf"{pair}[\s,;]*+(?:(?:->|→)\s*+)?") for pair in _PAIRS)
_MIRRORED_BY_CHANCE = 10
_NOTHING = {"", "-", "–", "—", "/", "∅", "none", "null", "nil", "(none)", "()"}
_CAPTION = re.compile(
    r"(?:adjacency list of |neighbou?rs of )?(?:vertex|node) (?=\S+$)|adj(?=\[)", re.IGNORECASE
)


class Listing(NamedTuple):
    line: int
    vertex: str
    neighbours: list[str]
    weights: list[str]
    """A weight for each neighbour, or an empty list."""
    mark: str = ""
    """What follows the vertex, such as a colon or an arrow."""


def is_closed(listings: Sequence[Listing]) -> bool:
    """Whether every neighbour has a line of its own."""
    return {name for each in listings for name in each.neighbours} <= {each.vertex for each in listings}


def mirrored(listings: Sequence[Listing], complete: bool) -> int:
    """Return how many arcs there are, if each has its reverse with the same weight, and otherwise 0.

    Unless these are all the lines, only the arcs among their own vertices are judged.
    """
    vertices = {each.vertex for each in listings}
    arcs = {
        (each.vertex, name, weight)
        for each in listings
        for name, weight in zip_longest(each.neighbours, each.weights)
        if name != each.vertex and (complete or name in vertices)
    }
    enough = complete or len(arcs) > _MIRRORED_BY_CHANCE
    return len(arcs) if enough and all((v, u, weight) in arcs for u, v, weight in arcs) else 0


def neighbours_and_weights(cells: list[str], degree: bool, weighted: bool) -> tuple[list[str], list[str]]:
    """Split a row's cells into neighbours and weights, or raise ValueError.

    With `degree` the row begins with its length, and with `weighted` a weight follows each neighbour.
    """
    listed = cells[1:] if degree else cells
    if weighted and len(listed) % 2:
        raise ValueError("a weight is missing")
    neighbours, weights = (listed[::2], listed[1::2]) if weighted else (listed, [])
    if degree and cells[:1] != [str(len(neighbours))]:
        raise ValueError("this line does not count its neighbours rightly, as the other lines do")
    return neighbours, weights


def mark_of(line: str) -> str:
    """Return the colon or arrow after a line's vertex, or "". The colon of `A B:3 C:4` is a weight's, and no mark."""
    match = _MARK.match(line)
    if not match or (
        match[2] == ":" and " " in match[1].strip() and re.match(r"\d\S*(\s+\S+:\d|$)", match[3])
    ):
        return ""
    return match[2].strip()


def split_marked(number: int, line: str, spaced_names: bool) -> Listing:
    """Split a line like `A: B C`, or raise ValueError. With `spaced_names`, only punctuation parts neighbours."""
    if not (match := _MARK.match(line)):
        if len(line.split()) > 1 and not spaced_names:
            raise ValueError(
                f"expected a vertex and then ':' or '->', but the line is {excerpt(line.strip())}"
            )
        return Listing(number, _unquoted(line), [], [])
    vertex, rest = _unquoted(match[1]), match[3].partition(" #")[0].strip().rstrip(",;")
    if not spaced_names and (caption := _CAPTION.match(vertex)):
        vertex = vertex[caption.end() :].strip("[]")
    if rest[:1] + rest[-1:] in ("[]", "{}") and rest[0] not in rest[1:]:
        rest = rest[1:-1].strip()
    *links, last = _ARROW.split(rest)
    if last.strip().lower() in _NOTHING:
        rest = "->".join(links)
    rest = rest.removeprefix("->").strip()
    if pairs := _pairs(rest):
        return Listing(
            number, vertex, [_other_end(vertex, name) for name in pairs[0]], pairs[1], match[2].strip()
        )
    rest = _ARROW.sub(",", rest)
    if re.search(r"[:(){}\[\]]", re.sub(_NAME, "", rest)):
        raise ValueError(f"{excerpt(rest)} is not a list of neighbours, each with a weight or all without")
    names = fields.splitter(",")(rest.replace(";", ",").replace("\t", ","))
    if not spaced_names:
        names = fields.splitter(fields.SPACES)(re.sub(rf"({_NAME})|[,;]", lambda m: m[1] or " ", rest))
    return Listing(number, vertex, [_unquoted(name) for name in names if name], [], match[2].strip())


def split_bare(number: int, line: str, separator: str) -> Listing:
    """Split a line with no colon or arrow, like `A B C` or `1 2,7 3,4`, or raise ValueError."""
    vertex, *rest = line.split(None, 1)
    paired = rest and not set(',;"') & set(vertex) and re.search(r"[,:(=]", fields.masked(rest[0]))
    if paired and (pairs := _pairs(rest[0].strip())):
        return Listing(number, _unquoted(vertex), *pairs)
    vertex, *names = fields.splitter(separator)(line) or [""]
    if not vertex:
        raise ValueError("the line does not begin with a vertex")
    return Listing(number, vertex, [name for name in names if name], [])


def _pairs(text: str) -> tuple[list[str], list[str]] | None:
    """Return the neighbours and their weights, if the whole text is pairs in one style."""
    for pattern in _PAIR_PATTERNS:
        at, names, weights = 0, [], []
        while match := pattern.match(text, at):
            at = match.end()
            names.append(_unquoted(match[1]))
            weights.append(match[2])
        # Two numbers and nothing else are two neighbours, until other lines show otherwise.
        doubtful = pattern is _PAIR_PATTERNS[-1] and len(names) == 1 and is_number(names[0])
        if names and at == len(text) and not doubtful:
            return names, weights
    return None


def _other_end(vertex: str, name: str) -> str:
    edge = re.fullmatch(r"(\d++)->?(\d++)", name)
    return edge[1 + (edge[1] == vertex)] if edge and vertex in edge.groups() else name


def _unquoted(name: str) -> str:
    name = name.strip()
    return name[1:-1] if re.fullmatch(_NAME, name) else name
