"""A heap as a binary tree, and a forest as rooted trees."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from math import floor
from typing import NamedTuple

from tui.figure.geometry import chip_width
from tui.figure.roles import NOTE, NOW
from tui.figure.shapes import ELBOW, SMALL, STRAIGHT, STRONG, Identity, Line, Point, Shape
from tui.figure.structures.tray import CHIP_ROWS, SHIFTS, Form, Member, Tray, worth_of

_NARROWEST = 14
_FEW_LEAVES = 4
_UNPADDED, _SQUAT, _THIN = 0.98, 0.94, 0.8
"""The worth of trees that touch their box, that have only one row between levels, and that are cut to few leaves."""

Children = Mapping[int, Sequence[int]]
"""The children of each node that is shown. Those of -1 are the roots."""


class Spread(NamedTuple):
    """How far some trees reach."""

    nodes: int = 0
    leaves: int = 0
    levels: int = 0

    @classmethod
    def of_heap(cls, count: int) -> "Spread":
        return cls(count, (count + 1) // 2, count.bit_length())

    @classmethod
    def of_forest(cls, parents: Sequence[int]) -> "Spread":
        """`parents` has each node's parent, and a root is its own."""
        children = _children(parents, range(len(parents)))
        return cls(len(parents), len(parents) - len(children.keys() - {-1}), len(_levels(children)))


def _children(parents: Sequence[int], nodes: Collection[int]) -> Children:
    children: dict[int, list[int]] = {}
    for node in sorted(nodes):
        children.setdefault(-1 if parents[node] == node else parents[node], []).append(node)
    return children


def _levels(children: Children) -> list[list[int]]:
    levels = [[-1]]
    while below := [child for node in levels[-1] for child in children.get(node, ())]:
        levels.append(below)
    return levels[1:]


def _pitch(size: int, label_width: int) -> int:
    return chip_width(" " * label_width, size) + 1


