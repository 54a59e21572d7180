"""Vertex names: a sequence of strings, which costs no string a vertex where the names are numbers."""

from __future__ import annotations

import re
from abc import abstractmethod
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import overload
from unicodedata import normalize

import numpy as np

from algorithms.errors import InputError
from algorithms.graph.arrays import Ints

# A number whose spelling survives a trip through int64: "7", but not "007" or "+7".
PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")


class Names(Sequence[str]):
    """A graph's names: `names[v]` is the name of vertex v, and `names.find(name)` is the way back."""

    @abstractmethod
    def take(self, vertices: Ints) -> list[str]:
        """Return the names of many vertices at once."""

    @abstractmethod
    def _name(self, vertex: int) -> str: ...

    @abstractmethod
    def _find(self, name: str) -> int | None: ...

    def find(self, name: str) -> int:
        """Return the vertex of that name, or raise InputError if there is none."""
        if (vertex := self._find(name)) is None:
            for other in name.upper(), name.lower(), name.title():
                if self._find(other) is not None:
                    raise InputError(f"no vertex is named {name!r}; did you mean {other!r}?")
            some = ", ".join(self if len(self) <= 3 else [*self[:3], "…"])
            raise InputError(f"no vertex is named {name!r}" + (f" (the names are {some})" if some else ""))
        return vertex

    def __contains__(self, name: object) -> bool:
        vertex = self._find(name) if isinstance(name, str) else None
        return vertex is not None and self._name(vertex) == name

    def __repr__(self) -> str:
        more = f", … ({len(self):,})" if len(self) > 5 else ""
        return f"<Names: {', '.join(map(repr, self[:5])) or 'none'}{more}>"

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> list[str]: ...
    def __getitem__(self, index: int | slice) -> str | list[str]:
        if isinstance(index, slice):
            return self.take(np.arange(*index.indices(len(self))))
        return self._name(index)


class WordNames(Names):
    def __init__(self, words: list[str], aliases: Sequence[str] = ()) -> None:
        """Name the vertices by `words`. `aliases` are second names, by which `find` also knows them."""
        self._words, self._aliases = words, aliases

    @classmethod
    def checked(cls, names: Iterable[object]) -> WordNames:
        words = [str(name) for name in names]
        if len(set(words)) < len(words):
            raise InputError(f"two vertices are named {Counter(words).most_common(1)[0][0]!r}")
        return cls(words)

    def __len__(self) -> int:
        return len(self._words)

    def _name(self, vertex: int) -> str:
        return self._words[vertex]

    def _find(self, name: str) -> int | None:
        for names in self._words, self._aliases:
            for spelling in name, normalize("NFC", name), normalize("NFD", name):
                if spelling in names:
                    return names.index(spelling)
        return None

    def take(self, vertices: Ints) -> list[str]:
        return [self._words[v] for v in vertices.tolist()]


class NumberNames(Names):
    """Names that are ascending whole numbers."""

    def __init__(self, ids: range | Ints) -> None:
        self._ids = ids

    def __len__(self) -> int:
        return len(self._ids)

    def _name(self, vertex: int) -> str:
        return str(self._ids[vertex])

    def _find(self, name: str) -> int | None:
        if not PLAIN_INTEGER.fullmatch(name):
            return None
        vertex = bisect_left(self._ids, int(name))
        return vertex if vertex < len(self) and self._ids[vertex] == int(name) else None

    def count_from(self, first: int) -> bool:
        """Whether the names are `first`, `first + 1` and so on."""
        return not len(self) or bool(self._ids[0] == first and self._ids[-1] == first + len(self) - 1)

    def numbers(self, vertices: Ints) -> Ints:
        if isinstance(self._ids, range):
            return vertices.astype(np.int64) + self._ids.start
        return self._ids[vertices]

    def take(self, vertices: Ints) -> list[str]:
        return list(map(str, self.numbers(vertices).tolist()))
