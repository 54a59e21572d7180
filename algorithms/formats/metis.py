"""METIS: a header, then a line a vertex listing its neighbours, from 1. A blank line is a lone vertex."""

from collections import Counter
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from algorithms.formats import edgelist
from algorithms.formats.direction import ParsedGraph
from algorithms.formats.ids import as_whole
from algorithms.formats.reading import Format, Odds
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.numbers import parse_weight, whole_numbers
from algorithms.formats.text.sizes import check_count, check_sizes
from algorithms.formats.text.table import check_vertex
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph
from algorithms.graph.arrays import Floats, Ints, pair_keys
from algorithms.graph.names import NumberNames
from algorithms.text import excerpt

_SUFFIXES = (".graph", ".metis")


class Header(NamedTuple):
    line: int
    vertices: int
    edges: int
    skipped: int
    """How many numbers at the start of each line are the size and weights of the vertex itself."""
    stride: int
    """How many numbers each neighbour takes: 2 if a weight follows it, or else 1."""


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith(("%", "#"))


def _header(text: TextFile) -> Header | None:
    line, row = next(
        ((i, s.split()) for i, s in enumerate(text.head, 1) if s.strip() and not _is_comment(s)), (0, [])
    )
    numbers = whole_numbers([as_whole(word) for word in takewhile(lambda word: not _is_comment(word), row)])
    if not numbers or not 2 <= len(numbers) <= 4:
        return None
    code = f"{numbers[2] if len(numbers) > 2 else 0:03}"
    if len(code) > 3 or code.strip("01"):
        return None
    constraints = max(numbers[3], 1) if len(numbers) > 3 else 1  # METIS takes 0 to mean the usual one.
    return Header(
        line,
        numbers[0],
        numbers[1],
        int(code[0]) + int(code[1]) * min(constraints, 1 << 30),
        1 + int(code[2]),
    )


def odds(text: TextFile, hints: Hints) -> Odds:
    """Rate the file. METIS has no signature, but lists each edge from both ends, which is seldom chance."""
    if (header := _header(text)) is None or edgelist.announces_itself(text) or header.vertices == 0:
        return Odds.NONE
    rows = [line.split() for line in text.head[header.line :] if not _is_comment(line)]
    lengths = Counter(len(row) for row in rows if row)
    like_edges = lengths.keys() <= {len(text.head[header.line - 1].split())} and bool(lengths)
    named = text.stream.suffix in _SUFFIXES
    lists = [whole_numbers(list(map(as_whole, row[header.skipped :: header.stride]))) for row in rows]
    arcs = {(u, v) for u, targets in enumerate(lists, 1) for v in targets or ()}
    within = {(u, v) for u, v in arcs if 1 <= v <= header.vertices and u <= header.vertices and u != v}
    mirrored = sum((v, u) in arcs for u, v in within)
    sound = None not in lists and mirrored + sum(v > len(rows) for _, v in within) == len(arcs)
    if text.complete and sound and len(arcs) == 2 * header.edges and len(rows) >= header.vertices:
        return Odds.CERTAIN if named else Odds.VERY_LIKELY
    if named:
        return Odds.VERY_LIKELY if sound else Odds.UNLIKELY if like_edges else Odds.LIKELY
    if sound and not text.complete and (mirrored or min(lengths, default=0) > 4 or len(lengths) > 2):
        return Odds.VERY_LIKELY if mirrored > 20 or not like_edges else Odds.NONE
    if None in lists or len(lengths) < 2:
        return Odds.UNLIKELY if sound and mirrored and not like_edges else Odds.NONE
    ragged = len(lengths) > 2 and lengths.most_common(1)[0][1] < 0.9 * lengths.total()
    if sound or (ragged and len(within) >= 0.8 * len(arcs)):
        return Odds.LIKELY if ragged else Odds.UNLIKELY
    return Odds.REMOTE if ragged else Odds.NONE


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    if (header := _header(text)) is None:
        raise text.error(1, "expected a METIS header: VERTICES EDGES, and perhaps a code such as 1 or 011")
    check_sizes(text, header.line, header.vertices, 2 * header.edges)
    parts = [(np.empty(0, np.int32), np.empty(0, np.int32), np.empty(0), np.empty(0, np.int64))]
    count = 0
    for first, block in text.blocks(header.line):
        values, lengths, lines = _numbers(text, first, block, hints)
        parts.append((*_arcs(text, header, count, values, lengths, lines), lines))
        count += len(lines)
    sources, targets, weights, lines = (np.concatenate(column) for column in zip(*parts, strict=True))
    # An editor may have dropped the blank lines of the last, lone vertices. Then no edge is missing.
    if count < header.vertices and (
        len(sources) < 2 * header.edges or targets.max(initial=0) >= max(count, 1)
    ):
        check_count(text, header.line, header.vertices, count, "vertex line")

    forward, backward = pair_keys(sources, targets), pair_keys(targets, sources)
    if not np.array_equal(np.sort(forward), np.sort(backward)):
        e = int(np.argmax(~np.isin(forward, backward)))
        u, v = sources[e] + 1, targets[e] + 1
        raise text.error(lines[u - 1], f"vertex {u} lists {v}, but {v} does not list {u} as often")
    once = sources <= targets
    if len(sources) != 2 * header.edges:
        check_count(text, header.line, header.edges, int(once.sum()), "edge")
    if header.stride == 2:
        unequal = weights[np.lexsort((weights, forward))] != weights[np.lexsort((weights, backward))]
        if unequal.any():
            u, v = divmod(int(np.sort(forward)[unequal.argmax()]), 1 << 32)
            raise text.error(lines[u], f"vertices {u + 1} and {v + 1} give their edge different weights")
    names = NumberNames(range(1, header.vertices + 1))
    return ParsedGraph(
        Graph(sources[once], targets[once], names, False, weights[once] if header.stride == 2 else None),
        symmetric=True,
        weights_from="the number after each neighbour" if header.stride == 2 else "",
    )


