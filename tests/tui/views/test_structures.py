from collections import Counter
from itertools import count, pairwise
from random import Random
from textwrap import dedent, indent

import pytest

from algorithms.graph import Graph
from algorithms.scripting.script import Script
from lessons.engine.syllabus import topics
from tui.figure.camera import Camera
from tui.figure.cells.canvas import Canvas
from tui.figure.geometry import extent
from tui.figure.motion import between
from tui.figure.picture import Viewport
from tui.figure.pointing import find
from tui.figure.shapes import Bar, Box, Chip, Line, Text, kind_of
from tui.figure.spotlight import is_among
from tui.figure.vector.drawing import draw
from tui.figure.vector.marks import Label
from tui.figure.vector.theme import LIGHT
from tui.recording.figures import Figures
from tui.recording.paper import on_paper
from tui.session.comparing.beats import Standing
from tui.session.display import Display
from tui.session.mode import Mode
from tui.session.scripted import Scripted, open_script
from tui.session.sources import Source, example
from tui.views import view_of
from tui.views.scene import Scene

ROOM = Viewport(78, 17)
SIZES = [(1, 1), (9, 4), (24, 8), (41, 16), (78, 11), (78, 17), (86, 40), (158, 42)]


class Played:
    def __init__(self, mode):
        self.mode, self.view, self.steps = mode, view_of(mode), list(mode.steps())
        assert self.steps[-1].event == "done", self.steps[-1].facts

    def figure(self, i, viewport=ROOM):
        return self.view.picture(self.steps[i], viewport).figure

    def own(self, i, kind, viewport=ROOM):
        shapes = self.figure(i, viewport)
        return [s for s in shapes if s.id[0] == "structure" and kind_of(s) == kind and s.opacity]

    def items(self, i):
        return {chip.label: chip for chip in self.own(i, "item")}

    def vertex(self, i, name):
        return next(s for s in self.figure(i) if s.id[0] == "vertex" and s.label == name)

    def pointed(self, i, name):
        figure = self.figure(i)
        things = set(self.view.parts(self.steps[i], figure)[name])
        shapes = [s for s in figure if s.opacity and is_among(s, things) and isinstance(s, Chip | Text)]
        return sorted(s.label if isinstance(s, Chip) else s.text.strip() for s in shapes)

    def screen(self, i, size=(80, 21), display=None):
        canvas = Canvas(*size)
        Scene(self.mode, self.steps[i], display, self.view).draw(canvas)
        return str(canvas)


@pytest.fixture
def play(tmp_path):
    numbers = count()

    def played(body, graph=None):
        path = tmp_path / f"mine{next(numbers)}.py"
        head = "import networkx as nx\nfrom algorithms import draw, show\n\ndef run(G):\n"
        path.write_text(head + indent(dedent(body), "    "), "utf-8")
        source = Source("mine", graph) if graph else example("towns")
        return Played(Mode.of(Scripted(Script.read(str(path))), {}, source))

    return played


def at(shape):
    return shape.x, shape.y


def moving(run, i, identity, t):
    return next(s for s in between(run.figure(i - 1), run.figure(i), t) if s.id == identity)


def check_is_tidy(figure, viewport):
    """Identities are unique, and no word of a structure covers another word or leaves its tray."""
    assert len({shape.id for shape in figure}) == len(figure)
    trays = {s.id[1]: set(extent(s).cells()) for s in figure if isinstance(s, Box) and kind_of(s) == "tray"}
    room = {(x, y) for x in range(viewport.width) for y in range(viewport.height)}
    assert sum(map(len, trays.values())) == len(room.intersection(set().union(*trays.values())))
    graphs = {s.id[1] for s in figure if s.id[0] == "structure" and kind_of(s) == "vertex"}
    taken = Counter()
    for shape in (s for s in figure if isinstance(s, Chip | Text) and s.opacity):
        cells = list(extent(shape).cells())
        if shape.id[0] != "structure":
            assert all(tray.isdisjoint(cells) for tray in trays.values()), shape
            continue
        assert trays[shape.id[1]].issuperset(cells), shape
        if shape.id[1] not in graphs:
            taken.update(cells[1:-1] if isinstance(shape, Text) and shape.text.startswith(" ") else cells)
    assert max(taken.values(), default=1) == 1


