"""Predicting a script's run."""

from collections import Counter
from itertools import pairwise
from textwrap import indent

import pytest
from helpers import playing, settled, text_of, until

import algorithms as alg
from algorithms.errors import InputError
from lessons.engine.syllabus import topics
from tui.screens.watching.player import PlayerScreen
from tui.screens.watching.predict import PredictScreen
from tui.session.scripted import named_mode
from tui.session.sources import Source, example
from tui.teaching.attempt import Attempt
from tui.teaching.worksheets import exercises_of
from tui.terminal.text import width_of


def questions(mode):
    return [question for before, step in pairwise(mode.steps()) for question in mode.questions(before, step)]


def mine(folder, body, source=None):
    (folder / "mine.py").write_text(
        f"from algorithms import ask, show\ndef run(G):\n{indent(body, '    ')}\n"
    )
    return named_mode(str(folder / "mine.py"), {}, source)


def judged(question, *labels):
    right, why = question.judge({choice.target for choice in question.choices if choice.label in labels})
    return right, "".join(phrase.text for phrase in why)


def test_every_kind_of_answer_is_offered_and_judged(tmp_path):
    body = """
ask("Vertex?", "D", also=["B"], why="Both are at 4.")
ask("Edge?", ("B", "A"), also=[("A", "D")])
ask("Set?", {"A", "C"}, also=[{"A", "D"}])
ask("Empty?", set())
ask("Truth?", False, why="Never.")
ask("Word?", "tree", among=["tree", "back"])
ask("Number?", 4, also=[5])
ask("Far?", float("inf"))
ask("Among?", {"B"}, among=["C", "B"])
show("All at once.", now="I")"""
    vertex, edge, members, empty, truth, word, number, far, among = questions(mine(tmp_path, body))
    assert judged(vertex, "D") == (True, "Both are at 4. B would be right too.")
    assert judged(vertex, "B") == (True, "B is as good as D, which this run goes on with. Both are at 4.")
    assert judged(vertex, "C") == (False, "It is D. Both are at 4. B would be right too.")
    assert [choice.target for choice in edge.offered if choice.right] == [("edge", 0, 1), ("edge", 0, 3)]
    assert [judged(members, *chosen)[0] for chosen in ("AC", "AD", "A", "ACD")] == [True, True, False, False]
    assert (judged(empty)[0], judged(empty, "A")) == (True, (False, "The set is empty. "))
    assert (list(Attempt(truth).keys), judged(truth, "yes")) == (
        ["y", "n"],
        (False, "The answer is no. Never."),
    )
    assert [choice.label for choice in word.offered] == ["back", "tree"]
    assert (number.answers, len(number.offered)) == (["4", "5"], 6)
    assert (far.answers, len(far.offered)) == (["∞"], 5)
    assert [choice.label for choice in among.offered] == ["B", "C"]


def test_a_question_is_posed_on_the_step_before_at_the_line_that_did_the_work(tmp_path):
    mode = mine(tmp_path, 'show(now="A")\nv = "B"\nask(f"After {v}?", v)\nshow(now=v, labels={v: 1})')
    (question,), before = questions(mode), list(mode.steps())[1].state.shown
    assert tuple(question.posed.state) == (before, before)
    assert (question.posed.facts["line"], question.topic) == ("4", "After …?")


def test_opposite_arcs_are_two_answers(tmp_path):
    graph = alg.Graph.from_edges([0, 1, 1], [1, 0, 2], directed=True, names="ABC")
    (question,) = questions(mine(tmp_path, 'ask("Arc?", ("B", "A"))', Source("arcs", graph)))
    assert [choice.label for choice in question.offered] == ["A→B", "B→A", "B→C"]
    assert [judged(question, label)[0] for label in ("A→B", "B→A")] == [False, True]
    assert question.judge({("edge", 0, 1)})[0]


def test_wrong_numbers_come_from_the_picture_and_the_right_one_has_no_usual_place(tmp_path):
    body = """
for old in range(30, 90):
    show(labels={"A": 10, "B": old}, now="A")
    ask("To what?", 14)
    show(labels={"A": 10, "B": 14}, now=["A", ("A", "B")])"""
    asked = questions(mine(tmp_path, body))
    for old, question in enumerate(asked, 30):
        numbers = [int(choice.label) for choice in question.offered]
        assert old in numbers
        assert numbers == sorted(set(numbers))
    places = Counter([choice.right for choice in question.offered].index(True) for question in asked)
    assert len(places) == 4
    assert max(places.values()) < 25


def test_a_long_choice_is_shown_whole(tmp_path):
    choices = [f"it is the {word} of all the edges that leave the tree" for word in ("lightest", "heaviest")]
    (question,) = questions(mine(tmp_path, f"ask('Why?', {choices[0]!r}, among={choices})"))
    lines = Attempt(question).lines(30)
    assert max(map(width_of, lines)) <= 30
    said = " ".join(" ".join("".join(text for text, _ in line) for line in lines).split())
    assert all(choice in said for choice in choices)


