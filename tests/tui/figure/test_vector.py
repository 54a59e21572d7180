import io
import re
import subprocess
import sys
from math import dist
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from matplotlib.path import Path as Outline
from PIL import Image as Pixels

from algorithms.reporting import Notice
from tui.figure.cells.legend import entry_spans
from tui.figure.legend import GridSample, LineSample
from tui.figure.panel import BarRow, BarRows, TextRow, TextRows
from tui.figure.picture import Viewport
from tui.figure.roles import ASIDE, CANDIDATE, CHOSEN, NOW, PLAIN, REJECTED, WAITING, group
from tui.figure.shapes import ELBOW, LEFT, STRONG, Bar, Chip, Grid, Line, Region, Text
from tui.figure.vector import fonts
from tui.figure.vector.drawing import draw
from tui.figure.vector.legend import draw_legend
from tui.figure.vector.marks import ACROSS, DOWN, Area, Circle, Image, Label, Path, Rect, bounds_of
from tui.figure.vector.page import VectorPage
from tui.figure.vector.panel import draw_panel
from tui.figure.vector.printing import pdf, png
from tui.figure.vector.svg import svg
from tui.figure.vector.theme import DARK, LIGHT
from tui.figure.vector.typesetting import StyledText, typeset
from tui.recording.paper import on_paper
from tui.session.built_in import ALGORITHMS
from tui.session.display import CodeMarks
from tui.session.mode import Mode
from tui.views import view_of
from tui.views.code import code_panel

U, V = Chip(("vertex", 0), 5.5, 2.5, "A"), Chip(("vertex", 1), 25.5, 8.5, "B")
EDGE = Line(("edge", 0, 1), U.x, U.y, V.x, V.y, target=("edge", 0, 1))


def of_kind(drawing, kind):
    return [mark for mark in drawing.marks if isinstance(mark, kind)]


def page_of(*shapes):
    page = VectorPage(200, 120)
    page.marks += draw(shapes).marks
    return page


def grey(page):
    return np.asarray(Pixels.open(io.BytesIO(png(page, 144))).convert("L"), float)


def encloses(path, x, y):
    return sum(Outline(loop).contains_point((ACROSS * x, DOWN * y)) for loop in path.strands) % 2 == 1


def test_a_line_ends_at_the_rims_and_its_arrow_points_at_its_end():
    drawing = draw((EDGE._replace(heads=1), U, V))
    (shaft, head), (u, v) = of_kind(drawing, Path), of_kind(drawing, Circle)
    assert dist(shaft.strands[0][0], u[:2]) == pytest.approx(u.radius)
    assert v.radius < dist(head.strands[0][0], v[:2]) < v.radius + 1
    assert dist(shaft.strands[0][1], v[:2]) > v.radius + 3


def test_a_branch_stops_at_its_bars():
    bars = Bar(("a",), 0, 0, 10, 2), Bar(("b",), 0, 4, 4, 2)
    (branch,) = of_kind(draw((*bars, Line(("l",), 5, 1.5, 2, 4.5, route=ELBOW))), Path)
    assert [branch.strands[0][end][1] for end in (0, -1)] == [2 * DOWN, 4 * DOWN]


def test_a_weight_lies_on_its_own_edge():
    weight = Text(("weight", 0, 1), 16, 5.5, "7", target=EDGE.id)
    (halo,) = of_kind(draw((EDGE, weight, U, V)), Rect)
    x, y = (halo.x + halo.width / 2) / ACROSS, (halo.y + halo.height / 2) / DOWN
    assert (x - U.x) / (V.x - U.x) == pytest.approx((y - U.y) / (V.y - U.y))


@pytest.mark.parametrize("name", ["WWWWWWWWWW", "東京都", "10", "Llanfair"])
def test_a_name_stays_on_its_plate_and_the_plate_in_its_region(name):
    ground = Region(("ground",), U.x, U.y, U.x, U.y, 3, ("tree",))
    region, _, plate, label = map(bounds_of, draw((ground, U._replace(label=name))).marks)
    assert region.x < plate.x < label.x
    assert label.right < plate.right < region.right


