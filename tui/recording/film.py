"""Figures that move from one page to the next. Their frames come from `motion.between`."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain, pairwise
from typing import Any, NamedTuple

from tui.figure.motion import between
from tui.figure.shapes import Figure
from tui.figure.vector.drawing import aligned, marks_of
from tui.figure.vector.marks import Area, Image, Mark, moved
from tui.figure.vector.page import VectorPage
from tui.figure.vector.svg import element, svg
from tui.figure.vector.theme import Theme
from tui.recording.page import Stop, web_page

STEP_SECONDS, MOST_FRAMES = 0.5, 15
"""The time that one step's movement takes, and the most frames that it has."""
_MOST_SHAPES = 8000
"""All the frames of a movement share this many shapes, so a crowded figure gets fewer frames."""


class Lens(NamedTuple):
    """Where figures fall on a page. Those of one run share a lens, so that what stands still stays put."""

    across: float = 0
    down: float = 0
    scale: float = 1

    @classmethod
    def fitting(cls, bounds: Area, area: Area, most: float) -> "Lens":
        scale = min(area.width / (bounds.width or 1), area.height / (bounds.height or 1), most)
        return cls(
            area.x + area.width / 2 - (bounds.x + bounds.width / 2) * scale,
            area.y + area.height / 2 - (bounds.y + bounds.height / 2) * scale,
            scale,
        )

    def shown(self, marks: Iterable[Mark]) -> list[Mark]:
        return [moved(mark, *self) for mark in marks]

    def frames(self, figures: Sequence[Figure], each: int, theme: Theme) -> Iterator[list[Mark]]:
        """Yield the frames between the first figure and the last, with `each` from one figure to the next."""
        if figures:
            work = max(map(len, figures)) * (len(figures) - 1)
            each = min(each, max(_MOST_SHAPES // (work or 1), 4 // (len(figures) - 1 or 1), 1))
        for number, (before, after) in enumerate(pairwise(map(aligned, figures))):
            for i in range(number == 0, each):
                yield self.shown(marks_of(between(before, after, i / each), theme, after))


class Shot(NamedTuple):
    """One stop of a film, or one page of a PDF."""

    page: VectorPage
    """Everything but the figure."""
    figure: Sequence[Mark]
    words: str
    """What a screen reader says."""
    way: Iterable[Sequence[Mark]] = ()
    """The figure's frames since the shot before."""
    seconds: float = STEP_SECONDS
    form: Mapping[str, Any] | None = None
    """A question, its answer or the review, for a web page to put over the slide."""

    def whole(self) -> VectorPage:
        page = VectorPage(self.page.width, self.page.height, self.page.theme)
        page.marks = [*self.figure, *self.page.marks]
        return page


def film(shots: Iterable[Shot], title: str, speed: float | None = None) -> str:
    """Return the shots as a web page. With a `speed`, in steps a second, it can also play by itself."""
    remembered = lru_cache(4096)(element)

    def elements(marks: Iterable[Mark]) -> list[str]:
        return [element(mark) if isinstance(mark, Image) else remembered(mark) for mark in marks]

    rest = iter(shots)
    first = next(rest)
    stops = (
        Stop(
            shot.words,
            elements(shot.page.marks),
            elements(shot.figure),
            map(elements, shot.way),
            shot.seconds,
            shot.form,
        )
        for shot in chain([first], rest)
    )
    return web_page(title, svg(first.whole()), stops, first.page.theme.colour, speed)
