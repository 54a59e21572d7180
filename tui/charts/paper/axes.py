"""A printed chart's plot and legend, drawn by matplotlib. Lengths are in points."""

from collections.abc import Sequence
from math import dist, log10
from typing import Literal

import numpy as np
from matplotlib import style, ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from tui.charts.paper.canvas import DOTS, MarkCanvas
from tui.charts.paper.chart import PrintedChart
from tui.charts.paper.styles import FONT_SIZE, MARK_SIZE, SETTINGS, SMALL_FONT_SIZE, line_style, mark_style
from tui.charts.plot import Axis, Series
from tui.figure.shapes import Point
from tui.figure.vector.fonts import width_of
from tui.figure.vector.marks import Drawing, Font
from tui.figure.vector.theme import LIGHT
from tui.figure.vector.typesetting import StyledText, wrapped

_PLOT_HEIGHT, _AXIS_HEIGHT, _ROW_HEIGHT = 205, 30, 10
_BAND_NAME_WIDTH, _LEGEND_KEY_WIDTH = 130, 42
_FEWEST_DECADES = 0.8
"""A logarithmic axis is long enough for two ticks, so that a small difference looks small."""


def draw_plot(chart: PrintedChart, width: float) -> tuple[Drawing, bool]:
    """Return the plot with its legend under it, and whether a mark was moved so as not to hide another."""
    with style.context(SETTINGS, after_reset=True):  # The user's matplotlibrc has no say.
        canvas = MarkCanvas(width, _PLOT_HEIGHT + _AXIS_HEIGHT)
        axes, moved = canvas.figure.add_subplot(), False
        axes.patch.set_visible(False)
        axes.set_xlabel(_wrap(axis_title(chart.y if chart.bands else chart.x), 0.7 * width))
        if chart.bands:
            _draw_bands(canvas.figure, axes, chart)
        else:
            moved = _draw_curves(canvas.figure, axes, chart)
        _add_legend(canvas.figure, chart.series, width)
        return canvas.drawing(), moved


def axis_title(axis: Axis) -> str:
    return f"{axis.label} (log scale)" if axis.log else axis.label


def _wrap(text: str, width: float, size: float = FONT_SIZE) -> str:
    lines = wrapped([StyledText(text)], width, size)
    return "\n".join("".join(part.text for part in line) for line in lines)


def _values_to_show(chart: PrintedChart) -> list[float]:
    """Return the values that the y axis must take in.

    Theory may run off by many powers of ten, and a bar may reach zero, so the marks set the bottom.
    """
    every = [y for s in chart.series for _, y in s.points if chart.y.shows(y)]
    marked = [y for s in chart.series if s.mark for _, y in s.points if chart.y.shows(y)]
    ends = [end for s in chart.series for bar in s.bars for end in bar]
    if chart.y.log:
        bottom = min(marked or every, default=1)
        return [max(y, bottom) for y in every] + [end for end in ends if end >= bottom / 10]
    return every + ([max(end, 0) for end in ends] if min(every, default=0) >= 0 else ends)


def _set_axis(axes: Axes, side: Literal["x", "y"], axis: Axis, values: Sequence[float]) -> None:
    """Fix one axis's scale, limits and ticks to take in the values. What is drawn later does not move them."""
    values = [value for value in values if axis.shows(value)] or [1]
    ruler = axes.xaxis if side == "x" else axes.yaxis
    axes.set(**{f"{side}scale": "log" if axis.log else "linear"})
    low, high = min(values), max(values)
    if axis.log:
        extent = log10(high) - log10(low)
        decades = max(1.1 * extent, _FEWEST_DECADES)
        margin = 10 ** ((decades - extent) / 2)
        limits = low / margin, high * margin
        ruler.set_major_locator(ticker.LogLocator(subs=(1, 2, 5) if decades < 2.5 else (1,), numticks=10))
        ruler.set_minor_locator(ticker.LogLocator(subs="all" if decades < 9 else (1,), numticks=99))
        ruler.set_minor_formatter(ticker.NullFormatter())
    else:
        margin = 0.05 * (high - low) or abs(high) / 10 or 1
        limits = low - margin, high + margin
        whole = all(value == round(value) for value in values)
        ruler.set_major_locator(ticker.MaxNLocator(7, steps=[1, 2, 5, 10], integer=whole))
    axes.set(**{f"{side}lim": limits})
    ruler.set_major_formatter(lambda value, _: axis.tick(float(f"{value:.10g}") + 0.0))  # Never -0.0.
    ruler.grid(True)


