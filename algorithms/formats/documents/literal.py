"""JSON, and literals pasted from a program."""

import json
import re
from typing import Any

from algorithms.formats import edgelist
from algorithms.formats.direction import ParsedGraph
from algorithms.formats.documents.nodelink import NODES, interpret
from algorithms.formats.documents.program import Program, scan
from algorithms.formats.documents.tokens import opening, whole
from algorithms.formats.documents.values import Bare, Items, Number, is_flat, line_of, tokens_of
from algorithms.formats.reading import Format, Odds, certain_if
from algorithms.formats.text import fields
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.textfile import LineError, TextFile
from algorithms.reporting import notice

_SAMPLE = 1 << 16
_JSON = re.compile(r'(\[\s*+)?\{\s*+"(?:[^"\\]|\\.)*+"\s*+:')
_GAP = r"(?:\s|#[^\n]*+|//[^\n]*+)*+"
_CALL = r"(?:new )?[\w.]{1,40}+\("
_WRAPPER = rf"{_CALL}(?:[^()\[{{\n]{{0,30}},\s*+)?"
_NESTED = rf"""(?:{_WRAPPER})?(?:[\[({{]{_GAP}(?:[\[({{]|{_CALL})|\{{{_GAP}[^\s:{{}}][^:{{}}\n]{{0,80}}+:)"""
_ALONE = re.compile(rf"{_NESTED}|\([^()\n]{{1,80}}+\)[ \t]*+,[ \t]*+\(")
_IN_A_PROGRAM = re.compile(
    rf"""=\s*+{_NESTED}|^(?:edges|E)\s*+=\s*+[\[{{]|\badd_?(?:weighted_?)?edge(?:s_from)?\(|^\w++\[["'\w]++\]\s*+=\s*+[\[{{]""",
    re.I | re.M,
)
_OF_EDGES = re.compile(r"(?i).*(edge|link|arcs|road|route|connection|flight).*|e")
_HEADING = re.compile(r"(?i)source[,\t]target\b")
_JOINED = re.compile(r"([A-Za-z])([A-Za-z])|(\w+) ?- ?(\w+)")
_FLAT_SET = re.compile(r"=\s*+\{[^(\[{}]*+\}")
_OF_GRAPH = re.compile(r"(?i).*(graph|adj|network|neighbo).*|g\d?|")
_OF_POSITIONS = re.compile(r"(?i)pos|.*(position|coord|coordinate|location)s?")


def odds(text: TextFile, hints: Hints) -> Odds:
    """Rows of numbers may be a matrix, which is another format's to read."""
    if edgelist.announces_itself(text) or _HEADING.match(text.head[0]):  # Its names may look like anything.
        return Odds.NONE
    code = "\n".join(
        line[:4096] for line in text.head[:300] if not line.lstrip().startswith(("#", "%", "//"))
    )
    if not _ALONE.match(opening(text)) and not _IN_A_PROGRAM.search(code):
        return Odds.NONE
    program = scan(tokens_of(text, "\n".join(text.head)[:_SAMPLE]))
    candidates = _candidates(program)
    if program.edges:
        return Odds.CERTAIN
    if candidates:
        return _odds_against_a_matrix(*candidates[0])
    if any(_FLAT_SET.search(line[:4096]) and fields.is_listed([line]) for line in text.head[:40]):
        return Odds.REMOTE  # `E = {A-B, B-C}`
    if program.faults and not re.search("[\"'=]", code) and "the file ends" not in program.faults[0][1].cause:
        return Odds.REMOTE  # Rows such as (St. Louis, New York) are an edge list.
    if row := re.search(r"[\[{]\s*+[\[{]([^\[\]{}():]*+)[\]}]", code):  # It is faulty, or not all in view.
        cells = re.findall(r"[^\s,]+", row[1])
        neighbours = all(map(str.isdigit, cells)) and len({*cells, "0"}) > len(cells)
        return Odds.CERTAIN if len(cells) < 4 else Odds.LIKELY if neighbours else Odds.REMOTE
    return Odds.CERTAIN if program.faults else Odds.REMOTE


def _odds_against_a_matrix(name: str, rows: Any) -> Odds:
    if not isinstance(rows, list) or not all(map(is_flat, rows)):
        return Odds.CERTAIN
    n, widths = len(rows), [len(row) for row in rows]
    if any(type(cell) is str and cell not in ("-", "", "inf", "INF", "∞") for cell in rows[-1][1:]):
        return Odds.CERTAIN
    if n > 2 and sorted(widths) in (widths, widths[::-1]) and set(widths) == set(range(1, n + 1)):
        return Odds.UNLIKELY  # One triangle.
    if set(widths) != {n}:
        return (
            Odds.REMOTE if min(widths) > 3 and all(len(set(row)) < len(row) for row in rows) else Odds.CERTAIN
        )
    if n > 3:
        return Odds.REMOTE
    if _OF_EDGES.fullmatch(name):
        return Odds.CERTAIN
    diagonal = {row[i] for i, row in enumerate(rows)}
    if len(diagonal) == 1 or rows == [list(column) for column in zip(*rows, strict=True)]:
        return Odds.REMOTE
    tuples = getattr(rows[0], "bracket", "") == "("
    return Odds.CERTAIN if tuples or isinstance(rows[0][0], Bare) else Odds.LIKELY