def tree_form(most: Spread, size: int, label_width: int, width: int, height: int) -> Form | None:
    """Return the form of trees that reach up to `most`, or None if there is no room for a parent and two children."""
    pitch, rows = _pitch(size, label_width), CHIP_ROWS[size]
    leaves = min((width - 1) // pitch, most.leaves)
    levels = min((height - 1) // (rows + 1), max(most.levels, 1))
    if width < _NARROWEST or leaves < min(most.leaves, 2) or levels < min(max(most.levels, 1), 2):
        return None
    whole = leaves == most.leaves and levels >= most.levels
    shown = most.nodes * min(leaves / (most.leaves or 1), levels / (most.levels or 1))
    worth = 1 if whole else worth_of(min(round(shown), most.nodes - 1), most.nodes)
    if leaves < min(most.leaves, _FEW_LEAVES):
        worth *= _THIN
    gap = 2 if levels * (rows + 2) <= height else 1
    lines = levels * (rows + gap) - gap + 2
    if size == SMALL and gap > 1 and lines + 2 <= height:
        lines += 2
    elif size == SMALL or gap == 1:
        worth *= _UNPADDED if gap > 1 else _SQUAT
    return Form(max(min(leaves * pitch + 3, width), _NARROWEST), lines, worth, size, label_width, whole=whole)


class _Ground:
    """The places that a tray has for nodes."""

    def __init__(self, tray: Tray, most: Spread, packed: bool = False) -> None:
        """If `packed`, no row is left between the levels for branches."""
        self._tray, (_, _, width, height) = tray, tray.inside
        self._pitch, self._rows = _pitch(tray.form.size, tray.form.label_width), CHIP_ROWS[tray.form.size]
        self.leaves = (width + 1) // self._pitch
        self.levels = min(height // self._rows if packed else (height + 1) // (self._rows + 1), most.levels)
        tight, padded = ((height - self._rows - margin) // max(self.levels - 1, 1) for margin in (0, 2))
        self._drop = self._rows + 3 if padded >= self._rows + 3 else min(tight, self._rows + 2)

    def heap_room(self, most: Spread) -> int:
        """Return how many of a heap's members have places."""
        return min(most.nodes, 2 * self.leaves, (1 << self.levels) - 1)

    def places(self, children: Children, slots: int, roomy: bool = False) -> dict[int, Point]:
        """Place the nodes across so many slots, with each parent midway between its first and last child.

        A tree takes a slot for each leaf. If `roomy` it takes one for each node, so that when two trees are joined,
        those to either side of them stay where they are.
        """
        levels = _levels(children)
        leaves: dict[int, int] = {}
        sizes: dict[int, int] = {}
        for node in (node for level in levels[::-1] for node in level):
            leaves[node] = sum(leaves[child] for child in children.get(node, ())) or 1
            sizes[node] = sum(sizes[child] for child in children.get(node, ())) + 1
        spans: dict[int, tuple[float, float]] = {}
        start = 0.0
        for root in children.get(-1, ()):
            room: float = sizes[root] if roomy else leaves[root]
            used = min(room, 1.5 * leaves[root])
            spans[root], start = (start + (room - used) / 2, used), start + room
        for node in (node for level in levels for node in level):
            start, room = spans[node]
            for child in children.get(node, ()):
                spans[child] = start, room * leaves[child] / leaves[node]
                start += spans[child][1]

        left, top, width, height = self._tray.inside
        spare = 2 * ((width - 1) // max(slots, 1) >= self._pitch)
        pitch = min((width + 1 - spare) // max(slots, 1), self._pitch + 6)
        left += (width + 1 - pitch * slots) // 2
        top += (height - self._rows - self._drop * (self.levels - 1)) // 2 + self._rows // 2
        places: dict[int, Point] = {}
        for depth, level in reversed(list(enumerate(levels))):
            for node in level:
                if below := children.get(node):
                    x = (places[below[0]][0] + places[below[-1]][0]) / 2
                else:
                    x = left + pitch * (spans[node][0] + spans[node][1] / 2) - 0.5
                places[node] = floor(x) + 0.5, top + depth * self._drop + 0.5
        return places

    def branch(self, key: Identity, child: Point, parent: Point) -> Line:
        """Return a line from a parent to its child. With one row between them, only an elbow shows its way."""
        route = ELBOW if self._drop == 2 and self._tray.form.size == SMALL else STRAIGHT
        return Line(
            self._tray.identity("branch", *key), *parent, *child, route=route, role=NOTE, motion=SHIFTS
        )


def heap(tray: Tray, members: Sequence[Member], most: Spread) -> Iterator[Shape]:
    """Yield a heap's members as a binary tree. Its places are those of its fullest step, so they keep still.

    If the tray is too low for them all, the branches give up their rows before a member is left out.
    """
    if not members:
        yield tray.emptiness()
        return
    usual, packed = _Ground(tray, most), _Ground(tray, most, packed=True)
    ground = packed if usual.heap_room(most) < min(len(members), packed.heap_room(most)) else usual
    count = ground.heap_room(most)
    parents = [max(i - 1, 0) // 2 for i in range(count)]
    places = ground.places(_children(parents, range(count)), (count + 1) // 2)
    for i, member in enumerate(members[:count]):
        yield tray.chip(member, *places[i])
        if i and ground is usual:
            yield ground.branch((i,), places[i], places[parents[i]])
    if len(members) > count:
        yield from tray.footnote(f"+{len(members) - count:,} more")


def forest(
    tray: Tray, members: Sequence[Member], parents: Sequence[int], most: Spread, subjects: Sequence[int] = (),
    moved: Collection[int] = (),
) -> Iterator[Shape]:  # fmt: skip
    """Yield rooted trees. If not all fit, the `subjects` come first. The branch over a node that `moved` is lit."""
    if not members:
        yield tray.emptiness()
        return
    ground = _Ground(tray, most)
    shown = _within(parents, [*moved, *subjects], ground.leaves, ground.levels)
    roomy = most.nodes <= ground.leaves
    places = ground.places(
        _children(parents, shown), most.nodes if roomy else min(most.leaves, ground.leaves), roomy
    )
    for node in sorted(shown):
        yield tray.chip(members[node], *places[node])
        # A root has a branch of no length, which stretches as the root slides under another.
        branch = ground.branch(members[node].key, places[node], places[parents[node]])
        yield (branch._replace(role=NOW, emphasis=STRONG) if node in moved else branch)
    if len(members) > len(shown):
        yield from tray.footnote(f"+{len(members) - len(shown):,} more")


def _within(parents: Sequence[int], subjects: Sequence[int], leaves: int, levels: int) -> set[int]:
    """Choose nodes that fit: the paths down to the subjects, then the rest of their trees, and then other trees."""
    children = _children(parents, range(len(parents)))
    wanted: list[int] = []
    for subject in subjects[:leaves]:
        path = [subject]
        while parents[path[-1]] != path[-1]:
            path.append(parents[path[-1]])
        wanted += reversed(path)
    for root in dict.fromkeys([*(node for node in wanted if parents[node] == node), *children[-1]]):
        tree = [root]
        for node in tree:
            tree += children.get(node, ())
        wanted += tree
    depths: dict[int, int] = {}
    has_child: set[int] = set()
    for node in wanted:
        parent = parents[node]
        if node in depths or (parent != node and depths.get(parent, levels) + 1 >= levels):
            continue
        widens = parent == node or parent in has_child
        if leaves >= widens:
            leaves -= widens
            depths[node] = depths.get(parent, -1) + 1
            has_child |= {parent} - {node}
    return set(depths)
