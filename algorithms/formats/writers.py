"""Choosing a format to write, and writing it."""

import gzip
import io
import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from typing import Any, BinaryIO, NamedTuple

from algorithms.errors import InputError
from algorithms.formats import dimacs, edgelist, losses, matrix, matrix_market, npz, rereading, spreadsheet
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
    """The writer of a header, given the number of edges. A format that has one can take its body in batches."""


def _without_marks(name: str) -> str:
    """Escape byte order marks. Readers drop them anywhere, since files joined end to end have one at each seam."""
    return name.replace("\ufeff", r"\ufeff")


def _as_line(name: str) -> str:
    return _without_marks(printable(name)).strip() or "_"


def _as_cell(name: str) -> str:
    text = _without_marks(name).encode(errors="replace").decode()
    return text.replace("\r", " ").replace("\0", " ").strip() or "_"


def _as_word(name: str) -> str:
    """Respell a name so that it needs no quotation marks, which NCOL does not have."""
    if name and name.isprintable() and as_field(name) == name:
        return name
    return re.sub(r"[^\w.]", "_", name) or "_"


def _write_ncol(graph: Graph, file: BinaryIO) -> None:
    """Write an edge list with no comments, which is the only kind that igraph reads."""
    write_rows(file, graph, " ")


_ONE_LINE = losses.spelling(_as_line)
_XML = losses.spelling(
    lambda name: _without_marks(graphml.ILLEGAL.sub(lambda match: ascii(match[0])[1:-1], name))
)
_UNICODE = losses.spelling(lambda name: re.sub("[\0\ud800-\udfff]", "\ufffd", name) or "_")
_PRINTABLE = losses.spelling(lambda name: _without_marks(printable(name)))
_EDGES_ONLY = losses.lone_vertices, losses.positions
_NUMBERED = losses.names, losses.positions
_PLAIN_TEXT = "edgelist", "csv", "tsv", "ncol", "matrix"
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
    "dot": Writer("DOT", (".dot", ".gv"), dot_writer.write, (_PRINTABLE,)),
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
# These get an edge list, as an unknown extension does, but they too promise another format.
_MISLEADING_SUFFIXES = {
    "a NetworkX adjacency list": ".adjlist .multiline_adjlist",
    "graph6 or its like": ".g6 .s6 .d6 .graph6 .sparse6 .digraph6",
    "Trivial Graph Format": ".tgf",
    "Mermaid": ".mmd .mermaid",
    "Pajek": ".paj .pajek",
    "DIMACS": ".dimacs .co .max",
    "TSPLIB": ".atsp .hcp",
    "LGL": ".lgl",
    "LEDA's format": ".leda .gw .lgr",
    "a file for the GAP benchmarks": ".el .wel .sg .wsg",
    "another graph tool's format": ".dl .gdf .vna .tlp .gt .gxl .xgmml .sif .cx .cyjs .gephi .graphmlz .tntp .chaco",
    "a program or its data": ".py .js .jsonl .ndjson .yaml .yml .pickle .pkl .gpickle .rds .parquet .h5 .hdf5",
    "a document or a picture": ".md .tex .tikz .html .pdf .ods .jpg .jpeg .gif",
    "an archive": ".tar .tgz .7z .rar",
}


def _suffix(path: str | os.PathLike[str]) -> str:
    return os.path.splitext(without_compression(os.fspath(path)))[1].lower()


def _suffixes_written() -> str:
    return ", ".join(writer.suffixes[0] for writer in WRITERS.values())


def point_out_suffix(path: str | os.PathLike[str], format: str | None) -> None:
    """Say so if an edge list was written under an extension that other programs take for something else."""
    suffix = _suffix(path)
    for what, suffixes in _MISLEADING_SUFFIXES.items():
        if format is None and suffix in suffixes.split():
            notice(
                f"{suffix} stands for {what}, which graphstep does not write, so the file is an edge list and "
                f"other programs may misread it; graphstep writes {_suffixes_written()}"
            )


def choose_writer(path: str | os.PathLike[str], format: str | None) -> Writer:
    """Return the writer for a path and format. It refuses what cannot be written, so call it before long work."""
    check_writable(path)
    if format is not None:
        return WRITERS[OUTPUT_FORMAT.check(format)]
    if (suffix := _suffix(path)) in _OTHER_SUFFIXES.split():
        raise InputError(f"graphstep does not write {suffix} files; it writes {_suffixes_written()}")
    return next((writer for writer in WRITERS.values() if suffix in writer.suffixes), WRITERS["edgelist"])


def write(
    graph: Graph, path: str | os.PathLike[str], format: str | None, columns: Sequence[str] = ()
) -> None:
    """Write a graph. With `columns`, it is a result: an edge list names them, and only its edges need be kept."""
    writer = choose_writer(path, format)
    fits = [fit for fit in writer.fits if not (columns and fit in _EDGES_ONLY)]
    if writer is WRITERS["matrix"] and graph.vertex_count > matrix.MOST_WRITTEN:
        raise InputError(
            f"an adjacency matrix is written for at most {matrix.MOST_WRITTEN:,} vertices, not {graph.vertex_count:,}"
        )
    with opened_for(writer, path) as file:
        if is_terminal(file):
            fits.append(_ONE_LINE)
        lost = []
        for fit in fits:
            graph, loss = fit(graph)
            lost += [loss] if loss else []
        if writer.header:
            writer.header(graph, graph.edge_count, file)
        if columns and writer is WRITERS["edgelist"]:
            file.write(("# " + "\t".join(columns) + "\n").encode())
        writer.body(graph, file)
    point_out_suffix(path, format)
    if lost:
        notice(f"{writer.title} cannot hold {', or '.join(lost)}; .npz keeps everything")
    if not _reads_back(writer, graph):
        notice(
            f"in {writer.title}, some of these names look like numbers or punctuation, so the file will not "
            "read back as this graph; .graphml and .npz keep them"
        )
    if writer is WRITERS["mtx"] and (repeats := losses.count_repeats(graph)):
        notice(f"the graph has {counted(repeats, 'repeated edge')}; {ADDED_UP}")


def _reads_back(writer: Writer, graph: Graph) -> bool:
    if not any(writer is WRITERS[name] for name in _PLAIN_TEXT) or not rereading.is_worth_checking(graph):
        return True
    copy = io.BytesIO()
    if writer.header:
        writer.header(graph, graph.edge_count, copy)
    writer.body(graph, copy)
    return rereading.reads_back(graph, copy.getvalue().decode(), writer is WRITERS["matrix"])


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
