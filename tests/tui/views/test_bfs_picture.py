"""What the picture of a breadth-first search claims is true of the run."""

from itertools import pairwise
from math import hypot

import networkx as nx
import pytest
from helpers import with_mistake

from lessons.bfs.decisions import BfsDecisions
from lessons.engine.question import ASKING
from tui.figure.geometry import distance_to
from tui.figure.motion import between
from tui.figure.picture import Viewport
from tui.figure.roles import CANDIDATE, NOW, REJECTED
from tui.figure.shapes import STRONG, Line
from tui.figure.spotlight import is_among
from tui.session.mode import Mode
from tui.session.sources import open_source
from tui.views import view_of

SMALL = Viewport(41, 16)
DIRECTED = ["streets", "follows", "er:n=14,edges=26,directed"]
GRAPHS = [*DIRECTED, "towns", "ba:n=40,m=2"]


def run(graph, viewport=SMALL, mistaken=False):
    mode = with_mistake(Mode.of("bfs", source=open_source(graph)), mistaken)
    view = view_of(mode)
    for step in mode.steps():
        figure = view.picture(step, viewport).figure
        shapes = {shape.id: shape for shape in figure}
        assert len(shapes) == len(figure)
        yield step, shapes


def arcs_of(graph):
    problem = Mode.of("bfs", source=open_source(graph)).problem
    arcs = set(zip(problem.sources.tolist(), problem.targets.tolist(), strict=True))
    return {(u, v) for u, v in (arcs if problem.directed else arcs | {arc[::-1] for arc in arcs}) if u != v}


def of_kind(shapes, kind):
    return [shape for shape in shapes.values() if shape.id[0] == kind and shape.opacity]


def length(line):
    return hypot(line.x1 - line.x0, line.y1 - line.y0)


def lies_along(line, tail, head):
    """Whether it starts at the tail, and leads towards the head, either straight or along a bow."""
    if line.bow:
        chord = Line((), *tail[1:3], *head[1:3])
        nearer = hypot(head.x - line.x1, 2 * (head.y - line.y1)) < hypot(
            head.x - tail.x, 2 * (head.y - tail.y)
        )
        return line[1:3] == tail[1:3] and nearer and distance_to(chord, line.x1, line.y1) <= 4
    rest = hypot(head.x - line.x1, head.y - line.y1)
    return line[1:3] == tail[1:3] and length(line) + rest < hypot(head.x - tail.x, head.y - tail.y) + 1e-6


@pytest.mark.parametrize("mistaken", [False, True])
@pytest.mark.parametrize("graph", DIRECTED)
def test_every_arrow_is_an_arc_in_motion_too_and_every_arc_has_its_arrow(graph, mistaken):
    arcs = arcs_of(graph)
    for (_, before), (_, after) in pairwise(run(graph, mistaken=mistaken)):
        for t in 0.3, 0.7, 1:
            pointed = set()
            for line in between(tuple(before.values()), tuple(after.values()), t):
                if isinstance(line, Line) and line.heads and line.opacity and length(line):
                    along = {
                        (u, v) for u, v in arcs if lies_along(line, after["vertex", u], after["vertex", v])
                    }
                    assert along
                    assert line.heads == 1 or any(arc[::-1] in arcs for arc in along)
                    pointed |= along | {arc[::-1] for arc in along if line.heads == 2}
            assert pointed >= arcs


@pytest.mark.parametrize("graph", GRAPHS)
def test_bands_are_distances_and_the_frontier_is_the_strongest(graph):
    network = nx.DiGraph(arcs_of(graph))
    network.add_node(0)
    distance = nx.single_source_shortest_path_length(network, 0)
    for step, shapes in run(graph, Viewport(78, 17)):
        newest = int(step.state.visits[-1, 2])
        bands = {band.id[2]: band for band in of_kind(shapes, "band")}
        assert {v: band.area for v, band in bands.items()} == {
            v: ("level", level) for v, level in distance.items() if level <= newest
        }
        strong = {v for v, band in bands.items() if band.emphasis == STRONG}
        assert strong == {v for v in bands if distance[v] == newest and step.event != "done"}
        assert all(
            ("clear", chip.id[1]) in shapes for chip in of_kind(shapes, "vertex") if chip.id[1] not in bands
        )
        assert {line.target[1:] for line in of_kind(shapes, "parent")} == {
            (min(v, p), max(v, p)) for v, p, _ in step.state.visits.tolist() if v != p
        }
    assert of_kind(shapes, "caption")[0].text.split() == ["done:", str(len(distance)), "reached"]


@pytest.mark.parametrize("viewport", [SMALL, Viewport(110, 39), Viewport(78, 17, layout="levels")])
@pytest.mark.parametrize("graph", ["streets", "follows", "towns"])
def test_each_band_is_named_and_its_name_stays_put(graph, viewport):
    spots = {}
    for step, shapes in run(graph, viewport):
        for level in set(step.state.visits[:, 2].tolist()):
            name = shapes["level", level]
            assert name.text in (f"level {level}", f"L{level}")
            assert spots.setdefault(level, name[1:4]) == name[1:4]


