"""Prim by hand: a row for each vertex that joins, with d and p as they then stand."""

from dataclasses import dataclass

from algorithms.text import exact
from tui.session.mode import Mode
from tui.teaching.worksheets.answers import members, value
from tui.teaching.worksheets.blocks import NOTHING, Answer, Block, Table
from tui.teaching.worksheets.exercise import Count, Task, numbered
from tui.teaching.worksheets.graphs import ForestExercise
from tui.terminal.text import text_width

_MOST_COLUMNS = 12
Offer = tuple[float, int]
"""A vertex's d and p."""


@dataclass
class _Round:
    v: int
    offer: Offer | None
    tied: list[int]
    """The other vertices whose d was as low."""
    before: dict[int, Offer]
    after: dict[int, Offer]

    @property
    def fell(self) -> list[int]:
        return sorted(u for u, offer in self.after.items() if offer != self.before.get(u))


class PrimExercise(ForestExercise):
    def __init__(self, mode: Mode, most: int) -> None:
        super().__init__(mode, most)
        self.rows, self.complete = min(most, len(self.names)), most >= len(self.names)
        self._rounds: list[_Round] = []
        weights, before = self.graph.weights.tolist(), dict[int, Offer]()
        for step in (step for step in self.mode.steps() if step.event == "relax"):
            v, inside = step.facts["v"], set(step.state.tree[:, 0].tolist())
            after = {u: (weights[e], p) for u, p, e in step.state.offers.tolist() if u not in inside}
            offer = before.get(v)
            tied = [u for u, (d, _) in before.items() if offer and u != v and d == offer[0]]
            self._rounds.append(_Round(v, offer, tied, before, after))
            before = after
            if len(self._rounds) == self.rows:
                break
        self.forest = {(r.offer[1], r.v): r.offer[0] for r in self._rounds if r.offer}
        self.result = frozenset(map(frozenset, self.forest)) or tuple(before.items())
        self.headline = self.weight
        self.difficulty = {
            "trees": Count(sum(not r.offer for r in self._rounds)),
            "falls of a finite d": Count.about(sum(u in r.before for r in self._rounds for u in r.fell)),
            "ties": Count(ties := sum(bool(r.tied) for r in self._rounds), ties // 3),
        }

    def rules(self) -> list[str]:
        return [self.instructions("run", source=self.names[self._rounds[0].v]), self.ties()]

    def givens(self, solved: bool) -> list[Block]:
        return self.shown(self.forest if solved else (), [self._rounds[0].v])

    def tasks(self) -> list[Task]:
        n = len(self.names)
        if n <= _MOST_COLUMNS and max(map(text_width, self.names)) <= 60 // n:
            ask, headings, shares = "every_d", self.names, [1.0] * n
            cells = [[self._cell(r, u) for u in range(n)] for r in self._rounds]
            typing = ""
        else:
            ask, headings, shares = "new_d", ["each vertex whose d or p changes, with its new d/p"], [5]
            cells = [[members((self._change(r, u) for u in r.fell), ordered=False)] for r in self._rounds]
            typing = "Type each change as “vertex: d/p”, with commas between them."
        rows = [
            [Answer(self.names[r.v]), self.edge_cell((r.offer[1], r.v)) if r.offer else value(NOTHING), *rest]
            for r, rest in zip(self._rounds, cells, strict=True)
        ]
        table = Table(
            ["row", "joins", "by edge", *headings],
            [0.6, 1, 1.4, *shares],
            numbered(rows, self.rows, 2 + len(headings)),
        )
        reasons = [f"Row {number}: {self._reason(r)}" for number, r in enumerate(self._rounds, 1)]
        return [Task(self.instructions(ask), [table], reasons=reasons, typing=typing), self.weighing()]

    def _change(self, r: _Round, u: int) -> str:
        return f"{self.names[u]}: {self._cell(r, u).text}"

    def _cell(self, r: _Round, u: int) -> Answer:
        if u in r.after:
            d, p = exact(r.after[u][0]), self.names[r.after[u][1]]
            return value(f"{d}/{p}", f"{d} / {p}", f"{d}, {p}", f"{d},{p}")
        joined = (earlier.v for earlier in self._rounds[: self._rounds.index(r) + 1])
        return value(NOTHING) if u in joined else value("∞", f"∞/{NOTHING}")

    def _reason(self, r: _Round) -> str:
        name = self.names[r.v]
        if not r.offer:
            first = r is self._rounds[0]
            said = [f"{name} is the source." if first else f"No d is finite, so {name} starts a new tree."]
        else:
            tie = f" It ties with {self.named(r.tied)}, but its edge comes first." if r.tied else ""
            said = [f"{name} has the least d, {exact(r.offer[0])}.{tie}"]
        for u in (u for u in r.fell if u in r.before):
            old, new = exact(r.before[u][0]), exact(r.after[u][0])
            said.append(
                f"d({self.names[u]}) falls from {old} to {new}."
                if old != new
                else f"{self.edge((r.v, u))} also weighs {old} and comes first, so p({self.names[u]}) changes."
            )
        return " ".join(said)


EXERCISE = PrimExercise
