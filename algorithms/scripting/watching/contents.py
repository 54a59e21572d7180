"""Finding the graph's vertices and edges in the copies of a script's values."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from algorithms.scripting.given import GivenGraph

Pair = tuple[str, str]
Named = str | Pair
"""A vertex or an edge, by name."""
COLLECTIONS = list, frozenset, dict


class Contents:
    def __init__(self, graph: GivenGraph) -> None:
        self.names, self.directed, self._vertices = graph.names, graph.directed, set(graph.names)
        self._edges = graph.edges
        self._is_weighted = any(weight != 1 for _, _, weight in graph.edges)

    @cached_property
    def _weights(self) -> dict[Pair, float]:
        return {(self.names[u], self.names[v]): weight for u, v, weight in self._edges}

    def is_vertex(self, value: Any) -> bool:
        return type(value) is str and value in self._vertices

    def is_edge(self, u: Any, v: Any) -> bool:
        """Return whether two values are vertices that are joined, in either direction."""
        return type(u) is type(v) is str and ((u, v) in self._weights or (v, u) in self._weights)

    def is_arc(self, u: str, v: str) -> bool:
        """Return whether the graph lets one go from u to v."""
        return (u, v) in self._weights if self.directed else self.is_edge(u, v)

    def is_pair(self, value: Any) -> bool:
        return type(value) is tuple and len(value) == 2 and all(map(self.is_vertex, value))

    def weight(self, u: str, v: str) -> float | None:
        """Return an edge's weight, unless the graph has no weights or the arc runs the other way."""
        weight = self._weights.get((u, v), None if self.directed else self._weights.get((v, u)))
        return weight if self._is_weighted else None

    def thing(self, item: Any) -> Named | None:
        """Return the vertex or edge that an item stands for, as (4, "B") does for B and (4, "A", "B") for an edge."""
        if type(item) not in (tuple, list, frozenset):
            return item if self.is_vertex(item) else None
        parts = sorted(item, key=str) if type(item) is frozenset else item
        named: list[str] = list(filter(self.is_vertex, parts))
        if len(named) == 2 and self.is_edge(*named):
            return named[0], named[1]
        if len(set(named)) == 1 and (type(item) is tuple or len(item) > len(named)):
            return named[0]
        inner = [part for part in parts if type(part) is tuple]
        return self.thing(inner[0]) if len(inner) == 1 and not named else None

    def things(self, items: Iterable[Any]) -> list[Named]:
        return [thing for thing in map(self.thing, items) if thing is not None]

    def holds_any(self, value: Any) -> bool:
        """Return whether there is a vertex anywhere in a value."""
        if type(value) is dict:
            return any(map(self.holds_any, value)) or any(map(self.holds_any, value.values()))
        if type(value) in (tuple, list, frozenset):
            return any(map(self.holds_any, value))
        return self.is_vertex(value)

    def by_pair(self, value: dict[Any, Any]) -> dict[Pair, Any]:
        """Return the entries of a dict of dicts, or of a dict from pairs of vertices, by their pairs."""
        entries = {key: item for key, item in value.items() if self.is_pair(key)}
        for u, row in value.items():
            if type(row) is dict:
                entries |= {(u, v): item for v, item in row.items() if self.is_pair((u, v))}
        return entries


def is_number(value: Any) -> bool:
    return type(value) not in (str, bool, type(None), tuple, *COLLECTIONS)


def link(v: Any, up: Any) -> tuple[Any, ...]:
    """Return the ends of the edge from a parent to its child. The parent may be given with a weight, or as an edge."""
    return (*(part for part in (up if type(up) is tuple else [up]) if part != v), v)
