"""All that shows of one step: the frame, and the sentence under it. The app and `record` both draw this."""

from collections.abc import Sequence
from typing import Any

from algorithms.stepping.step import Step
from algorithms.text import printable
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.panel import render_panel
from tui.figure.cells.prose import paragraph, spans_of, write_lines
from tui.figure.picture import Picture, Viewport
from tui.figure.pointing import Verdict
from tui.session.display import Display
from tui.session.mode import Mode
from tui.terminal.text import Span, shortened, width_of
from tui.views.arrangement import goes_under
from tui.views.aside import Aside
from tui.views.base import View
from tui.views.frame import Frame

_LONGEST_LINE, _LONGEST_PAGE_LINE = 130, 100
_ASIDE_ROWS, _LEAST_FRAME = 3, 19
"""The rows kept for an aside under the sentence, and those that a wide picture needs with its border."""


class Scene:
    def __init__(
        self, mode: Mode, step: Step[Any], display: Display | None = None, view: View | None = None
    ) -> None:
        """If `view` is given, it takes the place of the algorithm's own."""
        self.mode, self.step, self.display = mode, step, display or Display()
        self.aside: Aside | None = None
        self.prompt: Sequence[Span] = ()
        """Shown in place of the step's sentence."""
        self.verdicts: Sequence[Verdict] = ()
        """Answers to mark in the picture."""
        self.picture, self.picture_area = Picture(()), Canvas(0, 0)
        """The picture in the latest drawing, and the part of the canvas that it filled."""
        self._frames = {False: Frame(mode, view)}
        self.drawing = self._frames[False].view

    @property
    def frame(self) -> Frame:
        algebra = self.display.algebra and self.drawing.has_algebra
        if algebra not in self._frames:
            self._frames[algebra] = Frame(self.mode, self.drawing.algebra())
        return self._frames[algebra]

    @property
    def heading(self) -> tuple[str, str]:
        caption = [self.mode.source.caption] if self.mode.source else []
        return self.mode.narration.title, " · ".join([*caption, self.drawing.settings])

    @property
    def printed_heading(self) -> tuple[str, str]:
        """The heading without the name of a script's file if it has a title besides."""
        title, detail = self.heading
        if script := self.mode.algorithm.script:
            graph, dot, settings = detail.rpartition(" · ")
            settings = settings.removeprefix(shortened(printable(script.name), 48)).strip()
            detail = graph + dot + settings if settings else graph
        return title, detail

    def sentence(self) -> list[Span]:
        facts = {**self.mode.facts(self.step), **self.drawing.labelled(self.step)}
        return spans_of(self.mode.narration.tell(self.step.event, facts).phrases)

    def draw(self, canvas: Canvas) -> None:
        if self.aside and self.aside.leafed:
            self._draw_with_page(canvas, self.aside)
        else:
            self._draw_with_sentence(canvas)

    def _draw_with_page(self, canvas: Canvas, page: Aside) -> None:
        """Draw the frame with a lesson's page, whose words take the place of the sentence."""
        focus, top = self.display.focus, canvas.height
        page.under = focus or goes_under(page, canvas.width)
        if page.under:
            width, spacing = min(canvas.width - 2, _LONGEST_PAGE_LINE), int(canvas.height >= 30)
            rows = min(max(page.rows(width), len(page.lines(width))), canvas.height // 2) + 2 * spacing
            top -= rows + spacing
            area = canvas.part((canvas.width - width) // 2, top + spacing, width, rows)
            render_panel(area, page.content(page.fit(width, rows), Viewport(area.width, area.height)))
        framed = canvas.part(0, 0, canvas.width, top)
        framed.large = focus
        self.picture, self.picture_area = self.frame.draw(
            framed, self.step, self.display, page, self.verdicts
        )

    def _has_no_column(self, aside: Aside, width: int, height: int) -> bool:
        if not goes_under(aside, width):
            return False
        return self.display.page % len(self.frame.pages(self.step, self.display, width, height, aside)) == 0

    def _draw_with_sentence(self, canvas: Canvas) -> None:
        frame, focus, spacing = self.frame, self.display.focus, int(canvas.height >= 30)
        width = min(canvas.width - 2, _LONGEST_LINE)
        spans = self.prompt or self.sentence()
        lines = paragraph([(text, f"bold {ink}" if focus else ink) for text, ink in spans], width)
        rows = 2 if canvas.width > _LONGEST_LINE else frame.view.sentence_rows
        display = self.display
        if focus and self.aside and self.aside.in_focus:
            # There is no column for it to stand in, so it follows the sentence.
            lines = [*([] if self.prompt else lines), *self.aside.lines_under(width)]
            rows = min(max(rows + 2, len(lines)), canvas.height // 2)
        elif self.aside and self._has_no_column(self.aside, canvas.width, canvas.height - rows - 2 * spacing):
            if kept := self.aside.rows(width):
                rows, both = kept, not self.prompt
            else:  # On a short screen the sentence gives way, so that the picture stands still.
                both = canvas.height - rows - _ASIDE_ROWS >= _LEAST_FRAME
                rows += _ASIDE_ROWS if both else 0
            lines = [*(lines if both else []), *self.aside.lines_under(width)]
            rows = min(max(rows, len(lines)), canvas.height // 2)
            display = display._replace(page=0)  # With fewer rows, there may be more pages.
        top = canvas.height - rows - 2 * spacing
        framed = canvas.part(0, 0, canvas.width, top)
        framed.large = focus
        self.picture, self.picture_area = frame.draw(framed, self.step, display, self.aside, self.verdicts)
        if focus:
            lines = [[(" " * ((width - width_of(line)) // 2), "text"), *line] for line in lines]
        write_lines(
            canvas.part((canvas.width - width) // 2 if focus else 1, top + spacing, width, rows + spacing),
            lines,
        )
