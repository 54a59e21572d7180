"""Giving the vertices of a file indices from 0.

Numeric names are put in ascending order, and ids that do not occur get no index. If any name is a word,
all are indexed in the order in which they first occur.
"""

import numpy as np

from algorithms.formats.ids import RESPELT, as_whole
from algorithms.graph.arrays import Ints, distinct
from algorithms.graph.names import PLAIN_INTEGER, Names, NumberNames, WordNames
from algorithms.reporting import notice


class Numbering:
    def __init__(self, vertices: int | None, exact: bool = False) -> None:
        """Begin with no edges. With `exact`, `7.0` is a name of its own, and not the number 7.

        With `vertices`, the names are the numbers from 1 to that, whether or not they occur.
        """
        self._vertices, self._exact = vertices, exact
        self._words: dict[str, int] | None = None
        self._parts: list[tuple[Ints, Ints]] = []
        self.rows = 0

    def add_numbers(self, sources: Ints, targets: Ints) -> None:
        if self._words is not None:
            self.add_words(list(map(str, np.column_stack([sources, targets]).ravel().tolist())))
            return
        if self._vertices is not None:
            sources, targets = (
                np.subtract(ends, 1, dtype=np.int32, casting="unsafe") for ends in (sources, targets)
            )
        self._parts.append((sources, targets))
        self.rows += len(sources)

    def add_words(self, ends: list[str]) -> None:
        """Add edges by the names of their ends, given as source, target, source, target and so on."""
        if self._words is None:
            if all(map(PLAIN_INTEGER.fullmatch, set(ends))):
                numbers = np.array(list(map(int, ends)), np.int64)
                self.add_numbers(numbers[::2], numbers[1::2])
                return
            earlier, self._parts, self._words, self.rows = self._parts, [], {}, 0
            for part in earlier:
                self.add_numbers(*part)
        words = self._words
        indices = np.array([words.setdefault(name, len(words)) for name in ends], np.int32)
        self._parts.append((indices[::2], indices[1::2]))
        self.rows += len(ends) // 2

    def finish(self) -> tuple[Ints, Ints, Names]:
        columns = [[part[side] for part in self._parts if len(part[side])] for side in (0, 1)]
        self._parts = []
        names: Names
        if self._words and not self._exact and (ids := _respelt_numbers(list(self._words))) is not None:
            notice(RESPELT)
            return self._compacted(*([ids[part] for part in column] for column in columns))
        if self._words is not None:
            names = WordNames(list(self._words))
        elif self._vertices is not None or not self.rows:
            names = NumberNames(range(1, (self._vertices or 0) + 1))
        else:
            return self._compacted(*columns)
        sources, targets = (np.concatenate([np.empty(0, np.int32), *column]) for column in columns)
        return sources, targets, names

    def _compacted(self, sources: list[Ints], targets: list[Ints]) -> tuple[Ints, Ints, Names]:
        parts = sources + targets
        lowest, highest = min(int(part.min()) for part in parts), max(int(part.max()) for part in parts)
        if lowest >= 0 and highest < 8 * self.rows + 1024:
            occurs = np.zeros(highest + 1, bool)
            for part in parts:
                occurs[part] = True
            ids, index = np.flatnonzero(occurs), np.cumsum(occurs, dtype=np.int32) - 1
            ends = [index.take(part) for part in parts]
        else:
            ids = distinct(np.concatenate([distinct(part) for part in parts]))
            ends = [np.searchsorted(ids, part).astype(np.int32) for part in parts]
        return np.concatenate(ends[: len(sources)]), np.concatenate(ends[len(sources) :]), NumberNames(ids)


def _respelt_numbers(words: list[str]) -> Ints | None:
    """Return the ids, if all are whole numbers that pandas, NumPy or R has partly or wholly written as floats."""
    if not all(PLAIN_INTEGER.fullmatch(as_whole(word)) for word in words):
        return None
    return np.array([int(as_whole(word)) for word in words], np.int64)
