"""The benchmark screen: a run in a child process, or saved runs, as charts and a table."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from rich.console import Group
from rich.text import Text
from textual import work
from textual.app import ComposeResult
from textual.containers import Horizontal, VerticalScroll
from textual.widgets import Static

from algorithms.bench.job import BACKENDS, PARAMETERS, USUAL_BACKENDS, Job
from algorithms.bench.measure import measure
from algorithms.bench.pairing import measure_both
from algorithms.bench.programs.finding import open_programs, program_files
from algorithms.bench.records import Measurement, Run
from algorithms.bench.suites import SUITES
from algorithms.errors import InputError
from algorithms.formats.clashes import Use, graph_files
from algorithms.runtime.gpu.survey import Survey, may_have_gpus, survey
from algorithms.stepping.parameters import Parameter, resolve
from algorithms.text import printable
from lessons.engine.narration import title_of
from tui import actions
from tui.charts import report, scaling, timings
from tui.screens.common.options import OptionsScreen
from tui.screens.common.saving import save_results
from tui.screens.measuring.background_work import BackgroundWorkScreen
from tui.screens.measuring.past_runs import PastRunsScreen
from tui.session.child import ChildError, run_in_child
from tui.session.settings import remember, wants_gpu
from tui.session.sources import split_flags, workload_of
from tui.terminal.palette import colour
from tui.terminal.quoting import join_typed, split_typed
from tui.widgets.bars import KeyBar, TabBar, TitleBar
from tui.widgets.chart import ChartWidget
from tui.widgets.gpu_line import GpuLine

_WIDE = 120
_PAGES = "time", "throughput", "speed-up", "table"
_SHORTCUTS = tuple(
    actions.Action(str(i), str(i), f"page({i - 1})", f"Show the {page}") for i, page in enumerate(_PAGES, 1)
)
_ALGORITHM = Parameter("algorithm", "What to time.", str, "rmat", tuple(SUITES))
_GRAPHS = Parameter(
    "graphs", "Files, examples or specs to time instead of the size's, with spaces between.", str
)
_PROGRAMS = Parameter(
    "programs",
    "Outside programs to time too: TOML files, or such as gap-bfs=EXECUTABLE, with spaces between.",
    str,
)


class BenchScreen(BackgroundWorkScreen):
    ACTIONS = (*_SHORTCUTS, *actions.BENCH)
    BINDINGS = actions.bindings(ACTIONS)

    def __init__(self, job: Job) -> None:
        """Raises UnfinishedError if the algorithm has no suite yet."""
        SUITES.get(job.suite)
        super().__init__()
        self.job, self._page = job, 0
        self.runs: list[Run] = []
        self._opened: list[str] = []
        """The files of results that the runs on show may have come from."""
        self._form: Mapping[str, Any] = {
            "algorithm": job.suite,
            "graphs": join_typed(workload.name for workload in job.workloads),
            "programs": join_typed(job.programs),
            "backends": ",".join(job.backends),
        }
        self._tabs = TabBar({page: action.call for page, action in zip(_PAGES, _SHORTCUTS, strict=True)})
        self._chart = ChartWidget(self._draw_chart)
        self._gpu_line, self._survey = GpuLine(id="gpus"), Survey()
        self._beside, self._listing, self._summary = Static(id="table"), Static(), Static(id="summary")
        self._charts, self._scroller = Horizontal(self._chart, self._beside), VerticalScroll(self._listing)

    def compose(self) -> ComposeResult:
        yield from (self._tabs, TitleBar(), self._charts, self._scroller, self._summary, self._gpu_line)
        yield self.progress_row
        yield KeyBar(self.available)

    def on_mount(self) -> None:
        adding = may_have_gpus() and wants_gpu() and self._device is None
        if may_have_gpus():
            self._look_for_gpus(adding)
        if not adding:
            self.action_run()

    @property
    def _device(self) -> int | None:
        return self.job.device or 0 if "cupy" in self.job.backends else None

    def _look_for_gpus(self, adding: bool) -> None:
        """Survey the GPUs. If `adding`, the benchmark waits for the answer, and takes the least used card."""
        if adding:
            self.workers.cancel_node(self)
            self.set_status("Looking for a free GPU", running=True)
        self._follow_survey(adding)

    @work(group="survey", exclusive=True)
    async def _follow_survey(self, adding: bool) -> None:
        with suppress(ChildError):  # A driver that crashes when it is asked is as good as none.
            await run_in_child(survey, (), lambda found: setattr(self, "_survey", found))
        if adding:
            usable = self._survey.gpus and not self._survey.obstacle
            self._run_on(self._survey.least_used if usable else None)
        else:
            self.show()

    def _run_on(self, device: int | None) -> None:
        wanted = {*self.job.backends, "cupy"} if device is not None else {*self.job.backends} - {"cupy"}
        backends = tuple(name for name in BACKENDS if name in wanted) or USUAL_BACKENDS
        self.job = replace(self.job, backends=backends, device=device or None)
        self._form = {**self._form, "backends": ",".join(backends), "device": device or None}
        self.action_run()

    def action_gpu(self) -> None:
        if self._survey.obstacle or not self._survey.gpus:
            self._gpu_line.explains = not self._gpu_line.explains
            self.show()
            return
        remember("gpu", self._device is None)
        if self._device is None:
            self._look_for_gpus(adding=True)
        else:
            self._run_on(None)

    def on_resize(self) -> None:
        self.show()

    def about(self) -> tuple[str, str]:
        return "Full size", (
            "The algorithm that you stepped through, compiled by Numba, beside the Python stepper and any other back "
            "ends, peers or outside programs that you choose. "
            "Each time is the median of several runs after a warm-up, and the spread is their "
            "interquartile range. Loading, building, compiling and checking are not included. Every measurement "
            "is saved as it finishes."
        )

    def applies(self, call: str) -> bool:
        rules = {"cancel": self.running, "run": not self.running, "gpu": bool(self._survey.gpus)}
        return rules.get(call, True)

    def action_run(self) -> None:
        self.runs, self._opened = [], []
        self.start(measure, self.job)

    def receive(self, item: Run | Measurement) -> None:
        if isinstance(item, Run):
            self.runs = [item]
        else:
            self.runs[0].measurements.append(item)
        self.show()

    def completed(self) -> None:
        for run in self.runs:
            run.finished = True
        self.show()

    def has_results(self) -> bool:
        return any(run.measurements for run in self.runs)

    def failure(self) -> str:
        return "Finished, but a check failed." if any(run.failures for run in self.runs) else ""

    def action_page(self, page: int) -> None:
        self._page = page % len(_PAGES)
        self.show()
        if self._scroller.display:
            self._scroller.scroll_home()
            self._scroller.focus()

    def action_turn(self, by: int) -> None:
        self.action_page(self._page + by)

    @property
    def _shows_scaling(self) -> bool:
        """Whether the page of speed-ups is a chart by threads."""
        return self._page == 2 and any(run.varies_threads for run in self.runs)

    def _draw_chart(self, width: int, height: int) -> Text:
        if self._shows_scaling:
            return scaling.chart(self.runs, width, height)
        return timings.chart(self.runs, width, height, throughput=self._page == 1)

    def show(self) -> None:
        runs, suite = self.runs, self.runs[0].suite if self.runs else self.job.suite
        title, paired = title_of(suite) if suite in SUITES else printable(suite), timings.are_paired(runs)
        if paired:
            title = printable(
                (f"{title}: " if runs[1].suite == suite else "") + f"{runs[0].label} against {runs[1].label}"
            )
        self.query_one(TitleBar).show(
            f"{title} at full size", timings.describe(runs[0]) if len(runs) == 1 or paired else ""
        )
        self._tabs.select(_PAGES[self._page])
        self._charts.display = self._page < 2 or self._shows_scaling
        self._scroller.display = not self._charts.display
        self._gpu_line.show(self._survey, self._device)
        self._chart.refresh()
        self._beside.update(timings.brief_table(runs[0]) if len(runs) == 1 else "")
        if self._page == 2:
            self._listing.update(timings.speed_ups(runs, self.size.width - 3))
        elif self._page == 3:
            notes = (Text(note, colour("muted")) for note in ("", *timings.remarks(runs)))
            self._listing.update(Group(timings.table(runs, self.size.width >= _WIDE), *notes))
        if len(runs) == 1:
            lines = [
                (timings.headline(runs[0]), f"bold {colour('yellow')}"),
                (" ".join(timings.about_the_gpu(runs)) or timings.apart(runs[0]), colour("muted")),
            ]
        elif paired:
            lines = [
                (timings.paired_headline(runs), f"bold {colour('yellow')}"),
                ("Compiling, loading and checking are not included.", colour("muted")),
            ]
        else:
            lines = [
                (f"{tag}: {printable(run.suite)}, {timings.describe(run)}", "")
                for tag, run in zip("AB", runs, strict=False)
            ]
        self._summary.update(Text("\n").join(Text(*line) for line in lines))

    def _fields(self) -> tuple[Parameter, ...]:
        return _ALGORITHM, _GRAPHS, _PROGRAMS, *PARAMETERS

    def action_options(self) -> None:
        def build(values: Mapping[str, Any]) -> Job:
            suite = _ALGORITHM.value(values.get("algorithm", self.job.suite))
            typed = values.get("graphs") or ""
            settings = resolve(PARAMETERS, {p.name: values[p.name] for p in PARAMETERS})
            programs = tuple(split_typed(values.get("programs") or ""))
            open_programs(programs)
            given = self.job.given if suite == self.job.suite else {}
            job = Job(suite, **settings, given=given, programs=programs)
            if typed == self._form["graphs"]:
                job = replace(job, workloads=self.job.workloads)
            else:
                text, reading = split_flags(typed)
                names = split_typed(text)
                if "-" in names:
                    raise InputError("standard input is the keyboard here; give the file's path")
                job = replace(
                    job,
                    workloads=tuple(workload_of(name, reading) for name in names),
                    given={**job.given, "source": None} if SUITES[suite].takes_source else job.given,
                )
            for workload in job.workloads:
                SUITES[suite].accept(workload)
            if not job.workloads:
                SUITES[suite].workloads(job.size, job.given)  # It refuses a size that it does not have.
            self._form = {**values, "graphs": typed}
            return job

        def apply(job: Job | None) -> None:
            if job:
                self.job = job
                self.action_run()

        self.app.push_screen(OptionsScreen("Benchmark", self._fields(), self._form, build), apply)

    def action_history(self) -> None:
        def open_runs(runs: list[Run] | None) -> None:
            if runs:
                self.action_cancel()
                self.runs, self._opened = runs, history.opened
                self.set_status("From a saved run." if len(runs) == 1 else "Two saved runs, overlaid.")

        history = PastRunsScreen()
        self.app.push_screen(history, open_runs)

    def action_save(self) -> None:
        def save(path: str) -> None:
            if not self.has_results():
                raise InputError("there are no results to save yet")
            report.save_runs(self.runs, path)

        paths = [workload.source for workload in self.job.workloads if isinstance(workload.source, str)]
        inputs = [use for path in paths for use in graph_files(path)]
        inputs += [use for reference in self.job.programs for use in program_files(reference)]
        inputs += [Use("the saved run", path) for path in self._opened]
        self.app.push_screen(save_results(f"{self.job.suite}-bench.csv", report.FORMATS, save, inputs))


class PairedBenchScreen(BenchScreen):
    """Times the two sides of a comparison. The options change `job`, and both sides follow it."""

    def __init__(self, first: Job, second: Job) -> None:
        super().__init__(first)
        self._sides, self._form = (first, second), {"graphs": "", "backends": ",".join(first.backends)}

    def _fields(self) -> tuple[Parameter, ...]:
        """Return the form's fields. Generators get no graphs, as a spec would hold the options being compared."""
        return (_GRAPHS, _PROGRAMS, *PARAMETERS) if SUITES[self.job.suite].takes_graph else PARAMETERS

    def action_run(self) -> None:
        self.runs, self._opened = [], []
        jobs = (
            replace(self.job, suite=side.suite, given=side.given, label=side.label) for side in self._sides
        )
        self.start(measure_both, *jobs)

    def receive(self, item: Any) -> None:
        side, result = item
        if isinstance(result, Run):
            self.runs.append(result)
        else:
            self.runs[side].measurements.append(result)
        self.show()
