"""Recordings and slides as web pages, used in Chromium with a keyboard and a mouse."""

import json
import time
from xml.etree import ElementTree

import pytest
from browser import ALT, CTRL, META
from quizzes import write_quiz

import algorithms as alg
from tui.figure.vector.svg import svg
from tui.figure.vector.theme import LIGHT
from tui.recording.figures import Figures
from tui.recording.paper import on_paper
from tui.session.display import Display
from tui.session.mode import Mode

WORDS = "document.querySelector('[aria-live]').textContent"
PICTURE = "new XMLSerializer().serializeToString(document.querySelector('svg'))"
# It notes each picture that is drawn from now on.
WATCH = f"""
    window.seen = [];
    new MutationObserver(() => seen.push({PICTURE}))
        .observe(document.querySelector("svg"), {{childList: true, subtree: true}});
"""
STEPS = 5
each_kind = pytest.mark.parametrize("kind", ["terminal", "figure"])


@pytest.fixture
def show(run, browser, tmp_path):
    """Write a page with a command, and open it."""

    def show(*command, fragment=""):
        assert run(*command, "-o", tmp_path / "page.html").code == 0
        browser.open(tmp_path / "page.html", fragment)
        browser.until(WORDS)

    return show


@pytest.fixture
def record(show):
    def record(kind, *arguments, fragment=""):
        figure = ["--figure"] if kind == "figure" else []
        show("record", "prim", *arguments, "--steps", STEPS, *figure, fragment=fragment)

    return record


def place(browser):
    return int(browser.value("document.querySelector('input').value"))


def is_playing(browser):
    return {"Pause": True, "Play": False}[browser.value("document.querySelector('#play').textContent")]


def shapes(markup):
    """Return what an SVG draws, in order, whatever groups it is in."""

    def inside(group, moves):
        for each in group:
            if each.tag.endswith("}g"):
                yield from inside(each, moves + each.get("transform", ""))
            else:
                yield each.tag, moves, each.attrib, each.text

    return list(inside(ElementTree.fromstring(markup), ""))


def figures():
    with on_paper(LIGHT):
        shots = Figures(Mode.of("prim"), Display(), None, 0, STEPS, LIGHT).shots(motion=False)
        return [shapes(svg(shot.whole())) for shot in shots]


def screens(run):
    return [
        shapes(run("record", "prim", "--step", i + 1, "--to", "svg", "-o", "-").out) for i in range(STEPS)
    ]


@each_kind
def test_each_step_shows_its_own_picture_and_sentence(kind, record, browser, run):
    pictures = figures() if kind == "figure" else screens(run)
    sentences = [json.loads(line)["text"] for line in run("trace", "prim", "--json").out.splitlines()]
    record(kind, "--no-motion")
    for key, index in (
        ("ArrowLeft", 0), ("ArrowRight", 1), ("ArrowDown", 2), ("PageDown", 3), ("ArrowLeft", 2), ("End", 4),
        ("ArrowRight", 4), ("ArrowUp", 3), ("PageUp", 2), ("Home", 0),
    ):  # fmt: skip
        browser.press(key)
        assert (place(browser), browser.value(WORDS)) == (index, sentences[index])
        assert shapes(browser.value(PICTURE)) == pictures[index]


@each_kind
def test_the_buttons_and_the_slider_step(kind, record, browser):
    record(kind)
    first = browser.value(WORDS)
    for selector, across, index in (
        ("#forward", 0.5, 1), ("#forward", 0.5, 2), ("#back", 0.5, 1), ("input", 0.99, 4), ("input", 0.5, 2),
    ):  # fmt: skip
        browser.click(selector, across)
        assert place(browser) == index
    browser.press("ArrowLeft")  # The slider has the focus, and must not take a step of its own as well.
    assert place(browser) == 1
    browser.click("input", 0.01)
    assert browser.value(WORDS) == first


@each_kind
def test_the_browsers_own_shortcuts_are_left_to_it(kind, record, browser):
    record(kind)
    for modifier in ALT, CTRL, META:
        browser.press("ArrowDown", modifiers=modifier)
    assert place(browser) == 0


