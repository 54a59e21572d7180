"""Breadth-first search by hand: a row for each vertex's turn, with its level and its parent."""

from itertools import islice

from tui.session.mode import Mode
from tui.teaching.worksheets.answers import value
from tui.teaching.worksheets.blocks import NOTHING, Answer, Block, Table
from tui.teaching.worksheets.exercise import Count, Task, numbered
from tui.teaching.worksheets.graphs import DRAWN_EDGES, GraphExercise

_TOO_LATE = {"visited": "in this level or an earlier one", "taken": "reached in an earlier turn"}


class BfsExercise(GraphExercise):
    def __init__(self, mode: Mode, most: int) -> None:
        super().__init__(mode, most)
        self.rows, self.complete = min(most, len(self.names)), most >= len(self.names)
        steps = list(islice((step for step in mode.steps() if step.event == "expand"), self.rows))
        self._turns = [step.facts for step in steps]
        visits = {v: (parent, level) for v, parent, level in steps[-1].state.visits.tolist()}
        self._visits = {turn["u"]: visits[turn["u"]] for turn in self._turns}
        self._source = self._turns[0]["u"]
        self.result = frozenset((turn["u"], turn["fresh"]) for turn in self._turns)
        self.headline = frozenset((v, level) for v, (_, level) in self._visits.items())
        late = sum(len(turn["taken"]) for turn in self._turns)
        self.difficulty = {
            "turns": Count(len(self._turns)),
            "levels": Count(1 + max(level for _, level in self._visits.values())),
            "offers that come second": Count(late, late // 3),
        }

    def rules(self) -> list[str]:
        run = self.instructions("run", "arcs" if self.arrows else "", source=self.names[self._source])
        return [run, f"{self.order()} {self.instructions('ties')}"]

    def givens(self, solved: bool) -> list[Block]:
        visits = self._visits if solved else {}
        levels = {v: f"level {level}" for v, (_, level) in visits.items()}
        return self.shown([(parent, v) for v, (parent, _) in visits.items()], [self._source], levels)

    def tasks(self) -> list[Task]:
        rows, reasons = [], []
        for number, turn in enumerate(self._turns, 1):
            u = turn["u"]
            parent, level = self._visits[u]
            from_whom = value(NOTHING) if u == parent else Answer(self.names[parent])
            rows.append([Answer(self.names[u]), value(str(level)), from_whom, self.set_cell(turn["fresh"])])
            late = [f"{self.named(turn[kind])} ({why})" for kind, why in _TOO_LATE.items() if turn[kind]]
            if late:
                reasons.append(f"Turn {number}: {self.names[u]} also leads to {' and to '.join(late)}.")
        headings = ["turn", "vertex", "its level", "its parent", "is the first to reach"]
        table = Table(headings, [0.7, 2, 1.3, 2, 4], numbered(rows, self.rows, 4))
        tasks = [Task(self.instructions("table"), [table], reasons=reasons, typing=DRAWN_EDGES)]
        if self.complete:
            depth = self.difficulty["levels"].value - 1
            farthest = self.set_cell(v for v, (_, level) in self._visits.items() if level == depth)
            unreached = self.set_cell(set(range(len(self.names))) - self._visits.keys())
            tasks += [
                Task(
                    "Of the vertices reached, which are farthest from the source, and how far?",
                    answer=f"{farthest.text}, at distance {depth}",
                    reasons=["A vertex's level is the length of its shortest path from the source."],
                    parts=[("vertices", farthest), ("distance", value(str(depth)))],
                ),
                Task(
                    "Which vertices, if any, are never reached?",
                    answer=unreached.text,
                    parts=[("vertices", unreached)],
                ),
            ]
        return tasks


EXERCISE = BfsExercise
