"""How Barabási–Albert is measured beside another run."""

from typing import Any

from algorithms.stepping.step import Step
from lessons.engine.meter import Meter, Unit
from lessons.engine.results import Result, generated_graph

COMPARISONS = Unit("comparison", "Each is of a random number with a sum. Keeping the sums is not counted.")


class BarabasiMeter(Meter):
    """A phase is the choice of one target for one arriving vertex."""

    unit, phase, schedule = COMPARISONS, "pick", "target"
    _repeats = 0

    def take(self, step: Step[Any]) -> None:
        state, method = step.state, self.problem.method
        self.work = {"roll": state.comparisons, "roulette": state.roulette}.get(method, 0)
        place = state.vertices - 1, len(state.targets) - (step.event == "pick")
        if place != self.place:
            self._repeats = 0
        self._repeats += step.event == "repeat"
        self.place = place
        self.phases += step.event == "pick"

    def rests(self, step: Step[Any], following: Step[Any]) -> bool:
        return step.event == "pick"

    def did(self, step: Step[Any]) -> str:
        facts, again = step.facts, f", at try {self._repeats + 1}" if self._repeats else ""
        return f"vertex {facts['v']:,} picks {facts['u']:,}, of degree {facts['degree']:,}{again}"

    def result(self, last: Step[Any]) -> Result:
        return generated_graph(last.state.edges, last.state.vertices, False)

    def explain_difference(self, other_problem: Any) -> str:
        alike = self.problem[:3] == other_problem[:3]  # Only the method or the seed differs.
        return "Different graphs, drawn from one distribution." if alike else ""


METER = BarabasiMeter
