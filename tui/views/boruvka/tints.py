"""A tint and a mark for each root, which it keeps for as long as it is one."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache
from random import Random
from typing import NamedTuple

from tui.figure.cells.looks import look_of
from tui.figure.roles import GROUPS, group
from tui.figure.shapes import Point
from tui.views.boruvka.contacts import contacts
from tui.views.boruvka.rounds import Pair, Round, neighbours_in

_MARKS = "●★", "■✚", "♠♠", "◆♦", "♣◉", "♥♥"
"""By tint. Marks of different tints differ in ASCII too."""
_PICKED = 20
"""How much worse it is to share a tint with a component that one merges with, than with any other neighbour."""
_MOST_MENDED, _MOST_TRIES = 10, 1500


class Look(NamedTuple):
    role: str
    mark: str
    tinted: bool = True
    """Whether its ground takes the tint, as its vertices and edges do."""

    @classmethod
    def of(cls, tint: int) -> "Look":
        return cls(group(tint), _MARKS[tint][0])

    @property
    def colour(self) -> str:
        return look_of(self.role).text


class Tints:
    def __init__(self, rounds: Sequence[Round], pairs: Sequence[Pair]) -> None:
        self._rounds, count = rounds, len(rounds[0].parent)
        lifetime = Counter(root for parent, _ in rounds for root in set(parent))
        self._eldest_first = sorted(range(count), key=lambda root: -lifetime[root])
        self._ties: list[Counter[int]] = [Counter() for _ in range(count)]
        for parent, added in rounds:
            for edges, weight in (pairs, 1), (added, _PICKED):
                for a, b in {(parent[u], parent[v]) for u, v in edges if parent[u] != parent[v]}:
                    self._ties[a][b] += weight
                    self._ties[b][a] += weight
        self._by_edges = self._tint_by_edges()
        self.usual = self._looks(self._by_edges)
        """By root, its look wherever that does not clash with a region next to it."""
        self.in_drawing = lru_cache(6)(self._in_drawing)

    def _tint_by_edges(self) -> list[int]:
        """The longest-lived choose first, so the few components of a late round all differ."""
        tints, used = [-1] * len(self._ties), Counter[int]()
        for root in self._eldest_first:
            shared = self._shared(root, tints)
            tints[root] = min((shared[tint], used[tint], tint) for tint in range(GROUPS))[2]
            used[tints[root]] += 1
        return tints

    def _shared(self, root: int, tints: Sequence[int]) -> Counter[int]:
        shared = Counter[int]()
        for other, weight in self._ties[root].items():
            shared[tints[other]] += weight
        return shared

    def _in_drawing(self, points: tuple[Point, ...], radius: float) -> list[Look]:
        """No two regions that touch share a tint. Where six are too few for that, some go without."""
        touching = neighbours_in(contacts(points, radius, self._rounds))
        tints, settled, bare = self._by_edges.copy(), set(), []
        for root in self._eldest_first:
            taken = {tints[other] for other in touching.get(root, ()) if other in settled}
            if len(taken) == GROUPS:
                bare.append(root)
                continue
            if tints[root] in taken:
                shared = self._shared(root, tints)
                tints[root] = min((shared[tint], tint) for tint in range(GROUPS) if tint not in taken)[1]
            settled.add(root)
        if len(bare) <= _MOST_MENDED and (mended := self._mended(tints.copy(), touching, bare.copy())):
            return self._looks(mended)
        return self._looks(tints, set(bare))

    def _mended(
        self, tints: list[int], touching: Mapping[int, list[int]], queue: list[int]
    ) -> list[int] | None:
        """While a root shares its tint with one that it touches, it takes the tint that clashes least."""
        random = Random(0)
        for _ in range(_MOST_TRIES):
            if not queue:
                return tints
            root = queue.pop()
            clashes = Counter(tints[other] for other in touching[root])
            if clashes[tints[root]]:
                # Where every tint clashes, chance keeps the search from going round in circles.
                tints[root] = min(
                    (clashes[tint] and clashes[tint] + 1.2 * random.random(), tint) for tint in range(GROUPS)
                )[1]
                queue += [other for other in touching[root] if tints[other] == tints[root]]
        return None

    def _looks(self, tints: Sequence[int], bare: Collection[int] = ()) -> list[Look]:
        looks, used = {}, Counter[int]()
        for root in self._eldest_first:
            tint = tints[root]
            looks[root] = Look(group(tint), _MARKS[tint][used[tint] % 2], root not in bare)
            used[tint] += 1
        return [looks[root] for root in sorted(looks)]
