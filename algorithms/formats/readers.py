"""Reading a graph file of any format."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from algorithms.errors import InputError
from algorithms.formats import dimacs, edgelist, graphml, matrix, matrix_market, metis, npz, spreadsheet
from algorithms.formats.containers import Stream, from_text, opened
from algorithms.formats.detection import detect, refuse_other_binary
from algorithms.formats.direction import settle
from algorithms.formats.options import READING
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.rows import ORIGIN
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph
from algorithms.stepping.parameters import resolve

_READERS = {
    "edgelist": edgelist.read,
    "csv": spreadsheet.read_csv,
    "tsv": spreadsheet.read_tsv,
    "dimacs": dimacs.read,
    "mtx": matrix_market.read,
    "metis": metis.read,
    "graphml": graphml.read,
    "matrix": matrix.read,
}
_ORIGIN = re.compile(rf"\s*(?:[#%c] |<desc>){ORIGIN}(graphstep [^<]*)")


def read(path: str | os.PathLike[str], **given: object) -> Graph:
    options = resolve(READING, given)
    with opened(path) as stream:
        return _read(stream, options)


def read_text(text: str, name: str, **given: object) -> Graph:
    """`name` is what messages call it."""
    return _read(from_text(text, name), resolve(READING, given))


def _read(stream: Stream, options: Mapping[str, Any]) -> Graph:
    if stream.arrays or options["format"] == "npz":
        return settle(npz.read(stream), options["directed"], stream.name)
    refuse_other_binary(stream)
    text = TextFile(stream, options["encoding"])
    if text.complete and not any(line.strip() for line in text.head):
        raise InputError(f"{stream.name} is empty")
    hints = Hints(options["header"], {"point": ".", "comma": ","}.get(options["decimal"]))
    parsed = _READERS[options["format"] or detect(text)](text, hints)
    origin = next((match[1] for line in text.head[:6] if (match := _ORIGIN.match(line))), "")
    parsed = replace(parsed, graph=replace(parsed.graph, origin=origin))
    return settle(parsed, options["directed"], stream.name)
