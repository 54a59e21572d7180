"""Reading the structures that `show` is given from `draw`, into the form that `shown_in` reads."""

import math
from collections.abc import Iterable, Mapping
from contextlib import suppress
from numbers import Real
from typing import Any

from algorithms.draw import ToDraw
from algorithms.scripting.marks import KEYWORDS, LONGEST_LABEL, MarkError, MarkReader, Remembered, quoted
from algorithms.scripting.shown import Item
from algorithms.scripting.values import as_text, shortened
from algorithms.text import did_you_mean


def is_structure(value: object) -> bool:
    return isinstance(value, ToDraw)


class StructureReader:
    def __init__(self, marks: MarkReader) -> None:
        self._marks, self._items = marks, Remembered(self._item)

    def read(self, title: str, structure: ToDraw) -> list[Any]:
        kind, content, marks = structure
        try:
            if kind == "graph":
                return [title, kind, *self._graph(content, marks)]
            read = {"forest": self._forest, "table": self._table}.get(kind, self._sequence)
            return [title, kind, *read(content)]
        except MarkError as error:
            raise MarkError(f"{title}, draw.{kind} {error}") from None

    def _item(self, value: Any) -> Item:
        marks = self._marks
        if marks.is_vertex(value):
            return marks.vertex(value), ""
        if isinstance(value, tuple) and value:
            if marks.is_vertex(value[-1]):
                return marks.vertex(value[-1]), _text(", ".join(map(as_text, value[:-1])))
            if marks.is_pair(value) and len(value) == 3:
                with suppress(MarkError):
                    return marks.thing(value), _text(value[2])
        return None, _text(value)

    def _sequence(self, items: Any) -> list[Any]:
        if isinstance(items, str | Mapping | set | frozenset) or not isinstance(items, Iterable):
            raise MarkError(f"needs items in an order, such as a list or a deque, not {quoted(items)}")
        return [self._items.of_each(items)]

    def _forest(self, parent: Any) -> list[Any]:
        if not isinstance(parent, Mapping):
            raise MarkError(f"needs a dict from item to parent, not {quoted(parent)}")
        try:  # A parent that is not a key is a root.
            members = list(dict.fromkeys([*parent, *(up for up in parent.values() if up is not None)]))
        except TypeError:
            raise MarkError(f"needs one parent for each item, not {quoted(parent)}") from None
        place = {member: i for i, member in enumerate(members)}
        parents = [place.get(parent.get(member), i) for i, member in enumerate(members)]
        if (looped := _on_a_cycle(parents)) is not None:
            raise MarkError(f"needs trees, but the parents of {quoted(members[looped])} lead back to it")
        return [self._items.of_each(members), parents]

    def _table(self, rows: Any) -> list[Any]:
        if not isinstance(rows, Mapping) or not all(isinstance(row, Mapping) for row in rows.values()):
            raise MarkError(f"needs a dict of rows, each a dict from column to value, not {quoted(rows)}")
        columns = list(dict.fromkeys(column for row in rows.values() for column in row))
        if all(map(self._marks.is_vertex, columns)) and any(len(row) < len(columns) for row in rows.values()):
            columns.sort(key=self._marks.vertex)  # Or they would change places as the rows fill up.
        texts = [["" if row.get(c) is None else _text(row[c]) for c in columns] for row in rows.values()]
        return [self._items.of_each(rows), self._items.of_each(columns), texts]

    def _graph(self, graph: Any, marks: Mapping[str, Any]) -> list[Any]:
        import networkx

        if not isinstance(graph, networkx.Graph):
            raise MarkError(f"needs a NetworkX graph, not {quoted(graph)}")
        for key in marks.keys() - set(KEYWORDS):
            hint = did_you_mean(key, KEYWORDS) or f"there are {', '.join(KEYWORDS)}"
            raise MarkError(f"has no mark {key}; {hint}")
        place = {node: i for i, node in enumerate(graph)}
        weights = {(place[u], place[v]): _weight(data.get("weight")) for u, v, data in graph.edges(data=True)}
        try:
            shown = MarkReader(list(graph), weights, graph.is_directed()).read(marks)
        except MarkError as error:
            raise MarkError(f"cannot draw its {error}") from None
        edges = [(u, v, weights[u, v]) for u, v in sorted(weights)]
        return [self._items.of_each(graph), edges, graph.is_directed(), list(map(list, shown.items()))]


def _text(value: object) -> str:
    return shortened(as_text(value), LONGEST_LABEL)


def _weight(value: object) -> float | None:
    with suppress(OverflowError):
        if isinstance(value, Real) and not math.isnan(value):
            return float(value)
    return None


def _on_a_cycle(parents: list[int]) -> int | None:
    """Return an item whose ancestors include itself, if there is one that is not a root."""
    reached_from = [-1] * len(parents)
    for start in range(len(parents)):
        i = start
        while reached_from[i] < 0:
            reached_from[i], i = start, parents[i]
        if reached_from[i] == start and parents[i] != i:
            return i
    return None
