"""What Borůvka's picture claims is true of the run."""

from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from helpers import with_mistake

from algorithms import Graph
from lessons.boruvka.decisions import BoruvkaDecisions
from lessons.engine.question import ASKING
from tui.figure.camera import Camera
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.looks import look_of
from tui.figure.cells.regions import _nearest_piece
from tui.figure.cells.render import render
from tui.figure.motion import between
from tui.figure.picture import Viewport
from tui.figure.roles import GROUPS, NOW, REJECTED, group
from tui.figure.shapes import Chip, Line, Region
from tui.session.mode import Mode
from tui.session.sources import Source, open_source
from tui.terminal.capabilities import TERMINAL
from tui.terminal.filters import TerminalFilter
from tui.terminal.palette import use_theme
from tui.views import view_of

SMALL = Viewport(41, 16)
GRAPHS = ["towns", "islands", "ties", "karate", "rmat:n=32,edges=40,weights=9"]


def run(graph, viewport=SMALL, mistaken=False):
    karate = Source("karate", Graph.from_networkx(nx.karate_club_graph())) if graph == "karate" else None
    mode = with_mistake(Mode.of("boruvka", source=karate or open_source(graph)), mistaken)
    view = view_of(mode)
    for step in mode.steps():
        figure = view.picture(step, viewport).figure
        shapes = {shape.id: shape for shape in figure}
        assert len(shapes) == len(figure)
        yield step, shapes


def of_kind(shapes, kind):
    return [shape for shape in shapes.values() if shape.id[0] == kind and shape.opacity]


def place(shapes, v):
    return shapes["vertex", v][1:3]


@pytest.mark.parametrize("viewport", [SMALL, Viewport(78, 17, layout="circle"), Viewport(110, 39)])
@pytest.mark.parametrize("graph", [*GRAPHS, "ba:n=70,m=2,weights=99"])
def test_regions_that_touch_never_share_a_tint(graph, viewport):
    """Judged on the renderer's own pixels, before it leaves a gap between areas."""
    touches = 0
    for step, shapes in run(graph, viewport):
        if step.event not in ("start", "add", "merge"):
            continue
        regions = [shape for shape in shapes.values() if isinstance(shape, Region)]
        owner = _nearest_piece(regions, viewport.width, 2 * viewport.height)
        for here, there in (
            (owner[:-1], owner[1:]),
            (owner[:, :-1], owner[:, 1:]),
            (owner[:, :-2], owner[:, 2:]),
        ):
            meet = (here != there) & (np.minimum(here, there) >= 0)
            for i, j in set(zip(here[meet].tolist(), there[meet].tolist(), strict=True)):
                a, b = regions[i], regions[j]
                if a.opacity and b.opacity and step.state.parent[a.id[1]] != step.state.parent[b.id[1]]:
                    assert a.role != b.role
                    assert shapes["vertex", a.id[1]].dot != shapes["vertex", b.id[1]].dot
                    touches += 1
    assert touches


@pytest.mark.parametrize("viewport", [Viewport(78, 17), Viewport(110, 39)])
@pytest.mark.parametrize("graph", [*GRAPHS, "clrs", "delaunay:n=40", "road:n=60", "er:n=20,edges=50"])
def test_components_that_share_an_edge_or_stand_side_by_side_differ(graph, viewport):
    for step, shapes in run(graph, viewport):
        if step.event not in ("start", "merge"):
            continue
        parent = step.state.parent
        spots = [complex(x, 2 * y) for x, y in (place(shapes, v) for v in range(len(parent)))]
        pairs = [(e.u, e.v) for e in step.state.S]
        for u, spot in enumerate(spots):
            pairs.append((u, min((abs(other - spot), v) for v, other in enumerate(spots) if v != u)[1]))
        for u, v in pairs:
            assert parent[u] == parent[v] or shapes["vertex", u].role != shapes["vertex", v].role


def test_the_graph_beside_the_matrix_has_the_tints_of_the_matrix():
    mode = Mode.of("boruvka", source=open_source("petersen"))
    view = view_of(mode)
    (panel,) = view.algebra().panels()
    panel.draw(canvas := Canvas(33, 19), next(mode.steps()))
    inks = dict(canvas.cell(x, y) for x in range(33) for y in range(19))
    for name, look in zip(view.graph.names, view.looks, strict=True):
        assert inks[name].endswith(f" on {look_of(look.role).text}")


def test_where_tints_are_too_few_components_that_merge_still_differ():
    for step, shapes in run("complete:n=12"):
        if step.event == "add":
            u, v = step.facts["edge"]
            assert shapes["vertex", u].role != shapes["vertex", v].role


@pytest.mark.parametrize("graph", GRAPHS)
def test_a_component_has_the_tint_that_its_root_began_with(graph):
    (_, start), *later = run(graph)
    for step, shapes in later:
        for shape in shapes.values():
            if isinstance(shape, Region | Chip):
                assert shape.role == start["vertex", step.state.parent[shape.id[1]]].role
                assert shape.opacity


@pytest.mark.parametrize("graph", GRAPHS)
def test_areas_are_the_trees_of_the_forest(graph):
    taken = nx.Graph()
    for step, shapes in run(graph):
        taken.add_nodes_from(range(len(step.state.parent)))
        taken.add_edges_from([step.facts["edge"]] if step.event == "add" else [])
        areas = {}
        for region in (shape for shape in shapes.values() if isinstance(shape, Region)):
            areas.setdefault(region.area, set()).add(region.id[1])
        assert sorted(map(sorted, areas.values())) == sorted(map(sorted, nx.connected_components(taken)))
        assert {line.id[1:] for line in of_kind(shapes, "branch")} == set(taken.to_directed().edges)


