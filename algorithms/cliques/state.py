"""What is known after each event of Bron–Kerbosch."""

from collections.abc import Iterable, Iterator, Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

from algorithms.cliques.neighbours import EMPTY, Vertices, one_way_arcs
from algorithms.cliques.steps import events
from algorithms.graph import Graph
from algorithms.graph.arrays import Ints
from algorithms.stepping.step import Event, Log, Step

Facts = Mapping[str, Any]
HISTORY_LENGTH = 48
"""A step carries only this many of the latest calls and cliques."""


class Call(NamedTuple):
    R: tuple[int, ...]
    outcome: str = ""
    """The event that ended the call without a branch, if one did."""


class State(NamedTuple):
    order: Ints
    """The (vertex, remaining degree) of each vertex peeled so far."""
    dropped: int = 0
    """How many of `one_way_arcs` are gone."""
    R: tuple[int, ...] = ()
    P: Vertices = EMPTY
    X: Vertices = EMPTY
    pivot: int | None = None
    calls: int = 0
    latest_calls: tuple[Call, ...] = ()
    found: int = 0
    latest_cliques: tuple[tuple[int, ...], ...] = ()


def steps(graph: Graph, variant: str = "degeneracy") -> Iterator[Step[State]]:
    return fold(graph, events(graph, variant))


def fold(graph: Graph, events: Iterable[Event]) -> Iterator[Step[State]]:
    run = _Run(graph)
    for name, facts, depth in events:
        facts = getattr(run, f"on_{name}")(facts, depth)
        yield Step(name, MappingProxyType(facts), depth, run.state())


class _Run:
    """The run so far. `on_<event>` takes in an event, and returns the facts of its step."""

    def __init__(self, graph: Graph) -> None:
        self.one_way = len(one_way_arcs(graph))
        self.peeled = Log(2)
        self.order = self.peeled.snapshot()
        self.dropped = self.calls = self.found = 0
        self.R: tuple[int, ...] = ()
        self.P = self.X = EMPTY
        self.pivot: int | None = None
        self.pivots: dict[int, int] = {}
        """By depth, the pivot of each call that is under way."""
        self.branches: dict[int, Vertices] = {}
        self.latest_calls: tuple[Call, ...] = ()
        self.latest_cliques: tuple[tuple[int, ...], ...] = ()

    def state(self) -> State:
        return State(
            self.order, self.dropped, self.R, self.P, self.X, self.pivot,
            self.calls, self.latest_calls, self.found, self.latest_cliques,
        )  # fmt: skip

    def on_start(self, facts: Facts, depth: int) -> Facts:
        return {"one_way": self.one_way, **facts}

    def on_drop(self, facts: Facts, depth: int) -> Facts:
        self.dropped += 1
        return facts

    def on_peel(self, facts: Facts, depth: int) -> Facts:
        self.peeled.append(facts["v"], facts["degree"])
        self.order = self.peeled.snapshot()
        return {**facts, "place": len(self.order)}

    def on_ordered(self, facts: Facts, depth: int) -> Facts:
        return {"degeneracy": int(self.order[:, 1].max())}

    def on_call(self, facts: Facts, depth: int) -> Facts:
        self.P, self.dropped = facts["P"], self.one_way
        return facts

    def on_root(self, facts: Facts, depth: int) -> Facts:
        self._begin_call((facts["v"],), facts["P"], facts["X"])
        return facts

    def on_pivot(self, facts: Facts, depth: int) -> Facts:
        self.pivot = self.pivots[depth] = facts["u"]
        self.branches[depth] = facts["branches"]
        if not facts["branches"]:
            self._end_call("covered")
        return facts

    def on_branch(self, facts: Facts, depth: int) -> Facts:
        v, P, X = facts["v"], facts["P"], facts.get("X", EMPTY)
        if "X" in facts:
            facts = {**facts, "lost": (self.P | self.X).difference(P, X, (v,))}
        self._begin_call((*self.R[: depth - 1], v), P, X)
        return facts

    on_first = on_branch

    def on_move(self, facts: Facts, depth: int) -> Facts:
        self.R, self.P, self.X, self.pivot = self.R[:depth], facts["P"], facts["X"], self.pivots.get(depth)
        remaining = self.P if self.pivot is None else self.P & self.branches[depth]
        return {"v": facts["v"], "R": facts["R"], "remaining": remaining}

    def on_report(self, facts: Facts, depth: int) -> Facts:
        self.found += 1
        self.latest_cliques = (*self.latest_cliques[1 - HISTORY_LENGTH :], self.R)
        self._end_call("report")
        return {"R": facts["R"], "number": self.found, **facts}

    def on_dead_end(self, facts: Facts, depth: int) -> Facts:
        self._end_call("dead_end")
        return {**facts, "witness": min(facts["X"])}

    def on_done(self, facts: Facts, depth: int) -> Facts:
        self.R, self.P, self.X, self.pivot = (), EMPTY, EMPTY, None
        return {"cliques": self.found, "calls": self.calls, **facts}

    def _begin_call(self, R: tuple[int, ...], P: Vertices, X: Vertices) -> None:
        self.R, self.P, self.X, self.pivot = R, P, X, None
        self.calls += 1
        self.latest_calls = (*self.latest_calls[1 - HISTORY_LENGTH :], Call(R))

    def _end_call(self, outcome: str) -> None:
        self.latest_calls = (*self.latest_calls[:-1], Call(self.R, outcome))
