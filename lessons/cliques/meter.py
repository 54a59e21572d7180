"""How Bron–Kerbosch is measured beside another run."""

from collections.abc import Mapping
from typing import Any

from algorithms.graph import Graph
from algorithms.stepping.step import Step
from algorithms.text import counted
from lessons.engine.meter import Meter, Place, Unit
from lessons.engine.results import Result

CALLS = Unit("call", "Choosing a pivot or an order is not counted.")


class CliquesMeter(Meter):
    """A phase is a branch of the first call. Without the degeneracy order they come in the order of the vertices."""

    solves = "cliques"
    unit, phase = CALLS, "branch"

    def __init__(self, problem: Graph, options: Mapping[str, Any]) -> None:
        super().__init__(problem, options)
        self.schedule = "" if options["variant"] == "degeneracy" else "vertex"
        self._pivot: Step[Any] | None = None

    def take(self, step: Step[Any]) -> None:
        if step.event in ("first", "root"):
            self.opening, self.place, self.phases = step, (step.facts["v"],), self.phases + 1
        elif step.event == "pivot" and not step.depth:
            self._pivot = step
        if step.state.calls > self.work:
            depth, counts = len(step.state.R), (*self.by_depth, 0)
            self.by_depth = (*counts[: depth - 1], counts[depth - 1] + 1, *self.by_depth[depth:])
            self.work = step.state.calls

    def rests(self, step: Step[Any], following: Step[Any]) -> bool:
        return bool(self.phases) and following.event in ("first", "root", "done")

    def did(self, step: Step[Any]) -> str:
        assert self.opening
        found = step.state.found - self.opening.state.found
        cliques = counted(found, "maximal clique") if found else "nothing new"
        return f"searches from {self.name(self.place[0])}, and finds {cliques}"

    def passes(self, place: Place) -> tuple[str, Step[Any]] | None:
        if self._pivot is None or self._pivot.facts["skipped"].isdisjoint(place):
            return None
        v, u = self.name(place[0]), self.name(self._pivot.facts["u"])
        return f"skips {v}, which is a neighbour of the pivot {u}", self._pivot

    def result(self, last: Step[Any]) -> Result:
        """Return the number of cliques. Each variant reports each once, so that settles whether two agree."""
        return Result("cliques", counted(last.state.found, "maximal clique"))


METER = CliquesMeter
