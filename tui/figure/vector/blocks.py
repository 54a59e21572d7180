"""Bars, boxes and grids."""

from collections.abc import Iterator

import numpy as np

from tui.figure.roles import PLAIN
from tui.figure.shapes import NORMAL, Bar, Box, Grid
from tui.figure.vector.fonts import fitted, label
from tui.figure.vector.marks import ACROSS, DOWN, SIZE, Area, Font, Image, Mark, Paint, Path, Rect
from tui.figure.vector.theme import Theme, blend, graded
from tui.terminal.text import text_width

_MOST_CELLS = 64 * 64
"""A larger grid becomes an image."""


def _area(shape: Bar | Box | Grid) -> Area:
    return Area(ACROSS * shape.x, DOWN * shape.y, ACROSS * shape.width, DOWN * shape.height)


def bar_marks(bar: Bar, theme: Theme) -> Iterator[Mark]:
    area = _area(bar)
    if area.width <= 0 or area.height <= 0:
        return
    tint = graded(bar.emphasis, 0.1, 0.28, 0.8) * bar.opacity
    yield Rect(*area, Paint(theme.of(bar.role, "fill"), opacity=tint))
    strength = graded(bar.emphasis, 0.2, 0.6, 1) * bar.opacity
    width = min(0.5 + 0.6 * max(bar.emphasis - NORMAL, 0), area.width / 3)
    yield Rect(*area, Paint("", theme.of(bar.role, "line"), width, opacity=strength))
    if 0 < text_width(bar.label) <= bar.width + 0.5 and bar.height > 0.7:
        font = fitted(bar.label, Font(SIZE, bar.emphasis >= NORMAL), area.width - 2)
        dark = tint > 0.7 and sum(bytes.fromhex(theme.of(bar.role, "fill")[1:])) < 330
        colour = "#ffffff" if dark else "#000000" if tint > 0.7 else theme.of(PLAIN, "text")
        yield label(
            area.x + area.width / 2, area.y + area.height / 2, bar.label, font, colour, 0.5, bar.opacity
        )


def box_marks(box: Box, theme: Theme) -> Iterator[Mark]:
    whole, paper = _area(box), Paint(theme.colour("paper"), opacity=box.opacity)
    if not box.outlined or box.width < 2 or box.height < 2:
        if box.opaque:
            yield Rect(*whole, paper)
        return
    area = Area(whole.x + ACROSS / 2, whole.y + DOWN / 2, whole.width - ACROSS, whole.height - DOWN)
    colour = blend(theme.of(box.role, "line"), paper.fill, 0.35 * max(NORMAL - box.emphasis, 0))
    width = graded(box.emphasis, 0.7, 0.9, 1.9)
    yield Rect(*area, Paint(paper.fill if box.opaque else "", colour, width, opacity=box.opacity), 4)
    if box.title:
        font = fitted(box.title, Font(SIZE, bold=True), area.width - 11)
        title = label(area.x + 6.5, area.y, box.title, font, theme.of(box.role, "text"), 0, box.opacity)
        yield Rect(title.x - 2, area.y - 2, title.width + 4, 4, paper)
        yield title


def grid_marks(grid: Grid, theme: Theme) -> Iterator[Mark]:
    area, (rows, columns) = _area(grid), grid.levels.shape
    if not grid.levels.size:
        return
    colour = theme.colour("muted") if grid.role == PLAIN else theme.of(grid.role, "fill")
    if grid.levels.size > _MOST_CELLS:
        yield Image(*area, grid.levels, Paint(colour, opacity=grid.opacity))
        return
    width, height = area.width / columns, area.height / rows
    gap = 0.04 * min(width, height, 12) if min(width, height) >= 5 else 0
    levels = np.round(grid.levels.clip(0, 1) * grid.opacity, 2)
    for level in np.unique(levels[levels > 0]).tolist():
        cells = []
        for row, column in np.argwhere(levels == level).tolist():
            cell = Area(area.x + column * width, area.y + row * height, width, height).grown(-gap)
            cells.append(
                ((cell.x, cell.y), (cell.right, cell.y), (cell.right, cell.bottom), (cell.x, cell.bottom))
            )
        yield Path(tuple(cells), Paint(colour, opacity=level), closed=True)
    if gap and rows > 1 and columns > 1:
        across = [((area.x, y), (area.right, y)) for y in np.linspace(area.y, area.bottom, rows + 1).tolist()]
        down = [
            ((x, area.y), (x, area.bottom)) for x in np.linspace(area.x, area.right, columns + 1).tolist()
        ]
        yield Path((*across, *down), Paint("", theme.colour("border"), 0.3, opacity=0.8 * grid.opacity))
