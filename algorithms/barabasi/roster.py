"""Which vertices are in which bucket."""

from collections import Counter

from algorithms.barabasi.tree import SHOWN_MEMBERS, Bucket


class Roster:
    """All vertices in one list, by falling degree, so that each bucket is a stretch of it.

    To move up a degree, a vertex swaps with the first of its stretch and the boundary steps over it.
    """

    def __init__(self, vertices: int, degree: int) -> None:
        self.degree = [degree] * vertices
        self._order = list(range(vertices))
        self._place = list(range(vertices))
        self._start = {degree: 0}
        self._size = Counter({degree: vertices})

    def member(self, degree: int, index: int) -> int:
        return self._order[self._start[degree] + index]

    def size(self, degree: int) -> int:
        return self._size[degree]

    def bucket(self, degree: int) -> Bucket:
        size = self._size[degree]
        end = self._start[degree] + size
        return Bucket(degree, size, tuple(self._order[end - min(size, SHOWN_MEMBERS) : end]))

    def promote(self, v: int) -> None:
        degree = self.degree[v]
        front, place = self._start[degree], self._place[v]
        other = self._order[front]
        self._order[front], self._order[place] = v, other
        self._place[v], self._place[other] = front, place
        self._start[degree] += 1
        self._size[degree] -= 1
        self.degree[v] += 1
        self._enter(v)

    def append(self, degree: int) -> None:
        """Add the next vertex. No vertex may have a lower degree."""
        v = len(self._order)
        self._order.append(v)
        self._place.append(v)
        self.degree.append(degree)
        self._enter(v)

    def _enter(self, v: int) -> None:
        if not self._size[self.degree[v]]:
            self._start[self.degree[v]] = self._place[v]
        self._size[self.degree[v]] += 1
