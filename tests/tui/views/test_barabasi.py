from itertools import islice, pairwise

import numpy as np
import pytest
from helpers import with_mistake

from algorithms.barabasi.tree import Fork, buckets, node_at
from tui.figure.cells.canvas import Canvas
from tui.figure.geometry import extent
from tui.figure.motion import between
from tui.figure.picture import Viewport
from tui.figure.pointing import find
from tui.figure.shapes import Bar, Chip, Text
from tui.figure.spotlight import is_among
from tui.session.mode import Mode
from tui.views import view_of
from tui.views.barabasi.cast import TARGET
from tui.views.barabasi.icicle import divider

METHODS = "roll", "roulette", "copy"
SMALL, NARROW, LARGE = Viewport(78, 17), Viewport(41, 17), Viewport(118, 39)


def film(given=None, viewport=SMALL, steps=slice(None), mistaken=False):
    """Each step, with its shapes by identity."""
    mode = with_mistake(Mode.of("roll", given), mistaken)
    view = view_of(mode)
    for step in islice(mode.steps(), steps.start, steps.stop, steps.step):
        figure = view.picture(step, viewport).figure
        shapes = {shape.id: shape for shape in figure}
        assert len(shapes) == len(figure)
        yield step, shapes


def of_kind(shapes, kind):
    return {key[1]: shape for key, shape in shapes.items() if key[0] == kind and len(key) == 2}


def nodes(shapes):
    return {
        s.target[1]: s for s in shapes.values() if isinstance(s, Bar) and s.target and s.target[0] == "node"
    }


def is_over(mark, bar):
    left, _, width, _ = extent(bar)
    return left <= extent(mark).left < left + width


@pytest.mark.parametrize("viewport", [SMALL, NARROW, LARGE])
def test_a_node_is_as_long_as_it_is_heavy_and_its_children_share_that_length(viewport):
    for step, shapes in film(viewport=viewport, steps=slice(144)):
        root, bars = step.state.root, nodes(shapes)
        assert {path for path, _ in buckets(root)} <= set(bars)
        for path, bar in bars.items():
            node = node_at(root, path)
            assert shapes[(*bar.id, "weight")].text == str(node.weight)
            if all(bucket.size for _, bucket in buckets(root)):
                assert abs(bar.width + 1 - (bars[""].width + 1) * node.weight / root.weight) < 1.5
            if isinstance(node, Fork):
                left, right = bars[path + "L"], bars[path + "R"]
                assert (left.x, left.width + 1 + right.width) == (bar.x, bar.width)


@pytest.mark.parametrize(("given", "steps"), [({}, slice(None)), ({"vertices": 10**6}, slice(9000, 9120))])
def test_r_stands_over_the_child_or_the_vertex_that_it_chose(given, steps):
    for step, shapes in film(given, steps=steps):
        draw = step.state.tries, step.depth - 1
        if step.event == "descend":
            assert is_over(shapes["r", *draw], nodes(shapes)[step.state.path])
            words = "new " * (step.depth > 1) + f"r = {step.facts['r']:,} of {step.facts['total']:,}"
            assert shapes["r says", *draw].text.strip() == words
        elif step.event in ("pick", "repeat"):
            assert is_over(shapes["r", *draw], shapes["length", step.facts["u"]])


def test_no_draw_turns_into_another_and_the_earlier_ones_stay_in_sight():
    seen = []
    for step, shapes in film():
        seen += [key for key in shapes if key[0] == "r says"]
        if step.event == "descend":
            trail = [shape.text.strip("▼ ") for key, shape in shapes.items() if key[0] == "trail"]
            assert trail == [f"r = {r}" for r in step.state.draws[:-1]]
    assert len(seen) == len(set(seen)) > 50


@pytest.mark.parametrize("viewport", [SMALL, LARGE])
def test_a_buckets_label_gives_its_degree_and_then_its_size(viewport):
    for step, shapes in film(viewport=viewport):
        for _, bucket in buckets(step.state.root):
            if label := shapes.get(("bucket", bucket.degree, "holds")):
                assert label.text.replace("degree", "").replace(" ", "") == f"{bucket.degree}×{bucket.size}"


