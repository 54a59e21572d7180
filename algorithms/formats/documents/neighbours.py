"""Making edges of a program's values, and of the neighbours that it lists for each vertex."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from algorithms.formats.direction import ParsedGraph
from algorithms.formats.documents.network import Network
from algorithms.formats.documents.values import Number, is_flat, line_of, well_formed
from algorithms.formats.text.hints import Hints
from algorithms.formats.text.numbers import is_number
from algorithms.formats.text.standins import without_stand_in
from algorithms.reporting import notice
from algorithms.text import excerpt

_NEIGHBOUR = ("id", "to", "target", "node", "vertex", "name", "neighbor", "neighbour", "dest", "v")
INFINITE = re.compile(r"(\w+\.)?(inf|infinity|∞|maxsize|int_max|max_value)", re.IGNORECASE)


def flattened(record: dict[Any, Any]) -> dict[str, Any]:
    """Return a record's fields with lower-case keys, lifting those that Cytoscape and others keep a level down."""
    fields = {str(key).lower(): value for key, value in record.items()}
    for key in ("data", "attributes", "properties", "metadata", "position"):
        if isinstance(inner := fields.get(key), dict):
            fields = {str(key).lower(): value for key, value in inner.items()} | fields
    return fields


def _attributes(given: Any) -> dict[str, str]:
    if isinstance(given, dict):
        return {key: str(value) for key, value in flattened(given).items() if isinstance(value, str)}
    return (
        {} if given is None or given is True else {"weight": str(given) if isinstance(given, str) else "[…]"}
    )


def all_numbers(values: Sequence[Any]) -> bool:
    return all(isinstance(value, Number) for value in values)


def is_matrix(rows: list[Any]) -> bool:
    """Whether the rows make a square with zeros on the diagonal."""
    return len(rows) > 1 and all(
        is_flat(row)
        and len(row) == len(rows)
        and isinstance(row[v], Number)
        and row[v] in ("0", "0.0")
        and not any(type(cell) is str for cell in row)
        for v, row in enumerate(rows)
    )


class Builder:
    def __init__(self, network: Network, hints: Hints) -> None:
        self.network, self.hints, self.text = network, hints, network.text
        self.weight_is = ""
        self._zeros: int | None = None
        """How many entries off the diagonal are 0, if the edges are a matrix that has only numbers."""
        self.quoted_ends = False
        """Whether some edge gives an end as a string, which is then no index."""

    def parsed(self) -> ParsedGraph:
        parsed = self.network.parsed(self.hints, self.weight_is)
        if self._zeros is None or self.hints.no_edge:
            return parsed
        return replace(parsed, graph=without_stand_in(self.text.name, parsed.graph, self._zeros))

    def name(self, line: int, value: Any) -> str:
        """Return a vertex's name, given a word, a number, a record, or a tuple as in a grid."""
        if isinstance(value, dict):
            value = flattened(value).get("id", value.get("name"))
        if isinstance(value, str):
            return well_formed(str(value))
        if isinstance(value, list | tuple) and value and all(isinstance(part, str) for part in value):
            return well_formed(f"({', '.join(value)})")
        raise self.text.error(line, "a vertex here is neither a name nor a number")

    def join(self, line: int, source: Any, target: Any, given: Any = None) -> None:
        self.quoted_ends |= type(source) is str or type(target) is str
        self.network.join(line, self.name(line, source), self.name(line, target), _attributes(given))

    def adjacency(self, line: int, rows: dict[str, Any]) -> None:
        if is_matrix(list(rows.values())):
            rows = {vertex: dict(zip(rows, row, strict=True)) for vertex, row in rows.items()}
        numbered = any(map(is_number, rows))
        for vertex, row in rows.items():
            if not numbered and is_flat(row) and 0 < sum(isinstance(item, Number) for item in row) < len(row):
                rows[vertex] = [
                    row[i : i + 2] for i in range(0, len(row), 2)
                ]  # Neighbours and weights by turns.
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
        if full and all(isinstance(given, Number) and not INFINITE.fullmatch(given) for *_, given in entries):
            self._zeros = sum(
                given in ("0", "0.0") and vertex != other for _, vertex, other, given in entries
            )
        for at, vertex, other, given in entries:
            nothing = isinstance(given, str) and (
                given == self.hints.no_edge
                or INFINITE.fullmatch(given)
                or (given in ("0", "0.0") and (full or vertex == other))
            )
            if (
                not nothing
                and given is not False
                and not (full and given is None and isinstance(rows[vertex], dict))
            ):
                self.join(at, vertex, other, given)
        if any(isinstance(entry[3], str) for entry in entries):
            self.weight_is = "the number with each neighbour"

    def _weight_first(self, pairs: list[list[Any]], rows: dict[str, Any]) -> bool:
        first, second = ([pair[side] for pair in pairs] for side in (0, 1))
        if not pairs or not all_numbers(first) or not all(isinstance(value, str) for value in second):
            return False
        if not all_numbers(second):
            return True
        if turned := set(second) <= rows.keys() and not set(first) <= rows.keys():
            notice(
                f"{self.text.name}: each pair was read as a weight and then a vertex, since only those are keys"
            )
        return turned

    def _neighbours(self, line: int, row: Any, rows: dict[str, Any], turned: bool) -> list[tuple[str, Any]]:
        """Return a row's neighbours, each with its weight, its attributes or None."""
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