def test_an_item_comes_from_its_vertex_and_goes_back_to_it(play):
    run = play("""
        show("", heap=draw.heap([(1, "A")]))
        show("", heap=draw.heap([(1, "A"), (4, "B")]), waiting="B")
        show("", heap=draw.heap([(4, "B")]), now="A")
    """)
    root, child = run.items(2).values()
    assert (root.label, child.label, child.role) == ("1,A", "4,B", "waiting")
    assert root.y < child.y
    assert find(run.figure(2), *at(child)) == run.vertex(2, "B").target
    assert at(moving(run, 2, child.id, 0.101)) == pytest.approx(at(run.vertex(1, "B")), abs=0.01)
    assert at(moving(run, 3, root.id, 0.749)) == pytest.approx(at(run.vertex(3, "A")), abs=0.01)
    assert [(chip.id, at(chip)) for chip in run.items(3).values()] == [(child.id, at(root))]


@pytest.mark.parametrize(
    ("kind", "states", "staying"),
    [
        ("queue", ["A", "ABA", "BA", "A", "A"], [[0], [1, 2], [1], [0]]),
        ("queue", ["ABA", "BAA"], [[1, 2]]),
        ("stack", ["ABA", "AB", "ABB", "A"], [[0, 1], [0, 1], [0]]),
        ("heap", ["AAB", "AB"], [[1, 2]]),
    ],
)
def test_of_equal_items_the_right_one_stays(play, kind, states, staying):
    run = play(f"for items in {states}:\n    show('', s=draw.{kind}(list(items)))")
    identities = [[chip.id for chip in run.own(i, "item")] for i in range(1, len(states) + 1)]
    kept = [[a.index(each) for each in b if each in a] for a, b in pairwise(identities)]
    assert kept == staying


def test_the_ends_are_named_and_an_empty_structure_says_so(play):
    run = play("""
        show("", q=draw.queue(["A", "B", ("C", "F", 2)]), s=draw.stack(["D", 7]), chosen=[("F", "C")])
        show("", q=draw.queue([]), s=draw.stack([]), h=draw.heap([]), f=draw.forest({}), t=draw.table({}))
    """)
    ends = {name: run.pointed(1, name) for name in ("q front", "q back", "s bottom", "s top", "q F-C", "s 7")}
    assert ends == {
        "q front": ["A", "front"], "q back": ["C–F 2", "back"], "s bottom": ["D", "bottom"], "s top": ["7", "top"],
        "q F-C": ["C–F 2"], "s 7": ["7"],
    }  # fmt: skip
    assert run.items(1)["C–F 2"].role == "chosen"
    assert "C–F 2" in run.pointed(1, "chosen")
    assert run.screen(2, (160, 45)).count("empty") == 5


def test_a_union_slides_one_tree_under_another_and_leaves_the_rest(play):
    run = play("""
        parent = {v: v for v in G} | {"C": "B"}
        show("", sets=draw.forest(parent))
        show("", sets=draw.forest(parent | {"B": "A"}))
        show("", sets=draw.forest(dict.fromkeys(G)))
    """)
    before, after = run.items(1), run.items(2)
    assert before["A"].y == before["B"].y == after["A"].y < after["B"].y < after["C"].y
    assert before["C"].y < moving(run, 2, after["C"].id, 0.6).y < after["C"].y
    assert all(before[v] == after[v]._replace(motion=before[v].motion) for v in "DEFGHI")
    lit = [(line[1:3], line[3:5]) for line in run.own(2, "branch") if line.role == "now"]
    assert lit == [(at(after["A"]), at(after["B"]))]
    assert run.pointed(2, "sets root") == list("ADEFGHI")


