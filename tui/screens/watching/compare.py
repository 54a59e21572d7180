"""Two runs side by side, on one input that the user can change."""

from collections.abc import Callable
from functools import partial

from algorithms.bench.job import Job
from algorithms.errors import InputError
from algorithms.generators.specs import next_seed
from algorithms.scripting.script import Script
from algorithms.text import printable
from tui import actions
from tui.screens.watching.helpers.following import ScriptFollower, first_step_of
from tui.screens.watching.helpers.playback import Playback
from tui.screens.watching.scene import SceneScreen
from tui.session.comparing.beats import Comparison
from tui.session.comparing.playing import BeatTrace, command_for
from tui.session.comparing.words import opening_words
from tui.session.display import Display
from tui.session.mode import Mode
from tui.session.sources import Source
from tui.session.trace import Trace
from tui.views.comparing import ComparisonView
from tui.views.comparing.scene import ComparisonScene
from tui.views.scene import Scene
from tui.widgets.timeline import Timeline


def _staged(comparison: Comparison, display: Display | None, finished: bool) -> tuple[Scene, Trace]:
    """Return the scene and its steps. Until the scripts have `finished`, they are the first script's start."""
    for mode in comparison.modes:
        if mode.recording and not finished:
            trace = first_step_of(mode.recording)
            return Scene(mode, trace.step, display), trace
    trace = BeatTrace(comparison)
    return ComparisonScene(ComparisonView(comparison), trace.step, display), trace


class CompareScreen(SceneScreen):
    ACTIONS = actions.COMPARE
    BINDINGS = actions.bindings(ACTIONS)

    def __init__(self, comparison: Comparison, index: int = 0, display: Display | None = None) -> None:
        self.comparison, self._first_index = comparison, index
        scene, trace = _staged(comparison, display, finished=False)
        self.timeline = Timeline(trace)
        super().__init__(scene, self.timeline)
        self.playback = Playback(self, self.timeline)
        self.follower = ScriptFollower(self, self.playback, self._restage, self._reload)
        self.add_actions_of(self.playback)

    @property
    def trace(self) -> Trace:
        return self.timeline.trace

    def on_mount(self) -> None:
        self.follower.start(*self.comparison.modes)
        self.playback.start(self._first_index)

    def on_screen_suspend(self) -> None:
        self.playback.stop()

    def end_processes(self) -> None:
        self.follower.end_processes()

    def about(self) -> tuple[str, str]:
        return self.scene.heading[0], (
            f"Two runs step together. {opening_words(self.comparison)} The last step says how the runs differ."
        )

    def available(self) -> list[actions.Action]:
        return self.follower.offered(super().available())

    def applies(self, call: str) -> bool:
        source = self.comparison.source
        match call:
            case "choose_graph" | "next_layout":
                return source is not None
            case "reseed":
                return source is None or source.is_random
        return super().applies(call)

    # Changing what is shown

    def _open(self, comparison: Comparison, index: int) -> None:
        self.playback.stop()
        self.comparison = comparison
        self.follower.follow(*comparison.modes)
        self._restage()
        self.playback.action_go_to(index)

    def _restage(self) -> None:
        scene, trace = _staged(self.comparison, self.scene.display, finished=not self.follower.waiting)
        self.playback.use(trace)
        self.show_scene(scene)

    def _reload(self, script: Script, index: int) -> None:
        modes = (self.follower.with_script(mode, script) for mode in self.comparison.modes)
        self._open(Comparison(*modes), index)

    def _change(self, change: Callable[[Mode], Mode]) -> None:
        """Start again, with the same change to both sides."""
        try:
            comparison = Comparison(*map(change, self.comparison.modes))
        except InputError as error:
            self.notify(printable(str(error)), severity="error", markup=False, timeout=10)
        else:
            self._open(comparison, 0)

    def _use(self, source: Source | None) -> None:
        if source:
            self._change(partial(Mode.on, source=source))

    def action_choose_graph(self) -> None:
        from tui.screens.graphs.chooser import GraphChooserScreen

        if self.comparison.source is None:
            self.notify("These make their own graphs. Press r for the next seed.")
        else:
            self.app.push_screen(GraphChooserScreen(self.mode.algorithm.suggestions), self._use)

    def action_reseed(self) -> None:
        source = self.comparison.source
        if source is None:
            self._change(lambda mode: mode.changed(next_seed(mode.given), None))
        elif source.spec and source.is_random:
            self._use(source.with_seed(next_seed(source.spec.given)["seed"]))
        else:
            self.notify("Nothing about this graph is random. Press g and choose a generated one.")

    # Going elsewhere

    def action_back(self) -> None:
        if not (self.follower.stop() or self.playback.stop_seeking()):
            self.leave()

    def action_command(self) -> None:
        if self.comparison.source and not self.comparison.source.argument:
            self.notify("This graph is not in a file, so no command can open it again.")
        else:
            self.show_command(command_for(self.comparison, self.playback.index, self.scene.display))

    def action_benchmark(self) -> None:
        from tui.screens.measuring.bench import PairedBenchScreen
        from tui.screens.measuring.script_timing import ScriptTimingScreen

        if self.follower.runs:
            script, other = sorted(self.comparison.modes, key=lambda mode: not mode.recording)
            self.follower.stop()  # A run would take a core from what is timed.
            self.app.push_screen(ScriptTimingScreen(script, other.name))
        else:
            self.app.push_screen(PairedBenchScreen(*self._jobs()))

    def _jobs(self) -> list[Job]:
        modes, labels = self.comparison.modes, self.comparison.labels
        givens = [{name: value for name, value in mode.given.items() if name != "source"} for mode in modes]
        if modes[0].name == modes[1].name and givens[0] == givens[1] and modes[0].given != modes[1].given:
            self.notify("The benchmark's graphs have other vertices, so both start from the first.")
            labels = "first", "second"
        return [
            Job(mode.name, backends=("numba",), given=given, label=label)
            for mode, given, label in zip(modes, givens, labels, strict=True)
        ]
