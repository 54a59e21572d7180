"""The figure of each slide: its size, its place, and its way from the one before."""

from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

from algorithms.stepping.step import Step
from tui.figure.picture import Picture, Viewport
from tui.figure.shapes import Figure
from tui.figure.vector.drawing import draw
from tui.figure.vector.marks import Area, Drawing, around
from tui.figure.vector.theme import Theme
from tui.recording.film import Lens
from tui.teaching.course import Slide
from tui.teaching.showing import slide_picture, slide_step, slide_view
from tui.views.base import View

FIGURE = Area(30, 82, 584, 390)
_CLOSE, _USUAL, _FAR = (Viewport(*size, printed=True) for size in ((62, 20), (78, 26), (104, 35)))
_LARGEST = 1.9


class Beat(NamedTuple):
    """What one press of a key shows."""

    slide: Slide
    at: int
    answered: bool

    @property
    def view(self) -> View:
        view = slide_view(self.slide, self.answered)
        return view.algebra() if self.slide.page.settings.get("view") == "algebra" else view

    @property
    def step(self) -> Step[Any]:
        return slide_step(self.slide, self.at, self.answered)

    @property
    def kind(self) -> Hashable:
        """A key that is equal for beats that show the same picture of the same run."""
        settings = self.slide.page.settings
        return (
            self.slide.outcome,
            settings.get("view") == "algebra",
            str([settings.get(key) for key in ("chart", "compare")]),
        )

    def picture(self, viewport: Viewport) -> Picture:
        return slide_picture(self.slide, self.at, viewport, self.answered)


def spread(steps: Sequence[int], most: int) -> list[int]:
    """Return at most `most` of the steps, evenly spaced, including the first and the last."""
    if len(steps) <= most:
        return list(steps)
    return [steps[round(i * (len(steps) - 1) / (most - 1))] for i in range(most)]


class Pictures:
    def __init__(self, beats: Sequence[Beat], theme: Theme) -> None:
        kinds: dict[Hashable, list[Beat]] = {}
        for beat in beats:
            kinds.setdefault(beat.kind, []).append(beat)
        self._viewports = {kind: _viewport(same) for kind, same in kinds.items()}
        self._pictures = {id(beat): beat.picture(self._viewports[beat.kind]) for beat in beats}
        self._drawings = {key: draw(picture.figure, theme) for key, picture in self._pictures.items()}
        self._lenses = {
            kind: Lens.fitting(around(self.drawing(beat).bounds for beat in same), FIGURE, _LARGEST)
            for kind, same in kinds.items()
        }

    def picture(self, beat: Beat) -> Picture:
        return self._pictures[id(beat)]

    def drawing(self, beat: Beat) -> Drawing:
        return self._drawings[id(beat)]

    def lens(self, beat: Beat) -> Lens:
        return self._lenses[beat.kind]

    def path(self, before: Beat, after: Beat, most: int) -> list[Figure]:
        """Return the figures to move through between two beats. Within a slide, they include the steps between."""
        if before is after or before.kind != after.kind:
            return []
        passed = spread(range(before.at, after.at + 1), most)[1:-1] if before.slide is after.slide else []
        viewport = self._viewports[after.kind]
        between = (after._replace(at=index).picture(viewport).figure for index in passed)
        return [self.picture(before).figure, *between, self.picture(after).figure]


def _viewport(beats: Sequence[Beat]) -> Viewport:
    """Return the viewport with the fewest cells, and so the largest type, that hides nothing.

    Only a graph, alone or with a script's structures, can do with the smallest. If all hide something, the usual
    one is taken.
    """
    first = beats[0]
    samples = [first, *{beat.slide.staging.plain: beat for beat in beats}.values()]
    is_script = bool(first.slide.outcome.mode.algorithm.script)
    may_be_close = first.view.zoomable and (first.view.has_algebra or is_script)
    for viewport in (*([_CLOSE] if may_be_close else []), _USUAL, _FAR):
        pictures = [beat.picture(viewport) for beat in samples]
        if not any(picture.hidden or picture.abridged for picture in pictures):
            return viewport
    return _USUAL
