import inspect
import sys
from collections import Counter
from itertools import islice

import networkx as nx
import numpy as np
import pytest
from helpers import BACKENDS, COMPILED, linked, random_graph

import algorithms as alg
from algorithms import cliques
from algorithms.cliques.calls import calls_by_variant
from algorithms.cliques.verify import verify as verify_any
from algorithms.cliques.verify_compiled import verify as verify_compiled
from algorithms.runtime.backends import choose_backend
from algorithms.stepping.step import final_state

VERIFIERS = verify_any, verify_compiled


@pytest.fixture(params=VERIFIERS, ids=["sets", "compiled"])
def verify(request):
    return request.param


def oracle(graph):
    return sorted(tuple(sorted(clique)) for clique in nx.find_cliques(linked(graph)))


def moon_moser(parts):
    return alg.Graph.from_networkx(nx.complete_multipartite_graph(*[3] * parts))


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize("variant", cliques.VARIANT.choices)
@pytest.mark.parametrize("seed", range(40))
def test_cliques_are_those_of_networkx(seed, variant, backend, notices):
    graph = random_graph(seed, 16 if variant == "plain" else 24)
    expected = oracle(graph)
    assert sorted(alg.find_cliques(graph, variant=variant, backend=backend)) == expected
    counted = alg.count_cliques(graph, variant=variant, backend=backend)
    assert counted.sizes == Counter(map(len, expected))
    for verify in VERIFIERS:
        verify(graph, cliques.batches(graph, choose_backend(backend)), counted.sizes)


@pytest.mark.parametrize("backend", COMPILED)
@pytest.mark.parametrize("core", [63, 64, 65, 66, 129, 140])
def test_candidate_sets_wider_than_a_word(core, backend):
    rng = np.random.default_rng(core)
    source = nx.complete_graph(core)
    source.remove_edges_from(rng.integers(0, core, (7, 2)).tolist())
    source.add_edges_from((core + i, int(v)) for i in range(12) for v in rng.integers(0, core + i, 40))
    graph = alg.Graph.from_networkx(source)
    expected = oracle(graph)
    for variant, threads in ("degeneracy", 1), ("pivot", 3):
        assert sorted(alg.find_cliques(graph, variant=variant, backend=backend)) == expected
        assert alg.count_cliques(graph, threads=threads, backend=backend).sizes == Counter(map(len, expected))


def test_a_search_survives_being_paused_many_times():
    graph = moon_moser(11)
    assert alg.count_cliques(moon_moser(15)).sizes == {15: 3**15}
    assert len(set(alg.find_cliques(graph))) == 3**11


@pytest.mark.parametrize("backend", BACKENDS)
def test_listing_is_lazy(backend):
    assert len(list(islice(alg.find_cliques(moon_moser(40), backend=backend), 5))) == 5


@pytest.mark.parametrize("backend", BACKENDS)
def test_degenerate_graphs(backend, notices):
    def sizes(*arguments, **keywords):
        return alg.count_cliques(alg.Graph.from_edges(*arguments, **keywords), backend=backend).sizes

    assert sizes([], []) == {}
    assert sizes([], [], vertices=3) == {1: 3}
    assert sizes([0, 1], [0, 1]) == {1: 2}
    assert sizes([0, 0, 1, 2], [1, 1, 2, 1], directed=True) == {1: 1, 2: 1}


def test_the_stepper_does_not_use_the_interpreters_stack():
    graph, limit = alg.Graph.from_networkx(nx.complete_graph(150)), sys.getrecursionlimit()
    sys.setrecursionlimit(len(inspect.stack()) + 80)
    try:
        assert alg.count_cliques(graph, backend="python").sizes == {150: 1}
    finally:
        sys.setrecursionlimit(limit)


@pytest.mark.parametrize("seed", range(20))
def test_call_counts_match_what_they_count(seed):
    graph = random_graph(seed, 12)
    calls = calls_by_variant(graph, 10**6)
    assert calls == {variant: final_state(cliques.STEPPER.steps(graph, variant)).calls for variant in calls}
    assert cliques.count_calls(graph, "plain", choose_backend(), 10**6) == calls["plain"]
    assert cliques.count_calls(graph, "plain", choose_backend(), calls["plain"] - 1) is None
    # Without a pivot there is one call for every clique, maximal or not.
    assert calls["plain"] == len(list(nx.enumerate_all_cliques(linked(graph)))) >= calls["pivot"]
    assert calls_by_variant(graph, calls["plain"] - 1)["plain"] is None


@pytest.mark.parametrize(
    ("listing", "fault"),
    [
        ([0, 1, 2, -1, 1, 3, -1], "is not a clique"),
        ([0, 1, -1, 2, 3, -1], "is not maximal"),
        ([0, 1, 2, -1, 2, 3, -1, 2, 3, -1], "twice"),
        ([0, 1, 2, 2, -1, 2, 3, -1], "is not a clique"),
        ([0, 1, 2, -1, 2, 4, -1], "that the graph lacks"),
        ([0, 1, 2, -1], "through 3 is missing"),
    ],
)
def test_the_verifier_catches_a_wrong_listing(verify, listing, fault):
    with pytest.raises(alg.VerificationError, match=fault):
        verify(alg.Graph.from_edges([0, 0, 1, 2], [1, 2, 2, 3]), [np.array(listing)])


def test_a_small_graphs_long_listing_is_verified_whole(monkeypatch):
    monkeypatch.setattr("algorithms.cliques.verify.MOST_UNCOMPILED", 200)
    graph = moon_moser(6)
    listing = [np.array([*clique, -1]) for clique in oracle(graph)]
    verify_any(graph, listing, {6: 3**6})
    with pytest.raises(alg.VerificationError, match="twice"):
        verify_any(graph, [*listing, listing[0]])


def test_the_verifier_catches_a_wrong_count(verify):
    with pytest.raises(alg.VerificationError, match="count differs"):
        verify(alg.Graph.from_edges([0], [1]), [np.array([0, 1, -1])], {2: 2})
