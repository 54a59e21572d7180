"""TSPLIB, as the complete graph of an instance's distances. Vertices count from 1.

The distances are those of G. Reinelt, "TSPLIB: a traveling salesman problem library" (1991).
"""

import re
from array import array
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from algorithms.formats.direction import ParsedGraph
from algorithms.formats.reading import Format, certain_if
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.numbers import parse_weight, whole_numbers
from algorithms.formats.text.sizes import check_count, check_sizes
from algorithms.formats.text.standins import Cells
from algorithms.formats.text.textfile import TextFile
from algorithms.graph import Graph, keep_edges
from algorithms.graph.arrays import Floats, Ints
from algorithms.graph.names import NumberNames
from algorithms.reporting import notice
from algorithms.text import excerpt

_SIGNATURE = re.compile(
    r"\s*(?:EDGE_WEIGHT_TYPE\b|(?:NODE_COORD|EDGE_WEIGHT|EDGE_DATA|TOUR)_SECTION\s*:?\s*$)", re.IGNORECASE
)
_KEYWORD = re.compile(r"([A-Za-z_]++)\s*+:?\s*+(.*)")
_INSTEAD = "write its distances as a matrix or an edge list"
_EARTH_RADIUS, _PI = 6378.388, 3.141592
_MOST_POINTS = 10_000
"""The limit on points. A small file of more would ask for gigabytes of edges."""


class _Section(NamedTuple):
    line: int
    numbers: "array[float]"


def _degrees(points: Floats) -> Floats:
    """Convert degrees and minutes, written DDD.MM, to degrees."""
    whole = np.trunc(points)
    return whole + 5 * (points - whole) / 3


def _geographical(a: Floats, b: Floats) -> Floats:
    (latitude, longitude), (latitudes, longitudes) = _PI * _degrees(a) / 180, _PI * _degrees(b).T / 180
    q1, q2, q3 = np.cos(longitude - longitudes), np.cos(latitude - latitudes), np.cos(latitude + latitudes)
    angle = np.arccos(np.clip(((1 + q1) * q2 - (1 - q1) * q3) / 2, -1, 1))
    return np.asarray(np.floor(_EARTH_RADIUS * angle + 1))


_DISTANCES: dict[str, Callable[[Floats, Floats], Floats]] = {
    "EUC_2D": lambda a, b: np.floor(np.sqrt(((a - b) ** 2).sum(1)) + 0.5),
    "CEIL_2D": lambda a, b: np.ceil(np.sqrt(((a - b) ** 2).sum(1))),
    "ATT": lambda a, b: np.ceil(np.sqrt(((a - b) ** 2).sum(1) / 10)),
    "GEO": _geographical,
}
# A triangle by columns lists its entries in the order of the other triangle by rows.
_LAYOUTS: dict[str, Callable[[int], tuple[Ints, ...]]] = {
    "FULL_MATRIX": lambda n: np.divmod(np.arange(n * n), n),
    **dict.fromkeys(("UPPER_ROW", "LOWER_COL"), lambda n: np.triu_indices(n, 1)),
    **dict.fromkeys(("LOWER_ROW", "UPPER_COL"), lambda n: np.tril_indices(n, -1)),
    **dict.fromkeys(("UPPER_DIAG_ROW", "LOWER_DIAG_COL"), lambda n: np.triu_indices(n)),
    **dict.fromkeys(("LOWER_DIAG_ROW", "UPPER_DIAG_COL"), lambda n: np.tril_indices(n)),
}


