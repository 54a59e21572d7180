"""Edges listed along a line, after a heading: `Edges: A-B, B-C`."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise

_HEADING = re.compile(
    r"\s*+([^\W\d][\w ]{0,40}+(?:\([\w ,]{1,30}\) ?)?)(?::|=(?!>))\s*+(?![-+]?[\d.]++\s*+(?:[,;]|$))"
)
_OF_EDGES = re.compile(r"\b(?:edges|arcs|links|roads|routes|connections|edge (?:list|set))\b", re.IGNORECASE)
_ENCLOSED = re.compile(r'"[^"]*+"|[(\[{][^()\[\]{}]*+[)\]}]')
_WRAPPED = re.compile(r"[\[{]\s*+((?:[(\[{].*[)\]}]|[^()\[\]{}]*-.*?)[,\s]*)[\]}]")
_COMMA = re.compile(r"(?<!\d),|,(?!\d++\s*+(?:,|$))")
"""A comma that is not a decimal mark."""
_WITHOUT_COMMA = re.compile(r"\s++and\s++(?=\S++\s*+\S|\w++-)|(?<=[)\]}])\s*+(?=[(\[{])")
_TIGHT = r"\w++(?:-{1,2}>?|[–—→])\w++(?:[:=(\[][-\d.x]++[)\]]?| -?[\d.]++(?!\S))?"
_SPACED = re.compile(rf"{_TIGHT}(?:\s++{_TIGHT})++|[^\W\d]{{2}}(?:\s++[^\W\d]{{2}}){{2,}}")
_BETWEEN_SPACED = re.compile(r"\s++(?!-?[\d.]++(?!\S))")
_JOINS = re.compile(r"[-–—→⟶↔]|=>|^[(\[{]")
_SAMPLE = 20_000
"""How many characters of a line are looked at."""

Split = Callable[[str], list[str]]


def heading(line: str) -> str:
    return match[1].strip() if (match := _HEADING.match(line)) else ""


def names_edges(heading: str) -> bool:
    return bool(_OF_EDGES.search(heading))


def items(line: str) -> list[str]:
    """Return the items that a line lists, without its heading."""
    body = line[match.end() :] if (match := _HEADING.match(line)) else line
    body = body.strip().rstrip(".,; \t")
    if wrapped := _WRAPPED.fullmatch(body):
        body = wrapped[1]
    mask = _ENCLOSED.sub(lambda match: match[0][0] + "x" * (len(match[0]) - 2) + match[0][-1], body)
    between = ";" if ";" in mask else _COMMA.pattern
    if _SPACED.fullmatch(mask):
        between = _BETWEEN_SPACED.pattern
    cuts = [(0, 0), *(cut.span() for cut in re.finditer(f"{between}|{_WITHOUT_COMMA.pattern}", mask))]
    parts = (body[start:stop].strip() for (_, start), (stop, _) in pairwise([*cuts, (len(body), 0)]))
    return list(filter(None, parts))


def is_list(lines: Sequence[str], split: Split) -> bool:
    """Whether a file that begins with these lines lists edges after a heading. `split` cuts an item into fields."""
    headed = [line[:_SAMPLE] for line in lines if (":" in line or "=" in line) and heading(line)]
    for line in headed:
        listed = items(line)
        joined = any(_JOINS.search(item) and len(_fields(item, split)) > 1 for item in listed)
        if names_edges(heading(line)) and (joined or _share_an_end(_ends(line, split))):
            return len(listed) > 1 or all(_ends(other[:_SAMPLE], split) for other in lines)
    # Any other heading may be a vertex, with neighbours such as Saint-Malo or (B, 3).
    return (
        bool(headed)
        and all(_are_plainly_edges(line, split) for line in headed)
        and all(_ends(line[:_SAMPLE], split) for line in lines)
    )


def _fields(item: str, split: Split) -> list[str]:
    try:
        return split(item)
    except ValueError:
        return []


def _ends(line: str, split: Split) -> list[list[str]]:
    """Return the two ends of each item on a line, or [] unless all are edges."""
    rows = [_fields(item, split)[:2] for item in items(line)[:200]]
    return rows if all(len(row) == 2 for row in rows) else []


def _share_an_end(edges: list[list[str]]) -> bool:
    return len({end for edge in edges for end in edge}) < 2 * len(edges)


def _are_plainly_edges(line: str, split: Split) -> bool:
    edges = _ends(line, split)
    sources, targets = ({edge[side] for edge in edges} for side in (0, 1))
    names = sources | targets
    if len(edges) < 2 or heading(line) in names or not all(map(_JOINS.search, items(line)[:200])):
        return False
    if any(map(str.isdigit, names)):
        return all(map(str.isdigit, names)) and _share_an_end(edges)
    return bool(sources & targets) or all(len(name) == 1 for name in names)
