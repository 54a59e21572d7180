"""DIMACS: `.gr` (arcs, with positions in a `.co` beside it), and `.clq` and `.col` (edges). Vertices count from 1."""

import re
from dataclasses import replace
from itertools import takewhile
from typing import BinaryIO, NamedTuple

import numpy as np

from algorithms.errors import InputError
from algorithms.formats.direction import ParsedGraph, with_reverses, without_mirrors
from algorithms.formats.ids import RESPELT, as_whole
from algorithms.formats.reading import Format, Odds
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.layout import Layout
from algorithms.formats.text.numbers import whole_numbers
from algorithms.formats.text.rows import are_whole, comment_lines, write_rows
from algorithms.formats.text.sizes import check_count, check_sizes
from algorithms.formats.text.table import read_rows
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph, keep_edges
from algorithms.graph.arrays import Floats
from algorithms.graph.names import PLAIN_INTEGER, NumberNames
from algorithms.reporting import notice
from algorithms.text import excerpt

_UNDIRECTED = "Undirected graph: the second half of the arcs are the first half reversed, loops apart"
_NOT_GRAPHS = ("cnf", "wcnf", "sat")
_OPTIONAL = ("n", "d", "v", "x")
"""The tags of lines that give a vertex's value or, in a file of edges, how it was generated."""
_FLOW_COLUMNS = 6
"""An arc of a minimum-cost flow is `a FROM TO LEAST MOST COST`."""


class _Problem(NamedTuple):
    """What the `p` line says, which may be nothing."""

    line: int
    name: str
    sizes: list[int]


def _statements(text: TextFile) -> list[tuple[int, list[str]]]:
    """Return the first lines that are not comments, leaving out any title above the problem line."""
    rows = [(i, row) for i, row in enumerate(map(str.split, text.head), 1) if row and row[0][0] not in "cC#%"]
    titles = takewhile(lambda row: len(row[1][0]) > 1 and not row[1][0].isdigit(), rows[:3])
    return rows[len(list(titles)) :]


def _problem(line: int, row: list[str]) -> _Problem | None:
    if not row or row[0].lower() != "p":
        return None
    name = row[1].lower() if len(row) > 1 and row[1][0].isalpha() else ""
    sizes = whole_numbers(row[1 + bool(name) :][:2])
    return None if sizes is None else _Problem(line, name, sizes)


def _are_edges(rows: list[list[str]]) -> bool:
    edges = [row for row in rows if row[0].lower() != "n"]
    tags = {row[0].lower() for row in edges}
    return tags in ({"a"}, {"e"}) and all(len(row) > 2 and whole_numbers(row[1:3]) for row in edges)


def odds(text: TextFile, hints: Hints) -> Odds:
    rows = [row for _, row in _statements(text)]
    first = rows[0] if rows else [""]
    if problem := _problem(0, first):
        numbers_follow = len(problem.sizes) == 2 and len(rows) > 1 and all(map(whole_numbers, rows[1:]))
        if (problem.name and len(problem.sizes) == 2) or numbers_follow or _are_edges(rows[1:6]):
            return Odds.CERTAIN
    if text.stream.suffix in (".gr", ".clq", ".col") and first[0] in ("a", "e", "p") and len(first) > 2:
        return Odds.CERTAIN
    if not _are_edges(rows):
        return Odds.NONE
    # Each line could be an edge from a vertex named a or e, but then none would repeat the other end.
    commented = any(line.split()[:1] == ["c"] and not whole_numbers(line.split()[1:]) for line in text.head)
    if commented or len({row[1] for row in rows}) < len(rows):
        return Odds.CERTAIN
    return Odds.LIKELY if len(rows) > 2 else Odds.NONE


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    statements = _statements(text)
    line, row = statements[0] if statements else (len(text.head), [])
    if problem := _problem(line, row):
        statements = statements[1:]
    elif row and row[0].lower() in ("a", "e", *_OPTIONAL):
        problem = _Problem(line - 1, "", [])
    else:
        found = excerpt(" ".join(row)) if row else "nothing"
        raise text.error(
            line, f"expected a line like 'p sp VERTICES ARCS' or 'p edge VERTICES EDGES', but found {found}"
        )
    line, name, sizes = problem
    if name in _NOT_GRAPHS:
        raise text.error(line, f"this is a formula in DIMACS {name.upper()}, not a graph")
    check_sizes(text, line, *[*sizes, 0, 0][:2])
    edges = [row for _, row in statements if row[0].lower() not in _OPTIONAL]
    layout = _layout(problem, edges[0] if edges else None, hints)
    if any(as_whole(end) != end for row in edges for end in row[layout.source : layout.target + 1]):
        layout = replace(layout, vertices=None)
    rows = read_rows(text, line, layout)
    directed = layout.usual_kind.lower() == "a" and layout.kind is not None
    graph = Graph(rows.sources, rows.targets, rows.names, directed, rows.weights)
    if layout.vertices is None:
        graph = _with_skipped_vertices(text, line + 1, graph, sizes[0] if sizes else None)
    listed = graph.edge_count
    if not directed:
        graph = without_mirrors(graph)[0]
    # Colouring instances list an edge once or both ways, and count it once or twice, in any combination.
    if len(sizes) == 2 and (directed or sizes[1] not in (graph.edge_count, 2 * graph.edge_count)):
        check_count(text, line, sizes[1], listed, "arc" if directed else "edge")
    if directed and f"c {_UNDIRECTED}".split() in map(str.split, text.head[:line]):
        graph = _first_half(graph)
    source = "the arcs' costs" if layout.width == _FLOW_COLUMNS else f"column {layout.target + 2}"
    return ParsedGraph(
        replace(graph, positions=_positions(text, graph.vertex_count)),
        symmetric=not graph.directed,
        weights_from=source if graph.weighted else "",
    )


