"""A graph being edited. Each change gives a new draft, or an InputError that says why not."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count, product
from string import ascii_uppercase
from typing import NamedTuple

from algorithms.errors import InputError
from algorithms.graph import Graph
from algorithms.text import excerpt, printable
from tui.session.mode import MOST_EDGES, MOST_VERTICES

Point = tuple[float, float]


class Link(NamedTuple):
    tail: int
    head: int
    weight: float = 1.0

    def joins(self, u: int, v: int) -> bool:
        return {self.tail, self.head} == {u, v}


class Draft(NamedTuple):
    """One state of the graph. Loops and repeated edges that the graph came with stay, though none can be added."""

    names: tuple[str, ...]
    positions: tuple[Point, ...]
    links: tuple[Link, ...]
    directed: bool
    weighted: bool
    start: str | None = None
    """The name of the vertex that the user chose to start from."""

    @classmethod
    def of(cls, graph: Graph, positions: Iterable[Iterable[float]], start: str | None = None) -> Draft:
        links = map(Link, graph.sources.tolist(), graph.targets.tolist(), graph.weights.tolist())
        points = tuple((float(x), float(y)) for x, y in positions)
        return cls(tuple(graph.names[:]), points, tuple(links), graph.directed, graph.weighted, start)

    def graph(self) -> Graph:
        tails, heads, weights = ([link[i] for link in self.links] for i in range(3))
        return Graph.from_edges(
            tails,
            heads,
            weights if self.weighted else None,
            directed=self.directed,
            names=self.names,
            positions=self.positions,
        )

    def checked(self) -> Draft:
        if len(self.names) > MOST_VERTICES or len(self.links) > MOST_EDGES:
            raise InputError(
                f"a graph to step through has at most {MOST_VERTICES} vertices and {MOST_EDGES:,} edges"
            )
        return self

    def between(self, u: int, v: int) -> list[Link]:
        return [link for link in self.links if link.joins(u, v)]

    def with_vertex(self, at: Point) -> Draft:
        """Add a vertex. It takes the first free number if all names are numbers, and otherwise a letter."""
        if self.names and all(name.isascii() and name.isdigit() for name in self.names):
            names = map(str, count(0 if "0" in self.names else 1))
        else:
            names = map("".join, (word for size in (1, 2) for word in product(ascii_uppercase, repeat=size)))
        taken = {name.upper() for name in self.names}
        name = next(name for name in names if name not in taken)
        return self._replace(names=(*self.names, name), positions=(*self.positions, at)).checked()

    def moved(self, v: int, to: Point) -> Draft:
        return self._replace(positions=(*self.positions[:v], to, *self.positions[v + 1 :]))

    def renamed(self, v: int, name: str) -> Draft:
        if printable(name) != name or "\ufffe" in name or "\uffff" in name:
            raise InputError("a name cannot hold control characters")
        if name in self.names and name != self.names[v]:
            raise InputError(f"another vertex is named {excerpt(name)}")
        start = name if self.start == self.names[v] else self.start
        return self._replace(names=(*self.names[:v], name, *self.names[v + 1 :]), start=start)

    def without_vertex(self, v: int) -> Draft:
        return self._replace(
            names=self.names[:v] + self.names[v + 1 :],
            positions=self.positions[:v] + self.positions[v + 1 :],
            links=tuple(
                Link(a - (a > v), b - (b > v), weight) for a, b, weight in self.links if v not in (a, b)
            ),
            start=None if self.start == self.names[v] else self.start,
        )

    def linked(self, u: int, v: int) -> Draft:
        existing = self.between(u, v)
        if any(link.tail == u or not self.directed for link in existing):
            raise InputError(f"{self.names[u]} is already linked to {self.names[v]}")
        return self._replace(
            links=(*self.links, Link(u, v, existing[0].weight if existing else 1.0))
        ).checked()

    def unlinked(self, u: int, v: int) -> Draft:
        return self._replace(links=tuple(link for link in self.links if not link.joins(u, v)))

    def weighed(self, u: int, v: int, weight: float) -> Draft:
        links = tuple(link._replace(weight=weight) if link.joins(u, v) else link for link in self.links)
        return self._replace(links=links, weighted=True)

    def turned(self, u: int, v: int) -> Draft:
        """Turn the arc: u → v becomes v → u, that becomes both ways, and both become u → v again."""
        if not self.directed:
            raise InputError("the graph is undirected; press d to give its edges directions")
        existing = self.between(u, v)
        if all(link.tail == v for link in existing):
            return self.linked(u, v)
        if all(link.tail == u for link in existing):
            return self._replace(
                links=tuple(Link(v, u, link.weight) if link in existing else link for link in self.links)
            )
        return self._replace(links=tuple(link for link in self.links if link[:2] != (v, u)))

    def cleared(self) -> Draft:
        return self._replace(names=(), positions=(), links=(), start=None)

    def merged(self, other: Draft) -> Draft:
        """Add the other draft, matching vertices by name. An edge in both takes the other's weight, if it has one."""
        new = [v for v, name in enumerate(other.names) if name not in self.names]
        names = (*self.names, *(other.names[v] for v in new))
        index = [names.index(name) for name in other.names]
        order = tuple if self.directed else frozenset
        added = [Link(index[a], index[b], weight) for a, b, weight in other.links]
        weights = {order(link[:2]): link.weight for link in added}
        known = {order(link[:2]) for link in self.links}
        kept = [
            link._replace(weight=weights.get(order(link[:2]), link.weight)) if other.weighted else link
            for link in self.links
        ]
        return self._replace(
            names=names,
            positions=(*self.positions, *(other.positions[v] for v in new)),
            links=(*kept, *(link for link in added if order(link[:2]) not in known)),
            weighted=self.weighted or other.weighted,
        ).checked()
