"""A file beside one of ours."""

import re

import pytest

import algorithms as alg
from algorithms.errors import InputError
from tui.figure.picture import Viewport
from tui.figure.shapes import Text
from tui.session.comparing.beats import Comparison
from tui.session.comparing.sides import modes_of, parse_side
from tui.session.sources import Source
from tui.views.comparing import ComparisonView

SQUARE = Source(
    "square", alg.Graph.from_edges([0, 1, 2, 0, 0], [1, 2, 3, 3, 2], [1, 1, 2, 2, 5], names="ABCD")
)


def ending(first, second):
    view = ComparisonView(Comparison(*modes_of(first, second, SQUARE, scripts=True)))
    figure = view.figure(view.beats[-1], Viewport(80, 19))
    return view.sentence(view.beats[-1]), " ".join(shape.text for shape in figure if isinstance(shape, Text))


def test_the_same_forest_is_said_to_be_so_and_steps_are_not_ranked():
    verdict, drawn = ending("kruskal", "prim")
    assert verdict == "Same result: both take the same 3 edges. Steps are not work, so neither is ranked."
    assert drawn.count("3 edges, weight 4") == 2


@pytest.mark.parametrize(
    ("result", "words"),
    [
        (
            "map(tuple, ['BA', 'BC', 'CD'])",
            "Both are right answers to mst on this graph. To try other graphs, use",
        ),
        ("map(tuple, ['AB', 'AC', 'CD'])", "mine.py is wrong: it takes A–C, of weight 5, where"),
        ("map(tuple, ['AB', 'BC', 'AC'])", "As an answer to mst, mine.py is wrong: its edges hold the cycle"),
        ("map(tuple, ['AB'])", "mine.py is wrong: it leaves A and C unconnected"),
        ("4", "cannot be told"),
        ("1 / 0", "a run failed. mine.py, line 2: ZeroDivisionError"),
    ],
)
def test_a_file_s_edges_are_judged(tmp_path, result, words):
    (tmp_path / "mine.py").write_text(f"def run(G):\n    return {result}\n")
    verdict, drawn = ending("boruvka", str(tmp_path / "mine.py"))
    assert words in verdict
    assert ("✕ failed" in drawn) == ("failed" in words)


@pytest.mark.parametrize(
    ("other", "result", "words"),
    [
        ("dijkstra", "dict(A=0, B=1, C=5, D=2)", "is wrong: it gives C the distance 5, but A–B–C weighs 2."),
        ("dijkstra", "dict(D=2, C=2, B=1, A=0)", "the same right answer to shortest-paths"),
        ("bfs", "dict(A=0, B=1, C=3, D=1)", "is wrong: it gives C the level 3"),
        ("bfs", "dict(A=0, B=1, C=2, D=2)", "cannot be told"),
        ("cliques", "[set('ABC')]", "it misses the maximal clique {A, C, D}"),
    ],
)
def test_other_answers_are_judged_too(tmp_path, other, result, words):
    (tmp_path / "mine.py").write_text(f"def run(G, source):\n    return {result}\n")
    assert words in ending(str(tmp_path / "mine.py"), other)[0]


@pytest.mark.parametrize(
    ("text", "side"),
    [
        (r"C:\work\mine.py:source=B", (r"C:\work\mine.py", {"source": "B"})),
        ("a:b/mine.py", ("a:b/mine.py", {})),
        ("mine.py:source=setup.py,time-limit=3", ("mine.py", {"source": "setup.py", "time_limit": "3"})),
        ("bfs:source=setup.py", ("bfs", {"source": "setup.py"})),
    ],
)
def test_a_side_may_be_a_path(text, side):
    assert parse_side(text, scripts=True) == side


@pytest.mark.parametrize(
    ("first", "directed", "weights"), [("bfs", False, {"17"}), ("prim", True, {"17", "29"})]
)
def test_a_file_keeps_its_weights_beside_any_algorithm(first, directed, weights):
    graph = alg.Graph.from_edges([0, 1], [1, 0], [17, 29], names="AB", directed=directed)
    view = ComparisonView(Comparison(*modes_of(first, "dijkstra", Source("two", graph), scripts=True)))
    figure = view.figure(view.beats[0], Viewport(80, 19))
    drawn = " ".join(shape.text for shape in figure if shape.id[:2] == ("b", "weight"))
    assert set(re.findall(r"\d+", drawn)) == weights


def test_only_what_the_user_typed_can_name_a_script():
    with pytest.raises(InputError, match="there is no algorithm 'kruskal'"):
        Comparison.of("kruskal", "prim")
