"""What Prim's picture claims must be true of the run."""

from itertools import pairwise

import pytest
from helpers import playing, text_of

from tui.figure.motion import between
from tui.figure.picture import Viewport
from tui.figure.roles import CANDIDATE, CHOSEN, NOW, REJECTED, WAITING
from tui.figure.shapes import Line, Region
from tui.session.mode import Mode
from tui.session.sources import open_source
from tui.views import view_of


def figures(graph):
    mode = Mode.of("prim", source=open_source(graph))
    view = view_of(mode)
    return [(step, view.picture(step, Viewport(60, 24)).figure) for step in mode.steps()]


@pytest.mark.parametrize("graph", ["towns", "islands", "ties", "delaunay:n=12"])
def test_the_region_is_the_tree_and_exactly_the_edges_that_cross_it_stand_out(graph):
    for step, figure in figures(graph):
        inside = set(step.state.tree[:, 0].tolist())
        assert len({shape.id for shape in figure}) == len(figure)
        assert {v for s in figure if isinstance(s, Region) and s.opacity for v in s.id[1:]} == inside
        for line in (shape for shape in figure if isinstance(shape, Line) and shape.opacity):
            ends_inside = len(inside & set(line.target[1:]))
            assert (line.role in (CANDIDATE, WAITING, NOW, REJECTED)) == (ends_inside == 1)
            assert line.role != CHOSEN or ends_inside == 2


def test_a_best_edge_swings_to_its_new_parent():
    swings = 0
    for (_, before), (step, after) in pairwise(figures("towns")):
        for u in step.facts.get("fell", ()):
            old, new, half = (
                next((s for s in f if s.id == ("best", u)), None)
                for f in (before, after, between(before, after, 0.5))
            )
            if old:
                swings += 1
                assert (old.x1, old.y1) == (half.x1, half.y1) == (new.x1, new.y1)
                assert (half.x0, half.y0) == ((old.x0 + new.x0) / 2, (old.y0 + new.y0) / 2)
    assert swings >= 2


def test_the_run_ends_on_its_weight():
    step, figure = figures("towns")[-1]
    assert [shape.text for shape in figure if shape.id[0] == "caption"] == [
        f" done: weight {step.facts['total']:g} "
    ]


async def test_a_wrong_answer_is_marked_in_the_picture_beside_the_right_one():
    async with playing(Mode.of("prim"), 8).run_test(size=(80, 24)) as pilot:
        await pilot.press("p")
        assert "2  A–E (9)" in text_of(pilot.app)
        await pilot.press("2")
        picture = " ".join(line[:42] for line in text_of(pilot.app).splitlines())
        assert "✕ 9" in picture
        assert "✓ 7" in picture
