"""Bron–Kerbosch's picture, put together from its parts."""

from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from itertools import islice

from algorithms.cliques.state import KEPT_CLIQUES, State, Tip, steps
from algorithms.graph import Graph
from algorithms.stepping.step import Step
from lessons.cliques import mistake
from tui.figure.geometry import Extent
from tui.figure.labels import labels_within
from tui.figure.picture import Picture, Viewport
from tui.figure.roles import CHOSEN, NOW, REJECTED
from tui.figure.shapes import Point, Shape
from tui.terminal.capabilities import TERMINAL
from tui.terminal.text import text_width
from tui.views.cliques.answers import Answers
from tui.views.cliques.graph import LinkedGraph
from tui.views.cliques.lists import arc_list, found_list, latest_that_fit, order_list
from tui.views.cliques.moment import ENTERING, prepares, subjects, turn_of
from tui.views.cliques.plan import Plan, plan
from tui.views.cliques.trays import Trays
from tui.views.cliques.tree import Lit, Size, Tree, tips_of

_MOST_FORESEEN = 300
"""The steps run ahead to find how large the tree will grow."""
_AHEAD = 16


class Search:
    """A graph and a variant, and the picture of any step of their run."""

    def __init__(self, graph: Graph, variant: str) -> None:
        self.graph, self._problem, self._variant = LinkedGraph(graph), graph, variant
        names = self.graph.network.names
        self.labels = cache(lambda width: labels_within(names, width))
        self._answers = {True: Answers(steps(graph, variant)), False: Answers(mistake.steps(graph, variant))}

    def picture(self, step: Step[State], viewport: Viewport) -> Picture:
        width, height, count = viewport.width, viewport.height, len(self.graph.N)
        if not count:
            return self.graph.network.drawing(viewport).picture()
        labels = self.labels(min(max(width // 10, 4), 12))
        all_large = sum(text_width(label) + 5 for label in labels) <= 0.75 * width
        rooms = plan(width, height, count, height >= 30 and all_large and not TERMINAL.plain)
        trays = Trays(rooms.trays, labels, self.graph.N)
        leaf = min(viewport.leaf, step.state.found - 1)
        clique = self.clique(step.state, leaf) if step.event == "done" and leaf >= 0 else ()
        drawing = self.graph.network.drawing(
            viewport._replace(width=max(rooms.graph.width, 1), height=rooms.graph.height),
            clique or subjects(step),
            (0, rooms.graph.top),
        )
        if clique:
            role = CHOSEN if self.graph.is_maximal(clique) else REJECTED
            self.graph.add_clique(drawing, clique, role)
            shapes = self._result(step, leaf, role, rooms, trays, viewport.leafable)
        elif prepares(step):
            self.graph.add_peeling(drawing, step)
            self.graph.add_arcs(drawing, step)
            shapes = [*trays.during(step), *self._preparation(step, rooms, labels)]
        else:
            self.graph.add_call(drawing, step)
            shapes = [*trays.during(step), *self._progress(step, rooms, trays)]
        picture = drawing.picture()
        return picture._replace(figure=(*picture.figure, *rooms.covers(), *shapes))

    def clique(self, state: State, number: int) -> tuple[int, ...]:
        return self._answers[state.has_X].clique(state, number)

    def tree(self, room: Extent, state: State, lit: Lit, finished: bool = False) -> list[Shape]:
        """Return the call tree. If the run is `finished`, `state` may be an earlier one that still has the lit path."""
        tree = Tree(room, self._brief_labels(room), self._size)
        tips = list(state.latest_tips) if finished else tips_of(state, self._variant != "plain", tree.columns)
        if not state.has_X:
            tips = [
                Tip(R, "false" if end == "report" and not self.graph.is_maximal(R) else end)
                for R, end in tips
            ]
        return tree.shapes(tips, state.tips - len(state.latest_tips), lit, finished and bool(state.R))

    def _brief_labels(self, room: Extent) -> list[str]:
        return self.labels(min(max(room.width // 8, 3), 7))

    @cached_property
    def _size(self) -> Size:
        tips = depth = 0
        for step in islice(steps(self._problem, self._variant), _MOST_FORESEEN):
            tips, depth = step.state.tips, max(depth, len(step.state.R) + bool(step.state.skipped))
            if step.event == "done":
                return Size(tips, depth)
        return Size(_MOST_FORESEEN, max(depth, 8))

    def _preparation(self, step: Step[State], rooms: Plan, labels: Sequence[str]) -> Iterable[Shape]:
        if not rooms.side.width:
            return ()
        if self.graph.arcs and step.event in ("start", "drop"):
            return arc_list(rooms.side, self.graph.arcs, labels, step.state.dropped)
        if self._variant == "degeneracy":
            return order_list(rooms.side, step, labels)
        return self._found(rooms.found, step.state, -1)

    def _progress(self, step: Step[State], rooms: Plan, trays: Trays) -> list[Shape]:
        if not rooms.side.width:
            return []
        state, reports = step.state, step.event == "report"
        role = REJECTED if reports and "witness" in step.facts else NOW if step.event in ENTERING else CHOSEN
        return [
            *self.tree(rooms.tree, state, Lit(state.R, role, step.event == "pivot", turn_of(state))),
            *self._found(
                rooms.found, state, state.found - 1, reports, trays.middle_of_R(step) if reports else None
            ),
        ]

    def _result(
        self, step: Step[State], leaf: int, role: str, rooms: Plan, trays: Trays, leafable: bool
    ) -> list[Shape]:
        state = step.state
        clique, place = self.clique(state, leaf), f"{leaf + 1:,} of {state.found:,}"
        turns = ("← back", leaf > 0), ("→ next", leaf + 1 < state.found)
        keys = [key for key, works in turns if leafable and works]
        kind = "maximal clique" if state.has_X else "true report" if role == CHOSEN else "false report"
        words = ", ".join([place, *keys[-1:]])
        title = f"{kind} {words}" if len(kind) + len(words) + 5 <= rooms.trays.width else words
        shapes = trays.holding(step, sorted(clique), role, title)
        if not rooms.side.width:
            return shapes
        return [
            *shapes,
            *self.tree(rooms.tree, self._state_showing(state, leaf), Lit(clique, role), finished=True),
            *self._found(rooms.found, state, leaf, lit=True),
        ]

    def _state_showing(self, last: State, leaf: int) -> State:
        """Return a state that still has the branch of the clique numbered `leaf`, and if possible the next ones too."""
        answers, tip = self._answers[last.has_X], Tip(self.clique(last, leaf), "report")
        if tip in last.latest_tips:
            return last
        # Without a pivot the next report can be a very long way off.
        ahead = leaf if self._variant == "plain" else min((leaf // _AHEAD + 1) * _AHEAD, last.found - 1)
        return next(state for n in (ahead, leaf) if tip in (state := answers.state_at(n)).latest_tips)

    def _found(
        self, room: Extent, state: State, subject: int, lit: bool = False, origin: Point | None = None
    ) -> Iterable[Shape]:
        labels = self._brief_labels(room)
        comma = "," if any(len(label) != 1 for label in labels) else ""
        first = max(subject, 0) // KEPT_CLIQUES * KEPT_CLIQUES
        cliques = {i: self.clique(state, i) for i in range(first, min(first + KEPT_CLIQUES, state.found))}
        entries = {
            i: (comma.join(labels[v] for v in sorted(clique)), self.graph.is_maximal(clique))
            for i, clique in cliques.items()
        }
        title = f"{state.found:,} found"
        if state.calls and room.width >= 32:
            title += f" in {state.calls:,} call{'s' if state.calls != 1 else ''}"
        if room.height == 3 and (state.R or state.P or state.X):
            entries = latest_that_fit(room, entries)
        return found_list(room, title, entries, subject, lit, origin)
