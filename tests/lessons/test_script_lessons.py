"""Lessons on scripts: a teacher's own, and the values that any can quote."""

import shutil
from pathlib import Path

import pytest
from helpers import ROOT, click_on, text_of, until

import algorithms as alg
from algorithms.errors import InputError
from algorithms.scripting.process import ScriptProcess
from algorithms.scripting.script import Script
from lessons.engine.conditions import Condition
from lessons.engine.facts import in_words
from lessons.engine.lesson import open_lesson, parse
from lessons.engine.paper import without_key_hints
from lessons.engine.syllabus import Mistake
from tui.app import GraphstepApp
from tui.figure.picture import Viewport
from tui.figure.shapes import Text
from tui.screens.learning.lesson import LessonScreen
from tui.session.mode import Mode
from tui.session.scripted import Scripted
from tui.session.sources import Source
from tui.teaching.course import prepare
from tui.teaching.outcome import Outcome
from tui.teaching.showing import slide_picture

HERE = ROOT / "tests" / "lessons"
LESSON, SCRIPT = ((HERE / f"version_3.{end}").read_text("utf-8") for end in ("md", "py"))
EVERYTHING = """
import networkx as nx
from algorithms import draw, show
def run(G):
    H = nx.DiGraph([("B", "A", {"weight": 3})])
    show("All.", groups=[{"B", "A"}, {"C"}], labels={("A", "B"): "1/2"}, chosen=[("B", "A")], k="C", order=["C", "A"],
         pile=draw.stack(["A", "C"]), heap=draw.heap([(1, "B"), (4, "A")]), rest=draw.graph(H),
         sets=draw.forest({"A": "A", "B": "A", "C": "B"}), D=draw.table({"A": {"B": 2, "C": float("inf")}}))
    return {"A": {"B": -2.5}, ("A", "B"): [{"C", "B"}]}
"""


@pytest.fixture(scope="module")
def slides():
    return prepare(open_lesson(str(HERE / "version_3.md")), str(HERE / "version_3.py"))


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for end in "md", "py":
        shutil.copy(HERE / f"version_3.{end}", tmp_path)


def words_of(blocks):
    return ["".join(run.text for run in block.runs).strip() for block in blocks]


def test_a_lesson_stops_by_words_and_quotes_the_run(slides):
    assert words_of(slides[0].blocks) == ["B is at 1, before [C]. That is 2 of 4. Press → to go on."]
    assert words_of(slides[1].blocks) == ["C→New York makes it 3, and the run returns 2."]
    assert words_of(slides[3].blocks) == ["7 steps."]
    (line,) = slides[0].staging.code
    assert SCRIPT.splitlines()[int(line) - 1].strip() == "u = queue.popleft()"


def test_a_cut_keeps_the_labels_and_marks_no_edge_that_the_page_does_not_speak_of(slides):
    figure = slide_picture(slides[1], slides[1].steps[0], Viewport(100, 30)).figure
    texts = [shape.text for shape in figure if isinstance(shape, Text)]
    assert any(text.strip() == "0" for text in texts)
    assert "lightest" not in texts


def test_every_kind_of_value_can_be_quoted_and_tested(tmp_path):
    graph = alg.Graph.from_edges([0, 1], [1, 2], names=["A", "B", "C"])
    mode = Mode.of(Scripted(Script("a.py", str(tmp_path / "a.py"), EVERYTHING)), {}, Source("g", graph))
    values = Outcome(mode).values(1)
    true = """groups = {{C}, {B, A}}; group.B = {A, B}; label.B.A = 1/2; chosen has A-B; k = C; order = [C, A];
        order = {A, C}; order = 2; pile.next = C; heap = [B, A]; heap.next_key = 1; rest = {B-A};
        rest.B.A = 3; sets = {A}; sets.C = B; sets.height = 2; d.A.B = 2; d.A.C > 100;
        not waiting; run.k = C; run.returned.A.B has {B, C}; count.All = 1; count.weight = 0"""
    false = "order = [A, C]; rest has A-B; group.C = {A}; chosen lacks B-A; d.A.C < ∞; groups = {{A}, {B, C}}"
    assert [text for text in true.split(";") if not Condition.parse(text).holds(values)] == []
    assert [text for text in false.split(";") if Condition.parse(text).holds(values)] == []
    assert [in_words(values[name]) for name in ("groups", "d.A.C", "rest")] == ["{{A, B}, {C}}", "∞", "{B→A}"]
    assert "count.Al" not in values


