"""A chart as a page: its title, the plot, the legend under it, and the caption."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import dist
from typing import NamedTuple

from tui.charts.paper.scales import Scale, scale
from tui.charts.paper.symbols import RADIUS, ink, symbol
from tui.charts.plot import Axis, Series
from tui.figure.shapes import Point
from tui.figure.vector.fonts import label, width_of
from tui.figure.vector.marks import Area, Font, Mark, Paint, Path, segment
from tui.figure.vector.page import VectorPage
from tui.figure.vector.typesetting import StyledText, typeset

WIDTH, _MARGIN, _PLOT_HEIGHT = 468.0, 10.0, 205.0
"""In points. The width is that of the text on a page with margins of an inch."""
_ROOM = WIDTH - 2 * _MARGIN
_FONT, _SMALL, _KEY = Font(8.5), 7.5, 30
_BAND_NAMES, _LINE = 130, 9.0
_MOVED = "Marks that would hide each other are set side by side; their lines and bars are not moved."


class Plotted(NamedTuple):
    series: Series
    ranges: Sequence[tuple[float, float]]
    """For each point, the ends of its bar."""


class PrintedChart(NamedTuple):
    title: str
    x: Axis
    y: Axis
    plotted: Sequence[Plotted]
    caption: Sequence[str]
    cautions: Sequence[str] = ()
    bands: Sequence[str] = ()
    """If there are any, a point's x is the number of its band, and the y axis runs across."""


def page_of(chart: PrintedChart) -> VectorPage:
    page = VectorPage(WIDTH, 0)
    y = page.text([StyledText(chart.title, bold=True)], _MARGIN, _MARGIN, _ROOM, 10.5) + 3
    for caution in chart.cautions:
        y = page.text([StyledText(caution, bold=True, colour="red")], _MARGIN, y, _ROOM, _SMALL)
    caption = list(chart.caption)
    if not chart.plotted:
        y = page.text("Nothing was measured.", _MARGIN, y + 12, _ROOM, _FONT.size) + 6
    elif chart.bands:
        y = _banded(page, chart, y + 4)
    else:
        y, moved = _curves(page, chart, y + 4)
        caption[0] += f" {_MOVED}" if moved else ""
    y = _legend(page, [each.series for each in chart.plotted], y + 6) + 5
    for paragraph in caption:
        y = page.text([StyledText(paragraph, colour="muted")], _MARGIN, y, _ROOM, _SMALL) + 1
    page.height = y + _MARGIN
    return page


def _titled(axis: Axis) -> str:
    return axis.label + (" (log scale)" if axis.log else "")


def _value_scale(chart: PrintedChart) -> Scale:
    """Theory may run off by many powers of ten, and a bar may reach zero, so measurements set the bottom."""
    axis = chart.y
    every = [y for each in chart.plotted for _, y in each.series.points if axis.shows(y)]
    measured = [
        y for each in chart.plotted if each.series.mark for _, y in each.series.points if axis.shows(y)
    ]
    bottom = min(measured or every, default=1)
    ends = [end for each in chart.plotted for bar in each.ranges for end in bar]
    if axis.log:
        return scale(axis, [max(y, bottom) for y in every] + [end for end in ends if end >= bottom / 10])
    return scale(axis, every + [max(end, 0) if min(every, default=0) >= 0 else end for end in ends])


def _frame(page: VectorPage, area: Area, across: Scale) -> float:
    """With the horizontal axis. Returns the y of its foot."""
    for tick in across.minor:
        x = area.x + across.share(tick) * area.width
        page.rule(x, area.bottom, x, area.bottom + 1.8, "text", 0.4)
    for tick in across.ticks:
        x = area.x + across.share(tick) * area.width
        page.rule(x, area.y, x, area.bottom, "panel", 0.5)
        page.rule(x, area.bottom, x, area.bottom + 3.5, "text")
        page.marks.append(label(x, area.bottom + 10, across.axis.tick(tick), _FONT, ink("text"), 0.5))
    page.box(area, stroke="text")
    return page.text(_titled(across.axis), area.x, area.bottom + 17, area.width, _FONT.size, 0.5)


