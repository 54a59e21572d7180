"""Changing what the player runs on: its options, its graph, its seed, or a preset."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from algorithms.generators.specs import next_seed
from algorithms.text import printable
from lessons.engine.presets import Preset
from tui.screens.watching.helpers.playback import Playback
from tui.screens.watching.scene import SceneScreen
from tui.session.mode import Mode
from tui.session.presets import mode_of
from tui.session.sources import Source

if TYPE_CHECKING:
    from algorithms.checking.verdicts import Verdict
    from tui.editing.history import History


class ProblemChanger:
    """Asks the user for a change and loads the new mode. It keeps the graph's edits between visits to the editor."""

    def __init__(self, screen: SceneScreen, playback: Playback, load: Callable[[Mode, int], None]) -> None:
        """`load` opens a mode at a step."""
        self._screen, self._playback, self._load = screen, playback, load
        self.history: History | None = None

    def edits(self) -> History:
        """Return the graph's history, begun if need be, and up to date with the options."""
        from tui.editing.history import History  # With it come the file readers, which opening does not need.

        self.history = self.history or History(self._screen.mode)
        self.history.take_options(self._screen.mode)
        return self.history

    def _start_afresh(self, mode: Mode) -> None:
        self.history = None
        self._load(mode, 0)

    def _use(self, source: Source | None) -> None:
        if source is None:
            return
        mode = self._screen.mode.on(source)
        if mode.drawable:
            self._start_afresh(mode)
        else:
            self.offer_less(mode)

    def offer_less(self, mode: Mode, declined: Callable[[], None] = lambda: None) -> None:
        """Offer a part of a graph that is too large to draw."""
        from tui.screens.graphs.too_large import TooLargeScreen

        self._screen.app.push_screen(
            TooLargeScreen(mode), lambda source: self._use(source) if source else declined()
        )

    def choose_preset(self) -> None:
        from tui.screens.watching.dialogs.presets import PresetsScreen

        screen, mode = self._screen, self._screen.mode

        def take(preset: Preset | None) -> None:
            if preset:
                self._start_afresh(mode_of(mode.algorithm, preset))

        if presets := mode.algorithm.presets:
            dialog = PresetsScreen(mode.narration.title, presets)
            screen.unless_edits_are_lost(lambda: screen.app.push_screen(dialog, take))

    def action_check(self) -> None:
        from tui.screens.watching.dialogs.checking import CheckScreen
        from tui.session.homework import options_for

        screen, mode = self._screen, self._screen.mode
        if not (script := mode.algorithm.script):
            screen.notify("Only a file of your own can be checked.")
            return

        def take(verdict: Verdict | None) -> None:
            if verdict:
                given = {"time_limit": mode.given.get("time_limit"), **options_for(script, verdict)}
                self._start_afresh(mode.changed(given, Source("where it fails", verdict.graph)))
                screen.notify(
                    printable(verdict.reason[:1].upper() + verdict.reason[1:]), markup=False, timeout=15
                )

        screen.unless_edits_are_lost(lambda: screen.app.push_screen(CheckScreen(script), take))

    def action_options(self) -> None:
        from tui.screens.watching.dialogs.mode_options import mode_options

        def take(mode: Mode | None) -> None:
            if mode and mode.source and mode.source.is_random:  # Its seed may have changed.
                self._start_afresh(mode)
            elif mode:
                self._load(mode, 0)

        if dialog := mode_options(self._screen.mode):
            self._screen.app.push_screen(dialog, take)
        else:
            self.action_choose_graph()

    def action_choose_graph(self) -> None:
        from tui.screens.graphs.chooser import GraphChooserScreen

        screen, mode = self._screen, self._screen.mode
        if mode.source is None:
            screen.notify("This algorithm makes its own graph. Press o for its options.")
        else:
            screen.unless_edits_are_lost(
                lambda: screen.app.push_screen(GraphChooserScreen(mode.algorithm.suggestions), self._use)
            )

    def action_reseed(self) -> None:
        mode = self._screen.mode
        if mode.source is None:
            self._load(mode.changed(next_seed(mode.given), None), 0)
        elif mode.source.spec and mode.source.is_random:
            self._use(mode.source.with_seed(next_seed(mode.source.spec.given)["seed"]))
        else:
            self._screen.notify("Nothing about this graph is random. Press g and choose a generated one.")

    def action_edit(self) -> None:
        from tui.screens.graphs.editor import EditorScreen

        if self._screen.mode.source is None:
            self.action_options()
            return
        history = self.edits()
        before, index = history.draft, self._playback.index
        self._screen.app.push_screen(
            EditorScreen(history),
            lambda _: self._load(history.mode(), index if history.draft == before else 0),
        )
