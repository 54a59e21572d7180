"""What R-MAT's picture claims is true of the run."""

from collections import Counter
from itertools import islice, pairwise, permutations
from math import comb

import pytest

from algorithms.rmat import generate_rmat
from tui.figure.geometry import extent
from tui.figure.motion import between
from tui.figure.picture import Viewport
from tui.figure.pointing import find
from tui.figure.roles import CHOSEN, NOW, REJECTED
from tui.figure.shapes import Chip, Text
from tui.session.mode import Mode
from tui.views import view_of

WIDE, NARROW, LARGE = Viewport(78, 17), Viewport(41, 17), Viewport(118, 41)
RUNS = [
    {},
    {"scale": 3, "density": 1, "collisions": "backtrack"},
    {"scale": 3, "edges": 20, "collisions": "keep", "loops": True, "directed": True},
    {"scale": 2, "density": 1, "probabilities": "97,1,1,1"},
    {"scale": 5, "edges": 12, "scramble": True},
    {"scale": 10, "edges": 8},
    {"scale": 30, "edges": 2},
]


def film(given, viewport=WIDE):
    """Each step, with its shapes by identity."""
    mode = Mode.of("rmat", given)
    view = view_of(mode)
    for step in mode.steps():
        figure = view.picture(step, viewport).figure
        shapes = {shape.id: shape for shape in figure}
        assert len(shapes) == len(figure)
        yield step, shapes


def of_kind(shapes, kind):
    return {identity[1:]: shape for identity, shape in shapes.items() if identity[0] == kind}


def part_way(before, after, t):
    return {shape.id: shape for shape in between(tuple(before.values()), tuple(after.values()), t)}


@pytest.mark.parametrize("given", RUNS, ids=str)
@pytest.mark.parametrize("viewport", [WIDE, NARROW, LARGE], ids=["wide", "narrow", "large"])
def test_the_draw_points_into_its_stretch_and_every_word_is_in_sight(given, viewport):
    for step, shapes in film(given, viewport):
        if step.event in ("descend", "detour"):
            (pointer,) = of_kind(shapes, "pointer").values()
            x, y = (pointer.x + 1, pointer.y) if viewport is NARROW else (pointer.x, pointer.y + 1)
            assert extent(shapes["chance", step.state.path[-1]]).holds(x, y)
        for shape in shapes.values():
            if isinstance(shape, Chip | Text):
                left, top, width, height = extent(shape)
                assert 0 <= left <= viewport.width - width, shape
                assert 0 <= top <= viewport.height - height, shape


@pytest.mark.parametrize("given", RUNS[:4], ids=str)
def test_the_graph_and_the_degrees_are_those_of_the_filled_cells_and_no_vertex_moves(given):
    places = set()
    for step, shapes in film(given):
        edges, vertices = step.state.edges.tolist(), of_kind(shapes, "vertex")
        places.add(tuple((chip.x, chip.y) for chip in vertices.values()))
        assert set(of_kind(shapes, "edge")) == {(min(e), max(e)) for e in edges if e[0] != e[1]}
        assert set(of_kind(shapes, "loop")) == {(u,) for u, v in edges if u == v}
        assert all(shapes["cells",].levels[u, v] > 0.8 for u, v in edges)
        degrees = Counter(v for edge in edges for v in edge)
        assert all(int(shapes["degree", "figure", v].text) == degrees[v] for (v,) in vertices)
    assert len(places) == 1


def test_a_cell_joins_the_vertices_of_its_row_and_column_or_is_refused():
    seen = set()
    for step, shapes in film({}):
        assert (("attempt",) in shapes) == ("row" in step.facts)
        if line := shapes.get(("attempt",)):
            start, end = (shapes["vertex", step.facts[name]] for name in ("row", "column"))
            assert line[1:5] == (start.x, start.y, end.x, end.y)
            seen.add((step.event, line.role, shapes["sign",].text))
    assert seen == {("place", NOW, "●"), ("collision", REJECTED, "✕"), ("diagonal", REJECTED, "✕")}


def test_the_draw_lands_before_the_block_shrinks_and_the_ends_arrive_before_the_edge_grows():
    for (_, before), (step, after) in pairwise(islice(film({}), 7)):
        middle, late = part_way(before, after, 0.45), part_way(before, after, 0.75)
        if step.event == "descend":
            pointer, block = ("pointer", step.depth - 1), ("block", step.depth)
            assert part_way(before, after, 0.15)[pointer].y < middle[pointer].y == after[pointer].y
            assert block not in middle
            assert after[block].width < late[block].width < 2 * after[block].width
    assert step.event == "place"
    assert ("attempt",) not in middle
    assert middle["end", 0].x < late["end", 0].x == after["end", 0].x
    assert late["attempt",][3:5] != after["attempt",][3:5]


