"""A script's picture: its marks on the vertices and edges, and its groups as regions."""

from collections.abc import Collection, Mapping

from algorithms.scripting.shown import Edge, State, Thing, ends_of
from algorithms.stepping.step import Step
from tui.figure.graph.drawing import MINOR, SPOTLIGHT, USUAL, EdgeStyle, GraphDrawing
from tui.figure.graph.thinning import Sample
from tui.figure.roles import CHOSEN, NOW, PLAIN, REJECTED, WAITING
from tui.figure.shapes import DOT, NORMAL, QUIET, STRONG, Line, Motion, Shape
from tui.views.base import MOST_BESIDE_PANELS
from tui.views.forest import LEFT_OUT
from tui.views.groups.tints import Look
from tui.views.scripted.graph import Arcs
from tui.views.scripted.groups import Grouping
from tui.views.scripted.marks import REFUSING, edge_style, role_of
from tui.views.scripted.words import LABEL, labels_of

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
    """Add a line for each edge, with its label or else its weight, and one for each mark that runs against an arc."""
    looks, turned = _EdgeLooks(drawing, arcs, step, marks, before), set(step.state.shown.turned)
    arrows = arcs.directed and len(arcs.pairs) <= _MOST_ARROWS
    for a, b in arcs.pairs:
        taken = [arc for arc in ((a, b), (b, a)) if arc in marks]
        if not (taken or (a, b) in sample or (a, b) in looks.labels or (b, a) in looks.labels):
            continue
        ways = arcs.between(a, b, turned)
        if len(ways) > 1 and (arrows or taken or drawing.chip_size != DOT):
            drawing.part([(a, b)])
        elif len(ways) > 1:  # Among many dots, one line without heads stands for both.
            ways.popitem()
        for way, weight in ways.items():
            arc = taken[0] if taken and not arcs.directed else way
            style, motion = looks.of(arc)
            style, text = looks.worded(way, style, weight)
            faded = drawing.crowded and (style.role, style.emphasis) == (CHOSEN, STRONG)
            heads = int(arcs.directed and (arrows or bool(taken)))
            drawing.edge(
                *arc, style, heads=heads, motion=motion, opacity=_AMONG_MANY if faded else 1, text=text
            )
        for u, v in taken if arcs.directed else ():
            if (u, v) not in ways:
                style, motion = looks.of((u, v))
                drawing.edge(
                    u, v, style._replace(dashed=True), heads=1, motion=motion, identity=("against", u, v),
                    bow=drawing.bypass(u, v),
                )  # fmt: skip


class _EdgeLooks:
    """How each edge looks and moves in one step."""

    def __init__(
        self, drawing: GraphDrawing, arcs: Arcs, step: Step[State], marks: Mapping[Thing, str],
        before: Mapping[Thing, str],
    ) -> None:  # fmt: skip
        self._marked = {thing: mark for thing, mark in marks.items() if isinstance(thing, tuple)}
        self._before, self._directed, self._dots = before, arcs.directed, drawing.chip_size == DOT
        self._busy, self._finished = len(arcs.names) > MOST_BESIDE_PANELS, step.event == "done"
        self._lit = sum(mark == NOW for mark in self._marked.values())
        labels = labels_of(step.state, arcs.directed)
        self.labels = {
            label.thing: label for label in labels if isinstance(label.thing, tuple) and label.text
        }
        self._changes = sum(label.changed for label in self.labels.values())

    def of(self, arc: Edge) -> tuple[EdgeStyle, Motion]:
        """Return an edge's style and motion. One that was `now` has grown already."""
        if (mark := self._marked.get(arc)) is None:
            return LEFT_OUT if self._finished and self._marked else _PLAIN, _SETTLES
        style, was = edge_style(mark, self._busy), self._before.get(arc)
        was = was if self._directed else was or self._before.get((arc[1], arc[0]))
        if mark == REJECTED and was not in (REJECTED, REFUSING) and not self._lit:
            style = style._replace(weight_emphasis=STRONG)
        if style.importance == SPOTLIGHT and self._lit > _MOST_LIT:
            style = style._replace(importance=MINOR)
        if self._dots and mark == CHOSEN:
            style = style._replace(emphasis=NORMAL)
        return style, _GROWS if was in (None, WAITING) or mark in (NOW, REFUSING) else _SETTLES

    def worded(self, arc: Edge, style: EdgeStyle, weight: str) -> tuple[EdgeStyle, str]:
        """Return the words on an edge, and its style with their look. A label replaces the weight."""
        if (label := self.labels.get(arc)) is None:
            return style, weight
        is_news = label.changed and not self._finished and (bool(label.was) or self._changes <= _MOST_LIT)
        if style.weight_emphasis != STRONG:
            style = style._replace(
                weight_role=NOW if is_news else LABEL, weight_emphasis=STRONG if is_news else NORMAL
            )
        importance = SPOTLIGHT if is_news and self._changes <= _MOST_LIT else max(style.importance, USUAL)
        return style._replace(importance=importance), label.brief


def add_ending(drawing: GraphDrawing, step: Step[State]) -> None:
    if step.event == "failed":
        line = step.facts["line"]
        drawing.caption(f" ✕ stopped at line {line} " if line else " ✕ stopped ", REJECTED, STRONG)
    elif step.event == "done":
        drawing.caption(" done ", CHOSEN, STRONG)


def raised(shape: Shape) -> Shape:
    """An edge that is being rejected would otherwise be lost under the chosen ones that it crosses."""
    if isinstance(shape, Line) and shape.emphasis == STRONG and shape.role in (NOW, REJECTED):
        return shape._replace(layer=shape.layer + 1)
    return shape
