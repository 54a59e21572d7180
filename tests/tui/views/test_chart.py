"""The column chart that lessons, panels and comparisons share."""

from tui.figure.cells.canvas import Canvas
from tui.figure.cells.render import render
from tui.figure.shapes import Bar, Text
from tui.terminal.capabilities import TERMINAL
from tui.views.chart import Column, ColumnChart, chart_figure


def chart_of(*values, **settings):
    return ColumnChart(
        "", [Column(name, value) for name, value in zip("abc", values, strict=False)], **settings
    )


def drawn(chart, width, height):
    render(canvas := Canvas(width, height), chart_figure(chart, width, height))
    return canvas


def test_a_column_ends_on_an_eighth_of_a_row():
    assert str(drawn(chart_of(8, 3, 1), 11, 3)).split("\n") == [" 8  3  1", "    ▃▃ ▁▁", " a  b  c"]


def test_the_least_column_is_seen_above_its_name_in_ascii(monkeypatch):
    monkeypatch.setattr(TERMINAL, "ascii", True)
    canvas = drawn(chart_of(99, 1), 8, 5)
    assert [" on " in canvas.cell(4, y)[1] for y in (2, 3, 4)] == [False, True, False]


def test_the_axis_gives_the_highest_value_if_that_does_not_fit_over_its_column():
    figure = chart_figure(chart_of(123456789, 7, 7), 14, 6)
    assert [text.text for text in figure if isinstance(text, Text)] == [
        "↑ up to 123M",
        "a",
        "7",
        "b",
        "7",
        "c",
    ]


def test_two_charts_can_share_a_scale():
    low, high = (chart_figure(chart_of(value, top=8), 20, 10)[0] for value in (2, 8))
    assert isinstance(low, Bar)
    assert high.height == 4 * low.height
