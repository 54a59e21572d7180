"""The one figure that holds both sides."""

import pytest

from algorithms.graph import Graph
from lessons.comparisons import offers
from tui.figure.camera import Camera
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.render import render
from tui.figure.geometry import Extent, extent
from tui.figure.motion import between
from tui.figure.picture import LAYOUTS, Viewport
from tui.figure.roles import NOW
from tui.figure.shapes import Bar, Chip, Line, Region
from tui.session.sources import Source, example, open_source
from tui.views.comparing import ComparisonView

USUAL = Viewport(80, 19)
PAIRS = [
    *((*offer.sides, None) for offer in offers()),
    ("bfs", "prim", "follows"),
    ("boruvka", "cliques", "islands"),
    ("cliques:variant=plain", "cliques", "octahedron"),
    ("cliques:variant=plain", "cliques:variant=pivot", "moon-moser:n=12"),
    ("rmat:scale=30,edges=4", "rmat:scale=1,edges=0", None),
    ("roll:method=copy,n=5", "rmat:edges=3,directed", None),
]


def by_id(figure):
    return {shape.id: shape for shape in figure}


@pytest.mark.parametrize(("first", "second", "graph"), PAIRS)
def test_each_kind_of_beat_is_drawn_at_any_size_and_moves(first, second, graph):
    view = ComparisonView.of(first, second, graph and open_source(graph))
    beats = view.beats
    for viewport in USUAL, Viewport(160, 41, True), Viewport(40, 40), Viewport(22, 7), Viewport(3, 1):
        before = ()
        for beat in *beats[:2], *beats[-2:]:
            figure = view.figure(beat, viewport)
            assert len(by_id(figure)) == len(figure)
            assert {shape.id[0] for shape in figure} == {"a", "b", "both"}
            render(Canvas(*viewport[:2]), between(before, before := figure, 0.5))
            assert view.sentence(beat).endswith(".")


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    "pair", [("bfs:source=I", "prim"), ("prim", "prim:source=E"), ("cliques", "boruvka")]
)
def test_a_vertex_is_in_the_same_place_on_both_sides(pair, layout):
    view = ComparisonView.of(*pair, example("towns"))
    for beat in view.beats[2], view.beats[-1]:
        shapes = by_id(view.figure(beat, Viewport(81, 19, layout=layout)))
        chips = [(shapes["a", "vertex", v], shapes["b", "vertex", v]) for v in range(9)]
        assert {(b.x - a.x, b.y - a.y) for a, b in chips} == {(42, 0)}


def test_regions_keep_off_the_other_side():
    view = ComparisonView.of("prim", "bfs", example("towns"))
    regions = [s for s in view.figure(view.beats[4], USUAL) if isinstance(s, Region) and s.id[0] == "b"]
    assert min(min(region.x0, region.x1) - region.radius for region in regions) == pytest.approx(39)


@pytest.mark.parametrize("pair", [("prim", "bfs"), ("boruvka", "cliques")])
@pytest.mark.parametrize("centre", [None, (0, 0), (1, 0.6)])
def test_a_zoomed_graph_keeps_to_its_side(pair, centre):
    view = ComparisonView.of(*pair, example("towns"))
    for beat in view.beats:
        figure = view.figure(beat, USUAL._replace(camera=Camera(2, centre)))
        for side, left in ("a", 0), ("b", 41):
            lines = [s for s in figure if s.id[:2] == (side, "edge")]
            ends = [end for s in lines for end in ((s.x0, s.y0), (s.x1, s.y1))]
            chips = [s for s in figure if s.id[:2] == (side, "vertex")]
            assert 0 < len(chips) < 9
            cells = [cell for chip in chips for cell in extent(chip).cells()]
            assert all(Extent(left, 1, 39, 16).holds(*point) for point in ends + cells)


def test_the_bars_are_on_one_scale_throughout():
    view = ComparisonView.of("roll:method=roulette", "roll")
    scales = {
        round(by_id(view.figure(beat, USUAL))[name, "work"].width / side.work, 9)
        for beat in view.beats[8::5]
        for name, side in zip("ab", beat.sides, strict=True)
    }
    assert len(scales) == 1


def test_the_verdict_marks_the_edges_that_differ():
    view = ComparisonView.of("prim", "bfs", example("towns"))
    lines = [s for s in view.figure(view.beats[-1], USUAL) if isinstance(s, Line) and s.role == NOW]
    marked = {
        side: {"ABCDEFGHI"[s.id[2]] + "ABCDEFGHI"[s.id[3]] for s in lines if s.id[0] == side} for side in "ab"
    }
    assert marked == {"a": {"BE", "CF", "EG", "HI"}, "b": {"AE", "DG", "EF", "EH"}}


