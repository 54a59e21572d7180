import json
import re
import shutil
import subprocess
import zlib
from base64 import b64decode
from itertools import accumulate
from xml.etree import ElementTree

import pytest

from lessons.engine.lesson import built_in
from lessons.engine.syllabus import topics
from tui.figure.vector.fonts import stretches
from tui.figure.vector.marks import Font, Label, bounds_of
from tui.figure.vector.page import SLIDE
from tui.figure.vector.theme import LIGHT
from tui.recording.deck import Deck
from tui.recording.paper import on_paper
from tui.session.built_in import ALGORITHMS
from tui.teaching.course import prepare

NAMES = ["<b>", "$x$", "a_b", "</script>", "東京"]
EDGES = [f"{u} {v} {i + 1}" for i, (u, v) in enumerate(zip(NAMES, [*NAMES[1:], NAMES[0]], strict=True))]
LESSON = f"""# <b> & $x$

```toml
version = 2
algorithm = "prim"
edges = {json.dumps(EDGES)}
```

## Links

*See* <https://a.org/x?a&b> and [this](ftp://a.org/y).

## Ask

```toml
at = "second select"
ask = true
panel = "vectors"
```

Your turn.

## Own

Which?

- [ ] Wrong
  - Because of apples.
- [x] Right
  - Because of pears.

## Long

{" ".join(f"word{i}" for i in range(400))}

## Play

```toml
play = "done"
```

To the end.
"""


@pytest.fixture
def run(run):
    return lambda line: run(*line.split())


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "odd.txt").write_text("\n".join(EDGES), "utf-8")
    (tmp_path / "odd.md").write_text(LESSON, "utf-8")
    return tmp_path


def texts(markup):
    return [text.text for text in ElementTree.fromstring(markup).findall(".//{*}text")]


def stops_of(path):
    """Each with its frames as markup."""
    html = path.read_text("utf-8")
    assert html.count("</script>") == (3 if "function startQuiz" in html else 2)
    assert not re.search(r'src=|url\(|@import|<b>|<link (?!rel="icon" href="data:,")', html)
    data = json.loads(zlib.decompress(b64decode(re.search('octet-stream">([^<]*)', html)[1])))

    def markup(frame):
        return "<g>" + "".join(data["pool"][number] for number in accumulate(frame)) + "</g>"

    return [
        {
            **stop,
            "page": markup(stop["page"]),
            "figure": markup(stop["figure"]),
            "way": [*map(markup, stop["way"])],
        }
        for stop in data["stops"]
    ]


def pages_in(path):
    return int(re.search(rb"/Count (\d+)", path.read_bytes())[1])


def test_names_stay_text_in_svg(run, folder):
    assert run("record prim odd.txt --figure --step 3 -o a.svg").code == 0
    assert set(NAMES) <= set(texts((folder / "a.svg").read_text("utf-8")))


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
@pytest.mark.parametrize("command", ["record prim odd.txt --step 3", "lesson odd.md"])
def test_names_stay_text_in_pdf(run, folder, command):
    result = run(f"{command} -o a.pdf")
    text = subprocess.run(["pdftotext", "a.pdf", "-"], capture_output=True, check=True).stdout.decode()
    assert all(name in text for name in NAMES[:-1])
    assert "東京" in text if stretches("東京", Font())[0][1] else "no font" in result.err


@pytest.mark.parametrize(("flags", "pages"), [("--step 3", 1), ("--step 3 --steps 4", 4), ("", 10)])
def test_a_pdf_has_a_step_a_page(run, folder, flags, pages):
    (folder / "path.txt").write_text("A B 1\nB C 2\n")
    assert run(f"record prim path.txt {flags} -o a.pdf").code == 0
    assert pages_in(folder / "a.pdf") == pages


def test_a_png_is_a_figure_without_being_told(run, folder):
    assert run("record bfs --step 4 -o a.png").code == run("record bfs --step 4 --figure -o b.png").code == 0
    assert (folder / "a.png").read_bytes() == (folder / "b.png").read_bytes()
    assert (folder / "a.png").read_bytes().startswith(b"\x89PNG")


def test_the_page_moves_unless_told_not_to(run, folder):
    run("record prim odd.txt --figure --steps 4 -o a.html")
    run("record prim odd.txt --figure --steps 4 --no-motion -o b.html")
    moving, still = stops_of(folder / "a.html"), stops_of(folder / "b.html")
    assert [len(set(stop["way"])) > 5 for stop in moving] == [False, True, True, True]
    assert [{**stop, "way": []} for stop in moving] == still
    assert all(set(NAMES) <= set(texts(frame)) for frame in moving[2]["way"])
    assert "<b>" in moving[1]["words"]


def test_a_deck_asks_before_it_answers_and_loses_no_word(run, folder):
    assert run("lesson odd.md -o a.html").code == 0
    stops = stops_of(folder / "a.html")
    review = stops.pop()
    title, links, _, _, _, _, *long, start, end = (" ".join(texts(s["page"])) for s in stops)
    asked, answered, own, told = (stop["form"]["html"] for stop in stops[2:6])
    assert review["form"] == {"kind": "review"}
    assert "<b> & $x$" in title
    assert re.findall('href="(.*?)"', stops[1]["page"]) == ["https://a.org/x?a&amp;b"]
    assert "ftp://a.org/y" in links
    assert ['"right"' in asked, '"right"' in answered, "Vectors" in asked] == [False, True, True]
    assert ['"right"' in own, "apples" in own, "apples" in told, "pears" in told] == [
        False,
        False,
        True,
        True,
    ]
    assert len(long) > 1
    assert re.findall(r"word(\d+)", " ".join(long)) == [str(i) for i in range(400)]
    assert "later" in end
    assert "later" not in start
    assert len(stops[-1]["way"]) > 40
    assert set(NAMES) <= set(texts(stops[-1]["figure"]))


@pytest.mark.parametrize("name", [*ALGORITHMS, *(name for name, topic in topics().items() if topic.lesson)])
def test_a_shipped_lessons_slides_keep_their_words_inside_and_name_no_key_or_file(name):
    lesson = built_in(name)
    slides = prepare(lesson)
    with on_paper(LIGHT):
        pages = Deck(name, lesson.title, slides, LIGHT).pages()
    assert len(pages) > len(slides)
    for page in pages:
        words = " ".join(mark.text for mark in page.marks if isinstance(mark, Label))
        assert not re.search(rf"(?i)\bpress\b|\bclick|→ +\d+ +steps|{name.replace('-', '_')}\.py", words)
        for area in (bounds_of(mark) for mark in page.marks if isinstance(mark, Label)):
            assert 20 < area.x <= area.right < SLIDE[0] - 20
            assert 10 < area.y < area.bottom < SLIDE[1] - 5


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("record prim --figure -o a.cast", "cannot have --figure"),
        ("record prim --steps 2 -o a.png", "a PNG holds one step"),
        ("record prim --zoom 2 -o a.pdf", "no --zoom"),
        ("record prim --panels 2 -o a.pdf", "no panels"),
        ("record prim --step 999 -o a.pdf", "there is no step 999"),
        ("lesson prim -o a.svg", "does not end in .html or .pdf"),
        ("lesson -o a.pdf", "needs a lesson's name"),
        ("lesson prim --check -o a.pdf", "cannot go with --check"),
    ],
)
def test_what_cannot_be_written_is_refused(run, folder, command, cause):
    result = run(command)
    assert result.code == 2
    assert cause in result.err
    assert not list(folder.glob("a.*"))