@pytest.mark.parametrize("graph", ["streets", "towns"])
def test_offers_set_out_together_then_arrive_and_the_masked_fall_back(graph):
    arcs, fallen = arcs_of(graph), 0
    for (_, before), (step, shapes) in pairwise(run(graph)):
        offers = {line.id[1:]: line for line in of_kind(shapes, "offer") if length(line)}
        arrived = {(u, v) for (u, v), line in offers.items() if line[3:5] == shapes["vertex", v][1:3]}
        if step.event == "level":
            parents = {(v, p) for v, p, _ in step.state.visits.tolist()}
            assert set(offers) == {arc for arc in arcs - parents if arc[0] in step.facts["frontier"]}
            assert not arrived
            assert all(line.motion.grows for line in offers.values())
        elif step.event == "expand":
            assert {v for u, v in arrived if u == step.facts["u"]} == step.facts["fresh"] | step.facts[
                "visited"
            ]
            assert {v for (_, v), line in offers.items() if line.role == REJECTED} == step.facts["taken"]
        elif step.event == "mask":
            assert {v for _, v in arrived} == step.facts["found"]
            assert {v for _, v in set(offers) - arrived} == step.facts["visited"]
            for arc in set(offers) - arrived:
                assert length(offers[arc]) < length(before["offer", *arc]) / 2
                fallen += 1
    assert fallen


def test_a_question_shows_every_choice_and_not_its_answer():
    mode = Mode.of("bfs")
    view, decisions = view_of(mode), BfsDecisions(mode.problem)
    asked = [(pair[1], decision) for pair in pairwise(mode.steps()) if (decision := decisions.at(*pair))]
    assert len(asked) == 8
    for answer, decision in asked:
        step = answer._replace(event=ASKING, facts={**decision.shown, "among": ()}, state=decision.state)
        shapes = {shape.id: shape for shape in view.picture(step, SMALL).figure}
        assert all(shapes[choice.target].target == choice.target for choice in decision.choices)
        assert all(shapes["vertex", v].role != CANDIDATE for v in answer.facts["fresh"])
        assert all(line.role != NOW for line in of_kind(shapes, "offer") if line.id[1] == answer.facts["u"])


def test_the_mistake_marks_those_that_it_visits_again():
    again = set()
    for step, shapes in run("streets", mistaken=True):
        marked = {chip.id[1] for chip in of_kind(shapes, "vertex") if chip.role == REJECTED}
        assert marked == step.facts.get("visited", set())
        again |= marked
    assert 0 in again
    assert "never ends" in of_kind(shapes, "caption")[0].text


def test_among_many_edges_only_the_offers_of_this_turn_are_solid():
    turns = [pair for pair in run("ba:n=34,m=2", Viewport(118, 38)) if pair[0].event == "expand"]
    for step, shapes in turns:
        u, facts = step.facts["u"], step.facts
        lines = [line for line in shapes.values() if isinstance(line, Line) and line.opacity]
        solid = {line.id: line for line in lines if line.emphasis == STRONG}
        assert {identity[:2] for identity in solid} == {("offer", u)}
        assert {v for (*_, v), line in solid.items() if line.dashed} == facts["visited"]
        assert shapes["caption", f"{u} finds {len(facts['fresh']) or 'nothing'} new"]
    assert len(turns) == 34


def test_the_mask_says_what_it_keeps_and_drops():
    masks = [shapes for step, shapes in run("streets") if step.event == "mask"]
    captions = [of_kind(shapes, "caption")[0].text for shapes in masks]
    assert captions == ["keep 2", "keep 3", "keep 2, drop 1", "nothing new"]
    notes = {masks[2]["vertex", note.id[1]].label: note.text for note in of_kind(masks[2], "note")}
    assert notes == {"A": "✕ visited", "F": "✓ new", "H": "✓ new"}


def lit(view, step, name):
    figure = view.picture(step, Viewport(118, 38)).figure
    things = set(view.parts(step, figure)[name])
    return [shape for shape in figure if shape.opacity and is_among(shape, things)]


@pytest.mark.parametrize(
    ("name", "vertices", "lines"),
    [
        ("frontier", "CEG", 0),
        ("level 1", "BD", 0),
        ("unvisited", "FHI", 0),
        ("route to G", "ADG", 2),
        ("offers of E", "E", 2),
        ("offers to F", "CE", 2),
        ("offers", "", 4),
        ("parents", "", 5),
    ],
)
def test_the_parts_of_the_graph(name, vertices, lines):
    mode = Mode.of("bfs")
    shapes = lit(view_of(mode), list(mode.steps())[12], name)  # It is E's turn.
    assert "".join(shape.label for shape in shapes if shape.id[0] == "vertex") == vertices
    assert sum(isinstance(shape, Line) for shape in shapes) == lines


@pytest.mark.parametrize(
    ("name", "texts"),
    [
        ("row E", "A F E 1 1"),
        ("column F", "F 1 1 1 C 1 C"),
        ("vector f", "f C E G"),
        ("vector q", "A F H q E C G"),
        ("vector new f", "F H new f C G"),
    ],
)
def test_the_parts_of_the_algebra(name, texts):
    mode = Mode.of("bfs")
    shapes = lit(view_of(mode).algebra(), list(mode.steps())[14], name)  # The third mask.
    assert " ".join(shape.text.strip() for shape in shapes if shape.id[0] == "entry") == texts