def test_the_runs_of_one_script_share_a_process(monkeypatch):
    started, start = [], ScriptProcess._start
    monkeypatch.setattr(ScriptProcess, "_start", lambda self: started.append(self) or start(self))
    prepare(open_lesson(str(HERE / "version_3.md")), str(HERE / "version_3.py"))
    assert len(started) == 2  # The lesson's own script, and the topic beside it.


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("""'second "Take"'""", """'second "Tke"'""", 'says "Tke"; did you mean Take?'),
        ("""'second "Take"'""", '"second Take"', "go in double quotes"),
        ("""'second "Take"'""", '"second "Take""', "goes in single quotes"),
        ("where now.edge", "where now.egde", "did you mean now.edge?"),
        ("code popleft", "code level[", "is in lines"),
        ("code popleft", "code Take", "no line in the code panel has 'Take'"),
        ("{count.Take}", "{count.Taek}", "there is no value 'count.Taek'"),
        ('"queue-bfs"', '"other.py"', "cannot run other.py"),
        ('options = { source = "B", step = 10 }', "mistake = true", "give run a parameter"),
    ],
)
def test_a_fault_is_reported_with_its_line(run, folder, old, new, cause):
    Path("a.md").write_text(LESSON.replace(old, new), "utf-8")
    code, _, err = run("lesson", "a.md", "--script", "version_3.py", "--check")
    assert (code, cause in err) == (2, True), err
    assert f"a.md, line {LESSON[: LESSON.index(old)].count(chr(10)) + 1}: " in err


def test_a_file_runs_only_when_the_command_names_it(run, folder, monkeypatch):
    monkeypatch.setattr(ScriptProcess, "_start", pytest.fail)
    assert "type: graphstep lesson version_3.md --script" in run("lesson", "version_3.md", "--check").err
    assert "--script is for one that names a file" in run("lesson", "prim", "--script", "version_3.py").err
    Path("out.html").hardlink_to("version_3.py")
    assert "would replace" in run("lesson", "version_3.md", "--script", "version_3.py", "-o", "out.html").err
    assert Path("version_3.py").read_text("utf-8") == SCRIPT


def test_a_failing_script_is_reported_with_its_line_unless_a_page_stops_there(run, folder):
    Path("bad.py").write_text(SCRIPT.replace("+ step", "+ 1 / (step - 10)"), "utf-8")
    lesson = (
        '# T\n```toml\nversion = 3\nalgorithm = "bad.py"\n```\nA\n\n---\n```toml\noptions = { step = 10 }\n'
    )
    Path("a.md").write_text(lesson + "```\nB", "utf-8")
    error = run("lesson", "a.md", "--script", "bad.py", "--check").err
    assert "a.md, line 10: bad.py, line 16: ZeroDivisionError" in error
    Path("a.md").write_text(lesson + 'at = "failed"\n```\n{error}', "utf-8")
    assert run("lesson", "a.md", "--script", "bad.py", "--check").code == 0


def test_older_versions_know_no_scripts():
    with pytest.raises(InputError, match=r"line 5: version_3\.py needs version = 3"):
        parse(LESSON.replace("version = 3", "version = 2"), "t")


def test_a_mistake_must_name_one_place_in_the_script():
    script = Script("a.py", "a.py", SCRIPT)
    assert "queue.pop()" in Mistake("a stack", [["popleft", "pop"]]).made_in(script).text
    with pytest.raises(InputError, match=r"'taken\.add', which is in a\.py 0 times"):
        Mistake("none", [["taken.add", ""]]).made_in(script)


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("Press → to go on.", []),
        ("It costs 2.5. Now press `e`, and **edit** it! Is it less?", ["It costs 2.5. Is it less?"]),
        ("Look.\n\nPress the forward key", ["Look."]),
        ("Press on to B. A printing press is heavy.", ["Press on to B. A printing press is heavy."]),
    ],
)
def test_paper_leaves_out_the_sentences_about_keys(text, printed):
    (page,) = parse(f'# T\n```toml\nversion = 1\nalgorithm = "prim"\n```\n{text}', "t").pages
    assert words_of(without_key_hints(page.blocks)) == printed


def test_a_printed_figure_has_the_title_and_not_the_files_name(run, folder):
    assert run("record", "version_3.py", "routes", "-o", "a.html").code == 0
    page = Path("a.html").read_text("utf-8")
    assert "<title>Levels: routes" in page
    assert "version_3" not in page


async def test_a_student_solves_a_scripts_challenge(slides):
    async with GraphstepApp(lambda: LessonScreen("a.md", "Lines", slides)).run_test() as pilot:
        app = pilot.app
        assert "▶11" in text_of(app).replace(" ", "")
        await pilot.press("end")
        assert "label of C ∞, needs 2" in text_of(app)
        await pilot.press("c")
        assert "--script" in text_of(app)
        await pilot.press("escape", "e", "v")
        app.focused.text = "A B\nB C"
        await click_on(pilot, "Replace the graph")
        await until(pilot, lambda: "Solved" in text_of(app))
        await pilot.press("e")
        await until(pilot, lambda: isinstance(app.screen, LessonScreen) and "Solved" in text_of(app))
