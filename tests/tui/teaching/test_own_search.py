"""A teacher's own search, which shows estimates and then distances: its sheet, its pictures and its lesson."""

import pytest

from lessons.engine.lesson import open_lesson
from tui.figure.cells.canvas import Canvas
from tui.figure.picture import Viewport
from tui.figure.roles import CHOSEN
from tui.figure.shapes import STRONG, Bar, Chip, Line, Text
from tui.session.scripted import named_mode
from tui.session.sources import example
from tui.teaching.course import prepare
from tui.teaching.showing import slide_picture
from tui.teaching.worksheets import exercises_of, handouts
from tui.teaching.worksheets.markdown import markdown
from tui.views import view_of
from tui.views.scene import Scene
from tui.views.scripted.words import labels_of

ROOM = Viewport(100, 30)
SEARCH = '''
from algorithms import draw, show

def tell(text, values, **marks):
    show(text, labels=values, **marks)

def run(G, source, target):
    """Nearest first

    Settle the nearest vertex.
    """
    h = {v: 70 + i for i, v in enumerate(G)}
    show("Estimate.", now=target, labels=h)
    g, via, left = {source: 0}, {}, set(G)
    while target in left:
        u = min(sorted(left & g.keys()), key=g.get)
        left.remove(u)
        for v in sorted(left & set(G[u])):
            if g[u] + G[u][v]["weight"] < g.get(v, 99):
                g[v], via[v] = g[u] + G[u][v]["weight"], u
        tell(f"Take {u}.", g, now=u, chosen=via.items())
    show("Found.", labels=dict(g), chosen=via.items(), cost=g[target])
    return via
'''
LESSON = """# Search

```toml
version = 3
algorithm = "search.py"
edges = ["S A 1", "S B 4", "A B 1", "B E 1", "E T 1", "S T 9"]
options = { source = "A", target = "E" }
```

## A path

```toml
at = '"Found"'
path = ["A", "S", "T"]
```

Look.

## Both

```toml
compare = ["search.py", "search.py:target=T"]
```

Look.

## Another

```toml
compare = ["search.py", "prim"]
```

Look.
"""


@pytest.fixture(scope="module")
def script(tmp_path_factory):
    path = tmp_path_factory.mktemp("search") / "search.py"
    path.write_text(SEARCH)
    path.with_suffix(".md").write_text(LESSON)
    return path


@pytest.fixture(scope="module")
def mode(script):
    return named_mode(str(script), {}, example("routes"))


@pytest.fixture(scope="module")
def slides(script):
    return prepare(open_lesson(str(script.with_suffix(".md"))), str(script))


def test_only_labels_of_one_variable_have_an_old_value(mode):
    steps = list(mode.steps())[1:]
    assert [steps[i].state.shown.variable for i in (0, 1, -2)] == ["h", "g", "g"]
    olds = [[label.was for label in labels_of(step.state, True) if label.changed] for step in steps]
    assert set(olds[1]) == set(olds[-1]) == {""}
    assert any(map(any, olds[2:-1]))


def test_the_sheet_gives_the_estimates_and_traces_the_distances(mode):
    (exercise,) = exercises_of(mode, 1, None, 30)
    sheet = markdown(handouts([exercise], False)[0][:1]).decode()
    assert "You are given h for each vertex" in sheet
    assert "| h | 70 | 71 |" in sheet
    assert "give g for each vertex" in sheet
    assert exercise.tasks()[0].tables[0].rows[0][:3] == ["1", "S", "0"]


def test_the_panel_of_values_comes_with_the_first_value(mode):
    def has_panel(step):
        canvas = Canvas(120, 40)
        Scene(mode, step).draw(canvas)
        return "Values" in "".join(canvas.cell(x, y)[0] for y in range(40) for x in range(120))

    assert list(map(has_panel, list(mode.steps())[-3:])) == [False, True, False]


def test_the_last_picture_does_not_print_the_result(mode):
    figure = view_of(mode).picture(list(mode.steps())[-1], Viewport(200, 40)).figure
    assert [s.text for s in figure if isinstance(s, Text) and s.id[0] == "caption"] == [" done "]


def test_a_low_heap_gives_up_its_branches_before_its_members(tmp_path):
    text = "from algorithms import draw, show\ndef run(G):\n    show(heap=draw.heap([(10, v) for v in 'ABCDEF']))"
    (tmp_path / "low.py").write_text(text)
    mode = named_mode(str(tmp_path / "low.py"), {})
    view, step, packed = view_of(mode), list(mode.steps())[1], 0
    for height in range(10, 20):
        figure = view.picture(step, Viewport(41, height)).figure
        members = [s for s in figure if isinstance(s, Chip) and s.id[0] != "vertex"]
        packed += len(members) == 6 and not any("branch" in s.id for s in figure)
    assert packed


def test_the_chosen_edges_stay_in_view_beside_a_path(slides):
    slide = slides[0]
    picture = slide_picture(slide, slide.steps[0], ROOM)
    lines = [s for s in picture.figure if isinstance(s, Line) and s.role == CHOSEN]
    assert [(s.emphasis, s.opacity, s.dashed) for s in lines] == [(STRONG, 1, True)] * 3
    legend = slide.staging.marked.legend(slide.outcome.steps[slide.steps[0]], picture)
    assert [entry[-1] for entry in legend] == ["path", "chosen, off the path", "label"]


def test_a_side_that_is_the_lessons_script_has_its_ends(slides):
    both, another = (slide.outcome._both.comparison.modes for slide in slides[1:])
    assert [side.given for side in both] == [{"source": "A", "sink": "E"}, {"source": "A", "sink": "T"}]
    assert another[1].given == {}


def test_bars_share_a_scale_for_one_script_and_otherwise_name_their_own(slides):
    def work(slide, kind):
        figure = slide_picture(slide, slide.steps[-1], ROOM).figure
        return [s for s in figure if isinstance(s, kind) and s.id[1:] in (("work",), ("work", "unit"))]

    shorter, longer = work(slides[1], Bar)
    assert shorter.width / longer.width == pytest.approx(8 / 9)  # With the start and the end.
    assert work(slides[2], Text)[0].text == "of 8 steps"
