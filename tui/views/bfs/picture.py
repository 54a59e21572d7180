"""Parent BFS's picture. Levels are bands, and the newest reaches out along its edges for the next."""

from collections.abc import Collection, Sequence, Set

from algorithms.bfs.state import State
from algorithms.stepping.step import Step
from tui.figure.geometry import extent
from tui.figure.graph.drawing import EdgeStyle, GraphDrawing
from tui.figure.graph.network import Network
from tui.figure.graph.placement import THUMBNAIL
from tui.figure.graph.thinning import Sample
from tui.figure.picture import Picture, Viewport
from tui.figure.roles import ASIDE, CANDIDATE, NOTE, NOW, PLAIN, REJECTED
from tui.figure.shapes import DOT, NORMAL, QUIET, STILL, STRONG, Chip, Motion, Text
from tui.views.bfs.bands import Points, add_bands, band_radius, by_level, level_role
from tui.views.bfs.names import band_names
from tui.views.bfs.offers import Offers, Visits
from tui.views.bfs.words import add_words

_MOST_ARROWS = 120
"""With more one-way edges than this, only offers and parents have arrows."""
_AMONG_MANY = 0.7
"""The opacity of solid lines in a crowd, which lets the vertices stand out from them."""
_FEW_EDGES = 40
_FLOWS, _ARRIVES, _LATE = Motion((0, 0.55), grows=True), Motion((0.35, 0.7)), Motion((0.6, 1))


def bfs_picture(
    network: Network, N: Sequence[Set[int]], directed: bool, step: Step[State], viewport: Viewport
) -> Picture:
    facts, state = step.facts, step.state
    visits = {v: (p, level) for v, p, level in state.visits.tolist()}
    arriving = facts["found"] if step.event == "assign" else frozenset()
    frontier = frozenset(() if step.event == "done" else arriving or state.f)
    reached = (v for name in ("fresh", "taken", "visited", "among") for v in sorted(facts.get(name, ())))
    subjects = [facts["u"], *reached] if "u" in facts else []
    drawing = network.drawing(viewport, subjects or sorted(frontier)[:1])
    points = tuple(map(drawing.at, range(len(N))))

    _add_vertices(drawing, step, len(N), visits, frontier)
    if visits and viewport.height >= THUMBNAIL:
        _add_band_names(drawing, network, points, viewport, visits, frontier)
    add_bands(drawing, points, visits, frontier, arriving)
    sample, spent = Sample(network.pairs, viewport), set(visits) - set(state.f[state.expanded :]) - arriving
    shown = [pair for pair in network.pairs if pair in sample or facts.get("u") in pair]
    _add_edges(drawing, shown, N, directed, spent)
    busy = drawing.crowded or len(network.pairs) > _FEW_EDGES
    _add_tree(drawing, step, directed, visits, arriving, busy)
    Offers(drawing, N, step, visits, busy).add()
    add_words(drawing, step, network.names, busy)
    return sample.admitted(drawing.picture())


def _add_vertices(
    drawing: GraphDrawing, step: Step[State], count: int, visits: Visits, frontier: Collection[int]
) -> None:
    offered, u = set(step.state.offers[:, 0].tolist()), step.facts.get("u")
    again = step.facts.get("visited", ()) if step.event == "assign" else ()
    for v in range(count):
        if v == u:
            drawing.vertex(v, NOW, motion=Motion((0, 0.3)))
        elif v in visits:
            role, newest = REJECTED if v in again else level_role(visits[v][1]), v in frontier
            motion = _ARRIVES if step.event == "assign" else Motion((0, 0.3))
            drawing.vertex(v, role, marks="<>" if newest else "", dot="◆" if newest else "", motion=motion)
        else:
            drawing.vertex(v, CANDIDATE if v in offered else PLAIN, motion=_LATE)


def _add_band_names(
    drawing: GraphDrawing, network: Network, points: Points, viewport: Viewport, visits: Visits,
    frontier: Collection[int],
) -> None:  # fmt: skip
    chips = tuple(extent(shape) for shape in drawing.picture().figure if isinstance(shape, Chip))
    levels, radius = by_level(visits), band_radius(points, drawing.reach)
    for level, x, y, text in band_names(network, points, chips, viewport[:2], radius, tuple(levels.items())):
        emphasis = NORMAL if levels[level][0] in frontier or not frontier else QUIET
        drawing.add(
            Text(
                ("level", level),
                x,
                y + 0.5,
                text,
                role=level_role(level),
                emphasis=emphasis,
                layer=55,
                motion=_LATE,
            )
        )


def _add_edges(
    drawing: GraphDrawing, pairs: Sequence[tuple[int, int]], N: Sequence[Set[int]], directed: bool,
    spent: Collection[int],
) -> None:  # fmt: skip
    """Add the graph's edges, dimming those that can carry no more offers."""
    arrows = directed and len(pairs) <= _MOST_ARROWS
    few = len(pairs) <= _FEW_EDGES
    open_, used = (EdgeStyle(NOTE), EdgeStyle(PLAIN, QUIET)) if few else (EdgeStyle(), EdgeStyle(ASIDE))
    for a, b in pairs:
        u, v = (a, b) if b in N[a] else (b, a)
        both = u in N[v]
        if both and arrows and not drawing.crowded:
            drawing.part([(u, v)])
            for tail, head in (u, v), (v, u):
                drawing.edge(tail, head, used if tail in spent else open_, heads=1, motion=_LATE)
        else:
            style = used if u in spent and (v in spent or not both) else open_
            heads = 2 if both else 1
            drawing.edge(u, v, style, heads=heads if arrows else 0, motion=_LATE)


def _add_tree(
    drawing: GraphDrawing, step: Step[State], directed: bool, visits: Visits, arriving: Collection[int],
    busy: bool,
) -> None:  # fmt: skip
    """Add an arrow from each parent. In a busy picture, it is solid only when it is new and when the search ends."""
    for v, (p, level) in visits.items():
        if v != p:
            solid = not busy or v in arriving or step.event == "done"
            drawing.edge(
                p, v, EdgeStyle(level_role(level), STRONG if solid else NORMAL),
                heads=int(not drawing.crowded or (directed and drawing.chip_size != DOT)),
                motion=_FLOWS if v in arriving else STILL, identity=("parent", level, v),
                opacity=_AMONG_MANY if solid and drawing.crowded else 1,
            )  # fmt: skip
