"""Pajek's .net, and the first network of a .paj project.

NetworkX's reader loses most of an *Edgeslist, and fails unless every vertex is listed.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from algorithms.formats.direction import ParsedGraph
from algorithms.formats.documents.network import (
    Network,
    notice_left_out,
    notice_miscount,
    notice_other_graphs,
)
from algorithms.formats.documents.tokens import opening
from algorithms.formats.ids import as_whole
from algorithms.formats.reading import Format, certain_if
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.numbers import is_number, parse_weight, whole_numbers
from algorithms.formats.text.textfile import TextFile
from algorithms.reporting import notice
from algorithms.text import counted, excerpt

_START = re.compile(r"\*\s?(vertices\s+\d|network\b)", re.IGNORECASE)
_FIELD = re.compile(r'"([^"]*)"|(\S+)')
_ABOUT_VERTICES = ("partition", "vector", "permutation", "cluster", "hierarchy")

Row = tuple[int, list[str]]


class _Section(NamedTuple):
    line: int
    kind: str
    arguments: list[str]
    rows: list[Row]


def _sections(text: TextFile) -> list[_Section]:
    sections: list[_Section] = []
    for number, line in text.lines():
        line = line.strip()
        if line.startswith("*"):
            kind, *arguments = line[1:].split() or [""]
            sections.append(_Section(number, kind.lower(), arguments, []))
        elif line and not line.startswith(("%", "#", "//", "/*")):
            if not sections:
                raise text.error(number, "Pajek's files begin with *Vertices")
            sections[-1].rows.append((number, [quoted or word for quoted, word in _FIELD.findall(line)]))
    return sections


def _networks(sections: list[_Section]) -> Iterator[list[_Section]]:
    """Yield each network's sections, from its *Vertices. That of a partition or vector is passed over."""
    current: list[_Section] = []
    wanted = True
    for section in sections:
        if section.kind == "network" or section.kind in _ABOUT_VERTICES:
            wanted = section.kind == "network"
        elif wanted or section.kind != "vertices":
            if section.kind == "vertices" and current:
                yield current
                current = []
            current.append(section)
    if current:
        yield current


class _Reader:
    def __init__(self, text: TextFile, hints: Hints, vertices: _Section) -> None:
        self.text, self.hints = text, hints
        counts = whole_numbers(vertices.arguments[:2]) or whole_numbers(vertices.arguments[:1])
        if vertices.kind != "vertices" or not counts or counts[-1] > counts[0]:
            raise text.error(vertices.line, "there should be *Vertices here, and their number")
        self.count, self.first_mode = counts[0], counts[1] if len(counts) > 1 else 0
        self.network = Network(text, directed=False, usual_weight=True)
        self.network.number(vertices.line, 1, self.count)
        self.left_out: list[tuple[int, str]] = []
        self._by_label: dict[str, str] = {}
        for line, (number, *rest) in vertices.rows:
            node = self.network.declare(line, id := self._id(line, number))
            words = next((i for i, word in enumerate(rest[1:], 1) if is_number(word)), len(rest))
            node.label = rest[0] if rest else ""
            self._by_label[node.label] = id
            if words == 1 and len(rest) > 2:
                node.place(rest[1], rest[2], downwards=True)

    def _id(self, line: int, word: str) -> str:
        if (number := whole_numbers([as_whole(word)])) and 1 <= number[0] <= self.count:
            return str(number[0])
        if not word.isdigit() and word in self._by_label:
            return self._by_label[word]
        raise self.text.error(
            line, f"the vertices are numbered from 1 to {self.count:,}, and this is {excerpt(word)}"
        )

    def _join(self, line: int, source: str, target: str, weight: list[str], directed: bool) -> None:
        data = {"weight": weight[0]} if weight else {}
        self.network.join(line, self._id(line, source), self._id(line, target), data).directed = directed

    def section(self, section: _Section) -> None:
        directed = section.kind.startswith("arcs")
        if section.kind in ("edges", "arcs", "links"):
            for line, row in section.rows:
                if len(row) < 2:
                    raise self.text.error(line, "an edge needs two vertices")
                # A word after the ends begins the drawing's settings, such as "c Blue".
                weight = [word for word in row[2:3] if len(row) == 3 or not word.isalpha()]
                self._join(line, row[0], row[1], weight, directed)
                if weight and len(row) > 3 and not row[3][:1].isalpha():
                    self.left_out.append((line, "the numbers or times after an edge's weight"))
            notice_miscount(self.text, section.line, "".join(section.arguments), len(section.rows), "edge")
        elif section.kind in ("edgeslist", "arcslist"):
            for line, (source, *targets) in section.rows:
                for target in targets:
                    self._join(line, source, target, [], directed)
        elif section.kind == "matrix":
            self._matrix(section)
        else:
            raise self.text.error(section.line, f"the section {excerpt('*' + section.kind)} is not read")

    def _matrix(self, section: _Section) -> None:
        """Add a matrix's edges. In a two-mode network, the rows are the first mode and the columns the second."""
        height, width = self.first_mode or self.count, self.count - self.first_mode
        cells = [(line, word) for line, row in section.rows for word in row]
        if len(cells) != height * width:
            size = f"{height:,} by {width:,}, but it has {counted(len(cells), 'entry')}"
            raise self.text.error(section.line, f"this matrix should be {size}")
        entries: dict[tuple[int, int], float] = {}
        for i, (line, word) in enumerate(cells):
            try:
                if value := parse_weight(word, self.hints.decimal):
                    entries[divmod(i, width)] = value
            except ValueError as error:
                raise self.text.error(line, str(error)) from None
        symmetric = not self.first_mode and all(
            entries.get((v, u)) == value for (u, v), value in entries.items()
        )
        weighted = any(value != 1 for value in entries.values())
        for u, v in entries:
            if u <= v or not symmetric:
                line, word = cells[u * width + v]
                ends = str(u + 1), str(self.first_mode + v + 1)
                self._join(line, *ends, [word] if weighted else [], not symmetric and not self.first_mode)


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    networks = list(_networks(_sections(text)))
    if not networks:
        raise text.error(1, "there is no network here, which would begin with *Vertices")
    notice_other_graphs(text, len(networks))
    reader = _Reader(text, hints, networks[0][0])
    for section in networks[0][1:]:
        reader.section(section)
    notice_left_out(text, reader.left_out)
    relations = {word for section in networks[0] for word in section.arguments[:1] if word.startswith(":")}
    if len(relations) > 1:
        notice(f"{text.name} has {len(relations):,} relations, and the edges of all were read as one graph")
    return reader.network.parsed(hints, "the edges' values")


FORMAT = Format("pajek", "Pajek", certain_if(lambda text: _START.match(opening(text))), read)
