"""DIMACS: `.gr` (arcs, with positions in a `.co` beside it), and `.clq` and `.col` (edges). Vertices count from 1."""

import re
from dataclasses import replace
from itertools import takewhile
from typing import BinaryIO

import numpy as np

from algorithms.errors import InputError
from algorithms.formats.direction import ParsedGraph, with_reverses, without_mirrors
from algorithms.formats.reading import Format, certain_if
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.layout import Layout
from algorithms.formats.text.numbers import whole_numbers
from algorithms.formats.text.rows import are_whole, comment_lines, write_rows
from algorithms.formats.text.sizes import check_count, check_sizes
from algorithms.formats.text.table import read_rows
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph, keep_edges
from algorithms.graph.arrays import Floats
from algorithms.reporting import notice
from algorithms.text import excerpt

_UNDIRECTED = "Undirected graph: the second half of the arcs are the first half reversed, loops apart"


def _statements(text: TextFile) -> list[tuple[int, list[str]]]:
    """The first lines that are not comments, without any title above the problem line."""
    rows = [(i, row) for i, row in enumerate(map(str.split, text.head), 1) if row and row[0][0] not in "cC#%"]
    titles = takewhile(lambda row: len(row[1][0]) > 1 and not row[1][0].isdigit(), rows[:3])
    return rows[len(list(titles)) :]


def recognise(text: TextFile) -> bool:
    rows = [row for _, row in _statements(text)]
    first = rows[0] if rows else [""]
    if len(rows) > 2 and all(
        row[0] == first[0] in "ae" and len(row) > 2 and whole_numbers(row[1:3]) for row in rows
    ):
        return True
    if first[0].lower() == "p" and len(first) > 3 and first[1].isalpha() and whole_numbers(first[2:4]):
        return True
    return text.stream.suffix in (".gr", ".clq", ".col") and first[0] in ("a", "e", "p") and len(first) > 2


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    statements = _statements(text)
    line, problem = statements[0] if statements else (len(text.head), [])
    sizes = whole_numbers(problem[2:4])
    if not sizes or len(sizes) < 2 or problem[0].lower() != "p":
        found = excerpt(" ".join(problem)) if problem else "nothing"
        raise text.error(
            line, f"expected a line like 'p sp VERTICES ARCS' or 'p edge VERTICES EDGES', but found {found}"
        )
    check_sizes(text, line, *sizes)

    example = next((row for _, row in statements[1:] if row[0].lower() != "n"), None)
    tag = "a" if problem[1].lower() in ("sp", "max") else "e"
    tag = example[0] if example and example[0].lower() in ("a", "e") else tag
    # PACE's variant of the format has no letter before an edge.
    first = int(not (example and example[0].isdigit()))
    weighted = len(example) > first + 2 if example and problem[1].lower() != "sp" else tag.lower() == "a"
    layout = Layout(
        source=first,
        target=first + 1,
        weight=first + 2 if weighted else None,
        kind=0 if first else None,
        kinds={tag.lower(): tag.lower() == "a"},
        usual_kind=tag,
        width=first + 2 + weighted,
        comment_tags="cn",
        decimal=hints.decimal,
        vertices=sizes[0],
    )
    rows = read_rows(text, line, layout)
    graph = Graph(rows.sources, rows.targets, rows.names, tag.lower() == "a" and bool(first), rows.weights)
    if graph.directed:
        check_count(text, line, sizes[1], graph.edge_count, "arc")
        if f"c {_UNDIRECTED}".split() in map(str.split, text.head[:line]):
            return ParsedGraph(
                replace(_first_half(graph), positions=_positions(text, sizes[0])), symmetric=True
            )
    else:
        # Colouring instances list an edge once or both ways, and count it once or twice, in any combination.
        listed, graph = graph.edge_count, without_mirrors(graph)[0]
        if sizes[1] not in (graph.edge_count, 2 * graph.edge_count):
            check_count(text, line, sizes[1], listed, "edge")
    return ParsedGraph(replace(graph, positions=_positions(text, sizes[0])), symmetric=not graph.directed)


def _first_half(graph: Graph) -> Graph:
    count = (graph.edge_count + int(np.count_nonzero(graph.sources == graph.targets))) // 2
    half = keep_edges(graph, np.arange(count)).with_direction(False)
    whole = with_reverses(half, np.ones(count, bool))
    intact = all(
        np.array_equal(getattr(whole, part), getattr(graph, part))
        for part in ("sources", "targets", "weights")
    )
    return half if intact else without_mirrors(graph.with_direction(False))[0]


def _positions(text: TextFile, vertices: int) -> Floats | None:
    """They only improve a drawing, so a faulty file of them does not stop the graph from being read."""
    stream = text.stream.beside(".co") if text.stream.suffix != ".co" else None
    if stream is None:
        return None
    try:
        return _read_coordinates(TextFile(stream), vertices)
    except InputError as error:
        notice(f"the positions were left out: {error}")
        return None


def _read_coordinates(text: TextFile, vertices: int) -> Floats:
    positions = np.full((vertices, 2), np.nan)
    for first, block in text.blocks():
        lines = block.decode().split("\n")
        try:
            wanted = [line for line in lines if line.lstrip()[:1] not in "cp"]
            table = (
                np.loadtxt(wanted, usecols=(1, 2, 3), ndmin=2, comments=None) if wanted else np.empty((0, 3))
            )
            v = table[:, 0]
            if not np.isfinite(table).all() or ((v < 1) | (v > vertices) | (v != np.rint(v))).any():
                raise ValueError
        except ValueError:
            bad = next((i for i, line in enumerate(lines) if not _is_coordinate_line(line, vertices)), 0)
            raise text.error(
                first + bad, f"expected 'v VERTEX X Y' for a vertex from 1 to {vertices:,}"
            ) from None
        positions[v.astype(np.int64) - 1] = table[:, 1:]
    if len(missing := np.flatnonzero(np.isnan(positions[:, 0]))):
        raise text.error(text.last_line, f"the file ends without a position for vertex {missing[0] + 1}")
    return positions


def _is_coordinate_line(line: str, vertices: int) -> bool:
    match = re.fullmatch(r"\s*v\s+(\d{1,30})(\s+[-+]?[\d.]+(e[-+]?\d+)?){2}\s*", line)
    return line.lstrip()[:1] in "cp" or bool(match and 1 <= int(match[1]) <= vertices)


def write(graph: Graph, file: BinaryIO) -> None:
    if not are_whole(graph.weights):
        notice("some weights are not whole numbers, which other tools may expect in a .gr file")
    file.write(comment_lines("c", graph, *[_UNDIRECTED] * (not graph.directed)))
    arcs = graph if graph.directed else with_reverses(graph, np.ones(graph.edge_count, bool))
    file.write(f"p sp {arcs.vertex_count} {arcs.edge_count}\n".encode())
    write_rows(file, replace(arcs, _weights=arcs.weights), " ", prefix="a")


FORMAT = Format("dimacs", "DIMACS", certain_if(recognise), read)
