"""Judging from a file's first lines how likely it is to be an adjacency list."""

import re
from collections import Counter

from algorithms.formats import edgelist
from algorithms.formats.adjacency import unnamed
from algorithms.formats.adjacency.listings import Style, find_style
from algorithms.formats.adjacency.neighbours import Listing, is_closed, mirrored
from algorithms.formats.evidence import Evidence, Odds, standing
from algorithms.formats.text import fields, inline
from algorithms.formats.text.headers import named_columns
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.numbers import is_number
from algorithms.formats.text.textfile import TextFile

_SUFFIXES = (".adjlist", ".multiline_adjlist")
_PLAIN_ROW = re.compile(r"\d++[ \t]\d++(?:[ \t][-\d.]++)?")
_FEW = 10
"""Up to this many rows of an unusual length may be mistakes in a table."""
_NETWORKX = "# GMT "
"""The start of the comment with which NetworkX dates its adjacency lists."""
_PUNCTUATED = re.compile(r"[(){}\[\]|&<>]|^[-–—]+$")


def odds(text: TextFile, hints: Hints) -> Odds:
    if edgelist.announces_itself(text):
        return Odds.NONE
    if (lists := unnamed_lists(text, hints)) and not lists.seem_named:
        return _with_head_evidence(text, unnamed.odds(text, lists), lists.mirrored)
    if _is_plain_table(text):
        return Odds.NONE
    if fields.is_listed(text.head[:40]):
        plain = any(word == "E" or inline.names_edges(word) for word in map(inline.heading, text.head))
        return Odds.NONE if plain else Odds.UNLIKELY
    style, sample = find_style(text, hints.header)
    vertices = [each.vertex for each in sample]
    names = {name for each in sample for name in each.neighbours}
    quoted = set(re.findall('"([^"]*+)"', "\n".join(text.head)))
    if not sample or 2 * sum(
        name not in quoted and bool(_PUNCTUATED.search(name)) for name in vertices
    ) > len(vertices):
        return Odds.NONE
    if style.multiline:
        return Odds.VERY_LIKELY
    if not any(map(is_number, vertices)) and 2 * sum(map(is_number, names)) > len(names):
        return Odds.NONE  # Those are weights, or a matrix's entries.
    if style.marked:
        return _marked_odds(text, sample)
    if any(map(_PUNCTUATED.search, names - quoted)) or _begins_with_headings(sample):
        return Odds.NONE
    if _is_from_networkx(text):
        return Odds.VERY_LIKELY
    return _with_head_evidence(text, _bare_odds(text, style, sample), mirrored(sample, text.complete))


def _begins_with_headings(sample: list[Listing]) -> bool:
    top = [sample[0].vertex, *sample[0].neighbours]
    return bool(named_columns(top)) and not any(
        name in top for each in sample[1:] for name in (each.vertex, *each.neighbours)
    )


def _with_head_evidence(text: TextFile, guess: Odds, mirrored_arcs: int) -> Odds:
    """Adjust a long file's odds by the evidence of its first lines, since it will not be read in every way."""
    return guess if text.complete or not guess else standing(guess, Evidence(mirrored=mirrored_arcs))


def _is_from_networkx(text: TextFile) -> bool:
    return text.stream.suffix in _SUFFIXES or any(line.startswith(_NETWORKX) for line in text.head[:3])


def unnamed_lists(text: TextFile, hints: Hints) -> unnamed.Lists | None:
    """Return how the lines would be numbered, if they could be lists of neighbours alone."""
    lists = None if hints.header or hints.columns else unnamed.find_lists(text)
    if not lists or not lists.could_be_named:
        return lists
    return (
        None
        if _is_from_networkx(text) or mirrored(find_style(text, hints.header)[1], text.complete)
        else lists
    )


def _is_plain_table(text: TextFile) -> bool:
    """Whether this is the usual large file, whose rows are all two or three numbers. It is a quick test."""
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
    lines = [text.head[each.line - 1].lower().rstrip() for each in sample]
    if any(len(re.findall("->|→", line)) > 1 for line in lines):  # `A -> B -> C` may be a path.
        return (
            Odds.VERY_LIKELY
            if all(line.endswith(("null", "none", "nil")) for line in lines)
            else Odds.UNLIKELY
        )
    if lengths == {2} and all(is_number(each.neighbours[1]) for each in sample):
        return Odds.UNLIKELY if mirrored(sample, text.complete) else Odds.NONE
    if len({each.vertex for each in sample}) < len(sample):
        return Odds.REMOTE
    if 0 in lengths or any("," in line for line in lines):
        return Odds.VERY_LIKELY
    return Odds.UNLIKELY if len(lengths) > 1 or is_closed(sample) else Odds.REMOTE


