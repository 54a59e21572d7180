"""Pictures must say what a script meant, and be read from the back of a room."""

from math import dist

import numpy as np
import pytest

from algorithms.formats import read_graph
from algorithms.scripting.script import Script
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.lines import HEADS
from tui.figure.cells.looks import head_colour, line_colour
from tui.figure.cells.render import render
from tui.figure.geometry import centre, distance_to, extent, point_along
from tui.figure.motion import between
from tui.figure.picture import Viewport
from tui.figure.pointing import find
from tui.figure.roles import ASIDE, PLAIN
from tui.figure.shapes import NORMAL, QUIET, Line, Text
from tui.figure.vector.drawing import draw
from tui.figure.vector.marks import ACROSS, DOWN, Path
from tui.figure.vector.theme import Theme
from tui.session.mode import Mode
from tui.session.scripted import Scripted
from tui.session.sources import Source
from tui.terminal.palette import current_theme, rgb, use_theme
from tui.views import view_of
from tui.views.bare import BareGraph
from tui.views.selection import subject_at

SIZES = Viewport(41, 16), Viewport(90, 40)
DIAMOND = "s a 5\na b 7\nb t 2\ns b 4\na t 9"
BOTH_WAYS = "s a 3\na s 15\na b 2\nb a 8\nb s 6"


class Run:
    """A script with these statements as its `run`, on these edges."""

    def __init__(self, folder, edges, *statements, directed=True):
        body = "".join(f"    {statement}\n" for statement in statements)
        (folder / "mine.py").write_text(f"from algorithms import show\ndef run(G):\n{body}", "utf-8")
        (folder / "graph.txt").write_text(edges, "utf-8")
        self.graph = read_graph(str(folder / "graph.txt"), directed=directed)
        mode = Mode.of(Scripted(Script.read(str(folder / "mine.py"))), {}, Source("graph", self.graph))
        self.steps, self.view = list(mode.steps()), view_of(mode)
        assert self.steps[-1].event == "done"

    def figure(self, index, viewport=SIZES[0]):
        return self.view.picture(self.steps[index], viewport).figure

    def legend(self, index):
        step = self.steps[index]
        return [entry[-1] for entry in self.view.legend(step, self.view.picture(step, SIZES[0]))]


def arrows(figure):
    """Each line by the names at its start and its end, with the words that stand on it."""
    names = {(shape.x, shape.y): shape.label for shape in figure if shape.id[0] == "vertex"}
    words = {shape.id[1:]: shape.text.strip() for shape in figure if shape.id[0] == "weight"}
    return {
        names[line.x0, line.y0] + names[line.x1, line.y1]: (
            line.role,
            words.get(line.id[1:], "") if line.id[0] == "edge" else "",
        )
        for line in figure
        if isinstance(line, Line)
    }


def by_identity(figure):
    shapes = {shape.id: shape for shape in figure}
    assert len(shapes) == len(figure)
    return shapes


def assert_words_stand_on_their_own_lines(figure):
    lines = [shape for shape in figure if isinstance(shape, Line)]
    for word in (shape for shape in figure if shape.id[0] == "weight"):
        assert min(lines, key=lambda line: distance_to(line, *centre(word))).id[1:] == word.id[1:]


def test_a_path_that_runs_against_an_arc_is_still_a_path(tmp_path):
    run = Run(tmp_path, DIAMOND, "show('', now=[('s', 'b'), ('b', 'a'), ('a', 't')])")
    drawn = arrows(run.figure(1))
    assert {way for way, (role, _) in drawn.items() if role == "now"} == {"sb", "ba", "at"}
    assert drawn["ab"] == ("plain", "7")
    against = by_identity(run.figure(1))["against", 2, 1]
    assert (against.heads, against.dashed, against.target) == (1, True, ("edge", 1, 2))
    assert run.legend(1) == ["now", "against the arc"]


def test_an_arc_keeps_its_own_mark_beside_one_that_runs_against_it(tmp_path):
    drawn = arrows(Run(tmp_path, DIAMOND, "show('', now=('b', 'a'), chosen=('a', 'b'))").figure(1))
    assert (drawn["ab"], drawn["ba"]) == (("chosen", "7"), ("now", ""))