@each_kind
def test_it_plays_to_the_end_and_then_from_the_start(kind, record, browser):
    record(kind, "--speed", 20)
    browser.value("""
        window.heard = [];
        new MutationObserver(() => heard.push(+document.querySelector("input").value))
            .observe(document.querySelector("[aria-live]"), {childList: true});
    """)
    for _ in range(2):
        browser.press(" ")
        browser.until("document.querySelector('#play').textContent === 'Play'")
    assert browser.value("heard") == [1, 2, 3, 4, 0, 1, 2, 3, 4]


@each_kind
def test_playing_is_paused_by_space_by_its_button_and_by_a_step(kind, record, browser):
    record(kind, "--speed", 0.01)
    browser.click("#play")
    assert (is_playing(browser), place(browser)) == (True, 1)
    browser.press(" ")  # The button has the focus, and must not be pressed as well.
    assert (is_playing(browser), place(browser)) == (False, 1)
    browser.press(" ")
    browser.click("#play")
    assert (is_playing(browser), place(browser)) == (False, 2)
    browser.press(" ", "ArrowLeft")
    assert (is_playing(browser), place(browser)) == (False, 2)


@each_kind
def test_a_paused_page_stays_where_it_is(kind, record, browser):
    record(kind, "--speed", 20)
    browser.press(" ", "Home")
    time.sleep(0.3)
    assert place(browser) == 0


@each_kind
def test_the_address_holds_the_step(kind, record, browser):
    record(kind, fragment="#3")
    assert place(browser) == 2
    browser.press("ArrowRight")
    assert browser.value("location.hash") == "#4"
    for fragment, index in ("#2", 1), ("#999", 4), ("#nonsense", 0):
        browser.value(f"location.hash = '{fragment}'")
        browser.until(f"document.querySelector('input').value === '{index}'")


@each_kind
def test_it_fills_the_screen(kind, record, browser):
    record(kind)
    browser.click("#full")
    browser.until("document.fullscreenElement !== null")
    browser.press("f")
    browser.until("document.fullscreenElement === null")


@pytest.mark.parametrize("wish", ["no-preference", "reduce"])
def test_a_figure_moves_both_ways_unless_the_reader_wants_less_motion(wish, record, browser):
    stills = figures()
    browser.call("Emulation.setEmulatedMedia", features=[{"name": "prefers-reduced-motion", "value": wish}])
    record("figure", fragment="#3")
    browser.value(WATCH)
    for key, index in ("ArrowRight", 3), ("ArrowLeft", 2):
        browser.press(key)
        deadline = time.monotonic() + 60
        while shapes(browser.value(PICTURE)) != stills[index]:
            assert time.monotonic() < deadline, "it never came to rest"
        moved = any(shapes(each) not in stills for each in browser.value("seen.splice(0)"))
        assert moved == (wish == "no-preference")


@each_kind
def test_a_name_stays_text(kind, record, browser, tmp_path):
    name, path = "</script><b>", tmp_path / "<b>.npz"
    alg.write_graph(alg.Graph.from_edges([0, 1], [1, 2], [1, 2], names=[name, "<!--", "&amp;"]), path)
    record(kind, path, "--size", "160x48")
    browser.press("ArrowRight")
    assert name in browser.value(WORDS)
    browser.press("End")
    texts = [text for *_, text in shapes(browser.value(PICTURE))]
    assert all(any(each in (text or "") for text in texts) for each in (name, "<!--", "&amp;"))
    assert "<b>.npz" in browser.value("document.title")
    assert browser.value("document.querySelectorAll('b').length") == 0


def test_slides_turn_with_space_and_do_not_play(show, browser):
    show("lesson", "bfs", "--no-motion")
    title = browser.value(WORDS), browser.value(PICTURE)
    assert not browser.value("document.querySelector('#play').checkVisibility()")
    browser.press(" ", " ")
    assert place(browser) == 2
    assert browser.value(WORDS) not in title
    assert browser.value(PICTURE) not in title
    browser.press("Home")
    assert (browser.value(WORDS), browser.value(PICTURE)) == title