def test_touching_areas_keep_a_gap_and_clear_ground_stays_clear():
    def disc(x, area, **more):
        return Region((area, x), x, 5, x, 5, 6, (area,), **more)

    figure = disc(10, "a"), disc(18, "b"), disc(25, "none", opacity=0), disc(18, "none", opacity=0)
    a, _, b, _ = draw(figure).marks
    assert [encloses(a, x, 5) for x in (10, 13, 14, 18)] == [True, True, False, False]
    assert [encloses(b, x, 5) for x in (14, 15, 18, 23)] == [False, True, True, False]


@pytest.mark.parametrize("shape", [U, EDGE._replace(emphasis=STRONG)], ids=["chip", "line"])
def test_roles_differ_in_grey(shape):
    roles = [ASIDE, PLAIN, CANDIDATE, REJECTED, WAITING, CHOSEN, NOW]
    pictures = [grey(page_of(shape._replace(role=role))) for role in roles]
    for i, picture in enumerate(pictures):
        for j in range(i):
            assert np.count_nonzero(abs(picture - pictures[j]) > 40) > 100, (roles[i], roles[j])


def test_a_big_grid_is_one_image_the_right_way_up():
    levels = np.zeros((100, 100))
    levels[:50, :50] = 1
    page = page_of(Grid(("cells",), 0, 0, 20, 10, levels))
    assert [type(mark) for mark in page.marks] == [Image]
    assert (grey(page)[[60, 60, 180, 180], [60, 180, 60, 180]] < 128).tolist() == [True, False, False, False]
    assert ElementTree.fromstring(svg(page)).find("{*}image").get("href").startswith("data:image/png")
    assert b"/Subtype /Image" in pdf([page])


@pytest.mark.parametrize("name", ALGORITHMS)
def test_every_event_is_drawn_with_shapes_for_its_legend(name):
    mode = Mode.of(name)
    own = view_of(mode)
    with on_paper(DARK):
        for view in [own, own.algebra()] if own.has_algebra else [own]:
            for step in {step.event: step for step in mode.steps()}.values():
                picture = view.picture(step, Viewport(80, 24))
                drawing = draw(picture.figure, DARK)
                key = draw_legend(view.legend(step, picture), DARK)
                assert 100 < drawing.bounds.width < ACROSS * 92
                written = "".join(label.text for each in (drawing, key) for label in of_kind(each, Label))
                assert not [c for c in written if "\u2500" <= c <= "\u259f" or "\u2800" <= c <= "\u28ff"]


@pytest.mark.parametrize("name", ALGORITHMS)
def test_every_panel_is_drawn_with_shapes_within_its_width(name):
    mode = Mode.of(name)
    view = view_of(mode)
    with on_paper(LIGHT):
        for step in {step.event: step for step in mode.steps()}.values():
            for panel in code_panel(mode, view, CodeMarks()), *view.panels():
                drawing = draw_panel(panel.content(step, Viewport(36, max(panel.least, 5))), 36, LIGHT)
                written = "".join(label.text for label in of_kind(drawing, Label))
                assert not re.search("[\u2500-\u25a0\u2800-\u28ff]", written), panel.name
                assert drawing.bounds.width < ACROSS * 40, panel.name


def test_samples_of_roles_that_share_a_colour_in_cells_differ_in_print():
    assert entry_spans([LineSample(WAITING)]) == entry_spans([LineSample(group(0))])
    waiting, grouped = (draw_legend([[LineSample(role)]]).marks[0].paint for role in (WAITING, group(0)))
    assert waiting.width > grouped.width


def test_a_sample_of_a_grid_prints_at_its_level():
    assert [mark.paint.opacity for mark in draw_legend([[GridSample(0.9)], [GridSample(0.5)]]).marks] == [
        0.9,
        0.5,
    ]


