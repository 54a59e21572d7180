"""Reading the marks that `show` is given: names become the numbers of vertices, and everything is copied."""

import reprlib
from collections.abc import Callable, Collection, Hashable, ItemsView, Iterable, Iterator, Mapping, Sequence
from typing import Any

from algorithms.scripting.shown import MARKS, Edge, Thing, ends_of
from algorithms.scripting.values import as_text, plain, shortened
from algorithms.text import did_you_mean

KEYWORDS = *MARKS, "groups", "labels"
LONGEST_LABEL = 40
_MOST_REMEMBERED = 200_000


class MarkError(Exception):
    """`show` or `ask` was given something that it cannot use."""


class Remembered(dict[Any, Any]):
    """What a function gave for each name or tuple, since a long run shows the same ones at every step."""

    def __init__(self, function: Callable[[Any], Any]) -> None:
        self._function = function

    def __missing__(self, value: Any) -> Any:
        result = self._function(value)
        parts = value if type(value) is tuple else ()
        lasting = type(value) in (str, tuple) and all(type(part) in (str, int, float) for part in parts)
        if lasting and len(self) < _MOST_REMEMBERED:
            self[value] = result
        return result

    def of_each(self, values: Iterable[Any]) -> list[Any]:
        values = list(values)
        try:
            return list(map(self.__getitem__, values))
        except TypeError:  # One of them is not hashable.
            return list(map(self._function, values))


