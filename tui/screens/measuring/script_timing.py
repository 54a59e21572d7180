"""The screen that times a user's file on growing graphs, and says how its time grows."""

from dataclasses import replace
from pathlib import PurePath
from time import monotonic

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widgets import Static

from algorithms.bench.growth import OURS
from algorithms.errors import InputError
from algorithms.formats.clashes import Use
from algorithms.scripting.families import EDGES_A_VERTEX, Family
from algorithms.scripting.script import Script
from algorithms.text import printable
from tui import actions
from tui.actions import Action
from tui.charts import growth, report
from tui.screens.common.saving import save_results
from tui.screens.measuring.background_work import BackgroundWorkScreen
from tui.session import timing
from tui.session.mode import Mode
from tui.session.scripted import names_a_script, open_script
from tui.terminal.palette import colour
from tui.terminal.text import shortened
from tui.widgets.bars import KeyBar, TabBar, TitleBar
from tui.widgets.chart import ChartWidget

_WIDE = 120
_CHOICES = tuple(
    Action(str(i + 1), str(i + 1), f"beside({i})", f"Time it {words}")
    for i, words in enumerate(("alone", *(f"beside our {name}" for name in OURS), "beside the other file"))
)
_SHARED = [action for action in actions.BENCH if action.call in ("cancel", "run", "save")]


