import re
from fractions import Fraction
from itertools import accumulate, islice, pairwise

import pytest
from helpers import click_on, linked, playing, random_graph, text_of, until

from lessons.engine.question import load_questions
from tui.figure.cells.canvas import Canvas
from tui.screens.watching.player import PlayerScreen
from tui.session.built_in import ALGORITHMS
from tui.session.mode import Mode
from tui.session.sources import Source, open_source
from tui.teaching.attempt import Attempt
from tui.views.scene import Scene

GIVEN = {
    "rmat": [{"edges": 6}, {"scale": 2, "density": 1, "collisions": "backtrack"}, {"scale": 9, "edges": 2}],
    "roll": [{}, {"method": "roulette"}, {"method": "copy"}],
    "cliques": [{}, {"variant": "plain"}, {"variant": "pivot"}],
}


def modes(name):
    if not ALGORITHMS[name].takes_graph:
        return [Mode.of(name, given) for given in GIVEN[name]]
    given = GIVEN.get(name, [{}])
    randoms = (
        Mode.of(name, given[seed % len(given)], Source("g", random_graph(seed, 14))) for seed in range(12)
    )
    return [Mode.of(name), *randoms]


def questions(mode):
    asked = ((step, mode.question(before, step)) for before, step in pairwise(mode.steps()))
    return islice(((step, question) for step, question in asked if question), 60)


def sentence(phrases):
    return "".join(phrase.text for phrase in phrases)


def right(question):
    return {choice.target[1:] for choice in question.choices if choice.right}


@pytest.mark.parametrize("name", ALGORITHMS)
def test_every_choice_is_judged_and_explained_and_every_question_drawn(name):
    topics = set()
    for mode in modes(name):
        scene = Scene(mode, next(mode.steps()))
        for _, question in questions(mode):
            topics.add(question.topic)
            scene.step, scene.prompt = question.posed, Attempt(question).advice()
            scene.draw(Canvas(80, 21))
            answer = {choice.target for choice in question.offered if choice.right}
            assert len(Attempt(question).keys) == len(question.offered)
            assert answer or question.several
            for choice in question.choices:
                is_right, why = question.judge(
                    answer ^ {choice.target} if question.several else {choice.target}
                )
                assert is_right == (choice.right and not question.several)
                assert any(phrase.is_value for phrase in why)
    kinds = load_questions(name).keys() - {"instructions"}
    assert topics == {load_questions(name)[kind]["topic"] for kind in kinds}


@pytest.mark.parametrize("name", ["boruvka", "prim"])
def test_exactly_the_lightest_edges_across_the_cut_are_right(name):
    ties = 0
    for mode in modes(name):
        edges = list(
            zip(
                mode.problem.sources.tolist(),
                mode.problem.targets.tolist(),
                mode.problem.weights,
                strict=True,
            )
        )
        for step, question in (pair for pair in questions(mode) if not pair[1].several):
            if name == "prim":
                inside = set(step.state.tree[:, 0].tolist())
            else:
                inside = {v for v, root in enumerate(step.state.parent) if root == step.facts["root"]}
            crossing = [(w, (min(u, v), max(u, v))) for u, v, w in edges if (u in inside) != (v in inside)]
            assert right(question) == {pair for w, pair in crossing if w == min(crossing)[0]}
            assert question.choices[0].target[1:] == step.facts["edge"]
            ties += len(right(question)) > 1
    assert ties > 10


def test_every_best_pivot_is_right_and_sets_are_those_of_the_trace():
    for mode in modes("cliques"):
        graph = linked(mode.problem)
        for step, question in questions(mode):
            if step.event == "pivot":
                reach = {u: len(step.state.P & set(graph[u])) for u in step.state.P | step.state.X}
                assert right(question) == {(u,) for u in reach if reach[u] == max(reach.values())}
            elif question.several:
                assert set(question.answers) == set(mode.facts(step)["P"])


def test_a_draw_can_be_answered_from_the_digits_shown():
    for step, question in questions(Mode.of("rmat", {"scale": 3, "density": 1, "collisions": "backtrack"})):
        r, *chances = map(Fraction, re.findall(r"\d\.\d+", sentence(question.prompt)))
        assert sum(r > total for total in accumulate(chances)) == step.state.path[-1]


@pytest.mark.parametrize("method", ["roulette", "copy"])
def test_a_spin_is_answered_by_the_vertex_that_is_then_picked(method):
    mode = Mode.of("roll", {"method": method})
    picks = [str(step.facts["u"]) for step in mode.steps() if step.event in ("pick", "repeat")]
    assert [question.answers for _, question in questions(mode)] == [[pick] for pick in picks]


