"""Sharing a screen between a view's picture and its panels."""

from collections.abc import Sequence
from typing import NamedTuple

from tui.figure.picture import Viewport
from tui.views.aside import Aside
from tui.views.base import NARROWEST_WIDE_PICTURE, Panel, View

_NARROWEST_SIDE = 37
_TALL = 30

Column = list[tuple[Panel, int]]
"""Panels from the top down, each with its rows."""


class Arrangement(NamedTuple):
    picture_width: int
    below: Column
    beside: list[Column]


def pages_of(
    view: View, panels: Sequence[Panel], width: int, height: int, aside: Aside | None
) -> list[Arrangement]:
    """Return as many arrangements as it takes to show every panel. The first panel is the code."""
    if width < 2 * _NARROWEST_SIDE - 4 and not aside:
        return [Arrangement(width, [], [])]
    panels = [panel for panel in panels if not panel.on_request or (aside and panel.name == aside.panel)]
    asked = aside.panel if aside else ""
    if under := bool(aside and aside.under):
        panels.sort(key=lambda panel: panel.name != asked)
        aside = None
        if not panels:
            return [Arrangement(width, [], [])]
    side = min(max(_NARROWEST_SIDE, width * (7 if aside else 5 if view.wide else 6) // 20), width * 2 // 3)
    side = max(side, view.panel_width(width))
    left = min(width - side, view.picture_width(width - side - 2, height - 2) + 2)
    below = [(panel, height // 2 - 3) for panel in panels if panel.large and height >= _TALL and not under]
    beside = [panel for panel in panels if not (panel.large and below)]

    across = 2 if width - left >= 2 * _NARROWEST_SIDE and not (aside and height >= _TALL) else 1
    across = 1 if view.panel_width(width) else across
    if aside:
        # What was asked for comes first, and the code, which the words stand in for, last.
        beside.sort(key=lambda panel: (panel.name != aside.panel, panel is panels[0]))
        kept = beside[0].least + 1 if beside and beside[0].name == aside.panel and across == 1 else 0
        beside.insert(0, _as_panel(aside, (width - left) // across - 4, height - 2 - kept))
    columns = [_share_rows(column, height) for column in _in_columns(beside, height, aside)]
    pages = [Arrangement(left, below, columns[i : i + across]) for i in range(0, len(columns), across)]
    if under:
        alone_first = not asked
    elif aside:
        alone_first = goes_under(aside, width)
    else:
        alone_first = view.wants_width(Viewport(width - side - 2, height - 1 - view.legend_rows), width - 2)
    if alone_first:
        pages.insert(0, Arrangement(width, [], []))
    return pages


def goes_under(aside: Aside, width: int) -> bool:
    """Return whether a wide picture would be cramped beside a page of text."""
    return aside.wide and width - max(_NARROWEST_SIDE, width * 7 // 20) - 2 < NARROWEST_WIDE_PICTURE


def _as_panel(aside: Aside, width: int, height: int) -> Panel:
    lines = aside.fit(width, height)
    return Panel(aside.title, lambda _, room: aside.content(lines, room), len(lines), len(lines), ink="sky")


def _in_columns(panels: Sequence[Panel], height: int, aside: Aside | None) -> list[list[Panel]]:
    columns: list[list[Panel]] = [[]]
    for panel in panels:
        # On a small screen, a page of text keeps its column clear of panels that it did not ask for.
        unasked = (
            aside and aside.leafed and height < _TALL and len(columns) == 1 and panel.name != aside.panel
        )
        if columns[-1] and (unasked or sum(p.least + 1 for p in (*columns[-1], panel)) + 1 > height):
            columns.append([])
        columns[-1].append(panel)
    return columns


def _share_rows(panels: Sequence[Panel], height: int) -> Column:
    """Give each panel the rows that it needs, and deal the spare rows among those that can use them."""
    rows = [panel.least for panel in panels]
    while (spare := height - 1 - sum(rows) - len(rows)) > 0:
        wanting = [i for i, panel in enumerate(panels) if rows[i] < panel.most] or [len(rows) - 1]
        for i in wanting[:spare]:
            rows[i] += 1
    return list(zip(panels, rows, strict=True))
