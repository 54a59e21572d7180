"""What the views say, at the smallest size and a large one."""

import re

import pytest
from helpers import playing, text_of, with_mistake

from tui.app import GraphstepApp
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.prose import paragraph
from tui.figure.cells.render import render
from tui.figure.labels import brief_labels, weight_label
from tui.figure.paging import including
from tui.figure.picture import Viewport
from tui.screens.experiment import ExperimentScreen
from tui.session.display import Display
from tui.session.mode import Mode
from tui.session.sources import open_source
from tui.views import view_of
from tui.views.frame import Frame
from tui.views.tableau import Entry
from tui.views.vectors import vectors_figure

SIZES = [(80, 18), (160, 41)]


def drawn(mode, step, size=SIZES[0], algebra=False):
    canvas = Canvas(*size)
    Frame(mode, view_of(mode).algebra() if algebra else None).draw(canvas, step, Display())
    return str(canvas)


def first(mode, event):
    return next(step for step in mode.steps() if step.event == event)


@pytest.mark.parametrize("size", SIZES)
def test_legends_explain_the_marks(size):
    bfs, boruvka = Mode.of("bfs"), Mode.of("boruvka")
    picture = drawn(bfs, first(bfs, "expand"), size)
    entries = "<v> frontier", "▶ offer", "level 0", "u? is an offer from u"
    assert all(entry in picture for entry in entries)
    picture = drawn(bfs, first(bfs, "expand"), size, algebra=True)
    assert all(entry in picture for entry in ("f × Adj", "column   v changed"))
    picture = drawn(boruvka, first(boruvka, "pick"), size, algebra=True)
    assert all(entry in picture for entry in ("edge: cheapest out", "to: far component", "w chosen"))
    assert " par " not in picture
    assert "in part" not in picture


def test_a_matrix_in_part_keeps_its_formula_and_the_columns_that_the_sentence_names():
    mode = Mode.of("prim", source=open_source("delaunay:n=12"))
    for step in (step for step in mode.steps() if step.event == "relax"):
        picture, v = drawn(mode, step, algebra=True), step.facts["v"]
        assert "in part, rounded" in picture
        assert f"d ← min(d, W[{v}]<m>); p<fell> ← {v} " in picture
        name, *columns = picture.splitlines()[1].split("│")[1].split()
        assert (name, len(columns)) == ("W", 8)
        assert {v, *step.facts["fell"], *step.facts["stayed"]} <= set(map(int, columns))
    assert "rounded" not in drawn(mode, step, SIZES[1], algebra=True)


@pytest.mark.parametrize("ends", ["abcd efgh ijkl", "東京 大阪 京都"])
def test_names_wider_than_the_weights_do_not_overwrite_their_neighbours(ends, tmp_path):
    a, b, c = ends.split()
    (tmp_path / "g.txt").write_text(f"{a} {b} 1\n{b} {c} 2\n{c} x 3\nx y 4\ny z 5\n", encoding="utf-8")
    mode = Mode.of("boruvka", source=open_source(str(tmp_path / "g.txt")))
    words = " ".join(drawn(mode, first(mode, "add"), algebra=True).split())
    assert f" S {a} {b} {c} " in words
    assert f" to {b} {a} {b} {c} " in words


@pytest.mark.parametrize("name", ["prim", "boruvka"])
def test_the_finished_forest_shows_the_weights_that_it_left_out(name):
    mode = Mode.of(name)
    picture = " ".join(line[:42] for line in drawn(mode, first(mode, "done")).splitlines())
    assert sorted(map(float, re.findall(r"\d+", picture))) == sorted([*mode.problem.weights, 39])
    assert " weight 39 " in picture


def test_a_matrix_at_half_resolution_has_the_legend_of_a_heat_map():
    mode = Mode.of("rmat", {"scale": 5})
    assert "mirror" in drawn(mode, first(mode, "done"), (80, 20))
    assert "more edges" in drawn(mode, first(mode, "done"), (80, 16))


@pytest.mark.parametrize(("mistaken", "marked"), [(False, 0), (True, 10)])
def test_reports_that_are_not_maximal_are_marked(mistaken, marked):
    mode = with_mistake(Mode.of("cliques", {"variant": "plain"}), mistaken)
    assert drawn(mode, first(mode, "done"), SIZES[1]).count("✕{") == marked


def test_one_long_name_does_not_widen_every_column():
    names = [*"ABCD", "New York", *"FG"]
    figure = vectors_figure(Viewport(33, 1), ["v"], len(names), lambda v, long: [Entry(names[v])], [])
    render(canvas := Canvas(33, 1), figure)
    assert str(canvas).split() == ["v", *"ABCD", "New", "York", *"FG"]


def test_an_address_is_broken_after_its_slashes():
    lines = paragraph([("https://example.org/graph-theory/trees", "text")], 24)
    assert ["".join(text for text, _ in line) for line in lines] == [
        "https://example.org/",
        "graph-theory/trees",
    ]


def test_subjects_displace_the_furthest_of_a_page():
    assert including(20, 4, [5, 17]) == [4, 5, 6, 17]
    assert including(20, 2, [5, 17, 0]) == [5, 17]
    assert including(3, 9, []) == [0, 1, 2]


def test_rounded_weights():
    assert brief_labels([0.2005, -0.4284, 1.5]) == {0.2005: ".20", -0.4284: "-.43", 1.5: "1.50"}
    assert weight_label(12345.678) == "12346"


@pytest.mark.parametrize("name", ["prim", "boruvka"])
async def test_the_sentence_rounds_as_the_picture_does_and_v_stays_in_the_key_bar(name):
    mode = Mode.of(name, source=open_source("delaunay:n=12"))
    index, step = next((i, step) for i, step in enumerate(mode.steps()) if step.event == "add")
    async with playing(mode).run_test(size=(80, 24)) as pilot:
        await pilot.press("v", *["right"] * index)
        weight = f"{step.facts['weight']:.4g}"
        assert f"adding {weight} to make {weight}" in " ".join(text_of(pilot.app).split())
        assert "v view" in text_of(pilot.app).splitlines()[-1]


def test_copying_heads_its_positions():
    mode = Mode.of("roll", {"method": "copy"})
    heading, _, row = drawn(mode, first(mode, "start")).splitlines()[1:4]
    assert "positions" in heading
    assert "1–6" in row


def test_a_repeat_count_is_written_out_where_it_fits():
    given = {"scale": 2, "edges": 123, "collisions": "keep", "probabilities": "0,1,0,0", "directed": True}
    mode = Mode.of("rmat", given)
    assert any("123" in line.split("│")[1] for line in drawn(mode, first(mode, "done")).splitlines()[1:-1])


async def test_cancelling_promises_results_only_if_there_are_some(monkeypatch):
    monkeypatch.setattr(ExperimentScreen, "_follow", lambda *_: None)
    async with GraphstepApp().run_test() as pilot:
        await pilot.press("x", "c")
        assert "Cancelled." in text_of(pilot.app)
        assert "kept" not in text_of(pilot.app)
