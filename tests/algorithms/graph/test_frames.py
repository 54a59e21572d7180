"""Graphs from pandas, degrees, and the examples by name."""

from datetime import date

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import random_graph

import algorithms as alg
from algorithms.examples import examples


def convert(sources, targets, weights=None, **options):
    frame = pd.DataFrame({"a": sources, "b": targets, "w": weights})
    frame.index += 10
    return alg.Graph.from_pandas(frame, "a", "b", None if weights is None else "w", **options)


def test_a_frame_gives_the_graph_that_networkx_makes_of_it():
    frame = pd.DataFrame(np.random.default_rng(1).integers(1000, 1030, (200, 3)))
    ours = alg.Graph.from_pandas(frame, 0, 1, 2, directed=True)
    theirs = nx.from_pandas_edgelist(frame, 0, 1, 2, nx.MultiDiGraph)
    assert list(ours.names) == list(map(str, theirs))
    assert sorted(ours.to_networkx().edges(data="weight")) == sorted(theirs.edges(data=2))


@pytest.mark.parametrize(
    ("sources", "targets", "names"),
    [
        (["x", "y"], ["y", "é"], ["x", "y", "é"]),
        ([7, 8], [8.0, 2.5], ["7", "8", "2.5"]),
        ([7, 8], ["8", "nine"], ["7", "8", "nine"]),
        ([2**62, 2**62 + 1], [2**62 + 1, 0], [str(2**62), str(2**62 + 1), "0"]),
        ([(0, 0), (0, 1)], [(0, 1), [1]], ["(0, 0)", "(0, 1)", "[1]"]),
        ([date(2020, 1, 2), True], [True, b"x"], ["2020-01-02", "True", "b'x'"]),
        (pd.Categorical(["p", "q"]), pd.array(["q", "r"], "string"), ["p", "q", "r"]),
        (pd.array([1, 2], "Int64"), pd.array([2, 3], "Float32"), ["1", "2", "3"]),
    ],
)
def test_names_may_be_of_any_type(sources, targets, names):
    graph = convert(sources, targets)
    assert (list(graph.names), graph.sources.tolist(), graph.targets.tolist()) == (names, [0, 1], [1, 2])
    assert not graph.weighted
    assert not graph.directed


def test_an_empty_frame_is_an_empty_graph():
    assert convert([], [], []).vertex_count == 0


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ((["x", None], ["y", "z"]), "'a' has 1 missing value, starting in row 11"),
        (([1, 2], [np.nan, np.nan]), "'b' has 2 missing values, starting in row 10"),
        (([1, 2], pd.to_datetime(["2020-01-01", None])), "'b' has 1 missing value"),
        (([1, 2], [2, 3], pd.array([1, None], "Int64")), "'w' has 1 missing value"),
        (([1, 2], [2, 3], [1, "far"]), "'w' must be finite numbers, but row 11 has 'far'"),
        (([1, 2], [2, 3], [np.inf, 1]), "row 10 has inf"),
    ],
)
def test_a_bad_value_is_found(columns, cause):
    with pytest.raises(alg.InputError, match=cause):
        convert(*columns)


def test_a_bad_column_is_named():
    frame = pd.DataFrame([[1, 2, 3, 4]], columns=["from", "to", "w", "w"])
    with pytest.raises(alg.InputError, match="no column 'To' for the target; its columns are 'from', 'to'"):
        alg.Graph.from_pandas(frame, "from", "To")
    with pytest.raises(alg.InputError, match="2 columns called 'w'"):
        alg.Graph.from_pandas(frame, "from", "to", "w")
    with pytest.raises(TypeError, match="source must be the label of a column, not Series"):
        alg.Graph.from_pandas(frame, frame["from"], "to")
    with pytest.raises(TypeError, match="DataFrame, not dict"):
        alg.Graph.from_pandas({"from": [1]}, "from", "to")


@pytest.mark.parametrize("function", [alg.read_graph, alg.describe, alg.count_cliques])
def test_another_librarys_object_is_sent_to_its_converter(function):
    with pytest.raises(TypeError, match=r"Graph\.from_pandas"):
        function(pd.DataFrame({"a": [1], "b": [2]}))
    with pytest.raises(TypeError, match=r"Graph\.from_networkx"):
        function(nx.path_graph(3))


@pytest.mark.parametrize("seed", range(20))
def test_degrees_are_those_of_networkx(seed):
    graph = random_graph(seed)
    G = graph.to_networkx(named=True)
    views = (G.degree, G.in_degree, G.out_degree) if graph.directed else [G.degree] * 3
    for direction, view in zip(("both", "in", "out"), views, strict=True):
        assert dict(zip(graph.names, graph.degrees(direction).tolist(), strict=True)) == dict(view)
    with pytest.raises(alg.InputError, match="both, in or out, not 'up'"):
        graph.degrees("up")


def test_an_example_opens_by_name_unless_a_file_has_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "friends").mkdir()
    for name, example in examples().items():
        assert alg.read_graph(name) is example.graph
    assert alg.read_graph("towns", directed=True).directed
    with pytest.raises(alg.InputError, match="columns says how to read a file, but towns is an example"):
        alg.read_graph("towns", columns="1,2")
    with pytest.raises(alg.InputError, match="cannot read"):
        alg.read_graph(tmp_path / "towns")
    (tmp_path / "towns").write_text("0 1\n1 2\n5 6\n")
    assert alg.read_graph("towns").edge_count == 3
