"""JSON, and literals pasted from a program."""

import json
import re
from typing import Any, NamedTuple

from algorithms.errors import InputError
from algorithms.formats import edgelist
from algorithms.formats.direction import ParsedGraph
from algorithms.formats.documents import candidates, statements
from algorithms.formats.documents.building import ADDING, Built
from algorithms.formats.documents.candidates import OF_EDGES, OF_POSITIONS
from algorithms.formats.documents.neighbours import is_matrix
from algorithms.formats.documents.nodelink import NODES, interpret
from algorithms.formats.documents.program import Assignment, Program
from algorithms.formats.documents.tokens import END, opening, whole
from algorithms.formats.documents.values import (
    CLOSERS,
    Bare,
    Items,
    Number,
    is_flat,
    is_nested,
    line_of,
    tokens_of,
    value,
)
from algorithms.formats.reading import Format, Odds, certain_if
from algorithms.formats.text import fields
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.textfile import LineError, TextFile
from algorithms.reporting import notice, notices_to

_SAMPLE = 1 << 16
_JSON = re.compile(r'(\[\s*+)?\{\s*+"(?:[^"\\]|\\.)*+"\s*+:')
_GAP = r"(?:\s|#[^\n]*+|//[^\n]*+)*+"
_CALL = r"(?:new )?[\w.]{1,40}+\("
_WRAPPER = rf"{_CALL}(?:[^()\[{{\n]{{0,30}},\s*+)?"
_NESTED = rf"""(?:{_WRAPPER})?(?:[\[({{]{_GAP}(?:[\[({{]|{_CALL})|\{{{_GAP}[^\s:{{}}][^:{{}}\n]{{0,80}}+:)"""
_ALONE = re.compile(rf"{_NESTED}|\([^()\n]{{1,80}}+\)[ \t]*+,[ \t]*+\(")
_IN_A_PROGRAM = re.compile(
    rf"""=\s*+{_NESTED}|=\s*+new \w++\[\]\[\]\s*+\{{|^(?:edges|E)\s*+=\s*+[\[{{]"""
    r"""|\badd_?(?:weighted_?)?edge(?:s_from)?\(|^\w++\[["'\w]++\]\s*+=\s*+[\[{]""",
    re.I | re.M,
)
_COMPUTING = re.compile(
    r"^(?:import \w|from [\w.]++ import |(?:edges|graph|adj|[gG]) *+= *+[\w.]++\(|[\w =]*+[\[{].{0,200} for \w)",
    re.M,
)
_HEADING = re.compile(r"(?i)source[,\t]target\b")
_FLAT_SET = re.compile(r"=\s*+\{[^(\[{}]*+\}")


class _Alone(NamedTuple):
    """The values of a file that begins with one, rather than with a statement."""

    values: list[Any]
    fault: LineError | None
    """The first thing in the file that is not such a value."""
    is_stray: bool = False
    """Whether the fault is a word outside the brackets."""


def _alone(text: TextFile, source: str) -> _Alone:
    tokens, found, fault = tokens_of(text, source), Items(), None
    try:
        while tokens.kind != END and not fault:
            wraps = tokens.kind == "name" and source.startswith("(", tokens.end)
            if tokens.word in CLOSERS or (
                wraps and not ADDING.search(tokens.word) and "Graph" not in tokens.word
            ):
                found.append(value(tokens))
            elif tokens.kind == "sign":
                tokens.take()
            else:
                fault = text.error(tokens.line, "this is outside the brackets")
    except LineError as error:
        return _Alone([], error)
    if len(found) > 1 and all(is_flat(each) or isinstance(each, dict) for each in found):
        found.line = line_of(found[0])
        return _Alone([found] if is_nested(found) else [], fault, bool(fault))
    return _Alone(list(filter(is_nested, found)), fault, bool(fault))


def odds(text: TextFile, hints: Hints) -> Odds:
    """Rate the file as a literal. Rows of numbers rate low if they may be a matrix, which has its own reader."""
    if edgelist.announces_itself(text) or _HEADING.match(text.head[0]):  # Such names may be anything.
        return Odds.NONE
    code = "\n".join(
        line[:4096] for line in text.head[:300] if not line.lstrip().startswith(("#", "%", "//"))
    )
    source = "\n".join(text.head)[:_SAMPLE]
    if not _ALONE.match(opening(text)) and not _IN_A_PROGRAM.search(code) and not _computes(code, source):
        return Odds.NONE
    alone = _alone(text, source)
    if alone.values:
        return _odds_against_a_matrix("", alone.values[0])
    fault = None if alone.is_stray else alone.fault
    if alone.fault:
        try:
            program = Program(text, source)
        except LineError:
            return Odds.CERTAIN
        if candidates.objects(program):
            return Odds.CERTAIN
        if written := candidates.literals(program):
            return _odds_of_written(program, source, written[0])
        fault = fault or next(filter(None, (program.doubt(each.value) for each in program.assigned)), None)
        if fault and _computes(code, source):
            return Odds.CERTAIN
    if any(_FLAT_SET.search(line[:4096]) and fields.is_listed([line]) for line in text.head[:40]):
        return Odds.REMOTE  # `E = {A-B, B-C}`
    if fault and not re.search("[\"'=]", code) and "the file ends" not in fault.cause:
        return Odds.REMOTE  # Rows such as (St. Louis, New York) are an edge list.
    if row := re.search(r"[\[{]\s*+[\[{]([^\[\]{}():]*+)[\]}]", code):  # It is faulty, or not all in view.
        cells = re.findall(r"[^\s,]+", row[1])
        neighbours = all(map(str.isdigit, cells)) and len({*cells, "0"}) > len(cells)
        return Odds.CERTAIN if len(cells) < 4 else Odds.LIKELY if neighbours else Odds.REMOTE
    return Odds.CERTAIN if fault else Odds.REMOTE


