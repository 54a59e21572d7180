"""Edge lists: a row an edge, between spaces, tabs, commas or arrows, under SNAP's or KONECT's header or none."""

import re
from dataclasses import replace
from itertools import takewhile
from typing import BinaryIO

import numpy as np

from algorithms.formats.direction import ParsedGraph, with_reverses
from algorithms.formats.evidence import Evidence
from algorithms.formats.reading import Format, Odds
from algorithms.formats.text import fields
from algorithms.formats.text.columns import find_layout, sample_rows, tell_of_longer_rows
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.numbers import is_number
from algorithms.formats.text.pairs import without_absent_pairs
from algorithms.formats.text.rows import comment_lines, write_rows
from algorithms.formats.text.sizes import check_count
from algorithms.formats.text.table import read_rows
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph
from algorithms.graph.names import WordNames
from algorithms.reporting import notice

_DIRECTION = re.compile(r"[#%]+\s*(un)?directed(?: graph|\s*$)", re.IGNORECASE)
_KONECT = re.compile(r"%\s*(sym|asym|bip)\s+(\w+)")
_SNAP_SIZE = re.compile(r"#\s*Nodes:\s*\d+\s+Edges:\s*(\d{1,30})\b")
_KONECT_SIZE = re.compile(r"%\s*(\d{1,30})\s+\d+\s+\d+\s*$")


def _preamble(text: TextFile, pattern: re.Pattern[str]) -> tuple[int, re.Match[str]] | None:
    """Return the first of the leading comments that matches, with its line number."""
    comments = takewhile(lambda line: not line.strip() or fields.is_comment(line, " "), text.head)
    return next(
        ((i, match) for i, line in enumerate(comments, 1) if (match := pattern.match(line.strip()))), None
    )


def declared_direction(text: TextFile) -> bool | None:
    if konect := _preamble(text, _KONECT):
        return konect[1][1] == "asym"
    said = _preamble(text, _DIRECTION)
    return not said[1][1] if said else None


def announces_itself(text: TextFile) -> bool:
    return bool(_preamble(text, _KONECT) or _preamble(text, _SNAP_SIZE))


def odds(text: TextFile, hints: Hints) -> Odds:
    """Rate the file as an edge list. The odds are remote if that would mean passing over a line of counts."""
    if hints.columns or hints.header is False or announces_itself(text):
        return Odds.PLAUSIBLE
    rows = sample_rows(text)[1]
    if hints.header or len(rows) < 2 or not all(map(str.isdigit, rows[0].fields)):
        return Odds.PLAUSIBLE
    top, rest = rows[0].fields, [row.fields for row in rows[1:]]
    words = not any(is_number(name) for row in rest for name in row[:2])
    if words or len(top) == 1 or 2 * sum(len(row) > len(top) for row in rest) > len(rest) > 1:
        return Odds.REMOTE
    return Odds.UNLIKELY if all(len(row) < len(top) for row in rest) else Odds.PLAUSIBLE


def read(text: TextFile, hints: Hints, separator: str | None = None) -> ParsedGraph:
    konect, directed = _preamble(text, _KONECT), declared_direction(text)
    if announces_itself(text) and hints.header is None:
        hints = hints._replace(header=False)
    separator, sample = sample_rows(text, separator)
    after, layout = find_layout(
        text, hints, separator, sample, weighted=not konect or konect[1][2] != "unweighted"
    )
    rows = read_rows(text, after, layout)
    if rows.widest and not layout.left_out:
        tell_of_longer_rows(text, rows.widest.fields[-1:])
    evidence = Evidence(left_out=layout.left_out or bool(rows.widest))
    # Real SNAP files often list more lines than they declare, since some count a two-way edge once.
    if size := _preamble(text, _KONECT_SIZE if konect else _SNAP_SIZE):
        check_count(text, size[0], int(size[1][1]), min(len(rows.sources), int(size[1][1])), "edge")

    graph = Graph(rows.sources, rows.targets, rows.names, bool(directed), rows.weights)
    if konect and konect[1][1] == "bip":
        notice(f"{text.name} is bipartite and numbers each side from 1, so the names begin with L and R")
        graph = _two_sided(graph)
    if rows.directed is not None:
        graph = with_reverses(graph, ~rows.directed) if rows.directed.any() else graph.with_direction(False)
        return ParsedGraph(graph, weights_from=layout.weights_from, evidence=evidence)
    if graph.weighted and not (hints.columns or announces_itself(text)):
        graph = without_absent_pairs(graph, text.name, layout.heading)
    pointed = separator in (fields.ARROWS, fields.LISTED) and any(
        re.search("(?<![<-])-+>|=>|[→⟶]", line) for line in text.head
    )
    return ParsedGraph(
        graph,
        declared=directed is not None,
        arrows=pointed,
        weights_from=layout.weights_from,
        evidence=evidence,
    )


def _two_sided(graph: Graph) -> Graph:
    (left, sources), (right, targets) = (
        np.unique(ends, return_inverse=True) for ends in (graph.sources, graph.targets)
    )
    names = [f"L{name}" for name in graph.names.take(left)] + [f"R{name}" for name in graph.names.take(right)]
    return replace(
        graph,
        sources=sources.astype(np.int32),
        targets=(targets + len(left)).astype(np.int32),
        names=WordNames(names),
    )


def header(graph: Graph, edges: int, file: BinaryIO) -> None:
    size = f"Nodes: {graph.vertex_count} Edges: {edges}"
    file.write(comment_lines("#", graph, f"{'Directed' if graph.directed else 'Undirected'} graph", size))


def write(graph: Graph, file: BinaryIO) -> None:
    write_rows(file, graph, "\t", spell=fields.as_field)


FORMAT = Format("edgelist", "an edge list", odds, read)
