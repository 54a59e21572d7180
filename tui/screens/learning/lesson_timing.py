"""A lesson's run at full size: its bars, and a few words on how it is going."""

from collections.abc import Callable
from dataclasses import replace

from algorithms.bench.job import Job
from algorithms.bench.measure import measure
from algorithms.errors import InputError
from algorithms.reporting import progress_to
from algorithms.scripting.families import Family
from algorithms.text import printable
from tui.charts import growth, timings
from tui.session import timing
from tui.session.child import ChildError, run_in_child
from tui.session.mode import Mode
from tui.terminal.text import Span
from tui.views.full_size import FullSizeView


class LessonTiming:
    def __init__(self, has_code: bool) -> None:
        self.view, self.finished = FullSizeView(), False
        self.view.has_code = has_code
        self.report: Span = "Starting", "muted"

    async def run(self, mode: Mode, changed: Callable[[], object]) -> None:
        def show_progress(task: str, share: float | None) -> None:
            self.report = printable(f"{task}…"), "muted"
            changed()

        try:
            with progress_to(show_progress):
                headline = await (
                    self._time_script(mode) if mode.algorithm.script else self._time_suite(mode)
                )
            self.finished, self.report = True, (headline, "bold yellow")
        except (InputError, ChildError) as error:
            self.report = printable(f"Stopped: {error}"), "red"
        changed()

    async def _time_suite(self, mode: Mode) -> str:
        await run_in_child(measure, (Job(mode.name, grows=False),), self.view.receive)
        assert self.view.run
        return timings.headline(self.view.run)

    async def _time_script(self, mode: Mode) -> str:
        """Time the script on growing graphs of its own graph's kind, and return how its time grows."""

        def take_times() -> None:
            run = timing.as_run([side])
            self.view.run = replace(
                run, measurements=[replace(m, contender="python") for m in run.measurements]
            )

        assert mode.algorithm.script
        family = Family.like(mode.problem)
        side = timing.Side(mode.narration.title, family, timing.BUDGET, take_times)
        await side.time_script(mode.algorithm.script)
        if side.failure:
            raise InputError(side.failure.note)
        return f"On {family.name}, {growth.in_words(side.curves.get(side.name, ()), finished=True)}."
