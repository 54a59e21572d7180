"""What the compare screen does differently when one side or both are scripts."""

from collections.abc import Sequence

from algorithms.scripting.script import Script
from tui.screens.watching.following import FollowingScreen, first_step_of
from tui.screens.watching.pairing import PairingScreen
from tui.session.comparing.beats import Comparison
from tui.session.display import Display
from tui.session.mode import Mode
from tui.session.scripted import ScriptMode
from tui.session.trace import Trace
from tui.views.scene import Scene


class ScriptComparing(FollowingScreen, PairingScreen):
    def modes(self) -> Sequence[Mode]:
        return self.comparison.modes

    def applies(self, call: str) -> bool:
        return call == "benchmark" or super().applies(call)

    def staged(self, display: Display | None) -> tuple[Scene, Trace]:
        """Until the runs have finished, the graph and the source of the first script."""
        if not self.waiting:
            return super().staged(display)
        mode = next(mode for mode in self.modes() if isinstance(mode, ScriptMode))
        trace = first_step_of(mode)
        return Scene(mode, trace.step, display), trace

    def load(self, comparison: Comparison, index: int = 0) -> None:
        self.waiting = True
        super().load(comparison, index)
        self.await_runs()

    def arrive(self) -> None:
        self.restage()

    def reload(self, script: Script, index: int) -> None:
        self.load(Comparison(*(self.with_script(mode, script) for mode in self.modes())), index)

    def action_benchmark(self) -> None:
        from tui.screens.measuring.script_timing import ScriptTimingScreen

        mode, other = sorted(self.modes(), key=lambda mode: not isinstance(mode, ScriptMode))
        assert isinstance(mode, ScriptMode)
        self.stop_runs()  # They would take a core from what is timed.
        self.app.push_screen(ScriptTimingScreen(mode, other.name))
