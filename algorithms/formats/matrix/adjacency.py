"""Reading an adjacency matrix. One that is symmetric, or is one triangle, is undirected."""

from dataclasses import replace

import numpy as np

from algorithms.errors import InputError
from algorithms.formats import edgelist
from algorithms.formats.direction import ParsedGraph
from algorithms.formats.matrix.cells import Row, rows_of
from algorithms.formats.matrix.entries import Entries, count_vertices, read_entries
from algorithms.formats.matrix.likeness import is_incidence, odds, sample
from algorithms.formats.matrix.shape import LOWER, SQUARE, Shape, stated_size
from algorithms.formats.matrix.writing import is_titled
from algorithms.formats.reading import Format
from algorithms.formats.text import standins
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.numbers import decimal_mark
from algorithms.formats.text.standins import BLANK, DASH, WORD, ZERO, Cells
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph, keep_edges
from algorithms.graph.arrays import Ints, pair_keys
from algorithms.graph.names import Names, NumberNames, WordNames
from algorithms.reporting import notice

_INCIDENCE = (
    "an incidence matrix, which graphstep does not read; write each edge's two ends on a line instead"
)


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    separator, rows, shape = sample(text, hints)
    body = shape.body(rows)
    if factor := next(
        (row for row in rows[: shape.skip + 1] if row.fields[1:] == ["*"] and "e" in row.fields[0]), None
    ):
        raise text.error(factor.line, "a common factor is not applied; print the matrix with 'format long g'")
    # What we write has exact weights, and says which way its edges run.
    ours = is_titled(text) and edgelist.declared_direction(text) is not None
    incidence = text.complete and not ours and hints.no_edge is None and is_incidence(body)
    if incidence and len(body) != len(body[0]):
        raise text.error(rows[shape.skip].line, f"this looks like {_INCIDENCE}")
    first = rows[shape.skip] if body else Row(1, [])
    if shape.form == SQUARE and first.blanks:
        width = min(len(first.fields) + first.blanks, max(len(body), *map(len, body)) + shape.labelled)
        first = Row(first.line, first.fields + [""] * (width - len(first.fields)))
    cells = Cells(hints, hints.decimal or decimal_mark(field for row in body[:50] for field in row))
    loose = bool(shape.labels) and separator != " "
    entries = read_entries(text, rows_of(text.lines(), separator), shape, first, cells, loose)
    size = count_vertices(text, shape, first, entries)
    _check_stated_size(text, rows, shape, size)
    sources, targets, weights = entries.arrays()
    try:
        names, sources, targets = _name_vertices(shape, entries.row_labels, size, sources, targets)
    except InputError as error:
        hint = f"; this looks like {_INCIDENCE}" if incidence else ""
        raise text.error(rows[max(shape.skip - 1, 0)].line, f"{error}{hint}") from None
    graph = Graph(sources, targets, names, True, weights)
    if incidence:
        notice(f"{text.name} was read as an adjacency matrix, but it could be {_INCIDENCE}")
    if shape.doubtful and not ((stated := stated_size(rows, shape)) and stated[1] == size):
        taken, flag = ("labels", "--no-header") if shape.labels else ("entries", "--header")
        notice(f"the first row and column of {text.name} were read as {taken}; if they are not, give {flag}")
    half = shape.form != SQUARE or len(names) > size
    return _parsed(text, hints, cells, graph, entries, half, guess=not ours and not incidence)


def _check_stated_size(text: TextFile, rows: list[Row], shape: Shape, size: int) -> None:
    stated = stated_size(rows, shape)
    if stated and stated[1] != size:
        if shape.form != SQUARE:
            raise text.error(
                stated[0], f"this promises {stated[1]:,} vertices, but the triangle has {size:,}"
            )
        notice(f"{text.name} has {size:,} vertices, so the {stated[1]} on line {stated[0]} was skipped")


def _name_vertices(
    shape: Shape, side: list[str], size: int, sources: Ints, targets: Ints
) -> tuple[Names, Ints, Ints]:
    """Return the names, and the ends renumbered if the rows are not in the columns' order."""
    top = shape.labels
    if not top and not side:
        return NumberNames(range(size)), sources, targets
    names = top or side
    if top and side and side != top:
        if shape.form != SQUARE:
            names = _triangle_labels(top, side, shape.form == LOWER)
        elif sorted(side) == sorted(top):
            sources = np.array([top.index(label) for label in side], np.int32)[sources]
        elif top == [f"V{label}" for label in side]:  # R's names for columns that have none.
            names = side
        elif side[1:] == top[:-1] and (sources <= targets).all():
            return WordNames.checked([side[0], *top]), sources, targets + 1
        elif side[:-1] == top[1:] and (sources >= targets).all():
            return WordNames.checked([top[0], *side]), sources + 1, targets
        elif side != top[:-1]:
            raise InputError("an adjacency matrix has the same labels on its rows and columns")
    if len(names) != size:
        raise InputError(f"there are {len(names):,} labels for {size:,} vertices")
    return WordNames.checked(names), sources, targets