def test_reversed_arcs_are_drawn_reversed_with_their_marks_and_words_to_the_end(tmp_path):
    run = Run(tmp_path, DIAMOND, "G = G.reverse()", "show('', chosen=('b', 'a'), labels={('t', 'b'): 'x'})")
    assert set(arrows(run.figure(0))) == {"sa", "ab", "bt", "sb", "at"}
    for index in 1, -1:
        assert arrows(run.figure(index)) == {
            "as": ("plain", "5"), "ba": ("chosen", "7"), "tb": ("plain", "x"), "bs": ("plain", "4"),
            "ta": ("plain", "9"),
        }  # fmt: skip
    assert "against the arc" not in run.legend(1)


def test_reversed_opposite_arcs_swap_their_weights(tmp_path):
    run = Run(tmp_path, BOTH_WAYS, "G = G.reverse()", "show('', now=('a', 's'))")
    drawn = arrows(run.figure(1, SIZES[1]))
    assert (drawn["as"], drawn["sa"], drawn["sb"]) == (("now", "3"), ("plain", "15"), ("plain", "6"))


@pytest.mark.parametrize("viewport", SIZES)
def test_opposite_arcs_each_have_a_line_a_head_a_mark_and_words(tmp_path, viewport):
    figure = Run(tmp_path, BOTH_WAYS, "show('', now=('a', 's'), labels={('b', 'a'): '1/8'})").figure(
        1, viewport
    )
    assert arrows(figure) == {
        "sa": ("plain", "3"), "as": ("now", "15"), "ab": ("plain", "2"), "ba": ("plain", "1/8"), "bs": ("plain", "6"),
    }  # fmt: skip
    assert_words_stand_on_their_own_lines(figure)
    render(canvas := Canvas(*viewport[:2]), figure)
    assert sum(char in HEADS for char in str(canvas)) == 5
    for arc in (0, 1), (1, 0):
        middle = centre(by_identity(figure)["edge", *arc])
        assert (find(figure, *middle), subject_at(figure, *middle)) == (("edge", 0, 1), ("edge", *arc))


