"""The base of the players: one mode, whose problem the user can change."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from algorithms.generators.specs import next_seed
from lessons.engine.presets import presets_of
from tui import actions
from tui.screens.watching.breaking import BreakingScreen
from tui.screens.watching.inspecting import InspectingScreen
from tui.session.display import CodeMarks, Display
from tui.session.mode import Mode
from tui.session.reproduce import command_for
from tui.session.sources import Source, example
from tui.session.trace import Trace
from tui.views.selecting_scene import SelectingScene

if TYPE_CHECKING:
    from tui.editing.history import History


class ExploringScreen(InspectingScreen, BreakingScreen):
    def __init__(self, mode: Mode, index: int = 0, display: Display | None = None) -> None:
        """A graph too large to draw opens as the default example, under the offer of what to do."""
        self._too_large, self._first_index = None if mode.drawable else mode, index
        mode = mode if mode.drawable else mode.on(example(mode.narration.examples[0]))
        trace = self.trace_of(mode)
        super().__init__(SelectingScene(mode, trace.step, display), trace)
        self._history: History | None = None

    def on_mount(self) -> None:
        if self._too_large:
            self._offer_less(self._too_large, lambda source: self._use(source) if source else self.close())
        elif self._first_index:
            self.action_go_to(self._first_index)

    def about(self) -> tuple[str, str]:
        return self.mode.narration.title, self.mode.narration.about

    def available(self) -> list[actions.Action]:
        ranks = actions.ALGEBRA_RANKS if self.scene.display.algebra else {}
        ranks = ranks if self.mode.source else actions.GENERATOR_RANKS
        ranks = ranks | (actions.BREAKING_RANKS if self.breaks else {})
        ranks = ranks | (actions.INSPECTING_RANKS if self.scene.selection else {})
        return [action._replace(rank=ranks.get(action.call, action.rank)) for action in super().available()]

    def applies(self, call: str) -> bool:
        if call in ("choose_graph", "edit"):
            return self.mode.source is not None
        if call == "presets":
            return bool(presets_of(self.mode.name))
        if call == "reseed":
            return self.mode.source is None or self.mode.source.is_random
        return super().applies(call)

    def unsaved(self) -> History | None:
        return self._history if self._history and self._history.unsaved else None

    def action_phase(self, direction: int) -> None:
        self.jump(self.trace.next_phase() if direction > 0 else self.trace.previous_phase())

    def action_other_view(self) -> None:
        if self.scene.drawing.has_algebra:
            self.stage.look(algebra=not self.scene.display.algebra)
            self.key_bar.redraw()

    # Changing what is shown

    def trace_of(self, mode: Mode) -> Trace:
        return Trace(mode.steps, mode.narration.phases)

    def load(self, mode: Mode | None, index: int = 0) -> None:
        if mode is None:
            return
        self.stop()
        self.follow(self.trace_of(mode))
        old = self.scene.display
        display = Display(focus=old.focus, layout=old.layout, code=CodeMarks(breaks=old.code.breaks))
        self.stage.scene = SelectingScene(mode, self.trace.step, display)
        self.check_breaks()
        self.stage.redraw()
        self.title_bar.show(*self.scene.heading)
        self.key_bar.redraw()
        self.action_go_to(index)

    def _use(self, source: Source | None) -> None:
        if source is None:
            return
        mode = self.mode.on(source)
        if mode.drawable:
            self._history = None
            self.load(mode)
        else:
            self._offer_less(mode, self._use)

    def _offer_less(self, mode: Mode, then: Callable[[Source | None], None]) -> None:
        from tui.screens.graphs.too_large import TooLargeScreen

        self.app.push_screen(TooLargeScreen(mode), then)

    def action_options(self) -> None:
        from tui.screens.watching.mode_options import mode_options

        def take(mode: Mode | None) -> None:
            if mode and mode.source and mode.source.is_random:  # Its seed may have changed.
                self._history = None
            self.load(mode)

        if screen := mode_options(self.mode):
            self.app.push_screen(screen, take)
        else:
            self.action_choose_graph()

    def action_choose_graph(self) -> None:
        from tui.screens.graphs.chooser import ChooserScreen

        if self.mode.source is None:
            self.notify("This algorithm makes its own graph. Press o for its options.")
        else:
            self.unless_edits_are_lost(lambda: self.app.push_screen(ChooserScreen(self.mode.name), self._use))

    def action_reseed(self) -> None:
        source = self.mode.source
        if source is None:
            self.load(Mode.of(self.mode.name, next_seed(self.mode.given)))
        elif not source.spec or not source.is_random:
            self.notify("Nothing about this graph is random. Press g and choose a generated one.")
        else:
            self._use(source.with_seed(next_seed(source.spec.given)["seed"]))

    def _edits(self) -> History:
        from tui.editing.history import History  # With it come the file readers, which opening does not need.

        self._history = self._history or History(self.mode)
        self._history.follow(self.mode)
        return self._history

    def action_edit(self) -> None:
        from tui.screens.graphs.editor import EditorScreen

        if self.mode.source is None:
            self.action_options()
            return
        history = self._edits()
        before, index = history.draft, self.index
        self.app.push_screen(
            EditorScreen(history), lambda _: self.load(history.mode(), index * (history.draft == before))
        )

    # Going elsewhere

    def action_command(self) -> None:
        from tui.screens.common.saving import save_graph

        def again(saved: bool | None) -> None:
            if saved:
                self.load(self._edits().mode(), index)
                self.stage.look(**display._asdict())
                self.show_command(command_for(self.mode, index, display))

        index, display = self.index, self.scene.display
        if (
            self.scene.selection
        ):  # The command selects nothing, so its panels are paged without the selection's.
            display = display._replace(page=0)
        if self.mode.source and not self.mode.source.argument:
            self.app.push_screen(
                save_graph(self._edits(), "A command needs this graph in a file first."), again
            )
        else:
            self.show_command(command_for(self.mode, index, display))

    def action_predict(self) -> None:
        from tui.screens.watching.predict import PredictScreen

        self.action_go_to(0 if self.trace.at_end else self.trace.index)
        self.app.push_screen(PredictScreen(self.mode, self.trace, self.scene.display), lambda _: self.stop())
