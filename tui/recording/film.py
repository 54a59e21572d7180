"""Pages that move, as one HTML file that loads nothing.

Every frame is drawn here, from `motion.between`, and the page only flips through them. A frame is a list of
numbers into a pool of SVG elements, and all of it is compressed.
"""

import json
import zlib
from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from importlib.resources import files
from itertools import pairwise
from string import Template
from typing import Any, NamedTuple

from algorithms.text import printable
from tui.figure.motion import between
from tui.figure.shapes import Figure
from tui.figure.vector.drawing import aligned, marks_of
from tui.figure.vector.marks import Area, Image, Mark, moved
from tui.figure.vector.page import VectorPage
from tui.figure.vector.svg import as_text, element, svg
from tui.figure.vector.theme import Theme

STEP_SECONDS, MOST_FRAMES = 0.5, 15
"""Of one step's movement."""
_MOST_SHAPES = 8000
"""In all the frames of a movement. A crowded figure gets fewer frames."""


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
        """From the first figure to the last, leaving out both, with `each` frames from one to the next."""
        if figures:
            work = max(map(len, figures)) * (len(figures) - 1)
            each = min(each, max(_MOST_SHAPES // (work or 1), 4 // (len(figures) - 1 or 1), 1))
        for number, (before, after) in enumerate(pairwise(map(aligned, figures))):
            for i in range(number == 0, each):
                yield self.shown(marks_of(between(before, after, i / each), theme, after))


class Shot(NamedTuple):
    """One stop of a film, or one page of a PDF."""

    page: VectorPage
    """All but the figure."""
    figure: Sequence[Mark]
    words: str
    """For a screen reader."""
    way: Iterable[Sequence[Mark]] = ()
    """The figure's frames since the shot before."""
    seconds: float = STEP_SECONDS

    def whole(self) -> VectorPage:
        page = VectorPage(self.page.width, self.page.height, self.page.theme)
        page.marks = [*self.figure, *self.page.marks]
        return page


def film(shots: Iterable[Shot], title: str, speed: float | None = None) -> str:
    """With a `speed`, in steps a second, it can also play by itself."""
    pool: dict[str, int] = {}

    @lru_cache(4096)
    def known(mark: Mark) -> int:
        return number_of(mark)

    def number_of(mark: Mark) -> int:
        return pool.setdefault(element(mark), len(pool))

    def frame(marks: Iterable[Mark]) -> list[int]:
        """Each number is given as its difference from the last, which is mostly 1."""
        numbers = [number_of(mark) if isinstance(mark, Image) else known(mark) for mark in marks]
        return [b - a for a, b in pairwise([0, *numbers])]

    stops: list[dict[str, Any]] = []
    for shot in shots:
        if not stops:
            first = shot
        way = [frame(marks) for marks in shot.way]
        still = frame(shot.figure)
        stops.append(
            {
                "page": frame(shot.page.marks),
                "figure": still,
                "words": printable(shot.words),
                "way": way if any(each != still for each in way) else [],
                "seconds": shot.seconds,
            }
        )
    data = json.dumps({"speed": speed, "pool": list(pool), "stops": stops}, separators=(",", ":"))
    return Template((files("tui.recording") / "film.html").read_text("utf-8")).substitute(
        {name: first.page.theme.colour(name) for name in ("paper", "panel", "text", "muted", "sky")},
        title=as_text(title),
        picture=svg(first.whole()),
        last=len(stops) - 1,
        data=b64encode(zlib.compress(data.encode())).decode(),
    )