@pytest.mark.parametrize("graph", GRAPHS)
def test_a_pick_grows_out_of_its_component(graph):
    for step, shapes in run(graph):
        if step.event == "pick":
            root, parent = step.facts["root"], step.state.parent
            inner, outer = sorted(step.facts["edge"], key=lambda v: parent[v] != root)
            arrow = shapes["pick", root]
            assert arrow[1:6] == (*place(shapes, inner), *place(shapes, outer), 1)
            assert arrow.motion.grows
            assert [line.id[1] for line in of_kind(shapes, "pick")] == list(step.state.cedge)[
                : step.state.picked
            ]


def test_the_survivors_tint_spreads_outward():
    path = Graph.from_edges([0, 1, 2, 3], [1, 2, 3, 4], [1, 2, 3, 4])
    mode = Mode.of("boruvka", source=Source("path", path))
    view = view_of(mode)
    steps = next(pair for pair in pairwise(mode.steps()) if pair[1].event == "merge")
    before, after = (view.picture(step, SMALL).figure for step in steps)
    seen = []
    for t in np.linspace(0, 1, 21):
        roles = [shape.role for shape in between(before, after, t) if isinstance(shape, Chip)]
        seen.append([role == roles[0] for role in roles])
    assert all(changed == sorted(changed, reverse=True) for changed in seen)
    assert {sum(changed) for changed in seen} == {1, 2, 3, 4, 5}


@pytest.mark.parametrize("graph", GRAPHS)
def test_dropped_edges_snap_and_stay_away_until_the_end(graph):
    gone = set()
    for step, shapes in run(graph):
        snapped = {line.id[1:] for line in of_kind(shapes, "end")}
        assert len(snapped) == 2 * step.facts.get("dropped", 0)
        gone |= {(u, v) for u, v in snapped if u < v}
        assert gone & {line.id[1:] for line in of_kind(shapes, "edge")} == (
            gone if step.event == "done" else set()
        )
    assert ("done" if step.facts["components"] == 1 else "trees") in of_kind(shapes, "caption")[0].text
    assert f"weight {step.facts['total']:g} " in of_kind(shapes, "caption")[0].text


@pytest.mark.parametrize("graph", ["towns", "islands", "ties"])
def test_a_merge_marks_the_edges_of_its_own_round(graph):
    added = set()
    for step, shapes in run(graph):
        if step.event == "add":
            added.add(step.facts["edge"])
        elif step.event == "merge":
            assert {text.id[1:] for text in of_kind(shapes, "weight") if text.role == NOW} == added
            added = set()


def test_the_mistakes_cycle_stands_out_to_the_end():
    cycle = set()
    for step, shapes in run("ties", mistaken=True):
        if step.facts.get("closes"):
            cycle |= {*step.facts["cycle"], step.facts["edge"]}
        assert {line.target[1:] for line in of_kind(shapes, "branch") if line.role == REJECTED} == cycle
    assert len(cycle) >= 3
    assert "not a forest" in of_kind(shapes, "caption")[0].text


def test_a_question_shows_every_choice_and_not_its_answer():
    mode = Mode.of("boruvka")
    view, decisions = view_of(mode), BoruvkaDecisions(mode.problem)
    asked = [decision for pair in pairwise(mode.steps()) if (decision := decisions.at(*pair))]
    assert len(asked) == 15
    for decision in asked:
        step = next(mode.steps())._replace(
            event=ASKING, facts={**decision.shown, "among": ()}, state=decision.state
        )
        figure = view.picture(step, SMALL).figure
        assert {choice.target for choice in decision.choices} <= {
            shape.target for shape in figure if shape.opacity
        }
        assert not [
            shape for shape in figure if shape.id[0] == "way" or shape.id == ("pick", step.facts["root"])
        ]


def test_without_colour_a_mark_stands_for_each_component():
    shapes = next(shapes for step, shapes in run("towns") if step.event == "merge")
    TERMINAL.colours = 0
    render(canvas := Canvas(41, 16), tuple(shapes.values()))
    marks = {chip.sign for chip in of_kind(shapes, "vertex") if chip.sign + chip.label in str(canvas)} - {""}
    assert len(marks) == 4


def test_a_sample_of_thousands_of_edges_is_admitted_and_zooming_shows_them_all():
    mode = Mode.of("boruvka", source=open_source("er:n=100,edges=2000"))
    view, start = view_of(mode), next(mode.steps())
    far, near = (view.picture(start, SMALL._replace(camera=Camera(zoom))) for zoom in (1, 2))
    assert far.hidden == "all edges" != near.hidden
    counts = [sum(isinstance(shape, Line) for shape in picture.figure) for picture in (far, near)]
    assert counts[0] < counts[1] == len(start.state.S)


@pytest.mark.parametrize("theme", ["dark", "light"])
def test_the_tints_still_differ_in_256_colours(theme):
    TERMINAL.colours, backgrounds = 256, set()
    use_theme(theme)
    for i in range(GROUPS):
        render(canvas := Canvas(1, 1), (Region(("all",), 0, 0, 0, 0, 9, ("all",), group(i)),))
        (segment,) = TerminalFilter().apply(list(canvas.segments(0)), None)
        backgrounds.add(segment.style.bgcolor.number)
    use_theme("dark")
    assert len(backgrounds) == GROUPS
