"""Moving through a trace, by hand or by the clock."""

from collections.abc import Callable
from dataclasses import dataclass
from sys import maxsize

from textual.timer import Timer

from tui.screens.watching.scene import SceneScreen
from tui.session.trace import Journey, Test, Trace, pursue
from tui.views.transition import step_seconds
from tui.widgets.timeline import Timeline

SPEEDS = (0.25, 0.5, 1, 2, 4, 8, 16, 32, 64, 256)
_MOST_FRAMES_A_SECOND = 16
SLICE = 0.015
"""Seconds of stepping between looks at the keyboard."""


@dataclass
class PendingMoves:
    """What the user has asked for while the steps are still being made."""

    last: int
    """The furthest step that can be asked for."""
    refusal: str
    """What to say of an action that cannot wait."""
    index: int = 0
    plays: bool = False


class Playback:
    """Moves the timeline's trace, and keeps the stage at its step. Long moves go a slice at a time."""

    def __init__(
        self,
        screen: SceneScreen,
        timeline: Timeline,
        stage_step: Callable[[], None] | None = None,
        route: Callable[[int], Journey] | None = None,
    ) -> None:
        """A screen may have its own way to put the step on the stage, and its own `route` to a step."""
        self._screen, self.timeline = screen, timeline
        self._stage_step = stage_step or self._stage_trace_step
        self._route = route or (lambda index: self.trace.go_to(index))
        self.break_test: Callable[[], Test | None] = lambda: None
        """Gives the test for the steps at which play stops, if there are any."""
        self.after_move: Callable[[], None] = lambda: None
        self.pending: PendingMoves | None = None
        """While this is set, moves are noted in it and not made."""
        self.moved = False
        """Whether the user has jumped or played since this was last cleared."""
        self._journey: Journey | None = None
        self._clock: Timer | None = None
        self._working = False
        self.use(timeline.trace)

    def use(self, trace: Trace) -> None:
        """Change to another trace, and begin to count its steps."""
        self.trace = self.timeline.trace = trace
        self._staged = trace.index
        self._survey = None if trace.total else trace.survey()
        if self._survey and pursue(self._survey, 2 * SLICE):
            self._survey = None

    def start(self, index: int) -> None:
        """Go to the opening step, and count on in the background. The screen must be mounted."""
        if index:
            self.action_go_to(index)
        self._keep_working()

    @property
    def index(self) -> int:
        """The step that is shown, or the one asked for if moves are pending."""
        return self.pending.index if self.pending else self.trace.index

    def refuses(self) -> bool:
        """Return whether the steps are still being made, and if so tell the user."""
        if self.pending:
            self._screen.say(self.pending.refusal)
        return self.pending is not None

    # Showing a step

    def _stage_trace_step(self) -> None:
        """Put the trace's step on the stage, unless it is there already."""
        scene = self._screen.scene
        if scene.step is not self.trace.step:
            scene.step, scene.frame.offers_leaves = self.trace.step, True
            scene.display = scene.display._replace(leaf=0)
            self.catch_up()

    def catch_up(self) -> None:
        """Bring the stage to the scene's new step. It glides to a neighbouring step, and jumps to any other."""
        distance, self._staged = self.trace.index - self._staged, self.trace.index
        if abs(distance) <= 1:
            self._screen.stage.glide(distance < 0, step_seconds(self.timeline.speed))
        else:
            self._screen.stage.redraw()

    def show(self) -> None:
        """Bring the stage and the timeline up to date."""
        self._stage_step()
        self.after_move()
        if self.trace.at_end and not self._journey:
            self.set_playing(False)
        breaks = self.break_test()
        self.timeline.at_break = breaks is not None and breaks(None, self.trace.step)
        self.timeline.seeking = self._journey is not None
        self.timeline.redraw()

    # Moving

    def stop(self) -> None:
        self._journey = None
        self.set_playing(False)
        self.show()

    def stop_seeking(self) -> bool:
        """Give up a long move, and return whether there was one."""
        if seeking := self._journey is not None:
            self.stop()
        return seeking

    def jump(self, journey: Journey) -> None:
        """Stop playing, and make that move."""
        self.moved = True
        self.set_playing(False)
        if self._screen.scene.display.leaf:
            self._screen.stage.look(leaf=0)
        self._travel(journey)

    def seek(self, direction: int, wanted: Test, otherwise: str) -> None:
        """Go to the nearest wanted step that way, or stay and say that there is none."""

        def journey() -> Journey:
            search = self.trace.seek_forward if direction > 0 else self.trace.seek_back
            if not (yield from search(wanted)):
                self._screen.say(otherwise)

        if not self.refuses():
            self.jump(journey())

    def set_playing(self, playing: bool) -> None:
        if self._clock:
            self._clock.stop()
        timeline = self.timeline
        stride = max(1, int(timeline.speed) // _MOST_FRAMES_A_SECOND)

        def tick() -> None:
            if timeline.playing and not self._journey:
                self._travel(self._play_to(self.trace.index + stride))

        timeline.playing = playing
        self._clock = self._screen.set_interval(stride / timeline.speed, tick) if playing else None

    def _play_to(self, index: int) -> Journey:
        """Go to that step, or stop playing at the first breakpoint on the way."""
        breaks = self.break_test()
        if not breaks or index <= self.trace.index:  # An earlier step means that play is starting again.
            yield from self._route(index)
            stopped = breaks is not None and breaks(None, self.trace.step)
        elif not (stopped := (yield from self.trace.seek_forward(breaks, index))):
            yield from self._route(index)
        if stopped:
            self.set_playing(False)

    def _travel(self, journey: Journey) -> None:
        self._journey = None if pursue(journey, SLICE) else journey
        self.show()
        self._keep_working()

    def _keep_working(self) -> None:
        if not self._working and (self._journey or self._survey):
            self._working = True
            self._screen.set_timer(0.001, self._work)

    def _work(self) -> None:
        self._working = False
        if self._journey:
            self._travel(self._journey)
        elif self._survey and pursue(self._survey, SLICE / 5):
            self._survey = None
            self.timeline.redraw()
        self._keep_working()

    # Actions

    def action_go_to(self, index: int) -> None:
        if self.pending:
            self.pending.index = min(max(index, 0), self.pending.last)
        else:
            self.jump(self._route(index))

    def action_step(self, by: int) -> None:
        """Go to a neighbouring step. At the last step, leaf through a result that is shown a part at a time."""
        scene = self._screen.scene
        leaf = scene.display.leaf + by
        if self.pending or self._journey or leaf < 0 or not (self.trace.at_end and scene.frame.offers_leaves):
            self.action_go_to(self.index + by)
        elif leaf < scene.frame.view.leaves(scene.step):
            scene.display = scene.display._replace(leaf=leaf)
            self._screen.stage.glide(by < 0)

    def action_phase(self, direction: int) -> None:
        self.jump(self.trace.next_phase() if direction > 0 else self.trace.previous_phase())

    def action_first(self) -> None:
        self.action_go_to(0)

    def action_last(self) -> None:
        self.action_go_to(maxsize)

    def action_play(self) -> None:
        self.moved = True
        if self.pending:
            self.pending.plays = not self.pending.plays
        elif self.timeline.playing:
            self.stop()
        else:
            self.set_playing(True)
            self._travel(self._play_to(0 if self.trace.at_end else self.trace.index + 1))

    def action_speed(self, change: int) -> None:
        timeline = self.timeline
        timeline.speed = SPEEDS[min(max(SPEEDS.index(timeline.speed) + change, 0), len(SPEEDS) - 1)]
        self.set_playing(timeline.playing)
        timeline.redraw()
