"""What the player does differently for a script."""

from collections.abc import Sequence

from algorithms.scripting.script import Script
from tui.actions import Action
from tui.screens.watching.exploring import ExploringScreen
from tui.screens.watching.following import FollowingScreen, first_step_of
from tui.session.display import CodeMarks, Display
from tui.session.mode import Mode
from tui.session.scripted import ScriptMode
from tui.session.trace import Test, Trace
from tui.session.watching import moved_line
from tui.views.selecting_scene import SelectingScene

_STILL_RUNNING = "The file is still running. Press esc to stop it and see the steps so far."


class ScriptPlaying(FollowingScreen, ExploringScreen):
    _marked: tuple[Script, frozenset[str]] | None = None
    """The text that the breakpoints belong to, and their lines in it. It outlasts saves that fail."""
    _carried: frozenset[str] = frozenset()
    """What became of them in the text that is shown."""

    @property
    def mode(self) -> ScriptMode:
        assert isinstance(self.scene.mode, ScriptMode)
        return self.scene.mode

    def modes(self) -> Sequence[Mode]:
        return [self.mode]

    def about(self) -> tuple[str, str]:
        title, about = super().about()
        return title, f"{about.rstrip('.')}. Saving the file runs it again, and keeps your place."

    def available(self) -> list[Action]:
        return [
            action._replace(description="Time it on growing graphs", label="time it")
            if action.call == "benchmark"
            else action
            for action in super().available()
        ]

    def applies(self, call: str) -> bool:
        return call not in ("lesson", "presets") and super().applies(call)

    def trace_of(self, mode: Mode) -> Trace:
        assert isinstance(mode, ScriptMode)
        return first_step_of(mode)

    def load(self, mode: Mode | None, index: int = 0) -> None:
        if mode:
            self.waiting = True
            super().load(mode, index)
            self.await_runs()

    def arrive(self) -> None:
        self.follow(super().trace_of(self.mode))
        self._look_again(self.scene, self.scene.display)
        self.check_breaks()

    def _look_again(self, old: SelectingScene, display: Display) -> None:
        """A fresh scene, with the selection of the old."""
        self.stage.scene = SelectingScene(self.mode, self.trace.step, display)
        self.scene.select(old.selection)
        self.stage.redraw()

    def reload(self, script: Script, index: int) -> None:
        old, code = self.scene, CodeMarks(breaks=self._breaks_in(script))
        self.load(self.with_script(self.mode, script), index)
        self._look_again(old, old.display._replace(leaf=0, code=code))
        self.key_bar.redraw()

    def _breaks_in(self, script: Script) -> frozenset[str]:
        breaks = self.scene.display.code.breaks
        if self._marked is None or breaks != self._carried or not (self.waiting or self.failed):
            self._marked = self.mode.script, breaks
        marked, keys = self._marked
        numbers = (moved_line(marked.lines, script.lines, int(key)) for key in keys)
        self._carried = frozenset(str(number) for number in numbers if number)
        return self._carried

    def shows_failure_at(self, index: int) -> bool:
        return index > self.mode.recording.show_count

    def check_breaks(self) -> None:
        if self.waiting:
            self.workers.cancel_group(self, "breaks")
        else:
            super().check_breaks()

    def seek(self, direction: int, wanted: Test, otherwise: str) -> None:
        self.say(_STILL_RUNNING) if self.waiting else super().seek(direction, wanted, otherwise)

    def action_predict(self) -> None:
        self.say(_STILL_RUNNING) if self.waiting else super().action_predict()

    def action_presets(self) -> None:
        self.say("A file has no presets. Press g to choose a graph.")

    async def action_lesson(self) -> None:
        self.say("A file has no lesson.")

    def action_benchmark(self) -> None:
        from tui.screens.measuring.script_timing import ScriptTimingScreen

        self.stop_runs()  # It would take a core from what is timed.
        self.app.push_screen(ScriptTimingScreen(self.mode))
