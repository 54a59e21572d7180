"""The player: one screen that steps through any algorithm, on any problem."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from algorithms.bench.job import Job
from algorithms.bench.workloads import Workload
from lessons.engine.presets import Preset, presets_of
from tui import actions
from tui.screens.watching.exploring import ExploringScreen
from tui.screens.watching.script_player import ScriptPlaying
from tui.session.mode import Mode
from tui.session.presets import mode_of
from tui.session.scripted import ScriptMode


class PlayerScreen(ExploringScreen):
    ACTIONS = actions.PLAYER
    BINDINGS = actions.bindings(ACTIONS)

    def __new__(cls, mode: Mode, *_: Any, **__: Any) -> PlayerScreen:
        return super().__new__(ScriptPlayerScreen if isinstance(mode, ScriptMode) else cls)

    def action_presets(self) -> None:
        from tui.screens.watching.presets import PresetsScreen

        def take(preset: Preset | None) -> None:
            if preset:
                self._history = None
                self.load(mode_of(self.mode.name, preset))

        if presets := presets_of(self.mode.name):
            screen = PresetsScreen(self.mode.narration.title, presets)
            self.unless_edits_are_lost(lambda: self.app.push_screen(screen, take))

    async def action_lesson(self) -> None:
        await self.app.run_action(f"open_lesson({self.mode.name!r})")

    def action_benchmark(self) -> None:
        from tui.screens.measuring.bench import BenchScreen

        job, source = Job(self.mode.name, given=self.mode.given), self.mode.source
        if self.scene.display.algebra and self.scene.drawing.has_algebra:
            job = replace(job, backends=("numba", "graphblas"))
        if source and source.whole:
            whole = Workload(source.whole.graph.with_direction(source.graph.directed), source.whole.name)
            job = replace(job, workloads=(whole,))
        elif source:  # The sweep's graphs have other vertices.
            job = replace(job, given={**job.given, "source": None})
        self.app.push_screen(BenchScreen(job))


class ScriptPlayerScreen(ScriptPlaying, PlayerScreen):
    """What `PlayerScreen` makes for a script."""
