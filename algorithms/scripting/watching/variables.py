"""The variables that are in sight at one moment of a run, with those inside objects and NetworkX graphs."""

import queue
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import networkx

from algorithms.scripting.watching.contents import Contents
from algorithms.scripting.watching.copies import ATOMS, UNKNOWN, Copier
from algorithms.scripting.watching.usage import Usage

_QUEUES = {
    queue.Queue: "queue",
    queue.LifoQueue: "stack",
    queue.PriorityQueue: "heap",
}
_DEEPEST_OBJECT = 3


class Variable(NamedTuple):
    value: Any
    """A plain copy."""
    identity: int
    """The id of the original, which tells a new value from a changed one. For a single value, its scope."""
    hints: set[str]
    """How the code uses it, as in `Usage.hints`. Its kind may add "defaults", "given" or "holder"."""
    entry: str = ""
    """How one of its entries is written, with a gap for each key, if that is not `name[key]`."""
    whole: str = ""
    """The variable that it is a part of, if it gathers one attribute of many edges, vertices or objects."""


class Variables:
    def __init__(self, copier: Copier, contents: Contents, usage: Usage, graph: object) -> None:
        self._copier, self._contents, self._usage, self._graph = copier, contents, usage, graph
        self._numbered: list[str] = []
        """The vertices in the order in which the script has numbered them, if it has."""
        self._found: dict[str, Variable] = {}
        self._seen: dict[int, tuple[int, str]] = {}
        """By id, the scope and the name under which each object was first found."""

    def read(self, scopes: Sequence[Mapping[str, Any]]) -> dict[str, Variable]:
        """Copy the variables of some scopes, the innermost last.

        An inner variable hides an outer one of its name. What is passed to a function keeps its outer name.
        """
        self._found, self._seen = {}, {}
        self._copier.vertex_of.clear()
        visible = {
            name: (depth, value) for depth, scope in enumerate(scopes) for name, value in scope.items()
        }
        self._copier.spend(10 * len(visible))
        for name, (depth, value) in visible.items():
            if type(name) is str and not name.startswith("__"):
                self._add(name, value, depth)
        return self._found

    def _add(self, name: str, value: Any, scope: int, owners: tuple[str, ...] = ()) -> None:
        kind, copier = type(value), self._copier
        hints = set(self._usage.hints.get(name, ()))
        if owners and name in self._found:
            name = f"{owners[-1]}.{name}"
        if kind in ATOMS or kind is tuple or id(value) in copier.vertex_of:
            self._found[name] = Variable(copier.copy(value), scope, hints)
            return
        first_scope, first_name = self._seen.setdefault(id(value), (scope, name))
        if first_name != name and (first_scope != scope or owners):
            return
        if kind in _QUEUES:
            self._found[name] = Variable(copier.copy(value.queue), id(value), {_QUEUES[kind]})
        elif kind in (networkx.Graph, networkx.DiGraph):
            self._add_graph(name, value, hints)
        elif copier.is_readable(kind):
            self._add_object(name, value, scope, owners)
        elif not (kind is dict and self._add_vertex_objects(name, value)):
            copy = copier.copy(value)
            if copy is not UNKNOWN:
                hints.update(["defaults"] if issubclass(kind, defaultdict) else [])
                self._found[name] = Variable(self._by_vertex(copy, hints), id(value), hints)

    def _add_object(self, name: str, value: object, scope: int, owners: tuple[str, ...]) -> None:
        fields = self._copier.fields(value)
        if ATOMS.issuperset(map(type, fields.values())):  # It is a record, such as an edge.
            self._found[name] = Variable(self._copier.copy(value), scope, set())
        elif len(owners) < _DEEPEST_OBJECT:
            for attribute, part in fields.items():
                self._add(attribute, part, scope, (*owners, name))

    def _add_vertex_objects(self, name: str, objects: dict[Any, Any]) -> bool:
        """Add a variable for each attribute, if a dict has an object for each vertex. Return whether it has."""
        copier = self._copier
        if not objects or not all(
            self._contents.is_vertex(v) and copier.is_readable(type(each)) for v, each in objects.items()
        ):
            return False
        copier.vertex_of |= {id(each): v for v, each in objects.items()}
        self._found[name] = Variable(list(objects), id(objects), {"holder"})
        for attribute, column in self._columns({v: copier.fields(each) for v, each in objects.items()}):
            self._add_part(name, attribute, column, f"{{}}.{_escaped(attribute)}")
        return True

    def _add_graph(self, name: str, graph: Any, hints: set[str]) -> None:
        if graph is self._graph and not self._usage.changes_graphs:
            return
        if not (type(graph._adj) is type(graph._node) is dict):  # It is a view, which may call a filter.
            return
        self._copier.spend(len(graph._adj) + 10 * sum(map(len, graph._adj.values())))
        is_vertex, edges, is_directed = self._contents.is_vertex, {}, type(graph) is networkx.DiGraph
        for u, row in graph._adj.items():
            for v, data in row.items():
                if is_vertex(u) and is_vertex(v) and (is_directed or (v, u) not in edges):
                    edges[u, v] = data
        self._found[name] = Variable(
            list(edges), id(graph), hints | {"given"} if graph is self._graph else hints
        )
        for attribute, column in self._columns(edges):
            self._add_part(name, attribute, column, f'{name}[{{}}][{{}}]["{_escaped(attribute)}"]')
        for attribute, column in self._columns({v: data for v, data in graph._node.items() if is_vertex(v)}):
            self._add_part(name, attribute, column, f'{name}.nodes[{{}}]["{_escaped(attribute)}"]')

    def _columns(self, rows: Mapping[Any, dict[Any, Any]]) -> Iterator[tuple[str, dict[Any, Any]]]:
        columns: dict[str, dict[Any, Any]] = {}
        for key, row in rows.items():
            for attribute, value in dict.items(row):
                if type(attribute) is str:
                    columns.setdefault(attribute, {})[key] = self._copier.copy(value, 1)
        yield from columns.items()

    def _add_part(self, whole: str, attribute: str, column: dict[Any, Any], entry: str) -> None:
        name = f"{whole}.{attribute}"
        self._found[name] = Variable(column, self._found[whole].identity, set(), entry, whole)

    def _by_vertex(self, copy: Any, hints: set[str]) -> Any:
        """Turn a list that is indexed by the vertices' numbers into a dict by their names. Leave anything else."""
        count = len(self._contents.names)
        if type(copy) not in (dict, list) or len(copy) != count:
            return copy
        if type(copy) is dict:
            if list(copy.values()) == list(range(count)) and all(map(self._contents.is_vertex, copy)):
                self._numbered = self._numbered or list(copy)
            return copy
        if not self._numbered or "indexed" not in hints or self._contents.holds_any(copy):
            return copy
        if "climbed" in hints:
            copy = [self._numbered[i] if type(i) is int and 0 <= i < count else i for i in copy]
        return {v: self._by_vertex(item, hints) for v, item in zip(self._numbered, copy, strict=True)}


def _escaped(text: str) -> str:
    return text.replace("{", "{{").replace("}", "}}")
