"""The player's scene, in which a vertex or an edge can be selected."""

from typing import Any

from algorithms.stepping.step import Step
from lessons.engine.inspection import Inspector, Subject
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.prose import clickable, flow, paragraph, spans_of
from tui.figure.cells.render import render
from tui.session.display import Display
from tui.session.mode import Mode
from tui.terminal.text import Span, shortened, width_of
from tui.views.aside import Aside, Lines
from tui.views.scene import Scene
from tui.views.selection import cell_at, subject_at, with_selection

_ROWS = 7
"""The rows kept for the words, so that the panels under them seldom move."""
_TALL = 30


class SelectingScene(Scene):
    def __init__(self, mode: Mode, step: Step[Any], display: Display | None = None) -> None:
        super().__init__(mode, step, display)
        self.inspector = mode.algorithm.inspector(mode.problem)
        self.selection: Subject | None = None

    def select(self, subject: Subject | None) -> None:
        self.selection, self.aside = None, None
        if subject and (inspector := self.inspector):
            noun, name = inspector.label(subject)
            self.selection = subject
            self.aside = Aside(
                f"{noun} {{{shortened(name, 22)}}}",
                lambda width: [self._lines(inspector, subject, width)],
                in_focus=True,
                wide=self.drawing.has_side_graph,
                run_on=lambda width: self._run_on(inspector, subject, width),
            )

    def _run_on(self, inspector: Inspector, subject: Subject, width: int) -> Lines:
        """Return the subject's words as a paragraph, led by its name in braces to tell it from the step's sentence."""
        name = f"{{{shortened(inspector.label(subject)[1], 22)}}}", "bold sky"
        sentences = [[name], *map(spans_of, inspector.tell(self.step, subject))]
        return paragraph([span for spans in sentences for span in (*spans, (" ", "text"))], width)

    def _lines(self, inspector: Inspector, subject: Subject, width: int) -> Lines:
        sentences = list(map(spans_of, inspector.tell(self.step, subject)))
        lines = [line for spans in sentences for line in paragraph(spans, width)]
        keys = (",", "back", "change(-1)"), (".", "next change", "change(1)"), ("esc", "drop", "back")
        return [*lines, *[[]] * (_ROWS - 1 - len(lines)), *flow([_key(*key) for key in keys], width, 2)]

    def draw(self, canvas: Canvas) -> None:
        if self.aside and self.selection:
            # A matrix has the step's formula under it, so where only one panel fits, that is the graph.
            matrix = self.frame.view is not self.drawing
            self.aside.panel = "graph" if matrix and canvas.height < _TALL else "code"
        super().draw(canvas)
        if self.inspector and self.selection:
            figure = with_selection(self.picture.figure, self.selection, self.inspector.observer.vertex_count)
            self.picture = self.picture._replace(figure=figure)
            render(self.picture_area, figure, clickable=False)
        self.picture_area.find_with(self._subject_at)
        if not self.display.focus:
            self._offer_keys(canvas)

    def _subject_at(self, column: int, row: int) -> Subject | None:
        if not self.inspector:
            return None
        figure, x, y, observer = self.picture.figure, column + 0.5, row + 0.5, self.inspector.observer
        edges = observer.edges(self.step)
        if cell := cell_at(figure, x, y, observer.vertex_count, edges):
            return "edge", *cell
        subject = subject_at(figure, x, y)
        if subject and subject[0] == "edge" and observer.ordered and not (edges == subject[1:]).all(1).any():
            return "edge", subject[2], subject[1]  # A line does not say which way its edge was drawn.
        return subject

    def _offer_keys(self, canvas: Canvas) -> None:
        """Write as many keys as fit in the top border, since a narrow key bar has no room for them."""
        keys = [
            _key("k", "break", "breakpoints"),
            *([_key("/", "inspect", "inspect")] if self.inspector else []),
        ]
        end = canvas.width - 2
        if canvas.height < 1 or end < 1:
            return
        while keys:
            spans = [span for key in keys for span in ((" ", "text"), *key, (" ", "text"))]
            start = end - width_of(spans)
            if start > 0 and all(canvas.cell(x, 0)[0] in ("─", "-") for x in range(start - 1, end)):
                canvas.write(start, 0, *spans)
                return
            keys.pop()


def _key(key: str, label: str, action: str) -> list[Span]:
    return clickable([(key, "bold sky"), (f" {label}", "muted")], action)
