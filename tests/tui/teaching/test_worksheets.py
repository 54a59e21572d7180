import re
from html import unescape
from html.parser import HTMLParser

import pytest
from markdown_it import MarkdownIt

import algorithms as alg
from algorithms.registry import ALGORITHMS

NAMES = ["</script><!--", "<b>&amp;", "*a*|`b`", "[x](y)", "1. $z$", "\x1b[31m", "東京", "www.a.org\ufffe"]


@pytest.fixture
def awkward(tmp_path):
    path = tmp_path / "<i>.npz"
    count = len(NAMES)
    alg.write_graph(
        alg.Graph.from_edges(range(count), [*range(1, count), 0], range(count), names=NAMES), path
    )
    return path


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)

    def handle_data(self, data):
        self.texts.append(data)


def test_names_stay_text_in_a_worksheet(run, awkward):
    html = (
        MarkdownIt("commonmark")
        .enable(["table", "strikethrough"])
        .render(run("trace", "boruvka", awkward, "--worksheet").out)
    )
    assert set(Page(html).tags) == {
        "h1",
        "h2",
        "p",
        "table",
        "thead",
        "tbody",
        "tr",
        "th",
        "td",
        "ol",
        "li",
        "div",
        "strong",
    }
    assert [unescape(cell) for cell in re.findall("<tr>\n<td>(.*)</td>", html)] == [
        name.replace("\x1b", "\\x1b") for name in NAMES
    ]
    assert html.count("<ol>") == 2


@pytest.mark.parametrize("name", ALGORITHMS)
def test_a_worksheet_has_a_blank_for_each_answer_in_its_key(run, tmp_path, name):
    sheet, key = tmp_path / "sheet.md", tmp_path / "key.md"
    assert run("trace", name, "--worksheet", "--questions", 7, "-o", sheet, "--key", key).code == 0
    assert re.findall(r"^(\d+)\. .*\?\n\n +(?:\\_)+$", sheet.read_text("utf-8"), re.MULTILINE) == list(
        "1234567"
    )
    assert re.findall(r"^(\d+)\. \*\*Answer", key.read_text("utf-8"), re.MULTILINE) == list("1234567")
    assert "Answer" not in sheet.read_text("utf-8")


def test_a_worksheet_asks_for_the_results(run):
    for name, answer in (
        ("prim", 39),
        ("boruvka", 39),
        ("cliques", 5),
        ("bfs", "p(B) = A, p(C) = B, p(D) = A, p(E) = B, p(F) = C, p(G) = D, p(H) = G"),
    ):
        key = run("trace", name, "--worksheet", "--questions", 99).out
        assert f"**Answer: {answer}.**" in key.splitlines()[-1]
    model = {"scale": 3, "edges": 9, "directed": True, "loops": True, "collisions": "keep"}
    flags = [f"--{name}" + f"={value}" * (value is not True) for name, value in model.items()]
    cells = re.findall(
        r"row (\d), column (\d)", run("trace", "rmat", *flags, "--worksheet", "--questions", 99).out
    )
    graph = alg.generate_rmat(**model)
    assert [(int(u), int(v)) for u, v in cells] == list(zip(graph.sources, graph.targets, strict=True))


def test_a_worksheet_says_where_each_descent_starts_and_each_detour_goes_on(run):
    sheet = run("trace", "rmat", "--collisions", "backtrack", "--scale", 2, "--edges", 5, "--worksheet").out
    assert sheet.count("A descent starts") == 5
    assert "goes on in rows 2 to 3 and columns 0 to 1" in sheet
    assert "**Answer: row 3, column 0.**" in sheet


def test_the_key_names_the_algorithms_answer_and_its_ties(run):
    assert re.search(
        r"1\. \*\*Answer: A–B\.\*\* .* passed over by the rule: A–D\.\n",
        run("trace", "boruvka", "--worksheet").out,
    )


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("trace bfs --worksheet -o sheet.pdf", "a worksheet is Markdown"),
        ("trace bfs --key kept.svg", "--key needs --worksheet"),
        ("trace bfs --worksheet -o kept.svg --key ./kept.svg", "would replace the worksheet"),
        ("trace bfs --worksheet -o kept.svg --key no/key.md", "there is no folder"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(run, tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "kept.svg").write_text("precious")
    code, _, err = run(*arguments.split())
    assert (code, cause in err) == (2, True), err
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("kept.svg", "precious")]
