"""Following a script's groups from step to step, so that each keeps a tint of its own."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import combinations, pairwise
from typing import NamedTuple

from algorithms.scripting.shown import Group, Shown
from tui.figure.roles import GROUPS
from tui.figure.shapes import Point
from tui.views.groups.contacts import contacts
from tui.views.groups.rounds import Pair, Round, neighbours_in
from tui.views.groups.tints import Look, Tints

_NEAREST_TINTS = {
    "orange": (1,), "green": (2,), "pink": (3,), "blue": (0, 4), "red": (1, 3), "purple": (3, 4), "yellow": (1, 5),
    "grey": (5,), "gray": (5,), "white": (5, 0), "black": (4, 5),
}  # fmt: skip
"""For groups that are named after colours, in the order in which they choose."""


class Grouping(NamedTuple):
    owners: dict[int, int]
    """By vertex, the number of its group. Where groups overlap, that is the smallest of them."""
    links: list[Pair]
    """Enough edges to hold each group's region together, as far as the graph has them."""
    overlaps: bool = False

    def meetings(self, pairs: Sequence[Pair]) -> set[Pair]:
        """The groups that these pairs of vertices lie between, the smaller number first."""
        ends = {(self.owners.get(u, -1), self.owners.get(v, -1)) for u, v in pairs}
        return {(min(a, b), max(a, b)) for a, b in ends if a != b and min(a, b) >= 0}


class Palette(NamedTuple):
    looks: Sequence[Look]
    """By group."""
    touching: Sequence[Pair]
    """The vertices whose ground meets."""

    def at(self, grouping: Grouping) -> dict[int, Look]:
        """By vertex. Where six tints are too few, the younger of two groups that clash goes without."""
        bare = {b for a, b in grouping.meetings(self.touching) if self.looks[a].role == self.looks[b].role}
        return {v: self.looks[own]._replace(tinted=own not in bare) for v, own in grouping.owners.items()}


class Groups:
    """Show it the steps in order. A group with a name is known by that, and any other by its members."""

    def __init__(self, count: int, pairs: Sequence[Pair]) -> None:
        self._vertex_count, self._pairs = count, pairs
        self._known: dict[frozenset[tuple[str | None, tuple[int, ...]]], Grouping] = {}
        self._latest = Grouping({}, [])
        self.count = 0
        self.named: dict[str, int] = {}
        self.are_named = True
        """Whether every group has had a name at every step."""
        self.palette = lru_cache(6)(self._palette)

    def at(self, shown: Shown) -> Grouping:
        if not shown.groups:
            return Grouping({}, [])
        key = frozenset((name, tuple(vertices)) for name, vertices in shown.groups)
        if key not in self._known:
            groups = sorted(shown.groups, key=lambda group: -len(group.vertices))
            numbered = zip(groups, self._numbers(groups), strict=True)
            owners = {v: number for group, number in numbered for v in group.vertices}
            overlaps = len(owners) < sum(len(group.vertices) for group in groups)
            self._known[key] = Grouping(owners, self._links(owners, shown), overlaps)
            self.palette.cache_clear()
        self._latest = self._known[key]
        return self._latest

    def _numbers(self, groups: Sequence[Group]) -> list[int]:
        """An earlier group's number goes to the one that has most of its members."""
        was = self._latest.owners
        shared = Counter((was[v], i) for i, group in enumerate(groups) for v in group.vertices if v in was)
        numbers = {i: self.named[name] for i, (name, _) in enumerate(groups) if name in self.named}
        self.are_named &= all(name is not None for name, _ in groups)
        sizes = Counter(was.values())
        # A named group's number passes only to the very same members, as when a run returns its groups as sets.
        same = {old for (old, i), count in shared.items() if count == sizes[old] == len(groups[i].vertices)}
        taken = set(self.named.values()) - same | set(numbers.values())
        for old, i in sorted(shared, key=lambda pair: (-shared[pair], pair)):
            if groups[i].name is None and i not in numbers and old not in taken:
                numbers[i] = old
                taken.add(old)
        for i, (name, _) in enumerate(groups):
            if i not in numbers:
                numbers[i], self.count = self.count, self.count + 1
            if name is not None:
                self.named[name] = numbers[i]
        return [numbers[i] for i in range(len(groups))]

    def _links(self, owners: dict[int, int], shown: Shown) -> list[Pair]:
        """A spanning forest, of the edges that the script has taken if those will do, and then of the last links."""
        taken = [e for mark in ("chosen", "now") for e in shown.marks.get(mark, ()) if isinstance(e, tuple)]
        parts, links = {v: [v] for v in owners}, []
        for u, v in (*taken, *self._latest.links, *self._pairs):
            if owners.get(u, -1) == owners.get(v) and parts[u] is not parts[v]:
                small, large = sorted((parts[u], parts[v]), key=len)
                large += small
                parts |= dict.fromkeys(small, large)
                links.append((u, v))
        return links

    def _palette(self, points: tuple[Point, ...], radius: float) -> Palette:
        """Groups that ever touch must differ. So should neighbours, and all of them when there are only a few."""
        groupings = list(self._known.values())
        links = list(dict.fromkeys(link for grouping in groupings for link in grouping.links))
        touching = contacts(points, radius, [Round(range(self._vertex_count), links)])
        must, should, lifetime = set[Pair](), set[Pair](), Counter[int]()
        near, linked = neighbours_in(touching), neighbours_in(self._pairs)
        for before, grouping in pairwise([Grouping({}, []), *groupings]):
            present = sorted(set(grouping.owners.values()))
            lifetime.update(present)
            # Groups can newly meet only at a vertex that has moved.
            moved = [v for v, _ in grouping.owners.items() - before.owners.items()]
            must |= grouping.meetings([(u, v) for u in moved for v in near.get(u, ())])
            should |= grouping.meetings([(u, v) for u in moved for v in linked.get(u, ())])
            should.update(combinations(present, 2) if len(present) <= GROUPS else ())
        # To `Tints` each group is a vertex, and the first choose first.
        order = sorted(range(self.count), key=lambda number: -lifetime[number])
        place = {number: i for i, number in enumerate(order)}
        firm, loose = ([(place[a], place[b]) for a, b in pairs] for pairs in (must, should))
        if tints := _tints_by_name(self.named, self.count):
            return Palette([Look.of(tint) for tint in tints], touching)
        looks = Tints([Round(range(self.count), firm)], loose).usual
        return Palette([looks[place[number]] for number in range(self.count)], touching)


def _tints_by_name(named: Mapping[str, int], count: int) -> list[int]:
    """By group, if all are named after colours. A group called red must not be drawn blue."""
    numbers = {name.lower(): number for name, number in named.items()}
    if len(numbers) != count or count > GROUPS or not numbers.keys() <= _NEAREST_TINTS.keys():
        return []
    tints: dict[int, int] = {}
    for name, nearest in _NEAREST_TINTS.items():
        if name in numbers:
            tints[numbers[name]] = next(t for t in (*nearest, *range(GROUPS)) if t not in tints.values())
    return [tints[number] for number in range(count)]