# The stops of the quiz: 2, 4 and 6 ask, the one after each answers, and 9 is the review.


def form(browser):
    return " ".join(browser.value("document.querySelector('#form').innerText").split())


@pytest.fixture
def quiz(show, tmp_path):
    return lambda fragment="": show(*write_quiz(tmp_path), "--no-motion", fragment=fragment)


def test_questions_are_answered_by_key_and_reviewed(quiz, browser):
    quiz("#3")
    assert "always" not in form(browser) + browser.value(WORDS)
    browser.press("1")
    assert "✕ No, <b> yours Think of <!--. ✓ Yes, &amp; It always is. ✕ Not so." in form(browser)
    browser.press("ArrowLeft", "2", "ArrowRight", "ArrowRight")  # A second answer does not count.
    posed = browser.value(PICTURE)
    browser.press("c")
    assert "✓ Right. C is as good as B" in form(browser)
    assert browser.value(PICTURE) != posed
    browser.press("ArrowRight", "a", "b", "d", "b")
    assert place(browser) == 6
    browser.press("Enter")
    assert all(each in form(browser) for each in ("✓ A yours", "✓ B missed", "✕ D yours", "Not so."))
    browser.press("End")
    review = form(browser)
    assert "1 of 3 questions right. 2 wrong." in review
    assert (
        "Page 2: Is </script><b> text? You said No, <b> Think of <!--. Answer Yes, &amp; It always" in review
    )
    assert "Page 4: Which set? You said A, D Answer A, B" in review
    assert browser.value("document.querySelectorAll('b').length") == 0
    browser.press("ArrowDown", "ArrowDown", "Enter")
    assert place(browser) == 7
    browser.press("Escape")
    assert form(browser) == review


@pytest.mark.parametrize("size", [(1200, 700), (360, 640)], ids=["desk", "phone"])
def test_questions_are_answered_by_mouse_and_a_tied_set_is_right(size, quiz, browser):
    browser.call(
        "Emulation.setDeviceMetricsOverride", width=size[0], height=size[1], deviceScaleFactor=1, mobile=False
    )
    quiz("#3")
    for selector in "[data-key='2']", "#forward", "[data-key=d]", "#forward", "[data-key=a]", "[data-key=c]":
        browser.click(selector)
    browser.click("#submit")
    assert "✓ A yours B ✓ C yours D ✓ Right." in form(browser)
    browser.press("End")
    assert "2 of 3 questions right. 1 wrong." in form(browser)
    assert browser.value("document.documentElement.scrollWidth") == size[0]
    browser.click(".entry")
    assert place(browser) == 5
    browser.click("#return")
    assert place(browser) == 9
    browser.call("Emulation.clearDeviceMetricsOverride")


def test_tab_space_and_enter_answer_too(quiz, browser):
    quiz("#7")
    browser.press("Tab", " ", "Tab", " ", "Enter")
    assert "✓ Right." in form(browser)
    browser.press("End")
    assert "No wrong answers" in form(browser)


def test_a_teacher_steps_through_every_answer_and_they_count_as_skipped(quiz, browser):
    quiz()
    browser.press(*["PageDown"] * 3)
    assert "It always is." in form(browser)
    browser.press(" ", " ")
    assert "Answer: It is B. It is <b>near</b>." in form(browser)
    browser.press(*["ArrowRight"] * 4)
    assert "0 of 3 questions right. 3 skipped." in form(browser)


def test_no_jump_shows_the_answer_to_an_open_question(quiz, browser):
    quiz("#6")
    assert place(browser) == 4
    browser.press("End")
    assert "3 not answered" in form(browser)
    assert "Answer" not in form(browser)
    browser.press("ArrowLeft", "ArrowLeft")
    assert place(browser) == 6
    browser.press("End", "ArrowDown", "Enter")
    assert place(browser) == 2
