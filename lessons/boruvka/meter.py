"""How Borůvka's algorithm is measured beside another run."""

from typing import Any

from algorithms.stepping.step import Step
from lessons.engine.meter import GrowingMeter
from lessons.engine.results import Result, minimum_forest


class BoruvkaMeter(GrowingMeter):
    solves = "mst"
    phase = "round"

    def take(self, step: Step[Any]) -> None:
        if step.event == "round":
            self.work += 2 * len(step.state.S)
            self.choose()
        elif step.event == "merge":
            self.place = self.phases, 1

    def rests(self, step: Step[Any], following: Step[Any]) -> bool:
        return step.event == "merge" or (step.event == "pick" and following.event != "pick")

    def did(self, step: Step[Any]) -> str:
        if step.event == "merge":
            return f"adds the picks, and {step.facts['before']} components become {step.facts['after']}"
        return f"round {self.phases}, in which {step.state.picked} components each pick a way out"

    def result(self, last: Step[Any]) -> Result:
        return minimum_forest(self.problem, last.state.forest[:, 0])


METER = BoruvkaMeter