class _Instance:
    """A file's keywords and sections."""

    def __init__(self, text: TextFile) -> None:
        self.text = text
        self.keywords: dict[str, tuple[int, str]] = {}
        self.sections: dict[str, _Section] = {}
        section = None
        for number, line in text.lines():
            if not (line := line.strip()) or line[0] in "#%":
                continue
            if match := _KEYWORD.match(line):
                key, line = match[1].upper(), match[2]
                if key in self.sections or (key == "DIMENSION" and key in self.keywords):
                    raise text.error(number, f"{key} comes a second time")
                if not key.endswith("_SECTION"):
                    self.keywords[key], section = (number, (line.upper().split() or [""])[0]), None
                    continue
                section = self.sections[key] = _Section(number, array("d"))
            if section is not None:
                try:
                    section.numbers.extend(parse_weight(field, ".") for field in line.split())
                except ValueError:
                    raise text.error(number, f"expected numbers, but found {excerpt(line)}") from None
            elif self.sections or line[0].isdigit():
                raise text.error(number, f"expected a TSPLIB keyword, but found {excerpt(line)}")

    def choice(self, key: str, choices: list[str], default: str = "") -> str:
        line, value = self.keywords.get(key, (1, default))
        if value not in choices:
            found = f"not {excerpt(value)}" if value else "and this has none"
            raise self.text.error(
                line, f"graphstep reads TSPLIB whose {key} is {', '.join(choices)}, {found}; {_INSTEAD}"
            )
        return value

    def section(self, key: str) -> _Section:
        if key not in self.sections:
            raise self.text.error(self.text.last_line, f"this TSPLIB file has no {key}")
        return self.sections[key]

    def points(self, key: str, n: int) -> Floats:
        line, numbers = self.section(key)
        if len(numbers) % 3:
            raise self.text.error(line, "each line of this section needs a vertex, an x and a y")
        check_count(self.text, self.keywords["DIMENSION"][0], n, len(numbers) // 3, "point")
        table = np.array(numbers).reshape(n, 3)
        table = table[np.argsort(table[:, 0])]
        if not np.array_equal(table[:, 0], np.arange(1, n + 1)):
            raise self.text.error(line, f"the points of this section are not numbered from 1 to {n:,}")
        return table[:, 1:]


def read(text: TextFile, hints: Hints) -> ParsedGraph:
    instance = _Instance(text)
    directed = instance.choice("TYPE", ["TSP", "ATSP", "CVRP"], "TSP") == "ATSP"
    kind = instance.choice("EDGE_WEIGHT_TYPE", [*_DISTANCES, "EXPLICIT"])
    line, dimension = instance.keywords.get("DIMENSION", (1, ""))
    if not (sizes := whole_numbers([dimension])) or not (n := sizes[0]):
        raise text.error(line, "a TSPLIB file needs a line like 'DIMENSION: 52'")
    if "EDGE_DATA_SECTION" in instance.sections:
        raise text.error(
            instance.sections["EDGE_DATA_SECTION"].line, f"TSPLIB's edge data is not read; {_INSTEAD}"
        )
    if kind != "EXPLICIT" and n > _MOST_POINTS:
        raise text.error(
            line,
            f"TSPLIB is read as a complete graph, for at most {_MOST_POINTS:,} points; "
            f"these {n:,} would have {n * (n - 1) // 2:,} edges",
        )
    check_sizes(text, line, n, n * n if kind == "EXPLICIT" else n * (n - 1) // 2)
    graph = _explicit(instance, n, directed) if kind == "EXPLICIT" else _complete(instance, kind, n)
    if hints.no_edge is not None:
        cells, values = Cells(hints, "."), np.unique(graph.weights).tolist()
        absent = [value for value in values if isinstance(cells.meaning(repr(value)), str)]
        graph = keep_edges(graph, np.flatnonzero(~np.isin(graph.weights, absent)))
    source = "the matrix's entries" if kind == "EXPLICIT" else f"the {kind} distances"
    return ParsedGraph(graph, symmetric=not graph.directed, weights_from=source)


def _complete(instance: _Instance, kind: str, n: int) -> Graph:
    points = instance.points("NODE_COORD_SECTION", n)
    if np.abs(points).max() > 1e150:
        raise instance.text.error(instance.section("NODE_COORD_SECTION").line, "a coordinate is too large")
    vertices = np.arange(n, dtype=np.int32)
    return Graph(
        np.repeat(vertices, vertices[::-1]),
        np.concatenate([vertices[u + 1 :] for u in range(n)]),
        NumberNames(range(1, n + 1)),
        False,
        np.concatenate([_DISTANCES[kind](points[u], points[u + 1 :]) for u in range(n)]),
        _degrees(points)[:, ::-1] if kind == "GEO" else points,
    )


def _explicit(instance: _Instance, n: int, directed: bool) -> Graph:
    layout = instance.choice("EDGE_WEIGHT_FORMAT", ["FULL_MATRIX"] if directed else list(_LAYOUTS))
    weights = np.array(instance.section("EDGE_WEIGHT_SECTION").numbers)
    due = n * n if layout == "FULL_MATRIX" else n * (n + 1 if "DIAG" in layout else n - 1) // 2
    check_count(instance.text, instance.keywords["DIMENSION"][0], due, len(weights), "entry")
    sources, targets = (ends.astype(np.int32) for ends in _LAYOUTS[layout](n))
    keep = sources != targets
    if layout == "FULL_MATRIX" and not directed:
        if directed := not np.array_equal(weights.reshape(n, n), weights.reshape(n, n).T):
            notice(
                f"{instance.text.name} is not symmetric, though its TYPE says so, and was read as directed"
            )
        else:
            keep = sources < targets
    drawn = next(
        (key for key in ("DISPLAY_DATA_SECTION", "NODE_COORD_SECTION") if key in instance.sections), None
    )
    positions = instance.points(drawn, n) if drawn else None
    return Graph(
        sources[keep], targets[keep], NumberNames(range(1, n + 1)), directed, weights[keep], positions
    )


FORMAT = Format("tsplib", "TSPLIB", certain_if(lambda text: any(map(_SIGNATURE.match, text.head[:40]))), read)
