"""CSV and TSV with Gephi's columns. They are read as edge lists are, but never cut at spaces."""

from typing import BinaryIO, NamedTuple

from algorithms.formats import edgelist
from algorithms.formats.direction import ParsedGraph
from algorithms.formats.reading import Format, Odds
from algorithms.formats.text.fields import as_field
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.rows import write_rows
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph
from algorithms.graph.names import PLAIN_INTEGER
from algorithms.text import not_a_formula


def read_csv(text: TextFile, hints: Hints) -> ParsedGraph:
    return edgelist.read(
        text, hints, ";" if sum(";" in line for line in text.head) > len(text.head) / 2 else ","
    )


def read_tsv(text: TextFile, hints: Hints) -> ParsedGraph:
    return edgelist.read(text, hints, "\t")


def _cell(name: str) -> str:
    return name if PLAIN_INTEGER.fullmatch(name) else as_field(not_a_formula(name))


class Dialect(NamedTuple):
    separator: str

    def header(self, graph: Graph, edges: int, file: BinaryIO) -> None:
        headings = ["Source", "Target", "Type"]
        if graph.weighted:
            headings.append("Weight")
        file.write(self.separator.join(headings).encode() + b"\n")

    def write(self, graph: Graph, file: BinaryIO) -> None:
        write_rows(
            file, graph, self.separator, spell=_cell, infix="Directed" if graph.directed else "Undirected"
        )


# These are read only when asked for, since an edge list finds its own separator.
FORMATS = (
    Format("csv", "CSV", lambda text, hints: Odds.NONE, read_csv),
    Format("tsv", "TSV", lambda text, hints: Odds.NONE, read_tsv),
)
