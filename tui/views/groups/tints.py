"""A tint and a mark for each root, which it keeps for as long as it is one."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from tui.figure.roles import GROUPS, group
from tui.figure.shapes import Point
from tui.views.groups.clashes import with_fewer_clashes
from tui.views.groups.contacts import contacts, side_by_side
from tui.views.groups.rounds import Pair, Round, neighbours_in

_MARKS = "●★", "■✚", "♠♠", "◆♦", "♣◉", "♥♥"
"""The marks for each tint. Marks of different tints differ in ASCII too."""
_BESIDE, _LINKED, _AMONG_FEW, _PICKED, _TOUCHING = 1, 2, 4, 200, 400
"""The cost of two components sharing a tint, by what they are to each other."""


class Look(NamedTuple):
    role: str
    mark: str
    tinted: bool = True
    """Whether its ground takes the tint, as its vertices and edges do."""

    @classmethod
    def of(cls, tint: int) -> "Look":
        return cls(group(tint), _MARKS[tint][0])


class Tints:
    def __init__(self, rounds: Sequence[Round], pairs: Sequence[Pair]) -> None:
        self._rounds, count = rounds, len(rounds[0].parent)
        lifetime = Counter(root for parent, _ in rounds for root in set(parent))
        self._eldest_first = sorted(range(count), key=lambda root: -lifetime[root])
        self._ties: list[Counter[int]] = [Counter() for _ in range(count)]
        for parent, added in rounds:
            _tie(self._ties, _between(parent, pairs), _LINKED)
            _tie(self._ties, _between(parent, added), _PICKED)
            if len(roots := set(parent)) <= GROUPS:
                _tie(self._ties, combinations(roots, 2), _AMONG_FEW)
        self._by_edges = with_fewer_clashes(self._first_tints(), self._ties)
        self.usual = self._looks(self._by_edges)
        """The look that each root has wherever that does not clash with a region next to it."""
        self.in_drawing = lru_cache(6)(self._in_drawing)

    def _first_tints(self) -> list[int]:
        """Return a tint for each root, chosen greedily, with the longest-lived roots choosing first."""
        tints, used = [-1] * len(self._ties), Counter[int]()
        for root in self._eldest_first:
            shared = Counter[int]()
            for other, weight in self._ties[root].items():
                shared[tints[other]] += weight
            tints[root] = min((shared[tint], used[tint], tint) for tint in range(GROUPS))[2]
            used[tints[root]] += 1
        return tints

    def _in_drawing(self, points: tuple[Point, ...], radius: float, usual: bool) -> list[Look]:
        """Return looks for the roots, such that no two regions that touch share a tint.

        Some go without one if six are too few, or if the `usual` tints must stay.
        """
        touching = contacts(points, radius, self._rounds)
        tints = self._by_edges if usual else self._suited_to(touching, side_by_side(points))
        alike, tinted = neighbours_in((a, b) for a, b in touching if tints[a] == tints[b]), set[int]()
        for root in self._eldest_first:
            if tinted.isdisjoint(alike.get(root, ())):
                tinted.add(root)
        return self._looks(tints, alike.keys() - tinted)

    def _suited_to(self, touching: Sequence[Pair], beside: Sequence[Pair]) -> list[int]:
        """Return tints that suit a drawing, given the pairs of roots `touching` and of vertices `beside` each other."""
        ties = [near.copy() for near in self._ties]
        _tie(ties, touching, _TOUCHING)
        for parent, _ in self._rounds:
            _tie(ties, _between(parent, beside), _BESIDE)
        return with_fewer_clashes(self._by_edges, ties)

    def _looks(self, tints: Sequence[int], bare: Collection[int] = ()) -> list[Look]:
        looks, used = {}, Counter[int]()
        for root in self._eldest_first:
            tint = tints[root]
            looks[root] = Look(group(tint), _MARKS[tint][used[tint] % 2], root not in bare)
            used[tint] += 1
        return [looks[root] for root in sorted(looks)]


def _between(parent: Sequence[int], pairs: Iterable[Pair]) -> set[Pair]:
    """Return the roots of the components that these pairs of vertices lie between, the smaller first."""
    ends = ((parent[u], parent[v]) for u, v in pairs)
    return {(min(a, b), max(a, b)) for a, b in ends if a != b}


def _tie(ties: Sequence[Counter[int]], roots: Iterable[Pair], weight: int) -> None:
    for a, b in roots:
        ties[a][b] += weight
        ties[b][a] += weight
