"""Charts, by plotext. Nothing else imports it.

plotext has one global figure, so charts are built on one thread. It aborts the process on a NaN or on a
point far outside the limits, and its log scale breaks with explicit ticks, so we take logarithms ourselves.
"""

from collections.abc import Callable, Sequence
from math import ceil, floor, isfinite, log10
from typing import Any, NamedTuple, cast

from rich.style import Style
from rich.text import Text

from tui.drawing.palette import colour, rgb


class Series(NamedTuple):
    label: str
    colour: str
    mark: str
    points: Sequence[tuple[float, float]]
    joined: bool = True


class Axis(NamedTuple):
    label: str
    tick: Callable[[float], str]
    span: tuple[float, float] | None = None
    """Always shown, so that the axis holds still while points arrive."""


def log_log(series: Sequence[Series], x: Axis, y: Axis, width: int, height: int) -> Text:
    if not (plot := _Plot.of(width, height)):
        return Text("")
    logs = [
        sorted((log10(a), log10(b)) for a, b in s.points if a > 0 and b > 0 and isfinite(a) and isfinite(b))
        for s in series
    ]
    for side, (axis, room) in enumerate(((x, width // 8), (y, (height - 4) // 2))):
        values = [point[side] for points in logs for point in points] + [log10(v) for v in axis.span or ()]
        low = floor(min(values, default=0))
        high = max(ceil(max(values, default=1)), low + 1)
        ticks = range(low, high + 1, ceil((high - low) / max(room, 1)))
        plot.rule(side, low, high, {tick: axis.tick(10.0**tick) for tick in ticks})
    for s, points in zip(series, logs, strict=True):
        plot.add(s._replace(points=points))
    return plot.text(x, y, series)


def columns(
    positions: Sequence[int], heights: Sequence[int], x: Axis, y: Axis, width: int, height: int
) -> Text:
    """`positions` are evenly spaced."""
    if not (plot := _Plot.of(width, height)):
        return Text("")
    gap, top = positions[1] - positions[0] if len(positions) > 1 else 1, max(*heights, 1)
    ticks = positions[:: ceil(len(positions) / max(width // 7, 1))]
    plot.add_columns([(p, h) for p, h in zip(positions, heights, strict=True) if h], 0.3 * gap)
    plot.rule(0, positions[0] - gap, positions[-1] + gap, {tick: str(tick) for tick in ticks})
    plot.rule(1, 0, top, {tick: y.tick(tick) for tick in (0, top // 2, top)})
    return plot.text(x, y, ())


class _Plot:
    def __init__(self, width: int, height: int) -> None:
        import plotext

        self._plotext, self._figure, self._width = plotext, plotext.figure, width
        self._figure.clear()
        plotext.terminal.limit(False, False)
        self._figure.plot_size(width, height - 1)
        self._figure.theme("simple")
        self._figure.axes(pixel=self._pixel("border"))

    @classmethod
    def of(cls, width: int, height: int) -> "_Plot | None":
        return cls(width, height) if width >= 20 and height >= 6 else None

    def _pixel(self, role: str) -> Any:
        return self._plotext.pixel(rgb(role))

    def _marker(self, symbol: str, role: str) -> Any:
        return self._plotext.marker(symbol, self._pixel(role))

    def rule(self, side: int, low: float, high: float, ticks: dict[Any, str]) -> None:
        ruler = self._figure.ruler(side)
        ruler.lim(low, high)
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

    def text(self, x: Axis, y: Axis, series: Sequence[Series]) -> Text:
        """Under a line that holds the legend, since plotext's own would cover data."""
        self._figure.label(self._plotext.colorize(x.label, self._pixel("muted")), "x")
        legend = Text(f" {y.label}", style=colour("muted"))
        for s in series:
            if s.label:
                legend.append(f"   {s.mark or '⠤⠤'} {s.label}", style=colour(s.colour))
        legend.truncate(self._width, overflow="ellipsis")
        chart = Text.from_ansi(self._figure.build().string().rstrip("\n"))
        # plotext paints its frame white whatever the theme, so only foreground colours are kept.
        chart.spans = [
            span._replace(style=Style(color=cast(Style, span.style).color)) for span in chart.spans
        ]
        return Text("\n", no_wrap=True).join([legend, chart])