def _numbers(text: TextFile, first: int, block: bytes, hints: Hints) -> tuple[Floats, Ints, Ints]:
    """Return all the numbers in a block, how many each vertex line has, and those lines' numbers."""
    if block and not block.translate(None, b"0123456789 \t\n"):
        values = np.fromstring(block.replace(b"\n", b" -1 "), np.int64, sep=" ")
        if values.max() < 2**53:
            ends = np.flatnonzero(values < 0)
            return (
                values[values >= 0].astype(np.float64),
                np.diff(ends, prepend=-1) - 1,
                first + np.arange(len(ends)),
            )
    numbers: list[float] = []
    lengths, lines = [], []
    for number, line in enumerate(block.decode().split("\n")[:-1], first):
        if not _is_comment(line):
            for field in (row := line.split()):
                try:
                    numbers.append(parse_weight(field, hints.decimal))
                except ValueError:
                    raise text.error(number, f"{excerpt(field)} is not a finite number") from None
            lengths.append(len(row))
            lines.append(number)
    return np.array(numbers), np.array(lengths, np.int64), np.array(lines, np.int64)


def _arcs(
    text: TextFile, header: Header, before: int, values: Floats, lengths: Ints, lines: Ints
) -> tuple[Ints, Ints, Floats]:
    vertices = before + np.arange(len(lengths))
    if (extra := (vertices >= header.vertices) & (lengths > 0)).any():
        raise text.error(
            lines[extra.argmax()],
            f"line {header.line} declares {header.vertices:,} vertices, but here is another",
        )
    if (
        short := (lengths > 0)
        & ((lengths < header.skipped) | ((lengths - header.skipped) % header.stride > 0))
    ).any():
        raise text.error(lines[short.argmax()], "a weight is missing")
    row = np.repeat(np.arange(len(lengths)), lengths)
    column = np.arange(len(values)) - np.repeat(np.cumsum(lengths) - lengths, lengths) - header.skipped
    at = np.flatnonzero((column >= 0) & (column % header.stride == 0))
    targets = values[at]
    if (bad := (targets < 1) | (targets > header.vertices) | (targets != np.rint(targets))).any():
        try:
            check_vertex(int(targets[bad][0]), header.vertices)
            raise ValueError(f"{targets[bad][0]} is not a vertex number")
        except ValueError as error:
            raise text.error(lines[row[at[bad.argmax()]]], str(error)) from None
    weights = values[at + 1] if header.stride == 2 else values[:0]
    return vertices[row[at]].astype(np.int32), targets.astype(np.int32) - 1, weights


FORMAT = Format("metis", "a METIS file", odds, read)
