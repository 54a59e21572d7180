"""What a page of version 2 shows: pointing, cuts and cycles, charts, stretches and comparisons."""

from collections import Counter

import pytest
from helpers import ROOT, text_of, until

from algorithms.errors import InputError
from lessons.engine.lesson import built_in, open_lesson, parse
from tui.app import GraphstepApp
from tui.figure.picture import Viewport
from tui.figure.shapes import STRONG, Bar, Chip, Line, Region, Text
from tui.screens.learning.lesson import LessonScreen
from tui.session.built_in import ALGORITHMS
from tui.teaching.course import prepare
from tui.teaching.showing import slide_picture

PORTS = prepare(open_lesson(str(ROOT / "tests" / "lessons" / "version_2.md")))
POINTING, CUT, CYCLE, PLAYING, BOTH, CHART = PORTS


def figure_of(slide, stop=0, answered=True):
    return slide_picture(slide, slide.stops[stop], Viewport(78, 16), answered).figure


def words_of(slide):
    return "".join(run.text for block in slide.blocks for run in block.runs)


def solid_edges(figure):
    return {s.target[1:] for s in figure if isinstance(s, Line) and s.emphasis == STRONG and s.opacity}


def page(algorithm, settings, text="Words."):
    return prepare(
        parse(f'# T\n```toml\nversion = 2\nalgorithm = "{algorithm}"\n{settings}\n```\n{text}', "t")
    )[0]


def test_pointing_shows_without_colour_and_the_rest_recedes():
    figure = figure_of(POINTING)
    chips = {shape.label: shape for shape in figure if isinstance(shape, Chip)}
    assert solid_edges(figure) == {(0, 1)}
    assert [label for label, chip in chips.items() if chip.marks == "▸◂"] == ["Brest"]
    assert [label for label, chip in chips.items() if chip.opacity < 1] == ["Caen"]
    assert POINTING.staging.code == {"select"}


def test_a_cut_is_a_region_whose_lightest_crossing_edge_is_marked():
    figure = figure_of(CUT)
    assert words_of(CUT) == "2 cross, and Le Havre–Caen weighs 1."
    assert solid_edges(figure) == {(0, 2), (1, 2)}
    assert {v for s in figure if isinstance(s, Region) and s.opacity for v in s.id[1:]} == {0, 1}
    assert [s.id[2:] for s in figure if isinstance(s, Text) and s.text == "lightest"] == [(1, 2)]


def test_a_cycle_can_wait_for_the_answer():
    assert words_of(CYCLE).startswith("It weighs 9.")
    assert CYCLE.question.choices[0].label == "Saint-Malo–Caen"
    assert solid_edges(figure_of(CYCLE, answered=False)) == set()
    assert solid_edges(figure_of(CYCLE)) == {(0, 1), (0, 2), (1, 2)}


def test_a_part_follows_the_steps():
    assert [len(solid_edges(figure_of(PLAYING, stop))) for stop in (0, 1)] == [0, 3]


def test_a_comparison_leaves_the_lessons_run_where_it_was():
    assert (words_of(BOTH), BOTH.outcome.steps[BOTH.stops[-1]].event) == ("3 picks.", "verdict")
    assert words_of(CHART) == "The tree weighs 8."
    assert [s.id for s in figure_of(CHART) if isinstance(s, Bar) and s.emphasis == STRONG] == [
        ("bar", "Caen")
    ]


@pytest.mark.parametrize(
    ("algorithm", "options"), [("roll", "vertices = 60"), ("rmat", "scale = 5, edges = 90")]
)
def test_the_degrees_are_the_graphs(algorithm, options):
    slide = page(algorithm, f'options = {{ {options} }}\nat = "done"\nchart = "degrees"', "{chart.highest}")
    last = slide.outcome.steps[-1]
    assert words_of(slide) == str(max(Counter(last.state.edges.ravel().tolist()).values()))
    counts = [int(s.text) for s in figure_of(slide) if s.id[2:] == ("value",)]
    assert sum(counts) == {"roll": 60, "rmat": 32}[algorithm]


@pytest.mark.parametrize(
    ("algorithm", "settings", "cause"),
    [
        ("prim", 'point = ["best edges"]', "'best edges' is not in the picture at this step"),
        ("prim", 'point = ["A-I"]', "no edge between A and I"),
        ("prim", 'point = ["a"]', "did you mean A"),
        ("prim", 'cycle = ["A", "B", "C"]', "no edge goes from C to A"),
        ("prim", 'cut = ["A"]\nview = "algebra"', "which this page does not show"),
        ("prim", 'point = ["A"]\ncompare = ["prim", "boruvka"]', "cannot have both point and compare"),
        ("prim", 'point = ["a-b-c"]\nedges = ["a b-c 1", "a-b c 2"]', "either of two edges"),
        ("bfs", 'path = ["b", "a"]\nedges = ["a b"]\ndirected = true', "no edge goes from b to a"),
        ("roll", 'point = ["bucket 9"]', "there is no 'bucket 9' in the picture at this step"),
    ],
)
def test_what_is_not_there_is_refused_with_its_line(algorithm, settings, cause):
    with pytest.raises(InputError, match=f"t, line 5: .*{cause}"):
        page(algorithm, settings)