def _odds_with_colons(text: TextFile, sample: list[Listing]) -> Odds:
    """Rate lines with a colon, which may instead be part of a name in a table, as in `GO:0001` or `Rocky: II`."""
    vertices = {each.vertex for each in sample}
    names = {name for each in sample for name in each.neighbours}
    lines = [text.head[each.line - 1].strip() for each in sample]
    tight = 2 * sum(bool(re.match(r"[^:]*+:\S", line)) for line in lines) > len(lines)
    if tight and (len(vertices) < len(sample) or not names & vertices):
        return Odds.REMOTE
    tabular = len({len(re.findall(r"[,;\t]\S", line)) or line for line in lines}) == 1
    if tabular and not names & vertices and len(lines) > 1:
        return Odds.UNLIKELY
    return Odds.UNLIKELY if _are_entries(sample) else Odds.VERY_LIKELY


def _bare_odds(text: TextFile, style: Style, sample: list[Listing]) -> Odds:
    """Rate lines with no colon or arrow by their shape alone. `read` adds the evidence of their content."""
    lengths = [len(each.neighbours) for each in sample]
    if _are_entries(sample) or len(sample) < 2 or not any(lengths) or set(lengths) == {1}:
        return Odds.NONE
    vertices = {each.vertex for each in sample}
    names = [name for each in sample for name in each.neighbours]
    if len(vertices) < len(sample):
        return Odds.REMOTE if _may_span_lines(style, sample) else Odds.NONE
    several = (text.head[each.line - 1] for each in sample if len(each.weights) > 1)
    if any(re.match(r"\s*+[^\s,;]++\s.*[,:(=]", fields.masked(line)) for line in several):
        return Odds.VERY_LIKELY  # Punctuation sets its weights apart.
    if len(set(lengths)) == 1 and not style.degrees:
        return _uniform_odds(text, sample)
    if max(lengths) == 1 and (style.counts or not lengths[0]):
        return Odds.NONE  # Edges under their counts.
    if len(set(lengths[2:])) == 1 and lengths[0] < lengths[2] and is_number(sample[1].vertex):
        return Odds.UNLIKELY if mirrored(sample, text.complete) else Odds.NONE  # Or edges under their counts.
    known = not text.complete or 2 * sum(name in vertices for name in names) >= len(names)
    letters = all(len(name) == 1 and name.isalpha() for name in (*names, *vertices))
    varied = len(set(lengths)) > 2 or len(lengths) - max(Counter(lengths).values()) > _FEW
    if letters or (varied and known and not style.counts[1:]):
        return Odds.LIKELY
    return (
        Odds.UNLIKELY if known or style.alternating or (varied and not is_number(names[0])) else Odds.REMOTE
    )


def _may_span_lines(style: Style, sample: list[Listing]) -> bool:
    """Whether a vertex may have several lines, as in Gephi's CSV. Its neighbours then come in more than one column."""
    if style.separator not in ";," or any(is_number(name) for each in sample for name in each.neighbours):
        return False
    return _columns_overlap(sample)


def _columns_overlap(sample: list[Listing]) -> bool:
    firsts = {name for each in sample for name in (each.vertex, *each.neighbours[:1])}
    return any(name in firsts for each in sample for name in each.neighbours[1:])


def _uniform_odds(text: TextFile, sample: list[Listing]) -> Odds:
    """Rate rows that all have one length. They are a table, unless the graph that they would list is regular."""
    rows = [each.neighbours for each in sample]
    if any(each.vertex in each.neighbours for each in sample):
        return Odds.NONE
    if mirrored(sample, text.complete):
        # Three edges whose weights happen to be the third vertex list a triangle too.
        ascending = all(row == sorted(row, key=lambda name: (len(name), name)) for row in rows)
        return Odds.UNLIKELY if ascending or len(rows) > 3 or not is_number(rows[0][-1]) else Odds.REMOTE
    could_be_weights = is_number(rows[0][-1]) and not (len(rows[0]) > 2 and is_closed(sample))
    return Odds.REMOTE if text.complete and _columns_overlap(sample) and not could_be_weights else Odds.NONE


def _are_entries(sample: list[Listing]) -> bool:
    """Whether the rows repeat themselves as those of a matrix do."""
    repeats = sum(len(each.neighbours) - len(set(each.neighbours)) for each in sample)
    return 4 * repeats > sum(len(each.neighbours) for each in sample) and not mirrored(sample, True)