def _rank(name: str) -> int:
    return 2 if _OF_EDGES.fullmatch(name) or _OF_GRAPH.fullmatch(name) else 1


def _candidates(program: Program) -> list[tuple[str, Any]]:
    """The values that could be the graph. Those named like one are preferred, and then the first."""
    found = [(name, _split_ends(name, value)) for name, value in program.assigned if name]
    alone = Items(value for name, value in program.assigned if not name)
    if alone:
        alone.line = line_of(alone[0])
        one_a_line = len(alone) > 1 and all(is_flat(each) or isinstance(each, dict) for each in alone)
        found += [("", value) for value in ([alone] if one_a_line else alone)]
    found = [
        (name, value)
        for name, value in found
        if _is_nested(value) and name.lower() not in NODES and not _OF_POSITIONS.fullmatch(name)
    ]
    if len(found) > 1 and all(_names_variables(value, program) for _, value in found):
        return [("graph", {name: row for name, row in program.variables.items() if isinstance(row, list)})]
    best = max((_rank(name) for name, _ in found), default=0)
    return [(name, value) for name, value in found if _rank(name) == best]


def _split_ends(name: str, value: Any) -> Any:
    """Edges as a textbook writes them: ab, or "A-B"."""
    if not (_OF_EDGES.fullmatch(name) and is_flat(value)):
        return value
    found = [_JOINED.fullmatch(str(item)) for item in value]
    return [[end for end in ends.groups() if end] for ends in found if ends] if all(found) else value


def _names_variables(value: Any, program: Program) -> bool:
    """Whether each variable is a vertex, as in A = [(B, 1), (C, 2)]."""
    return isinstance(value, list) and all(
        is_flat(pair) and len(pair) == 2 and isinstance(pair[0], str) and pair[0] in program.variables
        for pair in value
    )


def _is_nested(value: Any) -> bool:
    if isinstance(value, dict):
        return any(isinstance(key, tuple) or isinstance(item, list | dict) for key, item in value.items())
    return isinstance(value, list) and any(isinstance(item, list | dict) and item for item in value)


def _chosen(text: TextFile, program: Program) -> tuple[str, Any]:
    candidates = _candidates(program)
    for name, fault in program.faults:
        adds = re.search("(?i)add_?(weighted_?)?edge", name)
        if adds or not (candidates or program.edges) or (name and _rank(name) > 1 and not program.edges):
            raise fault
    if program.edges:
        added = set(map(id, program.edges))
        others = [
            (name, rows) for name, rows in candidates if _rank(name) > 1 and not added & set(map(id, rows))
        ]
        candidates = [("edges", program.edges), *others]
        if program.computed:
            notice(
                f"{text.name} is not run, so the edges that line {program.computed[0]} changes are as they were"
            )
    if not candidates:
        line = program.computed[0] if program.computed else 1
        raise text.error(
            line, "no list of edges or dict of neighbours is written out here, and a program is never run"
        )
    if others := [value for _, value in candidates[1:] if value != candidates[0][1]]:
        taken = (
            "the edges added by calls were"
            if program.edges
            else f"that of line {line_of(candidates[0][1])} was"
        )
        notice(f"{text.name} seems to hold another graph at line {line_of(others[0])}; only {taken} read")
    return candidates[0]


def _read(text: TextFile, hints: Hints, source: str) -> ParsedGraph:
    program = scan(tokens_of(text, source))
    name, value = _chosen(text, program)
    if not name:
        if program.faults:
            raise program.faults[0][1]
        if program.stray:
            raise text.error(program.stray, "this is outside the brackets")
        return interpret(text, hints, value)
    parts = {"edges" if _OF_EDGES.fullmatch(name) else "graph": value, "directed": program.directed}
    for variable, each in program.variables.items():
        if _OF_POSITIONS.fullmatch(variable):
            parts["pos"] = each
        elif variable.lower() in ("weights", "costs"):
            parts["weights"] = each
        elif variable.lower() in NODES and not program.edges:
            parts[variable.lower()] = each
    if program.nodes:  # Unlike a list of all the nodes, these need not include the ends of the edges.
        parts["more nodes"] = program.nodes
    return interpret(text, hints, parts)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(found := dict(pairs)) < len(pairs):
        raise ValueError
    return found


def read_json(text: TextFile, hints: Hints) -> ParsedGraph:
    """The json module is fast. Our own parser knows each value's line, and forgives a trailing comma."""
    source = whole(text)
    try:
        value = json.loads(
            source,
            parse_int=Number,
            parse_float=Number,
            parse_constant=Number,
            object_pairs_hook=_without_repeats,
        )
        return interpret(text, hints, value)
    except (ValueError, RecursionError, LineError):
        return _read(text, hints, source)


JSON = Format("json", "JSON", certain_if(lambda text: _JSON.match(opening(text))), read_json)
FORMAT = Format("literal", "a program's literal", odds, lambda text, hints: _read(text, hints, whole(text)))
