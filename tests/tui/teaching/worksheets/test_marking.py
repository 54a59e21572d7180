"""Worksheets that mark themselves in Chromium, and their question banks for Moodle."""

import json
import re
from base64 import b64decode
from xml.etree import ElementTree

import pytest
from cloze import gaps_in, gaps_of, grade, questions_in

import algorithms as alg
from lessons.engine.syllabus import topics
from tui.session.built_in import ALGORITHMS
from tui.teaching.worksheets.answers import members, value, walk
from tui.teaching.worksheets.blocks import Answer, Handout, Marking, Table
from tui.teaching.worksheets.html import html
from tui.teaching.worksheets.moodle import moodle

SHEETS = [
    *ALGORITHMS,
    *topics(),
    "prim delaunay:n=14",
    "rmat --scale 3 --collisions backtrack",
    "roll --method roulette",
    "roll --method copy",
]
NAMES = [
    "a}b~c#d",
    "*",
    "x\\",
    "\\*\\}\\#",
    "R&",
    "]]></script>",
    "{1:SA:=x}{#1}",
    "=%50%",
    "&lt;\"'",
    "\x1b\uffff",
]
NAMES += ["@@PLUGINFILE@@/x", "東京", "q", "Q", "0"]
BOXES = "[...document.querySelectorAll('input')]"
KEY_CELLS = "[...document.querySelectorAll('.key .answer')].map(cell => cell.textContent)"


@pytest.fixture
def write(run, tmp_path):
    def write(name, *arguments):
        code, _, err = run("trace", *arguments, "--worksheet", "-o", tmp_path / name)
        assert code == 0, err
        return tmp_path / name

    return write


def marked(browser, typed=()):
    """Fill in the first boxes and press the button. Return the score."""
    browser.value(f"{BOXES}.forEach((box, i) => box.value = {json.dumps(list(typed))}[i] ?? '')")
    browser.click(".mark")
    return browser.value("document.querySelector('output').value")


def signs(browser):
    found = browser.value(f"{BOXES}.map(box => getComputedStyle(box.parentElement, '::after').content)")
    return "".join({'"✓"': "✓", '"✗"': "✗", "none": " "}[sign] for sign in found)


def refused(browser, gaps):
    """Return the texts that Moodle takes for right, and the page does not."""
    return browser.value(f"""{json.dumps([gap.right for gap in gaps])}.flatMap((texts, i) =>
        texts.filter(text => !isRight(text, JSON.parse({BOXES}[i].dataset.right), true)))""")


@pytest.mark.parametrize("sheet", SHEETS)
def test_the_key_earns_full_marks_and_a_blank_none_in_both_forms(browser, write, sheet):
    (question,) = questions_in(write("bank.xml", *sheet.split()))
    gaps = gaps_of(question)
    key, total = [gap.right[0] for gap in gaps], sum(gap.weight for gap in gaps)
    assert all(key)  # Otherwise Moodle would call the attempt incomplete.
    assert all(gap.share(text) == 1 for gap, text in zip(gaps, key, strict=True))
    assert (grade(gaps, key), grade(gaps, [""] * len(gaps)), grade(gaps, ["?"] * len(gaps))) == (1, 0, 0)
    assert max(len(gap.answers) for gap in gaps) < 200

    browser.open(write("sheet.html", *sheet.split()))
    assert marked(browser) == f"0 of {total}"
    assert marked(browser, key) == f"{total} of {total}"
    assert signs(browser) == "✓" * len(gaps)
    assert marked(browser, [gap.right[0] if gap.weight else "" for gap in gaps]) == f"{total} of {total}"
    assert refused(browser, gaps) == []


def cell_of(text):
    return members(text, ordered=False)


