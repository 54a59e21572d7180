"""The graph itself: as arcs are dropped, as it is peeled, and during a call."""

from collections.abc import Collection, Sequence
from itertools import combinations, pairwise

from algorithms.cliques.neighbours import Vertices, neighbour_sets, one_way_arcs
from algorithms.cliques.state import State
from algorithms.graph import Graph
from algorithms.stepping.step import Step
from lessons.engine.question import ASKING
from tui.figure.graph.drawing import EdgeStyle, GraphDrawing
from tui.figure.graph.network import Network
from tui.figure.roles import ASIDE, CANDIDATE, CHOSEN, NOTE, NOW, PLAIN, REJECTED, WAITING
from tui.figure.shapes import NORMAL, QUIET, STILL, STRONG, Line, Motion, Point, Region, Text
from tui.views.cliques.moment import EARLY, ENTERING, GROWS, LATE, chosen_now, is_ordered
from tui.views.cliques.trays import SETS

_FEW = 16
"""Up to this many vertices, each can have a note."""
_MOST_FILLED, _MOST_SOLID = 6, 7


class LinkedGraph:
    def __init__(self, graph: Graph) -> None:
        self.network, self.N, self.arcs = Network(graph), neighbour_sets(graph), one_way_arcs(graph)
        self._links = [(u, v) for u, v in self.network.pairs if v in self.N[u]]

    def is_maximal(self, clique: Sequence[int]) -> bool:
        """Return whether no vertex could extend the clique. Only a lesson's mistake reports one that is not maximal."""
        return not frozenset.intersection(*(self.N[v] for v in clique))

    def add_arcs(self, drawing: GraphDrawing, step: Step[State]) -> None:
        """Add the arcs that remain. The one being dropped snaps in the middle."""
        gone = step.state.dropped
        for u, v in self.arcs[gone:]:
            drawing.edge(u, v, EdgeStyle(CANDIDATE), heads=1)
        if step.event != "drop":
            return
        u, v = self.arcs[gone - 1]
        (x0, y0), (x1, y1), pair = drawing.port(u), drawing.port(v), (min(u, v), max(u, v))
        near, middle, far = ((x0 + (x1 - x0) * share, y0 + (y1 - y0) * share) for share in (0.33, 0.5, 0.67))
        drawing.add(
            Line(("edge", *pair), x0, y0, *near, role=REJECTED, emphasis=STRONG),
            Line(("head", *pair), *far, x1, y1, 1, role=REJECTED, emphasis=STRONG, motion=EARLY),
            Text(
                ("snap", *pair), middle[0] - 0.5, middle[1], "✕", role=REJECTED, emphasis=NORMAL, motion=EARLY
            ),
        )

    def add_peeling(self, drawing: GraphDrawing, step: Step[State]) -> None:
        order, current = step.state.order[:, 0].tolist(), step.facts.get("v")
        gone = set() if is_ordered(step) else set(order)
        widest = _widest(step, self.N)
        for u, v in self._links:
            left = {u, v} & gone
            if left == {current}:
                drawing.edge(u, v, EdgeStyle(NOW, STRONG, dashed=True), motion=EARLY)
            elif (u, v) in widest or (v, u) in widest:
                drawing.edge(u, v, EdgeStyle(NOW), motion=GROWS)
            elif not left:
                drawing.edge(u, v, EdgeStyle(), motion=GROWS)
        for v in range(len(self.N)):
            if v in gone:
                drawing.vertex(v, NOW if v == current else ASIDE, QUIET, marks="  ", motion=EARLY)
            else:
                drawing.vertex(
                    v, NOW if v in (current, step.facts.get("source"), step.facts.get("target")) else PLAIN
                )
        if is_ordered(step):
            near = [] if current is None else [current, *sorted(self.N[current])]
            for v in order if len(order) <= _FEW else near[: 2 * _FEW]:
                drawing.note(v, f"#{order.index(v) + 1}", motion=LATE)
        elif step.event == "peel":
            for v in sorted(self.N[step.facts["v"]] - gone)[:_FEW]:
                degree = len(self.N[v] - gone)
                drawing.note(v, f"{degree + 1}→{degree}", NOW, QUIET, LATE)
            for v in (
                sorted(set(range(len(self.N))) - gone - self.N[step.facts["v"]])
                if len(self.N) <= _FEW
                else ()
            ):
                drawing.note(v, str(len(self.N[v] - gone)), NOTE, QUIET, LATE)

    def add_call(self, drawing: GraphDrawing, step: Step[State]) -> None:
        state, facts, R = step.state, step.facts, set(step.state.R)
        sets = {v: name for name, members in zip(SETS, (R, state.P, state.X), strict=True) for v in members}
        rays = self._rays(step)
        for u, v in self._links:
            if u in R and v in R:
                ends = sorted((u, v), key=state.R.index)
                drawing.edge(ends[0], ends[1], EdgeStyle(CHOSEN, _weight(R)), motion=GROWS)
            elif ray := rays.get((u, v)):
                drawing.edge(u, v, ray, motion=GROWS)
            elif ray := rays.get((v, u)):
                drawing.edge(v, u, ray, motion=GROWS)
            elif u in sets and v in sets:
                drawing.edge(u, v, EdgeStyle(PLAIN if "X" in (sets[u], sets[v]) else WAITING), motion=LATE)
            else:
                drawing.edge(u, v, EdgeStyle(PLAIN if step.event == ASKING else ASIDE), motion=LATE)
        for v in range(len(self.N)):
            role, marks, _ = SETS[sets[v]] if v in sets else (ASIDE, "  ", "")
            role = NOW if v == chosen_now(step) else role
            role = REJECTED if v == facts.get("witness") else role
            emphasis = QUIET if v in state.skipped else NORMAL
            motion = EARLY if role == NOW else LATE
            drawing.vertex(v, role, emphasis, marks=marks, dot="★" if v == state.pivot else "", motion=motion)
        if step.event == "report":
            _add_ground(drawing, state.R, len(self.N), REJECTED if "witness" in facts else CHOSEN)
        if step.event == "pivot":
            drawing.note(facts["u"], "★ pivot", NOW, motion=EARLY)

    @staticmethod
    def _rays(step: Step[State]) -> dict[tuple[int, int], EdgeStyle]:
        """Return styles for the edges that explain the step, each from the vertex that the step is about."""
        state, facts = step.state, step.facts
        if "witness" in facts:
            return {(facts["witness"], v): EdgeStyle(REJECTED, STRONG, dashed=True) for v in state.R}
        if step.event == "pivot":
            return {(facts["u"], v): EdgeStyle(NOW, _weight(state.skipped)) for v in state.skipped}
        if step.event in ENTERING:
            return {(facts["v"], v): EdgeStyle(NOW) for v in state.P | state.X}
        return {}

    def add_clique(self, drawing: GraphDrawing, clique: Sequence[int], role: str) -> None:
        inside = set(clique)
        for u, v in self._links:
            lit = u in inside and v in inside
            drawing.edge(
                u, v, EdgeStyle(role, STRONG) if lit else EdgeStyle(), motion=GROWS if lit else STILL
            )
        for v in range(len(self.N)):
            drawing.vertex(v, role if v in inside else PLAIN if len(self.N) <= _FEW else ASIDE)
        _add_ground(drawing, clique, len(self.N), role)


