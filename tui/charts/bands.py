"""A chart of ratios for the terminal, with a row for each thing compared. plotext could not keep to one row each."""

from collections.abc import Sequence
from math import ceil, floor, log10

from rich.cells import cell_len, set_cell_size
from rich.text import Text

from tui.charts.plot import Axis, Series, legend
from tui.terminal.palette import colour

_ROWS_OF_AXIS, _MOST_ROWS_A_BAND = 2, 5


def band_chart(series: Sequence[Series], names: Sequence[str], axis: Axis, width: int, height: int) -> Text:
    """Return a chart on a logarithmic axis, where a point's x is the number of its band and its y runs across.

    A series without marks is a rule down the chart. A zero has its mark to the left of the axis.
    """
    above = legend(axis._replace(label=f"{axis.label} (log)"), series, width)
    margin = min(max(map(cell_len, names), default=0), width // 2) + 2
    zeros = len(series) if any(y <= 0 for s in series for _, y in s.points) else 0
    room, pitch = (
        width - margin - 2,
        min((height - len(above) - _ROWS_OF_AXIS) // max(len(names), 1), _MOST_ROWS_A_BAND),
    )
    if pitch < 1 or room - zeros < 12:
        return Text(" (enlarge to see the chart)"[:width] + "\n " * (height - 1), colour("muted"))
    powers = [log10(y) for s in series for _, y in s.points if y > 0]
    low, high = min([*powers, -0.35]) - 0.05, max([*powers, 0.35]) + 0.05

    def column(value: float) -> int:
        return zeros + round((log10(value) - low) / (high - low) * (room - zeros - 1)) if value > 0 else 0

    rows = [[("┈" if i % pitch == pitch // 2 else " ", "border")] * room for i in range(pitch * len(names))]
    for s in series:
        for band, value in s.points if not s.mark else ():
            for row in rows[int(band) * pitch : (int(band) + 1) * pitch]:
                row[column(value)] = "│", s.colour
    marks = {s.mark for s in series}
    for s in series:
        for band, value in s.points if s.mark else ():
            row, wanted = rows[int(band) * pitch + pitch // 2], column(value)
            free = min((x for x in range(room) if row[x][0] not in marks), key=lambda x: abs(x - wanted))
            row[free] = s.mark, s.colour
    lines = []
    for i, row in enumerate(rows):
        name = names[i // pitch] if i % pitch == pitch // 2 else ""
        cells = ((char, colour(role)) for char, role in row)
        lines.append(Text.assemble(f" {set_cell_size(name, margin - 1)}", *cells))
    steps = (1, 2, 5) if high - low < 2.5 else (1,)
    values = [step * 10.0**power for power in range(floor(low), ceil(high) + 1) for step in steps]
    ticks = {column(value): axis.tick(value) for value in values if low <= log10(value) <= high}
    lines += _ruler(({0: "0"} if zeros else {}) | ticks, margin, room)
    return Text("\n", no_wrap=True).join([*above, *lines, *[Text(" ")] * (height - len(above) - len(lines))])


def _ruler(ticks: dict[int, str], margin: int, room: int) -> list[Text]:
    labels = ""
    for x, label in ticks.items():
        start = margin + min(x - len(label) // 2, room + 1 - len(label))
        if start > len(labels):
            labels = labels.ljust(start) + label
    line = "".join("┬" if x in ticks else "─" for x in range(room))
    return [Text(" " * margin + line, colour("border")), Text(labels, colour("muted"))]
