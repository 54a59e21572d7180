"""The base of screens that move through a trace, by hand or by the clock."""

from sys import maxsize

from textual.timer import Timer

from algorithms.text import printable
from tui.screens.watching.staged import StagedScreen
from tui.session.trace import Journey, Test, Trace, pursue
from tui.views.scene import Scene
from tui.views.transition import step_seconds
from tui.widgets.timeline import Timeline

SPEEDS = (0.25, 0.5, 1, 2, 4, 8, 16, 32, 64, 256)
_MOST_FRAMES_A_SECOND = 16
SLICE = 0.015
"""Seconds of stepping between looks at the keyboard."""


class PlaybackScreen(StagedScreen):
    def __init__(self, scene: Scene, trace: Trace) -> None:
        self.timeline = Timeline(trace)
        super().__init__(scene, self.timeline)
        self._journey: Journey | None = None
        self._clock: Timer | None = None
        self._working = False
        self.follow(trace)

    def follow(self, trace: Trace) -> None:
        self.trace = self.timeline.trace = trace
        self._staged = trace.index
        self._survey = None if trace.total else trace.survey()
        if self._survey and pursue(self._survey, 2 * SLICE):
            self._survey = None

    @property
    def index(self) -> int:
        """The step to come back to."""
        return self.trace.index

    def on_mount(self) -> None:
        self._keep_working()

    def on_screen_suspend(self) -> None:
        self.stop()

    def journey_to(self, index: int) -> Journey:
        return self.trace.go_to(index)

    def play_to(self, index: int) -> Journey:
        """It may stop short."""
        return self.journey_to(index)

    def seek(self, direction: int, wanted: Test, otherwise: str) -> None:
        """Go to the nearest wanted step that way, or stay and say that there is none."""

        def journey() -> Journey:
            search = self.trace.seek_forward if direction > 0 else self.trace.seek_back
            if not (yield from search(wanted)):
                self.say(otherwise)

        self.jump(journey())

    def say(self, words: str) -> None:
        """In place of whatever was said before, so that a key held down does not fill the screen."""
        self.app.clear_notifications()
        self.notify(printable(words), markup=False)

    def show_step(self) -> None:
        if self.scene.step is not self.trace.step:
            self.scene.step, self.scene.frame.offers_leaves = self.trace.step, True
            self.scene.display = self.scene.display._replace(leaf=0)
            self.catch_up()

    def catch_up(self) -> None:
        """Bring the stage to the scene's new step. A neighbouring step is moved to, and any other jumped to."""
        distance, self._staged = self.trace.index - self._staged, self.trace.index
        if abs(distance) <= 1:
            self.stage.glide(distance < 0, step_seconds(self.timeline.speed))
        else:
            self.stage.redraw()

    def stop(self) -> None:
        self._journey = None
        self.set_playing(False)
        self._show()

    def jump(self, journey: Journey) -> None:
        self.set_playing(False)
        if self.scene.display.leaf:
            self.stage.look(leaf=0)
        self._travel(journey)

    def set_playing(self, playing: bool) -> None:
        if self._clock:
            self._clock.stop()
        stride = max(1, int(self.timeline.speed) // _MOST_FRAMES_A_SECOND)

        def tick() -> None:
            if self.timeline.playing and not self._journey:
                self._travel(self.play_to(self.trace.index + stride))

        self.timeline.playing = playing
        self._clock = self.set_interval(stride / self.timeline.speed, tick) if playing else None

    def _travel(self, journey: Journey) -> None:
        self._journey = None if pursue(journey, SLICE) else journey
        self._show()
        self._keep_working()

    def _keep_working(self) -> None:
        if not self._working and (self._journey or self._survey):
            self._working = True
            self.set_timer(0.001, self._work)

    def _work(self) -> None:
        self._working = False
        if self._journey:
            self._travel(self._journey)
        elif self._survey and pursue(self._survey, SLICE / 5):
            self._survey = None
            self.timeline.redraw()
        self._keep_working()

    def _show(self) -> None:
        self.show_step()
        if self.trace.at_end and not self._journey:
            self.set_playing(False)
        self.timeline.seeking = self._journey is not None
        self.timeline.redraw()

    def action_step(self, by: int) -> None:
        """At the last step, it leafs through the result."""
        scene, leaf = self.scene, self.scene.display.leaf + by
        if not (self.trace.at_end and scene.frame.offers_leaves) or self._journey or leaf < 0:
            self.action_go_to(self.trace.index + by)
        elif leaf < scene.frame.view.leaves(scene.step):
            scene.display = scene.display._replace(leaf=leaf)
            self.stage.glide(by < 0)

    def action_go_to(self, index: int) -> None:
        self.jump(self.journey_to(index))

    def action_first(self) -> None:
        self.action_go_to(0)

    def action_last(self) -> None:
        self.action_go_to(maxsize)

    def action_play(self) -> None:
        if self.timeline.playing:
            self.stop()
        else:
            self.set_playing(True)
            self._travel(self.play_to(0 if self.trace.at_end else self.trace.index + 1))

    def action_speed(self, change: int) -> None:
        self.timeline.speed = SPEEDS[min(max(SPEEDS.index(self.timeline.speed) + change, 0), len(SPEEDS) - 1)]
        self.set_playing(self.timeline.playing)
        self.timeline.redraw()

    def action_back(self) -> None:
        if self._journey:
            self.stop()
        else:
            self.leave()
