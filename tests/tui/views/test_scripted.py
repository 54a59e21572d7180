from itertools import pairwise

import pytest

from algorithms.formats import read_graph
from algorithms.scripting.script import Script
from algorithms.scripting.shown import Group, Shown
from lessons.engine.question import ASKING
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.looks import look_of
from tui.figure.motion import between
from tui.figure.picture import Viewport
from tui.figure.shapes import Region
from tui.session.breakpoints import line_finder, nearest_stop, stopping_lines
from tui.session.display import Display
from tui.session.mode import Mode
from tui.session.scripted import Scripted
from tui.session.sources import Source, example
from tui.views import view_of
from tui.views.code import code_lines
from tui.views.scripted.groups import Groups
from tui.views.scripted.marks import REFUSING, marks_of
from tui.views.selecting_scene import SelectingScene

VIEWPORT = Viewport(70, 24)
FAILING = """\
from algorithms import show as draw

def down(G, n):
    if n:
        return down(G, n - 1)
    print("[bold]\\t漢\\x1b")
    draw("{x} [red]", now=("B", "A"), chosen=[("C", "C"), ("A", "B")],
         labels={"A": 1, "B": "a label that is far too long", ("B", "C"): "e"}, kept="a\\nb", n=1)
    print("later")
    draw("Again.", done="A", groups={"A": "red"}, labels={"A": 2}, kept="a\\nb", n=2)
    return 1 / n

def run(G):
    down(G, 2)
"""
KRUSKAL = """\
from algorithms import show

def run(G):
    part, forest = {v: {v} for v in G}, []
    groups = lambda: {frozenset(members) for members in part.values()}
    show("Each vertex is alone.", groups=groups())
    for u, v, _ in sorted(G.edges(data="weight"), key=lambda edge: edge[2]):
        if part[u] is part[v]:
            show("Skip it.", rejected=(u, v), chosen=forest, groups=groups())
        else:
            part.update(dict.fromkeys(part[u] | part[v], part[u] | part[v]))
            show("Take it.", now=(u, v), chosen=forest, groups=groups())
            forest.append((u, v))
    return forest
"""


@pytest.fixture(scope="module")
def kruskal(tmp_path_factory):
    path = tmp_path_factory.mktemp("scripted") / "forest.py"
    path.write_text(KRUSKAL, "utf-8")
    mode = Mode.of(Scripted(Script.read(str(path))), {}, example("towns"))
    return mode, list(mode.steps())


@pytest.fixture(scope="module")
def failing(tmp_path_factory):
    folder = tmp_path_factory.mktemp("scripted")
    (folder / "mine.py").write_text(FAILING, "utf-8")
    (folder / "arcs.txt").write_text("A B 3\nB A 5\nB C 1\nC C 2\n")
    source = Source("arcs", read_graph(str(folder / "arcs.txt"), directed=True))
    mode = Mode.of(Scripted(Script.read(str(folder / "mine.py"))), {}, source)
    return mode, list(mode.steps())


def screen(mode, step, size=(80, 21), page=0):
    canvas = Canvas(*size)
    SelectingScene(mode, step, Display(page=page)).draw(canvas)
    return str(canvas)


def shapes(mode, step):
    figure = view_of(mode).picture(step, VIEWPORT).figure
    by_identity = {shape.id: shape for shape in figure}
    assert len(by_identity) == len(figure)
    return by_identity


def test_the_mark_that_matters_most_shows_whichever_way_an_edge_is_named():
    shown = Shown({"now": [(1, 0), 4], "rejected": [(0, 1)], "waiting": [2, 3, (3, 2)], "done": [2, 4]})
    assert marks_of(shown, False) == {(1, 0): REFUSING, 2: "done", 3: "waiting", 4: "now", (3, 2): "waiting"}
    assert marks_of(shown, True)[0, 1] == "rejected"


def test_a_new_edge_grows_from_its_first_end(kruskal):
    mode, steps = kruskal
    [(u, v)] = steps[2].state.shown.marks["now"]
    before, after = shapes(mode, steps[1]), shapes(mode, steps[2])
    identity = "edge", min(u, v), max(u, v)
    line = next(s for s in between(tuple(before.values()), tuple(after.values()), 0.4) if s.id == identity)
    start, end = after["vertex", u], after["vertex", v]
    assert (line.role, line.target, line.x0, line.y0) == ("now", identity, start.x, start.y)
    assert (line.x1, line.y1) == pytest.approx(((start.x + end.x) / 2, (start.y + end.y) / 2))


def test_a_group_keeps_its_tint_and_neighbours_differ(kruskal):
    mode, steps = kruskal
    view, tints = view_of(mode), {}
    for step in steps[1:]:
        regions = {s.id: s for s in view.picture(step, VIEWPORT).figure if isinstance(s, Region)}
        for region in regions.values():
            assert tints.setdefault(region.area, region.role) == region.role
        for u, v in view.network.pairs:
            a, b = regions["ground", u, u], regions["ground", v, v]
            assert (a.area == b.area) == (a.role == b.role)


def test_the_larger_part_of_a_group_that_splits_keeps_its_number():
    groups = Groups(4, list(pairwise(range(4))))
    whole = groups.at(Shown(groups=[Group(None, [0, 1, 2, 3])])).owners
    split = groups.at(Shown(groups=[Group(None, [0]), Group(None, [1, 2, 3])])).owners
    assert split[1] == whole[1] != split[0]


def test_of_seven_groups_that_all_touch_no_two_show_one_tint():
    groups = Groups(7, [])
    grouping = groups.at(Shown(groups=[Group(None, [v]) for v in range(7)]))
    palette = groups.palette(tuple((9.0 * v, 0.5) for v in range(7)), 3)
    looks = palette._replace(touching=[(u, v) for u in range(7) for v in range(u)]).at(grouping)
    tinted = [look.role for look in looks.values() if look.tinted]
    assert len(tinted) == len(set(tinted)) == 6


