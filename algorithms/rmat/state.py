"""What is known after each event of R-MAT."""

from collections.abc import Iterable, Iterator, Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

from algorithms.graph.arrays import Ints
from algorithms.rmat import backtrack, keep
from algorithms.rmat.model import Rmat
from algorithms.rmat.room import Path, on_diagonal, position
from algorithms.rmat.scrambling import scramble
from algorithms.rmat.steps import events as redraw_events
from algorithms.stepping.step import Event, Log, Step

Facts = Mapping[str, Any]
STEPPERS = {"redraw": redraw_events, "backtrack": backtrack.events, "keep": keep.events}


class State(NamedTuple):
    edges: Ints
    """The (row, column) of each edge so far, as drawn."""
    odds: tuple[float, ...]
    """The chance of each quadrant at the latest draw."""
    path: tuple[int, ...] = ()
    """The quadrants chosen on the way to the current block."""
    r: float | None = None
    collisions: int = 0
    crowded: bool = False
    """Whether draws now aim at the free cells."""

    @property
    def block(self) -> tuple[int, int]:
        """The row and column bits so far."""
        return position(self.path)


def steps(model: Rmat) -> Iterator[Step[State]]:
    return fold(model, STEPPERS[model.collisions](model))


def fold(model: Rmat, events: Iterable[Event]) -> Iterator[Step[State]]:
    run = _Run(model)
    for name, facts, depth in events:
        facts = getattr(run, f"on_{name}")(facts, depth)
        state = State(run.edges, run.odds, run.path, run.r, run.collisions, run.crowded)
        yield Step(name, MappingProxyType(facts), depth, state)


class _Run:
    """The run so far. `on_<event>` takes in an event, and returns the facts of its step."""

    def __init__(self, model: Rmat) -> None:
        self.model, self.folds, self.vertices = model, model.folds, model.vertices
        self.placed = Log(2)
        self.edges = self.placed.snapshot()
        self.filled: set[tuple[int, int]] = set()
        """The filled cells, which are noted only under `keep`, to point out a repeat."""
        a, b, c, d = self.odds = model.shares
        self.first_odds = (a, 0, b + c, d) if model.folds else self.odds
        self.path: Path = ()
        self.r: float | None = None
        self.collisions, self.crowded = 0, False

    def on_start(self, facts: Facts, depth: int) -> Facts:
        return {"vertices": self.vertices, "edges": len(self.model.numbers)}

    def on_begin(self, facts: Facts, depth: int) -> Facts:
        self._back_to_whole_matrix()
        return {**facts, "edges": self.model.edges}

    on_redraw = on_begin

    def on_crowded(self, facts: Facts, depth: int) -> Facts:
        self.crowded = True
        self._back_to_whole_matrix()
        return facts

    def on_descend(self, facts: Facts, depth: int) -> Facts:
        return self._enter_quadrant(facts, folded=self.folds and facts["q"] == 2 and on_diagonal(self.path))

    def on_detour(self, facts: Facts, depth: int) -> Facts:
        return self._enter_quadrant(facts, folded=False)

    def on_collision(self, facts: Facts, depth: int) -> Facts:
        self.collisions += 1
        return {**facts, "rule": self.model.collisions}

    on_diagonal = on_collision

    def on_retreat(self, facts: Facts, depth: int) -> Facts:
        self.odds, self.path, self.r = facts["odds"], self.path[:depth], None
        return {"side": self.vertices >> depth, "free": facts["free"]}

    def on_place(self, facts: Facts, depth: int) -> Facts:
        model, row, column = self.model, facts["row"], facts["column"]
        self.placed.append(row, column)
        self.edges = self.placed.snapshot()
        cell = (row, column) if model.directed or row < column else (column, row)
        repeated = cell in self.filled
        self.collisions += repeated
        if model.collisions == "keep":
            self.filled.add(cell)
        return {
            **facts,
            "source": scramble(model, row) if model.scramble else row,
            "target": scramble(model, column) if model.scramble else column,
            "mirrored": not model.directed and row != column,
            "repeated": repeated,
            "scrambled": model.scramble,
        }

    def on_done(self, facts: Facts, depth: int) -> Facts:
        self._back_to_whole_matrix()
        return {"edges": len(self.edges), "collisions": self.collisions, "rule": self.model.collisions}

    def _back_to_whole_matrix(self) -> None:
        self.odds, self.path, self.r = self.first_odds, (), None

    def _enter_quadrant(self, facts: Facts, folded: bool) -> Facts:
        q = facts["q"]
        self.odds, self.path, self.r = facts["odds"], (*self.path, q), facts["r"]
        low = sum(self.odds[:q])
        return {
            "r": self.r,
            "quadrant": "abcd"[q],
            "low": low,
            "high": low + self.odds[q],
            "folded": folded,
            "row_bit": q // 2,
            "column_bit": q % 2,
            "side": self.vertices >> len(self.path),
        }