def _draw_curves(figure: Figure, axes: Axes, chart: PrintedChart) -> bool:
    """Draw y against x, and return whether a mark was moved."""
    _set_axis(axes, "x", chart.x, [x for s in chart.series for x, _ in s.points])
    _set_axis(axes, "y", chart.y, _values_to_show(chart))
    figure.tight_layout(pad=0)
    taken: list[Point] = []
    moved = False
    # The solid line goes first, so that it shows through the gaps of any that coincides with it.
    for s in sorted(chart.series, key=lambda s: bool(s.dashes)):
        shown = sorted(row for row in s.with_bars() if chart.x.shows(row[0]) and chart.y.shows(row[1]))
        if not shown:
            continue
        x, y, low, high = np.transpose(shown)
        axes.errorbar(x, y, [y - low, high - y], errorevery=low < high, elinewidth=0.7, **line_style(s))
        if s.mark:
            size = MARK_SIZE * (0.65 if len(shown) > 30 else 1)
            wanted = list(map(tuple, axes.transData.transform(np.transpose([x, y]))))
            spots = [_free_spot(axes, spot, taken, size * DOTS) for spot in wanted]
            places = axes.transData.inverted().transform(spots).T
            axes.plot(*places, linestyle="none", zorder=3, **mark_style(s, size))
            taken += spots
            moved = moved or spots != wanted
    return moved


def _free_spot(axes: Axes, wanted: Point, taken: Sequence[Point], gap: float) -> Point:
    """Return the nearest spot at the same height where a mark would hide no other. All lengths are in dots."""
    near = ((wanted[0] + side * step * gap, wanted[1]) for step in range(8) for side in (1, -1))
    inside = (spot for spot in near if axes.bbox.containsx(spot[0]))
    return next((spot for spot in inside if all(dist(spot, other) > 0.6 * gap for other in taken)), wanted)


def _draw_bands(figure: Figure, axes: Axes, chart: PrintedChart) -> None:
    """Draw a band for each graph, in which each series has a row to itself. One without marks is a rule."""
    names = [_wrap(name, _BAND_NAME_WIDTH, SMALL_FONT_SIZE) for name in chart.bands]
    marked = [s for s in chart.series if s.mark]
    rows = 1 + max(len(marked), *(name.count("\n") + 1 for name in names))
    figure.set_figheight((len(names) * rows * _ROW_HEIGHT + _AXIS_HEIGHT) / 72)
    _set_axis(axes, "x", chart.y, _values_to_show(chart))
    axes.set_ylim(len(names) - 0.5, -0.5)
    axes.set_yticks(range(len(names)), names, size=SMALL_FONT_SIZE)
    axes.tick_params("y", length=0, pad=6)
    for band in range(1, len(names)):
        axes.axhline(band - 0.5, color=LIGHT.colour("border"), linewidth=0.6)
    figure.tight_layout(pad=0)
    for s in chart.series:
        if not s.mark:
            axes.axvline(s.points[0][1], **line_style(s))
    for i, s in enumerate(marked):
        band, x, low, high = np.transpose(s.with_bars())
        y = band + (i - (len(marked) - 1) / 2) / rows
        axes.errorbar(x, y, xerr=[x - low, high - x], errorevery=low < high, elinewidth=0.7, **line_style(s))
        axes.plot(x.clip(*axes.get_xlim()), y, linestyle="none", zorder=3, **mark_style(s))


def _add_legend(figure: Figure, series: Sequence[Series], width: float) -> None:
    """Hang the legend under the figure, in as many columns as fit."""
    widest = max(width_of(s.label, Font(FONT_SIZE)) for s in series) + _LEGEND_KEY_WIDTH
    legend = figure.legend(
        [Line2D([], [], **line_style(s), **mark_style(s)) for s in series],
        [""] * len(series),
        loc="upper left",
        bbox_to_anchor=(0, 0),
        ncols=max(1, int(width // widest)),
    )
    # The labels are set afterwards, since some releases of matplotlib drop one that begins with an underscore.
    for text, s in zip(legend.get_texts(), series, strict=True):
        text.set_text(_wrap(s.label, width - _LEGEND_KEY_WIDTH))
