"""The home screen: a card for each algorithm."""

from textual.app import ComposeResult
from textual.containers import Grid

from algorithms.bench.job import Job
from algorithms.registry import ALGORITHMS
from lessons.comparisons import Offer
from lessons.engine.narration import title_of
from tui import actions
from tui.screens.base import ActionScreen
from tui.widgets.bars import KeyBar, TitleBar
from tui.widgets.card import Card

_COLUMNS = 3
_SHORTCUTS = tuple(
    actions.Action(str(i), str(i), f"open({i - 1})", title_of(name))
    for i, name in enumerate(ALGORITHMS, 1)
    if i <= 9
)


class HomeScreen(ActionScreen):
    ACTIONS = (*_SHORTCUTS, *actions.HOME)
    BINDINGS = actions.bindings(ACTIONS)

    def compose(self) -> ComposeResult:
        yield TitleBar("graphstep", "Watch an algorithm step by step, then run it on millions of edges.")
        with Grid() as grid:
            grid.styles.grid_size_columns = _COLUMNS
            yield from (Card(name, number) for number, name in enumerate(ALGORITHMS, 1))
        yield KeyBar(self.available)

    def about(self) -> tuple[str, str]:
        return "graphstep", (
            "Choose an algorithm and step through it on a small graph, with its pseudocode and a sentence "
            "for every step, or press l for its guided lesson. Then press b to time it on millions of edges. "
            "Press c to see two runs side by side."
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
        from tui.screens.player import PlayerScreen

        if index is not None:
            self.set_focus(self._cards[index])
        self.app.push_screen(PlayerScreen(self._chosen.mode))

    def action_lesson(self) -> None:
        from tui.screens.lesson import built_in_lesson

        self.app.push_screen(built_in_lesson(self._chosen.algorithm))

    def action_compare(self) -> None:
        from tui.screens.compare import CompareScreen
        from tui.screens.comparisons import ComparisonsScreen
        from tui.session.comparing.beats import Comparison

        def open_offer(offer: Offer | None) -> None:
            if offer:
                self.app.push_screen(CompareScreen(Comparison.of(*offer.sides)))

        self.app.push_screen(ComparisonsScreen(), open_offer)

    def action_benchmark(self) -> None:
        from tui.screens.bench import BenchScreen

        self.app.push_screen(BenchScreen(Job(self._chosen.algorithm)))

    def action_experiments(self) -> None:
        from tui.screens.experiment import ExperimentScreen

        self.app.push_screen(ExperimentScreen())

    async def on_card_chosen(self) -> None:
        await self.run_action("open")
