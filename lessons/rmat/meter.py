"""How R-MAT is measured beside another run."""

from typing import Any

import numpy as np

from algorithms.rmat.scrambling import scramble
from algorithms.stepping.step import Step
from lessons.engine.meter import Meter, Unit
from lessons.engine.results import Result, generated_graph

DRAWS = Unit("draw", "Each chooses a quadrant, and those of a miss count too.")


class RmatMeter(Meter):
    unit, phase, schedule = DRAWS, "edge", "edge"
    _misses = 0

    def take(self, step: Step[Any]) -> None:
        self.work += step.event in ("descend", "detour")
        self._misses += step.event in ("collision", "diagonal")
        self.phases += step.event == "place"
        if step.event == "begin":
            self.place, self._misses = (self.phases,), 0

    def rests(self, step: Step[Any], following: Step[Any]) -> bool:
        return step.event == "place"

    def did(self, step: Step[Any]) -> str:
        facts, misses = step.facts, self._misses
        after = f", after {misses:,} miss{'es' if misses > 1 else ''}" if misses else ""
        return f"edge {self.phases:,} lands in row {facts['row']:,}, column {facts['column']:,}{after}"

    def result(self, last: Step[Any]) -> Result:
        model, edges = self.problem, last.state.edges
        if model.scramble:
            edges = np.array([scramble(model, v) for v in edges.ravel().tolist()], np.int64).reshape(-1, 2)
        return generated_graph(edges, model.vertices, model.directed)

    def explain_difference(self, other_problem: Any) -> str:
        renumbered = self.problem._replace(scramble=not self.problem.scramble) == other_problem
        return "The same graph, with its vertices numbered differently." if renumbered else ""


METER = RmatMeter