@pytest.mark.parametrize("name", topics())
def test_each_question_of_the_syllabus_offers_a_right_answer_and_a_wrong_one(name):
    asked = questions(named_mode(name, {}, example(topics()[name].examples[0])))
    assert asked
    for question in asked:
        right = [choice.target for choice in question.offered if choice.right]
        assert question.judge(right if question.several else right[:1])[0]
        assert question.several or len(right) < len(question.offered)


async def test_the_questions_of_one_step_come_in_turn_and_their_text_stays_text(tmp_path):
    body = """
later = "after".title() + "."
show("Before.")
ask("{x} [bold]one[/]?", True, why="{y} [/red]")
ask("Two?", "B")
show(later, now="B")
ask("Three?", True)
ask("Four?", False)"""
    mode = mine(tmp_path, body)
    mode.recording.finish()
    app = playing(mode)
    async with app.run_test() as pilot:

        def screen():
            return "\n".join(strip.text for strip in app.screen._compositor.render_strips())

        async def press(key, words):
            await pilot.press(key)
            await until(pilot, lambda: words in screen(), 20)

        await press("p", "{x} [bold]one[/]?")
        await press("y", "{y} [/red]")
        assert "After." not in screen()
        await press("enter", "Two?")
        await press("c", "After.")
        await press("enter", "Three?")
        await press("right", "Skipped.")
        await press("right", "Four?")
        await press("n", "shows your score")
        assert isinstance(app.screen, PredictScreen)
        await press("enter", "2 of 4 questions right")
        assert "{x} [bold]one[/]?" in screen()


def test_without_ask_each_new_now_is_asked_for(tmp_path):
    nows = "['C', 'C', [], ['A', 'B'], ('B', 'A'), ('A', 'B'), 'E']"
    asked = questions(mine(tmp_path, f"[show(now=now) for now in {nows}]"))
    assert [question.answers for question in asked] == [["C"], ["A–B"], ["E"]]
    assert judged(asked[0], "D") == (False, "This file goes on with C, where you chose D.")


async def test_a_file_with_no_now_has_nothing_to_ask(tmp_path):
    mode = mine(tmp_path, "show('One.'); show('Two.')")
    with pytest.raises(InputError, match="nothing to ask"):
        exercises_of(mode)
    app = playing(mode)
    async with app.run_test() as pilot:
        await pilot.press("p")
        await until(pilot, lambda: any("nothing to ask" in note.message for note in app._notifications), 20)
        await until(pilot, lambda: isinstance(app.screen, PlayerScreen), 20)
        assert app.screen.trace.index == 0


def test_an_arc_is_offered_as_named_and_with_its_weight_only_where_the_picture_has_that(tmp_path):
    graph = alg.Graph.from_edges([0, 1], [1, 2], [4, 7], directed=True, names="ABC")
    body = """
ask("Plain?", ("A", "B"))
ask("Backwards?", ("B", "A"))
ask("Among?", ("B", "A"), among=[("C", "B"), ("B", "A")])
ask("As offered?", ("B", "A"), among=G.edges)
show(labels={("A", "B"): "1/4"})
ask("Labelled?", ("A", "B"))"""
    asked = questions(mine(tmp_path, body, Source("arcs", graph)))
    assert [[(c.name, c.weight, c.right) for c in question.offered] for question in asked] == [
        [("A→B", 4, True), ("B→C", 7, False)],
        [("B→A", None, True), ("B→C", None, False)],
        [("B→A", None, True), ("C→B", None, False)],
        [("A→B", 4, True), ("B→C", 7, False)],
        [("A→B", None, True), ("B→C", None, False)],
    ]


@pytest.mark.parametrize("name", topics())
async def test_a_small_screen_has_the_whole_picture_with_the_question_and_keeps_it_still(name):
    async with playing(named_mode(name, {})).run_test() as pilot:
        await settled(pilot)
        await pilot.press("p")
        screen = pilot.app.screen
        await until(pilot, screen.open_attempt)
        attempt, area = screen.open_attempt(), screen.scene.picture_area
        assert screen.scene.picture.abridged == ""
        assert "".join(phrase.text for phrase in attempt.question.prompt)[:15] in text_of(pilot.app)
        right = [key for key, choice in attempt.keys.items() if choice.right]
        await pilot.press(*([*right, "enter"] if attempt.question.several else right[:1]))
        assert "✓ Right." in text_of(pilot.app)
        assert "Predict, 1 of 1 right" in text_of(pilot.app)
        assert (screen.scene.picture_area.width, screen.scene.picture_area.height) == (
            area.width,
            area.height,
        )
