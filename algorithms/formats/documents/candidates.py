"""Deciding which of a program's values is its graph."""

import re
from typing import Any

from algorithms.formats.documents.building import Built
from algorithms.formats.documents.nodelink import NODES
from algorithms.formats.documents.program import Assignment, Program
from algorithms.formats.documents.values import is_flat, is_nested, line_of
from algorithms.formats.text.textfile import TextFile
from algorithms.reporting import notice
from algorithms.text import excerpt

OF_EDGES = re.compile(r"(?i).*(edge|link|arcs|road|route|connection|flight).*|e")
OF_POSITIONS = re.compile(r"(?i)pos|.*(position|coord|coordinate|location)s?")
_OF_GRAPH = re.compile(r"(?i).*(graph|adj|network|neighbo).*|g\d?|")
_A_GRAPH = re.compile(r"(?i:graph_?\d*|network)|[gGH]\d?")
_A_PART = re.compile(r"(?i)(adj(acency)?|edges?)_?(list|matrix)?_?\d*|weights|costs")
_JOINED = re.compile(r"([A-Za-z])([A-Za-z])|(\w+) ?- ?(\w+)")


def rank(name: str) -> int:
    return 2 if OF_EDGES.fullmatch(name) or _OF_GRAPH.fullmatch(name) else 1


def literals(program: Program) -> list[Assignment]:
    """Return the written values that could be the graph, with those named like one first."""
    absorbed = {
        id(part.value)
        for part, whole in program.absorbed
        if part.value is not whole.value
        and (whole.value.is_graph if isinstance(whole.value, Built) else rank(whole.name) >= rank(part.name))
    }
    found = [
        Assignment(name, _split_ends(name, value))
        for name, value in program.assigned
        if id(value) not in absorbed and name.lower() not in NODES and not OF_POSITIONS.fullmatch(name)
    ]
    found = [each for each in found if is_nested(each.value)]
    if len(found) > 1 and all(_names_variables(value, program) for _, value in found):
        rows = {name: row for name, row in program.assigned if isinstance(row, list)}
        return [Assignment("graph", rows)]
    return sorted(found, key=lambda each: -rank(each.name))


def objects(program: Program) -> list[Assignment]:
    """Return the graphs that are built by calls, each under its first name."""
    found: dict[int, Assignment] = {}
    for name, value in program.assigned:
        if (
            isinstance(value, Built)
            and value.is_graph
            and (value.edges or value.nodes or program.doubt(value))
        ):
            found.setdefault(id(value), Assignment(name, value))
    return list(found.values())


def computed(program: Program, with_parts: bool) -> list[Assignment]:
    """Return the variables that are named like a graph or a part of one, and are not written out."""
    return [
        Assignment(name, value)
        for name, value in program.assigned
        if (_A_GRAPH.fullmatch(name) or (with_parts and _A_PART.fullmatch(name)))
        and not is_nested(value)
        and program.doubt(value)
    ]


def choose(text: TextFile, program: Program) -> tuple[Assignment, list[Assignment]]:
    """Return the graph, and the other written values that may be graphs. One that is in doubt is refused."""
    built, written = objects(program), literals(program)
    unknown = computed(program, with_parts=not built)
    if written and not program.is_python:
        # Here a loop that copies a list into the graph is not followed, so the list is taken, with a notice.
        unknown += [each for each in built if not each.value.edges]
        built = [each for each in built if each.value.edges]
    if not built and not (written and rank(written[0].name) > 1):
        for _, value in unknown or ([] if written else program.assigned):
            if error := program.doubt(value):
                raise error
    if not built and not written:
        if program.unread:
            raise program.unread
        raise text.error(
            1, "no list of edges or dict of neighbours is written out here, and a program is never run"
        )
    taken = (built or written)[0]
    if error := program.doubt(taken.value):
        raise error
    for name, other in built[1:]:
        if other.edges or not other.kind:
            raise text.error(
                other.line,
                f"`{program.shown(other.line)}` begins a second graph, after that of line {taken.value.line}; "
                "keep one graph in a file",
            )
        unknown.append(Assignment(name, other))
    for name, value in unknown[:1]:
        line = (program.doubt(value) or value).line
        notice(
            f"{text.name} is not run, so only the graph of line {line_of(taken.value)} was read, and not "
            f"{excerpt(name)}, which line {line} computes: `{program.shown(line)}`"
        )
    return taken, [each for each in written if each.value != taken.value]


def _split_ends(name: str, value: Any) -> Any:
    """Split edges that are written as in a textbook, such as ab or "A-B", into pairs of ends."""
    if not (OF_EDGES.fullmatch(name) and is_flat(value)):
        return value
    found = [_JOINED.fullmatch(str(item)) for item in value]
    if all(found):
        value[:] = [[end for end in ends.groups() if end] for ends in found if ends]
    return value


def _names_variables(value: Any, program: Program) -> bool:
    """Whether each variable is a vertex, as in A = [(B, 1), (C, 2)]."""
    return isinstance(value, list) and all(
        is_flat(pair) and len(pair) == 2 and isinstance(pair[0], str) and pair[0] in program.variables
        for pair in value
    )
