"""The claims of Bron–Kerbosch's lesson and narration that its own `expect` cannot check."""

import networkx as nx
import pytest
from helpers import linked, with_mistake

from tui.session.mode import Mode
from tui.session.sources import open_source


def run(graph, variant, mistaken=False):
    mode = with_mistake(Mode.of("cliques", {"variant": variant}, open_source(graph)), mistaken)
    return linked(mode.problem), list(mode.steps())


def sets_at(steps, *events):
    return [frozenset(step.state.R) for step in steps if step.event in events]


def test_the_plain_search_makes_one_call_for_every_clique():
    graph, steps = run("friends", "plain")
    calls = sets_at(steps, "first", "branch")
    assert sorted(map(sorted, calls)) == sorted(map(sorted, nx.enumerate_all_cliques(graph)))


def test_without_x_every_dead_end_is_a_false_report():
    _, wrong = run("friends", "plain", mistaken=True)
    false = [step for step in wrong if step.facts.get("maximal") is False]
    assert sets_at(false, "report") == sets_at(run("friends", "plain")[1], "dead_end")


@pytest.mark.parametrize("variant", ["plain", "pivot", "degeneracy"])
@pytest.mark.parametrize("name", ["friends", "er:n=12,p=0.6"])
def test_what_is_said_to_have_been_found_has_been(name, variant):
    graph, steps = run(name, variant)
    maximal, found = set(map(frozenset, nx.find_cliques(graph))), set()
    for step in steps:
        R = frozenset(step.state.R)
        if step.event == "report":
            found.add(R)
        elif step.event in ("move", "dead_end"):
            joined = R | {step.facts["v" if step.event == "move" else "witness"]}
            assert set() < {clique for clique in maximal if joined <= clique} <= found
    assert found == maximal


def test_the_hub_is_peeled_late_and_p_stays_within_the_degeneracy():
    graph, steps = run("ba:n=40,m=2", "degeneracy")
    roots = [step for step in steps if step.event == "root"]
    place = next(i for i, step in enumerate(roots) if len(step.state.X) >= 10)
    assert place > 0.75 * len(graph)
    assert max(len(step.state.P) for step in steps) == max(nx.core_number(graph).values())


def test_the_strangers_are_those_that_the_lesson_names():
    strangers = nx.complement(run("moon-moser:n=6", "pivot")[0])
    assert sorted(map(sorted, nx.find_cliques(strangers))) == [[0, 1, 2], [3, 4, 5]]
    assert {degree for _, degree in nx.complement(run("octahedron", "pivot")[0]).degree} == {1}