def test_a_table_marks_what_changed_and_stays_to_the_end(play):
    run = play("""
        d = {u: {v: 9 for v in "ABC"} for u in "ABC"}
        show("", d=draw.table(d))
        d["A"]["C"] = 5
        show("", d=draw.table(d), now="B")
        return d
    """)
    assert not [cell for cell in run.own(1, "cell") + run.own(3, "cell") if cell.role == "now"]
    assert [cell.text for cell in run.own(2, "cell") if cell.role == "now"] == ["▸5◂"]
    assert run.pointed(2, "d cell A C") == ["▸5◂"]
    assert run.pointed(3, "d row A") == ["5", "9", "9", "A"]
    assert run.pointed(3, "d column C") == ["5", "9", "9", "C"]
    row, column = (extent(s) for s in run.figure(2) if isinstance(s, Bar))
    assert row.top == extent(run.own(2, "row")[1]).top
    assert column.left < run.own(2, "column")[1].x < column.left + column.width
    assert not [shape for shape in run.figure(3) if shape.id[0] == "note"]


def test_a_second_graph_has_the_layout_of_the_first(play):
    run = play("""
        H = nx.DiGraph()
        H.add_nodes_from(reversed(list(G)))
        H.add_weighted_edges_from([("A", "B", 3), ("B", "A", float("inf")), ("A", "I", 8)])
        show("", other=draw.graph(H, now=("A", "I")))
        H.remove_node("C")
        H.add_edge("new", "A")
        show("", other=draw.graph(H))
    """)
    for i in 1, 2:
        pairs = [(chip, run.vertex(i, chip.label)) for chip in run.own(i, "vertex") if chip.label != "new"]
        assert len({(own.x - first.x, own.y - first.y) for own, first in pairs}) == 1
        assert all(own.target == first.target for own, first in pairs)
    assert sorted(chip.label for chip in run.own(2, "vertex")) == [*"ABDEFGHI", "new"]
    assert [run.pointed(1, f"other {name}") for name in ("A", "A-B", "B-A")] == [["A"], ["3"], ["∞"]]
    assert [line.target for line in run.own(1, "edge") if line.role == "now"] == [None]
    assert "now" in run.screen(1)


def test_what_does_not_fit_is_counted(play):
    run = play("""
        items = list(range(500))
        for kind in draw.queue, draw.stack, draw.heap:
            show("", s=kind(items))
        show("", s=draw.forest({i: i // 7 for i in items}))
    """)
    viewport = Viewport(158, 42)
    for i in range(1, 5):
        (more,) = (shape for shape in run.own(i, "more", viewport) if isinstance(shape, Text))
        assert len(run.own(i, "item", viewport)) + int(more.text.split()[0]) == 500


def test_a_large_table_and_forest_show_what_the_step_is_about(play):
    graph = Graph.from_edges(range(59), range(1, 60))
    run = play(
        """
        d = {u: dict.fromkeys(G, 0) for u in G}
        show("", d=draw.table(d))
        d["41"]["57"] = 1
        show("", d=draw.table(d))
        """,
        graph,
    )
    assert run.pointed(2, "d cell 41 57") == ["▸1◂"]
    run = play('show("", now="52", sets=draw.forest({v: v for v in G} | {"52": "30"}))', graph)
    assert run.items(1)["30"].y < run.items(1)["52"].y


