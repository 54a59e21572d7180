import json
import math

import networkx as nx
import numpy as np
import pytest
from helpers import BACKENDS, pairs, random_graph

import algorithms as alg
from algorithms.spanning import prim
from algorithms.spanning.verify import verify
from algorithms.stepping.step import final_state


def kruskal(graph):
    """NetworkX's forest, with each edge weighing its rank in our order so that the answer is unique."""
    rows = sorted(
        (w, min(e), max(e), i) for i, (e, w) in enumerate(zip(pairs(graph), graph.weights, strict=True))
    )
    ranked = nx.MultiGraph((u, v, {"weight": rank, "index": i}) for rank, (_, u, v, i) in enumerate(rows))
    return sorted(data["index"] for *_, data in nx.minimum_spanning_edges(ranked, "kruskal"))


@pytest.mark.parametrize("backend", [*BACKENDS, "graphblas"])
@pytest.mark.parametrize("algorithm", ["boruvka", "prim"])
@pytest.mark.parametrize("seed", range(80))
def test_the_forest_is_that_of_networkx(seed, algorithm, backend):
    graph = random_graph(seed, 40)
    forest, expected = alg.minimum_spanning_forest(graph, algorithm, backend=backend), kruskal(graph)
    assert forest.edges.tolist() == expected
    assert forest.weight == math.fsum(graph.weights[expected])
    assert forest.components == nx.number_connected_components(graph.to_networkx().to_undirected())
    verify(forest)


@pytest.mark.parametrize("distinct_weights", [1, 3, 10**9])
def test_any_number_of_threads_finds_the_same_forest(distinct_weights):
    rng = np.random.default_rng(0)
    ends = rng.integers(0, 100_000, (2, 300_000)) // rng.choice([1, 1000], (2, 300_000))
    graph = alg.Graph.from_edges(*ends, rng.integers(0, distinct_weights, 300_000))
    alone = alg.minimum_spanning_forest(graph, threads=1)
    verify(alone)
    for threads in (2, 3, 8):
        assert np.array_equal(alg.minimum_spanning_forest(graph, threads=threads).edges, alone.edges)
    assert np.array_equal(alg.minimum_spanning_forest(graph, "prim", threads=3).edges, alone.edges)


@pytest.mark.parametrize("backend", [*BACKENDS, "graphblas"])
@pytest.mark.parametrize("seed", range(10))
def test_weights_that_differ_only_in_their_last_bits_or_the_sign_of_zero(seed, backend):
    rng, huge = np.random.default_rng(seed), np.finfo(float).max
    weights = [-huge, -1 - 2**-52, -1, -5e-324, -0.0, 0.0, 5e-324, 1, 1 + 2**-52, huge]
    ends = rng.integers(0, 30, (2, 100))
    graph = alg.Graph.from_edges(*ends, rng.choice(weights[seed:][:4], 100))
    assert alg.minimum_spanning_forest(graph, backend=backend).edges.tolist() == kruskal(graph)


@pytest.mark.parametrize("backend", [*BACKENDS, "graphblas"])
@pytest.mark.parametrize("algorithm", ["boruvka", "prim"])
def test_degenerate_graphs(algorithm, backend):
    def solved(*arguments, **keywords):
        forest = alg.minimum_spanning_forest(
            alg.Graph.from_edges(*arguments, **keywords), algorithm, backend=backend
        )
        return forest.weight, forest.components

    assert solved([], []) == (0, 0)
    assert solved([0, 1], [0, 1], [-5, -6]) == (0, 2)
    assert solved([0, 1, 2], [1, 2, 3], [1e308, 1e308, -1e308]) == (1e308, 1)
    assert solved([0, 0], [1, 1], [1e-12, 0.0]) == (0, 1)


@pytest.mark.parametrize(
    ("edges", "fault"),
    [
        ([0, 1, 2], "closes a cycle"),
        ([0, 1], "joins two trees"),
        ([0, 2, 3], "1–2 should replace"),
        ([0, 0], "twice"),
    ],
)
@pytest.mark.parametrize("compiled_from", [0, 100])
def test_the_verifier_catches_a_wrong_forest(edges, fault, compiled_from, monkeypatch):
    monkeypatch.setattr("algorithms.runtime.hybrid.WORTH_COMPILING", compiled_from)
    graph = alg.Graph.from_edges([0, 1, 0, 2], [1, 2, 2, 3], [1, 2, 3, 4])
    with pytest.raises(alg.VerificationError, match=fault):
        verify(alg.Forest(graph, np.array(edges)))