CASES = [
    (cell_of("ABC"), ["C, A, B", "b,c,a", "{C, B, A}", "CAB", "A B C"], ["A, B", "A, B, C, D", "A, A, B", "AB, C"]),
    (cell_of(["1", "2"]), ["2, 1"], ["12", "21", "1.2"]),
    (cell_of(["2", "10", "7", "1", "30"]), ["1, 2, 7, 10, 30", "2,10,7,1,30"], ["1, 2, 7, 10"]),
    (members("BA", ordered=True), ["B, A", "[B, A]", "BA"], ["A, B", "AB"]),
    (cell_of([]), ["-", "none", "{}"], ["", "A"]),
    (walk([0, 1], "AB", either_way=True), ["B-A", "A–B", "BA", "(B, A)"], ["A", "A-B-A"]),
    (walk([0, 1], "AB", "→"), ["A->B", "A-B"], ["B->A", "B-A"]),
    (value("∞"), ["inf", "INF", " ∞ "], ["-inf", "-", ""]),
    (value("-3"), ["-3"], ["3", "-30"]),
    (cell_of([walk(ends, "ABCD", either_way=True) for ends in ([0, 1], [2, 3])]), ["C-D, A-B"], ["A-C, B-D"]),
    (
        cell_of([members(each, False, "{" + ", ".join(each) + "}") for each in ("BC", "AD")]),
        ["{A, D}, {B, C}", "{B,C},{A,D}"],
        ["B, C, A, D", "{A, B}, {C, D}", "{B, C}"],
    ),
]  # fmt: skip


def one_cell(answer, names="ABCD"):
    return [Handout("A/B <i>", "", False, [Table(["x"], [1], [[answer]])], Marking.among(names))]


def gap_for(answer, names="ABCD"):
    (gap,) = gaps_in(ElementTree.fromstring(moodle(one_cell(answer, names))).findtext("*/questiontext/text"))
    return gap


@pytest.fixture
def is_right(browser, tmp_path):
    def is_right(answer, texts, names="ABCD"):
        key = Handout("Key", "", True, [])
        (tmp_path / "cell.html").write_bytes(html([*one_cell(answer, names), key]))
        browser.open(tmp_path / "cell.html")
        return [marked(browser, [text]) == "1 of 1" for text in texts]

    return is_right


@pytest.mark.parametrize(("answer", "right", "wrong"), CASES, ids=[case[0].text for case in CASES])
def test_both_forms_take_the_same_answers(is_right, answer, right, wrong):
    expected = [True] * len(right) + [False] * len(wrong)
    assert [gap_for(answer).share(text) == 1 for text in right + wrong] == expected
    assert is_right(answer, right + wrong) == expected


def test_the_browser_takes_any_order_at_any_size_and_depth(is_right):
    assert is_right(cell_of(map(str, range(30))), [" ".join(map(str, range(29, -1, -1)))]) == [True]
    assert is_right(CASES[-2][0], ["D-C; b - a"]) == [True]
    assert is_right(CASES[-1][0], ["{D A} {C,B}", "DA, CB"]) == [True, True]


def test_letters_do_not_run_together_where_that_could_be_a_name(is_right):
    names = ["A", "B", "AB"]
    assert (gap_for(cell_of("AB"), names).share("AB"), is_right(cell_of("AB"), ["AB"], names)) == (0, [False])


@pytest.mark.parametrize("name", NAMES)
def test_a_name_is_right_for_itself_alone(is_right, name):
    typed = [each.replace("\x1b", "\\x1b").replace("\uffff", "\ufffd") for each in NAMES]
    expected = [each == name for each in NAMES]
    assert [gap_for(Answer(name), NAMES).share(text) == 1 for text in typed] == expected
    assert is_right(Answer(name), typed, NAMES) == expected


@pytest.mark.parametrize("name", ["prim", "bfs", "cliques", "dijkstra"])
def test_names_make_no_gaps_and_no_files(browser, write, tmp_path, name):
    n = len(NAMES)
    alg.write_graph(alg.Graph.from_edges(range(n - 1), range(1, n), names=NAMES), tmp_path / "g.npz")
    (question,) = questions_in(write("bank.xml", name, tmp_path / "g.npz"))
    browser.open(write("sheet.html", name, tmp_path / "g.npz"))
    gaps = gaps_of(question)
    assert len(gaps) == browser.value(f"{BOXES}.length")
    assert refused(browser, gaps) == []
    assert "{" not in question.findtext("generalfeedback/text")


