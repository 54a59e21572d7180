"""Borůvka's picture. Each component is a region, out of which its pick grows as an arrow."""

from collections.abc import Collection, Sequence
from functools import partial
from itertools import islice

from algorithms.spanning.boruvka.state import State
from algorithms.stepping.step import Step
from algorithms.text import counted
from tui.figure.graph.drawing import MINOR, SPOTLIGHT, EdgeStyle, GraphDrawing
from tui.figure.graph.spokes import spoke
from tui.figure.graph.thinning import Sample
from tui.figure.roles import CANDIDATE, NOTE, NOW, PLAIN, REJECTED
from tui.figure.shapes import DOT, NORMAL, QUIET, STRONG, Line, Motion
from tui.views.boruvka.components import Components
from tui.views.boruvka.rounds import on_cycles
from tui.views.forest import LEFT_OUT, TAKING, WeightedGraph
from tui.views.groups.rounds import Pair, Round
from tui.views.groups.tints import Look

_OPEN = EdgeStyle(PLAIN, NORMAL, False, PLAIN, importance=MINOR)
_ELSEWHERE = _OPEN._replace(weight_role=NOTE)
_WAY_OUT = EdgeStyle(CANDIDATE, NORMAL, False, PLAIN, NORMAL)
_PICKED = EdgeStyle(weight_role=NOW, weight_emphasis=NORMAL, importance=MINOR)
_DROPPED = EdgeStyle(weight_role=REJECTED, weight_emphasis=NORMAL, importance=MINOR)
_JOINS = EdgeStyle(weight_role=NOW, weight_emphasis=STRONG, importance=SPOTLIGHT)
_CLOSES = EdgeStyle(weight_role=REJECTED, weight_emphasis=STRONG, importance=SPOTLIGHT)

_GROWS, _LOOKS_OUT, _PICKS = Motion(grows=True), Motion((0, 0.4), grows=True), Motion((0.2, 1), grows=True)
_SETTLES = Motion((0, 0.35))
_WAITING = 0.6
"""The opacity of a pick while others are made."""
_MOST_WEIGHED = 12
"""Ways out in a crowd show no weights if there are more than this. Nor does a merge mark more edges than this."""
_MANY = 150
"""More edges than this are dropped without leaving their ends behind, and sampled if they lead out."""


def add_step(
    drawing: GraphDrawing, graph: WeightedGraph, step: Step[State], rounds: Sequence[Round],
    looks: Sequence[Look], sample: Sample,
) -> None:  # fmt: skip
    forest = graph.ends(step.state.forest)
    components = Components(step, forest, rounds, looks)
    cycles = on_cycles(forest) if "closes" in step.facts or "cycles" in step.facts else set()
    components.add_trees(drawing, cycles)
    components.add_vertices(drawing, cycles)
    covered = _add_picks(drawing, step, set(forest))
    _add_forest_weights(drawing, step, forest, components, cycles)
    _add_cheapest_ways(drawing, step, covered)
    _add_open_edges(drawing, step, {*covered, *forest}, sample)
    if step.event == "prune":
        was = rounds[len(step.state.components) - 2].parent
        parent, kept = step.state.parent, set(forest)
        inside = [(u, v) for u, v in graph.network.pairs if parent[u] == parent[v] and was[u] != was[v]]
        _add_dropped(drawing, [pair for pair in inside if pair not in kept and pair in sample])
    elif step.event == "done" and "cycles" not in step.facts:
        for u, v in sorted({pair for pair in graph.network.pairs if pair in sample} - set(forest)):
            drawing.edge(u, v, LEFT_OUT)
    _add_caption(drawing, graph, step)


def _add_picks(drawing: GraphDrawing, step: Step[State], forest: Collection[Pair]) -> set[Pair]:
    """Add an arrow for each pick that is yet to be built, and return their edges."""
    state, styles = step.state, {}
    waiting, opacity = (EdgeStyle(NOW), 1) if drawing.crowded else (TAKING, _WAITING)
    for root, e in islice(state.cedge.items(), state.picked):
        u, v = (e.u, e.v) if state.parent[e.u] == root else (e.v, e.u)
        arrow = partial(drawing.edge, u, v, heads=1, identity=("pick", root))
        if (e.u, e.v) in forest:  # It stays in sight while the forest's edge grows over it.
            arrow(waiting, opacity=0)
        elif step.event == "pick" and root == step.facts["root"]:
            arrow(TAKING, motion=_PICKS)
            styles[e.u, e.v] = TAKING
        else:
            arrow(waiting, motion=Motion((0, 0.3)), opacity=opacity)
            styles[e.u, e.v] = _PICKED
    for pair, style in styles.items():
        drawing.edge(*pair, style._replace(role=PLAIN, emphasis=QUIET), motion=Motion((0.4, 1)), opacity=0)
    return set(styles)


