import json
import re
from html import unescape
from html.parser import HTMLParser
from xml.etree import ElementTree

import pyte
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


def played(path):
    """The header, and each event's time with the screen after it."""
    header, *events = map(json.loads, path.read_text("utf-8").splitlines())
    screen = pyte.Screen(header["width"], header["height"])
    stream, frames = pyte.Stream(screen), []
    for seconds, kind, output in events:
        assert kind == "o"
        stream.feed(output)
        cells = [[screen.buffer[y][x] for x in range(screen.columns)] for y in range(screen.lines)]
        frames.append(
            (
                seconds,
                screen.display,
                [[(c.data, c.data != " " and c.fg, c.bg) for c in row] for row in cells],
            )
        )
    return header, frames


@pytest.mark.parametrize("name", ALGORITHMS)
def test_a_cast_plays_the_steps_that_trace_prints(run, tmp_path, name):
    flags = "--step", 3, "--steps", 5, "--speed", 2, "--size", "200x24"
    assert run("record", name, *flags, "--no-motion", "-o", tmp_path / "a.cast").code == 0
    header, stills = played(tmp_path / "a.cast")
    assert (header["version"], header["width"], header["height"]) == (2, 200, 24)
    assert [seconds for seconds, *_ in stills] == [i / 2 for i in range(6)]
    for (_, rows, _), line in zip(stills, run("trace", name, "--json").out.splitlines()[2:7], strict=False):
        assert json.loads(line)["text"] in " ".join(" ".join(rows).split())
        assert f"Step {json.loads(line)['step']}/" in rows[23]

    assert run("record", name, *flags, "-o", tmp_path / "moving.cast").code == 0
    frames = played(tmp_path / "moving.cast")[1]
    assert len(frames) > 2 * len(stills)
    for seconds, _, cells in stills[:-1]:  # Each step comes to rest on its still.
        assert [frame for frame in frames if frame[0] < seconds + 0.5][-1][2] == cells


def test_names_stay_text_in_every_recording(run, awkward, tmp_path):
    for kind in "svg", "html", "cast":
        assert (
            run(
                "record", "boruvka", awkward, "--step", 3, "--size", "160x48", "-o", tmp_path / f"a.{kind}"
            ).code
            == 0
        )
    drawing = ElementTree.parse(tmp_path / "a.svg").getroot()
    assert {element.tag.partition("}")[2] for element in drawing.iter()} == {
        "svg",
        "rect",
        "g",
        "path",
        "text",
    }
    assert all(name in "".join(drawing.itertext()) for name in (*NAMES[:5], "\\x1b[31m", "東京"))

    html = (tmp_path / "a.html").read_text("utf-8")
    page = Page(html)
    assert (page.tags.count("script"), {"b", "i", "link", "img"} & {*page.tags}) == (2, set())
    assert not re.search(r"\b(src|href)=|url\(", html)
    data = json.loads(next(text for text in page.texts if text.startswith('{"speed"')))
    assert "Component </script><!-- has" in data["steps"][0][1]
    assert set(Page("".join(data["rows"])).tags) == {"path", "text"}
    assert data["steps"][-1][1].startswith("Done")

    output = "".join(
        json.loads(line)[2] for line in (tmp_path / "a.cast").read_text("utf-8").splitlines()[1:]
    )
    assert "\x1b[31m" not in output
    assert "\\x1b[31m" in output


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
        ("record bfs -o kept.gif", "does not end in .cast, .svg or .html"),
        ("record bfs --step 99 -o kept.svg", "there is no step 99: the run has 21"),
        ("record bfs --steps 2 -o kept.svg", "an SVG holds one step"),
        ("record bfs --size 9x9 -o kept.svg", "size must be COLUMNSxROWS"),
        ("record bfs ba:n=999 -o kept.svg", "too large for a recording"),
        ("record rmat --scale 20 --to html -o kept.svg", "at most 2,000 steps"),
        ("trace bfs kept.svg -o ./kept.svg", "would replace the graph"),
        ("record bfs kept.svg -o kept.svg", "would replace the graph"),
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
