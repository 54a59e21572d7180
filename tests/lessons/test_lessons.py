"""The built-in lessons: each is played to its end, and what it says is held against real runs."""

import re
from itertools import combinations, pairwise

import networkx as nx
import pytest
from helpers import click_on, linked, random_graph, text_of, until, with_mistake

import algorithms as alg
from lessons.engine.lesson import built_in
from tui.app import GraphstepApp
from tui.figure.cells.canvas import Canvas
from tui.screens.learning.lesson import built_in_lesson
from tui.session.mode import Mode
from tui.session.sources import Source, example
from tui.teaching.course import prepare
from tui.teaching.outcome import Outcome
from tui.views.scene import Scene

SOLUTIONS = {
    "rmat": {"probabilities": "0.45,0.45,0.05,0.05"},
    "roll": {"n0": "60"},
    "cliques": "\n".join(f"v{u} v{v}" for u, v in combinations(range(9), 2) if u // 3 != v // 3),
    "boruvka": "\n".join(f"{u} {v} {w}" for (u, v), w in zip(pairwise("ABCDEFGH"), "1213121", strict=True)),
    "prim": "\n".join(f"{u} {v} {10 * v - u}" for u, v in combinations(range(5), 2)),
    "bfs": "\n".join(f"{u} {v}" for u in range(6) for v in range(6) if v == u + 1 or v < u),
}


def words_of(name):
    return [
        " ".join("".join(run.text for run in block.runs) for block in slide.blocks)
        for slide in prepare(built_in(name))
    ]


def says(name, *phrases):
    text = " ".join(words_of(name))
    assert [phrase for phrase in phrases if phrase not in text] == []


@pytest.mark.parametrize("name", SOLUTIONS)
async def test_a_student_plays_the_lesson_to_its_end_and_solves_its_challenge(name):
    assert any(slide.goals for slide in prepare(built_in(name))), "the lesson has no challenge"
    async with GraphstepApp(lambda: built_in_lesson(name)).run_test() as pilot:
        app, lesson, headings, seen = pilot.app, pilot.app.screen, [], ""
        while not lesson.slide.goals:
            headings.append(lesson.slide.page.heading)
            seen += text_of(app)
            if lesson.slide.page.settings.get("bench"):
                await until(pilot, lambda: re.search(r"numba +[■▀▘].* [µm]?s", text_of(app)))
            if attempt := lesson.open_attempt():
                right = [key for key, choice in attempt.keys.items() if choice.right]
                await pilot.press(*([*right, "enter"] if attempt.question.several else right[:1]))
                assert "✓ Right." in text_of(app)
            await lesson.run_action("next")
        order = [
            "The problem",
            "The idea",
            "A classic mistake",
            "Questions",
            "The cost",
            "At full size",
            "To read",
        ]
        assert [heading for heading in dict.fromkeys(headings) if heading in order] == order
        assert "▼ more" not in seen.partition("To read")[0]

        assert "Solved" not in text_of(app)
        await pilot.press("e")
        if isinstance(solution := SOLUTIONS[name], dict):
            for field in app.screen.query("Input"):
                field.value = solution.get(field.name, field.value)
            await pilot.press("enter")
        else:
            await pilot.press("v")
            app.focused.text = solution
            await click_on(pilot, "Replace the graph")
            assert "Solved" in text_of(app)
            await pilot.press("e")
        assert "Solved" in text_of(app)
        await pilot.press("pagedown")
        count = len(lesson.attempts)
        assert f"{count} of {count} questions right" in text_of(app)
        assert "The challenge is solved" in text_of(app)


async def test_a_clicker_alone_shows_each_answer_earns_nothing_and_goes_back():
    async with GraphstepApp().run_test() as pilot:
        app = pilot.app
        await pilot.press("right", "down", "l")
        lesson = app.screen
        assert "Prim's algorithm" in text_of(app)
        while not lesson.open_attempt():
            await pilot.press("pagedown")
        page = lesson.number
        await pilot.press("o")
        assert app.screen is lesson
        await pilot.press("pagedown")
        assert (lesson.number, "Answer: A–D crosses" in text_of(app)) == (page, True)
        await pilot.press("1", "o")
        assert "Step 7/28" in text_of(app)
        await pilot.press("escape", "pageup", "[", "[")
        assert "The idea" in text_of(app)
        await pilot.press("escape")
        assert "graphstep lesson prim --page 3" in text_of(app)
        await pilot.press("escape")
        assert app.screen is lesson
        await pilot.press("end", "pagedown")
        assert "0 of 6 questions right" in text_of(app)
        assert "still open" in text_of(app)
        await pilot.press("q")
        assert app.return_code == 0


def test_the_forest_lessons_quote_what_networkx_finds():
    towns = example("towns").graph.to_networkx()
    tree = nx.minimum_spanning_tree(towns)
    cost = f"{tree.size('weight'):g}"
    says(
        "boruvka",
        f"Here are {len(towns)} towns, and {towns.size()} cables",
        f"has {tree.size()} edges",
        f"costs {cost}.",
    )
    says("prim", f"has {tree.size()} pipes and costs {cost}.", "not far from twice the minimum")
    assert 1.8 < 73 / tree.size("weight") < 2
    way, first, second = nx.shortest_path_length(tree, "A", "H", "weight"), towns["A"]["E"], towns["E"]["H"]
    (question,) = (
        slide.question
        for slide in prepare(built_in("prim"))
        if slide.page.options and "shortest" in str(slide.blocks)
    )
    told = "".join(phrase.text for phrase in question.why(None))
    assert f"is {way:g} long, and A–E–H only {first['weight']:g} + {second['weight']:g}." in told
    steps = Outcome(Mode.of("prim")).steps
    weights = [step.facts["weight"] for step in steps if step.event == "add"]
    assert weights[-1] == min(weight for *_, weight in towns.edges.data("weight"))
    assert weights[3] < weights[2]
    assert sum(7 in step.facts.get("fell", ()) for step in steps[16:]) == 2  # H's d, after C joins.
    first_round = [step.event for step in Outcome(Mode.of("boruvka")).steps[:17]]
    assert (first_round.count("pick"), first_round.count("add")) == (9, 5)


def test_prims_swap_works_only_on_the_cycle():
    towns = example("towns").graph.to_networkx()
    slides = prepare(built_in("prim"))
    settings = next(
        slide.page.settings for slide in slides if {"tree", "cycle"} <= slide.page.settings.keys()
    )
    tree = [tuple(edge.split("-")) for edge in settings["tree"]]
    crossing = [edge for edge in tree if len(set(edge) & set(settings["cut"])) == 1]
    assert crossing == [("A", "E"), ("B", "C"), ("D", "G")]
    swapped = [nx.Graph([("B", "E"), *(edge for edge in tree if edge != out)]) for out in crossing]
    assert [len(graph) == len(towns) and nx.is_tree(graph) for graph in swapped] == [True, False, False]
    wrong = next(slide.outcome for slide in slides if slide.outcome.mode.algorithm.is_mistaken)
    taken = [wrong.facts(step)["edge"] for step in wrong.steps if step.event == "add"]
    assert set(map(frozenset, taken)) == set(map(frozenset, tree)), (
        "the mistake should end in the first guess"
    )


def test_the_other_lessons_quote_what_an_independent_count_finds():
    friends = linked(example("friends").graph)
    says(
        "cliques",
        f"finds {len(list(nx.find_cliques(friends)))} cliques in {len(list(nx.enumerate_all_cliques(friends)))} calls",
    )
    says(
        "cliques",
        f"more than {max(nx.core_number(friends).values())} later",
        f"most that is possible is {3 ** (9 // 3)}",
    )
    levels = nx.shortest_path_length(example("streets").graph.to_networkx(), "A")
    says("bfs", f"We reached {len(levels)} corners, the furthest at level {max(levels.values())}.")
    hubs = alg.generate_rmat(scale=8, edges=600, directed=True, backend="numba").to_networkx()
    says("rmat", f"The busiest vertex has {max(degree for _, degree in hubs.degree)}.")
    cells = alg.generate_rmat(
        scale=5, edges=60, probabilities="0.45,0.35,0.05,0.15", backend="numba"
    ).to_scipy()
    b, c = cells[:16, 16:].nnz / cells.nnz, cells[16:, :16].nnz / cells.nnz
    says("rmat", f"b has {b:.0%} of the filled cells, and c has {c:.0%}")
    scanned = sum(step.facts["u"] + 1 for step in Mode.of("roll").steps() if "index" in step.facts)
    says("roll", f"Roulette would have made {scanned}.")


@pytest.mark.parametrize("name", [name for name in SOLUTIONS if name != "rmat"])
def test_a_mistake_can_be_told_and_drawn_on_any_graph(name):
    graphs = [
        Source("g", graph)
        for graph in (alg.Graph.from_edges([], []), *(random_graph(seed, 7) for seed in range(8)))
    ]
    for source in graphs if name != "roll" else [None]:
        mode = with_mistake(Mode.of(name, {"variant": "plain"} if name == "cliques" else {}, source))
        scene = Scene(mode, next(mode.steps()))
        for scene.step in mode.steps():
            scene.draw(canvas := Canvas(160, 28))
            assert "▶" in str(canvas)
            assert mode.tell(scene.step).line in mode.narration.code


def test_the_mistakes_are_really_wrong():
    def last(name, graph, given=None):
        return Outcome(with_mistake(Mode.of(name, given, example(graph)))).steps[-1]

    ties = example("ties").graph
    edges = last("boruvka", "ties").state.forest[:, 0]
    assert len(nx.cycle_basis(nx.Graph(zip(ties.sources[edges], ties.targets[edges], strict=True)))) == 2
    reported = {
        frozenset(clique) for clique in last("cliques", "friends", {"variant": "plain"}).state.latest_cliques
    }
    assert len(reported - set(map(frozenset, nx.find_cliques(linked(example("friends").graph))))) == 10
    assert last("prim", "towns").facts["total"] > alg.minimum_spanning_forest(example("towns").graph).weight
    assert last("bfs", "streets").facts["endless"]
