"""What a lesson can quote of a script's step. docs/writing-lessons.md lists the names."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from algorithms.graph import Graph
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.shown import (
    MARKS,
    Cells,
    Item,
    RootedForest,
    Sequential,
    Shown,
    State,
    Structure,
    Thing,
)
from algorithms.stepping.step import Step
from lessons.engine.facts import Arc, Ordered, in_words, split_outside_brackets

Named = Iterator[tuple[str, Any]]
_DEEPEST = 4


class ScriptValues:
    def __init__(self, graph: Graph) -> None:
        self._names, self._directed = graph.names[:], graph.directed
        self._known = set(self._names)
        self._weights = {(u, v): weight for u, v, weight in GivenGraph.of(graph).edges}

    def at(self, step: Step[State]) -> dict[str, Any]:
        """Return the step's values by name. One of the script's own wins over one of ours with its name."""
        shown, values = step.state.shown, dict(step.facts)
        if "returned" in values:
            values.update(self._plain("returned", values["returned"]))
        values.update(self._marks(shown))
        values.update(self._groups(shown))
        for thing, label in shown.labels.items():
            for key in self._keys(thing):
                values.update(self._plain(f"label.{key}", label))
        for name, value in shown.values.items():
            values.update(self._plain(_own(name, shown), value))
        for name, structure in shown.structures.items():
            values.update(self._structure(_own(name, shown), structure))
        return values

    def _named(self, thing: Thing) -> Any:
        return self._names[thing] if isinstance(thing, int) else self._edge(*(self._names[v] for v in thing))

    def _edge(self, *ends: str) -> tuple[str, ...]:
        return Arc(ends) if self._directed else ends

    def _keys(self, thing: Thing) -> list[str]:
        """Return the ways to write a thing in a value's name: "A" for a vertex, and "A.B" for an edge."""
        if isinstance(thing, int):
            return [_key(self._names[thing])]
        u, v = (_key(self._names[end]) for end in thing)
        return [f"{u}.{v}"] if self._directed else [f"{u}.{v}", f"{v}.{u}"]

    def _marks(self, shown: Shown) -> Named:
        for mark in MARKS:
            things = shown.marks.get(mark, ())
            vertices = [self._named(thing) for thing in sorted(t for t in things if isinstance(t, int))]
            pairs = [thing for thing in things if isinstance(thing, tuple)]
            edges = list(map(self._named, pairs))
            everything = [*vertices, *edges]
            yield mark, everything[0] if mark == "now" and len(everything) == 1 else everything
            yield f"{mark}.vertices", vertices
            yield f"{mark}.edges", edges
            yield from ((f"{mark}.vertex", vertex) for vertex in vertices if len(vertices) == 1)
            yield from ((f"{mark}.edge", edge) for edge in edges if len(edges) == 1)
            weights = (self._weights.get((u, v), self._weights.get((v, u), 0)) for u, v in pairs)
            yield f"{mark}.weight", sum(weights)

    def _groups(self, shown: Shown) -> Named:
        groups = [[self._names[v] for v in sorted(group.vertices)] for group in shown.groups]
        yield "groups", groups
        yield from ((f"group.{_key(name)}", group) for group in groups for name in group)

    def _item(self, item: Item) -> Any:
        thing, text = item
        return _scalar(text) if thing is None else self._named(thing)

    def _structure(self, name: str, structure: Structure) -> Named:
        if isinstance(structure, Sequential):
            yield name, Ordered(map(self._item, structure.items))
            if structure.items:
                item = structure.items[-1 if structure.kind == "stack" else 0]
                yield f"{name}.next", self._item(item)
                yield f"{name}.next_key", _scalar(item[1])
        elif isinstance(structure, RootedForest):
            items, parents = list(map(self._item, structure.items)), structure.parents
            yield name, [item for i, item in enumerate(items) if parents[i] == i]
            yield f"{name}.height", max((_depth(parents, i) for i in range(len(items))), default=0)
            yield from ((f"{name}.{_key(item)}", items[parents[i]]) for i, item in enumerate(items))
        elif isinstance(structure, Cells):
            columns = [_key(self._item(column)) for column in structure.columns]
            for row, texts in zip(structure.rows, structure.texts, strict=True):
                for column, text in zip(columns, texts, strict=True):
                    yield f"{name}.{_key(self._item(row))}.{column}", _scalar(text)
        else:
            nodes = [in_words(self._item(node)) for node in structure.nodes]
            kind = Arc if structure.directed else tuple
            yield name, [kind((nodes[u], nodes[v])) for u, v, _ in structure.edges]
            for u, v, weight in structure.edges:
                for a, b in [(u, v)] if structure.directed else [(u, v), (v, u)]:
                    label = structure.shown.labels.get((a, b), weight)
                    yield from self._plain(f"{name}.{_key(nodes[a])}.{_key(nodes[b])}", label)

    def _plain(self, name: str, value: Any, depth: int = 0) -> Named:
        """Yield a value and, if it is the text of a dict, each of its entries."""
        yield name, self._read(value) if isinstance(value, str) else value
        if isinstance(value, str) and _is_dict(value) and depth < _DEEPEST:
            for entry in split_outside_brackets(value[1:-1]):
                key, _, item = entry.partition(": ")
                ends = split_outside_brackets(key[1:-1]) if key.startswith("(") else [key]
                yield from self._plain(".".join([name, *map(_key, ends)]), item, depth + 1)

    def _read(self, text: str, depth: int = 0) -> Any:
        """Return what a script's value was before it was written as text: a number, an edge, a list or a set."""
        if text in self._known:
            return text
        if text[:1] + text[-1:] not in ("[]", "()", "{}") or _is_dict(text) or depth == _DEEPEST:
            return _scalar(text)
        parts = split_outside_brackets(text[1:-1])
        if text[0] == "(" and len(parts) == 2 and self._known.issuperset(parts):
            return self._edge(*parts)
        members = [self._read(part, depth + 1) for part in parts]
        return members if text[0] == "{" else Ordered(members)


def _own(name: str, shown: Shown) -> str:
    """Return a keyword of `show` in lower case if that is free, since a lesson takes {D} for a set."""
    return name if name.lower() in (*shown.values, *shown.structures) else name.lower()


def _key(value: Any) -> str:
    return ".".join(map(_key, value)) if isinstance(value, tuple) else re.sub(r"\W", "_", in_words(value))


def _is_dict(text: str) -> bool:
    return re.fullmatch(r"\{(\([^()]*\)|[^,{}]+): .*\}", text, re.DOTALL) is not None


def _scalar(text: str) -> Any:
    """Return the number that a text stands for, or else the text."""
    if re.fullmatch(r"-?(∞|\d{1,18}(\.\d+)?(e[-+]\d+)?)", text):
        with suppress(ValueError):
            return int(text)
        return float(text.replace("∞", str(math.inf)))
    return text


def _depth(parents: Sequence[int], item: int) -> int:
    depth = 0
    while parents[item] != item:
        item, depth = parents[item], depth + 1
    return depth
