import re
from html.parser import HTMLParser

import pytest
from markdown_it import MarkdownIt

import algorithms as alg
from tui.figure.vector.marks import Label, bounds_of
from tui.figure.vector.page import A4, LETTER
from tui.session.built_in import ALGORITHMS
from tui.session.mode import Mode
from tui.session.sources import Source, open_source
from tui.teaching.worksheets import exercises_of, handouts
from tui.teaching.worksheets.pdf import pages_of

NAMES = ["</style><!--", "<b>&amp;", "*a*|`b`", "[x](y)", "1. $z$", "\x1b[31m", "東京", "a_b", "{source}"]
SHOWN = [name.replace("\x1b", "\\x1b") for name in NAMES]
AWKWARD = alg.Graph.from_edges(range(9), [*range(1, 9), 0], range(9), names=NAMES)
ON_GRAPHS = [name for name in ALGORITHMS if ALGORITHMS[name].takes_graph]


class Parsed(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.texts = set(), set()
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)

    def handle_data(self, data):
        self.texts.add(data)


def pages(mode, **options):
    sheets, keys = handouts(exercises_of(mode, **options), labelled=True)
    return [pages_of(handout) for handout in sheets + keys]


def words(page):
    return [mark.text for mark in page.marks if isinstance(mark, Label)]


@pytest.mark.parametrize("name", ON_GRAPHS)
def test_names_stay_text_in_every_format(run, tmp_path, name):
    alg.write_graph(AWKWARD, path := tmp_path / "<i>.npz")
    markdown = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    parsed = Parsed(markdown.render(run("trace", name, path, "--worksheet").out))
    assert parsed.tags == {"h1", "p", "table", "thead", "tbody", "tr", "th", "td", "div", "strong"}
    assert parsed.texts >= set(SHOWN)

    assert run("trace", name, path, "--worksheet", "-o", tmp_path / "a.html").code == 0
    html = (tmp_path / "a.html").read_text("utf-8")
    parsed = Parsed(html)
    assert not parsed.tags & {"b", "i", "a", "link", "img", "image"}
    assert html.count("<script") == 1
    assert not re.search(r"\b(src|href)=|url\(|@import", html)
    assert parsed.texts >= set(SHOWN)

    sheet, _ = pages(Mode.of(name, source=Source("g", AWKWARD)))
    assert set(words(sheet[0])) >= set(SHOWN)


@pytest.mark.parametrize("suffix", ["md", "html", "pdf"])
def test_the_key_follows_the_sheets_or_has_its_own_file(run, tmp_path, suffix):
    both, again, sheet, key = (tmp_path / f"{name}.{suffix}" for name in "abcd")
    command = "trace", "prim", "--worksheet", "--variants", 2, "--questions", 4
    for outputs in ("-o", both), ("-o", again), ("-o", sheet, "--key", key):
        assert run(*command, *outputs).code == 0
    assert both.read_bytes() == again.read_bytes()
    part = {"md": rb"(?m)^# ", "html": b"<section", "pdf": rb"/Type /Page\b"}[suffix]
    assert [len(re.findall(part, path.read_bytes())) for path in (both, sheet, key)] == [4, 2, 2]
    if suffix != "pdf":
        assert [b"Answer" in path.read_bytes() for path in (both, sheet, key)] == [True, False, True]


@pytest.mark.parametrize(
    ("name", "graph", "most"),
    [
        *((name, None, None) for name in ALGORITHMS),
        ("bfs", "delaunay:n=60", 60),
        ("cliques", "complete:n=12", 70),
    ],
)
def test_every_page_is_numbered_and_can_be_printed_on_a4_or_letter(name, graph, most):
    cut = (A4[1] - LETTER[1]) / 2
    for handout in pages(Mode.of(name, source=graph and open_source(graph)), most=most):
        for number, page in enumerate(handout, 1):
            assert {f"Page {number} of {len(handout)}", "Variant 1"} <= set(words(page))
            for area in map(bounds_of, page.marks):
                assert 36 < area.x <= area.right < A4[0] - 36
                assert cut + 18 < area.y <= area.bottom < A4[1] - cut - 18


def test_a_graph_that_cannot_be_drawn_clearly_is_listed_too():
    in_line = alg.Graph.from_edges([0, 0, 1], [1, 2, 2], [3, 1, 2], positions=[(0, 0), (1, 0), (2, 0)])
    for source, listed in (Source("g", in_line), False), (open_source("complete:n=13"), True):
        sheet, _ = pages(Mode.of("prim", source=source))
        assert any(text.startswith("is linked to") for page in sheet for text in words(page)) == listed


@pytest.mark.parametrize("name", ["t.pdf", "t.HTML", "t.xml", "t.svg", "t.txt"])
def test_a_trace_under_the_name_of_another_format_is_plain_text_with_a_notice(run, tmp_path, name):
    code, _, err = run("trace", "bfs", "-o", tmp_path / name)
    assert (code, (tmp_path / name).read_text("utf-8")) == (0, run("trace", "bfs").out)
    assert ("as plain text" in " ".join(err.split())) == (name != "t.txt")


def test_a_table_that_stops_before_the_run_does_says_so(run):
    assert "stops after 40 rows" in run("trace", "bfs", "delaunay:n=50", "--worksheet").err
    assert not run("trace", "bfs", "delaunay:n=50", "--worksheet", "--questions", 7).err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("bfs --worksheet -o kept.md --key key.docx", "a worksheet is Markdown, HTML or PDF"),
        ("bfs --worksheet -o kept.md --key key.xml", "a key is not a question bank"),
        ("bfs --key kept.md", "--key needs --worksheet"),
        ("bfs --variants 2", "--variants needs --worksheet"),
        ("bfs --seed 0", "--seed needs --worksheet"),
        ("bfs --worksheet --variants 0 -o kept.md", "variants must be"),
        ("bfs --worksheet -o kept.md --key ./kept.md", "would replace the worksheet"),
        ("bfs --worksheet -o kept.md --key no/key.md", "there is no folder"),
        ("cliques complete:n=4 --worksheet --variants 2 -o kept.md", "no more than 1; ask for that many"),
        ("prim complete:n=1 --worksheet -o kept.md", "no decision to ask about"),
        ("rmat --edges 0 --worksheet -o kept.md", "no decision to ask about"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(run, tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "kept.md").write_text("precious")
    code, _, err = run("trace", *arguments.split())
    assert (code, cause in " ".join(err.split())) == (2, True), err
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("kept.md", "precious")]