def test_only_a_text_with_a_rule_prints_as_a_line():
    text = Text(("note", 0), 0, 0.5, "▏")
    assert [type(mark) for mark in draw((text,)).marks] == [Label]
    assert [type(mark) for mark in draw((text._replace(rule=LEFT),)).marks] == [Path]


def test_the_running_line_is_tinted_in_print():
    rows = TextRows([TextRow([("first", "muted")]), TextRow([("second", "bold yellow")], NOW)])
    drawing = draw_panel(rows, 36, LIGHT)
    (tint,), (first, second) = of_kind(drawing, Rect), of_kind(drawing, Label)
    assert first.y < tint.y < second.y < tint.y + tint.height


def test_printed_bars_are_as_long_as_their_values():
    bars = BarRows([BarRow("a", 1, "1", CHOSEN), BarRow("b", 3, "3", CHOSEN)], top=4)
    short, long = (rect.width for rect in of_kind(draw_panel(bars, 36, LIGHT), Rect) if rect.paint.fill)
    assert long == pytest.approx(3 * short)


@pytest.mark.parametrize(
    "text", ["some few words " * 9, "x" * 200, "https://a.org/" + "b/" * 60, "東京" * 60]
)
def test_wrapping_loses_nothing_and_keeps_to_the_width(text):
    drawing = typeset(
        [StyledText(text), StyledText(" and", bold=True), StyledText("more", code=True)], 150, 11
    )
    labels = of_kind(drawing, Label)
    assert "".join(label.text for label in labels).replace(" ", "") == text.replace(" ", "") + "andmore"
    assert max(bounds_of(label).right for label in labels) <= 150
    assert labels[-1].y == labels[-2].y < drawing.bounds.height


def test_a_drawing_is_placed_in_the_middle_of_its_area():
    page = VectorPage(300, 300)
    covered = page.place(draw((Grid(("g",), 7, 7, 10, 10, np.ones((99, 99))),)), Area(50, 50, 200, 200))
    assert covered == pytest.approx((100, 50, 100, 200))
    assert bounds_of(page.marks[0]) == pytest.approx(covered)


def test_symbols_print_with_the_bundled_fonts_and_a_missing_one_is_named(monkeypatch):
    monkeypatch.setattr(fonts, "_installed", tuple)
    monkeypatch.setattr(fonts, "_glyph", fonts._glyph.__wrapped__)
    page = VectorPage(300, 60)
    page.text(
        [StyledText("∞✓✕∩∪←★✂ů", bold, italic, code) for bold, italic, code in np.ndindex(2, 2, 2)], 0, 0, 300
    )
    assert b"DejaVuSansMono" in pdf([page])
    page.text("東", 0, 40, 100)
    with pytest.warns(Notice, match=r"no font on this machine has 東 \(U\+6771\), so"):
        png(page)


def test_printing_is_repeatable_whatever_the_users_settings():
    page = page_of(EDGE, U._replace(label="$x_$"), V)
    page.text([StyledText("$y_$", link="https://a.org/")], 0, 0, 100)
    usual = pdf([page, page], "t"), png(page)
    with matplotlib.rc_context({"text.usetex": True, "savefig.bbox": "tight", "pdf.compression": 0}):
        assert (pdf([page, page], "t"), png(page)) == usual
    assert b"/Count 2" in usual[0]
    assert b"https://a.org/" in usual[0]
    assert b"Date" not in usual[0]
    assert LIGHT.colour("paper") in svg(page)


def test_an_opacity_of_true_is_a_number_in_a_pdf():
    shapes = EDGE, U, Text(("t",), 9, 1.5, "word")
    assert pdf([page_of(*(shape._replace(opacity=True) for shape in shapes))]) == pdf([page_of(*shapes)])


def test_importing_the_writers_leaves_matplotlib_alone():
    code = "import sys, tui.recording.deck, tui.figure.vector.printing; sys.exit('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
