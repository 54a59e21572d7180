"""How each of `show`'s marks looks, and which shows when a thing has several."""

from collections.abc import Collection, Mapping

from algorithms.scripting.shown import Edge, Shown, Thing
from tui.figure.graph.drawing import MINOR, SPOTLIGHT, EdgeStyle
from tui.figure.legend import LineSample
from tui.figure.roles import CHOSEN, DONE, NOW, REJECTED, WAITING
from tui.figure.shapes import NORMAL, STRONG
from tui.views.forest import TAKING

PRECEDENCE = WAITING, DONE, CHOSEN, REJECTED, NOW
"""A mark's role has the mark's own name. The later covers the earlier."""
REFUSING = "now and rejected"
"""The one pair of marks that has a look of its own."""
SIGNS = {NOW: "▸◂", REFUSING: "▸◂", DONE: " ✓"}
"""Around the weight of an edge whose line alone is told from another's only by colour."""

_EDGES = {
    WAITING: EdgeStyle(WAITING, STRONG, True, WAITING, NORMAL, MINOR),
    DONE: EdgeStyle(DONE, NORMAL, False, DONE, NORMAL, MINOR),
    CHOSEN: EdgeStyle(CHOSEN, STRONG, False, CHOSEN, NORMAL, MINOR),
    REJECTED: EdgeStyle(REJECTED, NORMAL, True, REJECTED, NORMAL, MINOR),
    REFUSING: EdgeStyle(REJECTED, STRONG, True, REJECTED, STRONG, SPOTLIGHT),
    NOW: TAKING,
}


def edge_style(mark: str, busy: bool) -> EdgeStyle:
    """In a busy picture, solid waiting edges would bury the chosen ones."""
    return _EDGES[mark]._replace(emphasis=NORMAL, dashed=False) if busy and mark == WAITING else _EDGES[mark]


def edge_sample(mark: str, busy: bool) -> LineSample:
    style = edge_style(mark, busy)
    return LineSample(mark, style.emphasis, style.dashed, sign=SIGNS.get(mark, "").strip())


def against_sample(mark: str) -> LineSample:
    return LineSample(mark, _EDGES[mark].emphasis, dashed=True, head=True)


def role_of(mark: str) -> str:
    return REJECTED if mark == REFUSING else mark


def marks_of(shown: Shown, directed: bool) -> Mapping[Thing, str]:
    """Return the mark that shows on each thing.

    An undirected edge is listed once, as that mark named it. An arc is listed the way that its mark runs, which is
    from head to tail if the script has turned the arc or has named it backwards.
    """
    marks: dict[Thing, str] = {}
    for mark in PRECEDENCE:
        other_way = {*shown.turned_alone, *shown.backwards.get(mark, ())}
        for given in shown.marks.get(mark, ()):
            thing = reversed_if(given, other_way)
            under = marks.get(thing)
            if isinstance(thing, tuple) and not directed:
                under = marks.pop((thing[1], thing[0]), under)
            marks[thing] = REFUSING if mark == NOW and under in (REJECTED, REFUSING) else mark
    return marks


def reversed_if(thing: Thing, arcs: Collection[Edge]) -> Thing:
    """Return a thing as it is, or from head to tail if it is one of these arcs."""
    return (thing[1], thing[0]) if isinstance(thing, tuple) and thing in arcs else thing


def marks_against(shown: Shown) -> set[str]:
    """Return the marks that run against an arc of the graph as it now stands."""
    return {mark for mark, arcs in shown.backwards.items() if set(arcs).difference(shown.turned)}
