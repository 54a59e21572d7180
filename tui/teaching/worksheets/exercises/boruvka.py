"""Borůvka by hand: round by round, each component and the edge that it picks."""

from typing import NamedTuple

from algorithms.spanning.forest import Edge
from algorithms.text import counted, exact
from tui.session.mode import Mode
from tui.teaching.worksheets.blocks import Answer, Cell, Table
from tui.teaching.worksheets.exercise import Count, Task, listed
from tui.teaching.worksheets.graphs import ForestExercise


class _Pick(NamedTuple):
    members: list[int]
    edge: Edge
    passed_over: list[Edge]
    """The ways out that weigh the same."""


class BoruvkaExercise(ForestExercise):
    def __init__(self, mode: Mode, most: int) -> None:
        super().__init__(mode, most)
        # A component that picks in round k has at least 2^(k - 1) vertices, and one alone has nothing to pick.
        n = len(self.names)
        slots = [(number, i) for number in range(n.bit_length() - 1) for i in range(n >> number)]
        self._slots, self.complete = slots[:most], most >= len(slots)
        self.rows = len(self._slots)
        self._rounds: list[list[_Pick]] = []
        for step in self.mode.steps():
            if step.event == "round":
                if len(self._rounds) > self._slots[-1][0]:
                    break
                self._rounds.append([])
            elif step.event == "pick":
                root, parent = step.facts["root"], step.state.parent
                own = step.state.cedge[root]
                equals = (e for e in step.state.S if e.weight == own.weight and e != own)
                tied = sorted(e for e in equals if root in (parent[e.u], parent[e.v]))
                self._rounds[-1].append(_Pick([v for v in range(n) if parent[v] == root], own, tied))
        for number, picks in enumerate(self._rounds):
            picks[:] = sorted(picks)[: sum(slot[0] == number for slot in self._slots)]
        every = [pick for picks in self._rounds for pick in picks]
        self.forest = {(pick.edge.u, pick.edge.v): pick.edge.weight for pick in every}
        self.result, self.headline = frozenset(self.forest), self.weight
        self.difficulty = {
            "rounds": Count(len(self._rounds)),
            "picks": Count.about(len(every)),
            "ties": Count(ties := sum(bool(pick.passed_over) for pick in every), ties // 3),
        }

    def rules(self) -> list[str]:
        return [self.instructions("run"), self.ties()]

    def tasks(self) -> list[Task]:
        rows: list[list[Cell]] = []
        for number, i in self._slots:
            cells = [Answer()] * 3
            if number < len(self._rounds) and i < len(self._rounds[number]):
                members, e, _ = self._rounds[number][i]
                component = self.set_cell(members, "{" + self.named(members) + "}")
                cells = [component, self.edge_cell((e.u, e.v)), Answer(exact(e.weight))]
            rows.append([str(number + 1), *cells])
        breaks = frozenset(row for row, (number, i) in enumerate(self._slots) if number and not i)
        table = Table(["round", "component", "picks the edge", "weight"], [0.8, 4, 2.5, 1.2], rows, breaks)
        reasons = [f"Round {number}: {self._reason(picks)}" for number, picks in enumerate(self._rounds, 1)]
        return [Task(self.instructions("table"), [table], reasons=reasons), self.weighing()]

    def _reason(self, picks: list[_Pick]) -> str:
        edges = [(pick.edge.u, pick.edge.v) for pick in picks]
        twice = listed((self.edge(pair) for pair in sorted(set(edges)) if edges.count(pair) > 1), "")
        said = [f"{counted(len(picks), 'pick')}, and {counted(len(set(edges)), 'new edge')}."]
        said += [f"Picked from both ends: {twice}."] if twice else []
        for members, e, passed_over in picks:
            if passed_over:
                others = listed(self.edge((other.u, other.v)) for other in passed_over)
                said.append(
                    f"For {{{self.named(members)}}}, {self.edge((e.u, e.v))} ties with {others} and comes first."
                )
        return " ".join(said)


EXERCISE = BoruvkaExercise
