"""The line of the benchmark screen that names the GPUs."""

from collections import Counter

from rich.text import Text
from textual.widgets import Static

from algorithms.runtime.gpu.survey import Survey
from algorithms.text import printable
from tui.terminal.palette import colour

_STATES = {True: ("free", "green"), False: ("in use", "orange")}


class GpuLine(Static):
    explains = False
    """Whether it says why the GPUs cannot be used."""

    def show(self, survey: Survey, in_use: int | None) -> None:
        """Name the GPUs, and say what g does. `in_use` is the device that is being timed, if one is."""
        self.display = bool(survey.gpus)
        if self.explains and survey.gpus and survey.obstacle:
            self.update(Text.assemble(_names(survey), ": ", printable(survey.obstacle)))
        elif survey.gpus:
            self.update(Text.assemble(_names(survey), _states(survey, in_use), " · ", _offer(survey, in_use)))


def _names(survey: Survey) -> Text:
    counts = Counter(printable(gpu.name) for gpu in survey.gpus)
    names = ", ".join(name if count == 1 else f"{count} × {name}" for name, count in counts.items())
    return Text.assemble(("✦ ", colour("red")), (names, "bold"))


def _states(survey: Survey, in_use: int | None) -> Text:
    line = Text()
    for is_free, (words, ink) in _STATES.items():
        numbers = [str(i) for i, gpu in enumerate(survey.gpus) if gpu.is_free is is_free]
        if is_free and in_use is not None and str(in_use) in numbers:
            numbers.remove(str(in_use))
        if numbers and not survey.obstacle:
            line.append(" · ")
            line.append(words if len(survey.gpus) == 1 else f"{words}: {' '.join(numbers)}", colour(ink))
    return line


def _offer(survey: Survey, in_use: int | None) -> Text:
    if survey.obstacle:
        words = "says how to use it"
    elif in_use is not None:
        words = "takes it out" if len(survey.gpus) == 1 else f"takes GPU {in_use} out"
    else:
        words = "adds it" if len(survey.gpus) == 1 else f"adds GPU {survey.least_used}"
    return Text.assemble(("g", f"bold {colour('sky')}"), f" {words}")
