"""Two runs side by side, as one figure."""

from collections.abc import Iterator
from functools import cached_property

from lessons.engine.results import Result
from tui.figure.camera import Camera
from tui.figure.cropping import cropped
from tui.figure.picture import Viewport
from tui.figure.shapes import Figure, Shape
from tui.session.comparing.beats import FINISHED, Beat, Comparison
from tui.session.comparing.words import (
    direction_words,
    opening_words,
    phases_words,
    side_words,
    verdict_words,
)
from tui.session.sources import Source
from tui.views.comparing.board import Board
from tui.views.comparing.own import Pictures, pictures_for


class ComparisonView:
    """A comparison with no screen, for the app, a lesson or a deck.

        view = ComparisonView.of("prim", "boruvka", example("towns"))
        for beat in view.beats:
            figure, words = view.figure(beat, Viewport(80, 19)), view.sentence(beat)

    The first beat is the start, and the last is the verdict. A figure holds both pictures, their titles and the
    bars of work, and `between` moves from one beat's to the next. It needs about 60 × 12, and is best from
    80 × 19. Each identity and target begins with its side, "a" or "b": ("a", "vertex", 3), ("b", "work"),
    ("b", "title"). The few that belong to neither begin with "both".
    """

    def __init__(self, comparison: Comparison) -> None:
        self.comparison = comparison
        self._results: list[Result] = []

    @classmethod
    def of(cls, first: str, second: str, source: Source | None = None) -> "ComparisonView":
        """Compare two sides, each given as ALGO or ALGO:option=value,... Raise InputError if one is wrong."""
        return cls(Comparison.of(first, second, source))

    @property
    def beats(self) -> list[Beat]:
        """All the beats. This raises InputError for very long runs, whose beats only `comparison.run()` can give."""
        return self.comparison.beats

    @property
    def heading(self) -> tuple[str, str]:
        """The comparison's title, and the caption of the graph that both sides run on."""
        comparison = self.comparison
        (first, second), title = comparison.modes, " against ".join(comparison.labels)
        if first.name == second.name and first.narration.title not in title:
            title = f"{first.narration.title}: {title}"
        return title, comparison.source.caption if comparison.source else ""

    @cached_property
    def pictures(self) -> Pictures:
        return pictures_for(self.comparison)

    def results(self, verdict: Beat) -> list[Result]:
        self._results = self._results or self.comparison.results(verdict)
        return self._results

    def sentence(self, beat: Beat) -> str:
        """Return the words for a beat as plain text, which may hold the user's names."""
        if beat.kind == "start":
            parts = opening_words(self.comparison), direction_words(self.comparison), self.pictures.key
            return " ".join(filter(None, parts))
        if beat.kind == "verdict":
            return verdict_words(self.comparison, beat, self.results(beat))
        labels = self.comparison.labels
        if all(side.words == FINISHED for side in beat.sides):
            return "Both have finished."
        return " ".join(
            f"{label}: {side_words(side)}" for label, side in zip(labels, beat.sides, strict=True)
        )

    def camera(self, viewport: Viewport) -> Camera:
        """Return a camera that follows neither side's action, so that both show the same part of the graph."""
        return viewport.camera.aimed((0.5, 0.5)) if self.pictures.zoomable else Camera()

    def figure(self, beat: Beat, viewport: Viewport) -> Figure:
        return tuple(self._shapes(beat, viewport))

    def _shapes(self, beat: Beat, viewport: Viewport) -> Iterator[Shape]:
        comparison, verdict = self.comparison, beat.kind == "verdict"
        camera, stacked = self.camera(viewport), self.pictures.stacks(viewport)
        board = Board(viewport.width, viewport.height, stacked, verdict, zoomed=camera.zoom > 1)
        yield from board.frame()
        for i, side in enumerate(beat.sides):
            room = board.picture(i)
            inner = Viewport(room.width, room.height, viewport.large, camera, viewport.layout)
            if room.width >= 8 and room.height >= 2:
                shapes = (
                    self.pictures.result(i, beat, self.results(beat), inner)
                    if verdict
                    else self.pictures.during(i, beat, inner)
                )
                if camera.zoom > 1:
                    shapes = cropped(shapes, room.width, room.height)
                yield from board.confined(i, shapes)
            phases = phases_words(comparison.phase_nouns[i], side.phases)
            yield from board.heading(i, comparison.labels[i], phases, side)
            if verdict:
                yield from board.result(i, self.results(beat)[i].words)
        if camera.zoom > 1:
            yield board.corner(f" 0 resets ×{camera.zoom:g}; wasd pans ")
        yield from board.work(comparison, beat)
