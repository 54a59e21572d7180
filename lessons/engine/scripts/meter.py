"""How a script is measured beside another run."""

from collections.abc import Mapping
from typing import Any

from algorithms.graph import Graph
from algorithms.scripting.failure import Failure
from algorithms.scripting.script import Script
from algorithms.scripting.shown import State
from algorithms.scripting.values import as_text
from algorithms.stepping.step import Step
from algorithms.text import printable
from lessons.engine.meter import OWN_STEPS, Meter
from lessons.engine.results import Result, followed_edges


class ScriptMeter(Meter):
    unit = OWN_STEPS

    def __init__(self, problem: Graph, options: Mapping[str, Any], script: Script) -> None:
        super().__init__(problem, options)
        self._script = script

    def take(self, step: Step[State]) -> None:
        self.work = self.phases = self.work + 1

    def result(self, last: Step[State]) -> Result:
        return self._outcome(last)._replace(answer=last.state.shown.answer)

    def _outcome(self, last: Step[State]) -> Result:
        """Return the edges that the script returned, or else those that were `chosen` last, or else its value."""
        if last.event == "failed":
            failure = Failure(last.facts["error"], last.state.shown.calls)
            return Result("failure", printable(failure.summary(self._script)))
        chosen, returned = last.state.shown.marks.get("chosen"), last.facts["returned"]
        pairs = [thing for thing in chosen or () if isinstance(thing, tuple)]
        if not pairs and chosen != []:
            return Result(
                "value", "returns " + ("nothing" if returned is None else printable(as_text(returned)))
            )
        return followed_edges(self.problem, pairs)