def _curves(page: VectorPage, chart: PrintedChart, top: float) -> tuple[float, bool]:
    """Returns the y of its foot, and whether a mark was moved."""
    across = scale(chart.x, [x for each in chart.plotted for x, _ in each.series.points])
    up = _value_scale(chart)
    top = page.text(_titled(chart.y), _MARGIN, top, _ROOM, _FONT.size) + 4
    left = _MARGIN + 6 + max((width_of(chart.y.tick(tick), _FONT) for tick in up.ticks), default=0)
    area = Area(left, top, WIDTH - _MARGIN - 8 - left, _PLOT_HEIGHT)

    def at(x: float, y: float) -> Point:
        return area.x + across.share(x) * area.width, area.bottom - up.share(y) * area.height

    for tick in (*up.minor, *up.ticks):
        y, major = at(1, tick)[1], tick in up.ticks
        page.rule(left - (3.5 if major else 1.8), y, left, y, "text", 0.6 if major else 0.4)
    for tick in up.ticks:
        y = at(1, tick)[1]
        page.rule(left, y, area.right, y, "panel", 0.5)
        page.marks.append(label(left - 6, y, chart.y.tick(tick), _FONT, ink("text"), 1))
    foot = _frame(page, area, across)

    marks: list[Mark] = []
    taken: list[Point] = []
    moved = False
    # The solid line goes first, so that it shows through the gaps of any that coincides with it.
    for s, ranges in sorted(chart.plotted, key=lambda each: bool(each.series.dashes)):
        shown = sorted(
            (at(x, y), at(x, low), at(x, high))
            for (x, y), (low, high) in zip(s.points, ranges, strict=True)
            if chart.x.shows(x) and chart.y.shows(y)
        )
        if s.joined and (strands := tuple(_above([point for point, _, _ in shown], area.bottom))):
            page.marks.append(Path(strands, _stroke(s)))
        size, spots = 0.65 if len(shown) > 30 else 1, []
        for point, low, high in shown if s.mark else ():
            page.marks += _bar(high, (low[0], min(low[1], area.bottom)), s.colour, low[1] <= area.bottom)
            spots.append(_free(point, taken, size, area))
            moved = moved or spots[-1] != point
        marks += [symbol(s.mark, s.colour, *spot, size) for spot in spots]
        taken += spots
    page.marks += marks
    return foot, moved


def _free(point: Point, taken: Sequence[Point], size: float, area: Area) -> Point:
    gap = 2 * RADIUS * size
    near = ((point[0] + side * step * gap, point[1]) for step in range(8) for side in (1, -1))
    inside = (spot for spot in near if area.x <= spot[0] <= area.right)
    return next((spot for spot in inside if all(dist(spot, other) > 0.6 * gap for other in taken)), point)


def _above(points: Sequence[Point], floor: float) -> Iterator[tuple[Point, ...]]:
    """The parts of a line that are above the foot of the plot."""
    strand = [point for point in points[:1] if point[1] <= floor]
    for (x0, y0), (x1, y1) in pairwise(points):
        if (y0 <= floor) != (y1 <= floor):
            strand.append((x0 + (x1 - x0) * (floor - y0) / (y1 - y0), floor))
        if y1 <= floor:
            strand.append((x1, y1))
        elif strand:
            yield tuple(strand)
            strand = []
    if len(strand) > 1:
        yield tuple(strand)


def _stroke(series: Series) -> Paint:
    return Paint(stroke=ink(series.colour), width=1.1, dashes=series.dashes)


def _bar(start: Point, end: Point, role: str, ends: bool = True) -> Iterator[Mark]:
    """With a cap at its start, and at its end unless it runs off the plot."""
    if start != end:
        paint, (dx, dy) = Paint(stroke=ink(role), width=0.7), (2.2, 0) if start[0] == end[0] else (0, 2.2)
        yield segment(start, end, paint)
        for x, y in (start, end)[: 1 + ends]:
            yield segment((x - dx, y - dy), (x + dx, y + dy), paint)


def _banded(page: VectorPage, chart: PrintedChart, top: float) -> float:
    """A band for each graph, in which each series has a line to itself."""
    across = _value_scale(chart)
    names = [typeset(name, _BAND_NAMES, _SMALL, align=1) for name in chart.bands]
    height = max(_LINE * len(chart.plotted), *(name.bounds.height for name in names)) + 8
    left = _MARGIN + _BAND_NAMES + 6
    area = Area(left, top, WIDTH - _MARGIN - 12 - left, height * len(names))
    for i, name in enumerate(names):
        page.put(name, _MARGIN, top + (i + 0.5) * height - name.bounds.height / 2)
        page.rule(left, top + i * height, area.right, top + i * height)
    foot = _frame(page, area, across)
    for i, (s, ranges) in enumerate(chart.plotted):
        for (band, value), bar in zip(s.points, ranges, strict=True):
            y = top + (band + 0.5) * height + (i - (len(chart.plotted) - 1) / 2) * _LINE
            x, low, high = (left + max(across.share(each), 0) * area.width for each in (value, *bar))
            page.marks += [*_bar((high, y), (low, y), s.colour, low > left), symbol(s.mark, s.colour, x, y)]
    return foot


def _legend(page: VectorPage, series: Sequence[Series], top: float) -> float:
    widest = max((width_of(s.label, _FONT) for s in series), default=0) + _KEY + 12
    columns = max(1, min(int(_ROOM // widest), len(series)))
    width, foot = _ROOM / columns, top
    for i, s in enumerate(series):
        x, top = _MARGIN + i % columns * width, top if i % columns else foot
        if s.joined:
            page.marks.append(segment((x, top + 6), (x + _KEY - 5, top + 6), _stroke(s)))
        if s.mark:
            page.marks.append(symbol(s.mark, s.colour, x + (_KEY - 5) / 2, top + 6))
        foot = max(foot, page.text(s.label, x + _KEY, top, width - _KEY, _FONT.size))
    return foot
