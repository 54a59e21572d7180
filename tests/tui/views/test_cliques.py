from functools import cache
from itertools import combinations, pairwise

import networkx as nx
import pytest
from helpers import linked, playing, text_of, with_mistake

from algorithms.cliques.state import FIRST_CLIQUES, KEPT_CLIQUES, KEPT_TIPS
from lessons.cliques.decisions import CliquesDecisions
from lessons.engine.question import ASKING
from tui.figure.camera import Camera
from tui.figure.cells.canvas import Canvas
from tui.figure.geometry import extent
from tui.figure.motion import between
from tui.figure.picture import Viewport
from tui.figure.roles import CHOSEN, REJECTED
from tui.figure.shapes import STRONG, Chip, Region, Text
from tui.session.display import Display
from tui.session.mode import Mode
from tui.session.sources import open_source
from tui.views import view_of
from tui.views.aside import Aside
from tui.views.frame import Frame

VARIANTS = "plain", "pivot", "degeneracy"
WIDE, NARROW, LARGE = Viewport(78, 16), Viewport(41, 16), Viewport(118, 39)
CALLS = "root", "first", "branch"


@cache
def run(variant, graph="friends", mistaken=False):
    mode = with_mistake(Mode.of("cliques", {"variant": variant}, open_source(graph)), mistaken)
    return mode, view_of(mode), list(mode.steps())


def shapes(view, step, viewport=WIDE):
    return {shape.id: shape for shape in view.picture(step, viewport).figure}


def of_kind(figure, kind):
    return {identity[1:]: shape for identity, shape in figure.items() if identity[0] == kind}


def in_tray(figure, name):
    room = extent(figure["set", name])
    return {v for (v, *_), chip in of_kind(figure, "member").items() if room.holds(chip.x, chip.y)}


def marked(figure, mark):
    return {path for path, text in of_kind(figure, "outcome").items() if text.text == mark}


@pytest.mark.parametrize("viewport", [WIDE, NARROW, LARGE])
@pytest.mark.parametrize("variant", VARIANTS)
def test_the_trays_hold_the_sets_and_the_floor_those_that_dropped_out(variant, viewport):
    _, view, steps = run(variant)
    for step in steps:
        if step.event in (*CALLS, "pivot", "move", "report", "dead_end"):
            figure, state = shapes(view, step, viewport), step.state
            held = [in_tray(figure, name) for name in "RPX"]
            assert held == [set(state.R), state.P, state.X]
            fallen = {v for v, *_ in of_kind(figure, "member")}.difference(*held)
            assert fallen == step.facts.get("lost", set())


@pytest.mark.parametrize("graph", ["friends", "follows", "er:n=14,p=0.6"])
@pytest.mark.parametrize("variant", ["pivot", "degeneracy"])
def test_nothing_overlaps_or_leaves_the_picture_and_the_open_call_is_in_view(variant, graph):
    _, view, steps = run(variant, graph)
    for viewport in WIDE, NARROW:
        for step in steps:
            figure = view.picture(step, viewport).figure
            assert len({shape.id for shape in figure}) == len(figure)
            cells = [
                cell for shape in figure if isinstance(shape, Chip | Text) for cell in extent(shape).cells()
            ]
            assert len(set(cells)) == len(cells)
            assert all(0 <= x < viewport.width and 0 <= y < viewport.height for x, y in cells)
            if step.state.R:
                assert shapes(view, step, viewport)["call", *step.state.R].emphasis == STRONG


def test_a_vertex_travels_from_p_to_r_and_then_to_x():
    _, view, steps = run("plain")
    for before, step in pairwise(steps):
        if step.event in ("branch", "move"):
            old, new = (view.picture(each, WIDE).figure for each in (before, step))
            xs = [
                next(shape.x for shape in between(old, new, t) if shape.id == ("member", step.facts["v"]))
                for t in (0, 0.4, 1)
            ]
            assert xs[0] > xs[1] > xs[2] if step.event == "branch" else xs[0] < xs[1] < xs[2]


def test_nothing_travels_back_from_x_when_the_next_turn_in_the_order_begins():
    _, view, steps = run("degeneracy")
    for before, step in pairwise(steps):
        if step.event == "root":
            old, new = (of_kind(shapes(view, each), "member") for each in (before, step))
            assert old.keys().isdisjoint(new)
            assert all(chip.motion.origin == chip.target for chip in new.values())


