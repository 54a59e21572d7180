"""Bron–Kerbosch by hand: the peeling, and a row for each call with its R, P, X and pivot."""

from dataclasses import dataclass
from math import ceil

from algorithms.cliques.neighbours import EMPTY, Vertices, neighbour_sets
from algorithms.text import counted
from tui.session.mode import Mode
from tui.teaching.worksheets.answers import members, value
from tui.teaching.worksheets.blocks import NOTHING, Answer, Block, Cell, Table
from tui.teaching.worksheets.exercise import Count, Task, numbered, sideways
from tui.teaching.worksheets.graphs import GraphExercise

_ROWS_AT_A_TIME = 20
"""The table grows in steps of this many, so that its length says little about the number of calls."""
_RESULTS = "In the last column, type the vertices that the call branches on, or “report”, or “dead end”."


@dataclass
class _Call:
    R: Vertices
    P: Vertices
    X: Vertices
    pivot: int | None = None


class CliquesExercise(GraphExercise):
    def __init__(self, mode: Mode, most: int) -> None:
        super().__init__(mode, most)
        self._variant, self._N = mode.options["variant"], neighbour_sets(self.graph)
        self._peeled: list[tuple[int, int]] = []
        self._calls: list[_Call] = []
        self.complete = True
        for step in mode.steps():
            if step.event == "peel":
                self._peeled.append((step.facts["v"], step.facts["degree"]))
            elif step.event == "pivot":
                self._calls[-1].pivot = step.facts["u"]
            elif step.event in ("call", "root", "first", "branch"):
                if len(self._calls) == most:
                    self.complete = False
                    break
                self._calls.append(_Call(frozenset(step.state.R), step.state.P, step.state.X))
        self.rows = min(most, _ROWS_AT_A_TIME * ceil(len(self._calls) / _ROWS_AT_A_TIME))
        self._cliques = [call.R for call in self._calls if not call.P and not call.X]
        self.result = frozenset(self._cliques) or tuple((call.R, call.P) for call in self._calls)
        self.difficulty = {
            "calls": Count.about(len(self._calls)),
            "cliques": Count(len(self._cliques), len(self._cliques) // 10),
            "vertices in the largest": Count(max(map(len, self._cliques), default=0)),
            "dead ends": Count.about(sum(bool(call.X) and not self._branches(call) for call in self._calls)),
        }

    def rules(self) -> list[str]:
        branches = "plain" if self._variant == "plain" else "pivot"
        return [
            self.instructions("run", branches, "branch", "arcs" if self.arrows else ""),
            f"{self.order()} {self.instructions('ties', 'pivot_ties' if branches == 'pivot' else '')}",
        ]

    def givens(self, solved: bool) -> list[Block]:
        return self.shown() + (self.each_marked(self._cliques) if solved else [])

    def tasks(self) -> list[Task]:
        rows = [
            [*map(self._set, (call.R, call.P, call.X)), self._pivot(call), self._outcome(call)]
            for call in self._calls
        ]
        headings, shares = ["call", "R", "P", "X", "pivot", "branches, or result"], [0.7, 2.2, 3, 2.4, 1, 3]
        if self._variant == "plain":
            del headings[-2], shares[-2]  # It has no pivot.
            rows = [[*sets, outcome] for *sets, _, outcome in rows]
        table = Table(headings, shares, numbered(rows, self.rows, len(headings) - 1))
        reasons = [
            f"Call {number}: {reason}"
            for number, call in enumerate(self._calls, 1)
            if (reason := self._reason(call))
        ]
        cliques = members(map(self._set, self._cliques), ordered=False)
        start = "from_order" if self._peeled else "from_all"
        return [
            *([self._peeling()] if self._peeled else []),
            Task(self.instructions(start, "table"), [table], reasons=reasons, typing=_RESULTS),
            Task(
                "List the maximal cliques"
                + ("." if self.complete else " that the calls in your table report."),
                answer=cliques.text,
                parts=[("cliques, each in braces", cliques)],
            ),
        ]

    def _peeling(self) -> Task:
        columns: list[list[Cell]] = [
            [str(place), Answer(self.names[v]), Answer(str(degree))]
            for place, (v, degree) in enumerate(self._peeled, 1)
        ]
        left, ties = set(range(len(self.names))), []
        for v, degree in self._peeled:
            if equals := [u for u in left - {v} if len(self._N[u] & left) == degree]:
                ties.append(f"{self.names[v]} before {self.named(equals)}")
            left.remove(v)
        across = 12 if max(map(len, self.names)) <= 4 else 6
        return Task(
            self.instructions("peel"),
            sideways(["place", "vertex", "neighbours left"], columns, across),
            reasons=[f"The order of the vertices settles these ties: {'; '.join(ties)}."] if ties else [],
        )

    def _branches(self, call: _Call) -> Vertices:
        return call.P - (EMPTY if call.pivot is None else self._N[call.pivot])

    def _set(self, vertices: Vertices) -> Answer:
        return self.set_cell(vertices, "{" + self.named(vertices, " ") + "}")

    def _pivot(self, call: _Call) -> Answer:
        return value(NOTHING) if call.pivot is None else Answer(self.names[call.pivot])

    def _outcome(self, call: _Call) -> Answer:
        if branches := self._branches(call):
            return self.set_cell(branches)
        return value("dead end", "dead-end") if call.X else value("report", "reports", "report R")

    def _reason(self, call: _Call) -> str:
        if not call.P:
            return (
                f"{self.names[min(call.X)]} is in X and could join R, so R is not maximal." if call.X else ""
            )
        if call.pivot is None or len(call.P | call.X) == 1:
            return ""
        best = len(call.P & self._N[call.pivot])
        equals = [u for u in (call.P | call.X) - {call.pivot} if len(call.P & self._N[u]) == best]
        said = f"{self.names[call.pivot]} has {counted(best, 'neighbour')} in P"
        said += f", and wins the tie with {self.named(equals)}." if equals else ", more than any other."
        return said + (" That is all of P, so there is no branch." if best == len(call.P) else "")


EXERCISE = CliquesExercise
