"""The frontier's offers, as lines along its edges.

They set out together, and each vertex's arrive in its turn. One that is refused or masked falls back.
"""

from collections.abc import Collection, Sequence, Set

from algorithms.bfs.state import State
from algorithms.stepping.step import Step
from tui.figure.graph.drawing import GraphDrawing
from tui.figure.graph.spokes import along, spoke
from tui.figure.roles import CANDIDATE, NOW, REJECTED
from tui.figure.shapes import DOT, NORMAL, STRONG, Line, Motion, Text

_FEW, _MOST_SPOKES = 6, 300
_WAITING = 0.6
"""The opacity of an offer while others are made."""
_GROWS, _FALLS = Motion(grows=True), Motion((0.1, 0.9))


def add_offers(
    drawing: GraphDrawing, N: Sequence[Set[int]], step: Step[State], visited: Collection[int]
) -> None:
    state, u = step.state, step.facts.get("u")
    if step.event in ("start", "done") or not (state.expanded or step.event != "assign"):
        return
    if step.event != "assign":
        _add_spokes(drawing, N, step, visited)
    first = dict(state.offers.tolist())
    found = step.facts["found"] if step.event == "assign" else ()
    for v, by in first.items():
        line = _offer(drawing, by, v)
        if v in found:  # It stays in sight while the parent's arrow grows over it.
            drawing.add(line._replace(emphasis=STRONG, layer=29, opacity=0, motion=Motion((0, 0.6))))
        elif step.event == "assign":
            drawing.add(_withdrawn(line))
        elif v not in visited:
            lit = by == u or step.event == "mask"
            motion = _GROWS if step.event == "mask" else Motion()
            drawing.add(line._replace(emphasis=STRONG, opacity=1 if lit else _WAITING, motion=motion))
        elif step.event == "mask":
            _add_refused(drawing, by, v, 0.4, len(step.facts["visited"]) <= _FEW)
        else:
            drawing.add(line)
    if step.event == "expand":
        for v in sorted(v for v in N[step.facts["u"]] if first[v] != u):
            _add_refused(
                drawing, step.facts["u"], v, 0.66, v not in visited and len(step.facts["taken"]) <= _FEW
            )
    if state.expanded > (step.event == "expand"):
        last = state.f[state.expanded - 1 - (step.event == "expand")]
        drawing.add(*(_withdrawn(_offer(drawing, last, v)) for v in sorted(N[last]) if first[v] != last))


def _add_spokes(
    drawing: GraphDrawing, N: Sequence[Set[int]], step: Step[State], visited: Collection[int]
) -> None:
    """From each vertex that has yet to take its turn. In a crowd, only some of those that lead outward."""
    state = step.state
    arcs = [(u, v) for u in state.f for v in sorted(N[u])]
    if len(arcs) > _MOST_SPOKES // 3:
        arcs = [(u, v) for u, v in arcs if v not in visited]
    waiting, solid = set(state.f[state.expanded :]), step.event == "level" and drawing.chip_size != DOT
    for u, v in arcs[:: len(arcs) // _MOST_SPOKES + 1]:
        if u in waiting:
            line = Line(("offer", u, v), *spoke(drawing, u, v), int(solid), role=CANDIDATE)
            drawing.add(
                line._replace(
                    emphasis=STRONG if solid else NORMAL, motion=_GROWS if step.event == "level" else Motion()
                )
            )


def _offer(drawing: GraphDrawing, u: int, v: int) -> Line:
    ends = *drawing.at(u), *drawing.at(v)
    return Line(("offer", u, v), *ends, 1, role=NOW, target=("edge", min(u, v), max(u, v)))


def _withdrawn(line: Line) -> Line:
    return line._replace(x1=line.x0, y1=line.y0, heads=0, role=REJECTED, motion=Motion((0, 0.5)))


def _add_refused(drawing: GraphDrawing, u: int, v: int, share: float, bold: bool) -> None:
    """It stops short: at a cross, if it is one of a few."""
    ends = spoke(drawing, u, v, share)
    emphasis = STRONG if bold else NORMAL
    drawing.add(Line(("offer", u, v), *ends, role=REJECTED, emphasis=emphasis, layer=32, motion=_FALLS))
    if bold:
        start = along(drawing, u, v, 0.85 if share < 0.5 else 0.34)
        cross = Text(("cross", u, v), *ends[2:], "✕", role=REJECTED, emphasis=STRONG)
        drawing.add(cross._replace(motion=_FALLS._replace(origin=start)))
