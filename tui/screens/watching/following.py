"""The base of screens that follow scripts: they wait for each run without blocking, and run again after a save."""

from collections.abc import Mapping, Sequence
from typing import Any

from algorithms.errors import InputError
from algorithms.scripting import limits
from algorithms.scripting.recording import State
from algorithms.scripting.script import Script
from algorithms.stepping.step import step
from algorithms.text import counted, printable
from tui.actions import Action
from tui.screens.watching.playback import PlaybackScreen
from tui.session.mode import Mode
from tui.session.scripted import ScriptMode
from tui.session.trace import Journey, Trace
from tui.session.watching import Watcher

_SECONDS_BETWEEN_LOOKS = 0.1
_BEYOND_THE_END = limits.STEPS + 2


def first_step_of(mode: ScriptMode) -> Trace:
    """What can be shown before the run has finished."""
    start = step("start", State(), line=mode.script.run.lineno if mode.script.run else 0)
    return Trace(lambda: iter([start]), ())


class FollowingScreen(PlaybackScreen):
    """While it is `waiting`, its trace is only `first_step_of` a script, and moves are kept for when the run ends."""

    waiting = True
    _runs: Sequence[ScriptMode] = ()
    _watchers: Mapping[str, Watcher] = {}
    _sources: Mapping[str, Any] = {}
    """By path, the vertex that was chosen. It outlasts a save in which `run` takes none."""
    _wanted = 0
    """The step that was last asked for by opening or reloading. The run may fall short of it."""
    _moved = _stopped = _plays_next = False

    def modes(self) -> Sequence[Mode]:
        raise NotImplementedError

    def arrive(self) -> None:
        """The runs have finished: take up their steps."""
        raise NotImplementedError

    def reload(self, script: Script, index: int) -> None:
        raise NotImplementedError

    def shows_failure_at(self, index: int) -> bool:
        """Whether that step's own sentence tells of the failure."""
        return False

    @property
    def index(self) -> int:
        return self._wanted if self.waiting else self.trace.index

    @property
    def failed(self) -> list[ScriptMode]:
        return [mode for mode in self._runs if mode.recording.failure]

    def on_mount(self) -> None:
        self.await_runs()
        self.set_interval(_SECONDS_BETWEEN_LOOKS, self._look)

    def on_unmount(self) -> None:
        self.end_processes()

    def end_processes(self) -> None:
        for mode in self._runs:
            mode.recording.cancel()

    def await_runs(self) -> None:
        """Call it whenever the modes have changed."""
        runs = [mode for mode in self.modes() if isinstance(mode, ScriptMode)]
        for old in self._runs:
            if not any(old is mode for mode in runs):
                old.recording.cancel()
        self._runs, self.waiting, self._stopped, self._plays_next = runs, True, False, False
        self._watchers = {
            mode.script.path: self._watchers.get(mode.script.path) or Watcher(mode.script) for mode in runs
        }
        self._show_warning()
        self.key_bar.redraw()
        self._count_steps()
        self.call_later(self._follow_runs)

    def with_script(self, mode: Mode, script: Script) -> Mode:
        """The mode with the file's new text, if it is that file's."""
        if not isinstance(mode, ScriptMode) or mode.script.path != script.path:
            return mode
        if mode.script.takes_source:
            self._sources = {**self._sources, script.path: mode.given.get("source")}
        source = mode.given.get("source", self._sources.get(script.path))
        known = script.takes_source and source is not None and str(source) in mode.problem.names
        return ScriptMode.of_script(script, {**mode.given, "source": source if known else None}, mode.source)

    def _look(self) -> None:
        """Under a dialog or another screen nothing is replaced, since those hold on to what they were given."""
        if self.app.is_running and self.is_active:
            for watcher in self._watchers.values():
                self._reload_if_saved(watcher)
        self._follow_runs()

    def _reload_if_saved(self, watcher: Watcher) -> None:
        try:
            script = watcher.look()
        except InputError as error:
            self.notify(printable(f"{error}."), severity="warning", markup=False, timeout=10)
            return
        if script:
            fell_short = self.failed and self._wanted >= (self.trace.total or _BEYOND_THE_END) - 1
            self.app.clear_notifications()
            self.reload(script, self.index if self._moved and not fell_short else self._wanted)

    def _follow_runs(self) -> None:
        if not (self.waiting and self.app.is_running and self.app.screen_stack):
            return
        if self.is_active:
            for mode in self._runs:
                mode.recording.start()
        if self.is_active and all(mode.recording.finished for mode in self._runs):
            self._finish()
        else:
            self._count_steps()

    def _count_steps(self) -> None:
        count = sum(mode.recording.show_count for mode in self._runs)
        if self.timeline.running != (words := counted(count, "step")):
            self.timeline.running = words
            self.timeline.redraw()

    def _finish(self) -> None:
        self.waiting, self.timeline.running = False, ""
        self.arrive()
        index = _BEYOND_THE_END if self.failed and not self._wanted else self._wanted
        super().action_go_to(index)
        self._moved = False
        self.key_bar.redraw()
        if not self._stopped and not self.shows_failure_at(index):
            for mode in self.failed:
                assert mode.recording.failure
                summary = printable(mode.recording.failure.summary(mode.script))
                self.notify(summary, severity="error", markup=False, timeout=15)
        if self._plays_next and not self.failed:
            self.action_play()

    def show_step(self) -> None:
        super().show_step()
        self._show_warning()

    def _show_warning(self) -> None:
        """At the steps before a failure, the title bar says that it is coming."""
        failure = self.failed[0].recording.failure if self.failed and not self.waiting else None
        if not failure or self.shows_failure_at(self.trace.index):
            self.title_bar.warn("")
        elif self._stopped:
            self.title_bar.warn("stopped early", "last")
        else:
            self.title_bar.warn(f"fails at line {failure.line}" if failure.line else "fails", "last")

    def stop_runs(self) -> None:
        if self.waiting:
            self._stopped = True
            for mode in self._runs:
                mode.recording.start()  # One that has not started cannot be cancelled.
                mode.recording.cancel()

    def available(self) -> list[Action]:
        return [
            action._replace(label="stop", rank=1) if self.waiting and action.call == "back" else action
            for action in super().available()
        ]

    def jump(self, journey: Journey) -> None:
        self._moved = not self.waiting
        super().jump(journey)

    def action_go_to(self, index: int) -> None:
        if self.waiting:
            self._wanted = min(max(index, 0), _BEYOND_THE_END)
        else:
            super().action_go_to(index)

    def action_step(self, by: int) -> None:
        self.action_go_to(self._wanted + by) if self.waiting else super().action_step(by)

    def action_play(self) -> None:
        if self.waiting:
            self._plays_next = not self._plays_next
        else:
            self._moved = True
            super().action_play()

    def action_back(self) -> None:
        self.stop_runs() if self.waiting and not self._stopped else super().action_back()
