"""Charts for the terminal, drawn by plotext. No other module imports plotext.

plotext has one global figure, so charts are built on one thread. It aborts the process on a NaN or on a
point far outside the limits, and its log scale breaks with explicit ticks, so we take logarithms ourselves.
"""

from collections.abc import Callable, Sequence
from math import ceil, floor, inf, isfinite, log10
from textwrap import wrap
from typing import Any, NamedTuple, cast

from rich.cells import cell_len
from rich.style import Style
from rich.text import Text

from tui.charts.crowding import side_by_side, stripes
from tui.terminal.palette import colour, legible, rgb


class Series(NamedTuple):
    label: str
    colour: str
    mark: str
    points: Sequence[tuple[float, float]]
    joined: bool = True
    bars: Sequence[tuple[float, float]] = ()
    """For each point, the low and high ends of its error bar. Empty if there are no bars."""
    dashes: tuple[float, ...] = ()
    """The pattern of its line on paper, in points."""

    def with_bars(self) -> list[tuple[float, float, float, float]]:
        """Return each point's x and y, and the low and high ends of its bar. Without a bar, both ends are y."""
        bars = self.bars or [(y, y) for _, y in self.points]
        return [(*point, *bar) for point, bar in zip(self.points, bars, strict=True)]


class Axis(NamedTuple):
    label: str
    tick: Callable[[float], str]
    span: tuple[float, float] | None = None
    """A range that is always shown, so that the axis holds still while points arrive."""
    log: bool = True

    def shows(self, value: float) -> bool:
        """Return whether the value has a place on this axis."""
        return isfinite(value) and (value > 0 or not self.log)

    def place(self, value: float) -> float:
        """Return the value in the axis's own units, which are powers of ten if it is logarithmic."""
        return log10(value) if self.log else value


class _Point(NamedTuple):
    """A point and the ends of its error bar, in the axes' own units."""

    x: float
    y: float
    under: float
    over: float


