"""Every topic that has a lesson. Preparing a lesson checks each thing that it expects."""

import re
from functools import cache
from pathlib import Path

import pytest
from helpers import text_of, until

from algorithms.formats.readers import read_text
from lessons.engine.lesson import built_in
from lessons.engine.syllabus import topics
from tui.app import GraphstepApp
from tui.screens.learning.lesson import LessonScreen
from tui.screens.starting.syllabus import SyllabusScreen
from tui.screens.watching.player import PlayerScreen
from tui.screens.watching.predict import PredictScreen
from tui.session.scripted import named_mode
from tui.session.sources import Source
from tui.teaching.course import prepare
from tui.teaching.outcome import Outcome

WRITTEN = [name for name, topic in topics().items() if topic.lesson]
SECTIONS = ["The problem", "The idea", "Why it is right", "A classic mistake", "Questions", "The cost"]
_SOLUTION = re.compile(r"<!-- solution: (.*?) -->", re.DOTALL)


@cache
def slides_of(name):
    return prepare(built_in(name))


@pytest.mark.parametrize("name", WRITTEN)
def test_a_lesson_has_its_sections_and_a_mistake_that_shows(name):
    slides = slides_of(name)
    assert 12 <= len(slides) <= 20
    assert set(SECTIONS) <= {slide.page.heading for slide in slides}
    assert sum(slide.question is not None for slide in slides) >= 3
    wrong = next(slide.outcome for slide in slides if slide.outcome.mode.algorithm.is_mistaken)
    right = Outcome(named_mode(name, wrong.mode.given, wrong.mode.source))
    assert wrong.facts(wrong.steps[-1]) != right.facts(right.steps[-1])


@pytest.mark.parametrize("name", WRITTEN)
def test_a_challenge_is_open_and_its_solution_meets_it(name):
    challenges = [slide for slide in slides_of(name) if slide.goals]
    solutions = _SOLUTION.findall(topics()[name].lesson.read_text("utf-8"))
    assert len(solutions) == len(challenges), "each challenge needs a <!-- solution: A B 1, B C 2 -->"
    for slide, edges in zip(challenges, solutions, strict=True):
        mode = slide.outcome.mode
        text, directed = edges.replace(",", "\n"), mode.problem.directed
        graph = read_text(text, "solution", format="edgelist", header=False, directed=directed)
        solved = Outcome(mode.on(Source("solution", graph)))
        assert (slide.outcome.meets(slide.goals), solved.meets(slide.goals)) == (False, True)


@pytest.mark.parametrize("name", WRITTEN)
async def test_every_page_fits_a_small_screen_and_every_question_can_be_answered(name):
    slides = [slide for slide in slides_of(name) if not slide.page.settings.get("bench")]
    async with GraphstepApp(lambda: LessonScreen(name, name, slides), motion=False).run_test() as pilot:
        lesson = pilot.app.screen
        for number, slide in enumerate(slides):
            lesson.action_go_to(number)
            assert lesson.scene.aside.leaves == 1, f"the page at line {slide.page.line} is too long for 80×24"
            if attempt := lesson.open_attempt():
                right = [key for key, choice in attempt.keys.items() if choice.right]
                await pilot.press(*([*right, "enter"] if attempt.question.several else right[:1]))
                assert "✓ Right." in text_of(pilot.app)


async def test_a_script_is_timed_on_its_page(monkeypatch):
    monkeypatch.setattr("algorithms.scripting.sweep.SIZES", (64, 128))
    slides = [slide for slide in slides_of("dijkstra") if slide.page.settings.get("bench")]
    async with GraphstepApp(lambda: LessonScreen("dijkstra", "Dijkstra", slides)).run_test() as pilot:
        await until(pilot, lambda: "On directed" in text_of(pilot.app) or "On sparse" in text_of(pilot.app))
        assert len(re.findall(r"python .* [µm]?s", text_of(pilot.app))) == 2


async def test_the_syllabus_leads_to_watching_predicting_and_the_lesson():
    async with GraphstepApp().run_test() as pilot:
        app = pilot.app
        await pilot.press("s")
        page = app.screen
        assert isinstance(page, SyllabusScreen)
        titles = [named_mode(name, {}).narration.title for name in topics()]
        assert [title for title in titles if title not in text_of(app)] == []
        await pilot.press(*["down"] * list(topics()).index("dijkstra"))
        await until(pilot, lambda: "running" not in text_of(app))
        await pilot.press("p")
        await until(pilot, lambda: isinstance(app.screen, PredictScreen))
        await pilot.press("escape")
        await until(pilot, lambda: app.screen is page)
        await pilot.press("enter")
        assert isinstance(app.screen, PlayerScreen)
        assert app.screen.mode.source.name == topics()["dijkstra"].examples[0]
        await pilot.press("l")
        await until(pilot, lambda: isinstance(app.screen, LessonScreen))
        assert "The problem" in text_of(app)


async def test_a_topic_without_a_lesson_says_so(run, monkeypatch, tmp_path):
    topic = topics()["dfs"]
    (tmp_path / "dfs.py").write_bytes(Path(topic.script).read_bytes())
    monkeypatch.setitem(topics(), "dfs", topic._replace(script=tmp_path / "dfs.py"))
    assert "dfs has no lesson yet" in run("lesson", "dfs").err
    assert re.search(r"dfs +\(no lesson yet\)", run("lesson", "--list").out)
    async with GraphstepApp().run_test(notifications=True) as pilot:
        await pilot.press("s", "down", "l")
        await until(pilot, lambda: "no lesson on dfs yet" in text_of(pilot.app))
