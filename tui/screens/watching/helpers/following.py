"""Following scripts: waiting for their runs without blocking, showing a failure, and running again after a save."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from algorithms.errors import InputError
from algorithms.scripting import limits
from algorithms.scripting.failure import Failure
from algorithms.scripting.recording import Recording
from algorithms.scripting.script import Script
from algorithms.scripting.shown import State
from algorithms.stepping.step import step
from algorithms.text import counted, printable
from tui.actions import Action
from tui.screens.watching.helpers.playback import PendingMoves, Playback
from tui.screens.watching.scene import SceneScreen
from tui.session.mode import Mode
from tui.session.scripted import Scripted
from tui.session.trace import Trace
from tui.session.watching import Watcher, moved_line

_SECONDS_BETWEEN_LOOKS = 0.1
_BEYOND_THE_END = limits.STEPS + 2
_STILL_RUNNING = "The file is still running. Press esc to stop it and see the steps so far."


def first_step_of(run: Recording) -> Trace:
    """Return a trace of only the start, which can be shown before the run has finished."""
    start = step("start", State(), line=run.script.run.lineno if run.script.run else 0)
    return Trace(lambda: iter([start]), ())


class ScriptFollower:
    """Follows the scripts among a screen's modes. If all are built in, it does nothing.

    While a script runs, the screen shows `first_step_of` it, and the playback's moves are pending.
    """

    def __init__(
        self,
        screen: SceneScreen,
        playback: Playback,
        arrive: Callable[[], None],
        reload: Callable[[Script, int], None],
    ) -> None:
        """`arrive` takes up the steps of finished runs. `reload` opens a saved script at a step."""
        self._screen, self._playback, self._timeline = screen, playback, playback.timeline
        self._arrive, self._reload = arrive, reload
        playback.after_move = self._show_warning
        self.runs: list[Recording] = []
        self._is_alone = False
        self._watchers: dict[str, Watcher] = {}
        self._wanted = 0
        """The step that was asked for when the runs finished. They may have fallen short of it."""
        self._stopped = False
        self._given: dict[str, dict[str, Any]] = {}
        """The vertex that was chosen, by the script's path. It outlasts a save in which `run` takes none."""
        self._marked: tuple[Script, frozenset[str]] | None = None
        """The text that the breakpoints belong to, and their lines in it. It outlasts saves that fail."""
        self._carried: frozenset[str] = frozenset()
        """The lines of those breakpoints in the text that is shown."""

    def start(self, *modes: Mode) -> None:
        """Follow the modes that the screen opens with. It must be mounted."""
        self.follow(*modes)
        if self.runs:
            self._screen.set_interval(_SECONDS_BETWEEN_LOOKS, self._look)

    def follow(self, *modes: Mode) -> None:
        """End the runs of earlier modes, and begin to wait for these."""
        runs = [mode.recording for mode in modes if mode.recording]
        for old in self.runs:
            if old not in runs:
                old.cancel()
        self.runs, self._is_alone, self._stopped = runs, len(modes) == 1, False
        self._watchers = {
            run.script.path: self._watchers.get(run.script.path) or Watcher(run.script) for run in runs
        }
        if runs:
            self._playback.pending = PendingMoves(_BEYOND_THE_END, _STILL_RUNNING)
            self._show_warning()
            self._screen.key_bar.redraw()
            self._count_steps()
            self._screen.call_later(self._check_runs)

    # Waiting

    @property
    def waiting(self) -> bool:
        return self._playback.pending is not None

    def offered(self, actions: list[Action]) -> list[Action]:
        """Return the screen's actions, with escape labelled as the way to stop a run that is under way."""
        return [
            action._replace(label="stop", rank=1) if self.waiting and action.call == "back" else action
            for action in actions
        ]

    def stop(self) -> bool:
        """Cut the runs short, keeping their steps so far. Return whether there were any left to stop."""
        if not self.waiting or self._stopped:
            return False
        self._stopped = True
        for run in self.runs:
            run.start()  # One that has not started cannot be cancelled.
        self.end_processes()
        return True

    def end_processes(self) -> None:
        for run in self.runs:
            run.cancel()

    def _look(self) -> None:
        # A dialog holds on to what it was given, so nothing is replaced while one is open.
        if self._screen.app.is_running and self._screen.is_active:
            for watcher in self._watchers.values():
                self._reload_if_saved(watcher)
        self._check_runs()

    def _check_runs(self) -> None:
        screen, pending = self._screen, self._playback.pending
        if not (pending and screen.app.is_running and screen.app.screen_stack):
            return
        if screen.is_active:
            for run in self.runs:
                run.start()
        if screen.is_active and all(run.finished for run in self.runs):
            self._finish(pending)
        else:
            self._count_steps()

    def _count_steps(self) -> None:
        count = sum(run.show_count for run in self.runs)
        if self._timeline.running != (words := counted(count, "step")):
            self._timeline.running = words
            self._timeline.redraw()

    def _finish(self, pending: PendingMoves) -> None:
        playback = self._playback
        playback.pending, self._timeline.running, self._wanted = None, "", pending.index
        self._arrive()
        index = _BEYOND_THE_END if self._failures and not self._wanted else self._wanted
        playback.action_go_to(index)
        playback.moved = False
        if not self._stopped and not self._tells_of_failure(index):
            for script, failure in self._failures:
                summary = printable(failure.summary(script))
                self._screen.notify(summary, severity="error", markup=False, timeout=15)
        if pending.plays and not self._failures:
            playback.action_play()

    # Failures

    @property
    def _failures(self) -> list[tuple[Script, Failure]]:
        return [(run.script, run.failure) for run in self.runs if run.failure]

    def _tells_of_failure(self, index: int) -> bool:
        """Return whether that step's own sentence would tell of a failure. In a comparison, none does."""
        return self._is_alone and index > self.runs[0].show_count

    def _show_warning(self) -> None:
        """Say in the title bar that a failure is coming, at the steps before it."""
        warn = self._screen.title_bar.warn
        if self.waiting or not self._failures or self._tells_of_failure(self._playback.index):
            warn("")
        elif self._stopped:
            warn("stopped early", "last")
        else:
            _, failure = self._failures[0]
            warn(f"fails at line {failure.line}" if failure.line else "fails", "last")

    # Saves

    def _reload_if_saved(self, watcher: Watcher) -> None:
        try:
            script = watcher.look()
        except InputError as error:
            self._screen.notify(printable(f"{error}."), severity="warning", markup=False, timeout=10)
            return
        if script:
            playback = self._playback
            fell_short = self._failures and self._wanted >= (playback.trace.total or _BEYOND_THE_END) - 1
            is_users_place = self.waiting or (playback.moved and not fell_short)
            self._screen.app.clear_notifications()
            self._reload(script, playback.index if is_users_place else self._wanted)

    def with_script(self, mode: Mode, script: Script) -> Mode:
        """Return the mode with the file's new text, or unchanged if it is not that file's."""
        old = mode.algorithm.script
        if not old or old.path != script.path:
            return mode
        # A save with a typo has no parameters, so what was given is kept for the next save.
        remembered = self._given.setdefault(script.path, {})
        remembered |= {
            parameter.name: mode.given.get(parameter.name) for parameter in mode.algorithm.parameters
        }
        changed = Mode.of(Scripted(script), {}, mode.source)
        for parameter in changed.algorithm.parameters:
            with suppress(InputError):
                given = {**changed.given, parameter.name: remembered.get(parameter.name)}
                changed = changed.changed(given, mode.source)
        return changed

    def carry_breaks(self, breaks: frozenset[str], script: Script) -> frozenset[str]:
        """Return the lines that the breakpoints have moved to in the file's new text."""
        if self._marked is None or breaks != self._carried or not (self.waiting or self._failures):
            self._marked = self.runs[0].script, breaks
        marked, keys = self._marked
        numbers = (moved_line(marked.lines, script.lines, int(key)) for key in keys)
        self._carried = frozenset(str(number) for number in numbers if number)
        return self._carried
