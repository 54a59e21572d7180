"""Charts as the bytes of a file. Importing this module imports matplotlib."""

from collections.abc import Sequence
from math import sqrt

from tui.charts.paper.axes import axis_title, draw_plot
from tui.charts.paper.chart import PrintedChart
from tui.charts.paper.styles import FONT_SIZE, SMALL_FONT_SIZE
from tui.figure.vector import printing
from tui.figure.vector.marks import moved
from tui.figure.vector.page import VectorPage
from tui.figure.vector.svg import svg
from tui.figure.vector.typesetting import StyledText

_WIDTH, _MARGIN = 468.0, 10.0
"""In points. The width is that of the text on a page with margins of an inch."""
_DPI, _MOST_PIXELS = 300, 4e7
_MOVED = "Marks that would hide each other are set side by side; their lines and bars are not moved."


def picture(charts: Sequence[PrintedChart], ending: str, title: str) -> bytes:
    """Return a PDF with a page for each chart, or an SVG or a PNG with a panel for each."""
    pages = list(map(page_of, charts))
    if ending == ".pdf":
        return printing.pdf(pages, title)
    sheet = _panels(pages)
    if ending == ".svg":
        return svg(sheet, title).encode()
    return printing.png(sheet, min(_DPI, 72 * sqrt(_MOST_PIXELS / (sheet.width * sheet.height))))


def page_of(chart: PrintedChart) -> VectorPage:
    """Lay out the chart's title, cautions, plot and caption on a page that is just tall enough."""
    page, room = VectorPage(_WIDTH, 0), _WIDTH - 2 * _MARGIN
    y = page.text([StyledText(chart.title, bold=True)], _MARGIN, _MARGIN, room, 10.5) + 3
    for caution in chart.cautions:
        y = page.text([StyledText(caution, bold=True, colour="red")], _MARGIN, y, room, SMALL_FONT_SIZE)
    caption = list(chart.caption)
    if chart.series:
        if (
            not chart.bands
        ):  # The y axis's title stands over it, where it can be read without turning the page.
            y = page.text(axis_title(chart.y), _MARGIN, y + 4, room, FONT_SIZE)
        plot, has_moved_marks = draw_plot(chart, room)
        y = page.put(plot, _MARGIN, y + 4) + 7
        if has_moved_marks:
            caption[0] += f" {_MOVED}"
    else:
        y = page.text("Nothing was measured.", _MARGIN, y + 12, room, FONT_SIZE) + 17
    for paragraph in caption:
        y = page.text([StyledText(paragraph, colour="muted")], _MARGIN, y, room, SMALL_FONT_SIZE) + 1
    page.height = y + _MARGIN
    return page


def _panels(pages: Sequence[VectorPage]) -> VectorPage:
    """Put the pages on one sheet, two to a row."""
    columns = 1 if len(pages) == 1 else 2
    sheet = VectorPage(columns * _WIDTH, 0)
    for start in range(0, len(pages), columns):
        row = pages[start : start + columns]
        sheet.marks += [moved(m, i * _WIDTH, sheet.height) for i, page in enumerate(row) for m in page.marks]
        sheet.height += max(page.height for page in row)
    return sheet
