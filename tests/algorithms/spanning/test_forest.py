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