def test_a_student_types_marks_corrects_and_opens_the_key(browser, write):
    browser.open(write("sheet.html", "boruvka", "islands"))
    total = int(marked(browser).split()[-1])
    first = browser.value(KEY_CELLS)[:3]
    assert marked(browser, [first[0], "nonsense", first[2]]) == f"2 of {total}"
    assert signs(browser)[:4] == "✓✗✓✗"

    spare = signs(browser).index(" ")
    browser.value(f"{BOXES}[{spare}].focus()")
    browser.call("Input.insertText", text="A")
    assert browser.value("document.querySelector('output').value") == ""
    browser.click(".mark")
    assert browser.value("document.querySelector('output').value").startswith(f"1 of {total} (1 off")

    shows = "document.querySelector('.key').checkVisibility()"
    assert not browser.value(shows)
    browser.click(".unfold")
    assert browser.value(shows)


@pytest.mark.parametrize("name", ["bfs", "roll", "dijkstra"])
def test_an_exam_holds_no_answers_and_a_marked_sheet_prints_like_it(browser, write, tmp_path, name):
    exam = write("exam.html", name, "--key", tmp_path / "key.html")
    text = exam.read_text("utf-8")
    assert not re.search('<script|<input|data-|unchanged[ "].*</td>', text)
    assert set(re.findall(r'<td class="answer[^>]*>(.*?)</td>', text)) == {""}

    browser.call("Emulation.setEmulatedMedia", media="print")
    printed = []
    for path in exam, write("sheet.html", name):
        browser.open(path)
        printed.append(
            browser.value("""[...document.querySelector(".sheet").querySelectorAll("p, td, svg, .line, .frame")]
                .filter(each => each.checkVisibility())
                .map(each => [each.matches(".line") || each.textContent, each.getBoundingClientRect().toJSON()])""")
        )
    assert printed[0] == printed[1]
    assert browser.value("document.querySelector('.key').checkVisibility()")


def test_a_bank_has_a_category_and_a_question_for_each_variant(write, tmp_path):
    path = write("bank.xml", "prim", "--variants", 3)
    category = ElementTree.parse(path).find("question")
    assert category.findtext("category/text").startswith("$course$/top/graphstep/Prim")
    questions = questions_in(path)
    assert [question.findtext("name/text")[-9:] for question in questions] == [f"Variant {n}" for n in "123"]
    assert len({tuple(gap.right[0] for gap in gaps_of(question)) for question in questions}) == 3
    for question in questions:
        assert "Answer: " in question.findtext("generalfeedback/text")
        for field in question.find("questiontext"), question.find("generalfeedback"):
            (file,) = field.findall("file")
            assert re.findall(r'src="@@PLUGINFILE@@/(.*?)"', field.findtext("text")) == [file.get("name")]
            assert b64decode(file.text).startswith(b"\x89PNG")

    (question,) = questions_in(write("bank.xml", "prim", "--key", tmp_path / "key.md"))
    assert not question.findtext("generalfeedback/text")
    assert (
        ElementTree.fromstring(moodle(one_cell(Answer("A"))))
        .findtext("*/category/text")
        .endswith("/A//B ‹i›")
    )


def test_the_width_of_a_box_does_not_tell_whether_its_row_is_needed(write):
    (question,) = questions_in(write("bank.xml", "boruvka", "islands"))
    *cells, _ = gaps_of(question)
    assert {gap.weight for gap in cells} == {0, 1}
    for column in range(3):
        assert (
            len({max(len(text) for text in [*gap.right, gap.answers[-1][1]]) for gap in cells[column::3]})
            == 1
        )