def _add_forest_weights(
    drawing: GraphDrawing, step: Step[State], forest: Sequence[Pair], components: Components,
    cycles: Collection[Pair],
) -> None:  # fmt: skip
    joins = step.facts["before"] - step.facts["after"] if step.event == "merge" else 0
    merged_by = set(forest[len(forest) - joins :]) if joins <= _MOST_WEIGHED else set()
    for u, v in forest:
        role = REJECTED if (u, v) in cycles else components.looks[u].role
        style = EdgeStyle(weight_role=role, weight_emphasis=NORMAL, importance=MINOR)
        if step.event == "add" and (u, v) == step.facts["edge"]:
            style = _CLOSES if (u, v) in cycles else TAKING._replace(role=PLAIN, emphasis=NORMAL)
        elif (u, v) in merged_by:
            style = _JOINS
        during = min(components.spreading(u).during, components.spreading(v).during)
        drawing.edge(u, v, style, motion=Motion(during), opacity=0)


def _add_cheapest_ways(drawing: GraphDrawing, step: Step[State], picked: Collection[Pair]) -> None:
    """Add a spoke along each vertex's cheapest way out. It draws back once the component has chosen among them."""
    state = step.state
    decided = set(islice(state.cedge, state.picked))
    pointed = not drawing.crowded or (step.event == "round" and drawing.chip_size != DOT)
    for v, e in state.edge.items():
        if state.parent[v] not in decided:
            ends = spoke(drawing, v, e.u + e.v - v)[1:5]
            line = Line(("way", v), *ends, int(pointed), role=CANDIDATE)
            if step.event == "round":
                line = line._replace(emphasis=NORMAL if drawing.crowded else STRONG, motion=_GROWS)
            if (e.u, e.v) not in picked:
                drawing.add(line)
        elif step.event == "pick" and state.parent[v] == step.facts["root"]:
            drawing.add(
                Line(("way", v), *drawing.at(v), *drawing.at(v), role=CANDIDATE, motion=Motion((0, 0.5)))
            )


def _add_open_edges(
    drawing: GraphDrawing, step: Step[State], covered: Collection[Pair], sample: Sample
) -> None:
    """Add the edges that are still in play. The ways out of the component that is picking stand out."""
    parent, root = step.state.parent, None if step.event == "add" else step.facts.get("root")
    others = _OPEN if root is None else _ELSEWHERE
    way_out = (
        _WAY_OUT._replace(importance=MINOR) if step.facts.get("choices", 0) > _MOST_WEIGHED else _WAY_OUT
    )
    among, every_way = step.facts.get("among", ()), step.facts.get("choices", 0) <= _MANY
    for _, u, v, _ in step.state.S:
        matters = (every_way and root in (parent[u], parent[v])) or (u in among and v in among)
        if (u, v) in covered or not (matters or (u, v) in sample):
            continue
        if root == parent[u]:
            drawing.edge(u, v, way_out, motion=_LOOKS_OUT)
        elif root == parent[v]:
            drawing.edge(v, u, way_out, motion=_LOOKS_OUT)
        else:
            drawing.edge(u, v, others, motion=_SETTLES)


def _add_dropped(drawing: GraphDrawing, pairs: Sequence[Pair]) -> None:
    """Add the edges that are being dropped. Each snaps, and its two ends spring back."""
    for u, v in pairs:
        if len(pairs) > _MANY:
            drawing.add(Line(("edge", u, v), *drawing.at(u), *drawing.at(u), role=REJECTED))
            continue
        drawing.edge(u, v, _DROPPED, motion=Motion((0, 0.3)), opacity=0)
        for a, b in (u, v), (v, u):
            springs = Motion((0, 0.9), origin=("edge", u, v))
            drawing.add(spoke(drawing, a, b, 0.27)._replace(id=("end", a, b), role=REJECTED, motion=springs))


def _add_caption(drawing: GraphDrawing, graph: WeightedGraph, step: Step[State]) -> None:
    facts = step.facts
    if facts.get("closes") or facts.get("cycles"):
        drawing.caption(" not a forest ", REJECTED, STRONG)
    elif step.event == "done" and graph.names and "components" in facts:
        # A count of trees already makes it long, and a caption that finds no room is left out.
        drawing.caption((" done:" if facts["components"] == 1 else "") + graph.result(facts), NOW, STRONG)
    elif step.event == "round":
        drawing.caption(f"round {facts['round']}", PLAIN)
    elif step.event == "merge":
        drawing.caption(f"{facts['before']} → {counted(facts['after'], 'component')}", PLAIN)
    elif step.event == "prune":
        drawing.caption(
            f"{counted(facts['dropped'], 'edge')} dropped", REJECTED if facts["dropped"] else NOTE
        )
