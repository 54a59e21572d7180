"""Reading what `show` is given: names become the numbers of vertices, and everything is copied."""

import reprlib
from collections.abc import Iterable, Iterator, Mapping
from difflib import get_close_matches
from typing import Any

from algorithms.scripting.given import GivenGraph
from algorithms.scripting.values import Plain, as_text, plain, shortened
from algorithms.text import did_you_mean

MARKS = "now", "chosen", "waiting", "done", "rejected"
_LONGEST_LABEL, _LONGEST_VALUE = 40, 2000

Thing = int | tuple[int, int]
"""A vertex, or an edge. An undirected edge keeps its ends in the order in which they were shown."""


class MarkError(Exception):
    """`show` was given something that it cannot draw."""


class MarkReader:
    def __init__(self, graph: GivenGraph) -> None:
        self._numbers = {name: number for number, name in enumerate(graph.names)}
        self._edges = {(u, v) for u, v, _ in graph.edges}
        self._directed = graph.directed

    def read(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Check and copy the keywords of one call of `show`."""
        shown: dict[str, Any] = {"values": {}}
        for key, value in given.items():
            try:
                if key in MARKS:
                    shown[key] = self.things(value)
                elif key == "groups":
                    shown[key] = self._groups(value)
                elif key == "labels":
                    shown[key] = self._labels(value)
                else:
                    shown["values"][key] = plain(value, _LONGEST_VALUE)
            except MarkError as error:
                raise MarkError(f"in show's {key}, {error}") from None
        return shown

    @staticmethod
    def misspelling(key: str) -> str:
        """Return a hint if a keyword is so near one of ours that it was probably meant as that, or else ""."""
        near = get_close_matches(key, [*MARKS, "groups", "labels"], 1, 0.8)
        return f"show lists {key} among the values; did you mean {near[0]}?" if near else ""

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
                return self.read({key: result})
            except MarkError:
                pass
        if isinstance(result, tuple):  # As from `return True, cycle`. The first part of each kind is drawn.
            parts = [
                self.read_result(part) for part in result[:4] if isinstance(part, list | set | dict) and part
            ]
            return {key: value for part in reversed(parts) for key, value in part.items()}
        return {}

    def things(self, value: Any) -> list[Thing]:
        if value is None:
            return []
        if isinstance(value, str) or _is_edge(value) or not isinstance(value, Iterable):
            return [self._thing(value)]
        things = list(dict.fromkeys(map(self._thing, value)))
        return sorted(things, key=_place) if isinstance(value, set | frozenset) else things

    def _thing(self, value: Any) -> Thing:
        if _is_edge(value):
            return self._edge(value[0], value[1])
        if isinstance(value, list | set | frozenset | tuple):
            raise MarkError(
                f"{_quoted(value)} is neither a vertex nor an edge; an edge is a tuple (u, v) or (u, v, weight)"
            )
        return self._vertex(value)

    def _vertex(self, name: object) -> int:
        if isinstance(name, str) and name in self._numbers:
            return self._numbers[name]
        if isinstance(name, str):
            advice = did_you_mean(name, self._numbers)
        else:
            advice = f"names are strings, so write {str(name)!r}" if as_text(name) in self._numbers else ""
        raise MarkError(f"{_quoted(name)} is not a vertex of the graph" + (f"; {advice}" if advice else ""))

    def _edge(self, start: str, end: str) -> tuple[int, int]:
        """Return the edge between two named vertices. An arc may be named backwards, as a dict of parents does."""
        u, v = self._vertex(start), self._vertex(end)
        if (u, v) in self._edges:
            return u, v
        if (v, u) in self._edges:
            return (v, u) if self._directed else (u, v)
        raise MarkError(
            f"{_quoted((start, end))} is not an edge of the graph; to show two vertices, put them in a list"
        )

    def _groups(self, value: Any) -> list[tuple[str | None, list[int]]]:
        """Return each group's name, if it has one, and its vertices."""
        if value is None:
            return []
        if isinstance(value, Mapping):
            members: dict[str, list[int]] = {}
            for name, group in value.items():
                vertex = self._vertex(name)
                if group is not None:
                    members.setdefault(as_text(group), []).append(vertex)
            return [(shortened(name, _LONGEST_LABEL), sorted(group)) for name, group in members.items()]
        groups = [sorted(set(map(self._vertex, _members(group)))) for group in _members(value)]
        return [(None, group) for group in groups if group]

    def _labels(self, value: Any) -> list[tuple[Thing, Plain]]:
        if value is None:
            return []
        if not isinstance(value, Mapping):
            raise MarkError(f"a dict from vertex or edge to a value is needed, not {_quoted(value)}")
        return [(self._thing(key), plain(label, _LONGEST_LABEL)) for key, label in value.items()]


def _is_edge(value: Any) -> bool:
    """Whether a value is an edge: a tuple of two names, and perhaps a weight. Three names are three vertices."""
    if not isinstance(value, tuple) or len(value) not in (2, 3):
        return False
    return all(isinstance(part, str) for part in value[:2]) and not any(isinstance(w, str) for w in value[2:])


def _members(value: Any) -> Iterator[Any]:
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise MarkError(f"sets of vertices, or a dict from vertex to group, are needed, not {_quoted(value)}")
    return iter(value)


def _place(thing: Thing) -> tuple[int, ...]:
    return (thing,) if isinstance(thing, int) else thing


def _quoted(value: object) -> str:
    brief = reprlib.Repr()  # The whole of a huge value might take minutes.
    brief.maxlevel, brief.maxstring, brief.maxother = 3, 200, 200
    return shortened(brief.repr(value), 60)
