import pytest

from algorithms.bench.records import Measurement, Run
from tui.figure.cells.canvas import Canvas
from tui.figure.picture import Viewport
from tui.views.full_size import FullSizeView


def measured(*rows):
    view = FullSizeView()
    view.receive(Run("id", "", "mst", "edges", {"sweep": True}, {}, {}))
    for size, contender, status, seconds in rows:
        view.receive(Measurement(f"w{size}", contender, status, size=size, times=[seconds]))
    return view


def text_of(view, size):
    canvas = Canvas(*size)
    view.draw(canvas, None)
    return str(canvas)


def test_a_tenfold_time_adds_the_same_length_and_a_failure_has_no_bar():
    rows = [(10**i, "numba", "verified", 10.0**i / 1e4) for i in (1, 2, 3)]
    figure = measured(*rows, (10, "python", "failed", 1)).picture(None, Viewport(41, 16)).figure
    a, b, c = (shape.x1 - shape.x0 for shape in figure if shape.id[0] == "bar")
    assert b - a == pytest.approx(c - b)
    assert b > a > 0


@pytest.mark.parametrize("size", [(41, 8), (41, 12), (100, 40)])
def test_every_time_shows_however_low_the_picture(size):
    view = measured(*((10**i, who, "verified", 0.5) for i in range(4) for who in ("python", "numba")))
    assert [text_of(view, size).count(word) for word in ("python", "numba", "500 ms")] == [4, 4, 8]


def test_it_says_so_while_nothing_is_measured():
    assert "No time has been measured yet." in text_of(measured(), (41, 16))


@pytest.mark.parametrize(
    ("height", "words"), [(8, "By edges, on a log scale."), (40, "The bars are on a log scale.")]
)
def test_the_legend_names_the_unit_where_the_rows_have_no_room_to(height, words):
    view = measured(*((10**i, "python", "verified", 0.5) for i in range(6)))
    assert view.legend(None, view.picture(None, Viewport(41, height))) == [[words]]
