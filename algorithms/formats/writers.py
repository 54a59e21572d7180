"""Choosing a format to write, and writing it."""

import gzip
import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from typing import Any, BinaryIO, NamedTuple

from algorithms.errors import InputError
from algorithms.formats import dimacs, edgelist, losses, matrix, matrix_market, npz, spreadsheet
from algorithms.formats.atomic import check_writable, replacing
from algorithms.formats.containers import COMPRESSIONS, without_compression
from algorithms.formats.destinations import is_terminal
from algorithms.formats.documents import dot_writer, gml_writer, graphml
from algorithms.formats.options import OUTPUT_FORMAT
from algorithms.formats.text.fields import as_field
from algorithms.formats.text.rows import write_rows
from algorithms.graph import Graph
from algorithms.reporting import notice
from algorithms.text import counted, printable


class Writer(NamedTuple):
    title: str
    suffixes: tuple[str, ...]
    body: Callable[[Graph, BinaryIO], None]
    fits: tuple[losses.Fit, ...] = ()
    header: Callable[[Graph, int, BinaryIO], None] | None = None
    """Given the number of edges. A format that has one can take its body in several batches."""


def _as_cell(name: str) -> str:
    return name.encode(errors="replace").decode().replace("\r", " ").replace("\0", " ").strip() or "_"


def _as_word(name: str) -> str:
    """NCOL has no quotation marks."""
    if name and name.isprintable() and as_field(name) == name:
        return name
    return re.sub(r"[^\w.]", "_", name) or "_"


def _write_ncol(graph: Graph, file: BinaryIO) -> None:
    """An edge list with no comments, which is the only kind that igraph reads."""
    write_rows(file, graph, " ")


_ONE_LINE = losses.spelling(lambda name: printable(name).strip() or "_")
_XML = losses.spelling(lambda name: graphml.ILLEGAL.sub(lambda match: ascii(match[0])[1:-1], name))
_UNICODE = losses.spelling(lambda name: re.sub("[\0\ud800-\udfff]", "\ufffd", name))
_EDGES_ONLY = losses.lone_vertices, losses.positions
_NUMBERED = losses.names, losses.positions
_CSV, _TSV = spreadsheet.Dialect(","), spreadsheet.Dialect("\t")

WRITERS = {
    "edgelist": Writer(
        "an edge list",
        (".txt", ".edges", ".edgelist"),
        edgelist.write,
        (*_EDGES_ONLY, _ONE_LINE),
        edgelist.header,
    ),
    "csv": Writer("CSV", (".csv",), _CSV.write, (*_EDGES_ONLY, losses.spelling(_as_cell)), _CSV.header),
    "tsv": Writer("TSV", (".tsv",), _TSV.write, (*_EDGES_ONLY, _ONE_LINE), _TSV.header),
    "dimacs": Writer("a .gr file", (".gr",), dimacs.write, _NUMBERED),
    "mtx": Writer("Matrix Market", (".mtx", ".mm"), matrix_market.write, _NUMBERED, matrix_market.header),
    "graphml": Writer("GraphML", (".graphml", ".xml"), graphml.write, (_XML,)),
    "gml": Writer("GML", (".gml",), gml_writer.write, (_UNICODE,)),
    "dot": Writer("DOT", (".dot", ".gv"), dot_writer.write, (losses.spelling(printable),)),
    "ncol": Writer(
        "NCOL",
        (".ncol",),
        _write_ncol,
        (*_EDGES_ONLY, losses.direction, losses.spelling(_as_word)),
        lambda graph, edges, file: None,
    ),
    "matrix": Writer(
        "an adjacency matrix",
        (".adj", ".matrix"),
        matrix.write,
        (losses.zero_weights, losses.repeats, losses.positions, _ONE_LINE),
    ),
    "npz": Writer(".npz", (".npz",), npz.write),
}
ADDED_UP = "other readers of Matrix Market, such as SciPy and MATLAB, add up the entries of a repeated edge"
# Writing an edge list under one of these would give a file that lies about itself.
_OTHER_SUFFIXES = ".clq .col .gexf .graph .json .mat .metis .net .npy .png .svg .tsp .xls .xlsx .zip .zst"


def choose_writer(path: str | os.PathLike[str], format: str | None) -> Writer:
    """Refuses a path or format that cannot be written, so it is worth calling before long work."""
    check_writable(path)
    if format is not None:
        return WRITERS[OUTPUT_FORMAT.check(format)]
    suffix = os.path.splitext(without_compression(os.fspath(path)))[1].lower()
    if suffix in _OTHER_SUFFIXES.split():
        known = ", ".join(writer.suffixes[0] for writer in WRITERS.values())
        raise InputError(f"graphstep does not write {suffix} files; it writes {known}")
    return next((writer for writer in WRITERS.values() if suffix in writer.suffixes), WRITERS["edgelist"])


def write(
    graph: Graph, path: str | os.PathLike[str], format: str | None, columns: Sequence[str] = ()
) -> None:
    """With `columns`, the edges are the rows of a result: an edge list names them, and nothing else is missed."""
    writer = choose_writer(path, format)
    fits = [fit for fit in writer.fits if not (columns and fit in _EDGES_ONLY)]
    if writer is WRITERS["matrix"] and graph.vertex_count > matrix.MOST_WRITTEN:
        raise InputError(
            f"an adjacency matrix is written for at most {matrix.MOST_WRITTEN:,} vertices, not {graph.vertex_count:,}"
        )
    with opened_for(writer, path) as file:
        lost = []
        for fit in (*fits, *[_ONE_LINE] * is_terminal(file)):
            graph, loss = fit(graph)
            lost += [loss] if loss else []
        if writer.header:
            writer.header(graph, graph.edge_count, file)
        if columns and writer is WRITERS["edgelist"]:
            file.write(("# " + "\t".join(columns) + "\n").encode())
        writer.body(graph, file)
    if lost:
        notice(f"{writer.title} cannot hold {', or '.join(lost)}; .npz keeps everything")
    if writer is WRITERS["mtx"] and (repeats := losses.count_repeats(graph)):
        notice(f"the graph has {counted(repeats, 'repeated edge')}; {ADDED_UP}")


@contextmanager
def opened_for(writer: Writer, path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    with replacing(path) as file:
        if is_terminal(file) and writer is WRITERS["npz"]:
            raise InputError(".npz is binary, and is not written to a terminal")
        with _compressing(file, os.path.splitext(path)[1].lower()) as sink:
            yield sink


def _compressing(file: BinaryIO, suffix: str) -> Any:
    if suffix == ".gz":  # Without a name or a date, so that the same graph gives the same bytes.
        return gzip.GzipFile("", "wb", 6, file, mtime=0)
    return COMPRESSIONS[suffix][1](file, "wb") if suffix in COMPRESSIONS else nullcontext(file)
