"""Charts, by plotext. Nothing else imports it.

plotext has one global figure, so charts are built on one thread. It aborts the process on a NaN or on a
point far outside the limits, and its log scale breaks with explicit ticks, so we take logarithms ourselves.
"""

from collections.abc import Callable, Sequence
from math import ceil, floor, isfinite, log10
from typing import NamedTuple, cast

from rich.style import Style
from rich.text import Text

from tui.drawing.palette import colour, rgb


class Series(NamedTuple):
    label: str
    colour: str
    mark: str
    points: Sequence[tuple[float, float]]


class Axis(NamedTuple):
    label: str
    tick: Callable[[float], str]
    span: tuple[float, float] | None = None
    """Always shown, so that the axis holds still while points arrive."""


def log_log(series: Sequence[Series], x: Axis, y: Axis, width: int, height: int) -> Text:
    """A chart under a line that holds its legend, since plotext's own would cover data."""
    import plotext

    logs = [
        sorted((log10(a), log10(b)) for a, b in s.points if a > 0 and b > 0 and isfinite(a) and isfinite(b))
        for s in series
    ]
    if width < 20 or height < 6:
        return Text("")
    figure = plotext.figure
    figure.clear()
    plotext.terminal.limit(False, False)
    figure.plot_size(width, height - 1)
    figure.theme("simple")
    figure.axes(pixel=plotext.pixel(rgb("border")))
    for side, (name, axis, room) in enumerate((("x", x, width // 8), ("y", y, (height - 4) // 2))):
        values = [point[side] for points in logs for point in points] + [log10(v) for v in axis.span or ()]
        low = floor(min(values, default=0))
        high = max(ceil(max(values, default=1)), low + 1)
        ticks = list(range(low, high + 1, ceil((high - low) / max(room, 1))))
        ruler = figure.ruler(name)
        ruler.lim(low, high)
        ruler.ticks(ticks, [axis.tick(10.0**tick) for tick in ticks])
        ruler.pixel(plotext.pixel(rgb("muted")))
    figure.label(plotext.colorize(x.label, plotext.pixel(rgb("muted"))), "x")

    legend = Text(f" {y.label}", style=colour("muted"))
    for s, points in zip(series, logs, strict=True):
        legend.append(f"   {s.mark} {s.label}", style=colour(s.colour))
        if points:
            pixel, (xs, ys) = plotext.pixel(rgb(s.colour)), map(list, zip(*points, strict=True))
            figure.draw(figure.signal(xs, ys, marker=plotext.marker("braille", pixel)).lines())
            figure.draw(figure.signal(xs, ys, marker=plotext.marker(s.mark, pixel)))
    legend.truncate(width, overflow="ellipsis")
    chart = Text.from_ansi(figure.build().string().rstrip("\n"))
    # plotext paints its frame white whatever the theme, so only foreground colours are kept.
    chart.spans = [span._replace(style=Style(color=cast(Style, span.style).color)) for span in chart.spans]
    return Text("\n", no_wrap=True).join([legend, chart])
