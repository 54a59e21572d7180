"""The benchmark screen: a sweep running in a child process, charted as its results arrive."""

from dataclasses import replace

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widgets import Static

from algorithms.bench.measure import Compiled, Job, Measurement, Report, Started, measure
from algorithms.bench.suites import SUITES
from lessons.narration import load_narration
from tui import actions, timings
from tui.drawing.palette import colour
from tui.screens.running import RunningScreen
from tui.widgets.bars import KeyBar, TitleBar
from tui.widgets.chart import Chart

_WIDE = 120
_STAGE_SHARES = {"compile": 0.0, "build": 0.1, "run": 0.3, "verify": 0.8}


class BenchScreen(RunningScreen):
    ACTIONS = actions.BENCH
    BINDINGS = actions.bindings(ACTIONS)

    def __init__(self, job: Job) -> None:
        super().__init__()
        self.job, self._unit = job, SUITES[job.suite].unit
        self.measurements: list[Measurement] = []
        self._compile_seconds: float | None = None
        self._chart = Chart(
            lambda w, h: timings.chart(self.measurements, self._unit, w, h, self.job.graph is None)
        )
        self._table = Static(id="table")
        self._summary = Static(id="summary")

    def compose(self) -> ComposeResult:
        yield TitleBar()
        yield Horizontal(self._chart, self._table)
        yield self._summary
        yield self.progress_row
        yield KeyBar(self.available)

    def on_mount(self) -> None:
        self.action_run(self.job.size)

    def on_resize(self) -> None:
        self.show()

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
        self.start(measure, self.job)

    def failure(self) -> str:
        return "Finished, but a check failed." * any(m.failure for m in self.measurements)

    def receive(self, item: Report) -> None:
        if isinstance(item, Started):
            self.show_progress(timings.stage_text(item), (item.done + _STAGE_SHARES[item.stage]) / item.total)
            return
        if isinstance(item, Compiled):
            self._compile_seconds = item.seconds
        else:
            self.measurements.append(item)
        self.show()

    def show(self) -> None:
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
