"""CSV and TSV with Gephi's columns. They are read as edge lists are, but never cut at spaces."""

import re
from typing import BinaryIO, NamedTuple

from algorithms.formats import edgelist
from algorithms.formats.fields import as_field
from algorithms.formats.reading import Hints, Reading
from algorithms.formats.rows import write_rows
from algorithms.formats.textfile import TextFile
from algorithms.graph import Graph
from algorithms.names import PLAIN_INTEGER

_FORMULA = re.compile(r"'*[-=+@\t\r]")


def read_csv(text: TextFile, hints: Hints) -> Reading:
    return edgelist.read(
        text, hints, ";" if sum(";" in line for line in text.head) > len(text.head) / 2 else ","
    )


def read_tsv(text: TextFile, hints: Hints) -> Reading:
    return edgelist.read(text, hints, "\t")


def _cell(name: str) -> str:
    """An apostrophe keeps a spreadsheet from running a name as a formula. Our reader takes it off again."""
    if _FORMULA.match(name) and not PLAIN_INTEGER.fullmatch(name):
        name = "'" + name
    return as_field(name)


class Dialect(NamedTuple):
    separator: str

    def header(self, graph: Graph, edges: int, file: BinaryIO) -> None:
        file.write(
            self.separator.join(["Source", "Target", "Type"] + ["Weight"] * graph.weighted).encode() + b"\n"
        )

    def write(self, graph: Graph, file: BinaryIO) -> None:
        write_rows(
            file, graph, self.separator, spell=_cell, infix="Directed" if graph.directed else "Undirected"
        )
