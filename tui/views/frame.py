"""A view's picture, its pseudocode and its panels, arranged in boxes for one size."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from algorithms.stepping.step import Step
from tui.figure.camera import Camera
from tui.figure.cells.boxes import caption, outline
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.prose import flow
from tui.session.mode import Mode
from tui.terminal.text import Span, width_of
from tui.views import view_of
from tui.views.aside import Aside
from tui.views.base import Panel, Shot, View
from tui.views.code import code_panel

_NARROWEST_SIDE = 37
_SHORT, _TALL = 12, 30

Column = list[tuple[Panel, int]]


class Arrangement(NamedTuple):
    picture_width: int
    below: Column
    pages: list[list[Column]]


class Frame:
    def __init__(self, mode: Mode, view: View | None = None) -> None:
        self.view = view or view_of(mode)
        self._panels = [code_panel(mode, self.view), *self.view.panels()]
        self.offers_keys = self.offers_algebra = True

    @property
    def panel_names(self) -> list[str]:
        return [_name(panel) for panel in self._panels]

    def draw(
        self, canvas: Canvas, step: Step[Any], camera: Camera, page: int | None, aside: Aside | None = None
    ) -> Shot:
        """`page` chooses among the panels where not all fit. None leaves only the picture."""
        left, below, pages = self._arrange(canvas.width, canvas.height, page is None, aside)
        page = page or 0
        height = canvas.height - sum(rows + 2 for _, rows in below)
        box = canvas.part(0, 0, left, height)
        outline(box)
        inside = len(self._legend(step, Shot(), left, self.view.legend_rows if height >= _SHORT else 1)[1:])
        shot = self.view.picture(box.part(1, 1, left - 2, height - 2 - inside), step, camera)
        caption(box, 0, self.view.title)
        if not self.offers_keys:
            box.right(left - 2, 0, (f" {shot.caveat} " * bool(shot.caveat), "muted"))
        elif camera.zoom > 1:
            _offer(box, 0, "0", f"resets ×{camera.zoom:g}; wasd pans", "reset_view")
        elif shot.hidden:
            _offer(box, 0, "z", f"zoom for {shot.hidden}", "zoom(1)")
        elif shot.caveat:
            box.right(left - 2, 0, (f" {shot.caveat} ", "muted"))
        elif canvas.large:
            _offer(box, 0, "f", "show everything", "picture_only")
        elif self.view.has_algebra and self.offers_algebra:
            _offer(box, 0, "v", "as linear algebra", "other_view")
        for y, line in enumerate(self._legend(step, shot, left, inside + 1), height - 1 - inside):
            box.write(1 + (left >= 60), y, (" ", "text"), *line, (" ", "text"))
        if below:
            _draw_column(canvas.part(0, height, left, canvas.height), below, step)

        columns = pages[page % len(pages)] if pages else []
        for i, column in enumerate(columns):
            start, stop = (left + (canvas.width - left) * j // len(columns) for j in (i, i + 1))
            _draw_column(canvas.part(start, 0, stop - start, canvas.height), column, step)
        if len(pages) > 1 and self.offers_keys:
            titles = [_name(panel) for column in pages[(page + 1) % len(pages)] for panel, _ in column]
            _offer(
                canvas,
                canvas.height - 1,
                "i",
                _listed(titles, canvas.width - left - 8),
                "next_panels",
            )
        return shot

    def _legend(self, step: Step[Any], shot: Shot, width: int, rows: int) -> list[list[Span]]:
        """Entries stand as far apart as they can without one more being left out."""
        entries = self.view.legend(step, shot)
        gaps = (3,) if width >= 60 else (3, 2) if rows > 1 else (3, 2, 1)
        return max(
            (flow(entries, width - 4, gap)[:rows] for gap in gaps), key=lambda lines: sum(map(len, lines))
        )

    def _arrange(self, width: int, height: int, alone: bool, aside: Aside | None) -> Arrangement:
        if alone or (width < 2 * _NARROWEST_SIDE - 4 and not aside):
            return Arrangement(width, [], [])
        side = min(max(_NARROWEST_SIDE, width * (7 if aside else 6) // 20), width * 2 // 3)
        left = min(width - side, self.view.picture_width(width - side - 2, height - 2) + 2)
        below = [(panel, height // 2 - 3) for panel in self._panels if panel.large and height >= _TALL]
        beside = [panel for panel in self._panels if not (panel.large and below)]

        wide = width - left >= 2 * _NARROWEST_SIDE and not (aside and height >= _TALL)
        if aside:
            # What was asked for comes first, and the code, which the words stand in for, last.
            beside.sort(key=lambda panel: (_name(panel) != aside.panel, panel is self._panels[0]))
            kept = beside[0].least + 1 if _name(beside[0]) == aside.panel and not wide else 0
            lines = aside.fit((width - left) // (1 + wide) - 4, height - 2 - kept)
            beside.insert(
                0,
                Panel(
                    aside.title,
                    lambda canvas, _: aside.draw(canvas, lines),
                    len(lines),
                    len(lines),
                    ink="sky",
                ),
            )

        columns: list[list[Panel]] = [[]]
        for panel in beside:
            # On a small screen, a page of text keeps its column clear of panels that it did not ask for.
            unasked = (
                aside
                and aside.leafed
                and height < _TALL
                and len(columns) == 1
                and _name(panel) != aside.panel
            )
            if columns[-1] and (unasked or sum(p.least + 1 for p in (*columns[-1], panel)) + 1 > height):
                columns.append([])
            columns[-1].append(panel)
        across = 2 if wide and len(columns) > 1 else 1
        fitted = [_share_rows(column, height) for column in columns]
        return Arrangement(left, below, [fitted[i : i + across] for i in range(0, len(fitted), across)])


def _name(panel: Panel) -> str:
    return panel.title.split(",")[0].lower()


def _share_rows(panels: Sequence[Panel], height: int) -> Column:
    """Spare rows go round the panels that can use them."""
    rows = [panel.least for panel in panels]
    while (spare := height - 1 - sum(rows) - len(rows)) > 0:
        wanting = [i for i, panel in enumerate(panels) if rows[i] < panel.most] or [len(rows) - 1]
        for i in wanting[:spare]:
            rows[i] += 1
    return list(zip(panels, rows, strict=True))


def _draw_column(canvas: Canvas, column: Column, step: Step[Any]) -> None:
    outline(canvas)
    y = 0
    for panel, rows in column:
        caption(canvas, y, panel.title, y > 0, panel.ink)
        inside = canvas.part(2, y + 1, canvas.width - 4, min(rows, canvas.height - y - 2))
        if inside.width and inside.height:
            panel.draw(inside, step)
        y += rows + 1


def _listed(titles: list[str], width: int) -> str:
    return ", ".join(titles) if len(", ".join(titles)) <= width else f"{titles[0]} and more"


def _offer(canvas: Canvas, y: int, key: str, label: str, action: str) -> None:
    spans: list[Span] = [(f" {key} ", "bold sky"), (f"{label} ", "muted")]
    if width_of(spans) < canvas.width - 3:
        canvas.right(canvas.width - 2, y, *spans, action=action)
