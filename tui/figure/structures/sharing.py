"""Sharing a picture between a graph and its structures. It is done once for a size, so nothing jumps between steps."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from math import prod
from typing import NamedTuple

from tui.figure.geometry import Extent
from tui.figure.picture import Viewport
from tui.figure.structures.graphs import Bulk
from tui.figure.structures.tray import Form, Tray, chip_sizes
from tui.terminal.text import text_width

Offer = Callable[[int, int], Iterable[Form]]
"""Given a width and a height, it returns the forms of a structure that fit within them."""

_OMITTED = 0.3
"""The worth of a structure that is not drawn at all."""
_ROW_BESIDE = 0.8
"""The worth of a row that stands beside the graph, where it wastes a whole column."""
_LARGER_CHIPS = 1.12
"""What it is worth for the graph to keep the rows for the next size of chip."""
_TWIN = 1.1
"""What it is worth for a second graph to have the very size of the first."""
_UPRIGHT = 2
"""With fewer columns than this to a row, a graph's room is higher than it is wide, which squeezes most drawings."""
_SHARES = 0.2, 0.27, 0.34, 0.42, 0.5, 0.6
"""The shares of the width that a structure beside the graph is offered."""
_LONGEST_TITLE, _KEPT = 20, 16
"""The most of a title that a tray is widened for, and how many plans are kept while the next structure is tried."""


class Sharing(NamedTuple):
    graph: Extent
    trays: Mapping[str, Tray]
    """By title. A structure for which there is no room has none."""
    worth: float
    """How well the whole reads, from 0 to 1."""


class _Plan(NamedTuple):
    beside: tuple[tuple[str, Form], ...] = ()
    under: tuple[tuple[str, Form], ...] = ()
    omitted: int = 0


def share(graph: Bulk, offers: Mapping[str, Offer], viewport: Viewport) -> Sharing:
    """Return the rooms that read best. Each structure stands beside the graph, or in a band under it."""
    width, height = viewport[:2]

    def merit(sharing: Sharing) -> float:
        """Of plans that read alike, prefer the one whose graphs and their chips are largest."""
        rooms = [sharing.graph, *(tray.inside for tray in sharing.trays.values() if tray.form.fills)]
        area = prod(min(w, 4 * h) * min(h, 0.5 * w) / (width * height or 1) for _, _, w, h in rooms)
        rows = min(sharing.graph.height, sharing.graph.width // 2)  # A narrow graph cannot use its height.
        sizes = len(chip_sizes(viewport._replace(height=rows)))
        twins = sum(room[2:] == sharing.graph[2:] for room in rooms[1:])
        squeeze = 1 if rooms[1:] else min(sharing.graph.width / (_UPRIGHT * sharing.graph.height or 1), 1)
        return float(sharing.worth * area**0.1 * _LARGER_CHIPS**sizes * _TWIN**twins * squeeze)

    best, plans = Sharing(Extent(0, 0, width, height), {}, graph.comfort(width, height)), [_Plan()]
    beside = [(int((width - 1) * s), h) for s in _SHARES for h in {height, height - 3, height // 2}]
    under = [(w, h) for h in range(3, int(height * _SHARES[-1]) + 1) for w in (width, width // 2)]
    for title, offer in offers.items():
        least = min(text_width(title) + 4, _LONGEST_TITLE, width)
        tall, flat = (_forms(offer, bounds, least) for bounds in (beside, under))
        tall = [form._replace(worth=form.worth * _ROW_BESIDE) if form.flat else form for form in tall]
        tried = [
            *(plan._replace(beside=(*plan.beside, (title, form))) for plan in plans for form in tall),
            *(plan._replace(under=(*plan.under, (title, form))) for plan in plans for form in flat),
            *(plan._replace(omitted=plan.omitted + 1) for plan in plans),
        ]
        laid = [(sharing, plan) for plan in tried if (sharing := _laid_out(plan, graph, width, height))]
        laid.sort(key=lambda each: -merit(each[0]))
        best, plans = laid[0][0], [plan for _, plan in laid[:_KEPT]]
    return best


def _forms(offer: Offer, bounds: Iterable[tuple[int, int]], least_width: int) -> list[Form]:
    forms = {form for bound in bounds for form in offer(*bound)}
    return sorted(form._replace(width=max(form.width, least_width)) for form in forms)


def _laid_out(plan: _Plan, graph: Bulk, width: int, height: int) -> Sharing | None:
    """Return a plan's rooms, or None if it leaves the graph too little."""
    trays: dict[str, Tray] = {}
    bottom, right = height, width
    for band in reversed(_packed(plan.under, lambda form: form.width, width)):
        rows, x = max(form.height for _, form in band), 0
        spare, bottom = width - sum(form.width for _, form in band), bottom - rows
        for i, (title, form) in enumerate(band):
            columns = form.width + (spare + i) // len(band)
            trays[title], x = Tray(title, Extent(x, bottom, columns, rows), form), x + columns
    if any(form.height > bottom for _, form in plan.beside):
        return None
    for column in reversed(_packed(plan.beside, lambda form: form.height, bottom)):
        columns = max(form.width for _, form in column)
        y, right = (bottom - sum(form.height for _, form in column)) // 2, right - columns
        for title, form in column:
            trays[title], y = Tray(title, Extent(right, y, columns, form.height), form), y + form.height
    right -= bool(plan.beside)
    if trays and (3 * right < width or 3 * bottom < height):
        return None
    worth = graph.comfort(right, bottom) * prod(tray.form.worth for tray in trays.values())
    return _twinned(Sharing(Extent(0, 0, right, bottom), trays, worth * _OMITTED**plan.omitted))


def _packed(
    forms: Sequence[tuple[str, Form]], length: Callable[[Form], int], room: int
) -> list[list[tuple[str, Form]]]:
    """Deal the forms in order into lines of this length."""
    lines: list[list[tuple[str, Form]]] = []
    for title, form in forms:
        if not lines or sum(length(other) for _, other in lines[-1]) + length(form) > room:
            lines.append([])
        lines[-1].append((title, form))
    return lines


def _twinned(sharing: Sharing) -> Sharing:
    """Give the graph the very size of a second graph that is nearly as large, so that the two look the same."""
    _, _, width, height = sharing.graph
    for tray in sharing.trays.values():
        across, down = width - tray.inside.width, height - tray.inside.height
        if tray.form.fills and 0 <= across <= 4 and 0 <= down <= 3:
            return sharing._replace(graph=tray.inside._replace(left=across // 2, top=down // 2))
    return sharing