def test_in_print_each_opposite_arc_follows_its_bow_to_its_own_head(tmp_path):
    figure = Run(tmp_path, "s a 3\na s 15", "show('')").figure(1)
    paths = [mark for mark in draw(figure).marks if isinstance(mark, Path)]
    shafts, heads = ([path.strands[0] for path in paths if path.closed == closed] for closed in (False, True))
    assert len(shafts) == len(heads) == 2
    for shaft, head in zip(shafts, heads, strict=True):
        assert shaft[-1] in head
    assert dist(*(shaft[len(shaft) // 2] for shaft in shafts)) > DOWN
    assert dist(heads[0][0], heads[1][0]) > 10 * ACROSS


@pytest.mark.parametrize("viewport", [Viewport(30, 8), Viewport(24, 11), *SIZES])
def test_no_bow_leaves_the_picture(tmp_path, viewport):
    square = "a b\nb c\nc d\nd a\n"
    for edges in square, square + "b a\nc b\nd c\na d":
        figure = Run(tmp_path, edges, "show('', now=[(v, u) for u, v in G.edges])").figure(1, viewport)
        middles = [centre(line) for line in figure if isinstance(line, Line)]
        assert len(set(middles)) == 8
        assert all(0 < x < viewport.width and 0 < y < viewport.height for x, y in middles)


def test_a_large_picture_has_large_arrowheads():
    other = Line(("edge", 2, 3), 0.5, 15.5, 39.5, 15.5)

    def rows_drawn_on(height):
        render(canvas := Canvas(40, height), (Line(("edge", 0, 1), 0.5, 5.5, 39.5, 5.5, heads=1), other))
        return [y for y, row in enumerate(canvas.chars[:10]) if row[36] != " "]

    assert (rows_drawn_on(20), rows_drawn_on(40)) == ([5], [4, 5, 6])


def test_a_bowed_arc_grows_along_its_own_course(tmp_path):
    run = Run(tmp_path, BOTH_WAYS, "show('', now=('a', 's'))")
    whole = by_identity(run.figure(1))["edge", 1, 0]
    half = by_identity(between(run.figure(0), run.figure(1), 0.4))["edge", 1, 0]
    assert (half.x1, half.y1) == pytest.approx(point_along(whole, 0.5))


def test_the_editor_and_bfs_draw_opposite_arcs_apart(tmp_path):
    graph = Run(tmp_path, BOTH_WAYS, "pass").graph
    bare = arrows(BareGraph(graph).drawing(SIZES[0]).picture().figure)
    assert {way: words for way, (_, words) in bare.items()} == {
        "sa": "3",
        "as": "15",
        "ab": "2",
        "ba": "8",
        "bs": "6",
    }
    mode = Mode.of("bfs", source=Source("graph", graph))
    assert set(arrows(view_of(mode).picture(next(mode.steps()), SIZES[0]).figure)) == set(bare)


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("viewport", SIZES)
def test_a_label_stands_where_the_weight_stood_and_so_does_a_result(tmp_path, viewport, directed):
    run = Run(
        tmp_path, DIAMOND, "show('', labels={('s', 'a'): '3/5'})", "return {('s', 'a'): 4}", directed=directed
    )
    weight, label, result = (by_identity(run.figure(index, viewport))["weight", 0, 1] for index in range(3))
    assert [shape.text.strip() for shape in (weight, label, result)] == ["5", "3/5", "4"]
    assert extent(label).holds(*centre(weight))
    assert not any(shape.id[0] == "note" for shape in run.figure(1, viewport))


@pytest.mark.parametrize("viewport", SIZES)
def test_a_label_in_a_graph_without_weights_stands_on_its_edge(tmp_path, viewport):
    run = Run(
        tmp_path, "a b\nb c\nc a\nc d\na d", "show('', labels={('c', 'a'): 'back', ('a', 'd'): 'forward'})"
    )
    figure = run.figure(1, viewport)
    assert {way: words for way, (_, words) in arrows(figure).items() if words} == {
        "ca": "back",
        "ad": "forward",
    }
    assert_words_stand_on_their_own_lines(figure)


def test_a_script_for_bipartite_graphs_gets_two_columns(tmp_path):
    edges = "Ann cook\nAnn drive\nBob cook\nCat drive\nCat sing"
    for word, columns in ("bipartite", True), ("any", False):
        figure = Run(tmp_path, edges, f"show('{word}')", directed=False).figure(1)
        ends = {x for line in figure if isinstance(line, Line) for x in (line.x0, line.x1)}
        assert (len(ends) == 2) == columns


def test_a_distance_is_boxed_and_a_weight_is_not(tmp_path):
    figures = [Run(tmp_path, DIAMOND, "show('', labels=dict.fromkeys(G, 5))").figure(1)]
    prim = Mode.of("prim")
    figures += [view_of(prim).picture(step, SIZES[0]).figure for step in prim.steps()]
    numbers = [
        s for figure in figures for s in figure if isinstance(s, Text) and any(map(str.isdigit, s.text))
    ]
    assert {(text.id[0], text.boxed) for text in numbers} == {
        ("weight", False),
        ("note", True),
        ("caption", False),
    }


def test_no_degree_reads_on_from_a_name():
    mode = Mode.of("roll")
    view = view_of(mode)
    degrees = [
        s for step in mode.steps() for s in view.picture(step, Viewport(78, 17)).figure if s.id[0] == "degree"
    ]
    assert {degree.text[:2] for degree in degrees} == {"k="}


def contrast(one, other):
    """As WCAG 2 defines it."""
    parts = np.array([one, other]) / 255
    light = np.where(parts <= 0.04045, parts / 12.92, ((parts + 0.055) / 1.055) ** 2.4) @ (
        0.2126,
        0.7152,
        0.0722,
    )
    return (light.max() + 0.05) / (light.min() + 0.05)


@pytest.fixture(params=["dark", "light"])
def theme(request):
    usual = current_theme()
    use_theme(request.param)
    yield Theme(request.param)
    use_theme(usual)


def test_edges_and_heads_stand_out_from_the_paper(theme):
    paper = rgb("paper")
    assert contrast(rgb(head_colour(PLAIN, NORMAL)), paper) > 15
    assert contrast(rgb(line_colour(PLAIN, NORMAL)), paper) > 6
    assert contrast(rgb(theme.of(PLAIN, "line")), paper) > 6
    for dimmed in line_colour(PLAIN, QUIET), line_colour(ASIDE, NORMAL), theme.of(ASIDE, "line"):
        assert contrast(rgb(dimmed), paper) > 3


def test_plain_edges_are_two_dots_wide_unless_they_would_run_together():
    def strokes(rows):
        lines = [Line(("edge", y), 0.5, y + 0.5, 29.5, y + 0.5) for y in rows]
        render(canvas := Canvas(30, 10), tuple(lines))
        return {row[15] for row in canvas.chars} - {" "}

    assert (strokes([0, 9]), strokes(range(10))) == ({"⠶"}, {"⠒"})
