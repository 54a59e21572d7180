"""The experiment screen: one section at a time, as its results arrive."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Container, VerticalScroll
from textual.widgets import Static

from algorithms.errors import InputError
from algorithms.experiments import EXPERIMENTS, OF_A_GRAPH, experiment_for, export, run
from algorithms.experiments.study import COMMON, Experiment, Section, Subject
from algorithms.formats.clashes import graph_files
from algorithms.stepping.parameters import as_text
from tui import actions
from tui.charts import report, studies
from tui.screens.common.options import OptionsScreen
from tui.screens.common.saving import save_results
from tui.screens.graphs.chooser import GraphChooserScreen
from tui.screens.measuring.background_work import BackgroundWorkScreen
from tui.session.reproduce import subject_of
from tui.session.sources import Source
from tui.widgets.bars import KeyBar, TabBar, TitleBar
from tui.widgets.chart import ChartWidget

_TALL, _WIDE = 40, 150
_SUGGESTIONS = {
    "coauthor:n=5000,degree=6": "like a network of co-authors",
    "road:n=5000": "like a road map",
    "ba:n=5000,m=4": "Barabási–Albert, which should fit itself",
    "rmat:scale=12,edge-factor=8,directed": "R-MAT, whose probabilities should be found",
}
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
        self._given: dict[Experiment, Mapping[str, Any]] = defaultdict(dict)
        self._graph: Subject | None = None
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
        return {
            "cancel": self.running,
            "swap": not self._shows_both,
            "forget_graph": self._subject is not None,
        }.get(call, True)

    @property
    def _subject(self) -> Subject | None:
        """The chosen graph, if this experiment takes one."""
        return self._graph if self.experiment.name in OF_A_GRAPH else None

    @property
    def _shows_both(self) -> bool:
        return self.size.height >= _TALL or self.size.width >= _WIDE

    def _results(self) -> export.Results:
        settings = self.experiment.settings(self._given[self.experiment])
        return export.Results(self.experiment, settings, self.sections, subject=self._subject)

    def action_choose(self, name: str) -> None:
        self.experiment = experiment_for(name, self._graph if name in OF_A_GRAPH else None)
        self.sections, self._page = [], 0
        self._tabs.select(name)
        self.start(run, name, self._given[self.experiment], self._subject)

    def action_choose_graph(self) -> None:
        """Ask for a graph. An experiment that takes none gives way to the models."""

        def use(source: Source | None) -> None:
            if source:
                self._graph, self.files_in_use = subject_of(source), graph_files(source.argument)
                self.action_choose(self.experiment.name if self._subject else "models")

        self.app.push_screen(GraphChooserScreen(_SUGGESTIONS), use)

    def action_forget_graph(self) -> None:
        if self._subject:
            self._graph = None
            self.action_choose(self.experiment.name)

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
        self._body.set_class(bool(section and section.bands), "wide-table")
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
                self._given[self.experiment] = given
                self.action_choose(name)

        parameters = (*self.experiment.parameters, *COMMON)
        self.app.push_screen(
            OptionsScreen(self.experiment.title, parameters, self._given[self.experiment], checked), apply
        )

    def action_save(self) -> None:
        def save(path: str) -> None:
            if not self.sections:
                raise InputError("there are no results to save yet")
            report.save_experiment(self._results(), path, self.finished)

        self.app.push_screen(save_results(f"{self.experiment.name}.md", report.FORMATS, save))
