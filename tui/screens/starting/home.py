"""The home screen: a card for each algorithm, and a shelf for those in one file."""

from textual import events
from textual.app import ComposeResult
from textual.containers import Grid

from algorithms.bench.job import Job
from algorithms.registry import PACKAGES
from algorithms.scripting.script import Script
from algorithms.text import printable
from lessons.comparisons import Offer
from lessons.engine.narration import title_of
from tui import actions
from tui.screens.common.base import ActionScreen
from tui.session.mode import Mode
from tui.session.scripted import Scripted
from tui.widgets.bars import KeyBar, TitleBar
from tui.widgets.card import Card
from tui.widgets.shelf import Shelf

_COLUMNS = 3
_SHORTCUTS = tuple(
    actions.Action(str(i), str(i), f"open({i - 1})", title_of(name))
    for i, name in enumerate(PACKAGES, 1)
    if i <= 9
)


class HomeScreen(ActionScreen):
    ACTIONS = (*_SHORTCUTS, *actions.SHELF, *actions.HOME)
    BINDINGS = actions.bindings(ACTIONS)

    def compose(self) -> ComposeResult:
        yield TitleBar("graphstep", "Watch an algorithm step by step, then run it on millions of edges.")
        with Grid() as grid:
            grid.styles.grid_size_columns = _COLUMNS
            yield from (Card(name, number) for number, name in enumerate(PACKAGES, 1))
        yield Shelf(actions.SHELF)
        yield KeyBar(self.available)

    def on_resize(self, event: events.Resize) -> None:
        self.query_one(Shelf).fit(event.size)

    def about(self) -> tuple[str, str]:
        return "graphstep", (
            "Choose an algorithm and step through it on a small graph, with its pseudocode and a sentence "
            "for every step, or press l for its guided lesson. Then press b to time it on millions of edges. "
            "Press s for the rest of a course's syllabus, and c to see two runs side by side. To watch an algorithm "
            "of your own, press n for a short Python file to start from."
        )

    @property
    def _cards(self) -> list[Card]:
        return list(self.query(Card))

    @property
    def _chosen(self) -> Card:
        return self.focused if isinstance(self.focused, Card) else self._cards[0]

    def action_move(self, across: int, down: int) -> None:
        cards = self._cards
        self.set_focus(cards[(cards.index(self._chosen) + across + down * _COLUMNS) % len(cards)])

    def action_open(self, index: int | None = None) -> None:
        from tui.screens.watching.player import PlayerScreen

        if index is not None:
            self.set_focus(self._cards[index])
        self.app.push_screen(PlayerScreen(self._chosen.mode))

    def _play(self, script: Script | None) -> None:
        from tui.screens.watching.player import PlayerScreen

        if script:
            self.app.push_screen(PlayerScreen(Mode.of(Scripted(script))))

    def action_syllabus(self) -> None:
        from tui.screens.starting.syllabus import SyllabusScreen

        self.app.push_screen(SyllabusScreen())

    def action_open_file(self) -> None:
        from tui.screens.starting.script_dialogs import ScriptChooserScreen

        self.app.push_screen(ScriptChooserScreen(), self._play)

    def action_new_file(self) -> None:
        from tui.screens.starting.script_dialogs import StarterScreen

        def written(script: Script | None) -> None:
            if script:
                self._play(script)
                advice = f"Wrote {script.path}. Edit it in your own editor: each save shows here at once."
                self.notify(printable(advice), markup=False, timeout=20)

        self.app.push_screen(StarterScreen(), written)

    def action_lesson(self) -> None:
        from tui.screens.learning.lesson import built_in_lesson

        self.app.push_screen(built_in_lesson(self._chosen.algorithm))

    def action_compare(self) -> None:
        from tui.screens.starting.comparisons import ComparisonsScreen
        from tui.screens.watching.compare import CompareScreen
        from tui.session.comparing.beats import Comparison

        def open_offer(offer: Offer | None) -> None:
            if offer:
                self.app.push_screen(CompareScreen(Comparison.of(*offer.sides)))

        self.app.push_screen(ComparisonsScreen(), open_offer)

    def action_benchmark(self) -> None:
        from tui.screens.measuring.bench import BenchScreen

        self.app.push_screen(BenchScreen(Job(self._chosen.algorithm)))

    def action_experiments(self) -> None:
        from tui.screens.experiment import ExperimentScreen

        self.app.push_screen(ExperimentScreen())

    async def on_card_chosen(self) -> None:
        await self.run_action("open")