def test_the_largest_weights_are_charted_and_summed():
    chart = page("prim", 'edges = ["a b -1e308", "b c 1e308"]\nat = "done"\nchart = "weights"')
    assert [s.height for s in figure_of(chart) if isinstance(s, Bar)] == [6, 6]
    edges = 'edges = ["a b 1e308", "b c 1e308", "c a -1e308"]'
    assert words_of(page("prim", f'{edges}\ncycle = ["a", "b", "c"]', "{cycle.weight:g}")) == "1e+308"


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_cut_can_be_drawn_in_every_view(algorithm):
    inside = '"0"' if algorithm in ("rmat", "roll") else '"A"'
    graph = 'graph = "towns"' * ALGORITHMS[algorithm].takes_graph
    figure = figure_of(page(algorithm, f'{graph}\nat = "done"\ncut = [{inside}]'))
    assert [s.id for s in figure if isinstance(s, Region) and s.opacity] == [("ground", 0, 0)]


@pytest.mark.parametrize("name", ALGORITHMS)
def test_no_page_of_a_built_in_lesson_repeats_an_identity(name):
    for slide in prepare(built_in(name)):
        assert [thing for thing, n in Counter(s.id for s in figure_of(slide, -1)).items() if n > 1] == []


@pytest.mark.parametrize("motion", [False, True])
async def test_one_key_plays_a_stretch_and_the_next_acts_at_once(motion):
    async with GraphstepApp(lambda: LessonScreen("t", "T", PORTS, 3)).run_test() as pilot:
        lesson, steps = pilot.app.screen, PLAYING.outcome.steps
        pilot.app.motion = motion
        assert "plays 11 steps" in text_of(pilot.app)
        lesson.action_next()
        assert (lesson.scene.step is steps[-1]) != motion
        await until(pilot, lambda: all(lesson.scene.step is not step for step in steps[:3]))
        lesson.action_previous()
        await until(pilot, lambda: lesson.scene.step is steps[1])
        lesson.action_next()
        lesson.action_next()
        await pilot.press("i", "o", "right")
        assert (lesson.slide, lesson.scene.step) == (BOTH, BOTH.outcome.steps[1])
        assert "Borůvka: round 1" in text_of(pilot.app)


async def test_focus_keeps_the_text_and_the_lit_code():
    async with GraphstepApp(lambda: LessonScreen("t", "T", PORTS)).run_test() as pilot:
        await pilot.press("f")
        shown = text_of(pilot.app)
        assert "Pointing." in shown
        assert "least d[v]" in shown
        assert "We want the lightest" not in shown


def page_of(algorithm, settings, text="Words."):
    source = f'# T\n\n```toml\nversion = 2\nalgorithm = "{algorithm}"\n{settings}\n```\n\n{text}\n'
    return prepare(parse(source, "mine.md"))[0]


def test_a_walk_has_its_own_arcs_weights_where_direction_counts(tmp_path):
    (tmp_path / "arcs.txt").write_text("A B 5\nB A 1\nB C 2\n")
    graph = f'graph = "{tmp_path / "arcs.txt"}"\ndirected = true\n'
    assert words_of(page_of("bfs", graph + 'path = ["A", "B", "C"]', "{path.weight}")) == "7"
    assert words_of(page_of("bfs", graph + 'cycle = ["A", "B"]', "{cycle.weight}")) == "6"
    assert words_of(page_of("prim", graph + 'path = ["C", "B", "A"]', "{path.weight}")) == "3"


def test_a_directed_graph_that_is_written_out_keeps_opposite_arcs():
    assert words_of(page_of("bfs", 'edges = ["A B", "B A"]\ndirected = true', "{run.links}")) == "2"


def test_an_edge_is_expected_from_either_end():
    assert page_of("prim", 'at = "first add"\nexpect = ["edge = B-A", "edge = A-B", "edge != A-D"]')
    with pytest.raises(InputError, match="expects edge != B-A"):
        page_of("prim", 'at = "first add"\nexpect = ["edge != B-A"]')


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ("", "needs a cut on this page"),
        ('edges = ["A B 1", "C D 2"]\ncut = ["A", "B"]', "no edge crosses this cut"),
    ],
)
def test_a_missing_value_of_a_mark_says_why(settings, words):
    with pytest.raises(InputError, match=words):
        page_of("prim", settings, "{cut.lightest}")
