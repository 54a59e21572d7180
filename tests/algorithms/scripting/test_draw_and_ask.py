"""What `draw` and `ask` record, and what they refuse."""

import math
import textwrap

import pytest

import algorithms as alg
from algorithms.scripting.marks import MarkError, MarkReader
from algorithms.scripting.questions import read_answers
from algorithms.scripting.recording import Recording
from algorithms.scripting.script import Script
from algorithms.scripting.shown import Answer, Cells, RootedForest, Sequential
from algorithms.scripting.structures import StructureReader

NAMES = ["A", "B", "C"]
A, B, C = ((v, "") for v in range(3))
MARKS = MarkReader(NAMES, [(0, 1), (1, 2)], False)


def steps_of(body, directed=False):
    text = "import networkx as nx\nfrom algorithms import *\ndef run(G):\n"
    graph = alg.Graph.from_edges([0, 1], [1, 2], [4, 7], names=NAMES, directed=directed)
    script = Script("mine.py", "/mine.py", text + textwrap.indent(textwrap.dedent(body).strip(), "    "))
    return list(Recording(script, graph, None, 60).steps())


def test_each_structure_is_copied_with_the_vertices_that_it_holds():
    steps = steps_of("""
        q = ["B", (2, "C"), ("A", "B", 4), 7, [1]]
        H = nx.DiGraph([("C", 5)]); H.add_edge("A", "C", weight=2)
        show(q=draw.queue(q), sets=draw.forest({"B": "A", "C": None}), groups=draw.stack([]), n=1,
             d=draw.table({0: {"B": float("inf")}, "A": {"A": 0.5}}), H=draw.graph(H, now=("C", 5), done=5))
        q.pop(0)
        show(q=draw.heap(q), n=True)
    """)
    first, second = (step.state.shown for step in steps[1:3])
    items = B, (2, "2"), ((0, 1), "4"), (None, "7"), (None, "[1]")
    assert first.structures["q"] == Sequential("queue", items)
    assert first.structures["sets"] == RootedForest((B, C, A), (2, 1, 2))
    assert first.structures["groups"] == Sequential("stack", ())
    assert first.structures["d"] == Cells(((None, "0"), A), (A, B), (("", "∞"), ("0.5", "")))
    nodes, edges, directed, shown = first.structures["H"]
    assert (nodes, edges, directed) == ((C, (None, "5"), A), ((0, 1, None), (2, 0, 2)), True)
    assert shown.marks == {"now": [(0, 1)], "done": [1]}
    assert second.structures == {"q": Sequential("heap", items[1:])}
    assert (repr(first.values), repr(second.values)) == ("{'n': 1}", "{'n': True}")


def test_an_item_that_can_change_is_read_afresh():
    steps = steps_of("""
        class Box:
            size = 1
            def __str__(self): return f"box {self.size}"
        box = Box()
        for box.size in 1, 2:
            show(q=draw.queue([box, (box, "A")]))
    """)
    assert steps[2].state.shown.structures["q"].items == ((None, "box 2"), (0, "box 2"))


@pytest.mark.parametrize(
    ("structure", "words"),
    [
        (alg.draw.queue({"A"}), "draw.queue needs items in an order"),
        (alg.draw.heap(3), "draw.heap needs items in an order"),
        (alg.draw.forest(["A"]), "needs a dict from item to parent"),
        (alg.draw.forest({"A": ["B"]}), "needs one parent for each item"),
        (alg.draw.forest({"C": "A", "A": "B", "B": "A"}), "the parents of 'A' lead back to it"),
        (alg.draw.table({"A": [1]}), "needs a dict of rows"),
        (alg.draw.graph({"A": "B"}), "needs a NetworkX graph"),
    ],
)
def test_a_structure_that_cannot_be_drawn_is_refused_with_its_cause(structure, words):
    with pytest.raises(MarkError, match=words):
        StructureReader(MARKS).read("it", structure)


def test_the_next_step_answers_a_question_even_if_it_is_the_last():
    steps = steps_of("""
        ask("Who?", "A", also={"B", "A"}, why="So.")
        ask("How far?", float("inf"))
        show("One.")
        show("Two.")
        ask("Done?", True)
    """)
    who, far = steps[1].state.shown.questions
    assert who == ("Who?", Answer("vertex", 0), [Answer("vertex", 1)], [], "So.", 4)
    assert (far.answer, steps[2].state.shown.questions) == (Answer("number", math.inf), [])
    assert [asked.answer for asked in steps[3].state.shown.questions] == [Answer("truth", True)]


@pytest.mark.parametrize(
    ("answer", "among", "expected"),
    [
        (("B", "A"), [("A", "B"), ("B", "C")], ("edge", (1, 0))),
        ({"C", "A"}, NAMES, ("vertices", (0, 2))),
        (set(), (), ("vertices", ())),
        (0, (), ("number", 0)),
        ("back", ["tree", "back"], ("words", "back")),
        ("A", ["A", "neither"], ("words", "A")),
    ],
)
def test_the_kind_of_an_answer(answer, among, expected):
    assert read_answers(MARKS, answer, (), among)[0] == expected


@pytest.mark.parametrize(
    ("answer", "also", "among", "words"),
    [
        ("Z", (), (), "an answer must be a vertex, an edge"),
        (["A", "B"], (), (), "a set of vertices"),
        ("A", [3], (), "3 in also is not of the same kind"),
        ("A", "B", (), "also needs a list"),
        ("A", ["C"], ["A", "B"], "the right answer 'C' is not in among"),
        ({"C"}, (), ["A", "B"], "the right answer 'C' is not in among"),
    ],
)
def test_a_question_that_cannot_be_answered_is_refused(answer, also, among, words):
    with pytest.raises(MarkError, match=words):
        read_answers(MARKS, answer, also, among)


@pytest.mark.parametrize(
    "reversal",
    ["G = G.reverse()", "E = list(G.edges); G.clear_edges(); G.add_edges_from(e[::-1] for e in E)"],
)
def test_reversed_arcs_are_noticed(reversal):
    steps = steps_of(f"show()\n{reversal}\nshow()", directed=True)
    assert [step.state.shown.turned for step in steps] == [(), (), ((0, 1), (1, 2)), ((0, 1), (1, 2))]


def test_ask_and_draw_do_nothing_outside_graphstep():
    untouched = iter("AB")
    assert alg.ask("?", None, also=untouched) is None
    alg.show(queue=alg.draw.queue(untouched))
    assert list(untouched) == ["A", "B"]
