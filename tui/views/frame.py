"""A view's picture, its pseudocode and its panels, drawn in boxes."""

from collections.abc import Sequence
from typing import Any

from algorithms.stepping.step import Step
from tui.figure.camera import Camera
from tui.figure.cells.boxes import caption, outline
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.legend import entry_spans
from tui.figure.cells.prose import flow
from tui.figure.cells.render import render
from tui.figure.picture import Picture, Viewport
from tui.figure.pointing import Verdict, with_verdicts
from tui.session.display import CodeMarks, Display
from tui.session.mode import Mode
from tui.terminal.text import Span, shortened, text_width, width_of
from tui.views import view_of
from tui.views.arrangement import Arrangement, Column, pages_of
from tui.views.aside import Aside
from tui.views.base import Panel, View
from tui.views.code import code_panel, listing_of, running_line

_SHORT = 12


class Frame:
    def __init__(self, mode: Mode, view: View | None = None) -> None:
        self._mode, self.view = mode, view or view_of(mode)
        self._own_panels = self.view.panels()
        self.offers_keys = self.offers_algebra = True
        self.offers_leaves = False

    @property
    def panel_names(self) -> list[str]:
        return [panel.name for panel in self._panels(CodeMarks())]

    def _panels(self, marks: CodeMarks) -> list[Panel]:
        code = [code_panel(self._mode, self.view, marks)] if self.view.has_code else []
        return [*code, *self._own_panels]

    def pages(
        self, step: Step[Any], display: Display, width: int, height: int, aside: Aside | None
    ) -> list[Arrangement]:
        if display.focus:
            return [Arrangement(width, [], [])]
        panels = [panel for panel in self._panels(display.code) if panel.applies(step)]
        pages = pages_of(self.view, panels, width, height, aside)
        left = pages[-1].picture_width
        rows = height - 2 - self._legend_rows_inside(step, left, height)
        room = Viewport(left - 2, rows, camera=Camera(display.camera.zoom), layout=display.layout)
        if not pages[-1].beside or min(room[:2]) < 1:
            return pages
        needed = [panel for panel in panels if (aside and aside.panel == panel.name) or panel.needed(room)]
        return pages if len(needed) == len(panels) else pages_of(self.view, needed, width, height, aside)

    def _legend_rows_inside(self, step: Step[Any], width: int, height: int) -> int:
        """Return how many rows the legend takes from the picture. Its last row is in the border."""
        return len(
            self._legend(step, Picture(()), width, self.view.legend_rows if height >= _SHORT else 1)[1:]
        )

    def draw(
        self, canvas: Canvas, step: Step[Any], display: Display, aside: Aside | None = None,
        verdicts: Sequence[Verdict] = (),
    ) -> tuple[Picture, Canvas]:  # fmt: skip
        """Draw a step, and return the picture and the part of the canvas that it fills."""
        pages = self.pages(step, display, canvas.width, canvas.height, aside)
        left, below, columns = pages[display.page % len(pages)]
        height = canvas.height - sum(rows + 2 for _, rows in below)
        box = canvas.part(0, 0, left, height)
        outline(box)
        more = self._offer_of_panels(pages, display.page, canvas.width - left - 8 if columns else 0, aside)
        legend_width = left - (0 if columns or not more else width_of(more) + 1)
        inside = self._legend_rows_inside(step, legend_width, height)
        area = box.part(1, 1, left - 2, height - 2 - inside)
        picture = self._draw_picture(area, step, display, verdicts)
        if aside and aside.leafed:  # A lesson shows only the code that it points at.
            code = "" if columns else self._lit_code(display)
        else:
            code = "" if columns or display.focus else running_line(self._mode, self.view, step)
        self._draw_top(box, display, picture, code, aside.title if aside and aside.under else "")
        for y, line in enumerate(self._legend(step, picture, legend_width, inside + 1), height - 1 - inside):
            box.write(1 + (left >= 60), y, (" ", "text"), *line, (" ", "text"))

        if below:
            _draw_column(canvas.part(0, height, left, canvas.height), below, step)
        for i, column in enumerate(columns):
            start, stop = (left + (canvas.width - left) * j // len(columns) for j in (i, i + 1))
            _draw_column(canvas.part(start, 0, stop - start, canvas.height), column, step)
        _draw_corner(canvas, canvas.height - 1, more, "next_panels")
        return picture, area

    def _draw_picture(
        self, area: Canvas, step: Step[Any], display: Display, verdicts: Sequence[Verdict]
    ) -> Picture:
        camera = display.camera if self.view.zoomable else Camera()
        if not area.width or not area.height:
            return Picture((), camera)
        viewport = Viewport(area.width, area.height, area.large, camera, display.layout)
        picture = self.view.picture(step, viewport._replace(leaf=display.leaf, leafable=self.offers_leaves))
        picture = picture._replace(figure=with_verdicts(picture.figure, verdicts, area.width, area.height))
        render(area, picture.figure)
        return picture

    def _lit_code(self, display: Display) -> str:
        listing = listing_of(self._mode, self.view)
        return "  ".join(text.strip() for key, text in listing.items() if key in display.code.lit)

    def _draw_top(self, box: Canvas, display: Display, picture: Picture, code: str, heading: str) -> None:
        """Draw the title or a page's heading, the most useful key, and a line of code if its panel is hidden."""
        title = heading or self.view.title
        caption(box, 0, title, ink="sky" if heading else "muted")
        corner, action = self._top_corner(display, picture, box.large)
        _draw_corner(box, 0, corner, action)
        start = text_width(title) + 6
        if code and (room := box.width - start - width_of(corner) - 7) > 12:
            box.write(start, 0, (f" ▶ {shortened(code, room)} ", "bold yellow on yellow/16"))

    def _top_corner(self, display: Display, picture: Picture, large: bool) -> tuple[list[Span], str]:
        caveat: list[Span] = [(f" {picture.caveat} ", "muted")] if picture.caveat else []
        if not self.offers_keys:
            return caveat, ""
        if self.view.zoomable and display.camera.zoom > 1:
            return _key("0", f"resets ×{display.camera.zoom:g}; wasd pans"), "reset_view"
        if picture.hidden:
            return _key("z", f"zoom for {picture.hidden}"), "zoom(1)"
        if caveat:
            return caveat, ""
        if self.view.zoomable and display.layout != "auto":
            return _key("y", f"layout: {display.layout}"), "next_layout"
        if large:
            return _key("f", "show everything"), "picture_only"
        if self.view.has_algebra and self.offers_algebra:
            return _key("v", "as linear algebra"), "other_view"
        return [], ""

    def _offer_of_panels(
        self, pages: Sequence[Arrangement], page: int, room: int, aside: Aside | None
    ) -> list[Span]:
        """Return the key for the next page, with the names of its panels if there is room."""
        if len(pages) == 1 or not self.offers_keys:
            return []
        names = [panel.name for column in pages[(page + 1) % len(pages)].beside for panel, _ in column]
        if aside and not aside.leafed and not pages[page % len(pages)].beside:
            names = names[1:] or names  # The first is the aside, which is in sight under the picture.
        listed = ", ".join(names or ["wide picture"])
        return _key(
            "i", listed if len(listed) <= room or not names else names[0] + (" and more" if room > 0 else "")
        )

    def _legend(self, step: Step[Any], picture: Picture, width: int, rows: int) -> list[list[Span]]:
        """Set the legend in rows. Entries stand as far apart as they can without one more being left out."""
        entries = [entry_spans(entry) for entry in self.view.legend(step, picture)]
        gaps = (3, 2) if width >= 60 or rows > 1 else (3, 2, 1)
        return max(
            (flow(entries, width - 4 - (width >= 60), gap)[:rows] for gap in gaps),
            key=lambda lines: sum(map(len, lines)),
        )


def _draw_column(canvas: Canvas, column: Column, step: Step[Any]) -> None:
    outline(canvas)
    y = 0
    for panel, rows in column:
        caption(canvas, y, panel.title + panel.remark(step), y > 0, panel.ink)
        inside = canvas.part(2, y + 1, canvas.width - 4, min(rows, canvas.height - y - 2))
        if inside.width and inside.height:
            panel.draw(inside, step)
        y += rows + 1


def _key(key: str, label: str) -> list[Span]:
    return [(f" {key} ", "bold sky"), (f"{label} ", "muted")]


def _draw_corner(canvas: Canvas, y: int, spans: Sequence[Span], action: str) -> None:
    if spans and width_of(spans) < canvas.width - 3:
        canvas.right(canvas.width - 2, y, *spans, action=action)
