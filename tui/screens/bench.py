"""The benchmark screen: a sweep running in a child process, charted as its results arrive."""

from dataclasses import replace

from rich.text import Text
from textual import work
from textual.app import ComposeResult
from textual.containers import Horizontal, HorizontalGroup
from textual.widgets import ProgressBar, Static

from algorithms.bench.measure import Compiled, Job, Measurement, Report, Started, measure
from algorithms.bench.suites import SUITES
from algorithms.errors import InputError
from algorithms.text import printable
from lessons.narration import load_narration
from tui import actions, timings
from tui.child import ChildError, run_in_child
from tui.drawing.palette import colour
from tui.screens.base import ActionScreen
from tui.widgets.bars import KeyBar, TitleBar
from tui.widgets.chart import Chart

_WIDE = 120
_STAGE_SHARES = {"compile": 0.0, "build": 0.1, "run": 0.3, "verify": 0.8}


class BenchScreen(ActionScreen):
    ACTIONS = actions.BENCH
    BINDINGS = actions.bindings(ACTIONS)

    def __init__(self, job: Job) -> None:
        super().__init__()
        self.job, self._unit = job, SUITES[job.suite].unit
        self.measurements: list[Measurement] = []
        self.running = False
        self._compile_seconds: float | None = None
        self._chart = Chart(
            lambda w, h: timings.chart(self.measurements, self._unit, w, h, self.job.graph is None)
        )
        self._table = Static(id="table")
        self._summary = Static(id="summary")
        self._progress = ProgressBar(total=1, show_eta=False, show_percentage=False)
        self._status = Static(markup=False, id="status")

    def compose(self) -> ComposeResult:
        yield TitleBar()
        yield Horizontal(self._chart, self._table)
        yield self._summary
        yield HorizontalGroup(self._progress, self._status, id="progress")
        yield KeyBar(self.available)

    def on_mount(self) -> None:
        self.action_run(self.job.size)

    def on_resize(self) -> None:
        self._show()

    def about(self) -> tuple[str, str]:
        return "Full size", (
            "The algorithm that you stepped through, compiled by Numba and timed on ever larger graphs, "
            "beside the Python stepper for as long as that keeps up. Each time is the median of several "
            "runs. Compiling, building the input and checking the result are not included. Both axes are "
            "logarithmic, so work in proportion to size rises one decade for each decade."
        )

    def applies(self, call: str) -> bool:
        if call.startswith("run"):
            return not self.running and (self.job.graph is None or "full" not in call)
        return self.running or call != "cancel"

    def action_run(self, size: str) -> None:
        self.job = replace(self.job, size=size)
        self.measurements, self._compile_seconds = [], None
        subject = self.job.graph_name or SUITES[self.job.suite].subject
        self.query_one(TitleBar).show(f"{load_narration(self.job.suite).title} at full size", subject)
        self._progress.update(progress=0)
        self._set_status("Starting", running=True)
        self._measure()

    def action_cancel(self) -> None:
        if self.running:
            self.workers.cancel_node(self)
            self._set_status("Cancelled. The results so far are kept.")

    @work(exclusive=True)
    async def _measure(self) -> None:
        try:
            await run_in_child(measure, (self.job,), self._receive)
        except (InputError, ChildError) as error:
            self._set_status(f"Stopped: {error}", failed=True)
        else:
            self._progress.update(progress=1)
            failed = any(m.failure for m in self.measurements)
            self._set_status("Finished, but a check failed." if failed else "Finished.", failed=failed)

    def _receive(self, report: Report) -> None:
        if isinstance(report, Started):
            share = (report.done + _STAGE_SHARES[report.stage]) / report.total
            self._progress.update(progress=max(share, self._progress.progress))
            self._status.update(timings.stage_text(report))
            return
        if isinstance(report, Compiled):
            self._compile_seconds = report.seconds
        else:
            self.measurements.append(report)
        self._show()

    def _set_status(self, message: str, running: bool = False, failed: bool = False) -> None:
        self.running = running
        self._status.update(printable(message))
        self._status.set_class(failed, "error")
        self.query_one(KeyBar).redraw()
        self._show()

    def _show(self) -> None:
        self._chart.refresh()
        self._table.update(timings.table(self.measurements, self._unit, wide=self.size.width >= _WIDE))
        compiled = "" if self._compile_seconds is None else timings.compile_text(self._compile_seconds)
        self._summary.update(
            Text.assemble(
                (timings.headline(self.measurements), f"bold {colour('yellow')}"),
                "\n",
                (compiled, colour("muted")),
            )
        )
