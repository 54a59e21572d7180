"""Preferential attachment by hand: for each newcomer a row of draws, its targets, and what they change.

A draw is given as a fraction. The whole number that the algorithm uses would tell the weight that it was drawn from.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from math import ceil

import numpy as np

from algorithms.barabasi.draws import Draws
from algorithms.barabasi.model import BarabasiAlbert
from algorithms.barabasi.roster import Roster
from algorithms.barabasi.state import State
from algorithms.barabasi.tree import Bucket, Node, buckets, node_at
from algorithms.stepping.step import Step
from tui.session.mode import Mode
from tui.teaching.worksheets.answers import members, value
from tui.teaching.worksheets.blocks import Answer, Block, Cell, Drawing, Paragraph
from tui.teaching.worksheets.draws import Draw, places_for
from tui.teaching.worksheets.exercise import Count, Exercise, Task, listed, require_a_decision, sideways
from tui.teaching.worksheets.exercises.barabasi_drawings import growth, tree_drawing

_HEAD_START = 4
"""The newcomers that have come before the sheet begins, so that the degrees differ and the tree has forks."""
_FINE = 2**64


@dataclass
class _Newcomer:
    v: int
    after: State
    draws: list[tuple[int, int, str]] = field(default_factory=list)
    """Each r, the most that it could have been, and where it led."""
    targets: list[int] = field(default_factory=list)
    repeats: int = 0
    changes: int = 0
    """How many buckets it opened or closed."""
    reasons: list[str] = field(default_factory=list)


def _with_every_member(mode: Mode) -> Iterator[Step[State]]:
    """Yield the steps with every bucket's members listed, since a state names only as many as a screen can show."""
    roster = Roster(mode.problem.n0, mode.problem.n0 - 1)

    def filled(node: Node) -> Node:
        if isinstance(node, Bucket):
            return node._replace(members=tuple(roster.member(node.degree, i) for i in range(node.size)))
        return node._replace(left=filled(node.left), right=filled(node.right))

    for step in mode.steps():
        if step.event == "promote":
            roster.promote(step.facts["u"])
        elif step.event == "join":
            roster.append(step.facts["degree"])
        whole = step.event in ("start", "join")  # The sheet shows the tree only between newcomers.
        yield step._replace(state=step.state._replace(root=filled(step.state.root))) if whole else step