@pytest.mark.parametrize("given", [{}, RUNS[4], {"scale": 6, "edges": 30}, RUNS[5]], ids=str)
@pytest.mark.parametrize("viewport", [WIDE, LARGE], ids=["wide", "large"])
def test_the_travelling_ends_never_cover_a_degree(given, viewport):
    for (_, before), (_, after) in pairwise(film(given, viewport)):
        if ("end", 0) not in after:
            continue
        degrees = [*of_kind(after, "degree").values(), after["degrees",]]
        cells = {cell for shape in degrees for cell in extent(shape).cells()}
        for t in range(2, 24):
            for end in of_kind(part_way(before, after, t / 40), "end").values():
                assert not end.opacity or cells.isdisjoint(extent(end).cells())
        assert after["end", 0].opacity == part_way(before, after, 0.6)["end", 0].opacity == 1


def test_a_retreat_opens_out_and_crosses_off_the_quadrants_without_room():
    retreats = 0
    for (_, before), (step, after) in pairwise(film(RUNS[1])):
        if step.event == "retreat":
            retreats += 1
            assert ["✕" in after["letter", step.depth, q].text for q in range(4)] == [
                not odds for odds in step.state.odds
            ]
            early = part_way(before, after, 0.1)
            first, last = (("quadrant", step.depth, q) for q in (0, 3))
            assert early[last].x - early[first].x < (after[last].x - after[first].x) / 2
    assert retreats


@pytest.mark.parametrize(
    "given", [{}, {"scale": 10, "edges": 60}, {"scale": 5, "edges": 30, "scramble": True}]
)
def test_the_end_names_the_busiest_vertex_of_the_graph_that_is_written_out(given):
    graph = generate_rmat(**given, backend="python")
    ((hub, degree),) = Counter([*graph.sources.tolist(), *graph.targets.tolist()]).most_common(1)
    *_, (_, shapes) = film(given)
    assert shapes["result", "hub"].text == f"vertex {hub} has degree {degree}"
    (lit,) = (shape for shape in of_kind(shapes, "vertex").values() if shape.role == CHOSEN)
    assert lit[3] == str(hub)


@pytest.mark.parametrize("given", [{"edges": 2}, {"scale": 9, "edges": 2}], ids=str)
@pytest.mark.parametrize("viewport", [WIDE, NARROW], ids=["wide", "narrow"])
def test_a_question_shows_r_but_not_where_it_falls_and_each_quadrant_can_be_clicked(given, viewport):
    mode = Mode.of("rmat", given)
    view, decisions = view_of(mode), mode.decisions
    asked = [(decisions.at(*pair), *pair) for pair in pairwise(mode.steps()) if pair[1].event == "descend"]
    assert asked
    for decision, before, step in asked:
        figure = view.picture(mode.question(before, step).posed, viewport).figure
        assert any(shape.text.endswith(decision.facts["r"][1:]) for shape in figure if shape.id[0] == "r")
        assert not any(shape.id[0] in ("pointer", "bound") or "chosen" in shape.id for shape in figure)
        letters = [shape for shape in figure if "letter" in shape.id]
        assert {find(figure, letter.x, letter.y) for letter in letters} == {("quadrant", q) for q in range(4)}


@pytest.mark.parametrize("directed", [False, True])
def test_a_crowded_matrix_shows_its_misses_its_free_cells_and_the_chances_of_the_next_draw(directed):
    given = {"scale": 2, "density": 1, "probabilities": "94,2,3,1", "directed": directed}
    frames = list(film(given))
    ((step, crowded),) = (frame for frame in frames if frame[0].event == "crowded")
    filled = {(u, v) for edge in step.state.edges.tolist() for u, v in [edge, edge[::-1]][: 2 - directed]}
    assert {cell[:2] for cell in of_kind(crowded, "free")} == set(permutations(range(4), 2)) - filled
    assert "64 misses in a row" in crowded["misses",].text
    assert crowded["chance", 0].width < frames[0][1]["chance", 0].width
    for (step, before), (_, after) in pairwise(frames):
        if step.event in ("crowded", "begin", "redraw"):
            assert all(before["chance", q][1:5] == after["chance", q][1:5] for q in range(4))


def test_a_cell_that_no_draw_can_reach_is_not_called_free():
    given = {"scale": 2, "edges": 8, "probabilities": "98,1,1,0", "directed": True}
    (crowded,) = (shapes for step, shapes in film(given) if step.event == "crowded")
    assert {cell[:2] for cell in of_kind(crowded, "free")} <= {(0, 3), (3, 0), (1, 2), (2, 1)}
    assert of_kind(crowded, "free")


@pytest.mark.parametrize("given", [*RUNS[:3], RUNS[6], {"edges": 0}], ids=str)
def test_the_charts_account_for_every_edge_and_every_miss(given):
    mode = Mode.of("rmat", given)
    steps, charts = list(mode.steps()), view_of(mode).charts()
    quadrants, bits, misses = (charts[name](steps).columns for name in ("quadrants", "bits", "misses"))
    edges, scale = steps[-1].facts["edges"], mode.problem.scale
    assert sum(column.value for column in quadrants) == pytest.approx(100 * bool(edges))
    assert sum(column.value * comb(scale, int(column.name)) for column in bits) == pytest.approx(2 * edges)
    assert sum(column.value for column in misses) == steps[-1].facts["collisions"]
