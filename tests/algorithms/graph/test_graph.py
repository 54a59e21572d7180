import pickle

import networkx as nx
import numpy as np
import pytest
import scipy.sparse
from helpers import pairs, random_graph

import algorithms as alg
from algorithms.graph.structure import neighbourhood


def test_the_public_interface_is_what_was_promised():
    promised = {
        "CliqueCount", "Forest", "Graph", "InputError", "Notice", "VerificationError", "count_cliques",
        "find_cliques", "generate_barabasi_albert", "generate_rmat", "minimum_spanning_forest", "read_graph",
        "write_graph", "BreadthFirstTree", "breadth_first_tree", "generate_graph", "show", "on_gpu",
    }  # fmt: skip
    assert set(alg.__all__) == promised


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"sources": [0, 1], "targets": [1]}, "2 sources but 1 targets"),
        ({"sources": [-1], "targets": [1]}, "not -1"),
        ({"sources": [0.5], "targets": [1]}, "whole numbers"),
        ({"sources": [[0], [1, 2]], "targets": [1]}, "flat sequence"),
        ({"sources": [2**40], "targets": [1]}, "vertex indices"),
        ({"sources": [0], "targets": [5], "vertices": 3}, "uses vertex 5"),
        ({"sources": [0], "targets": [1], "weights": [np.nan]}, r"weights\[0\] is nan"),
        ({"sources": [0], "targets": [1], "weights": ["x"]}, "must be numbers"),
        ({"sources": [0], "targets": [1], "weights": [1, 2]}, "shape"),
        ({"sources": [0], "targets": [1], "names": "aa"}, "two vertices are named 'a'"),
    ],
)
def test_bad_edges_are_refused_with_their_cause(arguments, cause):
    with pytest.raises(alg.InputError, match=cause):
        alg.Graph.from_edges(**arguments)


def test_a_graph_cannot_be_changed_from_outside():
    sources = np.array([0, 1], np.int32)
    graph = alg.Graph.from_edges(sources, [1, 2], [3, 4])
    sources[0] = 2
    assert pairs(graph) == [(0, 1), (1, 2)]
    for copy in graph, pickle.loads(pickle.dumps(graph)):
        with pytest.raises(ValueError, match="read-only"):
            copy.weights[0] = 0


@pytest.mark.parametrize("seed", range(24))
def test_a_trip_through_networkx_keeps_every_edge(seed):
    def rows(graph):
        ends = pairs(graph) if graph.directed else [tuple(sorted(pair)) for pair in pairs(graph)]
        return sorted(zip(ends, graph.weights.tolist(), strict=True))

    graph = random_graph(seed)
    back = alg.Graph.from_networkx(graph.to_networkx())
    assert (rows(back), back.names[:], back.directed) == (rows(graph), graph.names[:], graph.directed)


def test_networkx_names_and_positions_carry_over():
    source = nx.Graph([("Ann", "Bo")])
    nx.set_node_attributes(source, {"Ann": (0, 1), "Bo": (2, 3)}, "pos")
    assert dict(alg.Graph.from_networkx(source).to_networkx().nodes(data="pos")) == {
        "Ann": (0, 1),
        "Bo": (2, 3),
    }


def test_scipy_keeps_zero_weights_and_the_lightest_repeat():
    matrix = alg.Graph.from_edges([0, 1, 1, 2], [1, 0, 2, 2], [5, 3, 0, 7]).to_scipy()
    assert matrix.toarray().tolist() == [[0, 3, 0], [3, 0, 0], [0, 0, 7]]
    back = alg.Graph.from_scipy(matrix)
    assert (pairs(back), back.weights.tolist(), back.directed) == ([(0, 1), (1, 2), (2, 2)], [3, 0, 7], False)
    assert alg.Graph.from_scipy(scipy.sparse.csr_array([[0, 1], [0, 0]])).directed


def test_a_neighbourhood_takes_the_nearest_vertices_with_their_names():
    path = alg.Graph.from_edges(range(5), range(1, 6), range(5), names="abcdef", directed=True)
    part = neighbourhood(path, path.names.find("d"), 3)
    assert (part.names[:], pairs(part), part.weights.tolist()) == (["c", "d", "e"], [(0, 1), (1, 2)], [2, 3])


@pytest.mark.parametrize(
    "function",
    [
        alg.count_cliques,
        alg.find_cliques,
        alg.minimum_spanning_forest,
        alg.breadth_first_tree,
        lambda graph: alg.write_graph(graph, "-"),
    ],
)
def test_what_is_not_a_graph_is_refused_by_its_type(function):
    with pytest.raises(TypeError, match=r"must be an algorithms\.Graph, not str"):
        function("x")
    with pytest.raises(TypeError, match="from_networkx"):
        function(nx.path_graph(3))


def test_only_a_networkx_graph_is_converted_as_one():
    with pytest.raises(TypeError, match="must be a NetworkX graph, not str"):
        alg.Graph.from_networkx("x")
