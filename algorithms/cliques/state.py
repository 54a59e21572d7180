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
FIRST_CLIQUES, KEPT_CLIQUES, KEPT_TIPS = 480, 48, 128
"""How many of the first and latest cliques and tips a step carries, so that a long run takes little memory."""
_MOST_CUT = 5


class Call(NamedTuple):
    """A call that is waiting for another to return."""

    P: Vertices
    X: Vertices
    pivot: int | None = None
    skipped: Vertices = EMPTY


class Tip(NamedTuple):
    """Where a branch of the call tree ends."""

    R: tuple[int, ...]
    outcome: str
    """The outcome: "report", "dead_end", or "cut" by a pivot. Where that cuts many, one "cuts" stands for the rest."""


class State(NamedTuple):
    order: Ints
    """The (vertex, remaining degree) of each vertex peeled so far."""
    dropped: int = 0
    """How many of `one_way_arcs` are gone."""
    R: tuple[int, ...] = ()
    P: Vertices = EMPTY
    X: Vertices = EMPTY
    pivot: int | None = None
    skipped: Vertices = EMPTY
    """The pivot's neighbours in P."""
    callers: tuple[Call, ...] = ()
    """For each vertex of R, the call that added it. The loop over the order has no sets."""
    calls: int = 0
    tips: int = 0
    latest_tips: tuple[Tip, ...] = ()
    found: int = 0
    first_cliques: tuple[tuple[int, ...], ...] = ()
    latest_cliques: tuple[tuple[int, ...], ...] = ()
    has_X: bool = True


def steps(graph: Graph, variant: str = "degeneracy") -> Iterator[Step[State]]:
    return fold(graph, events(graph, variant))


def fold(graph: Graph, events: Iterable[Event], has_X: bool = True) -> Iterator[Step[State]]:
    run = _Run(graph, has_X)
    for name, facts, depth in events:
        facts = getattr(run, f"on_{name}")(facts, depth)
        yield Step(name, MappingProxyType(facts), depth, run.state())


class _Run:
    """The run so far. `on_<event>` takes in an event, and returns the facts of its step."""

    def __init__(self, graph: Graph, has_X: bool) -> None:
        self.one_way, self.has_X = len(one_way_arcs(graph)), has_X
        self.peeled = Log(2)
        self.order = self.peeled.snapshot()
        self.dropped = self.calls = self.tips = self.found = 0
        self.R: tuple[int, ...] = ()
        self.P = self.X = self.skipped = EMPTY
        self.pivot: int | None = None
        self.callers: tuple[Call, ...] = ()
        self.latest_tips: tuple[Tip, ...] = ()
        self.first_cliques: tuple[tuple[int, ...], ...] = ()
        self.latest_cliques: tuple[tuple[int, ...], ...] = ()

    def state(self) -> State:
        return State(
            self.order, self.dropped, self.R, self.P, self.X, self.pivot, self.skipped, self.callers,
            self.calls, self.tips, self.latest_tips, self.found, self.first_cliques, self.latest_cliques, self.has_X,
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
        self._leave_all_calls()
        self._begin_call(facts["v"], facts["P"], facts["X"])
        return facts

    def on_pivot(self, facts: Facts, depth: int) -> Facts:
        self.pivot, self.skipped = facts["u"], facts["skipped"]
        for i, v in enumerate(sorted(self.skipped)[:_MOST_CUT], 1):
            self._add_tip((*self.R, v), "cuts" if i == _MOST_CUT < len(self.skipped) else "cut")
        return facts

    def on_branch(self, facts: Facts, depth: int) -> Facts:
        v, P, X = facts["v"], facts["P"], facts.get("X", EMPTY)
        if "X" in facts:
            facts = {**facts, "lost": (self.P | self.X).difference(P, X, (v,))}
        if len(self.R) >= depth:  # Without X, no event tells of a return.
            tried = self.R[depth - 1]
            self._return_to(depth - 1)
            self.P -= {tried}
        self._begin_call(v, P, X)
        return facts

    on_first = on_branch

    def on_move(self, facts: Facts, depth: int) -> Facts:
        self._return_to(depth)
        self.P, self.X = facts["P"], facts["X"]
        return {"v": facts["v"], "R": facts["R"], "remaining": self.P - self.skipped}

    def on_report(self, facts: Facts, depth: int) -> Facts:
        self.found += 1
        if self.found <= FIRST_CLIQUES:
            self.first_cliques += (self.R,)
        self.latest_cliques = (*self.latest_cliques[1 - KEPT_CLIQUES :], self.R)
        self._add_tip(self.R, "report")
        return {"R": facts["R"], "number": self.found, **facts}

    def on_dead_end(self, facts: Facts, depth: int) -> Facts:
        self._add_tip(self.R, "dead_end")
        return {**facts, "witness": min(facts["X"])}

    def on_done(self, facts: Facts, depth: int) -> Facts:
        self._leave_all_calls()
        return {"cliques": self.found, "calls": self.calls, **facts}

    def _begin_call(self, v: int, P: Vertices, X: Vertices) -> None:
        self.callers += (Call(self.P, self.X, self.pivot, self.skipped),)
        self.R, self.P, self.X, self.pivot, self.skipped = (*self.R, v), P, X, None, EMPTY
        self.calls += 1

    def _return_to(self, depth: int) -> None:
        self.P, self.X, self.pivot, self.skipped = self.callers[depth]
        self.R, self.callers = self.R[:depth], self.callers[:depth]

    def _leave_all_calls(self) -> None:
        self.R, self.callers, self.pivot = (), (), None
        self.P = self.X = self.skipped = EMPTY

    def _add_tip(self, R: tuple[int, ...], outcome: str) -> None:
        self.tips += 1
        self.latest_tips = (*self.latest_tips[1 - KEPT_TIPS :], Tip(R, outcome))