class ScriptTimingScreen(BackgroundWorkScreen):
    ACTIONS = (
        *_CHOICES,
        Action("left,pageup", "←", "turn(-1)", "Beside the previous one", rank=1),
        Action("right,pagedown", "→", "turn(1)", "Beside the next one", "beside ours", 1),
        Action("g", "g", "next_kind", "Another kind of graph", "other graphs", 1),
        *_SHARED,
        actions.THEME,
        actions.PALETTE,
        actions.HELP,
        actions.BACK,
        actions.QUIT,
    )
    BINDINGS = actions.bindings(ACTIONS)

    def __init__(self, mode: Mode, beside: str = "") -> None:
        """`beside` names a built-in algorithm or another file to time too. With any other name, none is."""
        super().__init__()
        assert mode.algorithm.script
        self.script, self.family = mode.algorithm.script, Family.like(mode.problem)
        self._budget = max(timing.BUDGET, mode.options["time_limit"])
        self._choices = ["", *OURS, *([beside] if names_a_script(beside) else [])]
        self.beside = beside if beside in self._choices else ""
        self.own = self._side(self.script.name)
        self.other: timing.Side | None = None
        self._timing_own, self._began = False, monotonic()
        self._labels = ["alone", *(shortened(printable(name), 24) for name in self._choices[1:])]
        self._labels[1] = f"beside {self._labels[1]}"
        self._tabs = TabBar({label: each.call for label, each in zip(self._labels, _CHOICES, strict=False)})
        self._chart = ChartWidget(lambda w, h: growth.chart(self._curves, w, h))
        self._table = ChartWidget(lambda w, h: growth.table(self.own.curves.get(self.own.name, ()), w, h))
        self._summary = Static(id="summary")

    def _side(self, name: str) -> timing.Side:
        return timing.Side(name, self.family, self._budget, self.show)

    @property
    def _sides(self) -> list[timing.Side]:
        return [self.own, self.other] if self.other else [self.own]

    @property
    def _curves(self) -> growth.Curves:
        return {self.own.name: []} | {
            name: each for side in self._sides for name, each in side.curves.items()
        }

    def compose(self) -> ComposeResult:
        charts = Horizontal(self._chart, self._table)
        charts.styles.height = "1fr"
        yield from (self._tabs, TitleBar(), charts, self._summary, self.progress_row, KeyBar(self.available))

    def on_mount(self) -> None:
        self.set_interval(0.25, self._show_time_spent)
        self._time_both(reread=False)

    def on_resize(self) -> None:
        self._table.styles.width = growth.WIDE_TABLE_WIDTH if self.size.width >= _WIDE else growth.TABLE_WIDTH

    def about(self) -> tuple[str, str]:
        return "Timing your algorithm", (
            f"Your file runs on random connected graphs that double in size, for up to {self._budget:g} s. "
            f"Sparse ones have {EDGES_A_VERTEX} edges a vertex; dense ones join half of all pairs. "
            "Building G is not timed, nor is show with its arguments; work done for show on other lines is.\n\n"
            "Both axes are logarithmic, so time that grows as edges to the power k is a line of slope k. It is "
            "fitted on the largest sizes, and speaks only for those. A linear algorithm often shows 1.1 to 1.4, "
            "since a large graph outgrows the processor's caches. Your answers are not checked."
        )

    def applies(self, call: str) -> bool:
        rules = {"cancel": self.running, "run": not self.running}
        return (rules | {_CHOICES[-1].call: len(self._choices) == len(_CHOICES)}).get(call, True)

    def action_run(self) -> None:
        self._time_both(reread=True)

    def action_next_kind(self) -> None:
        self.family = self.family.next()
        self._time_both(reread=True)

    def action_turn(self, by: int) -> None:
        self.action_beside((self._choices.index(self.beside) + by) % len(self._choices))

    def action_beside(self, choice: int) -> None:
        """Time another algorithm beside the file, whose own times are kept. If it is still running, the other waits."""
        if choice < len(self._choices) and self._choices[choice] != self.beside:
            self.beside, self.other = self._choices[choice], None
            if self.running and self._timing_own:
                self.show()
            else:
                self._timing_own = False
                self.start_work(self._time_other)

    def _time_both(self, reread: bool) -> None:
        async def time() -> None:
            if reread:
                self.script = Script.read(self.script.path, self.script.argument)
            await self.own.time_script(self.script)
            self._timing_own = False
            await self._time_other()

        self.own, self.other = self._side(self.script.name), None
        self._timing_own, self._began = True, monotonic()
        self.start_work(time)

    async def _time_other(self) -> None:
        self._began = monotonic()
        self._progress.update(progress=0)
        if self.beside in OURS:
            self.other = self._side(self.beside)
            await self.other.time_ours()
        elif self.beside:
            script = open_script(self.beside)
            self.other = self._side(f"other {script.name}" if script.name == self.own.name else script.name)
            await self.other.time_script(script)

    def _show_time_spent(self) -> None:
        if self.running:
            self._progress.update(progress=min((monotonic() - self._began) / self._budget, 0.99))

    def has_results(self) -> bool:
        return any(self._curves.values())

    def failure(self) -> str:
        failed = any(side.failure for side in self._sides)
        return "Finished early. Press g for another kind of graph." if failed else ""

    def show(self) -> None:
        self.query_one(TitleBar).show(
            printable(f"{self.own.name} on {self.family.name}"),
            f"doubling in size, for up to {self._budget:g} s",
        )
        self._tabs.select(self._labels[self._choices.index(self.beside)])
        self._chart.refresh()
        self._table.refresh()
        under_way = (self.own.name if self._timing_own else self._sides[-1].under_way) if self.running else ""
        lines = growth.verdicts(self._curves, under_way) if self.has_results() else []
        notes = growth.comparison(self._curves), *(note for side in self._sides for note in side.notes)
        lines += [Text(printable(note), colour("muted")) for note in notes if note]
        lines += [Text(printable(side.failure.note), colour("red")) for side in self._sides if side.failure]
        self._summary.update(Text("\n").join(lines))

    def action_save(self) -> None:
        def save(path: str) -> None:
            if not self.has_results():
                raise InputError("there are no results to save yet")
            report.save_runs([replace(timing.as_run(self._sides), finished=self.finished)], path)

        name, inputs = f"{PurePath(self.script.name).stem}-bench.csv", [Use("your file", self.script.path)]
        self.app.push_screen(save_results(name, report.FORMATS, save, inputs))