def test_pointing_at_a_vertex_lights_its_place_in_its_bucket():
    ((_, shapes),) = film(steps=slice(50, 51))
    lit = {key for key, shape in shapes.items() if is_among(shape, {("vertex", 4)})}
    assert lit == {(kind, 4) for kind in ("vertex", "degree", "member", "length")}


@pytest.mark.parametrize("method", METHODS)
def test_a_target_that_is_drawn_again_stays_a_target(method):
    given = {"method": method, "m": 3, "n0": 3}
    step, shapes = next(pair for pair in film(given) if pair[0].event == "repeat")
    assert shapes["again",].text.startswith(f"{step.facts['u']} is taken")
    assert {shape.role for key, shape in shapes.items() if key[0] == "target"} == {TARGET.role}


def test_a_vertex_lies_in_the_bucket_of_its_degree():
    for step, shapes in film(viewport=LARGE):
        for _, bucket in buckets(step.state.root):
            for v in bucket.members:
                piece, bar = shapes["length", v], shapes["bucket", bucket.degree]
                assert bar.x <= piece.x <= bar.x + bar.width - piece.width + 1e-9
                assert piece.width == pytest.approx(bar.width / bucket.size)
                assert ("member", v) in shapes


@pytest.mark.parametrize("seed", range(4))
def test_a_fork_keeps_its_number_while_buckets_open_and_close_around_it(seed):
    def forks(state, node):
        if not isinstance(node, Fork):
            return {}
        sides = [{bucket.degree for _, bucket in buckets(side)} for side in (node.left, node.right)]
        return {state.forks[divider(node)]: sides} | forks(state, node.left) | forks(state, node.right)

    steps = Mode.of("roll", {"vertices": 60, "seed": seed}).steps()
    for before, after in pairwise(steps):
        old, new = (forks(step.state, step.state.root) for step in (before, after))
        assert len(new) == len(after.state.forks) == len(list(buckets(after.state.root))) - 1
        assert len(old.keys() ^ new.keys()) == (after.event == "close" or after.facts.get("opened", 0))
        for number in old.keys() & new.keys():
            assert all(was & now for was, now in zip(old[number], new[number], strict=True))


@pytest.mark.parametrize("method", METHODS)
def test_the_graph_grows_in_place_and_shows_every_degree(method):
    places = {}
    for step, shapes in film({"method": method}):
        chips, degrees = of_kind(shapes, "vertex"), np.bincount(step.state.edges.ravel())
        assert sorted(chips) == list(range(step.state.vertices))
        assert all(places.setdefault(v, chip[1:3]) == chip[1:3] for v, chip in chips.items())
        assert {
            v: int(text.text.removeprefix("k=")) for v, text in of_kind(shapes, "degree").items()
        } == dict(enumerate(degrees))
        made = {key[1:] for key, shape in shapes.items() if key[0] == "edge" and not shape.dashed}
        assert made == {(u, v) for v, u in step.state.edges.tolist()}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("viewport", [SMALL, NARROW, LARGE])
def test_no_word_covers_another_or_leaves_the_picture(method, viewport):
    for _, shapes in film({"method": method}, viewport):
        words = [shape for shape in shapes.values() if isinstance(shape, Chip | Text)]
        cells = [cell for shape in words for cell in extent(shape).cells()]
        assert len(set(cells)) == len(cells)
        assert all(0 <= x < viewport.width and 0 <= y < viewport.height for x, y in cells)


@pytest.mark.parametrize("method", METHODS)
def test_every_step_moves_something(method):
    def places(figure):
        return {shape.id: [n for n in shape[1:5] if not isinstance(n, str)] for shape in figure}

    for (_, before), (step, after) in pairwise(film({"method": method})):
        old, new = tuple(before.values()), tuple(after.values())
        frames, end = [places(between(old, new, t)) for t in (0.3, 0.7)], places(new)
        assert any(frame[key] != end[key] for frame in frames for key in frame.keys() & end.keys()), (
            step.event
        )


