"""Two runs side by side, in the form of one run whose steps are their beats, so that a page can show them."""

from collections.abc import Sequence
from typing import Any

from algorithms.stepping.step import Step, step
from tui.figure.legend import Legend
from tui.figure.picture import Picture, Viewport
from tui.session.comparing.beats import Comparison
from tui.session.mode import Mode
from tui.teaching.outcome import Outcome
from tui.views.base import View
from tui.views.comparing import ComparisonView


class _BothView(View):
    wide, has_code = True, False

    def __init__(self, both: ComparisonView) -> None:
        self._both, self.title = both, both.heading[0]
        self.settings = self.title

    def picture(self, step: Step[Any], viewport: Viewport) -> Picture:
        return Picture(self._both.figure(step.state, viewport))

    def legend(self, step: Step[Any], picture: Picture) -> Legend:
        return []


class Compared(Outcome):
    """Its `mode` is the first side's."""

    def __init__(self, first: Mode, second: Mode) -> None:
        self._both = both = ComparisonView(Comparison(first, second))
        self.mode, self.finished, self.figures = both.comparison.modes[0], True, {}
        self.steps = [step(beat.kind, beat) for beat in both.beats]
        self.view = _BothView(both)

    @property
    def events(self) -> Sequence[str]:
        return "phase", "start", "verdict"

    def facts(self, step: Step[Any]) -> dict[str, Any]:
        return {}

    def values(self, index: int) -> dict[str, Any]:
        """What each side has come to by the end."""
        return {
            f"{name}.{what}": value
            for name, side in zip(("first", "second"), self._both.beats[-1].sides, strict=True)
            for what, value in (("work", side.work), ("phases", side.phases))
        }

    def sentence(self, index: int) -> str:
        return self._both.sentence(self.steps[index].state)
