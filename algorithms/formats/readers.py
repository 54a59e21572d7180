"""Reading a graph file of any format."""

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from algorithms.errors import InputError
from algorithms.formats import (
    adjacency,
    counted,
    dimacs,
    documents,
    edgelist,
    matrix,
    matrix_market,
    metis,
    npz,
    spreadsheet,
)
from algorithms.formats.choosing import attempt, choose, require_use, size_of
from algorithms.formats.containers import Stream, from_text, opened
from algorithms.formats.direction import ParsedGraph, settle
from algorithms.formats.options import READING
from algorithms.formats.reading import Format, Odds
from algorithms.formats.refusals import refuse_other_binary, refuse_other_text
from algorithms.formats.text.bracketed import with_names_quoted
from algorithms.formats.text.captions import find_captions
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.rows import ORIGIN
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph
from algorithms.reporting import notice
from algorithms.stepping.parameters import resolve


def _captioned(format: Format) -> Format:
    """Return the same format, with captions allowed above and below."""

    def odds(text: TextFile, hints: Hints) -> Odds:
        return format.odds(find_captions(text, hints).body, hints)

    def read(text: TextFile, hints: Hints) -> ParsedGraph:
        captions = find_captions(text, hints)
        return captions.applied(format.read(captions.body, hints))

    return format._replace(odds=odds, read=read)


FORMATS = (
    *documents.FORMATS,
    matrix_market.FORMAT,
    dimacs.FORMAT,
    metis.FORMAT,
    *matrix.FORMATS,
    *map(_captioned, (counted.FORMAT, adjacency.FORMAT, edgelist.FORMAT)),
    *spreadsheet.FORMATS,
)
"""Every text format that is read. Those with a signature come first."""
_ORIGIN = re.compile(rf"\s*(?:[#%c] |<desc>){ORIGIN}(graphstep [^<]*)")


class Reading(NamedTuple):
    graph: Graph
    format: str
    title: str
    """The format in words, where `format` is its name for --format."""
    weights_from: str = ""
    others: Sequence["Reading"] = ()
    """The less likely readings that account for the file too."""

    @property
    def summary(self) -> str:
        graph = self.graph
        weights = f"weights from {self.weights_from}" if self.weights_from else "weighted"
        direction = "directed" if graph.directed else "undirected"
        return f"{self.title}: {size_of(graph)}, {direction}, {weights if graph.weighted else 'no weights'}"


def read(path: str | os.PathLike[str], **given: object) -> Reading:
    options = resolve(READING, given)
    with opened(path) as stream:
        return _read(stream, options)


def read_text(text: str, name: str, **given: object) -> Graph:
    """Read a graph from a string. `name` is what messages call it."""
    return _read(from_text(text, name), resolve(READING, given)).graph


def _read(stream: Stream, options: Mapping[str, Any]) -> Reading:
    directed = options["directed"]
    decimal = {"point": ".", "comma": ","}.get(options["decimal"])
    hints = Hints(options["header"], decimal, options["columns"], options["no_edge"])
    if stream.arrays or options["format"] == "npz":
        require_use(stream.name, "npz", "graphstep's .npz", hints)
        return Reading(settle(npz.read(stream), directed, stream.name), "npz", "graphstep's .npz")
    refuse_other_binary(stream)
    text = TextFile(stream, options["encoding"])
    if text.complete and not any(line.strip() for line in text.head):
        raise InputError(f"{stream.name} is empty")
    text = with_names_quoted(text)
    if named := next((format for format in FORMATS if format.name == options["format"]), None):
        fits = [attempt(text, hints, directed, named, Odds.CERTAIN)]
        for message in fits[0].notices:
            notice(message)
    else:
        refuse_other_text(text)
        fits = choose(text, hints, directed, FORMATS)
    origin = next((match[1] for line in text.head[:6] if (match := _ORIGIN.match(line))), "")
    taken, *others = (
        Reading(replace(fit.graph, origin=origin), fit.format.name, fit.format.title, fit.parsed.weights_from)
        for fit in fits
    )
    return taken._replace(others=others)
