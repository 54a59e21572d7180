"""Bron–Kerbosch's view: the graph with R, P and X marked, and the calls beside it."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from algorithms.cliques.calls import calls_by_variant
from algorithms.cliques.neighbours import neighbour_sets, one_way_arcs
from algorithms.cliques.state import Call, State
from algorithms.graph import Graph
from algorithms.stepping.step import Step
from lessons.engine.question import ASKING
from tui.figure.camera import Camera
from tui.figure.cells.bars import Bar, draw_bars
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.prose import flow, write_lines
from tui.figure.graph.looks import EdgeLook, VertexLook
from tui.figure.graph.painted import Network
from tui.figure.graph.strokes import DOTTED, THICK
from tui.figure.labels import labels_within
from tui.terminal.text import Span, shortened
from tui.views.base import Panel, Shot, View

IN_R = VertexLook("green", "[]", "■")
IN_P = VertexLook("sky", "()", "●")
IN_X = VertexLook("red", "--", "✕")
PLAIN = VertexLook("muted", dot="•")
ASIDE = VertexLook("panel", dot="·", ink="muted")
PEELING = VertexLook("yellow", "<>", "◆")

_LINK, _FADED = EdgeLook(1, "muted"), EdgeLook(0, "faint", DOTTED)
_CHANGING = EdgeLook(5, "yellow", THICK)
_OUTCOMES = {
    "report": ("✓ clique", "bold green"),
    "dead_end": ("✕ dead end", "red"),
    "covered": ("✕ no branch", "red"),
}
_VARIANTS = {"plain": "plain", "pivot": "pivot", "degeneracy": "pivot + degeneracy order"}
_MOST_COUNTED = 3000


def _prepares(step: Step[State]) -> bool:
    """Whether the picture is of the order, rather than of a call."""
    return step.event in ("start", "drop", "peel", "ordered") or "preparing" in step.facts


class CliquesView(View):
    title = "Graph"
    poster = "pivot", 8
    zoomable = True

    def __init__(self, graph: Graph, variant: str) -> None:
        self.listing, self.settings = variant, _VARIANTS[variant]
        self.graph, self.network = graph, Network(graph)
        self.arcs = one_way_arcs(graph)
        self._arc_number = {(min(arc), max(arc)): i for i, arc in enumerate(self.arcs)}
        self._names = labels_within(self.network.names, 12)

    def unused_code(self) -> Sequence[str]:
        return () if self.graph.directed else ("drop",)

    def paint(self, canvas: Canvas, step: Step[State], camera: Camera) -> Shot:
        state = step.state
        vertices, edges = self._preparing(step) if _prepares(step) else self._searching(step)
        going = state.dropped - 1 if step.event == "drop" else None
        if self.arcs:
            for i, pair in enumerate(self.network.pairs):
                if (number := self._arc_number.get(pair)) is not None:
                    waiting = EdgeLook(2, "orange") if number >= state.dropped else None
                    edges[i] = EdgeLook(5, "red", THICK) if number == going else waiting
        first = state.dropped if going is None else going
        arrows = [
            (*arc, "red" if i == going else "orange") for i, arc in enumerate(self.arcs[first:][:200], first)
        ]
        named = [step.facts[fact] for fact in ("source", "target", "v") if fact in step.facts]
        subjects = list(
            dict.fromkeys(
                [*named, *step.facts.get("among", ()), *state.R[::-1], *sorted(state.P), *sorted(state.X)]
            )
        )
        return Shot(*self.network.draw(canvas, camera, vertices, edges, arrows, subjects))

    def _preparing(self, step: Step[State]) -> tuple[list[VertexLook], list[EdgeLook | None]]:
        place = {v: i for i, v in enumerate(step.state.order[:, 0].tolist(), 1)}
        current, finished = step.facts.get("v"), step.event == "ordered" or "ordered" in step.facts
        vertices = [PLAIN] * len(self._names)
        for v, number in place.items():
            look = PEELING if v == current else PLAIN if finished else ASIDE
            vertices[v] = look._replace(badge=(f"#{number}", "bold yellow" if look is not ASIDE else "muted"))
        gone = set() if finished else place.keys() - {current}
        return vertices, [
            _FADED if u in gone or v in gone else _CHANGING if current in (u, v) else _LINK
            for u, v in self.network.pairs
        ]

    def _searching(self, step: Step[State]) -> tuple[list[VertexLook], list[EdgeLook | None]]:
        state, R = step.state, set(step.state.R)
        if step.event == "done":
            return [PLAIN] * len(self._names), [_LINK] * len(self.network.pairs)
        vertices = [self._look(state, v) for v in range(len(self._names))]
        badges: dict[int, Span] = dict.fromkeys(step.facts.get("skipped", ()), ("skip", "muted"))
        if state.pivot is not None:
            badges[state.pivot] = "★ pivot", "bold yellow"
        if step.event in ("root", "first", "branch", "move"):
            badges[step.facts["v"]] = ("P → X" if step.event == "move" else "▼ added"), "bold yellow"
        if step.event == ASKING and "v" in step.facts:
            badges[step.facts["v"]] = "▼ joins R", "bold yellow"
        if "witness" in step.facts:
            badges[step.facts["witness"]] = "could join", "bold yellow"
        for v, badge in badges.items():
            vertices[v] = vertices[v]._replace(badge=badge, dot="★" if v == state.pivot else vertices[v].dot)

        live = R | state.P | state.X | {step.facts.get("witness")}
        star = state.pivot if step.event == "pivot" else step.facts.get("witness")
        rays = state.P if step.event == "pivot" else R

        def edge(u: int, v: int) -> EdgeLook:
            if u not in live or v not in live:
                return _FADED
            if u in R and v in R:
                return EdgeLook(4, "green", THICK)
            if (u == star and v in rays) or (v == star and u in rays):
                return _CHANGING
            return EdgeLook(2, "red/75") if u in state.X or v in state.X else EdgeLook(3, "sky")

        return vertices, [edge(u, v) for u, v in self.network.pairs]

    @staticmethod
    def _look(state: State, v: int) -> VertexLook:
        return IN_R if v in state.R else IN_P if v in state.P else IN_X if v in state.X else ASIDE

    def legend(self, step: Step[State], shot: Shot) -> Sequence[Sequence[Span]]:
        if step.event in ("start", "drop") and self.arcs:
            return [[("⠤⠤▶", "orange"), (" one way", "muted")], [("⠤⠤⠤", "muted"), (" both ways", "muted")]]
        if _prepares(step) and self.listing == "degeneracy":
            return [
                [PEELING.chip("v"), (" its turn  " if "ordered" in step.facts else " peeled  ", "muted")],
                [("#1", "bold yellow"), (" place in order", "muted")],
            ]
        entries = ((IN_R, "R", "clique"), (IN_P, "P", "candidate"), (IN_X, "X", "excluded"))
        return [
            *(
                [
                    (f"{look.dot} {name}", look.colour) if shot.hidden else look.chip(name),
                    (f" {meaning}", "muted"),
                ]
                for look, name, meaning in entries
            ),
            [("★ pivot", "yellow")],
        ]

    def panels(self) -> Sequence[Panel]:
        return [
            Panel("Sets", self._sets, 3, 4 if len(self._names) <= 20 else 8),
            Panel("Calls", self._calls, 5, 40),
            Panel("Cliques found", self._cliques, 3, 5 if len(self._names) <= 20 else 10),
            Panel("Calls by variant, whole run", self._variants, 3, 3),
        ]

    def _sets(self, canvas: Canvas, step: Step[State]) -> None:
        state = step.state
        order = [
            [(self._names[v], "bold text" if v in state.R[:1] else "muted")]
            for v in state.order[:, 0].tolist()
        ]
        if _prepares(step) and self.listing == "degeneracy":
            canvas.write(0, 0, ("order", "bold muted"))
            lines = flow(order, canvas.width - 6)
            write_lines(canvas.part(6, 0, canvas.width, canvas.height), lines[-canvas.height :])
            return
        rows = max(1, (canvas.height - 1) // 3)
        top, spare = 0, 0 if order else max(canvas.height - 3 * rows, 0)
        for name, look, members in (
            ("R", IN_R, state.R),
            ("P", IN_P, sorted(state.P)),
            ("X", IN_X, sorted(state.X)),
        ):
            canvas.write(0, top, (name, f"bold {look.colour}"))
            chips = [
                [look.chip(self._names[v]), *[("★", "bold yellow")] * (v == state.pivot)] for v in members
            ]
            lines = flow(chips, canvas.width - 3) or [[("empty", "faint")]]
            height = max(rows, min(len(lines), rows + spare * (name == "P")))
            write_lines(canvas.part(3, top, canvas.width, height), lines)
            top += height
        if canvas.height > 3 * rows and order:
            start = (
                next((i for i, item in enumerate(order) if item[0][1] != "muted"), 0)
                if len(order) > 12
                else 0
            )
            canvas.write(0, 3 * rows, ("order", "bold muted"))
            write_lines(
                canvas.part(6, 3 * rows, canvas.width, 1), flow(order[start : start + 60], canvas.width - 6)
            )

    def _calls(self, canvas: Canvas, step: Step[State]) -> None:
        state = step.state
        if not state.calls:
            canvas.write(0, 0, ("none yet", "faint"))
            return
        rows = canvas.height - 1
        calls = list(state.latest_calls[-rows:])
        # The calls still open stay in view, even when they were made long ago.
        for depth in range(len(state.R), 0, -1):
            if all(state.R[:depth] != call.R for call in calls):
                spare = next((c for c in calls if state.R[: len(c.R)] != c.R), None)
                if len(calls) >= rows and spare is None:
                    break
                if len(calls) >= rows and spare:
                    calls.remove(spare)
                calls.insert(0, Call(state.R[:depth]))
        hidden = max(0, max(len(call.R) for call in calls) - canvas.width // 5)
        for y, call in enumerate(calls):
            later = [len(other.R) for other in calls[y + 1 :]]
            guides = "".join(
                _guide(level, len(call.R), later) for level in range(2 + hidden, len(call.R) + 1)
            )
            is_open = state.R[: len(call.R)] == call.R
            x = canvas.write(
                0, y, (guides, "faint"), (self._names[call.R[-1]], "bold green" if is_open else "text")
            )
            if call.outcome:
                text, ink = _OUTCOMES[call.outcome]
                text = f"✓ {self._set(call.R)}" if call.outcome == "report" else text
                x = canvas.write(x + 1, y, (shortened(text, canvas.width - x - 3), ink))
            if call.R == state.R:
                canvas.write(x + 1, y, ("◀ here" if x + 7 <= canvas.width else "◀", "bold yellow"))
        canvas.write(
            0,
            rows,
            (f"{state.calls:,}", "bold text"),
            (f" call{'s' * (state.calls != 1)} so far, ", "muted"),
            (f"{state.found:,}", "bold green"),
            (" found", "muted"),
        )

    def _set(self, vertices: Iterable[int]) -> str:
        return "{" + ", ".join(self._names[v] for v in sorted(vertices)) + "}"

    def _cliques(self, canvas: Canvas, step: Step[State]) -> None:
        items: list[list[Span]] = []
        for i, clique in enumerate(latest := step.state.latest_cliques, 1):
            text, ink = self._set(clique), "text"
            if frozenset.intersection(*(self._neighbours[v] for v in clique)):  # Only in a lesson's mistake.
                text, ink = f"✕{text}", "red"
            elif step.event == "report" and i == len(latest):
                ink = "bold green"
            items.append([(shortened(text, canvas.width), ink)])
        write_lines(canvas, flow(items, canvas.width, gap=2)[-canvas.height :] or [[("none yet", "faint")]])

    @cached_property
    def _neighbours(self) -> Sequence[frozenset[int]]:
        return neighbour_sets(self.graph)

    @cached_property
    def _calls_by_variant(self) -> dict[str, int | None]:
        return calls_by_variant(self.graph, _MOST_COUNTED)

    def _variants(self, canvas: Canvas, step: Step[State]) -> None:
        labels = {"plain": ("plain", "orange"), "pivot": ("pivot", "sky"), "degeneracy": ("+ order", "green")}
        bars = [
            Bar(labels[variant][0], _MOST_COUNTED if calls is None else calls,
                f">{_MOST_COUNTED:,}" if calls is None else f"{calls:,}", labels[variant][1])
            for variant, calls in self._calls_by_variant.items()
        ]  # fmt: skip
        draw_bars(canvas, bars, max(bar.value for bar in bars), max(len(bar.figure) for bar in bars))


def _guide(level: int, depth: int, later: list[int]) -> str:
    """One level's piece of the tree lines before a call at `depth`. `later` has the next calls' depths."""
    continues = next((d for d in later if d <= level), 0) == level
    return ("├ " if continues else "└ ") if level == depth else "│ " if continues else "  "


VIEW = CliquesView