def test_the_legend_has_only_what_the_run_uses(kruskal):
    mode, steps = kruskal
    view = view_of(mode)
    legend = view.legend(steps[1], view.picture(steps[1], VIEWPORT))
    assert [entry[-1] for entry in legend] == ["now", "chosen", "rejected", "groups"]


def test_opposite_arcs_and_loops_each_show_their_own_mark(failing):
    mode, steps = failing
    drawn = shapes(mode, steps[1])
    assert (drawn["edge", 1, 0].role, drawn["edge", 0, 1].role) == ("now", "chosen")
    assert (drawn["note", "loop", 2].text, drawn["note", "loop", 2].role) == ("loop 2", "chosen")
    assert (drawn["weight", 0, 1].text.strip(), drawn["weight", 1, 0].text.strip()) == ("3", "5")


def test_a_changed_label_tells_what_it_was_and_a_long_one_is_in_the_panel(failing):
    mode, steps = failing
    assert shapes(mode, steps[2])["note", 0].text == "1→2"
    assert shapes(mode, steps[1])["note", 1].text.rstrip().endswith("…")
    assert view_of(mode).picture(steps[1], VIEWPORT).hidden == ""
    assert view_of(mode).picture(steps[1], Viewport(16, 8)).hidden == "some labels"
    assert "B: a label that is far too long" in screen(mode, steps[1], (160, 45))


def test_a_small_screen_has_code_values_calls_and_what_was_printed_as_plain_text(failing):
    mode, steps = failing
    first, second = screen(mode, steps[1]), screen(mode, steps[2])
    for text in "Code, depth 3", "▶ 6", "▷ 5", "{x} [red]", "▸[bold]  漢\\x1b", "down:7 ← down:5 ×2 ← run:14":
        assert text in first
    assert "▸later" not in first
    for text in "▸later", " [bold]", " kept = a\\nb", "▸n = 2":
        assert text in second


def test_the_last_step_shows_the_failure_or_the_returned_value(failing, kruskal):
    mode, steps = failing
    text = screen(mode, steps[-1])
    for part in "stopped at line 11", "✕11", "Error", "called from line 14, in run":
        assert part in text
    mode, steps = kruskal
    assert "Returned" in screen(mode, steps[-1])
    assert "Returned" not in screen(mode, steps[-2])


@pytest.mark.parametrize("size", [(1, 1), (30, 8), (72, 9), (200, 60)])
def test_every_step_is_drawn_at_any_size(failing, size):
    mode, steps = failing
    asked = steps[1]._replace(event=ASKING, facts={"line": "7", "among": [0, 1]})
    for step in steps:
        assert len(screen(mode, step, size, page=1).split("\n")) == size[1]
    scene = SelectingScene(mode, asked)
    scene.prompt = [("Which?", "text")]
    scene.draw(canvas := Canvas(*size))
    assert ("Which?" in str(canvas)) == (size[0] > 1)


def test_breakpoints_go_on_the_statements_that_did_the_work(failing):
    mode, steps = failing
    keys = [key for key, text in code_lines(mode, view_of(mode)) if text]
    assert stopping_lines(mode, keys) == ["6", "9"] == list(map(line_finder(mode), steps[1:3]))
    assert [nearest_stop(mode, keys, key) for key in ("3", "6", "9", "11")] == ["6", "6", "9", ""]


def test_inspecting_tells_the_marks_group_and_label(failing):
    mode, steps = failing
    inspector = SelectingScene(mode, steps[0]).inspector

    def told(step, *subject):
        return " ".join("".join(p.text for p in words) for words in inspector.tell(step, subject))

    assert told(steps[2], "vertex", 0) == "A is marked done. Its label is 2. It is in the group red."
    assert told(steps[1], "edge", 1, 0) == "B→A is marked now. It weighs 5."
    assert told(steps[1], "edge", 2, 1) == "The graph has no edge C→B."
    assert [inspector.standing(step, ("edge", 0, 1))["marks"] for step in steps[:3]] == ["", "chosen", ""]


def test_groups_named_after_colours_get_those_colours():
    groups = Groups(2, [(0, 1)])
    groups.at(Shown(groups=[Group("Red", [0]), Group("blue", [1])]))
    assert [look_of(look.role).text for look in groups.palette(((0, 0), (9, 0)), 2).looks] == [
        "orange",
        "sky",
    ]


def test_the_legend_of_a_plain_file_names_its_variables_and_predict_asks_about_them(tmp_path):
    path = tmp_path / "mine.py"
    path.write_text(
        "def run(G, source):\n"
        "    level, todo, tree = {source: 0}, [source], []\n"
        "    while todo:\n"
        "        u = todo.pop(0)\n"
        "        for v in G[u]:\n"
        "            if v not in level:\n"
        "                level[v] = level[u] + 1\n"
        "                todo.append(v)\n"
        "                tree.append((u, v))\n"
        "    return level\n"
    )
    mode = Mode.of(Scripted(Script.read(str(path))), {}, example("towns"))
    steps, view = list(mode.steps()), view_of(mode)
    legends = [[entry[-1] for entry in view.legend(step, view.picture(step, VIEWPORT))] for step in steps]
    assert all(legend == ["this step", "tree", "todo", "level"] for legend in legends[:-1])
    assert legends[-1] == ["returned"]
    asked = {question.text for step in steps for question in step.state.shown.questions}
    assert asked == {"Which vertex leaves todo next?", "Which edge joins tree next?"}
    assert {"4", "7"} <= set(mode.narration.stops)
