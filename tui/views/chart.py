"""A chart of columns as a figure, so that it moves, can be pointed at, and goes onto a slide like any other."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

from tui.figure.geometry import centre, shifted
from tui.figure.roles import NOTE, PLAIN, WAITING, group
from tui.figure.shapes import DOT, NORMAL, STRONG, Bar, Chip, Figure, Identity, Shape, Text
from tui.terminal.text import shortened, text_width
from tui.terminal.units import short

EXPECTED = group(1)
_WIDEST = 12


class Column(NamedTuple):
    name: str
    """Written under it. A lesson calls it "bar NAME"."""
    value: float
    text: str = ""
    """Written over it, in place of the value."""
    role: str = WAITING
    expected: float | None = None
    """Where a diamond marks what theory expects."""


class ColumnChart(NamedTuple):
    title: str
    columns: Sequence[Column]
    across: str
    up: str
    """What the two axes measure."""
    groups: Mapping[str, Collection[str]] = MappingProxyType({})
    """Names for several columns at once, such as "tail"."""
    values: Mapping[str, Any] = MappingProxyType({})
    """For a lesson to quote, as {chart.NAME}."""
    key: Mapping[str, str] = MappingProxyType({})
    """For the legend: what each role stands for."""

    def parts(self) -> dict[str, list[Identity]]:
        groups = {**{f"bar {column.name}": [column.name] for column in self.columns}, **self.groups}
        return {name: [("bar", each) for each in members] for name, members in groups.items()}


def chart_figure(chart: ColumnChart, width: int, height: int) -> Figure:
    """Each column has its value over it where that fits. Otherwise the axis gives the highest."""
    columns = chart.columns
    if not columns:
        return (Text(("empty",), width / 2, height / 2, "There is nothing to chart yet.", 0.5, role=NOTE),)
    heights = [0, *(c.value for c in columns), *(c.expected or 0 for c in columns)]
    low, high = min(heights), max(heights)
    top, base = 2, max(height - 2, 3)
    pitch = min((width - 2) / len(columns), _WIDEST)
    pitch = int(pitch) or pitch
    left = int(width - pitch * len(columns)) // 2
    texts = [column.text or (_written(column.value) if column.value else "") for column in columns]
    roomy = max(map(text_width, texts)) < pitch

    def level(value: float) -> float:
        return base - (base - top) * ((value / 2 - low / 2) / (high / 2 - low / 2 or 1))

    up = chart.up if roomy else f"{chart.up}, up to {_written(max(c.value for c in columns))}"
    shapes: list[Shape] = [
        Text(("axis", "up"), 1, 0.5, shortened(f"↑ {up}", width - 2), role=NOTE),
        Text(
            ("axis", "across"), width - 1, base + 1.5, shortened(f"{chart.across} →", width - 2), 1, role=NOTE
        ),
    ]
    free, room = 0.0, max(int(pitch) - 1, 6)
    for i, (column, text) in enumerate(zip(columns, texts, strict=True)):
        x, thickness = left + i * pitch, pitch - (pitch >= 2) - (pitch >= 8)
        bar, *value = _column(column, text if roomy else "", x, thickness, level(0), level(column.value))
        if column.expected is not None:
            y = min(level(column.expected), base - 0.5)
            value = [shifted(each, 0, -1) if int(centre(each)[1]) == int(y) else each for each in value]
            mark = Chip(
                ("expected", column.name), x + thickness / 2, y, "", DOT, dot="◆", role=EXPECTED, layer=35
            )
            shapes.append(mark)
        shapes += [bar, *value]
        name = shortened(column.name, room)
        start = int(x + (thickness - text_width(name) + 1) / 2)
        if free <= start <= width - text_width(name):
            shapes.append(Text(("bar", column.name, "name"), start, base + 0.5, name, role=PLAIN))
            free = start + text_width(name) + 1
    return tuple(shapes)


def _column(column: Column, text: str, x: float, width: float, foot: float, head: float) -> Iterator[Shape]:
    """Even the least is seen, since a long tail is made of them."""
    tall = max(round(2 * abs(foot - head)), 1) / 2 if column.value else 0
    y = foot - tall if column.value >= 0 else foot
    yield Bar(("bar", column.name), x, y, width, tall, role=column.role, emphasis=STRONG)
    if text:
        start = int(x + (width - text_width(text) + 1) / 2)
        yield Text(
            ("bar", column.name, "value"), start, int(y) - 0.5, text, role=column.role, emphasis=NORMAL
        )


def _written(value: float) -> str:
    return short(round(value)) if 1000 <= value < 1e12 else f"{value:.3g}"
