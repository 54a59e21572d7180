import json
import re
import zlib
from base64 import b64decode
from html.parser import HTMLParser
from xml.etree import ElementTree

import pyte
import pytest

import algorithms as alg
from tui.session.built_in import ALGORITHMS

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
        self.tags = []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)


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
    assert (page.tags.count("script"), {"b", "i", "img"} & {*page.tags}) == (2, set())
    assert not re.search(r'\b(src|href)=(?!"data:,")|url\(', html)
    data = json.loads(zlib.decompress(b64decode(re.search('octet-stream">([^<]*)', html)[1])))
    assert "Component </script><!-- has" in data["stops"][0]["words"]
    assert set(Page("".join(data["pool"])).tags) == {"g", "path", "text"}
    assert data["stops"][-1]["words"].startswith("Done")

    output = "".join(
        json.loads(line)[2] for line in (tmp_path / "a.cast").read_text("utf-8").splitlines()[1:]
    )
    assert "\x1b[31m" not in output
    assert "\\x1b[31m" in output


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("record bfs -o kept.gif", "does not end in .cast, .svg, .html, .pdf or .png"),
        ("record bfs --step 99 -o kept.svg", "there is no step 99: the run has 21"),
        ("record bfs --steps 2 -o kept.svg", "an SVG holds one step"),
        ("record bfs --size 9x9 -o kept.svg", "size must be COLUMNSxROWS"),
        ("record bfs ba:n=999 -o kept.svg", "too large for a recording"),
        ("record rmat --scale 20 --to html -o kept.svg", "at most 2,000 steps"),
        ("trace bfs kept.svg -o ./kept.svg", "would replace the graph"),
        ("record bfs kept.svg -o kept.svg", "would replace the graph"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(run, tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "kept.svg").write_text("precious")
    code, _, err = run(*arguments.split())
    assert (code, cause in err) == (2, True), err
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("kept.svg", "precious")]