@pytest.mark.parametrize("names", [list("abcdefg"), ["東京", "a name that is far too long", "[b]", *"wxyz"]])
@pytest.mark.parametrize("seed", range(3))
def test_structures_keep_to_their_trays_and_those_keep_still(play, names, seed):
    kinds = [
        "q=draw.queue(items)", "s=draw.stack(items)", "h=draw.heap(sorted(enumerate(items)))",
        "f=draw.forest({v: r.choice(list(G)[: i + 1]) for i, v in enumerate(G)})",
        "a_very_long_title_for_a_table=draw.table({i: {v: r.randrange(10**i) for v in items} for i in range(n % 5)})",
        "g=draw.graph(nx.path_graph([*items[:3], 1, '1']))",
    ]  # fmt: skip
    chosen = ", ".join(Random(seed).sample(kinds, 2) if seed else kinds)
    run = play(
        f"""
        import random
        r = random.Random({seed})
        for n in 1, 14, 2, 0, 8:
            items = r.choices(list(G), k=n)
            show("", now=items[:1], {chosen})
        """,
        Graph.from_edges(range(6), range(1, 7), names=names),
    )
    for viewport in [*(Viewport(*size) for size in SIZES), Viewport(158, 42, True)]:
        figures = [run.figure(i, viewport) for i in range(len(run.steps))]
        for figure in figures:
            check_is_tidy(figure, viewport)
        fixed = {
            tuple(at(s) for s in figure if s.id[0] == "vertex" or s.id[-1] == "tray") for figure in figures
        }
        assert len(fixed) == 1
    assert draw(between(figures[1], figures[2], 0.5)).marks


def test_a_zoomed_graph_stays_out_of_the_trays(play):
    run = play('show("", now="E", heap=draw.heap(list(G)), other=draw.graph(G))')
    viewport = Viewport(120, 30, camera=Camera(3))
    check_is_tidy(run.figure(1, viewport), viewport)
    trays = [extent(tray) for tray in run.own(1, "tray", viewport)]
    lines = [s for s in run.figure(1, viewport) if isinstance(s, Line) and s.id[0] == "edge"]
    assert lines
    assert not any(tray.holds(*end) for tray in trays for line in lines for end in (line[1:3], line[3:5]))


def test_the_code_makes_way_only_for_a_structure_that_needs_the_width(play):
    queue = play('show("", labels={"A": 1}, q=draw.queue(list("ABC")))')
    assert " Code " in queue.screen(1)
    assert " Labels " not in queue.screen(1)
    table = play('show("", d=draw.table({u: dict.fromkeys(G, 0) for u in G}))')
    assert " Code " not in table.screen(1)
    assert table.screen(1).count(" 0 ") == 81
    assert " Code " in table.screen(1, display=Display(page=1))
    assert " Code " in table.screen(1, (160, 45))
    assert table.screen(1, display=Display(focus=True)).count(" 0 ") == 81


def test_the_labels_panel_stays_for_the_whole_run_if_any_label_is_cut(play):
    run = play('show("", labels={"A": 1})\nshow("", labels={"A": "a label that is far too long"})')
    assert " Labels " in run.screen(1)


def test_a_structure_with_no_room_is_owned_up_to(play):
    run = play('show("", other=draw.graph(G))')
    assert run.view.picture(run.steps[1], Viewport(20, 8)).caveat == "no room for other"


def test_a_printed_figure_grows_until_the_fullest_step_fits(play):
    run = play('show("", q=draw.queue(range(26)))\nshow("", q=draw.queue([]))')
    assert run.view.picture(run.steps[-1], ROOM).abridged == "all of q"
    with on_paper(LIGHT):
        shot = list(Figures(run.mode, Display(), None, 0, None, LIGHT).shots(motion=False))[1]
    assert {mark.text for mark in shot.whole().marks if isinstance(mark, Label)} >= set(map(str, range(26)))


def test_beside_another_run_the_graph_has_the_whole_side(play):
    with_heap, without = play('show("", heap=draw.heap(list(G)))'), play('show("")')
    side = Standing._make([None] * len(Standing._fields))._replace(step=with_heap.steps[1])
    assert tuple(with_heap.view.compared(side, ROOM)) == without.figure(1)


@pytest.mark.parametrize("name", topics())
def test_the_syllabus_shows_all_of_each_structure_at_80_by_24(name):
    run = Played(Mode.of(Scripted(open_script(name)), {}, example(topics()[name].examples[0])))
    for step in run.steps:
        scene = Scene(run.mode, step, view=run.view)
        scene.draw(Canvas(80, 21))
        assert not scene.picture.caveat
        assert not [s for s in scene.picture.figure if s.id[0] == "structure" and kind_of(s) == "more"]
        check_is_tidy(scene.picture.figure, scene.picture_area)
