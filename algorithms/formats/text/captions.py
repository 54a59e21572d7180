"""Lines that people put round a list: `undirected`, `Vertices: A B C` and `Edges:` above it, and `END` below."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from algorithms.formats.direction import ParsedGraph
from algorithms.formats.text import fields
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.section import Section, is_row
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph
from algorithms.graph.names import PLAIN_INTEGER, NumberNames, WordNames
from algorithms.reporting import notice
from algorithms.text import excerpt

_HEADING = re.compile(
    r"(?:(?P<direction>(?:un)?directed|digraph)(?: graph)?|graph|edges|arcs|edge list):?", re.IGNORECASE
)
_VERTICES = re.compile(r"(?:(?:vertices|nodes) ?[:=]|V ?=(?= ?\{))\s*+[\[{]?(.*?)[\]}]?", re.IGNORECASE)
_COUNTS = re.compile(r"\d++(?:\W++(?:edges|arcs)\W++\d++)?", re.IGNORECASE)
_END = re.compile(r"END|EOF|END OF (?:INPUT|FILE|DATA)")


class Captions(NamedTuple):
    body: TextFile
    """The file without its captions."""
    vertices: list[str]
    directed: bool | None

    def applied(self, parsed: ParsedGraph) -> ParsedGraph:
        """Add the captions' vertices and direction to the graph that was read from the body."""
        if self.vertices:
            parsed = replace(parsed, graph=_with_listed(self.body, parsed.graph, self.vertices))
        if self.directed is None:
            return parsed
        return replace(
            parsed, graph=replace(parsed.graph, directed=self.directed), declared=True, arrows=False
        )


def find_captions(text: TextFile, hints: Hints) -> Captions:
    lines = [(number, line.strip()) for number, line in enumerate(text.head, 1) if is_row(line)]
    vertices: list[str] = []
    after, directed, rows = 0, None, None
    while len(lines) > 1 and hints.header is None:
        number, line = lines[0]
        if heading := _HEADING.fullmatch(line):
            words = set(line.rstrip(":").split())
            if any(words.intersection(re.split(r"[\s,;:]+", below)) for _, below in lines[1:]):
                break  # It is a vertex.
            if word := heading["direction"]:
                directed = word.lower() != "undirected"
        elif vertices or not (vertices := _listed_vertices(line)):
            break
        after, lines = number, lines[1:]
    if text.complete and len(lines) > 1 and _END.fullmatch(last := lines[-1][1]):
        rows = None if any(last in line for _, line in lines[:-1]) else len(lines) - 1
    return Captions(Section(text, after, rows) if after or rows else text, vertices, directed)


def _listed_vertices(line: str) -> list[str]:
    if not (match := _VERTICES.fullmatch(line)) or _COUNTS.fullmatch(match[1]):
        return []
    try:
        names = fields.splitter(next((mark for mark in ",;\t" if mark in match[1]), fields.SPACES))(match[1])
    except ValueError:
        return []
    return list(dict.fromkeys(filter(None, names))) if len(names) > 1 else []


def _with_listed(text: TextFile, graph: Graph, listed: list[str]) -> Graph:
    names = graph.names[:]
    known, linked = set(listed), set(names)
    if strays := [name for name in names if name not in known]:
        notice(f"{text.name}: {excerpt(strays[0])} has an edge, but is not among the vertices listed")
    if not (lone := [name for name in listed if name not in linked]):
        return graph
    if not all(map(PLAIN_INTEGER.fullmatch, names + lone)):
        return replace(graph, names=WordNames(names + lone))
    numbers, places = np.unique(np.array(list(map(int, names + lone)), np.int64), return_inverse=True)
    index = places.astype(np.int32)
    return replace(
        graph, sources=index[graph.sources], targets=index[graph.targets], names=NumberNames(numbers)
    )