class MarkReader:
    def __init__(self, names: Sequence[Hashable], edges: Collection[Edge], directed: bool) -> None:
        self.numbers = {name: number for number, name in enumerate(names)}
        self._edges, self.directed = set(edges), directed
        self._named, self._drawn = Remembered(self.as_named), Remembered(self.thing)
        self._texts = Remembered(lambda label: recorded(label, LONGEST_LABEL))

    def read(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Check and copy those of `KEYWORDS` that one call was given, in the form that `shown_in` reads."""
        shown: dict[str, Any] = {"marks": [], "groups": [], "labels": [], "backwards": []}
        for key in filter(given.__contains__, KEYWORDS):
            try:
                if key == "groups":
                    shown[key] = self._groups(given[key])
                elif key == "labels":
                    shown[key] = self._labels(given[key])
                else:
                    values = self._each(given[key])
                    shown["marks"].append([key, self._things(values, _is_unordered(given[key]))])
                    if backwards := self._backwards(values, given[key]):
                        shown["backwards"].append([key, backwards])
            except MarkError as error:
                raise MarkError(f"{key}, {error}") from None
        return shown

    def read_result(self, result: object) -> dict[str, Any]:
        """Return the marks that draw what `run` returned, if that is made of the graph's vertices or edges."""
        if isinstance(result, Mapping):
            readings = ["labels"]
        else:
            readings = (
                ["chosen", "groups"] if isinstance(result, str | tuple | list | set | frozenset) else []
            )
        for key in readings:
            try:
                return {kind: value for kind, value in self.read({key: result}).items() if value}
            except MarkError:
                pass
        if isinstance(result, tuple):  # As from `return True, cycle`. The first part of each kind is drawn.
            parts = [
                self.read_result(part) for part in result[:4] if isinstance(part, list | set | dict) and part
            ]
            return {key: value for part in reversed(parts) for key, value in part.items()}
        return {}

    def is_vertex(self, value: object) -> bool:
        try:
            return value in self.numbers
        except TypeError:
            return False

    def is_pair(self, value: Any) -> bool:
        """Return whether a value is written as an edge: two names, and perhaps a weight. Three names are not."""
        if not isinstance(value, tuple) or len(value) not in (2, 3) or self.is_vertex(value):
            return False
        named = all(isinstance(part, str) or self.is_vertex(part) for part in value[:2])
        return named and not any(isinstance(weight, str) for weight in value[2:])

    def is_lone_arc(self, ends: Edge) -> bool:
        """Return whether an arc runs one way between these vertices, and none the other way."""
        return self.directed and (ends in self._edges) != (ends[::-1] in self._edges)

    def vertex(self, name: Any) -> int:
        if self.is_vertex(name):
            return self.numbers[name]
        if isinstance(name, str):
            advice = did_you_mean(name, map(str, self.numbers))
        else:
            advice = f"names are strings, so write {str(name)!r}" if as_text(name) in self.numbers else ""
        raise MarkError(f"{quoted(name)} is not a vertex of the graph" + (f"; {advice}" if advice else ""))

    def thing(self, value: Any) -> Thing:
        """Return a vertex or an edge. An arc that is named backwards is returned as the graph has it."""
        named = self.as_named(value)
        if self.directed and isinstance(named, tuple) and named not in self._edges:
            return named[1], named[0]
        return named

    def as_named(self, value: Any) -> Thing:
        """Return a vertex, or an edge with its ends in the order given."""
        if self.is_pair(value):
            u, v = self.vertex(value[0]), self.vertex(value[1])
            if (u, v) in self._edges or (v, u) in self._edges:
                return u, v
            raise MarkError(
                f"{quoted(value[:2])} is not an edge of the graph; to show two vertices, put them in a list"
            )
        if isinstance(value, list | set | frozenset | tuple) and not self.is_vertex(value):
            raise MarkError(
                f"{quoted(value)} is neither a vertex nor an edge; an edge is a tuple (u, v) or (u, v, weight)"
            )
        return self.vertex(value)

    def _each(self, value: Any) -> list[Any]:
        if value is None:
            return []
        if isinstance(value, str) or not isinstance(value, Iterable):
            return [value]
        return [value] if self.is_pair(value) or self.is_vertex(value) else list(value)

    def _things(self, values: list[Any], unordered: bool) -> list[Thing]:
        things = list(dict.fromkeys(self._drawn.of_each(values)))
        if not unordered:
            return things
        return sorted(things) if len(set(map(type, things))) == 1 else sorted(things, key=ends_of)

    def _backwards(self, values: list[Any], given: object) -> list[Edge]:
        """Return the arcs that are named from head to tail. A dict's items are not: they are children and parents."""
        if not self.directed or isinstance(given, ItemsView):
            return []
        unknown = set(self._named.of_each(values)) - self._edges
        return sorted((thing[1], thing[0]) for thing in unknown if isinstance(thing, tuple))

    def _groups(self, value: Any) -> list[tuple[str | None, list[int]]]:
        """Return each group's name, if it has one, and its vertices."""
        if value is None:
            return []
        if isinstance(value, Mapping):
            members: dict[str, list[int]] = {}
            for name, group in value.items():
                vertex = self.vertex(name)
                if group is not None:
                    members.setdefault(as_text(group), []).append(vertex)
            return [(shortened(name, LONGEST_LABEL), sorted(group)) for name, group in members.items()]
        groups = [sorted(set(map(self.vertex, _members(group)))) for group in _members(value)]
        return [(None, group) for group in groups if group]

    def _labels(self, value: Any) -> list[tuple[Thing, Any]]:
        if value is None:
            return []
        if not isinstance(value, Mapping):
            raise MarkError(f"a dict from vertex or edge to a value is needed, not {quoted(value)}")
        return list(zip(self._drawn.of_each(value), self._texts.of_each(value.values()), strict=True))


def recorded(value: object, longest: int) -> Any:
    """Return a plain copy of a value. A truth value is put in a tuple, or a change from 1 to True would be missed."""
    return (value,) if isinstance(value, bool) else plain(value, longest)


def quoted(value: object) -> str:
    brief = reprlib.Repr()  # The whole of a huge value might take minutes.
    brief.maxlevel, brief.maxstring, brief.maxother = 3, 200, 200
    return shortened(brief.repr(value), 60)


def _is_unordered(value: object) -> bool:
    return isinstance(value, set | frozenset)


def _members(value: Any) -> Iterator[Any]:
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise MarkError(f"sets of vertices, or a dict from vertex to group, are needed, not {quoted(value)}")
    return iter(value)
