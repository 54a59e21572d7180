"""How Prim's algorithm is measured beside another run."""

from collections.abc import Mapping
from typing import Any

from algorithms.graph import Graph
from algorithms.spanning.forest import incident_edges
from algorithms.stepping.step import Step
from lessons.engine.meter import GrowingMeter
from lessons.engine.results import Result, minimum_forest


class PrimMeter(GrowingMeter):
    solves = "mst"
    phase = "pick"

    def __init__(self, problem: Graph, options: Mapping[str, Any]) -> None:
        super().__init__(problem, options)
        self._degrees, self._planted = list(map(len, incident_edges(problem))), ""

    def take(self, step: Step[Any]) -> None:
        if step.event == "relax":
            self.work += self._degrees[step.facts["v"]]
        elif step.event == "plant":
            self._planted = f"starts at {self.name(step.facts['v'])} and "
        elif step.event == "select":
            self.choose()
        elif step.event == "add":
            self.place, self._planted = (self.phases, 1), ""

    def rests(self, step: Step[Any], following: Step[Any]) -> bool:
        return step.event == "select" or (step.event == "relax" and not self._planted)

    def did(self, step: Step[Any]) -> str:
        v = self.name(step.facts["v"])
        if step.event == "select":
            why = "tied for the lightest" if step.facts["tied"] > 1 else "the lightest"
            return f"{self._planted}picks {self.name(step.facts['parent'])}–{v}, {why} way out"
        return f"adds {v} to its tree, and looks along the edges of {v}"

    def result(self, last: Step[Any]) -> Result:
        return minimum_forest(self.problem, last.state.forest[:, 0])


METER = PrimMeter
