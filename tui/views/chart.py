"""A chart of columns as a figure, so that it moves, can be pointed at, and goes onto a slide like any other."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

from tui.figure.geometry import centre, shifted
from tui.figure.roles import NOTE, WAITING, group
from tui.figure.shapes import NORMAL, STRONG, Bar, Figure, Identity, Shape, Text
from tui.terminal.text import shortened, text_width
from tui.terminal.units import short

EXPECTED = group(1)
_WIDEST = 12


class Column(NamedTuple):
    name: str
    """The name is written under the column. A lesson calls the column "bar NAME"."""
    value: float
    text: str = ""
    """Words to write over the column, in place of its value."""
    role: str = WAITING
    expected: float | None = None
    """Where a diamond marks what theory expects."""


class ColumnChart(NamedTuple):
    title: str
    columns: Sequence[Column]
    across: str = ""
    up: str = ""
    """What the two axes measure. Without these words, the columns have two more rows."""
    groups: Mapping[str, Collection[str]] = MappingProxyType({})
    """Names for several columns at once, such as "tail"."""
    values: Mapping[str, Any] = MappingProxyType({})
    """Values that a lesson can quote, as {chart.NAME}."""
    key: Mapping[str, str] = MappingProxyType({})
    """What each role stands for, as the legend says it."""
    top: float = 0
    """A value that the axis must reach, so that two charts can share a scale."""

    def parts(self) -> dict[str, list[Identity]]:
        groups = {**{f"bar {column.name}": [column.name] for column in self.columns}, **self.groups}
        return {name: [("bar", each) for each in members] for name, members in groups.items()}


def chart_figure(chart: ColumnChart, width: int, height: int) -> Figure:
    """Lay out a chart. Each column has its value over it if that fits. Unless all do, the axis gives the highest."""
    columns = chart.columns
    if not columns:
        return (Text(("empty",), width / 2, height / 2, "There is nothing to chart yet.", 0.5, role=NOTE),)
    heights = [0, chart.top, *(c.value for c in columns), *(c.expected or 0 for c in columns)]
    low, high = min(heights), max(heights)
    pitch = min((width - 2) / len(columns), _WIDEST)
    pitch = int(pitch) or pitch
    left = int(width - pitch * len(columns)) // 2
    texts = [column.text or (_written(column.value) if column.value else "") for column in columns]
    fitting = [text if text_width(text) < pitch else "" for text in texts]
    highest = "" if fitting == texts else f"up to {_written(max(c.value for c in columns))}"
    up = ", ".join(filter(None, (chart.up, highest)))
    top = 2 if up else 1
    base = max(height - (2 if chart.across else 1), top + 1)

    def level(value: float) -> float:
        return base - (base - top) * ((value / 2 - low / 2) / (high / 2 - low / 2 or 1))

    shapes: list[Shape] = []
    if up:
        shapes.append(Text(("axis", "up"), 1, 0.5, shortened(f"↑ {up}", width - 2), role=NOTE))
    if chart.across:
        across = shortened(f"{chart.across} →", width - 2)
        shapes.append(Text(("axis", "across"), width - 1, base + 1.5, across, 1, role=NOTE))
    free, room = 0.0, max(int(pitch) - 1, 6)
    for i, (column, text) in enumerate(zip(columns, fitting, strict=True)):
        x, thickness = left + i * pitch, pitch - (pitch >= 2) - (pitch >= 8)
        middle = x + thickness / 2
        bar, *value = _column(column, text, x, thickness, level(0), level(column.value))
        if column.expected is not None:
            y = min(level(column.expected), base - 0.5)
            value = [shifted(each, 0, -1) if int(centre(each)[1]) == int(y) else each for each in value]
            shapes.append(Text(("expected", column.name), middle, y, "◆", 0.5, False, EXPECTED, NORMAL, 35))
        shapes += [bar, *value]
        name = shortened(column.name, room)
        start = int(middle - text_width(name) / 2)
        if free <= start <= width - text_width(name):
            shapes.append(Text(("bar", column.name, "name"), middle, base + 0.5, name, 0.5))
            free = start + text_width(name) + 1
    return tuple(shapes)


def _column(column: Column, text: str, x: float, width: float, foot: float, head: float) -> Iterator[Shape]:
    """Yield a column and its value. Even the least is seen, since a long tail is made of them."""
    tall = max(round(8 * abs(foot - head)), 1) / 8 if column.value else 0
    y = foot - tall if column.value >= 0 else foot
    yield Bar(("bar", column.name), x, y, width, tall, role=column.role, emphasis=STRONG, fine=True)
    if text:
        name = "bar", column.name, "value"
        yield Text(name, x + width / 2, int(y) - 0.5, text, 0.5, role=column.role, emphasis=NORMAL)


def _written(value: float) -> str:
    return short(round(value)) if 1000 <= value < 1e12 else f"{value:.3g}"
