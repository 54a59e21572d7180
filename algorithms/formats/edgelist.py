"""SNAP-style edge lists: two names and an optional weight a line, with comments after # or %."""

import math
import re
from typing import BinaryIO

import numpy as np

from algorithms.errors import InputError
from algorithms.graph import Graph
from algorithms.names import PLAIN_INTEGER, NumberNames, WordNames
from algorithms.text import exact, quoted

_FIELD = re.compile(r'"((?:[^"]|"")*)"|(\S+)')
_ROWS_A_WRITE = 1 << 16


def read(data: bytes, name: str) -> Graph:
    try:
        text = data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        line_number = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"{name}, line {line_number}: this is not UTF-8 text") from None
    index: dict[str, int] = {}
    ends: list[int] = []
    weights: list[float] = []
    directed = False
    for number, line in enumerate(text.splitlines(), 1):
        fields = [bare or inner.replace('""', '"') for inner, bare in _FIELD.findall(line)]
        if not fields or line.lstrip()[0] in "#%":
            directed |= not ends and line.lstrip("#% \t").lower().startswith("directed graph")
            continue
        if len(fields) < 2:
            raise InputError(
                f"{name}, line {number}: an edge needs two vertices, but there is only {fields[0]!r}"
            )
        if ends and (len(fields) > 2) != bool(weights):
            raise InputError(f"{name}, line {number}: some lines have a weight and others do not")
        ends += (index.setdefault(field, len(index)) for field in fields[:2])
        if len(fields) > 2:
            try:
                weights.append(float(fields[2]))
            except ValueError:
                weights.append(math.nan)
            if not math.isfinite(weights[-1]):
                raise InputError(f"{name}, line {number}: the weight {fields[2]!r} is not a finite number")
    vertices, weight_array = np.array(ends, np.int32), np.array(weights) if weights else None
    if not all(map(PLAIN_INTEGER.fullmatch, index)):
        return Graph(vertices[::2], vertices[1::2], WordNames(list(index)), directed, weight_array)
    ids, rank = np.unique(np.array(list(map(int, index)), np.int64), return_inverse=True)
    vertices = rank.astype(np.int32)[vertices]
    return Graph(vertices[::2], vertices[1::2], NumberNames(ids), directed, weight_array)


def write(graph: Graph, file: BinaryIO) -> None:
    file.write(f"# {'Directed' if graph.directed else 'Undirected'} graph\n".encode())
    for start in range(0, graph.edge_count, _ROWS_A_WRITE):
        rows = slice(start, start + _ROWS_A_WRITE)
        columns = [map(quoted, graph.names.take(ends[rows])) for ends in (graph.sources, graph.targets)]
        if graph.weighted:
            columns.append(map(exact, graph.weights[rows].tolist()))
        file.write("".join("\t".join(row) + "\n" for row in zip(*columns, strict=True)).encode())