def _widest(step: Step[State], N: Sequence[Vertices]) -> set[tuple[int, int]]:
    """Once all are in order, return the edges to its later neighbours from the first vertex that has the most."""
    if step.event != "ordered":
        return set()
    order, place = step.state.order[:, 0].tolist(), int(step.state.order[:, 1].argmax())
    return {(order[place], v) for v in N[order[place]].difference(order[:place])}


def _weight(vertices: Collection[int]) -> int:
    """Return the emphasis for edges to these vertices. Solid edges to many would run together."""
    return STRONG if len(vertices) <= _MOST_SOLID else NORMAL


def _surround(corners: Sequence[Point], point: Point) -> bool:
    x, y = point
    turns = [(a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x) for a, b in pairwise([*corners, corners[0]])]
    return min(turns) > 0 or max(turns) < 0


def _add_ground(drawing: GraphDrawing, clique: Sequence[int], vertices: int, role: str) -> None:
    """Add a clique's region. It spreads from the middle, or keeps to the edges if they surround another vertex."""
    points = [drawing.at(v) for v in sorted(clique)]
    if not points:
        return
    middle = sum(x for x, _ in points) / len(points), sum(y for _, y in points) / len(points)
    sides = list(combinations(points, 2) if len(points) <= _MOST_FILLED else pairwise(points))
    rim = [
        (a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share)
        for a, b in (sides if len(points) <= _MOST_FILLED else ())
        for share in (0.25, 0.5, 0.75)
    ]
    pieces: list[tuple[Point, Point]] = [*((middle, end) for end in (*points, *rim)), *(sides if rim else ())]
    others = [drawing.at(v) for v in range(vertices) if v not in clique] if vertices <= _FEW else []
    if rim and any(_surround(three, point) for three in combinations(points, 3) for point in others):
        pieces = sides
    key = hash(frozenset(clique))
    drawing.add(
        *(
            Region(
                ("ground", key, i), *a, *b, drawing.reach, ("clique",), role, motion=Motion(grows=a == middle)
            )
            for i, (a, b) in enumerate(pieces)
        )
    )
