"""A run's steps as printed figures: one alone, or several with their captions."""

from collections.abc import Iterator
from itertools import islice

from algorithms.reporting import notice, progress
from tui.figure.picture import Picture, Viewport
from tui.figure.shapes import Chip
from tui.figure.vector.drawing import draw
from tui.figure.vector.legend import draw_legend
from tui.figure.vector.marks import Area, Drawing, around
from tui.figure.vector.page import VectorPage
from tui.figure.vector.theme import Theme
from tui.figure.vector.typesetting import StyledText, runs_of, typeset
from tui.recording.film import MOST_FRAMES, Lens, Shot
from tui.recording.stills import steps_from
from tui.session.display import Display
from tui.session.mode import Mode
from tui.views.scene import Scene

_SIZES = (90, 27), (116, 36), (150, 48), (200, 64)
"""The sizes to try, in cells. The first in which nothing is hidden is taken."""
_MARGIN, _NARROWEST, _CAPTION = 18, 480, 12
_FRAMES_IN_ALL, _FEWEST_FRAMES = 2400, 4
"""A long run has fewer frames to a step, to keep its file small."""


def _left_out(picture: Picture) -> str:
    chips = (shape for shape in picture.figure if isinstance(shape, Chip) and shape.id[0] == "vertex")
    names = "whole names" if any("…" in chip.label for chip in chips) else ""
    return picture.hidden or picture.abridged or names


class Figures:
    """The printed figures of a run's steps. Use it inside `on_paper`."""

    def __init__(
        self, mode: Mode, display: Display, size: tuple[int, int] | None, first: int, count: int | None,
        theme: Theme,
    ) -> None:  # fmt: skip
        """Lay out `count` steps from the index `first`, or all the rest if `count` is None."""
        self._first, self._theme = first, theme
        self._steps = list(islice(mode.steps(), first, first + steps_from(mode, first, count)))
        self._scene = Scene(mode, self._steps[0], display)
        self._view, self.title = self._scene.frame.view, ": ".join(self._scene.printed_heading)
        viewports = [
            Viewport(*each, display.focus, layout=display.layout, printed=True)
            for each in ([size] if size else _SIZES)
        ]
        viewport = self._roomy(viewports)
        self._pictures: list[Picture] = []
        self._drawings: list[Drawing] = []
        for number, step in enumerate(self._steps, 1):
            self._pictures.append(self._view.picture(step, viewport))
            self._drawings.append(draw(self._pictures[-1].figure, theme))
            progress("laying out", number / len(self._steps))
        if hidden := next(filter(None, map(_left_out, self._pictures)), ""):
            notice(
                f"at {viewport.width}x{viewport.height} there is no room for {hidden}; a larger --size has more"
            )

    def _roomy(self, viewports: list[Viewport]) -> Viewport:
        for viewport in viewports:
            if not any(
                _left_out(self._view.picture(step, viewport)) for step in (self._steps[0], self._steps[-1])
            ):
                break
        return viewport

    def sentence(self, i: int = 0) -> list[StyledText]:
        self._scene.step = self._steps[i]
        return runs_of(self._scene.sentence())

    def _legend(self, i: int, width: float, scale: float = 1) -> Drawing:
        picture = self._pictures[i]
        entries = list(self._view.legend(self._steps[i], picture))
        if picture.caveat:
            entries.append([picture.caveat])
        return draw_legend(entries, self._theme, width / scale)

    def alone(self) -> VectorPage:
        """Return the first step, cropped to its figure and legend, for a document that has its own captions."""
        drawing, margin = self._drawings[0], 6
        width = max(drawing.bounds.width, 240)
        scale = max(width / 540, 1)
        key = self._legend(0, width, scale)
        width = max(drawing.bounds.width, key.bounds.width * scale) + 2 * margin
        key_height = key.bounds.height * scale + margin if key.marks else 0
        height = drawing.bounds.height + key_height + 2 * margin
        page = VectorPage(width, height, self._theme)
        y = page.put(drawing, (width - drawing.bounds.width) / 2, margin)
        page.put(key, (width - key.bounds.width * scale) / 2, y + margin, scale)
        return page

    def shots(self, motion: bool) -> Iterator[Shot]:
        """Yield pages of one size, on which the figure keeps its place."""
        bounds, count = around(drawing.bounds for drawing in self._drawings), len(self._steps)
        width = max(bounds.width, _NARROWEST)
        scale = max(width / 540, 1)
        heading = typeset([StyledText(self.title, colour="muted")], 0.8 * width, 9 * scale, self._theme)
        keys = [self._legend(i, width, scale) for i in range(count)]
        captions = [
            typeset(self.sentence(i), width, _CAPTION * scale, self._theme, 0.5) for i in range(count)
        ]
        area = Area(_MARGIN, _MARGIN + heading.bounds.height + 10, width, bounds.height)
        foot = area.bottom + 12 + scale * max(key.bounds.height for key in keys)
        height = foot + max(caption.bounds.height for caption in captions) + _MARGIN
        lens = Lens.fitting(bounds, area, 1)
        frames = min(max(_FRAMES_IN_ALL // count, _FEWEST_FRAMES), MOST_FRAMES)
        for i, (drawing, key, caption) in enumerate(zip(self._drawings, keys, captions, strict=True)):
            page = VectorPage(width + 2 * _MARGIN, height, self._theme)
            page.put(heading, _MARGIN, _MARGIN)
            page.text(
                [StyledText(f"Step {self._first + i + 1:,}", colour="muted")],
                _MARGIN,
                _MARGIN,
                width,
                9 * scale,
                1,
            )
            page.put(key, _MARGIN + (width - key.bounds.width * scale) / 2, area.bottom + 6, scale)
            page.put(caption, _MARGIN, foot)
            figures = [picture.figure for picture in self._pictures[i - 1 : i + 1]] if motion and i else []
            words = "".join(run.text for run in self.sentence(i))
            yield Shot(page, lens.shown(drawing.marks), words, lens.frames(figures, frames, self._theme))
            progress("drawing", (i + 1) / count)
