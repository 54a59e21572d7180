"""Sharing the picture's room: trays along the top, the graph under them, and the calls and cliques beside it."""

from typing import NamedTuple

from tui.figure.geometry import Extent
from tui.figure.shapes import Box

COVER, FRAMES, RULES, WORDS, CHIPS = range(56, 61)
"""The layers of the picture's parts, all above the graph's."""
_NOWHERE = Extent(0, 0, 0, 0)


class Plan(NamedTuple):
    trays: Extent
    """The trays' room includes the floor under them, where vertices that drop out land."""
    graph: Extent
    side: Extent
    tree: Extent
    found: Extent
    """The side is the tree and the cliques found. On a card it has no room."""

    def covers(self) -> list[Box]:
        """Return opaque boxes that hide what a zoomed graph spills over the other parts."""
        beside = self.side._replace(left=self.graph.width, width=self.trays.width - self.graph.width)
        return [
            Box(("cover", i), *room, outlined=False, opaque=True, layer=COVER)
            for i, room in enumerate((self.trays, beside))
        ]


def plan(width: int, height: int, vertices: int, large_chips: bool) -> Plan:
    top = 1 if height < 13 else 8 if large_chips else 4 + (height >= 24)
    trays, rows = Extent(0, 0, width, top), max(height - top, 1)
    if width < 38 or height < 13:
        return Plan(trays, Extent(0, top, width, rows), _NOWHERE, _NOWHERE, _NOWHERE)
    share = 0.58 if width < 60 or vertices > 16 else 0.47
    left = round(width * share) + 1 + (width >= 60)
    side = Extent(left, top, width - left, rows)
    shelf = 3 + max(rows - 14, 0) // 6
    return Plan(
        trays,
        Extent(0, top, round(width * share), rows),
        side,
        side._replace(height=rows - shelf),
        side._replace(top=height - shelf, height=shelf),
    )
