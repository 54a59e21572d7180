"""A teacher's own lesson, and the mistakes that can be made in one."""

import re

import pytest
from helpers import ROOT

from algorithms.errors import InputError
from lessons.engine.lesson import open_lesson, parse
from lessons.engine.narration import load_narration
from lessons.engine.syllabus import topics
from tui.session.built_in import ALGORITHMS
from tui.teaching.course import prepare

MANUAL = (ROOT / "docs" / "writing-lessons.md").read_text("utf-8")
LESSON = re.search(r"````markdown\n(.*?)````", MANUAL, re.DOTALL)[1]


def text_of(slide):
    return "".join(run.text for block in slide.blocks for run in block.runs)


@pytest.mark.parametrize(
    "content",
    [
        LESSON.encode(),
        (ROOT / "tests" / "lessons" / "version_1.md").read_bytes(),
        LESSON.replace("\n", "\r\n").encode("utf-8-sig"),
        LESSON.encode("utf-16"),
        re.sub("(?<=[#-]) ", "\xa0", LESSON).encode(),
    ],
)
def test_the_manuals_lesson_opens_however_it_was_saved(tmp_path, content):
    (tmp_path / "a.md").write_bytes(content)
    first, predicted, asked, challenge = prepare(open_lesson(str(tmp_path / "a.md")))
    assert text_of(first) == "Bath joins first, by an edge of weight 3. The whole tree will weigh 4."
    assert predicted.question.answers == ["Bath–Cork"]
    assert [(choice.label, choice.right) for choice in asked.question.choices] == [
        ("Yes", True),
        ("No", False),
    ]
    assert not challenge.outcome.meets(challenge.goals)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("# Three towns", "Three towns", "begins with its title"),
        ("version = 3", "version = 4", "reads lessons up to version 3, not 4"),
        ('"{edge}"', '"Bth"', "did you mean Bath?"),
        ('"{edge}"', '"Ayr-Bth"', "did you mean Ayr-Bath?"),
        ('"{edge}"', '"{egde}"', "did you mean edge?"),
        ('"{edge}"', '"code selct"', "did you mean select?"),
        ('"{edge}"', '"best edge of Bth"', "did you mean best edge of Bath?"),
        ('point = ["{edge}"]', 'cut = ["Ayr-Bath"]', "is not a vertex"),
        ('point = ["{edge}"]', 'cut = ["Ayr", "Bath", "Cork"]', "must leave a vertex outside"),
        ('point = ["{edge}"]', 'cycle = ["Ayr", "Bath"]', "at least 3 vertices"),
        ('point = ["{edge}"]', 'tree = ["Ayr-Bath", "Bath-Cork", "Cork-Ayr"]', "Ayr–Cork closes a cycle"),
        ('point = ["{edge}"]', 'chart = "weight"', "did you mean weights?"),
        ('point = ["{edge}"]', "reveal = true", "reveal needs a question"),
        ('point = ["{edge}"]', 'play = "plant"', "comes before"),
        ('point = ["{edge}"]', 'compare = ["prim"]', "compare takes two runs"),
        ('point = ["{edge}"]', 'compare = ["prim", "borovka"]', "did you mean boruvka?"),
        ('"prim"', '"prin"', "did you mean prim?"),
        ('"prim"', "prim", "straight quotes"),
        ("Bath Cork 1", "Bath Cork x", "edge 2: the weight"),
        ('edges = ["Ayr', 'graph = "town" #', "did you mean towns?"),
        ('edges = ["Ayr', 'graph = "ba:n=500" #', "at most 400 vertices"),
        ('"first select"', '"first selct"', "did you mean select?"),
        ('"first select"', '"third select"', "happens only 2 times"),
        ('"first select"', '"step 4"', "does not name an event"),
        ('"first select"', "4", "at must be text in quotes"),
        ('"first select"', '"select where wait = 3"', "did you mean weight?"),
        ("v = Bath", "v = Cork", "expects v = Cork, but it is Bath"),
        ("v = Bath", "v !== Bath", "is not a condition"),
        ("v = Bath", "v is Bath", "is not a condition"),
        ("v = Bath", "v > 2", "needs numbers on both sides"),
        ("{weight}", "{wieght}", "did you mean weight?"),
        ("{v} joins", "{v:.2f} joins", "cannot be written as '.2f'"),
        ("ask = true", "ask = True", "in lower case"),
        ("vertices = 4", "nodes = 4", "did you mean vertices?"),
        ('```toml\nat = "done"', '```yaml\nat: "done"', "opens with ```toml"),
        ("v = Bath", "v == Cork", "expects v = Cork, but it is Bath"),
        ("ask = true", "aks = true", "did you mean ask?"),
        ("ask = true", 'algorithm = "bfs"', "belongs under the title"),
        ("ask = true", 'panel = "sets"', "choose from code, vectors, forest"),
        ("ask = true", 'view = "matrix"', "choose from graph, algebra"),
        ("ask = true", 'until = "plant"', "comes before"),
        ("ask = true", 'options = { source = "Oz" }', "no vertex is named 'Oz'"),
        ('at = "done"', "bench = true", "cannot have both bench and challenge"),
        ("- [x] Yes", "- [ ] Yes", "[x] on each that is right"),
        ('```toml\nat = "done"', '```\nat = "done"', "opens with ```toml"),
        ('```toml\nat = "next select"\nask = true\n```', '```toml\nat = "next select"', "is not closed"),
        ("Look at both", "| a |\n|---|\n| b |\n\nLook", "too narrow for a table"),
        ("total <= 3", "cost <= 3", "there is no value 'cost'"),
        ("Connect four towns for no more than 3.", "```toml\n```", "has a toml block already"),
    ],
)
def test_a_mistake_is_reported_with_its_line(run, tmp_path, old, new, cause):
    (path := tmp_path / "a.md").write_text(LESSON.replace(old, new), "utf-8")
    code, _, err = run("lesson", path)
    assert code == 2
    assert f"a.md, line {LESSON[: LESSON.index(old)].count(chr(10)) + 1}: " in err
    assert cause in err


