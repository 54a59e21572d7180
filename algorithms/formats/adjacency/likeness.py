"""How like an adjacency list a file's first lines are."""

import re
from collections import Counter

from algorithms.formats import edgelist
from algorithms.formats.adjacency import unnamed
from algorithms.formats.adjacency.listings import Style, find_style
from algorithms.formats.adjacency.neighbours import Listing
from algorithms.formats.reading import Odds
from algorithms.formats.text import fields, inline
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.numbers import is_number
from algorithms.formats.text.textfile import TextFile

_SUFFIXES = (".adjlist", ".multiline_adjlist")
_PLAIN_ROW = re.compile(r"\d++[ \t]\d++(?:[ \t][-\d.]++)?")
_FEW = 10
"""So many odd rows may be slips, and so many arcs may be mirrored by chance."""
_NETWORKX = "# GMT "
"""It dates its adjacency lists so."""
_PUNCTUATED = re.compile(r"[(){}\[\]|&<>]|^[-–—]+$")


def odds(text: TextFile, hints: Hints) -> Odds:
    if edgelist.announces_itself(text):
        return Odds.NONE
    if (lists := unnamed_lists(text, hints)) and not lists.seem_named:
        return unnamed.odds(text, lists)
    if _is_plain_table(text):
        return Odds.NONE
    if fields.is_listed(text.head[:40]):
        plain = any(word == "E" or inline.names_edges(word) for word in map(inline.heading, text.head))
        return Odds.NONE if plain else Odds.UNLIKELY
    style, sample = find_style(text, hints.header)
    vertices = [each.vertex for each in sample]
    names = {name for each in sample for name in each.neighbours}
    if not sample or 2 * sum(bool(_PUNCTUATED.search(name)) for name in vertices) > len(vertices):
        return Odds.NONE
    if vertices[0].lower() in ("edges", "arcs") and len(vertices) == 1:
        return Odds.NONE  # A caption.
    if style.multiline:
        return Odds.VERY_LIKELY if names or len(sample) > 1 else Odds.NONE
    if not any(map(is_number, vertices)) and 2 * sum(map(is_number, names)) > len(names):
        return Odds.NONE  # Those are weights, or a matrix's entries.
    if style.marked:
        return _marked_odds(text, sample)
    if len(set(vertices)) < len(vertices) or any(map(_PUNCTUATED.search, names)):
        return Odds.NONE
    if _is_from_networkx(text):
        return Odds.VERY_LIKELY
    return _bare_odds(text, style, sample)


def _is_from_networkx(text: TextFile) -> bool:
    return text.stream.suffix in _SUFFIXES or any(line.startswith(_NETWORKX) for line in text.head[:3])


def unnamed_lists(text: TextFile, hints: Hints) -> unnamed.Lists | None:
    """How the lines would be numbered, if they could be lists of neighbours alone."""
    lists = None if hints.header or hints.columns else unnamed.find_lists(text)
    if not lists or not lists.could_be_named:
        return lists
    return None if _is_from_networkx(text) or is_symmetric(find_style(text, hints.header)[1]) else lists


def _is_plain_table(text: TextFile) -> bool:
    """A quick way out for the usual large file, whose rows are all two or three numbers."""
    lines = text.head[2:]
    plain = (
        not text.complete and text.stream.suffix not in _SUFFIXES and all(map(_PLAIN_ROW.fullmatch, lines))
    )
    hub = any(len(line.split()) > 4 and line[:1].isdigit() for line in text.head[:2])
    return plain and not hub and len({len(line.split()) for line in lines}) == 1


def _marked_odds(text: TextFile, sample: list[Listing]) -> Odds:
    lengths = {len(each.neighbours) for each in sample}
    if any(each.mark == ":" for each in sample):
        return _odds_with_colons(text, sample)
    # An edge list has arrows too, and `1 -> 2, 3` may be an edge with its weight.
    if lengths <= {1}:
        return Odds.NONE
    if is_symmetric(sample):
        return Odds.VERY_LIKELY
    if any(len(re.findall("->|→", text.head[each.line - 1])) > 1 for each in sample):
        ended = all(
            text.head[each.line - 1].lower().rstrip().endswith(("null", "none", "nil")) for each in sample
        )
        return Odds.VERY_LIKELY if ended else Odds.UNLIKELY  # `A -> B -> C` may be a path.
    distinct = len({each.vertex for each in sample}) == len(sample)
    if lengths == {2} and all(is_number(each.neighbours[1]) for each in sample):
        return Odds.UNLIKELY if distinct and _is_closed(sample) else Odds.NONE
    if distinct and any("," in text.head[each.line - 1] or not each.neighbours for each in sample):
        return Odds.VERY_LIKELY
    if distinct and _is_closed(sample):
        return Odds.VERY_LIKELY
    return Odds.UNLIKELY if distinct and len(lengths) > 1 else Odds.REMOTE