class BarabasiExercise(Exercise):
    usual_rows = 3

    def __init__(self, mode: Mode, most: int) -> None:
        super().__init__(mode, most)
        self.model: BarabasiAlbert = mode.problem
        model, self._method = self.model, self.model.method
        require_a_decision(model.vertices > model.n0)
        self._first = model.n0 + min(_HEAD_START, max(model.vertices - model.n0 - most, 0))
        self.rows = min(most, model.vertices - self._first)
        self.complete = self._first + self.rows == model.vertices
        self._newcomers: list[_Newcomer] = []
        for step in _with_every_member(mode) if self._method == "roll" else mode.steps():
            if step.event == "arrive" and step.facts["v"] == self._first + self.rows:
                break
            if step.event == "arrive" and step.facts["v"] >= self._first:
                self._newcomers.append(_Newcomer(step.facts["v"], step.state))
            if step.event == "done":
                break
            if self._newcomers:
                self._follow(self._newcomers[-1], step)
            else:
                self._start = step.state
        # Every newcomer is given the same number, and more than most need.
        at_a_time = 12 if self._method == "roll" else 6
        self._offered = at_a_time * ceil(max(len(new.draws) for new in self._newcomers) / at_a_time)
        self.result = tuple(frozenset(new.targets) for new in self._newcomers)
        self.difficulty = {
            "draws given": Count(self._offered),
            "draws used": Count.about(sum(len(new.draws) for new in self._newcomers)),
            "repeats": Count(repeats := sum(new.repeats for new in self._newcomers), repeats // 2),
        }
        if self._method == "roll":
            self.difficulty["buckets opened or closed"] = Count.about(
                sum(new.changes for new in self._newcomers)
            )

    def _follow(self, new: _Newcomer, step: Step[State]) -> None:
        facts, new.after = step.facts, step.state
        if step.event == "descend":
            new.draws.append((facts["r"], facts["total"], "left" if facts["went_left"] else "right"))
        elif step.event in ("pick", "repeat"):
            u, again = facts["u"], step.event == "repeat"
            if self._method == "roll":
                r, limit = facts["index"] + 1, facts["size"]
                why = f"Vertex {u} is number {r} of {limit} in the bucket of degree {facts['degree']}."
            elif self._method == "roulette":
                r, limit = facts["r"], facts["total"]
                why = f"Vertex {u} has r from {facts['running'] - facts['degree'] + 1} to {facts['running']}."
            else:
                r, limit = facts["r"], facts["total"]
                why = f"Position {r} holds vertex {u}."
            new.draws.append((r, limit, f"{u} again" if again else str(u)))
            new.reasons.append(why + (" It is a target already." if again else ""))
            new.repeats += again
            if not again:
                new.targets.append(u)
        elif step.event in ("promote", "join") and facts["opened"]:
            new.changes += 1
            assert step.state.path is not None
            beside = next(buckets(node_at(step.state.root, step.state.path[:-1])))[1].degree
            who, degree = facts.get("u", new.v), facts.get("new_degree", facts["degree"])
            new.reasons.append(
                f"Vertex {who} opens the bucket of degree {degree}, beside that of degree {beside}."
            )
        elif step.event == "close":
            new.changes += 1
            new.reasons.append(f"The bucket of degree {facts['degree']} is empty, and goes.")

    def rules(self) -> list[str]:
        keys = ["run", "roll", "roll_update"] if self._method == "roll" else ["run", self._method]
        return [self.instructions(key, m=self.model.m, last=self._first - 1) for key in keys]

    def givens(self, solved: bool) -> list[Block]:
        edges = self._newcomers[-1].after.edges
        root = self._start.root if self._method == "roll" else None
        blocks = growth(edges, self._first + self.rows, len(self._start.edges), root, solved)
        if self._method == "copy":
            ends: list[list[Cell]] = [[str(i), str(v)] for i, v in enumerate(self._start.edges.ravel(), 1)]
            blocks += [
                Paragraph("The list of ends so far:", leads_on=True),
                *sideways(["position", "vertex"], ends, 24),
            ]
        return blocks

    def tasks(self) -> list[Task]:
        given = [self._draws(new) for new in self._newcomers]
        places = places_for([draw for draws in given for draw in draws])
        tasks: list[Task] = []
        for new, draws in zip(self._newcomers, given, strict=True):
            worked = [
                [value(str(limit)), value(str(r)), value(way, way.removesuffix(" again"))]
                for r, limit, way in new.draws
            ]
            worked += [[Answer()] * 3] * (self._offered - len(worked))
            columns: list[list[Cell]] = [
                [draw.written(places), *cells] for draw, cells in zip(draws, worked, strict=True)
            ]
            answer: str | Paragraph | Drawing
            if self._method == "roll":
                answer, parts = tree_drawing(new.after.root, f"The tree after vertex {new.v}"), []
            else:
                label, numbers = self._list_after(new)
                answer, parts = numbers.text, [(label, numbers)]
            tasks.append(
                Task(
                    self.instructions(f"ask_{self._method}", v=new.v),
                    sideways(["draw", "W", "r", "leads to"], columns),
                    answer,
                    [f"The targets are {listed(new.targets)}. {' '.join(new.reasons)}"],
                    parts,
                    "" if tasks else self._typing,
                )
            )
        return tasks

    @property
    def _typing(self) -> str:
        ways = "“left”, “right” or a vertex" if self._method == "roll" else "a vertex"
        return f"Each draw leads to {ways}. The edges that you add to the graph are left to your teacher."

    def _list_after(self, new: _Newcomer) -> tuple[str, Answer]:
        """Return the list that is asked for in place of a tree, after its label."""
        edges = new.after.edges
        if self._method == "roulette":
            return "degrees", members(map(str, np.bincount(edges.ravel())), ordered=True)
        return "ends", members(map(str, edges[-self.model.m :].ravel()), ordered=True)

    def _draws(self, new: _Newcomer) -> list[Draw]:
        stream = Draws(self.model, new.v)
        values = [Fraction(stream.below(_FINE), _FINE) for _ in range(self._offered)]
        used = [
            Draw(value, Fraction(r - 1, limit), Fraction(r, limit))
            for value, (r, limit, _) in zip(values, new.draws, strict=False)
        ]
        return used + [Draw(value) for value in values[len(used) :]]


EXERCISE = BarabasiExercise