def _triangle_labels(top: list[str], side: list[str], lower: bool) -> list[str]:
    """Join a triangle's row and column labels. Without its diagonal, it may lack a vertex on each side."""
    earlier, later = (top, side) if lower else (side, top)
    for names in earlier, later, [earlier[0], *later]:
        if earlier in (names, names[:-1]) and later in (names, names[1:]):
            return names
    if top[1:] == side:  # The corner has a heading.
        return side
    raise InputError("an adjacency matrix has the same labels on its rows and columns")


def _parsed(
    text: TextFile, hints: Hints, cells: Cells, graph: Graph, entries: Entries, half: bool, guess: bool
) -> ParsedGraph:
    declared = edgelist.declared_direction(text)
    if cells.zero_is_edge and not half:
        graph = _without_zero_padding(graph)
    padding = None if half or declared else _padding(graph, entries)
    half = half or padding in (BLANK, DASH)
    graph = keep_edges(graph, np.argsort(pair_keys(graph.sources, graph.targets)))
    symmetric = not declared and _is_symmetric(graph)
    if symmetric:
        graph = keep_edges(graph, np.flatnonzero(graph.sources <= graph.targets))
    graph = graph.with_direction(bool(declared) or not (half or symmetric))
    if cells.zero_is_edge:
        graph = standins.without_zero_loops(text.name, graph, hints.no_edge or "")
    elif guess and hints.no_edge is None:
        graph = _guess_no_edge(text.name, graph, entries, padding)
    if guess and padding == DASH:
        notice(f"{text.name} fills one triangle, which is undirected unless you give --directed")
    elif guess and graph.directed and not declared and graph.edge_count > 2 and _is_one_sided(graph):
        notice(
            f"{text.name} has entries on one side of its diagonal, which are arcs unless you give --undirected"
        )
    if (graph.weights == 1).all():
        graph = replace(graph, _weights=None)
    both_ways = not graph.directed and padding not in (BLANK, DASH)
    return ParsedGraph(
        graph, symmetric=both_ways, weights_from="the matrix's entries" if graph.weighted else ""
    )


def _guess_no_edge(name: str, graph: Graph, entries: Entries, padding: str | None) -> Graph:
    marks = entries.below + entries.above
    if padding:
        del marks[padding]
    if marks.total() == marks[ZERO]:
        return standins.without_stand_in(name, graph, marks[ZERO])
    if marks[ZERO] and (marks[WORD] or marks[DASH]) and (graph.weights != 1).any():
        example = "inf" if marks[WORD] else "-"
        notice(f"0 off the diagonal of {name} was read as no edge; --no-edge={example} reads it as a weight")
    return graph


def _padding(graph: Graph, entries: Entries) -> str | None:
    """Return the kind of mark that fills one side of the diagonal, if the other side has none of it."""
    if graph.vertex_count < 3 or not _is_one_sided(graph):
        return None
    upper = bool((graph.sources < graph.targets).any())
    empty, filled = (entries.below, entries.above) if upper else (entries.above, entries.below)
    kinds = list(+empty)
    return kinds[0] if len(kinds) == 1 and not filled[kinds[0]] else None


def _is_one_sided(graph: Graph) -> bool:
    return bool((graph.sources < graph.targets).any() != (graph.sources > graph.targets).any())


def _without_zero_padding(graph: Graph) -> Graph:
    n = graph.vertex_count
    for side in graph.sources > graph.targets, graph.sources < graph.targets:
        if n > 2 and np.count_nonzero(side & (graph.weights == 0)) == n * (n - 1) // 2:
            return keep_edges(graph, np.flatnonzero(~side))
    return graph


def _is_symmetric(graph: Graph) -> bool:
    """Whether each arc has a reverse of the same weight. The arcs must be sorted by source and then target."""
    mirrored = np.argsort(pair_keys(graph.targets, graph.sources))
    return (
        np.array_equal(graph.sources[mirrored], graph.targets)
        and np.array_equal(graph.targets[mirrored], graph.sources)
        and np.array_equal(graph.weights[mirrored], graph.weights)
    )


FORMAT = Format("matrix", "an adjacency matrix", odds, read)
