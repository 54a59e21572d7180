"""The review that ends a lesson or a prediction."""

import re

import pytest
from helpers import click_on, playing, text_of
from quizzes import write_quiz

from lessons.engine.lesson import open_lesson
from tui.app import GraphstepApp
from tui.screens.common.review import ReviewScreen
from tui.screens.learning.lesson import LessonScreen
from tui.screens.watching.player import PlayerScreen
from tui.session.mode import Mode
from tui.session.scripted import named_mode
from tui.teaching.course import prepare


@pytest.fixture
def app(tmp_path):
    _, path, _, script = write_quiz(tmp_path)
    slides = prepare(open_lesson(str(path)), str(script))
    return GraphstepApp(lambda: LessonScreen("quiz.md", "Quiz [b]", slides), motion=False)


def words(app):
    return re.sub(r"[│┃\s]+", " ", text_of(app))


def printed(app):
    return [line for review in app.reviews for line in review.printed()]


async def test_a_lesson_reviews_wrong_and_skipped_answers_and_each_leads_back(app):
    async with app.run_test() as pilot:
        lesson = app.screen
        await pilot.press("right", "1", "right", "right", "right", "a", "c", "enter", "right", "right")
        review = words(app)
        assert "1 of 3 questions right. 1 wrong, 1 skipped." in review
        assert (
            "✕ Page 2: Is </script><b> text? You said No, <b> Think of <!--. Answer Yes, &amp; It always is."
        ) in review
        assert "Page 3, skipped: Which vertex? Answer B or C It is B. It is <b>near</b>." in review
        assert "Which set?" not in review
        await pilot.press("enter")
        assert (app.screen, lesson.number) == (lesson, 1)
        assert "esc back to the review" in words(app)
        await pilot.press("2", "escape")
        assert "1 of 3 questions right. 1 wrong, 1 skipped." in words(app)
        await click_on(pilot, "Which vertex?")
        assert (app.screen, lesson.number) == (lesson, 2)
        await pilot.press("b", "escape")
        assert "▶ – Page 3" in words(app)
        await pilot.press("escape")
        assert (app.screen, lesson.number) == (lesson, 4)
        await pilot.press("escape", "x", "q")
    assert printed(app) == [
        "Quiz [b]: 1 of 3 questions right (1 wrong, 1 skipped).",
        "  Page 2: Is </script><b> text?  You said: No, <b>  Answer: Yes, &amp;",
    ]


async def test_a_question_that_was_jumped_over_keeps_its_answer_and_can_still_be_answered(app):
    async with app.run_test() as pilot:
        await pilot.press("end", "right")
        assert "Page 2, not answered" in words(app)
        assert "Answer" not in words(app)
        assert printed(app) == []
        await pilot.press("enter", "2", "escape")
        assert "1 of 3 questions right. 2 not answered." in words(app)
        assert "No wrong answers" in words(app)


async def test_with_all_right_it_says_so_and_enter_leaves(app):
    async with app.run_test() as pilot:
        await pilot.press("right", "2", "right", "c", "right", "a", "b", "enter", "right", "right")
        assert "3 of 3 questions right." in words(app)
        assert "No wrong answers" in words(app)
        await pilot.press("enter")
        assert type(app.screen).__name__ == "HomeScreen"


async def test_predict_goes_back_to_the_very_question_of_a_step_that_has_several(tmp_path):
    (tmp_path / "mine.py").write_text(
        "from algorithms import ask, show\ndef run(G):\n    show('Before.')\n"
        "    ask('One?', True, why='Since one.'); ask('Two?', True, why='Since two.'); ask('Three?', True)\n"
        "    show('After.')\n"
    )
    mode = named_mode(str(tmp_path / "mine.py"), {}, None)
    mode.recording.finish()
    async with playing(mode).run_test() as pilot:
        app = pilot.app
        await pilot.press("f", "p", "n", "enter", "n", "enter", "p")  # Focus hides the code.
        assert "0 of 2 questions right. 2 wrong." in words(app)
        await pilot.press("enter", "y")
        assert [each in words(app) for each in ("Since one.", "Three?", "After.")] == [True, False, False]
        await pilot.press("escape", "down", "enter")
        assert "Since two." in words(app)
        await pilot.press("enter", "escape")
        assert "Three?" in words(app)
        await pilot.press("y", "p")
        assert "1 of 3 questions right. 2 wrong." in words(app)
        await pilot.press("x")
        assert isinstance(app.screen, PlayerScreen)
    assert len(printed(app)) == 3


@pytest.mark.parametrize("size", [(80, 24), (40, 12)])
async def test_a_long_review_scrolls_through_every_entry_to_the_score_of_each_topic(size):
    async with playing(Mode.of("prim")).run_test(size=size) as pilot:
        app = pilot.app
        await pilot.press("p")
        quiz = app.screen.quiz
        while not isinstance(app.screen, ReviewScreen):
            await pilot.press("right" if quiz.asking else "enter")
        assert "▼ more" in text_of(app)
        seen = words(app)
        while "▼ more" in text_of(app):
            await pilot.press("down")
            seen += words(app)
        assert len(quiz.review.entries) > 8
        assert all(f"{entry.where}, skipped" in seen for entry in quiz.review.entries)
        assert "right wrong skipped" in seen
        await pilot.press(*["down"] * 3, "enter")
        assert app.screen.trace.index == quiz.review.entries[-1].place
