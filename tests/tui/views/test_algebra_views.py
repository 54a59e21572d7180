from itertools import pairwise

import pytest
from helpers import with_mistake

from tui.figure.cells.canvas import Canvas
from tui.figure.cells.render import render
from tui.figure.motion import between
from tui.figure.picture import Viewport
from tui.figure.roles import CHOSEN
from tui.session.mode import Mode
from tui.session.sources import open_source
from tui.terminal.capabilities import TERMINAL
from tui.views import view_of

NAMES = "prim", "boruvka", "bfs"


def film(mode, size=(70, 36)):
    view = view_of(mode).algebra()
    return [(step, view.picture(step, Viewport(*size)).figure) for step in mode.steps()]


def by_id(figure):
    return {shape.id: shape for shape in figure}


def carried_to(figure, vector):
    """By column, the row and column that the value came from."""
    return {s.id[4]: s.id[1:3] for s in figure if s.id[0] == "carried" and s.id[3] == vector}


def drawn(figure):
    canvas = Canvas(70, 36)
    render(canvas, figure)
    return canvas.chars, canvas.inks


@pytest.mark.parametrize("mistaken", [False, True])
@pytest.mark.parametrize("size", [(39, 15), (70, 36), (12, 4)])
@pytest.mark.parametrize("name", NAMES)
def test_identities_are_unique(name, size, mistaken):
    for _, figure in film(with_mistake(Mode.of(name), mistaken), size):
        assert len(by_id(figure)) == len(figure)


@pytest.mark.parametrize("name", NAMES)
def test_travellers_leave_no_mark_on_the_still(name):
    for _, figure in film(Mode.of(name)):
        assert drawn(figure) == drawn(tuple(s for s in figure if s.id[0] != "carried"))


@pytest.mark.parametrize("graph", ["towns", "ties"])
def test_a_lowered_distance_falls_from_its_entry_and_shows_only_on_arrival(graph):
    for (_, before), (step, after) in pairwise(film(Mode.of("prim", source=open_source(graph)))):
        if step.event != "relax":
            continue
        v, shapes, midway = step.facts["v"], by_id(after), by_id(between(before, after, 0.5))
        assert carried_to(after, "new d") == {u: (v, u) for u in step.facts["fell"]}
        for u in step.facts["fell"]:
            entry, lowered, flying = (
                shapes["entry", v, u],
                shapes["entry", "new d", u],
                midway["carried", v, u, "new d", u],
            )
            assert entry.text == flying.text == lowered.text != midway["entry", "new d", u].text
            assert entry.y < flying.y < lowered.y
            assert flying.x == pytest.approx(entry.x)


@pytest.mark.parametrize("graph", ["towns", "ties"])
def test_a_pick_travels_from_the_entry_of_its_edge(graph):
    for step, figure in film(Mode.of("boruvka", source=open_source(graph))):
        if step.event == "pick":
            root, shapes = step.facts["root"], by_id(figure)
            row, column = carried_to(figure, "cedge")[root]
            assert {row, column} == set(step.facts["edge"])
            assert step.state.parent[column] == root
            assert shapes["entry", row, column].text == shapes["entry", "cedge", root].text


def test_only_the_offers_that_pass_the_mask_reach_the_new_frontier():
    for step, figure in film(Mode.of("bfs")):
        if step.event == "mask":
            assert set(carried_to(figure, "new f")) == step.facts["found"]
            assert set(carried_to(figure, "not p")) == step.facts["visited"]


def test_the_lit_row_slides_to_the_next_vertex_of_the_frontier():
    before, after = next(
        (a, b) for (old, a), (new, b) in pairwise(film(Mode.of("bfs"))) if old.event == new.event == "expand"
    )
    start, midway, end = (by_id(between(before, after, t))["lit row", 0].y for t in (0, 0.2, 1))
    assert start < midway < end


@pytest.mark.parametrize("name", NAMES)
def test_the_run_ends_on_its_tree(name):
    mode = Mode.of(name)
    step, figure = film(mode)[-1]
    if name == "bfs":
        edges = [(p, v) for v, p, _ in step.state.visits.tolist() if p != v]
    else:
        edges = view_of(mode).graph.ends(step.state.forest)
    marked = {
        frozenset(s.id[1:]) for s in figure if s.role == CHOSEN and all(type(i) is int for i in s.id[1:])
    }
    assert marked == set(map(frozenset, edges))


def test_in_ascii_infinities_stay_apart_and_the_lit_row_has_a_mark(monkeypatch):
    monkeypatch.setattr(TERMINAL, "ascii", True)
    canvas = Canvas(39, 16)
    render(canvas, film(Mode.of("prim"), (39, 16))[1][1])
    assert f" d{' oo' * 9}".split() in [line.split() for line in str(canvas).splitlines()]
    assert "A>" in str(canvas)