@pytest.mark.parametrize("variant", VARIANTS)
def test_the_tree_stays_put_and_ends_with_every_call_and_every_cut(variant):
    _, view, steps = run(variant)
    last = shapes(view, steps[-1])
    for step in steps:
        if step.event in CALLS:
            assert shapes(view, step)["branch", *step.state.R][1:5] == last["branch", *step.state.R][1:5]
    cut = {(*step.state.R, v) for step in steps for v in step.facts.get("skipped", ())}
    assert set(of_kind(last, "call")) == {step.state.R for step in steps if step.event in CALLS} | cut
    assert marked(last, "✂") == cut
    assert marked(last, "✓") == {step.state.R for step in steps if step.event == "report"}
    assert marked(last, "✕") == {step.state.R for step in steps if step.event == "dead_end"}


def test_the_pivot_reaches_exactly_its_neighbours_in_p():
    mode, view, steps = run("pivot")
    for step in (step for step in steps if step.event == "pivot"):
        hooked = {v for (v,) in of_kind(shapes(view, step), "hook")}
        assert hooked == step.state.P & set(linked(mode.problem)[step.facts["u"]])


def test_peeled_vertices_leave_for_the_order_with_their_edges():
    mode, view, steps = run("degeneracy")
    order = []
    for step in (step for step in steps if step.event == "peel"):
        figure, left = shapes(view, step), linked(mode.problem).copy()
        left.remove_nodes_from(order)
        order.append(step.facts["v"])
        assert set(of_kind(figure, "edge")) == {tuple(sorted(edge)) for edge in left.edges}
        assert sorted(order, key=lambda v: figure["order", v].y) == order
        assert figure["order", order[-1]].motion.origin == ("vertex", order[-1])


def test_a_one_way_arc_snaps_and_is_then_gone():
    _, view, steps = run("degeneracy", "follows")
    drops = [(step, after) for step, after in pairwise(steps) if step.event == "drop"]
    assert drops
    for step, after in drops:
        edge = "edge", *sorted((step.facts["source"], step.facts["target"]))
        assert shapes(view, step)[edge].role == REJECTED
        assert edge not in shapes(view, after)


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_question_shows_its_choices_and_not_its_answer(variant):
    mode, view, steps = run(variant)
    decisions = CliquesDecisions(mode.problem)
    for before, step in pairwise(steps):
        if not (decision := decisions.at(before, step)):
            continue
        asked = shapes(view, step._replace(event=ASKING, facts=decision.shown, state=decision.state))
        vertices = {choice.target for choice in decision.choices if choice.target[0] == "vertex"}
        for figure in asked, shapes(view, step):
            assert vertices <= {shape.target for shape in figure.values()}
        assert ("star",) not in asked
        assert ("outcome", *step.state.R) not in asked
        if step.event == "pivot":
            assert not any(path[:-1] == step.state.R for path in of_kind(asked, "call"))
        if step.event == "peel":
            assert ("order", step.facts["v"]) not in asked


def test_every_clique_has_a_leaf_though_a_step_keeps_only_some():
    mode, view, steps = run("pivot", "moon-moser:n=18")
    end, seen = steps[-1], []
    assert view.leaves(end) == 3**6 > FIRST_CLIQUES + KEPT_CLIQUES
    assert len(end.state.latest_tips) == KEPT_TIPS
    for leaf in range(view.leaves(end)):
        figure = shapes(view, end, WIDE._replace(leaf=leaf))
        clique = sorted(in_tray(figure, "R"))
        assert {pair for pair, line in of_kind(figure, "edge").items() if line.emphasis == STRONG} == set(
            combinations(clique, 2)
        )
        assert any(isinstance(shape, Region) for shape in figure.values())
        assert ("found", leaf) in figure
        assert clique in map(sorted, marked(figure, "✓"))
        seen.append(clique)
    assert sorted(seen) == sorted(map(sorted, nx.find_cliques(linked(mode.problem))))


def test_the_mistake_has_no_x_and_its_false_reports_are_marked():
    mode, view, steps = run("plain", mistaken=True)
    maximal = set(map(frozenset, nx.find_cliques(linked(mode.problem))))
    assert shapes(view, steps[1])["set", "X"].title == "no X"
    for leaf, clique in enumerate(steps[-1].state.latest_cliques):
        figure = shapes(view, steps[-1], WIDE._replace(leaf=leaf))
        role = CHOSEN if frozenset(clique) in maximal else REJECTED
        assert figure["found", leaf].role == figure["outcome", *clique].role == role


