"""Where the nodes of the ROLL-tree lie, when each is as long as it is heavy and lies over its children."""

from collections.abc import Mapping
from typing import NamedTuple

from algorithms.barabasi.tree import Bucket, Fork, Node, buckets, node_at

_LEAST = 2
"""The columns of the lightest node: one to be seen, and the gap that follows every node."""
_LEGIBLE = 4
"""The columns of a node whose weight can be read. They are asked for once the buckets cannot all have so many."""
_HOLE = 4
"""An empty bucket weighs nothing, but is given this much until it is closed."""


class Stretch(NamedTuple):
    node: Node
    left: int
    width: int
    level: int

    @property
    def middle(self) -> float:
        return self.left + (self.width - 1) // 2 + 0.5

    def at(self, share: float) -> float:
        return self.left + share * self.width


class Icicle(NamedTuple):
    top: str
    """The path of the highest node that is drawn."""
    stretches: Mapping[str, Stretch]
    """The stretch of each node, by path, with parents first. A fork whose children are missing is folded."""

    def is_open(self, path: str) -> bool:
        return path + "L" in self.stretches


def lay_out(root: Node, focus: str, width: int, levels: int, coming: int) -> Icicle:
    """Lay out as much of the tree as leaves the focus in sight, with room for the root to grow to weigh `coming`."""
    leaves = list(buckets(root))
    hole = next((path for path, bucket in leaves if not bucket.size), None)
    narrowest = _LEGIBLE if len(leaves) * _LEGIBLE > width + 1 else 1
    for depth in range(len(focus) + 1):
        top = focus[:depth]
        stretches = _spread(
            root, _Wishes(top, focus, hole, levels, narrowest), width + 1, 0 if top else coming
        )
        if focus in stretches and (stretches[focus].width + 1 >= narrowest or depth + 1 >= len(focus)):
            break
    return Icicle(top, stretches)


class _Wishes(NamedTuple):
    top: str
    focus: str
    hole: str | None
    """The path of the empty bucket."""
    levels: int
    narrowest: int
    """Away from the focus, a fork stays folded if a child would be narrower."""


def _spread(root: Node, wishes: _Wishes, room: int, coming: int) -> dict[str, Stretch]:
    top, focus, hole, levels, narrowest = wishes

    def extra(path: str) -> int:
        return _HOLE if hole is not None and hole.startswith(path) else 0

    highest = node_at(root, top)
    unit = min(max(room - extra(top), 1) / max(highest.weight, 1), room / max(coming, 1))
    stretches: dict[str, Stretch] = {}

    def put(node: Node, path: str, start: float, left: int, right: int) -> None:
        level = len(path) - len(top)
        stretches[path] = Stretch(node, left, max(right - left - 1, 1), level)
        if isinstance(node, Bucket) or level + 1 >= levels or right - left < 2 * _LEAST:
            return
        divide = start + node.left.weight * unit + extra(path + "L")
        column = min(max(round(divide), left + _LEAST), right - _LEAST)
        is_wanted = focus[:-1].startswith(path) or extra(path)
        if is_wanted or min(column - left, right - column) >= narrowest or right - left >= 3 * narrowest:
            put(node.left, path + "L", start, left, column)
            put(node.right, path + "R", divide, column, right)

    put(highest, top, 0, 0, max(round(highest.weight * unit) + extra(top), 2 * _LEAST))
    return stretches


def divider(fork: Fork) -> int:
    """Return the degree of the first bucket on a fork's right."""
    return next(buckets(fork.right))[1].degree
