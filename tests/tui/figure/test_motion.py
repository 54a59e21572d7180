"""The figures between two others."""

import numpy as np
import pytest

from tui.figure.motion import between
from tui.figure.roles import CHOSEN, NOW, PLAIN, nearest
from tui.figure.shapes import STRONG, Bar, Chip, Grid, Line, Motion, Region

A, EDGE = ("vertex", 0), ("edge", 0, 1)


def only(figure):
    (shape,) = figure
    return shape


def test_the_ends_are_the_figures_themselves():
    before, after = (Chip(A, 0, 0, "A"),), (Chip(A, 8, 4, "A"), Line(EDGE, 0, 0, 1, 1))
    assert between(before, after, 0) is before
    assert between(before, after, 1) is after


def test_a_shape_slides_slowly_at_first_and_at_last():
    before, after = (Chip(A, 0, 0, "A"),), (Chip(A, 100, 0, "A"),)
    places = [only(between(before, after, i / 10)).x for i in range(11)]
    strides = np.diff(places)
    assert places[5] == 50
    assert 0 < strides[0] < strides[4] > strides[-1] > 0


def test_a_role_changes_by_degrees_and_a_label_half_way():
    before, after = (Chip(A, 0, 0, "old"),), (Chip(A, 0, 0, "new", role=CHOSEN),)
    early, late = (only(between(before, after, t)) for t in (0.3, 0.7))
    assert (early.label, nearest(early.role), late.label, nearest(late.role)) == ("old", PLAIN, "new", CHOSEN)
    assert 0 < early.role.share < late.role.share < 1


def test_what_goes_fades_early_and_what_comes_fades_in():
    before, after = (Chip(A, 0, 0, "A"),), (Bar(("bucket", 1), 0, 0, 4, 1),)
    going, coming = between(before, after, 0.25)
    assert (going.id, going.opacity) == (A, 0.5)
    assert 0 < coming.opacity < 0.5
    assert only(between(before, after, 0.6)).id == ("bucket", 1)


def test_a_new_look_grows_over_the_old_one_from_its_start():
    before = (Line(EDGE, 0, 0, 10, 0),)
    after = (Line(EDGE, 10, 0, 0, 0, role=NOW, emphasis=STRONG, motion=Motion(grows=True)),)
    under, over = between(before, after, 0.5)
    assert (under.role, {under.x0, under.x1}) == (PLAIN, {0, 10})
    assert (over.role, over.x0, over.x1) == (NOW, 10, 5)


def test_an_edge_drawn_from_its_other_end_does_not_spin():
    line = only(between((Line(EDGE, 0, 0, 10, 4),), (Line(EDGE, 10, 4, 0, 0),), 0.5))
    assert line[1:5] == (10, 4, 0, 0)


def test_a_round_region_grows_from_its_centre():
    after = (Region(("ground", 0), 5, 5, 5, 5, 4, ("tree",), motion=Motion(grows=True)),)
    assert only(between((), after, 0.5)).radius == 2


@pytest.mark.parametrize("origin", [A, (2, 2)])
def test_a_new_shape_sets_out_from_its_origin(origin):
    source = Chip(A, 2, 2, "A")
    member = Chip(("member", 0), 12, 2, "A", motion=Motion(origin=origin))
    flying = between((source,), (source, member), 0.5)[1]
    assert (flying.x, flying.opacity) == (7, 1)
    assert flying.layer > source.layer


def test_a_shape_keeps_to_its_part_of_the_step_and_to_its_path():
    before = (Chip(A, 0, 0, "r"),)
    after = (Chip(A, 8, 4, "r", motion=Motion((0.5, 1), via=((8, 0),))),)
    assert only(between(before, after, 0.4)) == before[0]
    assert only(between(before, after, 0.75))[1:3] == (8, 0)


def test_a_grid_changes_level_by_level():
    before, after = ((Grid(("matrix",), 0, 0, 4, 2, levels),) for levels in (np.zeros((2, 2)), np.eye(2)))
    assert only(between(before, after, 0.5)).levels.tolist() == [[0.5, 0], [0, 0.5]]
