"""The player: one screen that steps through any algorithm."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from textual.app import ComposeResult
from textual.timer import Timer

from algorithms.bench.job import Job
from algorithms.bench.workloads import Workload
from algorithms.parameters import SEED, Parameter, switch
from algorithms.workloads.specs import next_seed
from tui import actions
from tui.drawing.camera import Camera
from tui.mode import Mode
from tui.screens.base import ActionScreen
from tui.sources import Source, example
from tui.trace import Journey, Trace, pursue
from tui.views.algebra import AlgebraView
from tui.widgets.bars import KeyBar, TitleBar
from tui.widgets.stage import Stage
from tui.widgets.timeline import Timeline

SPEEDS = (0.25, 0.5, 1, 2, 4, 8, 16, 32, 64, 256)
_MOST_FRAMES_A_SECOND = 16
_SLICE = 0.015
"""Seconds of stepping between looks at the keyboard."""
_DIRECTION = Parameter("directed", "Read each edge as an arc from its first vertex to its second.", switch)


class PlayerScreen(ActionScreen):
    ACTIONS = actions.PLAYER
    BINDINGS = actions.bindings(ACTIONS)

    def __init__(self, mode: Mode) -> None:
        """A graph too large to draw opens as the default example, under the offer of what to do."""
        super().__init__()
        self._too_large = None if mode.drawable else mode
        self.mode = mode if mode.drawable else mode.on(example(mode.narration.examples[0]))
        self.trace = self._start(self.mode)
        self.stage, self.timeline = Stage(self.mode, self.trace.step), Timeline(self.trace)
        self._journey: Journey | None = None
        self._clock: Timer | None = None
        self._working = False

    def compose(self) -> ComposeResult:
        yield TitleBar(*self._heading())
        yield self.stage
        yield self.timeline
        yield KeyBar(self.available)

    def on_mount(self) -> None:
        self._keep_working()
        if self._too_large:
            self._offer_less(
                self._too_large, lambda source: self._use(source) if source else self.action_back()
            )

    def on_screen_suspend(self) -> None:
        self._stop()

    def about(self) -> tuple[str, str]:
        return self.mode.narration.title, self.mode.narration.about

    def available(self) -> list[actions.Action]:
        ranks = actions.ALGEBRA_RANKS if isinstance(self.stage.frame.view, AlgebraView) else {}
        return [action._replace(rank=ranks.get(action.call, action.rank)) for action in super().available()]

    def applies(self, call: str) -> bool:
        action = call.partition("(")[0]
        if action == "choose_graph":
            return self.mode.source is not None
        if action == "other_view":
            return self.stage.has_other_view
        if action == "reseed":
            return self.mode.source is None or self.mode.source.is_random
        return self.stage.frame.view.zoomable or action not in ("zoom", "pan", "reset_view")

    # Changing what is shown

    def _heading(self) -> tuple[str, str]:
        caption = [self.mode.source.caption] if self.mode.source else []
        return self.mode.narration.title, " · ".join([*caption, self.stage.frame.view.settings])

    def _start(self, mode: Mode) -> Trace:
        trace = Trace(mode.steps, mode.narration.phases)
        self._survey: Journey | None = trace.survey()
        if pursue(self._survey, 2 * _SLICE):
            self._survey = None
        return trace

    def _load(self, mode: Mode) -> None:
        self._stop()
        self.mode = mode
        self.trace = self.timeline.trace = self._start(mode)
        self.stage.load(mode, self.trace.step)
        self.stage.redraw()
        self.timeline.redraw()
        self.query_one(TitleBar).show(*self._heading())
        self.query_one(KeyBar).redraw()
        self._keep_working()

    def _use(self, source: Source | None) -> None:
        if source is None:
            return
        mode = self.mode.on(source)
        if mode.drawable:
            self._load(mode)
        else:
            self._offer_less(mode, self._use)

    def _offer_less(self, mode: Mode, then: Callable[[Source | None], None]) -> None:
        from tui.screens.too_large import TooLargeScreen

        self.app.push_screen(TooLargeScreen(mode), then)

    def action_options(self) -> None:
        from tui.screens.options import OptionsScreen

        name, source = self.mode.name, self.mode.source
        parameters, given = self.mode.algorithm.parameters, self.mode.given
        if source and self.mode.algorithm.uses_direction:
            parameters, given = (*parameters, _DIRECTION), {**given, "directed": source.graph.directed}
        if source and source.spec and source.is_random:
            parameters, given = (*parameters, SEED), {**given, "seed": source.spec.seed}
        if not parameters:
            self.action_choose_graph()
            return

        def build(values: Mapping[str, Any]) -> Mode:
            if source is None:
                return Mode.of(name, values)
            chosen = source.with_direction(bool(values["directed"])) if "directed" in values else source
            if "seed" in values:
                chosen = chosen.with_seed(values["seed"])
            return Mode.of(name, {p.name: values.get(p.name) for p in self.mode.algorithm.parameters}, chosen)

        screen = OptionsScreen(f"{self.mode.narration.title} options", parameters, given, build)
        self.app.push_screen(screen, lambda mode: self._load(mode) if mode else None)

    def action_choose_graph(self) -> None:
        from tui.screens.chooser import ChooserScreen

        if self.mode.source is None:
            self.notify("This algorithm makes its own graph. Press o for its options.")
        else:
            self.app.push_screen(ChooserScreen(self.mode.name), self._use)

    def action_reseed(self) -> None:
        source = self.mode.source
        if source is None:
            self._load(Mode.of(self.mode.name, next_seed(self.mode.given)))
        elif not source.spec or not source.is_random:
            self.notify("Nothing about this graph is random. Press g and choose a generated one.")
        else:
            self._use(source.with_seed(next_seed(source.spec.given)["seed"]))

    def action_benchmark(self) -> None:
        from tui.screens.bench import BenchScreen

        job, source = Job(self.mode.name, given=self.mode.given), self.mode.source
        if source and not source.whole:  # The sweep's graphs have other vertices.
            job = replace(job, given={**job.given, "source": None})
        if source and source.whole:
            job = replace(
                job,
                workloads=(
                    Workload(source.whole.graph.with_direction(source.graph.directed), source.whole.name),
                ),
            )
        self.app.push_screen(BenchScreen(job))

    # Moving through the trace

    def _travel(self, journey: Journey) -> None:
        self._journey = None if pursue(journey, _SLICE) else journey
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
        elif self._survey and pursue(self._survey, _SLICE / 5):
            self._survey = None
            self.timeline.redraw()
        self._keep_working()

    def _show(self) -> None:
        if self.stage.step is not self.trace.step:
            self.stage.step = self.trace.step
            self.stage.redraw()
        if self.trace.at_end and not self._journey:
            self._set_playing(False)
        self.timeline.seeking = self._journey is not None
        self.timeline.redraw()

    def _set_playing(self, playing: bool) -> None:
        if self._clock:
            self._clock.stop()
        stride = max(1, int(self.timeline.speed) // _MOST_FRAMES_A_SECOND)

        def tick() -> None:
            if self.timeline.playing and not self._journey:
                self._travel(self.trace.go_to(self.trace.index + stride))

        self.timeline.playing = playing
        self._clock = self.set_interval(stride / self.timeline.speed, tick) if playing else None

    def _stop(self) -> None:
        self._journey = None
        self._set_playing(False)
        self._show()

    def _jump(self, journey: Journey) -> None:
        self._set_playing(False)
        self._travel(journey)

    def action_step(self, by: int) -> None:
        self.action_go_to(self.trace.index + by)

    def action_go_to(self, index: int) -> None:
        self._jump(self.trace.go_to(index))

    def action_first(self) -> None:
        self.action_go_to(0)

    def action_last(self) -> None:
        self._jump(self.trace.go_to_end())

    def action_phase(self, direction: int) -> None:
        self._jump(self.trace.next_phase() if direction > 0 else self.trace.previous_phase())

    def action_play(self) -> None:
        if self.timeline.playing:
            self._stop()
        else:
            self._set_playing(True)
            self._travel(self.trace.go_to(0 if self.trace.at_end else self.trace.index + 1))

    def action_speed(self, change: int) -> None:
        self.timeline.speed = SPEEDS[min(max(SPEEDS.index(self.timeline.speed) + change, 0), len(SPEEDS) - 1)]
        self._set_playing(self.timeline.playing)
        self.timeline.redraw()

    def action_back(self) -> None:
        if self._journey:
            self._stop()
        else:
            self.dismiss()

    # Looking at the picture

    def action_next_panels(self) -> None:
        self.stage.page += 1
        self.stage.redraw()

    def action_other_view(self) -> None:
        self.stage.swap_view()
        self.query_one(KeyBar).redraw()

    def action_picture_only(self) -> None:
        self.stage.picture_only = not self.stage.picture_only
        self.stage.redraw()

    def action_zoom(self, levels: int) -> None:
        self.stage.aim(self.stage.camera.zoomed(levels))

    def action_pan(self, across: int, down: int) -> None:
        self.stage.pan(across / 4, down / 4)

    def action_reset_view(self) -> None:
        self.stage.aim(Camera())
