"""What a lesson's names mean in a picture: "A", "A-B", "{fell}", "bucket 3"."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from algorithms.errors import InputError
from algorithms.text import did_you_mean
from lessons.engine.conditions import unknown
from lessons.engine.facts import in_words
from tui.figure.overlay import Pair
from tui.figure.shapes import Figure, Identity
from tui.figure.spotlight import shows

Parts = Mapping[str, Collection[Identity]]
_VALUE = re.compile(r"\{([\w.]+)\}")
_MOST_OFFERED = 14


def parts_in(figure: Figure) -> dict[str, list[Identity]]:
    """Return the names that any figure has: each kind of shape, as "bucket", and each of a kind, as "bucket 3"."""
    things = [name for shape in figure if shape.opacity for name in (shape.id, shape.target) if name]
    return {
        " ".join(map(str, thing[:length])): [thing[:length]]
        for length in (1, 2)
        for thing in things
        if length == 1 or thing[0] not in ("vertex", "edge", "weight", "ground")
    }


class Names:
    def __init__(
        self, vertices: Mapping[str, int], pairs: Collection[Pair], parts: Parts, figures: Sequence[Figure],
        facts: Mapping[str, Any],
    ) -> None:  # fmt: skip
        """`figures` are the pictures that the page shows. A name must be in one of them."""
        self._vertices, self._pairs, self._parts = vertices, pairs, parts
        self._figures, self._facts = figures, facts

    def spelled_out(self, names: Sequence[str]) -> Iterator[str]:
        """Yield the names with their values filled in. A set gives a name for each member."""
        for name in names:
            if name in self._vertices:
                yield name
            elif (match := _VALUE.fullmatch(name)) and isinstance(value := self._value(match), list | tuple):
                if not value:
                    raise InputError(f"{name} is empty at this step")
                members = [value] if isinstance(value, tuple) else value
                yield from (" – ".join(map(str, m)) if isinstance(m, tuple) else str(m) for m in members)
            else:
                yield _VALUE.sub(lambda match: _as_name(self._value(match)), name)

    def _value(self, match: re.Match[str]) -> Any:
        if match[1] not in self._facts:
            raise unknown("value", match[1], self._facts)
        return self._facts[match[1]]

    def graph_thing(self, name: str) -> Identity | None:
        """Return the vertex or edge of that name, or None. A vertex wins, so "a - b" is the way to say an edge."""
        if name in self._vertices:
            return "vertex", self._vertices[name]
        ends = self._ends(name)
        return ("edge", *sorted(ends)) if ends else None

    def _ends(self, name: str) -> Pair | None:
        """Return the ends of the edge of that name, in the name's order, or None."""
        ends = [
            (a, b)
            for dash in re.finditer(" [-–→] " if re.search(" [-–→] ", name) else "[-–→]", name)
            if (a := name[: dash.start()].strip()) in self._vertices
            and (b := name[dash.end() :].strip()) in self._vertices
        ]
        edges = [(self._vertices[a], self._vertices[b]) for a, b in ends if self._pair(a, b) in self._pairs]
        if len(edges) > 1:
            raise InputError(
                f"{name!r} could be either of two edges; put spaces round the dash between its ends"
            )
        if ends and not edges:
            raise InputError(f"there is no edge between {ends[0][0]} and {ends[0][1]}")
        return edges[0] if edges else None

    def _pair(self, a: str, b: str) -> Pair:
        u, v = sorted((self._vertices[a], self._vertices[b]))
        return u, v

    def things(self, name: str) -> set[Identity]:
        thing = self.graph_thing(name)
        if thing is None and name not in self._parts:
            raise self._unknown(name)
        things = {thing} if thing else set(self._parts[name])
        if thing and thing[0] == "edge" and (ends := self._ends(name)):
            things.add(("arc", *ends))
        if not any(shows(figure, things) for figure in self._figures):
            raise InputError(f"{name!r} is not in the picture at this step")
        return things

    def of_kind(self, kind: str, names: Sequence[str]) -> list[tuple[int, ...]]:
        """Return the vertices or the edges that the names stand for, in order. An edge need not be drawn just now."""
        found: list[tuple[int, ...]] = []
        for name in self.spelled_out(names):
            thing = self.graph_thing(name)
            things = [thing] if thing and thing[0] == "edge" else sorted(self.things(name), key=str)
            fitting = [tuple(map(int, each[1:])) for each in things if each[0] == kind and each[1:]]
            if not fitting:
                raise InputError(f"{name!r} is not {'an' if kind == 'edge' else 'a'} {kind}")
            found += fitting
        return found

    def _unknown(self, name: str) -> InputError:
        spelling = {v: text for text, v in self._vertices.items()}
        edges = [f"{spelling[u]}-{spelling[v]}" for u, v in self._pairs if u in spelling and v in spelling]
        known = [*self._vertices, *self._parts, *edges]
        same_letters = [each for each in known if each.casefold() == name.casefold()]
        offered = [*list(self._vertices)[:2], *edges[:1], *self._parts]
        hint = (
            f"did you mean {same_letters[0]}?" if same_letters else did_you_mean(name, known)
        ) or f"it has {', '.join(offered[:_MOST_OFFERED])}{' and more' if len(known) > _MOST_OFFERED else ''}"
        return InputError(f"there is no {name!r} in the picture at this step; {hint}")


def _as_name(value: Any) -> str:
    return str(value) if isinstance(value, int) else in_words(value)
