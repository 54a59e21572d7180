"""A lesson's run at full size: its bars, and a few words on how it is going."""

from collections.abc import Callable

from algorithms.bench.job import Job
from algorithms.bench.measure import measure
from algorithms.errors import InputError
from algorithms.reporting import progress_to
from tui.charts import timings
from tui.session.child import ChildError, run_in_child
from tui.terminal.text import Span
from tui.views.full_size import FullSizeView


class LessonTiming:
    def __init__(self) -> None:
        self.view, self.finished = FullSizeView(), False
        self.report: Span = "Starting", "muted"

    async def run(self, algorithm: str, changed: Callable[[], object]) -> None:
        def show_progress(task: str, share: float | None) -> None:
            self.report = f"{task}…", "muted"
            changed()

        try:
            with progress_to(show_progress):
                await run_in_child(measure, (Job(algorithm, grows=False),), self.view.receive)
            assert self.view.run
            self.finished, self.report = True, (timings.headline(self.view.run), "bold yellow")
        except (InputError, ChildError) as error:
            self.report = f"Stopped: {error}", "red"
        changed()