def _layout(problem: _Problem, example: list[str] | None, hints: Hints) -> Layout:
    tag = "a" if problem.name in ("sp", "max", "min", "asn") else "e"
    tag = example[0] if example and example[0].lower() in ("a", "e") else tag
    # PACE's variant of the format has no letter before an edge.
    first = int(not (example and as_whole(example[0]).isdigit()))
    weighted = len(example) > first + 2 if example and problem.name != "sp" else tag.lower() == "a"
    width = first + 2 + weighted
    if problem.name == "min" and example and len(example) == _FLOW_COLUMNS:
        width = _FLOW_COLUMNS
    return Layout(
        source=first,
        target=first + 1,
        weight=width - 1 if weighted else None,
        kind=0 if first else None,
        kinds={tag.lower(): tag.lower() == "a"},
        usual_kind=tag,
        width=width,
        comment_tags="cn" if tag.lower() == "a" else "c" + "".join(_OPTIONAL),
        decimal=hints.decimal,
        vertices=problem.sizes[0] if problem.sizes else None,
    )


def _with_skipped_vertices(text: TextFile, line: int, graph: Graph, count: int | None) -> Graph:
    """Number the vertices as their names say. With no count, they run up to the highest that is named."""
    if not graph.edge_count:
        raise text.error(line, "there is neither a count of the vertices nor an edge")
    if isinstance(graph.names, NumberNames):
        ids = graph.names.numbers(np.arange(graph.vertex_count))
    else:
        words = [as_whole(name) for name in graph.names[:]]
        ids = np.array([int(word) if PLAIN_INTEGER.fullmatch(word) else -1 for word in words], np.int64)
        notice(f"{text.name}: {RESPELT}")
    lowest, highest = (min(int(ids.min()), 1), int(ids.max())) if count is None else (1, count)
    if ids.min() < max(lowest, 0) or ids.max() > highest:
        limit = "" if count is None else f" to {count:,}"
        raise text.error(line, f"the vertices of a DIMACS file are numbers from 1{limit}")
    check_sizes(text, line, highest + 1 - lowest, graph.edge_count)
    index = (ids - lowest).astype(np.int32)
    names = NumberNames(range(lowest, highest + 1))
    return replace(graph, sources=index[graph.sources], targets=index[graph.targets], names=names)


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
    """Read the positions in the `.co` file, if any. They only improve a drawing, so a fault gives just a notice."""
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
    file.write(comment_lines("c", graph) if graph.directed else comment_lines("c", graph, _UNDIRECTED))
    arcs = graph if graph.directed else with_reverses(graph, np.ones(graph.edge_count, bool))
    file.write(f"p sp {arcs.vertex_count} {arcs.edge_count}\n".encode())
    write_rows(file, replace(arcs, _weights=arcs.weights), " ", prefix="a")


FORMAT = Format("dimacs", "DIMACS", odds, read)
