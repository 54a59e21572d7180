import re

import pytest

from algorithms import Graph
from algorithms.examples import examples
from lessons.engine.facts import draw_in_words
from tui.figure.cells.prose import flow, words
from tui.session.built_in import ALGORITHMS
from tui.session.mode import Mode
from tui.session.sources import Source, open_source
from tui.views import view_of

VARIATIONS = {
    "rmat": [
        {},
        {"directed": True, "loops": True},
        {"scale": 3, "density": 1},
        {"edges": 1},
        {"collisions": "backtrack"},
        {"collisions": "keep"},
        {"preset": "graph500", "edges": 9},
    ],
    "roll": [{}, {"m": 3, "n0": 5, "vertices": 40}, {"m": 1}, {"method": "roulette"}, {"method": "copy"}],
}


def modes(name):
    if name in VARIATIONS:
        return [Mode.of(name, given) for given in VARIATIONS[name]]
    if not ALGORITHMS[name].takes_graph:
        return [Mode.of(name)]
    variants = [Mode.of(name, {"variant": variant}) for variant in ("plain", "pivot") if name == "cliques"]
    empty = Mode.of(name, source=Source("empty", Graph.from_edges([], [])))
    return [
        *(Mode.of(name, source=open_source(graph)) for graph in ALGORITHMS[name].suggestions),
        *variants,
        empty,
    ]


@pytest.mark.parametrize("name", ALGORITHMS)
def test_every_sentence_is_used_and_fits_the_smallest_screen(name, notices):
    narration, used = Mode.of(name).narration, set()
    for mode in modes(name):
        view = view_of(mode)
        rows, views = view.sentence_rows, [view, *([view.algebra()] if view.has_algebra else [])]
        for step in mode.steps():
            facts, telling = mode.facts(step), mode.tell(step)
            used.add(next(case for case in narration.events[step.event] if case.holds(facts)))
            assert all(telling.line in narration.listings.get(view.listing, narration.code) for view in views)
            if not mode.source or mode.source.name in examples():
                assert len(flow(words([(telling.sentence, "text")]), 78)) <= rows, telling.sentence
    assert used == {case for cases in narration.events.values() for case in cases}


@pytest.mark.parametrize(
    ("name", "within", "events"),
    [
        ("rmat", 36, {"place", "diagonal", "collision"}),
        ("roll", 30, {"descend", "pick", "repeat", "promote", "close"}),
        ("cliques", 30, {"pivot", "branch", "report", "move"}),
        ("prim", 12, {"plant", "relax", "select", "add"}),
        ("bfs", 10, {"level", "expand", "mask", "assign"}),
        ("boruvka", 20, {"pick", "add", "merge", "prune"}),
    ],
)
def test_the_default_example_meets_the_interesting_cases_early(name, within, events):
    assert events <= {step.event for step in list(Mode.of(name).steps())[:within]}


def test_a_sentence_carries_the_steps_own_values_by_name():
    mode = Mode.of("boruvka")
    sentence = mode.tell(next(step for step in mode.steps() if step.event == "pick")).sentence
    assert sentence.startswith("Component A has 2 edges tied at weight 4. It picks A–B")


def test_an_edge_listed_both_ways_is_counted_once_as_it_is_drawn():
    graph = Graph.from_edges([0, 1, 1, 2], [1, 0, 2, 1], directed=True)
    start, _, pick, *_ = Mode.of("boruvka", source=Source("g", graph)).steps()
    assert (start.facts["edges"], pick.facts["choices"], pick.facts["tied"]) == (2, 1, 1)


def test_a_draw_is_never_rounded_onto_its_bounds():
    assert draw_in_words(0.75996, 0.57, 0.76) == {"low": "0.57", "r": "0.75996", "high": "0.76"}
    assert draw_in_words(0.7602, 0.76, 0.95)["r"] == "0.7602"
    assert draw_in_words(0.3312, 0, 1 / 3) == {"low": "0.000", "r": "0.331", "high": "0.333"}
    mode = Mode.of("rmat", {"density": 1, "collisions": "backtrack", "directed": True})
    for step in (step for step in mode.steps() if "r" in step.facts):
        told = re.search(r"r = (\S+) is between (\S+) and (\S+),", mode.tell(step).sentence)
        r, low, high = map(float, told.groups())
        assert low < r < high
