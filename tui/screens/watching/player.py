"""The player: one screen that steps through any algorithm, on any problem."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from algorithms.bench.job import Job
from algorithms.bench.workloads import Workload
from algorithms.scripting.script import Script
from lessons.engine.inspection import Subject
from lessons.engine.syllabus import topics
from tui import actions
from tui.screens.watching.helpers.breakpoints import Breakpoints
from tui.screens.watching.helpers.following import ScriptFollower, first_step_of
from tui.screens.watching.helpers.inspection import Inspection
from tui.screens.watching.helpers.playback import Playback
from tui.screens.watching.helpers.problem import ProblemChanger
from tui.screens.watching.scene import SceneScreen
from tui.session.display import CodeMarks, Display
from tui.session.mode import Mode
from tui.session.reproduce import command_for
from tui.session.sources import example
from tui.session.trace import Trace
from tui.views.selecting_scene import SelectingScene
from tui.widgets.timeline import Timeline

if TYPE_CHECKING:
    from tui.editing.history import History


def _trace_of(mode: Mode, finished: bool) -> Trace:
    """Return the mode's steps. A script has only its first until its run has `finished`."""
    if not finished and mode.recording:
        return first_step_of(mode.recording)
    return Trace(mode.steps, mode.narration.phases)


class PlayerScreen(SceneScreen):
    """Holds a run, and owns a helper for each thing that the user can do with it."""

    ACTIONS = actions.PLAYER
    BINDINGS = actions.bindings(ACTIONS)

    def __init__(self, mode: Mode, index: int = 0, display: Display | None = None) -> None:
        """A graph too large to draw opens as the default example, under the offer of what to do."""
        self._too_large, self._first_index = None if mode.drawable else mode, index
        mode = mode if mode.drawable else mode.on(example(mode.algorithm.first_example))
        self.timeline = Timeline(_trace_of(mode, finished=False))
        super().__init__(SelectingScene(mode, self.trace.step, display), self.timeline)
        self.playback = Playback(self, self.timeline)
        self.breakpoints = Breakpoints(self, self.playback)
        self.inspection = Inspection(self, self.playback)
        self.changer = ProblemChanger(self, self.playback, self._load)
        self.follower = ScriptFollower(self, self.playback, self._arrive, self._reload)
        self.add_actions_of(self.playback, self.breakpoints, self.inspection, self.changer)

    @property
    def trace(self) -> Trace:
        return self.timeline.trace

    def on_mount(self) -> None:
        self.follower.start(self.mode)
        self.playback.start(0 if self._too_large else self._first_index)
        if self._too_large:
            self.changer.offer_less(self._too_large, declined=self.close)

    def on_screen_suspend(self) -> None:
        self.playback.stop()

    def end_processes(self) -> None:
        self.follower.end_processes()

    def about(self) -> tuple[str, str]:
        about = self.mode.narration.about
        if self.follower.runs:
            about = f"{about.rstrip('.')}. Saving the file runs it again, and keeps your place."
        return self.mode.narration.title, about

    def available(self) -> list[actions.Action]:
        ranks = actions.ALGEBRA_RANKS if self.scene.display.algebra else {}
        ranks = ranks if self.mode.source else actions.GENERATOR_RANKS
        ranks = ranks | (actions.BREAKPOINT_RANKS if self.breakpoints.active else {})
        ranks = ranks | (actions.SELECTION_RANKS if self.inspection.selection else {})
        reworded = {"benchmark": actions.TIME_SCRIPT} if self.follower.runs else {}
        offered = self.follower.offered([reworded.get(action.call, action) for action in super().available()])
        return [action._replace(rank=ranks.get(action.call, action.rank)) for action in offered]

    def applies(self, call: str) -> bool:
        match call.partition("(")[0]:
            case "choose_graph" | "edit":
                return self.mode.source is not None
            case "reseed":
                return self.mode.source is None or self.mode.source.is_random
            case "inspect" | "select_next" | "change":
                return self.inspection.is_offered
            case "other_view":
                return self.scene.drawing.has_algebra
            case "lesson":
                return not self.follower.runs or self.mode.name in topics()
            case "check":
                return bool(self.follower.runs) and self.mode.name not in topics()
            case "presets":
                return bool(self.mode.algorithm.presets)
        return super().applies(call)

    @property
    def held(self) -> tuple[Mode | History | None, ...]:
        """What the screen holds besides its mode. The files of these must not be saved over either."""
        return self._too_large, self.changer.history

    def unsaved(self) -> History | None:
        history = self.changer.history
        return history if history and history.unsaved else None

    # Changing what is shown

    def _load(self, mode: Mode, index: int) -> None:
        """Open another problem at a step. The focus, the layout and the breakpoints stay."""
        old = self.scene.display
        code = CodeMarks(breaks=old.code.breaks)
        self._open(mode, index, Display(focus=old.focus, layout=old.layout, code=code))

    def _reload(self, script: Script, index: int) -> None:
        """Open the script's new text at a step. The whole display stays, and so does the selection."""
        old = self.scene.display
        code = CodeMarks(breaks=self.follower.carry_breaks(old.code.breaks, script))
        mode = self.follower.with_script(self.mode, script)
        self._open(mode, index, old._replace(leaf=0, code=code), self.inspection.selection)

    def _open(self, mode: Mode, index: int, display: Display, selection: Subject | None = None) -> None:
        self.playback.stop()
        self.follower.follow(mode)
        self._restage(mode, display, selection)
        self.playback.action_go_to(index)

    def _arrive(self) -> None:
        """Take up the steps of a script whose run has finished."""
        self._restage(self.mode, self.scene.display, self.inspection.selection)

    def _restage(self, mode: Mode, display: Display, selection: Subject | None) -> None:
        self.playback.use(_trace_of(mode, finished=not self.follower.waiting))
        scene = SelectingScene(mode, self.trace.step, display)
        scene.select(selection)
        self.show_scene(scene)
        self.breakpoints.check()

    def action_other_view(self) -> None:
        if self.applies("other_view"):
            self.stage.look(algebra=not self.scene.display.algebra)
            self.key_bar.redraw()

    def action_presets(self) -> None:
        if self.follower.runs:
            self.say("A file has no presets. Press g to choose a graph.")
        else:
            self.changer.choose_preset()

    # Going elsewhere

    def action_back(self) -> None:
        if self.follower.stop() or self.playback.stop_seeking():
            return
        if self.inspection.selection:
            self.inspection.select(None)
        else:
            self.leave()

    def action_command(self) -> None:
        from tui.screens.common.saving import save_graph

        def again(saved: bool | None) -> None:
            if saved:
                self._load(self.changer.edits().mode(), index)
                self.stage.look(**display._asdict())
                self.show_command(command_for(self.mode, index, display))

        index, display = self.playback.index, self.scene.display
        if self.inspection.selection:
            # The command selects nothing, so its panels are paged without the selection's.
            display = display._replace(page=0)
        if self.mode.source and not self.mode.source.argument:
            reason = "A command needs this graph in a file first."
            self.app.push_screen(save_graph(self.changer.edits(), reason), again)
        else:
            self.show_command(command_for(self.mode, index, display))

    def action_predict(self) -> None:
        from tui.screens.watching.predict import PredictScreen

        if not self.playback.refuses():
            self.playback.action_go_to(0 if self.trace.at_end else self.trace.index)
            screen = PredictScreen(self.mode, self.trace, self.scene.display)
            self.app.push_screen(screen, lambda _: self.playback.stop())

    async def action_lesson(self) -> None:
        if not self.applies("lesson"):
            self.say(
                "A file has no lesson of its own. To open yours: graphstep lesson FILE.md --script FILE.py"
            )
        else:
            await self.app.run_action(f"open_lesson({self.mode.name!r})")

    def action_benchmark(self) -> None:
        from tui.screens.measuring.bench import BenchScreen
        from tui.screens.measuring.script_timing import ScriptTimingScreen

        self.follower.stop()  # A run would take a core from what is timed.
        self.app.push_screen(
            BenchScreen(self._job()) if self.mode.algorithm.suite else ScriptTimingScreen(self.mode)
        )

    def _job(self) -> Job:
        job, source = Job(self.mode.name, given=self.mode.given), self.mode.source
        if self.scene.display.algebra and self.scene.drawing.has_algebra:
            job = replace(job, backends=("numba", "graphblas"))
        if source and source.whole:
            whole = Workload(source.whole.graph.with_direction(source.graph.directed), source.whole.name)
            job = replace(job, workloads=(whole,))
        elif source:  # The sweep's graphs have other vertices.
            job = replace(job, given={**job.given, "source": None})
        return job
