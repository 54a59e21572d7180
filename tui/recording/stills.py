"""Steps drawn as the player draws them, without the keys that only the app has."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from rich.segment import Segment

from algorithms.errors import InputError
from algorithms.reporting import progress
from tui.figure.cells.canvas import Canvas
from tui.session.display import Display
from tui.session.mode import Mode
from tui.session.trace import Trace
from tui.views.scene import Scene
from tui.views.status import draw_progress, draw_title
from tui.views.transition import SHORTEST, Transition, step_seconds

MOST_STEPS = 2000
_FILMED_FRAME = 1 / 20
Row = tuple[Segment, ...]


class Still(NamedTuple):
    number: int
    rows: list[Row]
    sentence: str


def steps_from(mode: Mode, first: int, count: int | None) -> int:
    """Return how many of `count` steps from the index `first` the run has. None asks for all the rest."""
    found = sum(1 for _ in islice(mode.steps(), first, first + min(count or MOST_STEPS + 1, MOST_STEPS + 1)))
    if not found:
        raise InputError(f"there is no step {first + 1:,}: the run has {sum(1 for _ in mode.steps()):,}")
    if found > MOST_STEPS:
        raise InputError(
            f"a recording holds at most {MOST_STEPS:,} steps, so choose some with --step and --steps"
        )
    return found


class Reel:
    """The terminal's screen at each of `count` steps from the index `first`. A count of None takes all the rest."""

    def __init__(
        self, mode: Mode, display: Display, size: tuple[int, int], first: int, count: int | None
    ) -> None:
        self._mode, self.size, self._first = mode, size, first
        self._trace = Trace(mode.steps, mode.narration.phases)
        self._scene = Scene(mode, self._trace.step, display)
        self._scene.frame.offers_keys = False
        self.title = ": ".join(self._scene.printed_heading)
        self.count = steps_from(mode, first, count)
        for _ in self._trace.survey():
            pass

    def __iter__(self) -> Iterator[Still]:
        for index, canvas in self._drawings():
            sentence = "".join(text for text, _ in self._scene.sentence())
            yield Still(index + 1, [tuple(canvas.segments(y)) for y in range(canvas.height)], sentence)

    def film(self, speed: float, motion: bool) -> Iterator[tuple[float, Canvas]]:
        """Yield each frame with its time in seconds. Step i begins at i / speed."""
        seconds = step_seconds(speed)
        frames = round(seconds / _FILMED_FRAME) if motion and seconds >= SHORTEST else 1
        transition = None
        for index, still in self._drawings():
            began = (index - self._first) / speed
            if transition:
                for i in range(1, frames):
                    yield began, transition.frame(self._scene, still, i / frames)
                    began += seconds / frames
            yield began, still
            transition = Transition(self._scene.picture.figure)

    def _drawings(self) -> Iterator[tuple[int, Canvas]]:
        (width, height), scene, trace = self.size, self._scene, self._trace
        for index, scene.step in enumerate(
            islice(self._mode.steps(), self._first, self._first + self.count), self._first
        ):
            progress("drawing", (index - self._first + 1) / self.count)
            canvas, top = Canvas(width, height), int(not scene.display.focus)
            draw_title(canvas.part(0, 0, width, top), *scene.printed_heading)
            scene.draw(canvas.part(0, top, width, height - top - 1))
            known = max(trace.known, self._first + self.count)
            draw_progress(
                canvas.part(0, height - 1, width - 1, 1), "Step", index, known, trace.total, trace.marks
            )
            yield index, canvas
