"""Prim's picture. The tree is a region, whose rim is the cut, and each vertex just outside has one best edge."""

from collections.abc import Set

from algorithms.spanning.forest import Edge
from algorithms.spanning.prim.state import State
from algorithms.stepping.step import Step
from tui.figure.graph.drawing import MINOR, EdgeStyle, GraphDrawing
from tui.figure.picture import Picture, Viewport
from tui.figure.roles import ASIDE, CANDIDATE, CHOSEN, NOTE, NOW, PLAIN, REJECTED, WAITING
from tui.figure.shapes import NORMAL, QUIET, STILL, STRONG, Motion
from tui.views.base import MOST_BESIDE_PANELS
from tui.views.forest import LEFT_OUT, TAKING, WeightedGraph

_BY_ENDS_INSIDE = (
    EdgeStyle(PLAIN, NORMAL, False, NOTE, importance=MINOR),
    EdgeStyle(CANDIDATE, NORMAL, False, PLAIN, importance=MINOR),
    EdgeStyle(ASIDE, NORMAL, False, ASIDE, importance=MINOR),
)
_NO_BETTER = EdgeStyle(REJECTED, NORMAL, True, REJECTED, NORMAL)
_BEST = EdgeStyle(WAITING, STRONG, False, WAITING, NORMAL)
_BETTER = EdgeStyle(NOW, STRONG, False, NOW, NORMAL)
_TREE = EdgeStyle(CHOSEN, STRONG, False, CHOSEN, NORMAL, MINOR)

_GROWS = Motion(grows=True)
_FLOWS, _ARRIVES = Motion((0, 0.7), grows=True), Motion((0.45, 1), grows=True)
_LATE = Motion((0.6, 1))


def best_edges(graph: WeightedGraph, state: State) -> dict[int, tuple[int, Edge]]:
    """Return, for each vertex, its parent p and the edge whose weight is its d."""
    return {v: (p, graph.edges[number]) for v, p, number in state.offers.tolist()}


def best_emphasis(graph: WeightedGraph) -> int:
    """Return the emphasis of best edges. In a larger graph, solid ones would bury the tree."""
    return STRONG if len(graph.names) <= MOST_BESIDE_PANELS else NORMAL


def prim_picture(graph: WeightedGraph, step: Step[State], viewport: Viewport) -> Picture:
    facts, inside = step.facts, set(step.state.tree[:, 0].tolist())
    best = best_edges(graph, step.state)
    subjects = [
        *([facts["v"]] if "v" in facts else []),
        *sorted(facts.get("fell", ())),
        *facts.get("among", ()),
    ]
    drawing = graph.network.drawing(viewport, subjects)
    _add_tree(drawing, step, inside, best, len(graph.names))
    links = _add_best_edges(drawing, step, inside, best, graph)
    _add_other_edges(drawing, step, inside, links, graph)
    for u in range(len(graph.names)):
        role = NOW if u == facts.get("v") else CHOSEN if u in inside else WAITING if u in best else PLAIN
        marks = "[]" if u in inside else ""
        drawing.vertex(u, role, marks=marks, motion=_LATE)
    _add_notes(drawing, step, best, graph)
    return drawing.picture()


def _add_tree(
    drawing: GraphDrawing, step: Step[State], inside: Set[int], best: dict[int, tuple[int, Edge]], count: int
) -> None:
    """Add the tree's region, which flows along a new edge, and then swallows its end.

    In a larger graph it hugs its edges, or it would seem to hold the outside vertices that they pass.
    """
    along_edges = 1 if count <= MOST_BESIDE_PANELS else 0.5
    for u in range(count):
        arrives = _ARRIVES if step.event == "add" else _GROWS
        drawing.region(u, u, ("tree",), CHOSEN, STRONG, motion=arrives, opacity=u in inside)
        if u in inside and u in best:
            drawing.region(best[u][0], u, ("tree",), CHOSEN, STRONG, scale=along_edges, motion=_FLOWS)


def _add_best_edges(
    drawing: GraphDrawing,
    step: Step[State],
    inside: Set[int],
    best: dict[int, tuple[int, Edge]],
    graph: WeightedGraph,
) -> dict[tuple[int, int], EdgeStyle]:
    """Add the best edges and return their styles. Each belongs to its outer vertex, so it swings to a new parent."""
    offers, styles = step.state.offers[:, 0].tolist(), {}
    waiting = _BEST._replace(emphasis=best_emphasis(graph))
    for u, (parent, e) in best.items():
        if step.event == "select" and u == step.facts["v"]:
            style, motion = TAKING, _GROWS
        elif u in step.facts.get("fell", ()):
            style, motion = _BETTER, STILL if offers.count(u) > 1 else _GROWS
        else:
            style, motion = (_TREE, _FLOWS) if u in inside else (waiting, STILL)
        drawing.edge(parent, u, style, motion=motion, identity=("best", u))
        styles[e.u, e.v] = style
    return styles


def _add_other_edges(
    drawing: GraphDrawing, step: Step[State], inside: Set[int], links: dict[tuple[int, int], EdgeStyle],
    graph: WeightedGraph,
) -> None:  # fmt: skip
    v, stayed = step.facts.get("v"), step.facts.get("stayed", ())
    for a, b in graph.network.pairs:
        if style := links.get((a, b)):  # Only its weight shows, since a best edge lies along it.
            drawing.edge(a, b, style._replace(role=PLAIN, emphasis=QUIET), motion=_LATE, opacity=0)
        elif v is not None and v in (a, b) and a + b - v in stayed:
            drawing.edge(v, a + b - v, _NO_BETTER, motion=_GROWS)
        elif step.event == "done":
            drawing.edge(a, b, LEFT_OUT)
        else:
            drawing.edge(a, b, _BY_ENDS_INSIDE[(a in inside) + (b in inside)])


def _add_notes(
    drawing: GraphDrawing, step: Step[State], best: dict[int, tuple[int, Edge]], graph: WeightedGraph
) -> None:
    for u in sorted(step.facts.get("fell", ())):
        weights = [graph.label(graph.edges[e].weight) for v, _, e in step.state.offers.tolist() if v == u]
        drawing.note(u, "d " + "→".join(["∞", *weights][-2:]), NOW, motion=_LATE, boxed=True)
    for u in sorted(step.facts.get("stayed", ())):
        drawing.note(u, f"keeps {graph.label(best[u][1].weight)}", NOTE, motion=_LATE, boxed=True)
    if step.event == "relax" and not (step.facts["fell"] or step.facts["stayed"]):
        drawing.note(step.facts["v"], "nothing new", NOW, motion=_LATE)
    if step.event == "plant":
        drawing.note(step.facts["v"], "start", NOW, motion=_LATE)
    if step.event == "select":  # In the lesson's mistake, the least d is not always the lightest way out.
        inside = set(step.state.tree[:, 0].tolist())
        least = min(e.weight for e in graph.edges.values() if (e.u in inside) != (e.v in inside))
        words = "lightest" if step.facts["weight"] == least else "least d"
        drawing.note(step.facts["v"], f"tied {words}" if step.facts["tied"] > 1 else words, NOW, motion=_LATE)
    if step.event == "done" and graph.names:
        drawing.caption(" done:" + graph.result(step.facts), CHOSEN, STRONG)