def test_version_1_has_no_pointing():
    with pytest.raises(InputError, match="t, line 13: point needs version = 2"):
        parse(LESSON.replace("version = 3", "version = 1"), "t")


def test_the_manuals_lesson_on_a_script_opens(tmp_path):
    (tmp_path / "a.md").write_text(re.findall(r"````markdown\n(.*?)````", MANUAL, re.DOTALL)[1], "utf-8")
    (tmp_path / "hops.py").write_text(re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1], "utf-8")
    first, _ = prepare(open_lesson(str(tmp_path / "a.md")), str(tmp_path / "hops.py"))
    assert text_of(first) == "A is taken, at level 1. The queue still holds [B]."


def test_a_goal_says_whose_edges_it_counts():
    *_, slide = prepare(parse(LESSON.replace("vertices = 4", "edges = 3"), "t"))
    first, _ = slide.outcome.checklist(slide.goals, 80)
    assert "".join(text for text, _ in first) == "✕ the forest's edges 2, needs 3"


def test_a_stop_follows_its_event_when_the_graph_changes(tmp_path):
    (tmp_path / "roads.txt").write_text("a b 1\nb c 3\nc d 2\n")
    settings = 'version = 1\nalgorithm = "boruvka"\ngraph = "{}"\nat = "the second merge"'
    lesson = "# T\n```toml\n" + settings + "\n```\n{{after}} left."
    for graph, index, left in ("towns", 25, 2), ("roads.txt", 14, 1):
        (slide,) = prepare(parse(lesson.format(graph), "t", tmp_path))
        assert (slide.steps[0], text_of(slide)) == (index, f"{left} left.")


def test_sets_code_and_markup_stay_text():
    text = "{A} {A, B} `{weight}` [bold]x[/] <b>y</b>"
    (slide, *_) = prepare(
        parse(LESSON.replace("{v} joins", f"<!-- a\n\nnote -->\n\n{text}<!-- another -->"), "t")
    )
    assert text_of(slide).startswith(text.replace("`", "") + " first")


def test_the_command_lists_and_checks(run):
    assert [line.split()[0] for line in run("lesson", "--list").out.splitlines()] == [*ALGORITHMS, *topics()]
    assert re.search(r"step 17 +merge +The first round", run("lesson", "boruvka", "--check").out)
    assert "did you mean boruvka?" in run("lesson", "borovka").err


@pytest.mark.parametrize("name", ALGORITHMS)
def test_the_manual_lists_every_event(name):
    row = re.search(rf"\| `{name}` \| (start, .*) \|", MANUAL)
    assert row, f"the table of stops in docs/writing-lessons.md needs a row for {name}"
    assert set(row[1].split(", ")) == set(load_narration(name).events)
