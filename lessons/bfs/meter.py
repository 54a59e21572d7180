"""How breadth-first search is measured beside another run."""

from typing import Any

from algorithms.stepping.step import Step
from algorithms.text import counted
from lessons.engine.meter import GrowingMeter
from lessons.engine.results import Result, followed_edges


class BfsMeter(GrowingMeter):
    solves = "bfs"
    phase = "level"

    def take(self, step: Step[Any]) -> None:
        if step.event == "level":
            self.choose()
        elif step.event == "expand":
            self.work += sum(len(step.facts[kind]) for kind in ("fresh", "taken", "visited"))
        elif step.event == "assign":
            self.place = self.phases, 1

    def rests(self, step: Step[Any], following: Step[Any]) -> bool:
        return step.event in ("mask", "assign")

    def did(self, step: Step[Any]) -> str:
        if step.event == "assign":
            return f"adds {counted(len(step.facts['found']), 'vertex')} as level {step.facts['level']}"
        in_vain = "" if step.facts["found"] else ", and finds nothing new"
        return f"looks along every edge out of level {self.phases - 1}{in_vain}"

    def result(self, last: Step[Any]) -> Result:
        return followed_edges(self.problem, [(p, v) for v, p, _ in last.state.visits.tolist() if v != p])


METER = BfsMeter
