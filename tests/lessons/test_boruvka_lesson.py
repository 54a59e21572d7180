"""What Borůvka's lesson and narration claim, held against runs and against NetworkX."""

from itertools import pairwise
from math import log2

import networkx as nx
import pytest
from helpers import with_mistake

from lessons.engine.lesson import built_in
from tui.figure.picture import Viewport
from tui.session.mode import Mode
from tui.session.sources import example, open_source
from tui.teaching.course import prepare
from tui.views import view_of

GRAPHS = ["towns", "islands", "ties", *(f"er:n=40,edges=36,weights=5,seed={seed}" for seed in range(6))]


def run(graph, mistaken=False):
    mode = with_mistake(Mode.of("boruvka", source=open_source(graph)), mistaken)
    return view_of(mode), list(mode.steps())


def charted(graph, chart):
    """The counts at the start and after each round, and the halves that stand between them."""
    view, steps = run(graph)
    values = [column.value for column in view.charts()[chart](steps).columns]
    return values[::2], values[1::2]


def named(graph, edges):
    names = example(graph).graph.names
    return {names[u] + names[v] for u, v in edges}


def test_a_round_does_not_halve_all_the_components_of_islands():
    assert charted("islands", "components") == ([10, 4, 3], [5, 2])
    assert charted("islands", "unfinished") == ([9, 2, 0], [4.5, 1])


@pytest.mark.parametrize("graph", GRAPHS)
def test_a_round_at_least_halves_the_components_with_a_way_out(graph):
    whole, forest, counts = nx.Graph(), nx.Graph(), []
    _, steps = run(graph)
    whole.add_edges_from((e.u, e.v) for e in steps[0].state.S)
    forest.add_nodes_from(whole)
    for step in steps:
        if step.event == "add":
            forest.add_edge(*step.facts["edge"])
        elif step.event in ("start", "merge"):
            counts.append(sum(nx.cut_size(whole, part) > 0 for part in nx.connected_components(forest)))
    assert charted(graph, "unfinished")[0] == counts
    assert all(2 * after <= before for before, after in pairwise(counts))
    assert steps[-1].facts["rounds"] <= log2(steps[0].facts["vertices"])


def test_only_the_way_out_on_the_cycle_can_be_swapped():
    tree = nx.Graph(map(tuple, ["AB", "AD", "AE", "BC", "CF", "EG", "FH", "HI", "FI"]))
    ways_out = {"".join(sorted(edge)) for edge in nx.edge_boundary(tree, "CF")} - {"FI"}
    assert ways_out == {"BC", "FH"}
    assert [way for way in ways_out if nx.is_tree(nx.restricted_view(tree, [], [tuple(way)]))] == ["FH"]
    blocks = [block for slide in prepare(built_in("boruvka")) for block in slide.blocks]
    text = "".join(piece.text for block in blocks for piece in block.runs)
    assert "Only a way out on that cycle can be swapped for F–I. B–C is not on it." in text


def test_the_rounds_on_towns_go_as_the_lesson_says():
    _, steps = run("towns")
    picks = [named("towns", [step.facts["edge"]]).pop() for step in steps if step.event == "pick"]
    assert picks[9:] == ["BE", "FI", "BE", "FI", "BC", "BC"]
    assert [step.facts for step in steps if step.event == "prune"][1] == {"dropped": 4, "edges": 5}


@pytest.mark.parametrize(("mistaken", "picks"), [(True, ["AE", "EG", "AG"]), (False, ["AE", "AE", "AG"])])
def test_a_e_and_g_pick_a_cycle_only_without_the_rule(mistaken, picks):
    _, steps = run("ties", mistaken)
    cedge = next(step.state.cedge for step in steps if step.event == "pick" and step.state.picked == 8)
    roots = map(list(example("ties").graph.names).index, "AEG")
    assert [named("ties", [cedge[root][1:3]]).pop() for root in roots] == picks


def test_the_parts_that_a_lesson_points_at():
    view, steps = run("islands")
    merge = next(step for step in steps if step.event == "merge")
    parts, names = view.parts(merge, view.picture(merge, Viewport(41, 19)).figure), view.graph.names

    def within(part, kind):
        return {"".join(names[v] for v in each[1:]) for each in parts[part] if each[0] == kind}

    assert within("finished components", "vertex") == set("FGHIJ")
    assert within("component B", "vertex") == set("ABD")
    assert within("component B", "edge") == {"AB", "BD"}
    assert within("inner edges", "edge") == {"AD", "GH"}
    assert within("forest", "edge") == {"AB", "BD", "CE", "FG", "FH", "HI"}
