"""A comparison being watched: moving about in its beats, and the command that opens it again."""

from algorithms.stepping.step import step
from tui.session.comparing.beats import Comparison
from tui.session.comparing.sides import spec_of
from tui.session.display import Display
from tui.session.reproduce import graph_words
from tui.session.trace import SURVEYED, Journey, Trace
from tui.terminal.quoting import command_line


class BeatTrace(Trace):
    """A trace of a comparison, in which the state of each step is a beat."""

    def __init__(self, comparison: Comparison) -> None:
        self._comparison = comparison
        super().__init__(lambda: (step(beat.kind, beat) for beat in comparison.run()), ())

    def survey(self) -> Journey:
        """Count the beats ahead. A beat is many steps, so the limit `SURVEYED` applies to those."""
        for count, beat in enumerate(self._comparison.run(), 1):
            if beat.steps > SURVEYED:
                return
            self.known = max(self.known, count)
            yield
        self.total = self.known


def command_for(comparison: Comparison, index: int, display: Display) -> str:
    """Return the `compare` command that opens at this beat. The graph, if there is one, must have an `argument`."""
    words = ["graphstep", "compare", *map(spec_of, comparison.modes)]
    words += graph_words(comparison.source)
    if display.focus:
        words.append("--focus")
    if display.layout != "auto":
        words += ["--layout", display.layout]
    return command_line([*words, "--step", str(index + 1)])
