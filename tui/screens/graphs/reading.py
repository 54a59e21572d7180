"""What a file was read as, in words and as a drawing, before it opens."""

from collections.abc import Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.screen import Screen

from algorithms.text import printable
from tui.figure.cells.boxes import caption, outline
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.prose import clickable, flow, paragraph, write_lines
from tui.figure.cells.render import render
from tui.figure.picture import Viewport
from tui.session.mode import is_drawable
from tui.session.readings import Offer
from tui.terminal.text import Span
from tui.views.aside import Lines
from tui.views.bare import BareGraph
from tui.widgets.canvas_widget import CanvasWidget

OPEN, TURN = "open", "turn"
"""What the user may ask: to open this reading, or to read the file again with the other direction."""


class _Offers(CanvasWidget):
    def __init__(self, offers: Sequence[Offer]) -> None:
        super().__init__()
        self.offers, self.current = offers, 0
        self._graphs = [BareGraph(o.source.graph) if is_drawable(o.source.graph) else None for o in offers]

    def draw(self, canvas: Canvas) -> None:
        width, source = canvas.width - 2, self.offers[self.current].source
        keys = flow(self._keys(), width, 3)
        words = [*self._readings(width), *self._notices(width)][: canvas.height // 2]
        box = canvas.part(0, 0, canvas.width, canvas.height - len(words) - len(keys) - 1)
        outline(box)
        caption(box, 0, printable(source.name))
        area = box.part(1, 1, width, box.height - 2)
        if not (graph := self._graphs[self.current]):
            area.write(max(width // 2 - 12, 0), area.height // 2, ("It is too large to draw.", "muted"))
        elif area.width and area.height:
            render(area, graph.drawing(Viewport(area.width, area.height)).picture().figure, clickable=False)
        write_lines(canvas.part(1, box.height, width, canvas.height), [*words, [], *keys])

    def _readings(self, width: int) -> Lines:
        lines: Lines = []
        for i, (source, _) in enumerate(self.offers):
            mark, ink = ("▶ ", "bold text") if i == self.current else ("  ", "muted")
            bullet: list[Span] = [(mark, "yellow")] if len(self.offers) > 1 else []
            words = paragraph([(printable(f"As {source.summary}"), ink)], width, bullet)
            lines += [clickable(line, f"choose({i})") for line in words]
        return lines

    def _notices(self, width: int) -> Lines:
        notices = self.offers[self.current].notices
        return [line for notice in notices for line in paragraph([(printable(notice), "orange")], width)]

    def _keys(self) -> list[list[Span]]:
        directed = self.offers[self.current].source.graph.directed
        keys = [
            ("enter", "open", f"close({OPEN!r})"),
            *([("↑↓", "another reading", "browse(1)")] if len(self.offers) > 1 else []),
            ("d", "as undirected" if directed else "as directed", f"close({TURN!r})"),
            ("esc", "back", "dismiss"),
        ]
        return [
            clickable([(f" {key} ", "bold paper on sky"), (f" {label}", "text")], call)
            for key, label, call in keys
        ]


class ReadingScreen(Screen[tuple[str, Offer] | None]):
    """Closes with `OPEN` or `TURN`, and the reading that was shown."""

    BINDINGS: ClassVar[list[BindingType]] = [
        ("enter", f"close({OPEN!r})", "Open it"),
        ("d", f"close({TURN!r})", "Directed or undirected"),
        ("down,right,tab", "browse(1)", "Next reading"),
        ("up,left", "browse(-1)", "Previous reading"),
        ("escape", "dismiss", "Back"),
    ]

    def __init__(self, offers: Sequence[Offer]) -> None:
        super().__init__()
        self._shown = _Offers(offers)

    def compose(self) -> ComposeResult:
        yield self._shown

    def action_choose(self, index: int) -> None:
        self._shown.current = index
        self._shown.redraw()

    def action_browse(self, by: int) -> None:
        self.action_choose((self._shown.current + by) % len(self._shown.offers))

    def action_close(self, wish: str) -> None:
        if self.is_active:
            self.dismiss((wish, self._shown.offers[self._shown.current]))
