import pickle

import networkx as nx
import numpy as np
import pytest
import scipy.sparse
from helpers import named_edges, pairs, random_graph

import algorithms as alg
from algorithms.graph.structure import neighbourhood


def test_the_public_interface_is_what_was_promised():
    promised = {
        "CliqueCount", "Forest", "Graph", "InputError", "Notice", "VerificationError", "count_cliques",
        "find_cliques", "generate_barabasi_albert", "generate_rmat", "minimum_spanning_forest", "read_graph",
        "write_graph", "BreadthFirstTree", "breadth_first_tree", "generate_graph", "show", "on_gpu",
        "ask", "draw", "Description", "describe", "verify",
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
        ({"sources": np.ma.masked_equal([0, 2], 2), "targets": [1, 1]}, "sources has masked entries"),
        ({"sources": [0], "targets": [1], "weights": np.ma.masked_equal([9], 9)}, "weights has masked"),
    ],
)
def test_bad_edges_are_refused_with_their_cause(arguments, cause):
    with pytest.raises(alg.InputError, match=cause):
        alg.Graph.from_edges(**arguments)


@pytest.mark.parametrize(
    ("sources", "targets", "vertices", "unused"),
    [([1001], [1002], 1003, "1,001"), ([0], [4], 5, "3"), ([0] * 50, [20] * 50, 21, "19")],
)
def test_mostly_unused_ids_keep_their_meaning_with_a_notice(sources, targets, vertices, unused):
    with pytest.warns(alg.Notice, match=f" {unused} of them have no edge; say vertices={vertices} "):
        assert alg.Graph.from_edges(sources, targets).vertex_count == vertices


def test_ids_that_are_half_used_or_accounted_for_get_no_notice(notices):
    assert alg.Graph.from_edges([0], [3]).vertex_count == 4
    for given in {"vertices": 10}, {"names": "abcdefghij"}, {"positions": np.zeros((10, 2))}:
        assert alg.Graph.from_edges([8], [9], **given).vertex_count == 10
    assert alg.Graph.from_networkx(nx.empty_graph(10)).vertex_count == 10
    assert alg.Graph.from_scipy(scipy.sparse.coo_array(([1], ([8], [9])), shape=(10, 10))).vertex_count == 10
    assert notices == []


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


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiDiGraph])
@pytest.mark.parametrize(
    ("key", "weights", "said"),
    [
        ("lenght", [1, 1], "no edge has 'lenght', so every edge weighs 1;"),
        ("weight", [1, 1], "no edge has 'weight', so every edge weighs 1;"),
        ("toll", [1, 7], "'toll' is missing from 1 of the 2 edges, and each of those weighs 1;"),
        ("length", [3, 4.5], None),
        (None, [1, 1], None),
    ],
)
def test_a_weight_that_networkx_edges_lack_gets_a_notice(notices, kind, key, weights, said):
    roads = kind()
    roads.add_edge("a", "b", length=np.int64(3), name="High St", paved=True)
    roads.add_edge("b", "c", length=4.5, toll=7)
    assert alg.Graph.from_networkx(roads, weight=key).weights.tolist() == weights
    heard = [message.partition(". ")[0] for message in notices]
    assert heard == ([f"{said} the edges' numeric keys are 'length', 'toll'"] if said else [])


def test_a_networkx_graph_without_numbers_gets_a_notice_only_if_a_key_is_named(notices):
    graph = nx.Graph([(0, 1, {"colour": "red"})])
    assert (alg.Graph.from_networkx(graph).weighted, notices) == (False, [])
    alg.Graph.from_networkx(graph, "length")
    assert notices == ["no edge has 'length', so every edge weighs 1; the edges have no numeric keys"]


def test_named_results_are_nodes_of_the_named_networkx_graph():
    graph = alg.Graph.from_edges([0, 0, 1], [1, 2, 2], positions=np.eye(3, 2))
    (clique,) = alg.find_cliques(graph, named=True)
    assert graph.to_networkx(named=True).subgraph(clique).number_of_edges() == 3
    assert graph.to_networkx(named=True).nodes["1"]["pos"] == (0, 1)
    assert list(graph.to_networkx()) == [0, 1, 2]


@pytest.mark.parametrize("kind", [scipy.sparse.coo_array, scipy.sparse.coo_matrix])
@pytest.mark.parametrize(
    "layout", ["coo", "csr", "csc", "lil", "dok", "dia", (1, 1), (2, 2), (1, 4), (4, 4)], ids=str
)
def test_no_sparse_format_adds_its_padding_as_edges(kind, layout):
    matrix = kind([[0, 2, 0, 0], [2, 0, 0, 0], [0, 0, 0, 3], [0, 0, 3, 0]])
    matrix = matrix.asformat(layout) if isinstance(layout, str) else matrix.tobsr(layout)
    before = matrix.nnz
    graph = alg.Graph.from_scipy(matrix)
    assert (named_edges(graph), matrix.nnz) == ([("0", "1", 2), ("2", "3", 3)], before)


def test_blocks_of_one_entry_have_no_padding_and_keep_their_zeros():
    matrix = alg.Graph.from_edges([0], [1], [0]).to_scipy().tobsr((1, 1))
    assert named_edges(alg.Graph.from_scipy(matrix)) == [("0", "1", 0)]


@pytest.mark.parametrize("hidden", [9, 0, np.inf, np.nan])
def test_a_masked_entry_is_no_edge_and_an_unmasked_zero_is_one(hidden):
    values = np.array([[-1, 0, -1], [0, -1, 4], [-1, 4, -1]])
    graph = alg.Graph.from_scipy(np.ma.array(np.where(values < 0, hidden, values), mask=values < 0))
    assert (named_edges(graph), graph.directed) == ([("0", "1", 0), ("1", "2", 4)], False)


def test_a_mask_that_leaves_the_zeros_to_mean_no_edge_is_not_misread_in_silence():
    values = np.array([[0, 5, 0], [5, 0, 0], [0, 0, 9]])
    assert alg.Graph.from_scipy(np.ma.array(values, mask=False)).edge_count == 2
    with pytest.warns(alg.Notice, match="its 4 zeros were taken for no edge"):
        assert named_edges(alg.Graph.from_scipy(np.ma.masked_equal(values, 9))) == [("0", "1", 5)]


def test_a_masked_array_has_no_loops_for_its_zero_diagonal():
    graph = alg.Graph.from_scipy(np.ma.masked_equal([[0, 1, 9], [1, 0, 2], [9, 2, 0]], 9))
    assert named_edges(graph) == [("0", "1", 1), ("1", "2", 2)]


def test_a_notice_points_at_the_line_that_called():
    with pytest.warns(alg.Notice) as said:
        alg.Graph.from_edges([1001], [1002])
    assert said[0].filename == __file__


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
