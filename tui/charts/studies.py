"""An experiment's sections as charts and tables, for the screen and the command line alike."""

from collections.abc import Sequence

from numpy import format_float_positional
from rich.table import Table
from rich.text import Text

from algorithms.experiments.export import table_text
from algorithms.experiments.study import Curve, Section, Spread
from tui.charts.bands import band_chart
from tui.charts.looks import SUBJECT, of_curves
from tui.charts.plot import Axis, Series, plot
from tui.terminal.palette import colour
from tui.terminal.units import duration, short

_TABLE_WIDTH = 77
"""What the smallest screen has room for."""


def _tick(value: float) -> str:
    if value >= 1000:
        return short(value) if value < 1e15 else f"{value:g}"
    return format_float_positional(value, 4, fractional=False, trim="-")


def series_of(section: Section, sections: Sequence[Section]) -> list[Series]:
    """Return a section's curves as series. A curve looks the same in all of `sections`.

    Theory is a plain line. Measurements have marks, and bars one standard deviation each way.
    """
    curves = (curve for each in (*sections, section) for curve in sorted(each.curves, key=_is_theory))
    looks = of_curves(curve.label for curve in curves)
    looks |= {curve.label: SUBJECT for curve in section.curves if curve.is_subject}
    theory = list(map(_is_theory, section.curves))
    beside_theory = sum(theory) > 1 and not all(theory)
    return [
        Series(
            curve.label,
            looks[curve.label].colour,
            looks[curve.label].marks if all(theory) or not plain else "",
            [(x, y.mean if isinstance(y, Spread) else y) for x, y in curve.points],
            plain or not (beside_theory or section.bands),
            [(y.mean - y.sd, y.mean + y.sd) if isinstance(y, Spread) else (y, y) for _, y in curve.points],
            looks[curve.label].dashes,
        )
        for curve, plain in zip(section.curves, theory, strict=True)
        if curve.points
    ]


def _is_theory(curve: Curve) -> bool:
    return not any(isinstance(y, Spread) for _, y in curve.points)


def axes_of(section: Section) -> tuple[Axis, Axis]:
    x = Axis(section.x_label, _tick, log=section.log_x)
    y = Axis(section.y_label, duration if section.y_label == "seconds" else _tick, log=section.log_y)
    return x, y


def chart(section: Section, width: int, height: int, sections: Sequence[Section] = ()) -> Text:
    series, (x, y) = series_of(section, sections), axes_of(section)
    if section.bands:
        return band_chart(series, section.bands, y, width, height)
    return plot(series, x, y, width, height)


def table(section: Section) -> Table:
    rows = table_text(section)
    widths = [
        max(len(text.replace(" ± ", "±")) for text in column)
        for column in zip(section.columns, *rows, strict=True)
    ]
    gap = 2 if sum(widths) + 2 * (len(widths) - 1) <= _TABLE_WIDTH else 1
    result = Table(
        box=None,
        header_style=f"bold {colour('sky')}",
        pad_edge=False,
        collapse_padding=True,
        padding=(0, gap),
    )
    for i, column in enumerate(section.columns):
        result.add_column(Text(column), justify="right" if i else "left", overflow="fold")
    for row in rows:
        cells = (text.partition(" ± ") for text in row)
        result.add_row(
            *(Text.assemble(mean, (sign.strip() + sd, colour("muted"))) for mean, sign, sd in cells)
        )
    return result
