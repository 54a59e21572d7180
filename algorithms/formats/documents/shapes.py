"""The shapes in which programs hold a graph: lists of edges, and the neighbours of each vertex."""

import re
from collections.abc import Sequence
from typing import Any

from algorithms.formats.documents.network import Network
from algorithms.formats.documents.values import Number, is_flat, line_of, well_formed
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.numbers import is_number, whole_numbers
from algorithms.reporting import notice
from algorithms.text import excerpt

_ENDS = (
    *(("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("u", "v"), ("start", "end")),
    *(("tail", "head"), ("origin", "destination"), ("source", "destination"), ("source", "dest")),
    *(("node1", "node2"), ("v1", "v2"), ("a", "b")),
)
_NEIGHBOUR = ("id", "to", "target", "node", "vertex", "name", "neighbor", "neighbour", "dest", "v")
_INFINITE = re.compile(r"(\w+\.)?(inf|infinity|∞|maxsize|int_max|max_value)", re.IGNORECASE)


def flattened(record: dict[Any, Any]) -> dict[str, Any]:
    """With keys in lower case, and with what Cytoscape, graphology and others keep a level down."""
    fields = {str(key).lower(): value for key, value in record.items()}
    for key in ("data", "attributes", "properties", "metadata", "position"):
        if isinstance(inner := fields.get(key), dict):
            fields = {str(key).lower(): value for key, value in inner.items()} | fields
    return fields


def _attributes(given: Any) -> dict[str, str]:
    """Of an edge, from its weight or from a dict."""
    if isinstance(given, dict):
        return {key: str(value) for key, value in flattened(given).items() if isinstance(value, str)}
    return (
        {} if given is None or given is True else {"weight": str(given) if isinstance(given, str) else "[…]"}
    )


def _numbers(values: Sequence[Any]) -> bool:
    return all(isinstance(value, Number) for value in values)


class Shapes:
    def __init__(self, network: Network, hints: Hints) -> None:
        self.network, self.hints, self.text = network, hints, network.text
        self.weight_is = ""

    def name(self, line: int, value: Any) -> str:
        """A vertex is a word, a number, or a tuple of those, as in a grid."""
        if isinstance(value, dict):
            value = flattened(value).get("id", value.get("name"))
        if isinstance(value, str):
            return well_formed(str(value))
        if isinstance(value, list | tuple) and value and all(isinstance(part, str) for part in value):
            return well_formed(f"({', '.join(value)})")
        raise self.text.error(line, "a vertex here is neither a name nor a number")

    def add(self, value: Any, lists_edges: bool = False) -> None:
        """`lists_edges` is whether its name says so."""
        line = line_of(value)
        if not isinstance(value, list | dict) or (value and is_flat(value)):
            raise self.text.error(
                line, "this is not edges: it should be a list of pairs, or a dict of neighbours"
            )
        if isinstance(value, dict):
            self._mapping(line, value)
        elif all(isinstance(item, dict) for item in value) and (not value or self._ends(flattened(value[0]))):
            self.records(line, value)
        elif not lists_edges and (first := self._first_index(value)) is not None:
            self._adjacency(line, {str(v): row for v, row in enumerate(value, first)})
        elif all(isinstance(item, list) for item in value):
            self._tuples(value)
        else:
            raise self.text.error(
                line, "this is not edges: no entry has a source and a target; --columns names them"
            )

    def _join(self, line: int, source: Any, target: Any, given: Any = None) -> None:
        self.network.join(line, self.name(line, source), self.name(line, target), _attributes(given))

    def _ends(self, fields: dict[str, Any]) -> tuple[str, ...] | None:
        asked = [tuple(key.lower() for key in self.hints.columns[:2])] if self.hints.columns else []
        return next((keys for keys in (*asked, *_ENDS) if all(key in fields for key in keys)), None)

    def records(self, line: int, records: list[dict[Any, Any]]) -> None:
        for record in records:
            fields, line = flattened(record), line_of(record, line)
            if not (keys := self._ends(fields)):
                raise self.text.error(line, "this edge lacks a source or a target")
            self._join(line, fields.pop(keys[0]), fields.pop(keys[1], None), fields)
            if isinstance(directed := fields.get("directed"), bool):
                self.network.edges[-1].directed = directed

    def _tuples(self, rows: list[list[Any]]) -> None:
        width = max(len(row) - isinstance(row[-1], dict) if row else 0 for row in rows)
        source, target, weight = self._columns(rows, width)
        for row in rows:
            if len(row) <= max(source, target):
                raise self.text.error(line_of(row), "an edge needs two vertices")
            given = row[-1] if isinstance(row[-1], dict) else row[weight] if 0 <= weight < len(row) else None
            self._join(line_of(row), row[source], row[target], given)
        if width > 2:
            self.weight_is = f"entry {weight + 1} of each edge"

    def _columns(self, rows: list[list[Any]], width: int) -> tuple[int, int, int]:
        if self.hints.columns and (asked := whole_numbers(list(self.hints.columns))):
            if not all(1 <= column <= width for column in asked):
                raise self.text.error(
                    line_of(rows[0]), f"these edges have entries 1 to {width}; see --columns"
                )
            self.hints = self.hints._replace(columns=None)
            source, target, weight = (column - 1 for column in (*asked, 0)[:3])
            return source, target, weight
        if width > 3:
            notice(
                f"{self.text.name}: entries 1 and 2 were read as the ends and 3 as the weight; --columns chooses"
            )
        if width != 3 or any(len(row) != 3 or not is_flat(row) for row in rows):
            return 0, 1, 2
        columns = list(zip(*rows, strict=True))
        numeric = [_numbers(column) for column in columns]
        if numeric == [True, False, False]:
            return 1, 2, 0
        if numeric == [False, True, False]:
            return 0, 2, 1
        if all(numeric) and _fill_a_range(*columns[1:]) and not _fill_a_range(*columns[:2]):
            notice(
                f"{self.text.name}: each edge was read with its weight first; --columns 1,2,3 puts it last"
            )
            return 1, 2, 0
        return 0, 1, 2

    def _first_index(self, rows: list[Any]) -> int | None:
        """If row v holds the neighbours of vertex v, whether they count from 0 or from 1."""
        if self.hints.columns or any(getattr(row, "bracket", "") == "(" for row in rows):
            return None
        if not all(map(is_flat, rows)):
            nested = all(
                isinstance(row, list) and all(isinstance(x, list | dict) for x in row) for row in rows
            )
            return 0 if nested else None
        if not all(
            _numbers(row) and whole_numbers(row) is not None and len(set(row)) == len(row) for row in rows
        ):
            return None
        widths = {len(row) for row in rows}
        for first in (0, 1):
            arcs = {(u, int(v)) for u, row in enumerate(rows, first) for v in row}
            if not all(first <= v < first + len(rows) and u != v for u, v in arcs):
                continue
            if widths not in ({2}, {3}):
                return first
            if all((v, u) in arcs for u, v in arcs):
                notice(
                    f"{self.text.name}: each row was read as a vertex's neighbours; --columns 1,2 reads it as an edge"
                )
                return first
        if max(widths) > 3 and len(widths) > 1:
            raise self.text.error(
                line_of(rows), "these rows differ in length, and are neither edges nor neighbours"
            )
        return None

    def _mapping(self, line: int, mapping: dict[Any, Any]) -> None:
        if all(_is_an_edge(key, value) for key, value in mapping.items()):
            for (source, target), given in mapping.items():
                self._join(line, source, target, given)
            self.weight_is = "the dict's values"
        elif all(
            isinstance(value, dict) and {"source", "target"} <= value.keys() for value in mapping.values()
        ):
            self.records(line, list(mapping.values()))
        else:
            self._adjacency(line, {self.name(line, key): value for key, value in mapping.items()})

    def _adjacency(self, line: int, rows: dict[str, Any]) -> None:
        for vertex, row in rows.items():
            if row is not None and not isinstance(row, list | dict):
                raise self.text.error(line, f"this is not edges: {excerpt(vertex)} has no list of neighbours")
            self.network.mention(vertex)
        pairs = [
            item for row in rows.values() if isinstance(row, list) for item in row if isinstance(item, list)
        ]
        turned = self._weight_first([pair for pair in pairs if len(pair) == 2], rows)
        entries = [
            (line_of(row, line), vertex, *entry)
            for vertex, row in rows.items()
            for entry in self._neighbours(line_of(row, line), row, rows, turned)
        ]
        if len(rows) > 1 and entries and not any(entry[2] in rows for entry in entries):
            if all(is_number(entry[2]) or entry[2] in ("x", "y", "lat", "lon") for entry in entries):
                raise self.text.error(line, "this is not edges: the keys have numbers, and not each other")
            notice(f"{self.text.name}: each key was joined to its values, though no value is itself a key")
        # A dict with an entry for every pair is a matrix, where 0 is no edge.
        full = len(entries) == len(rows) ** 2
        for at, vertex, other, given in entries:
            nothing = isinstance(given, str) and (
                given == self.hints.no_edge
                or _INFINITE.fullmatch(given)
                or (given in ("0", "0.0") and (full or vertex == other))
            )
            if (
                not nothing
                and given is not False
                and not (full and given is None and isinstance(rows[vertex], dict))
            ):
                self._join(at, vertex, other, given)
        if any(isinstance(entry[3], str) for entry in entries):
            self.weight_is = "the number with each neighbour"

    def _weight_first(self, pairs: list[list[Any]], rows: dict[str, Any]) -> bool:
        first, second = ([pair[side] for pair in pairs] for side in (0, 1))
        if not pairs or not _numbers(first) or not all(isinstance(value, str) for value in second):
            return False
        if not _numbers(second):
            return True
        if turned := set(second) <= rows.keys() and not set(first) <= rows.keys():
            notice(
                f"{self.text.name}: each pair was read as a weight and then a vertex, since only those are keys"
            )
        return turned

    def _neighbours(self, line: int, row: Any, rows: dict[str, Any], turned: bool) -> list[tuple[str, Any]]:
        """Each with its weight or attributes, if it has any."""
        found: list[tuple[Any, Any]] = []
        if isinstance(row, dict):
            for other, given in row.items():
                parallel = (
                    isinstance(given, dict) and given and all(isinstance(v, dict) for v in given.values())
                )
                found += [(other, each) for each in (given.values() if parallel else [given])]
        for item in row if isinstance(row, list) else ():
            if isinstance(item, dict):
                fields = flattened(item)
                key = next((key for key in _NEIGHBOUR if key in fields and key not in rows), None)
                found += [(fields.pop(key), fields)] if key else item.items()
            elif not isinstance(item, list) or (is_flat(item) and self.name(line, item) in rows):
                found.append((item, None))
            elif len(item) == 2:
                found.append((item[turned], item[not turned]))
            else:
                raise self.text.error(
                    line_of(item, line), "a neighbour should be a vertex, or a vertex and a weight"
                )
        return [(self.name(line, other), given) for other, given in found]


def _fill_a_range(*columns: Sequence[str]) -> bool:
    """Whether they are all the numbers from 0 or 1 up to some other."""
    ids = whole_numbers(list({value for column in columns for value in column}))
    return bool(ids and min(ids) <= 1 and max(ids) - min(ids) + 1 == len(ids))


def _is_an_edge(key: object, value: object) -> bool:
    """A pair that has neighbours is a vertex, as in a grid."""
    neighbours = isinstance(value, list) or (
        isinstance(value, dict) and any(isinstance(k, tuple) for k in value)
    )
    return isinstance(key, tuple) and len(key) == 2 and not neighbours
