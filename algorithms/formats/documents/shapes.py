"""Telling apart the shapes in which programs hold a graph, and reading those that list its edges."""

from collections.abc import Sequence
from typing import Any

from algorithms.formats.documents.neighbours import Builder, all_numbers, flattened, is_matrix
from algorithms.formats.documents.values import is_flat, line_of
from algorithms.formats.text.numbers import whole_numbers
from algorithms.reporting import notice

_ENDS = (
    *(("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("u", "v"), ("start", "end")),
    *(("tail", "head"), ("origin", "destination"), ("source", "destination"), ("source", "dest")),
    *(("node1", "node2"), ("v1", "v2"), ("a", "b")),
)


class Shapes(Builder):
    def add(self, value: Any, lists_edges: bool = False) -> None:
        """Add the edges that a value holds, in any shape. `lists_edges` says that it is named as a list of edges."""
        line = line_of(value)
        if not isinstance(value, list | dict) or (value and is_flat(value)):
            raise self.text.error(
                line, "this is not edges: it should be a list of pairs, or a dict of neighbours"
            )
        if isinstance(value, dict):
            self._mapping(line, value)
        elif all(isinstance(item, dict) for item in value) and (not value or self.ends(flattened(value[0]))):
            self.records(line, value)
        elif not lists_edges and not self.hints.columns and is_matrix(value):
            names = list(
                self.network.nodes if len(self.network.nodes) == len(value) else map(str, range(len(value)))
            )
            self._mapping(line, dict(zip(names, value, strict=True)))
        elif not lists_edges and (first := self._first_index(value)) is not None:
            self.adjacency(line, {str(v): row for v, row in enumerate(value, first)})
        elif all(isinstance(item, list) for item in value):
            self._tuples(value)
        else:
            raise self.text.error(
                line, "this is not edges: no entry has a source and a target; --columns names them"
            )

    def ends(self, fields: dict[str, Any]) -> tuple[str, ...] | None:
        asked = [tuple(key.lower() for key in self.hints.columns[:2])] if self.hints.columns else []
        return next((keys for keys in (*asked, *_ENDS) if all(key in fields for key in keys)), None)

    def records(self, line: int, records: list[dict[Any, Any]]) -> None:
        for record in records:
            fields, line = flattened(record), line_of(record, line)
            if not (keys := self.ends(fields)):
                raise self.text.error(line, "this edge lacks a source or a target")
            source, target = fields.pop(keys[0]), fields.pop(keys[1], None)
            # A list is one vertex in a grid, where both ends are lists.
            for end, other in (source, target), (target, source):
                if (
                    isinstance(end, list)
                    and isinstance(other, str)
                    and self.name(line, end) not in self.network.nodes
                ):
                    raise self.text.error(line, "this edge has several vertices at one end; list each pair")
            self.join(line, source, target, fields)
            if isinstance(directed := fields.get("directed"), bool):
                self.network.edges[-1].directed = directed

    def _tuples(self, rows: list[list[Any]]) -> None:
        if all(
            len(row) == 2 and is_flat(row[0]) and len(row[0]) == 2 and not is_flat(row[1]) for row in rows
        ):
            rows = [[*ends, weight] for ends, weight in rows]
        width = max(len(row) - isinstance(row[-1], dict) if row else 0 for row in rows)
        source, target, weight = self._columns(rows, width)
        for row in rows:
            if len(row) <= max(source, target):
                raise self.text.error(line_of(row), "an edge needs two vertices")
            given = row[-1] if isinstance(row[-1], dict) else row[weight] if 0 <= weight < len(row) else None
            self.join(line_of(row), row[source], row[target], given)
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
        numeric = [all_numbers(column) for column in columns]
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
        """Return the first vertex's number, 0 or 1, if row v holds the neighbours of vertex v; otherwise None."""
        if self.hints.columns or any(getattr(row, "bracket", "") == "(" for row in rows):
            return None
        if not all(map(is_flat, rows)):
            nested = all(
                isinstance(row, list) and all(isinstance(x, list | dict) for x in row) for row in rows
            )
            return 0 if nested else None
        if not all(
            all_numbers(row) and whole_numbers(row) is not None and len(set(row)) == len(row) for row in rows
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
                self.join(line, source, target, given)
            self.weight_is = "the dict's values"
        elif all(
            isinstance(value, dict) and {"source", "target"} <= value.keys() for value in mapping.values()
        ):
            self.records(line, list(mapping.values()))
        else:
            self.adjacency(line, {self.name(line, key): value for key, value in mapping.items()})


def _fill_a_range(*columns: Sequence[str]) -> bool:
    """Whether the columns hold all the numbers from 0 or 1 up to some other."""
    ids = whole_numbers(list({value for column in columns for value in column}))
    return bool(ids and min(ids) <= 1 and max(ids) - min(ids) + 1 == len(ids))


def _is_an_edge(key: object, value: object) -> bool:
    """Whether a dict's entry is an edge. A pair that has neighbours is a vertex instead, as in a grid."""
    neighbours = isinstance(value, list) or (
        isinstance(value, dict) and any(isinstance(k, tuple) for k in value)
    )
    return isinstance(key, tuple) and len(key) == 2 and not neighbours