@pytest.mark.parametrize(
    ("name", "given", "keys", "hidden"),
    [
        ("rmat", {}, "", r"▼|quadrant b|8 to 15"),
        ("roll", {}, "", r"go left|▼"),
        ("roll", {"method": "copy"}, "", r"▼"),
        ("cliques", {}, "", r"▸A◂|●● 2"),
        ("cliques", {"variant": "pivot"}, "", r"★|✂|pivot C:"),
        ("boruvka", {}, "v", r"A–[BD] 4 +(A–|│)|Linear algebra"),
        ("prim", {}, "", r"∞→\d|d +– +4"),
        ("bfs", {}, "", r"A\?|\(B\)"),
    ],
)
async def test_the_screen_shows_the_answer_only_after_the_question(name, given, keys, hidden):
    async with playing(Mode.of(name, given)).run_test(size=(160, 48)) as pilot:
        await pilot.press(*keys, "p")
        assert pilot.app.screen.quiz.asking
        assert not re.search(hidden, text_of(pilot.app))
        await pilot.press("right")
        assert re.search(hidden, text_of(pilot.app))


async def test_no_key_or_click_passes_an_open_question_and_none_is_asked_twice():
    async with playing(Mode.of("boruvka")).run_test() as pilot:
        app = pilot.app
        await pilot.press("p", "end", "]", "space", "enter", "v")
        await click_on(pilot, "─┼  ")
        assert "Step 3/34" in text_of(app)
        await pilot.press("left")
        assert not re.search(r"edge +4", text_of(app))
        await pilot.press("end", "2")
        assert "A–D and A–B both weigh 4" in re.sub(
            r"[│\s]+", " ", " ".join(line[44:] for line in text_of(app).splitlines())
        )
        await pilot.press("enter", "right", "left", "right", "1", "enter")
        await click_on(pilot, "B–C (12)")
        await pilot.press("p")
        assert "1 of 3 questions right. 1 wrong, 1 skipped." in text_of(app)
        assert "Up to step 5" in text_of(app)
        await pilot.press("x")
        assert isinstance(app.screen, PlayerScreen)
        assert "Step 5/34" in text_of(app)


@pytest.mark.parametrize(("name", "clicks"), [("rmat", 1), ("roll", 1), ("boruvka", 1), ("bfs", 2)])
async def test_an_answer_can_be_clicked_in_the_picture(name, clicks):
    async with playing(Mode.of(name)).run_test() as pilot:
        await pilot.press("p")
        stage, question = pilot.app.screen.stage, pilot.app.screen.quiz.attempt.question
        for choice in [choice for choice in question.choices if choice.right][:clicks]:
            cells = [
                (x, y) for y in range(21) for x in range(43) if stage.canvas.target_at(x, y) == choice.target
            ]
            await pilot.click(stage, offset=cells[len(cells) // 2])
        await pilot.press(*["enter"] * question.several)
        assert "✓ Right." in text_of(pilot.app)


async def test_playing_stops_at_each_question_and_a_score_ends_the_run():
    async with playing(Mode.of("bfs", source=open_source("follows"))).run_test() as pilot:
        app = pilot.app
        await pilot.press("end", "p", *"+" * 9)
        quiz = app.screen.quiz
        while not app.screen.trace.at_end:
            if quiz.asking:
                await pilot.press(
                    *(key for key, choice in quiz.attempt.keys.items() if choice.right), "enter"
                )
            await pilot.press("space")
            await until(pilot, lambda: not app.screen.timeline.playing)
        assert "6 of 6 right" in text_of(app)
        await pilot.press("right")
        assert "6 of 6 questions right." in text_of(app)


async def test_the_key_bar_does_not_offer_a_key_that_the_question_has_taken():
    async with playing(Mode.of("cliques"), 9).run_test(size=(160, 48)) as pilot:
        await pilot.press("p")
        assert "enter answer" in text_of(pilot.app)
        assert "next question" not in text_of(pilot.app)
    async with playing(Mode.of("cliques")).run_test(size=(160, 48)) as pilot:
        await pilot.press("p")
        assert "f focus" not in text_of(pilot.app)
        await pilot.press("f")
        assert "f focus" in text_of(pilot.app)


@pytest.mark.parametrize(("name", "index"), [("prim", 150), ("boruvka", 300), ("cliques", 0), ("bfs", 30)])
async def test_in_a_large_graph_the_vertices_on_offer_are_named(name, index):
    async with playing(Mode.of(name, source=open_source("delaunay:n=150")), index).run_test(
        size=(160, 48)
    ) as pilot:
        await until(pilot, lambda: pilot.app.screen.trace.index == index)
        await pilot.press("p")
        picture = " ".join(line[:100] for line in text_of(pilot.app).splitlines()[2:40])
        assert all(str(v) in picture for v in pilot.app.screen.quiz.step.facts["among"])


async def test_a_wrong_set_is_marked_member_by_member():
    async with playing(Mode.of("prim"), 7).run_test() as pilot:
        await pilot.press("p", "e", "enter")
        assert "✕ E  missed G" in text_of(pilot.app)
