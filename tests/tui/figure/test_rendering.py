"""Figures as cells, and clicks on them."""

from itertools import product

import pytest
from rich.cells import cell_len

from tui.figure.cells.canvas import BLANK, Canvas
from tui.figure.cells.render import render
from tui.figure.pointing import Verdict, find, with_verdicts
from tui.figure.roles import ASIDE, CHOSEN, NOW, REJECTED, group
from tui.figure.shapes import CORNER, NORMAL, QUIET, STRONG, Bar, Box, Chip, Line, Region, Text
from tui.terminal.capabilities import TERMINAL

A, B, EDGE = ("vertex", 0), ("vertex", 1), ("edge", 0, 1)
LINKED = (
    Line(EDGE, 2.5, 1.5, 22.5, 1.5, heads=1, target=EDGE),
    Chip(A, 2.5, 1.5, "A", target=A),
    Chip(B, 22.5, 1.5, "B", role=CHOSEN, target=B),
)


def drawn(*shapes, size=(26, 8)):
    render(canvas := Canvas(*size), shapes)
    return canvas


def test_a_dim_line_keeps_every_dot_and_a_strong_one_is_solid():
    quiet, normal, strong = (
        drawn(Line(EDGE, 0.5, 0.5, 20.5, 6.5, role=ASIDE, emphasis=e)) for e in (QUIET, NORMAL, STRONG)
    )
    assert quiet.chars == normal.chars
    assert quiet.inks != normal.inks
    assert sum((ord(char) - 0x2800).bit_count() for char in str(quiet) if not char.isspace()) == 41
    assert set(str(strong)) <= set(" \n▘▝▀▖▌▞▛▗▚▐▜▄▙▟█")


def test_an_arrow_stops_at_the_chip_and_a_role_shows_by_its_marks():
    assert str(drawn(*LINKED)).splitlines()[1] == "  A " + "⠶" * 16 + "▶[B]"


def test_lines_that_meet_are_joined():
    figure = [Line(("call", i), 0.5, 0.5, 2.5, i + 0.5, route=CORNER) for i in (1, 2)]
    assert str(drawn(*figure)).split() == ["│", "├──", "╰──"]


@pytest.mark.parametrize(("colours", "ascii"), [(1 << 24, False), (256, True), (16, False), (0, False)])
@pytest.mark.parametrize("far", [(12.5, 3.5), (9.5, 6.5), (5.5, 6.5)])
def test_two_areas_never_touch_even_in_one_tint(colours, ascii, far):
    TERMINAL.colours, TERMINAL.ascii = colours, ascii
    ends = (5.5, 2.5), far
    canvas = drawn(
        *(Region(("ground", i), *at, *at, 6, ("area", i), group(0)) for i, at in enumerate(ends)),
        size=(20, 11),
    )
    filled = {
        (x, y) for x, y in product(range(20), range(11))
        if canvas.cell(x, y) != (" ", BLANK) and canvas.cell(x, y)[0] != "▀"
    }  # fmt: skip
    reached, edge = set(), {(5, 2)}
    while edge:
        reached |= edge
        edge = {
            (x + dx, y + dy) for x, y in edge for dx, dy in ((1, 0), (-1, 0), (0, 1), (0, -1))
        } & filled - reached
    assert len(reached) > 9
    assert (int(far[0]), int(far[1])) in filled - reached


def test_an_unseen_region_keeps_its_ground_clear():
    tree = Region(("ground", 0), 0.5, 2.5, 20.5, 2.5, 5, ("tree",), CHOSEN)
    outsider = Region(("ground", 1), 10.5, 3.5, 10.5, 3.5, 5, ("tree",), opacity=0)
    assert drawn(tree).cell(10, 3) != (" ", BLANK)
    assert drawn(tree, outsider).cell(10, 3) == (" ", BLANK)


def test_a_tint_is_a_pattern_where_there_are_few_colours():
    TERMINAL.colours = 16
    assert str(drawn(Bar(("bar",), 0, 0, 4, 1, role=CHOSEN))).strip() == "░░░░"


def test_an_opaque_box_hides_what_is_under_it():
    box = Box(("set", "P"), 6, 0, 10, 3, "P", opaque=True, layer=60)
    assert str(drawn(*LINKED, box)).splitlines()[1][5:17] == "⠶│        │⠶"


def test_wide_letters_stay_whole_over_a_tint_and_in_a_change():
    tint = Bar(("bar",), 0, 0, 26, 8, role=NOW)
    old, new = (drawn(tint, Text(("name",), x, 0, "東京")) for x in (3, 4))
    assert {cell_len("".join(row)) for row in new.chars} == {26}
    assert ["".join(new.chars[y][start:stop]) for y, start, stop in new.changes_from(old)] == [" 東京"]


def test_a_click_finds_the_top_shape_or_the_nearest_line():
    other = Line(("edge", 2, 3), 2.5, 2.2, 22.5, 2.2, target=("edge", 2, 3))
    assert [find((*LINKED, other), *at) for at in ((3.5, 1.5), (10, 1.7), (10, 2), (10, 6))] == [
        A,
        EDGE,
        other.id,
        None,
    ]
    assert drawn(*LINKED).target_at(22, 1) == B


def test_a_wrong_answer_is_marked_beside_the_right_one():
    figure = with_verdicts(LINKED, [Verdict(A, False, "yours"), Verdict(B, True, "right")], 26, 8)
    assert next(shape for shape in figure if shape.id == A).role == REJECTED
    assert str(drawn(*figure)).splitlines()[0].split() == ["✕", "yours", "✓", "right"]