def _odds_of_written(program: Program, source: str, written: Assignment) -> Odds:
    """Rate a program's value. The reader of matrices could take its rows, but no statements after them."""
    goes_on = any(each.lineno > line_of(written.value) for each in statements.parse(source) or ())
    if (goes_on and is_matrix(list(written.value))) or program.doubt(written.value):
        return Odds.CERTAIN
    return _odds_against_a_matrix(*written)


def _computes(code: str, source: str) -> bool:
    """Return whether the text is Python that makes a graph by other means than writing it out."""
    return bool(_COMPUTING.search(code) and (re.search(r"\bnx\.", code) or statements.parse(source)))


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
    if OF_EDGES.fullmatch(name):
        return Odds.CERTAIN
    diagonal = {row[i] for i, row in enumerate(rows)}
    tuples = getattr(rows[0], "bracket", "") == "("
    if len(diagonal) == 1 or (not tuples and rows == [list(column) for column in zip(*rows, strict=True)]):
        return Odds.REMOTE
    return Odds.CERTAIN if tuples or isinstance(rows[0][0], Bare) else Odds.LIKELY


def _read(text: TextFile, hints: Hints, source: str) -> ParsedGraph:
    alone = _alone(text, source)
    if alone.values and not alone.fault:
        _notice_others(text, alone.values[0], [each for each in alone.values if each != alone.values[0]])
        return interpret(text, hints, alone.values[0])
    if (
        alone.fault
        and (alone.values or not alone.is_stray)
        and not _IN_A_PROGRAM.search(source)
        and not _COMPUTING.search(source)
    ):
        raise alone.fault
    program = Program(text, source)
    taken, others = candidates.choose(text, program)
    parts = _parts(program, taken)
    beside = set(map(id, parts.values()))
    graphs = [each.value for each in others if id(each.value) not in beside and _is_a_graph(text, each)]
    _notice_others(text, taken.value, graphs)
    return interpret(text, hints, parts)


def _parts(program: Program, taken: Assignment) -> dict[str, Any]:
    """Return the graph with what the program keeps beside it, as a JSON document would have them."""
    name, graph = taken
    parts: dict[str, Any]
    if isinstance(graph, Built):
        # Unlike a list of all the nodes, these need not include the ends of the edges.
        parts = {"edges": graph.edges, "directed": graph.directed, "more nodes": graph.nodes}
        if not graph.nodes:
            parts |= {"n": graph.count, "from zero": True}
    else:
        parts = {"edges" if OF_EDGES.fullmatch(name) else "graph": graph, "directed": program.directed}
    for variable, each in program.assigned:
        key = "pos" if OF_POSITIONS.fullmatch(variable) else variable.lower().replace("costs", "weights")
        if key == "pos" or (key in (*NODES, "weights") and not isinstance(graph, Built)):
            doubt = program.doubt(each)
            if doubt and key not in ("pos", "n", "v") and isinstance(each, list | dict) and each:
                raise doubt
            if not doubt and not (key == "weights" and not is_flat(each)):
                parts[key] = each
    return parts


def _is_a_graph(text: TextFile, written: Assignment) -> bool:
    try:
        with notices_to(lambda _: None):
            return interpret(text, Hints(), {"graph": written.value}).graph.edge_count > 0
    except InputError:
        return False


def _notice_others(text: TextFile, taken: Any, others: list[Any]) -> None:
    if others:
        notice(
            f"{text.name} seems to hold another graph at line {line_of(others[0])}; "
            f"only that of line {line_of(taken)} was read"
        )


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(found := dict(pairs)) < len(pairs):
        raise ValueError
    return found


def read_json(text: TextFile, hints: Hints) -> ParsedGraph:
    """Read with the fast json module, or else with our parser, which knows lines and forgives a trailing comma."""
    source = whole(text)
    try:
        document = json.loads(
            source,
            parse_int=Number,
            parse_float=Number,
            parse_constant=Number,
            object_pairs_hook=_without_repeats,
        )
        return interpret(text, hints, document)
    except (ValueError, RecursionError, LineError):
        return _read(text, hints, source)


JSON = Format("json", "JSON", certain_if(lambda text: _JSON.match(opening(text))), read_json)
FORMAT = Format("literal", "a program's literal", odds, lambda text, hints: _read(text, hints, whole(text)))
