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
