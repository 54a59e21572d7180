"""Results by name, and what they print as."""

from importlib.metadata import version

import networkx as nx
import pytest

import algorithms as alg

GRAPH = alg.Graph.from_edges([0, 0, 1, 2], [1, 2, 2, 3], weights=[4, 1, -2, 0.5], names="ABCDE")


def test_a_forest_by_names():
    forest = alg.minimum_spanning_forest(GRAPH)
    assert forest.named_edges() == [("A", "C", 1), ("B", "C", -2), ("C", "D", 0.5)]
    assert repr(forest) == "<Forest: weight -0.5, 3 edges, 2 components>"


def test_a_tree_by_names():
    tree = alg.breadth_first_tree(GRAPH, "D")
    assert tree.named_parents() == {"A": "C", "B": "C", "C": "D", "D": "D"}
    assert tree.named_levels() == {"A": 2, "B": 2, "C": 1, "D": 0}
    assert repr(tree) == "<BreadthFirstTree: from 'D', 4 of 5 vertices reached, depth 2>"
    nothing = alg.breadth_first_tree(alg.Graph.from_edges([], []))
    assert (nothing.named_parents(), repr(nothing)) == (
        {},
        "<BreadthFirstTree: 0 of 0 vertices reached, depth 0>",
    )


def test_cliques_by_names():
    assert sorted(alg.find_cliques(GRAPH, named=True)) == [("A", "B", "C"), ("C", "D"), ("E",)]


def test_names_show_their_first_few():
    assert repr(alg.generate_rmat(scale=4).names) == "<Names: '0', '1', '2', '3', '4', … (16)>"


@pytest.mark.parametrize(
    ("nodes", "source", "start", "noticed"),
    [
        ([1, 2, 3], 1, "2", True),
        ([1, 2, 3], "1", "1", False),
        ([1, 2, 3], 0, "1", False),
        ([0, 1, 2], 1, "1", False),
        ([2, 1, 0], 0, "2", True),
        ([2, 1, 0], None, "2", False),
    ],
)
def test_an_index_that_is_also_another_vertexs_name_is_pointed_out(notices, nodes, source, start, noticed):
    graph = alg.Graph.from_networkx(nx.path_graph(nodes))
    assert graph.names[alg.breadth_first_tree(graph, source).source] == start
    assert [f"source='{source}'" in notice for notice in notices] == [True] * noticed


def test_the_version_is_the_distributions():
    assert alg.__version__ == version("graphstep")


@pytest.mark.parametrize("backend", ["auto", "python", "numba"])
def test_the_clique_functions_say_that_they_leave_out_one_way_arcs(notices, backend):
    arcs = alg.Graph.from_edges([0, 1, 1], [1, 0, 2], directed=True)
    assert alg.count_cliques(arcs, backend=backend).sizes == {1: 1, 2: 1}
    assert sorted(alg.find_cliques(arcs, backend=backend)) == [(0, 1), (2,)]
    assert alg.count_cliques(arcs.with_direction(False), backend=backend).sizes == {2: 2}
    assert notices == 2 * [
        "the graph is directed, so only pairs linked both ways were used; graph.with_direction(False) uses every arc"
    ]


@pytest.mark.parametrize("sign", [1, -1])
def test_a_forest_says_once_that_its_weight_overflows(notices, sign):
    forest = alg.minimum_spanning_forest(alg.Graph.from_edges([0, 1], [1, 2], [sign * 1e308] * 2))
    assert [forest.weight, forest.weight] == [sign * float("inf")] * 2
    assert notices == ["the forest's weight is too large for a 64-bit number"]


@pytest.mark.parametrize(
    ("command", "words", "times"),
    [
        ("cliques FILE --verify --count", "--undirected uses every arc", 1),
        ("bench cliques --graph FILE --backends numba,python --runs 2", "--undirected uses every arc", 1),
        ("mst FILE --verify --json", "too large for a 64-bit number", 1),
        ("bench prim --graph FILE --backends numba,python --runs 2", "too large for a 64-bit number", 0),
    ],
)
def test_no_command_repeats_a_functions_notice(run, tmp_path, command, words, times):
    path = tmp_path / "g.npz"
    alg.write_graph(alg.Graph.from_edges([0, 1], [1, 2], [1e308] * 2, directed=True), path)
    code, _, err = run(*(path if word == "FILE" else word for word in command.split()))
    assert (code, err.count(words), err.count("notice:")) == (0, times, times)
