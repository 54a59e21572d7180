"""What `show` takes, and the graph that `run` is given."""

from collections import deque

import pytest

import algorithms as alg
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.marks import MarkError, MarkReader
from algorithms.scripting.values import as_text, plain

NAMES = ["A", "B", "Cork", "7"]
EDGES = [(0, 1, 2), (1, 2, 5)]


def read(directed=False, **given):
    return drawn(reader(directed).read(given))


def reader(directed=False):
    return MarkReader(NAMES, [edge[:2] for edge in EDGES], directed)


def drawn(shown):
    return {**dict(shown.pop("marks", ())), **shown}


@pytest.mark.parametrize(
    ("value", "things"),
    [
        (None, []),
        ("Cork", [2]),
        (("A", "B"), [(0, 1)]),
        (("B", "A", 2), [(1, 0)]),
        (("A", "B", {"weight": 2}), [(0, 1)]),
        (["A", "B"], [0, 1]),
        (("A",), [0]),
        (("A", "B", "Cork"), [0, 1, 2]),
        ({"Cork", "A", ("A", "B")}, [0, (0, 1), 2]),
        ({"B": 1, "A": 2}, [1, 0]),
        ((("A", "B"), ("B", "Cork")), [(0, 1), (1, 2)]),
        (deque(["B", "B", "A"]), [1, 0]),
        (iter(["7"]), [3]),
    ],
)
def test_a_mark_takes_a_vertex_an_edge_or_an_iterable(value, things):
    assert read(now=value)["now"] == things


def test_an_arc_may_be_named_backwards():
    assert read(True, chosen={"B": "A"}.items())["chosen"] == [(0, 1)]


def test_a_path_keeps_its_way_against_an_arc_but_a_dict_of_parents_does_not():
    shown = read(True, now=[("A", "B"), ("Cork", "B")], chosen={"B": "A"}.items())
    assert (shown["now"], shown["backwards"]) == ([(0, 1), (1, 2)], [["now", [(1, 2)]]])


def test_groups_and_labels():
    assert read(groups=[{"B", "A"}, set(), ["7"]])["groups"] == [(None, [0, 1]), (None, [3])]
    assert read(groups={"A": 0, "B": 1, "Cork": 0, "7": None})["groups"] == [("0", [0, 2]), ("1", [1])]
    assert read(labels={"A": float("inf"), ("A", "B"): 3})["labels"] == [(0, "∞"), ((0, 1), 3)]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"now": "Cork "}, "now, 'Cork ' is not a vertex of the graph; did you mean Cork?"),
        ({"done": [7]}, "names are strings, so write '7'"),
        ({"chosen": ("A", "Cork")}, "is not an edge of the graph; to show two vertices, put them in a list"),
        ({"waiting": [(3, "A")]}, "(3, 'A') is neither a vertex nor an edge"),
        ({"groups": ["A", "B"]}, "sets of vertices, or a dict from vertex to group, are needed, not 'A'"),
        ({"labels": ["A"]}, "a dict from vertex or edge to a value is needed"),
    ],
)
def test_what_cannot_be_drawn_is_refused_with_its_cause(given, words):
    with pytest.raises(MarkError) as refusal:
        read(**given)
    assert words in str(refusal.value)


@pytest.mark.parametrize(
    ("result", "key"),
    [
        ([("A", "B")], "chosen"),
        ({"A": 0}, "labels"),
        ([{"A"}, {"B"}], "groups"),
        (7, None),
        ("no", None),
        ((False, ["A", "B"]), "chosen"),
        ((True, {"A": 0}), "labels"),
    ],
)
def test_a_result_is_drawn_if_it_is_of_the_graph(result, key):
    assert drawn(reader().read_result(result)).keys() == ({key} if key else set())


def test_values_are_written_as_on_a_blackboard():
    endless = []
    endless.append(endless)
    assert as_text({"A": {"10", "9"}, "B": (1.0, -float("inf"))}) == "{A: {9, 10}, B: (1, -∞)}"
    assert as_text(endless) == "[[[[…]]]]"
    assert plain(10**5000, 40) == "about 10^5000"
    assert plain("x" * 50, 5) == "xxxx…"


def test_the_given_graph_has_names_the_lightest_repeat_and_whole_weights():
    graph = alg.Graph.from_edges([1, 0, 2], [0, 1, 2], [5.0, 3.0, 1.0], 4)
    given = GivenGraph.of(graph).as_networkx()
    assert list(given) == ["0", "1", "2", "3"]
    assert repr(list(given.edges(data="weight"))) == "[('0', '1', 3), ('2', '2', 1)]"
    assert GivenGraph.of(graph.with_direction(True)).as_networkx().number_of_edges() == 3


def test_show_does_nothing_outside_graphstep():
    untouched = iter("AB")
    assert alg.show("Anything.", now=untouched, groups=5) is None
    assert list(untouched) == ["A", "B"]
