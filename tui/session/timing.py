"""A user's file being timed, alone or beside another algorithm on the same graphs."""

from collections.abc import Awaitable, Callable
from dataclasses import replace
from typing import Any

from algorithms.bench import growth
from algorithms.bench.machine import new_run
from algorithms.bench.records import Measurement, Run
from algorithms.reporting import progress
from algorithms.scripting import limits, sweep
from algorithms.scripting.failure import Failure
from algorithms.scripting.families import Family
from algorithms.scripting.process import ScriptProcess
from algorithms.scripting.script import Script
from algorithms.scripting.timer import time_script
from tui.session.child import follow_script, run_in_child

BUDGET = 15.0
"""The seconds allowed for each algorithm."""
_OVERRUN = 1.25
"""A file that is still running at this multiple of its budget is stopped."""
_NOTES = {
    "show": "The times of {} include show's arguments: they could not safely be left out. "
    "Does one change something, as stack.pop() does?",
    "print": "The times of {} include its printing.",
}


class Side:
    """One algorithm's results. `changed` is called as they come."""

    def __init__(self, name: str, family: Family, budget: float, changed: Callable[[], object]) -> None:
        self.name, self.family, self.budget, self._changed = name, family, budget, changed
        self.curves: dict[str, list[Measurement]] = {}
        self.notes: list[str] = []
        self.failure: Measurement | None = None
        self.under_way = ""
        """The contender that is being timed."""

    async def time_ours(self) -> None:
        await self._watched(
            run_in_child(growth.measure_ours, (self.name, self.family, sweep.SIZES, self.budget), self._add)
        )

    async def time_script(self, script: Script) -> None:
        trying = 0

        def receive(kind: str, value: Any) -> None:
            nonlocal trying
            if kind == "trying":
                trying = value
                progress(f"Timing {self.name} on {trying:,} edges", None)
            elif kind == "timed":
                self._add(growth.measured(self.name, self.family, *value))
            elif kind == "note" and (note := _NOTES[value].format(self.name)) not in self.notes:
                self.notes.append(note)

        arguments = self.family, sweep.SIZES, self.budget
        process = ScriptProcess(script, time_script, arguments, round(self.budget * _OVERRUN))
        await self._watched(follow_script(process, receive))
        if process.failure:
            blank = growth.measured(self.name, self.family, trying, [])
            ran = self.curves or any(call.function != "<module>" for call in process.failure.calls)
            where = f"On {blank.vertices:,} vertices and {trying:,} edges: " if ran else ""
            failure = _reworded(process.failure) if self.curves else process.failure
            self.failure = replace(blank, status="crashed", note=where + failure.summary(script))

    async def _watched(self, work: Awaitable[None]) -> None:
        try:
            await work
        finally:
            self.under_way = ""

    def _add(self, measurement: Measurement) -> None:
        self.under_way = measurement.contender
        self.curves.setdefault(measurement.contender, []).append(measurement)
        self._changed()


def _reworded(failure: Failure) -> Failure:
    """Reword a failure at the recursion limit. Having ended on smaller graphs, it is more likely deep than endless."""
    if "calls within calls" not in failure.cause:
        return failure
    return failure._replace(
        cause=f"the recursion went past Python's limit of {limits.DEPTH:,} calls; a loop with a stack has none"
    )


def as_run(sides: list[Side]) -> Run:
    """Return the sides' results as one run. It names the user's file, but holds nothing by which to find or run it."""
    first = sides[0]
    run = new_run(
        first.name,
        "edges",
        {"sweep": True, "threads": 1, "budget": first.budget, "graphs": first.family.name},
    )
    for side in sides:
        run.measurements += [m for curve in side.curves.values() for m in curve]
        run.measurements += [side.failure] if side.failure else []
    return run
