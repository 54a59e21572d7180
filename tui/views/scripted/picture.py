"""A script's picture: its marks on the vertices and edges, and its groups as regions."""

from collections.abc import Collection, Mapping

from algorithms.scripting.shown import State, Thing
from algorithms.scripting.values import as_text
from algorithms.stepping.step import Step
from tui.figure.graph.drawing import MINOR, SPOTLIGHT, EdgeStyle, GraphDrawing
from tui.figure.graph.spokes import along
from tui.figure.graph.thinning import Sample
from tui.figure.roles import CHOSEN, NOW, PLAIN, REJECTED, WAITING
from tui.figure.shapes import DOT, NORMAL, QUIET, STRONG, Line, Motion, Shape
from tui.terminal.text import text_width
from tui.views.base import MOST_BESIDE_PANELS
from tui.views.forest import LEFT_OUT
from tui.views.groups.tints import Look
from tui.views.scripted.graph import Arcs
from tui.views.scripted.groups import Grouping
from tui.views.scripted.marks import REFUSING, edge_style, ends_of, role_of

_PLAIN = EdgeStyle(PLAIN, NORMAL, False, PLAIN, importance=MINOR)
_GROWS, _SETTLES, _LATE = Motion((0, 0.8), grows=True), Motion((0, 0.4)), Motion((0.5, 1))
_MOST_ARROWS = 120
"""With more pairs than this, only marked edges have arrows."""
_AMONG_MANY = 0.6
"""The opacity of chosen edges in a crowd, which lets the vertices and this step's edges stand out from them."""
_MOST_LIT = 6
"""More edges than this that are `now` cannot all displace other weights."""


def subjects_of(step: Step[State], marks: Mapping[Thing, str], before: Mapping[Thing, str]) -> list[int]:
    """The vertices that the step is about, the most important first."""
    now = [thing for thing, mark in marks.items() if mark in (NOW, REFUSING)]
    news = [thing for thing, mark in marks.items() if before.get(thing) not in (mark, NOW)]
    things = [*now, *step.facts.get("among", ()), *(news if step.event != "done" else [])]
    return list(dict.fromkeys(v for thing in things for v in ends_of(thing)))


def add_regions(
    drawing: GraphDrawing, count: int, grouping: Grouping, before: Grouping, looks: Mapping[int, Look]
) -> None:
    """A region flows along a new link, and then its tint takes over. Ground stays clear around any other vertex."""
    for v in range(count):
        if look := looks.get(v):
            area = "group", grouping.owners[v]
            motion = _LATE if v in before.owners else _LATE._replace(grows=True)
            drawing.region(v, v, area, look.role, motion=motion, opacity=look.tinted)
        else:
            drawing.region(v, v, ("no group",), PLAIN, opacity=0)
    scale = 1 if count <= MOST_BESIDE_PANELS else 0.6
    for u, v in grouping.links:
        own = grouping.owners[u]
        motion = _LATE if before.owners.get(u, -1) == before.owners.get(v) else _GROWS
        start, end = (v, u) if before.owners.get(v) == own != before.owners.get(u) else (u, v)
        drawing.region(
            start, end, ("group", own), looks[u].role, scale=scale, motion=motion, opacity=looks[u].tinted
        )


def add_vertices(
    drawing: GraphDrawing, count: int, marks: Mapping[Thing, str], looks: Mapping[int, Look], used: Collection[str]
) -> None:  # fmt: skip
    """A group's colour is kept pale if the run has `used` a mark that it could be taken for."""
    emphasis = NORMAL if {NOW, REJECTED}.issuperset(used) else QUIET
    for v in range(count):
        look = looks.get(v)
        sign = look.mark if look else ""
        if mark := marks.get(v):
            drawing.vertex(v, role_of(mark), marks="▸◂" if mark == REFUSING else "", motion=_LATE, sign=sign)
        elif look:
            drawing.vertex(v, look.role, emphasis, dot=sign, motion=_LATE, sign=sign)
        else:
            drawing.vertex(v, motion=_LATE)


def add_edges(
    drawing: GraphDrawing, arcs: Arcs, step: Step[State], marks: Mapping[Thing, str],
    before: Mapping[Thing, str], sample: Sample,
) -> None:  # fmt: skip
    marked = {thing: mark for thing, mark in marks.items() if isinstance(thing, tuple)}
    busy, lit = len(arcs.names) > MOST_BESIDE_PANELS, sum(mark == NOW for mark in marked.values())
    idle = LEFT_OUT if step.event == "done" and marked else _PLAIN
    arrows = arcs.directed and len(arcs.pairs) <= _MOST_ARROWS

    def look(arc: tuple[int, int]) -> tuple[EdgeStyle, Motion]:
        """An edge that was `now` has grown already."""
        style, was = edge_style(marked[arc], busy), before.get(arc)
        was = was if arcs.directed else was or before.get((arc[1], arc[0]))
        if marked[arc] == REJECTED and was not in (REJECTED, REFUSING) and not lit:
            style = style._replace(weight_emphasis=STRONG)
        if style.importance == SPOTLIGHT and lit > _MOST_LIT:
            style = style._replace(importance=MINOR)
        if drawing.chip_size == DOT and marked[arc] == CHOSEN:
            style = style._replace(emphasis=NORMAL)
        grows = was in (None, WAITING) or marked[arc] in (NOW, REFUSING)
        return style, _GROWS if grows else _SETTLES

    for a, b in arcs.pairs:
        ways, taken = arcs.between(a, b), [arc for arc in ((a, b), (b, a)) if arc in marked]
        if not taken:
            if (a, b) in sample:
                drawing.edge(*ways[0], idle, heads=arrows * len(ways), motion=_SETTLES)
        elif len(ways) == 1:
            style, motion = look(taken[0])
            opacity = (
                _AMONG_MANY if drawing.crowded and (style.role, style.emphasis) == (CHOSEN, STRONG) else 1
            )
            drawing.edge(*taken[0], style, heads=int(arcs.directed), motion=motion, opacity=opacity)
        else:  # Opposite arcs share a line. A marked one leaves the other's head in sight.
            weighed = max((look(arc)[0] for arc in taken), key=lambda style: style.importance)
            under = weighed._replace(role=PLAIN, emphasis=QUIET, dashed=False)
            drawing.edge(*taken[0][::-1], under, heads=int(len(taken) == 1), motion=_SETTLES)
            for u, v in taken:
                (style, motion), start = look((u, v)), along(drawing, u, v, 0.5 if len(taken) > 1 else 0.25)
                drawing.add(
                    Line(
                        ("arc", u, v), *start, *drawing.at(v), 1, style.dashed, role=style.role,
                        emphasis=style.emphasis, target=("edge", a, b), motion=motion,
                    )
                )  # fmt: skip


def add_ending(drawing: GraphDrawing, step: Step[State], width: int) -> None:
    if step.event == "failed":
        line = step.facts["line"]
        drawing.caption(f" ✕ stopped at line {line} " if line else " ✕ stopped ", REJECTED, STRONG)
    elif step.event == "done":
        text = as_text(step.facts["returned"])
        brief = step.facts["returned"] is not None and text_width(text) <= width // 2 - 11
        drawing.caption(f" returned {text} " if brief else " done ", CHOSEN, STRONG)


def raised(shape: Shape) -> Shape:
    """An edge that is being rejected would otherwise be lost under the chosen ones that it crosses."""
    if isinstance(shape, Line) and shape.emphasis == STRONG and shape.role in (NOW, REJECTED):
        return shape._replace(layer=shape.layer + 1)
    return shape
