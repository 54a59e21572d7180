"""An experiment's sections as charts and tables, for the screen and the command line alike."""

from numpy import format_float_positional
from rich.table import Table
from rich.text import Text

from algorithms.experiments.export import table_text
from algorithms.experiments.study import Curve, Section, Spread
from tui.charts.plot import Axis, Series, plot
from tui.terminal.palette import colour
from tui.terminal.units import duration, short

_COLOURS = "sky", "orange", "green", "pink"
_MARKS = "●◆▲■"


def _tick(value: float) -> str:
    if value >= 1000:
        return short(value) if value < 1e15 else f"{value:g}"
    return format_float_positional(value, 4, fractional=False, trim="-")


def _series(curve: Curve, i: int, marked: bool, joined: bool) -> Series:
    points = [(x, y.mean if isinstance(y, Spread) else y) for x, y in curve.points]
    errors = [y.sd if isinstance(y, Spread) else 0 for _, y in curve.points]
    return Series(curve.label, _COLOURS[i % 4], _MARKS[i % 4] if marked else "", points, joined, errors)


def chart(section: Section, width: int, height: int) -> Text:
    """Theory is a plain line. Measurements have marks, and bars one standard deviation each way."""
    measured = [any(isinstance(y, Spread) for _, y in curve.points) for curve in section.curves]
    beside_theory = measured.count(False) > 1 and any(measured)
    order = sorted(range(len(measured)), key=lambda i: not measured[i])
    series = [
        _series(curve, order.index(i), measured[i] or not any(measured), not (measured[i] and beside_theory))
        for i, curve in enumerate(section.curves)
    ]
    x = Axis(section.x_label, _tick, log=section.log_x)
    y = Axis(section.y_label, duration if section.y_label == "seconds" else _tick, log=section.log_y)
    return plot(series, x, y, width, height)


def table(section: Section) -> Table:
    result = Table(
        box=None, header_style=f"bold {colour('sky')}", pad_edge=False, collapse_padding=True, padding=(0, 2)
    )
    for i, column in enumerate(section.columns):
        result.add_column(Text(column), justify="right" if i else "left", overflow="fold")
    for row in table_text(section):
        cells = (text.partition(" ± ") for text in row)
        result.add_row(
            *(Text.assemble(mean, (sign.strip() + sd, colour("muted"))) for mean, sign, sd in cells)
        )
    return result