@pytest.mark.parametrize("seed", range(8))
def test_prim_finds_the_same_forest_from_any_source(seed):
    graph = random_graph(seed, 12)
    for source in range(graph.vertex_count):
        state = final_state(prim.STEPPER.steps(graph, source))
        assert (state.tree[0, 0], sorted(state.forest[:, 0])) == (source, kruskal(graph))


@pytest.mark.parametrize("backend", [*BACKENDS, "graphblas"])
@pytest.mark.parametrize("seed", range(25))
def test_parents_lead_to_the_source_or_else_to_a_components_first_vertex(seed, backend):
    graph = random_graph(seed, 40)
    source, edges = 7 * seed % graph.vertex_count, kruskal(graph)
    trees = nx.empty_graph(graph.vertex_count)
    trees.add_edges_from(pairs(graph)[e] for e in edges)
    expected = list(trees)
    for component in nx.connected_components(trees):
        for parent, child in nx.bfs_edges(trees, source if source in component else min(component)):
            expected[child] = parent
    forest = alg.minimum_spanning_forest(graph, source=graph.names[source], backend=backend)
    assert (forest.source, forest.parents.tolist(), forest.edges.tolist()) == (source, expected, edges)
    verify(forest)
    arcs = forest.to_graph()
    assert pairs(arcs) == [(parent, v) for v, parent in enumerate(expected) if parent != v]
    assert math.fsum(arcs.weights) == forest.weight


@pytest.mark.parametrize(
    ("parents", "fault"),
    [
        ([1, 1, 1, 3], "one parent for each"),
        ([1, 1, 1, 3, -1], "not a vertex"),
        ([0, 0, 1, 3, 3], "source is not a root"),
        ([1, 1, 0, 3, 3], "not the forest's edges"),
        ([1, 1, 2, 3, 3], "not the forest's edges"),
        ([1, 1, 1, 4, 3], "not the forest's edges"),
        ([1, 1, 1, 4, 4], "its first vertex"),
    ],
)
def test_the_verifier_catches_wrong_parents(parents, fault):
    graph, edges = alg.Graph.from_edges([0, 1, 0, 3], [1, 2, 2, 4], [1, 2, 3, 4]), np.array([0, 1, 3])
    verify(alg.Forest(graph, edges, 1, np.array([1, 1, 1, 3, 3])))
    with pytest.raises(alg.VerificationError, match=fault):
        verify(alg.Forest(graph, edges, 1, np.array(parents)))


def test_only_a_source_that_exists_gives_parents_and_only_with_prim():
    graph = alg.Graph.from_edges([0], [1])
    for arguments, cause in [
        ({"source": 2}, "no vertex 2"),
        ({"source": "Z"}, "Z"),
        ({"source": 0, "algorithm": "boruvka"}, "takes no source"),
        ({"algorithm": "prim"}, "given no source"),
    ]:
        with pytest.raises(alg.InputError, match=cause):
            alg.minimum_spanning_forest(graph, **arguments).named_parents()


def test_the_command_gives_the_parents_as_rows_and_in_json(run, monkeypatch):
    command, edges = ("mst", "-", "--source", "C", "--verify"), b"A B 1\nB C 2\nA C 3\nE D 4\n"
    rows = run(*command, "-o", "-", stdin=edges).out.splitlines()[-4:]
    assert [" ".join(row.split()) for row in rows] == ["# parent vertex weight", "B A 1", "C B 2", "E D 4"]
    summary = json.loads(run(*command, "--json", stdin=edges).out)
    assert (summary["source"], summary["weight"]) == ("C", 7)
    assert summary["parents"] == {"A": "B", "B": "C", "C": "C", "E": "E", "D": "E"}
    monkeypatch.setattr("tui.cli.solve.MOST_PARENTS_IN_JSON", 4)
    outcome = run(*command, "--json", stdin=edges)
    assert json.loads(outcome.out)["parents"] is None
    assert "-o writes any number" in outcome.err
    assert run(*command, "--algorithm", "boruvka", stdin=edges).code == 2