def test_the_line_from_r_meets_only_the_stair_of_the_vertex_that_is_picked():
    for step, shapes in film({"method": "roulette"}):
        if step.event in ("pick", "repeat"):
            mark = shapes["r", step.state.tries]
            assert [v for v, bar in of_kind(shapes, "stair").items() if is_over(mark, bar)] == [
                step.facts["u"]
            ]


@pytest.mark.parametrize("vertices", [16, 45])
def test_r_stands_over_the_end_that_is_copied(vertices):
    for step, shapes in film({"method": "copy", "vertices": vertices}):
        if step.event == "pick":
            mark = shapes["r", step.state.tries]
            assert is_over(mark, shapes["end", step.facts["r"] - 1])
            assert find(tuple(shapes.values()), mark.x + 0.5, mark.y + 1) == ("vertex", step.facts["u"])


@pytest.mark.parametrize("method", METHODS)
def test_a_question_can_be_answered_by_clicking_and_does_not_show_where_r_falls(method):
    mode = Mode.of("roll", {"method": method})
    view, decisions = view_of(mode), mode.decisions
    for before, step in pairwise(mode.steps()):
        if decisions.at(before, step):
            question = mode.question(before, step)
            figure = view.picture(question.posed, NARROW).figure
            assert {choice.target for choice in question.offered} <= {shape.target for shape in figure}
            other = question.posed._replace(
                facts={**question.posed.facts, "r": 1 if step.facts["r"] < 10 else 10}
            )
            changed = set(figure) ^ set(view.picture(other, NARROW).figure)
            assert {shape.id[0] for shape in changed} <= {"r says"}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("viewport", [SMALL, NARROW])
def test_a_run_ends_on_its_graph_and_its_hub(method, viewport):
    *_, (step, shapes) = film({"method": method}, viewport)
    assert len(of_kind(shapes, "vertex")) == 16
    assert shapes["hub degree", step.facts["hub"]].text == f"degree {step.facts['degree']}"


def test_a_large_graph_says_how_much_of_it_is_drawn():
    ((step, shapes),) = film({"vertices": 10**6}, steps=slice(5000, 5001))
    drawn = len(of_kind(shapes, "vertex")) - 1
    assert shapes["left out",].text == f"first {drawn} of {step.state.vertices}"


def test_a_coin_is_not_shown_as_a_point_on_the_weight():
    step, shapes = next(pair for pair in film(mistaken=True) if pair[0].event == "toss")
    assert shapes["r says", step.state.tries, 0].text.strip() == "coin"


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("given", [{"m": 1}, {"m": 2, "n0": 2}, {"m": 30, "vertices": 33}, {"vertices": 60}])
def test_every_step_can_be_drawn_at_any_size(method, given):
    for size in (1, 1), (3, 2), (9, 12), (24, 7), (40, 30), (70, 3):
        assert all(
            shapes for _, shapes in film({**given, "method": method}, Viewport(*size), slice(0, 400, 13))
        )


def test_a_question_can_be_drawn_in_one_column():
    mode = Mode.of("roll")
    view, decisions = view_of(mode), mode.decisions
    for before, step in pairwise(mode.steps()):
        if decisions.at(before, step):
            figure = view.picture(mode.question(before, step).posed, Viewport(1, 17)).figure
            assert ("node", step.state.path) in {shape.target for shape in figure}


def test_the_panels_that_lessons_may_name_still_show_their_things():
    mode = Mode.of("roll")
    step, panels = next(s for s in mode.steps() if s.event == "descend"), view_of(mode).panels()
    shown = {}
    for panel in panels:
        panel.draw(canvas := Canvas(33, 9), step)
        shown[panel.name] = str(canvas)
    assert set(shown) == {"draw", "graph", "degrees", "comparisons so far"}
    assert f"r = {step.facts['r']}" in shown["draw"]
    assert "[4]" in shown["graph"]
