"""Charts as the bytes of a file: a page each in PDF, and panels in SVG and PNG."""

from collections.abc import Sequence
from math import sqrt

from tui.charts.paper.figure import WIDTH, PrintedChart, page_of
from tui.figure.vector import printing
from tui.figure.vector.marks import moved
from tui.figure.vector.page import VectorPage
from tui.figure.vector.svg import svg

_DPI, _MOST_PIXELS = 300, 4e7


def picture(charts: Sequence[PrintedChart], ending: str, title: str) -> bytes:
    pages = list(map(page_of, charts))
    if ending == ".pdf":
        return printing.pdf(pages, title)
    sheet = _panels(pages)
    if ending == ".svg":
        return svg(sheet, title).encode()
    return printing.png(sheet, min(_DPI, 72 * sqrt(_MOST_PIXELS / (sheet.width * sheet.height))))


def _panels(pages: Sequence[VectorPage]) -> VectorPage:
    columns = 1 if len(pages) == 1 else 2
    sheet = VectorPage(columns * WIDTH, 0)
    for start in range(0, len(pages), columns):
        row = pages[start : start + columns]
        sheet.marks += [moved(m, i * WIDTH, sheet.height) for i, page in enumerate(row) for m in page.marks]
        sheet.height += max(page.height for page in row)
    return sheet
