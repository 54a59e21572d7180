"""The graph so far. Its vertices stand where the finished graph wants them, so none moves as edges arrive."""

from collections.abc import Iterator, Sequence
from itertools import islice
from math import floor

import numpy as np

from algorithms.graph import numbered_graph
from algorithms.rmat.model import Rmat
from algorithms.rmat.state import STEPPERS
from tui.figure.geometry import Extent, centre, extent
from tui.figure.graph.network import Network
from tui.figure.picture import Viewport
from tui.figure.roles import ASIDE, CANDIDATE, CHOSEN, PLAIN, REJECTED
from tui.figure.shapes import (
    DOT,
    LARGE,
    NORMAL,
    QUIET,
    SMALL,
    STILL,
    STRONG,
    Box,
    Chip,
    Identity,
    Line,
    Motion,
    Point,
    Shape,
    Text,
)
from tui.views.rmat.matrix import headings
from tui.views.rmat.moment import LATE, LINKS, TRAVELS, Moment
from tui.views.rmat.plan import Area, Plan
from tui.views.rmat.tally import Tally, hub_degree

_FORESIGHT = 4000
"""How many events to look ahead for the layout. A graph that takes more is too dense for them to matter."""
_DENSE, _CLEAR = 8, 20
"""Cells for each edge: below the first the edges are dimmed, and below the second arcs go without heads."""
_AT_THE_END = Motion((0.99, 1))


def network_of(model: Rmat) -> Network:
    events = islice(STEPPERS[model.collisions](model), _FORESIGHT)
    cells = [(facts["row"], facts["column"]) for name, facts, _ in events if name == "place"]
    rows, columns = np.array(cells, np.int32).reshape(-1, 2).T
    return Network(numbered_graph(rows, columns, model.vertices, "rmat"))


def graph_shapes(
    network: Network, plan: Plan, area: Area, moment: Moment, tally: Tally, viewport: Viewport
) -> Iterator[Shape]:
    places, size = _places(network, area, plan.vertices, viewport)
    busiest = tally.busiest if moment.step.event == "done" else []
    chips = _vertices(places, size, moment, tally, busiest)
    yield from _edges(places, area, moment, tally, busiest)
    yield from chips
    if caveat := network.caveat(viewport.layout):
        yield Text(("caveat",), area.x, area.y, caveat, role=REJECTED, emphasis=NORMAL, layer=55)
    for v in np.flatnonzero(tally.squares(plan.vertices).diagonal()).tolist():
        yield _loop(("loop", v), v, chips, area)._replace(motion=LATE)
    if moment.verdict:
        row, column, _ = moment.block
        if row == column:
            loop = _loop(("attempt", "loop"), row, chips, area)
            sign = "✕" if moment.verdict == REJECTED else ""
            yield loop._replace(
                title=sign, role=moment.verdict, emphasis=STRONG, layer=32, motion=Motion(LINKS)
            )
        size = max(size, SMALL) if plan.numbered else size
        yield from attempt_shapes(plan, (places[row], places[column]), size, moment, tally)


def _places(network: Network, area: Area, count: int, viewport: Viewport) -> tuple[list[Point], int]:
    """Return where each vertex stands, and the size of the chips. A layout is stretched to use a tall area."""
    rows = int(min(area.height, max(area.width / 2, 13)))
    drawing = network.drawing(Viewport(int(area.width), rows, viewport.large, layout=viewport.layout))
    stretch = min(area.height / rows, 1.6)
    places = map(drawing.at, range(count))
    return [
        (area.x + x, floor(area.middle[1] + (y - rows / 2) * stretch) + 0.5) for x, y in places
    ], drawing.chip_size


def attempt_shapes(
    plan: Plan, ends: Sequence[Point], size: int, moment: Moment, tally: Tally, via: tuple[Point, ...] = ()
) -> Iterator[Shape]:
    """Yield the cell's row and column travelling to their vertices, and an edge growing from one to the other."""
    line = Line(
        ("attempt",), *ends[0], *ends[1], int(moment.model.directed), role=moment.verdict, emphasis=STRONG,
        layer=31, motion=Motion(LINKS, grows=True),
    )  # fmt: skip
    yield line
    refused = moment.verdict == REJECTED
    if refused and ends[0] != ends[1]:
        yield Text(("attempt", "refused"), *centre(line), "✕", 0.5, False, REJECTED, STRONG, 49, motion=LATE)
    # With the gap before the degrees, where a passing name would read as part of a figure.
    behind = (plan.degrees.x - 1, plan.degrees.x + plan.degrees.width) if plan.degrees else None
    for i, origin in enumerate(headings(plan, moment.block)):
        yield Chip(
            ("end", i), *ends[i], tally.name(moment.block[i]), size, "><" if refused else "",
            role=moment.verdict, layer=70, motion=Motion(TRAVELS, origin=origin, via=via, behind=behind),
        )  # fmt: skip


def _edges(
    places: Sequence[Point], area: Area, moment: Moment, tally: Tally, busiest: list[int]
) -> Iterator[Line]:
    drawn, directed = tally.squares(moment.model.vertices), moment.model.directed
    is_new = moment.step.event == "place" and not moment.step.facts["repeated"]
    pairs = np.argwhere(np.triu(drawn + drawn.T, 1)).tolist()
    dense = area.width * area.height < _DENSE * len(pairs)
    pointed = directed and area.width * area.height >= _CLEAR * len(moment.model.numbers)
    for u, v in pairs:
        role = CHOSEN if u in busiest or v in busiest else PLAIN
        # The newest lies under the solid line that grows, and so waits for it.
        waits = is_new and {u, v} == set(moment.block[:2])
        motion = _AT_THE_END if waits else Motion(grows=True) if role == CHOSEN else STILL
        heads = bool(drawn[u, v]) + bool(drawn[v, u]) if pointed else 0
        backwards = not drawn[u, v] if directed else v in busiest
        start, end = (v, u) if backwards else (u, v)
        emphasis = QUIET if dense and role == PLAIN else NORMAL
        yield Line(
            ("edge", u, v), *places[start], *places[end], heads, role=role, emphasis=emphasis, motion=motion
        )


def _loop(identity: Identity, v: int, chips: Sequence[Chip], area: Area) -> Box:
    """Return a box for a loop, with one corner under its vertex, on the side where it covers least."""
    x, y = floor(chips[v].x), floor(chips[v].y)
    width, height = (
        (4, 2) if chips[v].size == DOT else (extent(chips[v]).width // 2 + 4, 2 + (chips[v].size == LARGE))
    )
    taken = {cell for chip in chips if chip is not chips[v] for cell in extent(chip).cells()}
    bounds = Extent(*map(int, area))
    return min(
        (
            Box(identity, left, top, width, height, layer=31)
            for left in (x, x - width + 1)
            for top in (y - height + 1, y)
        ),
        key=lambda box: sum(cell in taken or not bounds.holds(*cell) for cell in extent(box).cells()),
    )


def _vertices(
    places: Sequence[Point], size: int, moment: Moment, tally: Tally, busiest: list[int]
) -> list[Chip]:
    """Return a chip for each vertex, which is dim until it has an edge, and bright once it is a hub."""
    least = hub_degree(moment.model)
    return [
        Chip(
            ("vertex", v), *places[v], tally.name(v), max(size, SMALL) if v in busiest else size,
            dot="●" if degree >= least else "", layer=50 + (v in busiest), motion=LATE,
            role=CHOSEN if v in busiest else CANDIDATE if degree >= least else PLAIN if degree else ASIDE,
        )
        for v, degree in enumerate(tally.highest(moment.model.vertices))
    ]  # fmt: skip