def arrows(figure, side):
    names = {(s.x, s.y): s.label for s in figure if isinstance(s, Chip)}
    lines = [s for s in figure if isinstance(s, Line) and s.id[0] == side and s.heads]
    return {names[s.x0, s.y0] + names[s.x1, s.y1]: s.role for s in lines}


def test_the_verdict_has_arrows_on_the_side_that_follows_them():
    view = ComparisonView.of("prim", "bfs", example("streets"))
    figure = view.figure(view.beats[-1], USUAL)
    assert not arrows(figure, "a")
    assert set(arrows(figure, "b")) == {"AB", "AD", "BC", "BE", "CF", "DG", "GH"}


def test_the_arcs_left_out_keep_their_arrows():
    view = ComparisonView.of("bfs", "bfs", example("streets"))
    drawn = arrows(view.figure(view.beats[-1], USUAL), "a")
    assert len(drawn) == 14
    assert {"IF", "IH"} <= set(drawn)


def test_opposite_arcs_are_marked_as_not_shared():
    source = Source("both ways", Graph.from_edges([0, 1], [1, 0], names="AB", directed=True))
    view = ComparisonView.of("bfs", "bfs:source=B", source)
    figure = view.figure(view.beats[-1], USUAL)
    assert [arrows(figure, side) for side in "ab"] == [{"AB": NOW}, {"BA": NOW}]


@pytest.mark.parametrize(
    ("first", "second", "words"),
    [
        ("prim", "bfs", " Prim ignores the arcs' direction."),
        ("prim", "boruvka", " Both ignore the arcs' direction."),
        ("cliques", "cliques:variant=plain", " Bron–Kerbosch links only the pairs that have arcs both ways."),
    ],
)
def test_a_picture_without_arrows_is_explained_at_the_start_and_the_end(first, second, words):
    for graph, times in ("follows", 1), ("towns", 0):
        view = ComparisonView.of(first, second, example(graph))
        assert [view.sentence(view.beats[i]).count(words) for i in (0, -1)] == [times, times]


def test_the_degrees_of_a_directed_matrix_are_explained():
    view = ComparisonView.of("rmat", "rmat:directed")
    assert view.sentence(view.beats[0]).endswith("count arcs both in and out.")


def test_a_long_title_is_kept_whole_at_the_end():
    view = ComparisonView.of("roll:n=12", "roll:n=20,m=3")
    shapes = by_id(view.figure(view.beats[-1], USUAL))
    assert [shapes["b", part].text for part in ("title", "phases")] == [" vertices=20, m=3 ", " ✓ 48 picks "]


def test_a_count_of_calls_stands_clear_of_its_bar():
    view = ComparisonView.of("cliques:variant=plain", "cliques", open_source("moon-moser:n=12"))
    shapes = by_id(view.figure(view.beats[-1], USUAL))
    for size in range(1, 5):
        bar, count = (extent(shapes["a", "calls", "depth", size, *part]) for part in ((), ("count",)))
        assert count.left == bar.left + bar.width + 1


def test_the_call_trees_hold_every_call():
    view = ComparisonView.of("cliques:variant=plain", "cliques:variant=pivot", example("friends"))
    figure = view.figure(view.beats[-1], USUAL)
    assert [sum(s.id[:3] == (side, "calls", "branch") for s in figure) for side in "ab"] == [28, 13]


def test_the_distributions_hold_every_vertex():
    view = ComparisonView.of(*offers()[3].sides)
    shapes = by_id(view.figure(view.beats[-1], USUAL))
    for side in "ab":
        columns = [
            s for s in shapes.values() if isinstance(s, Bar) and s.id[:2] == (side, "bar") and s.height
        ]
        assert sum(int(shapes[*column.id, "value"].text) for column in columns) == 32


def test_names_stay_text():
    names = ["[bold]", "図", "a\x1bb"]
    source = Source("odd", Graph.from_edges([0, 1], [1, 2], names=names))
    view = ComparisonView.of("prim:source=[bold]", "prim:source=a\x1bb", source)
    canvas, figure = Canvas(80, 19), view.figure(view.beats[1], USUAL)
    render(canvas, figure)
    assert "from [bold]" in (top := "".join(canvas.chars[0]))
    assert "from a\\x1bb" in top
    assert "図" in {shape.label for shape in figure if isinstance(shape, Chip)}
