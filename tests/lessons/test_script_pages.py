"""What a lesson's page lights and leaves out in a script's picture."""

from textwrap import indent

import pytest

from lessons.engine.lesson import open_lesson
from tui.figure.geometry import distance_to
from tui.figure.overlay import vertices_of
from tui.figure.picture import Viewport
from tui.figure.shapes import STRONG, STRUCTURE, Box, Line, Region
from tui.figure.vector.theme import Theme
from tui.recording.deck.pictures import Beat, Pictures
from tui.teaching.course import prepare
from tui.teaching.showing import slide_picture

ARCS = 'edges = ["A B 1", "B A 2", "B C 3", "C A 4"]\ndirected = true'
ROOM = Viewport(100, 30)


@pytest.fixture
def slides_for(tmp_path):
    def slides(body, *pages, graph=ARCS):
        script, lesson = tmp_path / "mine.py", tmp_path / "mine.md"
        script.write_text(f"from algorithms import ask, draw, show\ndef run(G):\n{indent(body, '    ')}\n")
        text = "\n---\n\n".join(f"```toml\n{page}\n```\n\nWords.\n" for page in pages)
        lesson.write_text(
            f'# Mine\n\n```toml\nversion = 3\nalgorithm = "mine.py"\n{graph}\n```\n\n## One\n\n{text}'
        )
        return prepare(open_lesson(str(lesson)), str(script))

    return slides


def figure_of(slide, index=0):
    return slide_picture(slide, slide.steps[index], ROOM).figure


def strong_lines(slide):
    return {shape.id for shape in figure_of(slide) if isinstance(shape, Line) and shape.emphasis == STRONG}


def trays(figure):
    return [shape for shape in figure if isinstance(shape, Box) and shape.id[0] == STRUCTURE and shape.title]


def test_an_arc_is_lit_without_its_opposite_or_its_twin(slides_for):
    expected = {
        'point = ["A-B"]': {("edge", 0, 1)},
        'point = ["B-A"]': {("edge", 1, 0)},
        'point = ["A-B", "B-A"]': {("edge", 0, 1), ("edge", 1, 0)},
        'point = ["rest B-A"]': {(STRUCTURE, "rest", "edge", 1, 0)},
        'point = ["done"]': {("edge", 1, 0)},
        'point = ["B-C"]': {("edge", 1, 2)},
        'point = ["rejected"]': {("edge", 1, 2), ("against", 2, 1)},
        'path = ["A", "B", "C"]': {("edge", 0, 1), ("edge", 1, 2)},
        'path = ["B", "A"]': {("edge", 1, 0)},
    }
    body = 'show("Both.", done=("B", "A"), rejected=("C", "B"), rest=draw.graph(G))'
    slides = slides_for(body, "at = '\"Both\"'", *expected)
    assert dict(zip(expected, map(strong_lines, slides[1:]), strict=True)) == expected


def test_the_graph_has_the_room_of_structures_that_a_page_leaves_empty(slides_for):
    body = 'show("None.", q=draw.queue([]))\nshow("One.", q=draw.queue(["A"]))\nshow("Gone.")'
    start, empty, pointed, stepped, tree, gone = slides_for(
        body,
        'at = "start"',
        "at = '\"None\"'",
        'point = ["q"]',
        "until = '\"One\"'",
        'tree = ["A-B"]',
        "at = '\"Gone\"'",
    )
    boxes = [len(trays(figure_of(slide))) for slide in (start, empty, pointed, stepped, tree, gone)]
    assert boxes == [0, 0, 1, 1, 0, 0]
    lowest = [
        max(chip.y for chip in vertices_of(figure_of(each)).values()) for each in (stepped, start, tree)
    ]
    assert lowest[0] < lowest[1] == lowest[2]


def test_groups_keep_their_tints_when_the_run_returns_them_and_stay_beside_a_path(slides_for):
    body = 'show("Led.", groups={"A": "A", "B": "A", "C": "C"})\nreturn [{"C"}, {"A", "B"}]'
    slides = slides_for(body, "at = '\"Led\"'", 'at = "done"', 'path = ["B", "C"]')
    led, done, walked = (
        {(s.id, s.role, s.opacity) for s in figure_of(slide) if isinstance(s, Region)} for slide in slides
    )
    assert led == done == walked != set()


def test_a_cut_round_a_triangle_has_no_hole(slides_for):
    (slide,) = slides_for("show()", 'cut = ["A", "B", "E"]', graph='graph = "towns"')
    figure = figure_of(slide)
    corners = [vertices_of(figure)[v] for v in (0, 1, 4)]
    middle = sum(chip.x for chip in corners) / 3, sum(chip.y for chip in corners) / 3
    assert any(distance_to(s, *middle) <= s.radius for s in figure if isinstance(s, Region) and s.opacity)


@pytest.mark.parametrize(
    ("first", "last"),
    [("forest({v: v for v in G})", 'forest(dict(zip(G, "AAAAACCGH")))'), ("queue([])", "queue(list(G))")],
)
def test_a_slide_squeezes_neither_the_graph_nor_a_structure(slides_for, first, last):
    body = f'show(s=draw.{first})\nshow("All.", s=draw.{last})'
    (slide,) = slides_for(body, "at = '\"All\"'", graph='graph = "towns"')
    beat = Beat(slide, slide.steps[0], True)
    figure = Pictures([beat], Theme("light")).picture(beat).figure
    xs, ys = zip(*((chip.x, chip.y) for chip in vertices_of(figure).values()), strict=True)
    assert max(xs) - min(xs) > 2 * (max(ys) - min(ys))
    assert trays(figure)[0].height >= 5


def test_written_edges_are_doubted_only_where_the_page_gives_no_direction(slides_for, notices):
    slides_for("show()", 'at = "start"')
    assert notices == []
    slides_for("show()", 'at = "start"', graph=ARCS.partition("\n")[0])
    (notice,) = notices
    assert "give this page directed = true" in notice