def _odds_with_colons(text: TextFile, sample: list[Listing]) -> Odds:
    """A colon may be part of a name in a table, as in `GO:0001` or `Rocky: II`."""
    vertices = {each.vertex for each in sample}
    names = {name for each in sample for name in each.neighbours}
    lines = [text.head[each.line - 1].strip() for each in sample]
    if (
        all(map(is_number, names))
        and names
        and not names & vertices
        and all(" " in name for name in vertices)
    ):
        return Odds.NONE
    tight = 2 * sum(bool(re.match(r"[^:]*+:\S", line)) for line in lines) > len(lines)
    if tight and (len(vertices) < len(sample) or not names & vertices):
        return Odds.REMOTE
    tabular = len({len(re.findall(r"[,;\t]\S", line)) or line for line in lines}) == 1
    if tabular and not names & vertices and len(lines) > 1:
        return Odds.UNLIKELY
    return Odds.UNLIKELY if _are_entries(sample) else Odds.VERY_LIKELY


def _bare_odds(text: TextFile, style: Style, sample: list[Listing]) -> Odds:
    lengths = [len(each.neighbours) for each in sample]
    if _are_entries(sample) or len(sample) < 2 or not any(lengths) or set(lengths) == {1}:
        return Odds.NONE
    if any(each.weights for each in sample) and not style.alternating | style.degrees:
        return Odds.VERY_LIKELY
    if any(
        len(each.weights) > 1 and "," in text.head[each.line - 1] and style.separator != ","
        for each in sample
    ):
        return Odds.VERY_LIKELY
    if not text.complete and _begins_symmetric(sample):
        return Odds.VERY_LIKELY
    if len(set(lengths)) == 1 and not style.degrees:
        return _uniform_odds(text, style, sample)
    if max(lengths) == 1 and _is_closed(sample):  # Or edges, with a line of something else.
        return Odds.REMOTE if style.counts or not lengths[0] else Odds.PLAUSIBLE
    if is_symmetric(sample) or (style.counts[:1] == (len(sample),) and _is_closed(sample)):
        return Odds.VERY_LIKELY
    if _is_closed(sample) or style.degrees:
        return Odds.LIKELY
    if len(set(lengths[2:])) == 1 and lengths[0] < lengths[2] and is_number(sample[1].vertex):
        return Odds.REMOTE  # Edges under their counts.
    vertices = {each.vertex for each in sample}
    names = [name for each in sample for name in each.neighbours]
    known = not text.complete or 2 * sum(name in vertices for name in names) >= len(names)
    letters = all(len(name) == 1 and name.isalpha() for name in (*names, *vertices))
    uneven = len(lengths) - max(Counter(lengths).values())
    varied = len(set(lengths)) > 2 or uneven > _FEW
    if letters or (varied and known and not style.counts[1:]):
        return Odds.LIKELY
    return Odds.UNLIKELY if known else Odds.REMOTE


def _uniform_odds(text: TextFile, style: Style, sample: list[Listing]) -> Odds:
    """Rows of one length are a table, unless the graph that they would list is regular."""
    rows = [each.neighbours for each in sample]
    if not text.complete or not _is_closed(sample) or any(each.vertex in each.neighbours for each in sample):
        return Odds.NONE
    if not is_number(rows[0][-1]):
        return Odds.VERY_LIKELY if is_symmetric(sample) else Odds.UNLIKELY
    if len(rows[0]) > 2 or sample[0].weights:
        return Odds.VERY_LIKELY if is_symmetric(sample) else Odds.UNLIKELY
    if not is_symmetric(sample):
        return Odds.NONE
    ascending = all(row == sorted(row, key=lambda name: (len(name), name)) for row in rows)
    return Odds.VERY_LIKELY if ascending or len(rows) > 3 else Odds.UNLIKELY


def _are_entries(sample: list[Listing]) -> bool:
    """Whether the rows repeat themselves as those of a matrix do."""
    repeats = sum(len(each.neighbours) - len(set(each.neighbours)) for each in sample)
    return 4 * repeats > sum(len(each.neighbours) for each in sample) and not is_symmetric(sample)


def _is_closed(sample: list[Listing]) -> bool:
    """Whether every neighbour has a line of its own."""
    return {name for each in sample for name in each.neighbours} <= {each.vertex for each in sample}


def _begins_symmetric(sample: list[Listing]) -> bool:
    """Whether the vertices in view list each other both ways."""
    vertices = {each.vertex for each in sample}
    arcs = {(each.vertex, name) for each in sample for name in each.neighbours if name in vertices}
    return sum(u != v for u, v in arcs) > _FEW and all((v, u) in arcs for u, v in arcs)


def is_symmetric(sample: list[Listing]) -> bool:
    arcs = {(each.vertex, name) for each in sample for name in each.neighbours}
    return all((v, u) in arcs for u, v in arcs)