def plot(series: Sequence[Series], x: Axis, y: Axis, width: int, height: int, warning: str = "") -> Text:
    """Return a chart of the series under its legend and the warning, or nothing if there is no room."""
    above = [Text(f" {line}", f"bold {colour('orange')}") for line in wrap(warning, max(width - 1, 1))]
    if not (figure := _PlotextFigure.of(width, height, above + legend(y, series, width))):
        return Text("")
    placed = [(s, _place(s, x, y)) for s in series]
    every = [point for _, points in placed for point in points]
    measured = [point for s, points in placed if s.mark for point in points]
    _set_axis(figure, 0, x, [point.x for point in every], width // 8)
    low, high = _set_axis(figure, 1, y, _heights_to_show(every, measured, y), (figure.rows + 1) // 2)
    moved = _draw(figure, placed, low, high)
    note = " (marks that coincide stand side by side)"
    return figure.text(x._replace(label=x.label + note) if moved and len(x.label + note) < width - 8 else x)


def _place(series: Series, x: Axis, y: Axis) -> list[_Point]:
    """Return the points that the axes can show, in the axes' own units and from left to right."""
    return sorted(
        _Point(x.place(a), y.place(b), y.place(low) if y.shows(low) else -inf, y.place(high))
        for a, b, low, high in series.with_bars()
        if x.shows(a) and y.shows(b) and isfinite(high)
    )


def _heights_to_show(every: list[_Point], measured: list[_Point], y: Axis) -> list[float]:
    # Theory may run off by many powers of ten, so measurements, if there are any, set the bottom of the chart.
    bottom = min((point.y for point in measured or every), default=-inf) if y.log else -inf
    heights = [max(point.y, bottom) for point in every]
    zero = 0 if not y.log and min(heights, default=0) >= 0 else -inf  # No bar takes the axis below it.
    for point in every:
        if point.over > point.y:
            heights.append(point.over)
            # A logarithmic axis has no zero, so it follows a bar down for one power of ten at most.
            if not y.log or point.under >= point.y - 1:
                heights.append(max(point.under, zero))
    return heights


def _draw(
    figure: "_PlotextFigure", placed: list[tuple[Series, list[_Point]]], low: float, high: float
) -> bool:
    """Draw bars, then lines, then marks, so that nothing hides a mark. Return whether one had to move."""
    for s, points in placed:
        for point in points:
            if point.over > point.y >= low:
                bar = [(point.x, max(point.under, low)), (point.x, min(point.over, high))]
                figure.add(s._replace(mark="", joined=True, points=bar))
    visible = [s._replace(points=[(p.x, p.y) for p in points if p.y >= low]) for s, points in placed]
    for s in visible:
        figure.add(s._replace(mark=""))
    (left, right), (bottom, top) = figure.limits
    cell = (right - left) / max(figure.columns - 1, 1), (top - bottom) / max(figure.rows - 1, 1)
    lines = [s for s in visible if s.joined and s.label]
    if not all(s.mark for s in lines):  # A line without marks has nothing else to show that it is there.
        for i, stretch in stripes([s.points for s in lines], left, right, cell[0]):
            figure.add(lines[i]._replace(mark="", points=stretch))
    marked = [s for s in visible if s.mark]
    spread, moved = side_by_side([s.points for s in marked], (left, bottom), cell, figure.columns)
    for s, spots in zip(marked, spread, strict=True):
        figure.add(s._replace(joined=False, points=spots))
    return moved


def _set_axis(
    figure: "_PlotextFigure", side: int, axis: Axis, values: list[float], most_ticks: int
) -> tuple[float, float]:
    """Set round limits and ticks that take in the values, and return the limits. Side 0 is x, and 1 is y."""
    values = values + [axis.place(v) for v in axis.span or ()]
    least, most = min(values, default=0), max(values, default=1)
    if axis.log and side == 0 and not axis.span and 0 < most - least < 3:
        low, high, ticks = _ticks_within_decades(least, most)
    else:
        whole = all(value == round(value) for value in values)
        low, high, ticks = _even_ticks(least, most, max(most_ticks, 2), axis.log, whole)
    labels = {tick: axis.tick(float(f"{10.0**tick if axis.log else tick:.10g}")) for tick in ticks}
    # plotext draws a stray block for an empty label.
    figure.set_axis(side, low, high, {tick: label for tick, label in labels.items() if label})
    return low - 1e-9 * (most - least or 1), high


def _ticks_within_decades(least: float, most: float) -> tuple[float, float, list[float]]:
    """Return limits and ticks for a logarithmic axis so short that whole decades would leave much of it empty."""
    marks = [log10(digit) + power for power in range(floor(least), ceil(most) + 1) for digit in (1, 2, 5)]
    margin = 0.05 * (most - least)
    low, high = least - margin, most + margin
    return low, high, [mark for mark in marks if low <= mark <= high] or [least, most]


def _even_ticks(
    least: float, most: float, most_ticks: int, log: bool, whole: bool
) -> tuple[float, float, list[float]]:
    """Return limits, and ticks a round gap apart. With `whole`, no tick is a fraction."""
    extent = most - least or 1
    unit = 1 if log else 10.0 ** floor(log10(extent / most_ticks))
    if whole:
        unit = max(unit, 1)
    gap = next(
        (unit * k for k in (1, 2, 5, 10) if unit * k * most_ticks >= extent), ceil(extent / most_ticks)
    )
    snap = 1 if log else gap
    low = floor(least / snap + 1e-9) * snap
    high = max(ceil(most / snap - 1e-9) * snap, low + snap)
    return low, high, [low + i * gap for i in range(int((high - low) / gap + 1e-9) + 1)]


def columns(
    positions: Sequence[int], heights: Sequence[int], x: Axis, y: Axis, width: int, height: int
) -> Text:
    """Return a column chart. The positions must be evenly spaced."""
    if not (figure := _PlotextFigure.of(width, height, legend(y, (), width))):
        return Text("")
    gap, top = positions[1] - positions[0] if len(positions) > 1 else 1, max(*heights, 1)
    ticks = positions[:: ceil(len(positions) / max(width // 7, 1))]
    figure.add_columns([(p, h) for p, h in zip(positions, heights, strict=True) if h], 0.3 * gap)
    figure.set_axis(0, positions[0] - gap, positions[-1] + gap, {tick: str(tick) for tick in ticks})
    figure.set_axis(1, 0, top, {tick: y.tick(tick) for tick in (0, top // 2, top)})
    return figure.text(x)


def legend(y: Axis, series: Sequence[Series], width: int) -> list[Text]:
    """Return the lines that stand above the chart, since plotext's own legend would cover data."""
    lines = [Text(f" {y.label}", colour("muted"))]
    for s in series:
        if s.label:
            entry = Text(f"  {s.mark or '⠤⠤'} {s.label}", colour(s.colour))
            if lines[-1].cell_len + entry.cell_len > width:
                lines.append(Text())
            lines[-1].append(entry)
    return lines


class _PlotextFigure:
    def __init__(self, width: int, height: int, legend: list[Text]) -> None:
        import plotext

        self._plotext, self._figure, self._legend = plotext, plotext.figure, legend
        self.columns, self.rows = width - 2, height - len(legend) - 4
        """The size of the room inside the frame."""
        self.limits = [(0.0, 1.0), (0.0, 1.0)]
        self._figure.clear()
        plotext.terminal.limit(False, False)
        self._figure.plot_size(width, height - len(legend))
        self._figure.theme("simple")
        self._figure.axes(pixel=self._pixel("border"))

    @classmethod
    def of(cls, width: int, height: int, legend: list[Text]) -> "_PlotextFigure | None":
        """Return an empty figure under as much of the legend as fits, or None if there is no room for a chart."""
        if width < 20 or height < 6:
            return None
        if len(legend) > (most := max(1, min(height // 2, height - 7))):
            legend = [
                *legend[: most - 1],
                Text(" (enlarge to see the whole legend)"[:width], colour("muted")),
            ]
        return cls(width, height, legend)

    def _pixel(self, role: str) -> Any:
        return self._plotext.pixel(rgb(legible(role)))

    def _marker(self, symbol: str, role: str) -> Any:
        return self._plotext.marker(symbol, self._pixel(role))

    def set_axis(self, side: int, low: float, high: float, ticks: dict[Any, str]) -> None:
        ruler = self._figure.ruler(side)
        ruler.lim(low, high)
        self.limits[side] = low, high
        self.columns -= side * max(map(cell_len, ticks.values()), default=0)
        ruler.ticks(list(ticks), list(ticks.values()))
        ruler.pixel(self._pixel("muted"))

    def add(self, series: Series) -> None:
        if series.points:
            xs, ys = map(list, zip(*series.points, strict=True))
            if series.joined:
                self._figure.draw(
                    self._figure.signal(xs, ys, marker=self._marker("braille", series.colour)).lines()
                )
            if series.mark:
                self._figure.draw(
                    self._figure.signal(xs, ys, marker=self._marker(series.mark, series.colour))
                )

    def add_columns(self, tops: Sequence[tuple[float, float]], reach: float) -> None:
        for x, y in tops:
            self._figure.draw(
                self._figure.rectangle((x - reach, x + reach), (0, y), marker=self._marker("█", "sky"))
            )

    def text(self, x: Axis) -> Text:
        self._figure.label(self._plotext.colorize(x.label, self._pixel("muted")), "x")
        chart = Text.from_ansi(self._figure.build().string().rstrip("\n"))
        # plotext paints its frame white whatever the theme, so only foreground colours are kept.
        chart.spans = [
            span._replace(style=Style(color=cast(Style, span.style).color)) for span in chart.spans
        ]
        return Text("\n", no_wrap=True).join([*self._legend, chart])
