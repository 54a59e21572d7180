"""Two runs side by side."""

from __future__ import annotations

from typing import Any

from algorithms.bench.job import Job
from tui import actions
from tui.screens.watching.pairing import PairingScreen
from tui.screens.watching.script_compare import ScriptComparing
from tui.session.comparing.beats import Comparison
from tui.session.scripted import ScriptMode


class CompareScreen(PairingScreen):
    ACTIONS = actions.COMPARE
    BINDINGS = actions.bindings(ACTIONS)

    def __new__(cls, comparison: Comparison, *_: Any, **__: Any) -> CompareScreen:
        has_script = any(isinstance(mode, ScriptMode) for mode in comparison.modes)
        return super().__new__(ScriptCompareScreen if has_script else cls)

    def action_benchmark(self) -> None:
        from tui.screens.measuring.bench import PairedBenchScreen

        if not self.applies("benchmark"):
            self.notify("Only the built-in algorithms can be timed.")
            return
        modes, labels = self.comparison.modes, self.comparison.labels
        givens = [{name: value for name, value in mode.given.items() if name != "source"} for mode in modes]
        if modes[0].name == modes[1].name and givens[0] == givens[1] and modes[0].given != modes[1].given:
            self.notify("The benchmark's graphs have other vertices, so both start from the first.")
            labels = "first", "second"
        first, second = (
            Job(mode.name, backends=("numba",), given=given, label=label)
            for mode, given, label in zip(modes, givens, labels, strict=True)
        )
        self.app.push_screen(PairedBenchScreen(first, second))


class ScriptCompareScreen(ScriptComparing, CompareScreen):
    """What `CompareScreen` makes when either side is a script."""
