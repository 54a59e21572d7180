"""The base of the compare screens: two modes on one input, which the user can change."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from algorithms.errors import InputError
from algorithms.generators.specs import next_seed
from algorithms.text import printable
from tui.figure.picture import LAYOUTS
from tui.screens.watching.playback import PlaybackScreen
from tui.session.comparing.beats import Comparison
from tui.session.comparing.meters import built_in
from tui.session.comparing.playing import BeatTrace, command_for
from tui.session.comparing.words import opening_words
from tui.session.display import Display
from tui.session.mode import Mode
from tui.session.sources import Source
from tui.session.trace import Trace
from tui.views.comparing import ComparisonView
from tui.views.comparing.scene import ComparisonScene
from tui.views.scene import Scene
from tui.views.transition import STEP_SECONDS


class PairingScreen(PlaybackScreen):
    def __init__(self, comparison: Comparison, index: int = 0, display: Display | None = None) -> None:
        self.comparison, self._first_index = comparison, index
        super().__init__(*self.staged(display))

    def staged(self, display: Display | None) -> tuple[Scene, Trace]:
        trace = BeatTrace(self.comparison)
        return ComparisonScene(ComparisonView(self.comparison), trace.step, display), trace

    def on_mount(self) -> None:
        if self._first_index:
            self.action_go_to(self._first_index)

    def about(self) -> tuple[str, str]:
        return self.scene.heading[0], (
            f"Two runs step together. {opening_words(self.comparison)} The last step says how the runs differ."
        )

    def applies(self, call: str) -> bool:
        source = self.comparison.source
        return {
            "choose_graph": source is not None,
            "next_layout": source is not None,
            "reseed": source is None or source.is_random,
            "benchmark": all(map(built_in, self.comparison.modes)),
        }.get(call, super().applies(call))

    def action_next_layout(self) -> None:
        if self.comparison.source:
            display = self.scene.display
            layout = LAYOUTS[(LAYOUTS.index(display.layout) + 1) % len(LAYOUTS)]
            self.scene.display = display._replace(layout=layout)
            self.stage.glide(seconds=2 * STEP_SECONDS)

    def _change(self, change: Callable[[Mode], Mode]) -> None:
        """Start again, with the same change to both sides."""
        try:
            comparison = Comparison(*map(change, self.comparison.modes))
        except InputError as error:
            self.notify(printable(str(error)), severity="error", markup=False, timeout=10)
        else:
            self.load(comparison)

    def load(self, comparison: Comparison, index: int = 0) -> None:
        self.stop()
        self.comparison = comparison
        self.restage()
        self.action_go_to(index)

    def restage(self) -> None:
        self.stage.scene, trace = self.staged(self.scene.display)
        self.follow(trace)
        self.stage.redraw()
        self.title_bar.show(*self.scene.heading)
        self.key_bar.redraw()

    def _use(self, source: Source | None) -> None:
        if source:
            self._change(partial(Mode.on, source=source))

    def action_choose_graph(self) -> None:
        from tui.screens.graphs.chooser import ChooserScreen

        if self.comparison.source is None:
            self.notify("These make their own graphs. Press r for the next seed.")
        else:
            self.app.push_screen(ChooserScreen(self.mode.name), self._use)

    def action_reseed(self) -> None:
        source = self.comparison.source
        if source is None:
            self._change(lambda mode: Mode.of(mode.name, next_seed(mode.given)))
        elif source.spec and source.is_random:
            self._use(source.with_seed(next_seed(source.spec.given)["seed"]))
        else:
            self.notify("Nothing about this graph is random. Press g and choose a generated one.")

    def action_command(self) -> None:
        if self.comparison.source and not self.comparison.source.argument:
            self.notify("This graph is not in a file, so no command can open it again.")
        else:
            self.show_command(command_for(self.comparison, self.index, self.scene.display))