def test_a_zoomed_graph_leaves_the_trays_and_the_tree_alone():
    mode, _, steps = run("pivot")

    def outside_the_graph(zoom):
        Frame(mode).draw(canvas := Canvas(80, 18), steps[20], Display(camera=Camera(zoom)))
        rows = str(canvas).splitlines()
        return rows[1:5], [row[39:] for row in rows[5:-1]]

    assert outside_the_graph(3) == outside_the_graph(1)


@pytest.mark.parametrize(("panel", "shows"), [("sets", "P  (B)"), ("calls", "2 calls so far")])
def test_a_lesson_can_still_ask_for_the_sets_or_the_calls(panel, shows):
    mode, _, steps = run("pivot")
    for name in panel, "":
        Frame(mode).draw(
            canvas := Canvas(80, 18), steps[5], Display(), Aside("", lambda _: [[[]]], panel=name)
        )
        assert (shows in str(canvas)) == bool(name)


def test_a_cliques_ground_leaves_out_the_strangers_that_it_surrounds():
    _, view, steps = run("degeneracy", "octahedron")
    figure = shapes(view, steps[-1])
    corners = {(figure["vertex", v].x, figure["vertex", v].y) for v in in_tray(figure, "R")}
    ends = {end for piece in of_kind(figure, "ground").values() for end in (piece[1:3], piece[3:5])}
    assert ends == corners


def remarks(view, step, viewport=WIDE):
    return {text: shape for (text,), shape in of_kind(shapes(view, step, viewport), "remark").items()}


@pytest.mark.parametrize(
    ("graph", "number", "said", "line"),
    [
        ("follows", 2, {"no arc back from Dee to Ben"}, "drop"),
        ("friends", 4, {"neighbours left: D has 2, and none fewer"}, "peel"),
        ("friends", 10, {"all in order, and none has over 3 later neighbours"}, "peel"),
        ("friends", 22, {"pivot C: linked to no candidate"}, "pivot"),
        ("friends", 28, {"H was tried, so it joins X.", "C is back."}, "move"),
        ("friends", 38, {"pivot F: skip the 2 linked to it"}, "pivot"),
        ("friends", 53, {"not maximal: D, or any of X, could join"}, "dead_end"),
        ("friends", 54, {"the search is over: 5 maximal cliques in 17 calls"}, "done"),
    ],
)
def test_the_floor_and_the_line_of_code_say_what_happens(graph, number, said, line):
    mode, view, steps = run("degeneracy", graph)
    assert set(remarks(view, steps[number - 1])) == said
    assert mode.tell(steps[number - 1]).line == line


def test_words_about_a_tray_stay_under_it_when_a_hub_fills_x():
    _, view, steps = run("degeneracy", "ba:n=40,m=2")
    trays, seen = {"next": "R", "later": "P", "earlier": "X"}, set()
    for step in (step for step in steps if step.event == "root"):
        for text, shape in remarks(view, step).items():
            room = extent(shapes(view, step)["set", trays[text.split()[0]]])
            assert room.left <= shape.x <= room.left + room.width - len(text)
            seen.add(text)
    assert {"later", "later neighbours", "earlier neighbours"} <= seen


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_lesson_can_point_at_each_cut_and_each_dead_end(variant):
    _, view, steps = run(variant)
    parts = view.parts(steps[-1], view.picture(steps[-1], LARGE).figure)
    cut = {(*step.state.R, v) for step in steps for v in step.facts.get("skipped", ())}
    assert {thing[1:] for thing in parts["cut off"]} == cut
    assert {thing[1:] for thing in parts["dead ends"]} == {s.state.R for s in steps if s.event == "dead_end"}
    assert view.charts()["calls"](steps[:1]).values[variant] == steps[-1].facts["calls"]


async def test_the_arrows_leaf_at_the_last_step_and_any_other_move_starts_again():
    async with playing(Mode.of("cliques")).run_test() as pilot:
        trace = pilot.app.screen.trace
        for keys, shown in [
            (["end"], "1 of 5, → next"), (["right", "right"], "3 of 5, → next"), (["left"], "2 of 5"),
            (["right"] * 6, "5 of 5, ← back"), (["end"], "1 of 5"), (["right", "home", "end"], "1 of 5"),
        ]:  # fmt: skip
            await pilot.press(*keys)
            assert shown in text_of(pilot.app)
            assert trace.at_end
        await pilot.press("left")
        assert trace.index == trace.total - 2
