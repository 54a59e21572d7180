"""The experiment screen: one section at a time, as its results arrive."""

from collections.abc import Mapping
from typing import Any

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Container, VerticalScroll
from textual.widgets import Static

from algorithms.errors import InputError
from algorithms.experiments import EXPERIMENTS, export, run
from algorithms.experiments.study import COMMON, Section
from algorithms.stepping.parameters import as_text
from tui import actions
from tui.charts import report, studies
from tui.screens.common.options import OptionsScreen
from tui.screens.common.saving import save_results
from tui.screens.measuring.background_work import BackgroundWorkScreen
from tui.widgets.bars import KeyBar, TabBar, TitleBar
from tui.widgets.chart import ChartWidget

_TALL, _WIDE = 40, 150
_SHORTCUTS = tuple(
    actions.Action(str(i), str(i), f"choose({name!r})", each.title)
    for i, (name, each) in enumerate(EXPERIMENTS.items(), 1)
)


class ExperimentScreen(BackgroundWorkScreen):
    ACTIONS = (*_SHORTCUTS, *actions.EXPERIMENT)
    BINDINGS = actions.bindings(ACTIONS)

    def __init__(self) -> None:
        super().__init__()
        self.experiment = next(iter(EXPERIMENTS.values()))
        self.sections: list[Section] = []
        self._given: dict[str, Mapping[str, Any]] = {name: {} for name in EXPERIMENTS}
        self._page, self._table_first = 0, False
        self._tabs = TabBar({name: action.call for name, action in zip(EXPERIMENTS, _SHORTCUTS, strict=True)})
        self._chart = ChartWidget(self._draw_chart)
        self._table, self._note = Static(id="table"), Static(markup=False, id="summary")
        self._scroller = VerticalScroll(self._table)
        self._body = Container(self._chart, self._scroller)

    def compose(self) -> ComposeResult:
        yield from (self._tabs, TitleBar(), self._body, self._note, self.progress_row)
        yield KeyBar(self.available)

    def on_mount(self) -> None:
        self.action_choose(self.experiment.name)

    def on_resize(self) -> None:
        self.show()

    def about(self) -> tuple[str, str]:
        return self.experiment.title, (
            "Each figure is a mean over seeded graphs, and ± and the bars are one standard deviation. "
            f"This run is: {self._results().command}"
        )

    def applies(self, call: str) -> bool:
        return {"cancel": self.running, "swap": not self._shows_both}.get(call, True)

    @property
    def _shows_both(self) -> bool:
        return self.size.height >= _TALL or self.size.width >= _WIDE

    def _results(self) -> export.Results:
        settings = self.experiment.settings(self._given[self.experiment.name])
        return export.Results(self.experiment, settings, self.sections)

    def action_choose(self, name: str) -> None:
        self.experiment, self.sections, self._page = EXPERIMENTS[name], [], 0
        self._tabs.select(name)
        self.start(run, name, self._given[name])

    def receive(self, item: Section) -> None:
        self.sections.append(item)
        self.show()

    def _draw_chart(self, width: int, height: int) -> Text:
        sections = self.sections
        return studies.chart(sections[self._page], width, height, sections) if sections else Text("")

    def show(self) -> None:
        section, both = self.sections[self._page] if self.sections else None, self._shows_both
        title = (
            f"{section.title} ({self._page + 1}/{len(self.sections)})" if section else self.experiment.title
        )
        if section and not self.running and not self.finished:
            title += ", unfinished"
        settings = ", ".join(f"{name} {as_text(value)}" for name, value in self._results().settings.items())
        self.query_one(TitleBar).show(title, settings.replace("_", "-"))
        self._chart.display, self._scroller.display = both or not self._table_first, both or self._table_first
        self._body.set_classes("beside" if self.size.width >= _WIDE else "under" if both else "")
        self._chart.refresh()
        self._table.update(studies.table(section) if section else "")
        self._note.update(section.note if section else "")

    def action_turn(self, by: int) -> None:
        self._page = (self._page + by) % max(len(self.sections), 1)
        self.show()

    def action_swap(self) -> None:
        self._table_first = not self._table_first
        self.show()
        self._scroller.focus()

    def action_options(self) -> None:
        name = self.experiment.name

        def checked(given: Mapping[str, Any]) -> Mapping[str, Any]:
            self.experiment.settings(given)
            return given

        def apply(given: Mapping[str, Any] | None) -> None:
            if given is not None:
                self._given[name] = given
                self.action_choose(name)

        parameters = (*self.experiment.parameters, *COMMON)
        self.app.push_screen(
            OptionsScreen(self.experiment.title, parameters, self._given[name], checked), apply
        )

    def action_save(self) -> None:
        def save(path: str) -> None:
            if not self.sections:
                raise InputError("there are no results to save yet")
            report.save_experiment(self._results(), path, self.finished)

        self.app.push_screen(save_results(f"{self.experiment.name}.md", report.FORMATS, save))
