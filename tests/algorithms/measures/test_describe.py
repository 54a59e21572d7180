"""The measures, against NetworkX and igraph."""

import json
import subprocess
import sys
from collections import Counter
from dataclasses import asdict

import igraph
import networkx as nx
import numpy as np
import pytest
from helpers import random_graph

import algorithms as alg
from algorithms.measures import cpu_triangles, measure
from algorithms.measures.simple import simplify
from algorithms.measures.triangles import triangles_at
from algorithms.reporting import progress_to
from algorithms.runtime.backends import Backend

PYTHON = Backend("python", 1)


def edges_of(graph):
    return [(u, v) for u, v in zip(graph.sources.tolist(), graph.targets.tolist(), strict=True) if u != v]


def in_networkx(graph, kind=nx.Graph):
    theirs = nx.empty_graph(graph.vertex_count, kind)
    theirs.add_edges_from(edges_of(graph))
    return theirs


@pytest.mark.parametrize("seed", range(60))
def test_small_graphs_have_the_measures_of_networkx(seed):
    graph = random_graph(seed)
    G, ours = in_networkx(graph), measure(graph, PYTHON, 1)
    assert ours == measure(graph, Backend("numba", 2), 1)
    assert ours.triangles == sum(nx.triangles(G).values()) // 3
    if ours.max_degree > 1:
        assert ours.transitivity == pytest.approx(nx.transitivity(G))
        assert ours.clustering == pytest.approx(nx.average_clustering(G))
    if len({degree for _, degree in G.degree if degree}) > 1:
        assert ours.assortativity == pytest.approx(nx.degree_assortativity_coefficient(G), abs=1e-9)
    if G.edges:
        largest = G.subgraph(max(nx.connected_components(G), key=len))
        assert ours.mean_distance == pytest.approx(nx.average_shortest_path_length(largest))
        assert (ours.diameter_at_least, ours.mean_distance_error) == (nx.diameter(largest), 0)
    assert ours.distances_exact
    if graph.directed:
        D = in_networkx(graph, nx.DiGraph)
        assert ours.in_degrees == Counter(degree for _, degree in D.in_degree)
        assert ours.out_degrees == Counter(degree for _, degree in D.out_degree)
    else:
        assert ours.in_degrees is ours.out_degrees is None


def compare_with_igraph(graph):
    ours = alg.describe(graph)
    theirs = igraph.Graph(graph.vertex_count, edges_of(graph)).simplify()
    assert ours.triangles == len(theirs.list_triangles())
    assert ours.transitivity == pytest.approx(theirs.transitivity_undirected())
    assert ours.clustering == pytest.approx(theirs.transitivity_avglocal_undirected("zero"))
    assert ours.assortativity == pytest.approx(theirs.assortativity_degree())
    lengths = theirs.connected_components().giant().path_length_hist()
    assert not ours.distances_exact
    assert abs(ours.mean_distance - lengths.mean) < 3 * ours.mean_distance_error < 0.07 * lengths.mean
    assert ours.diameter_at_least == max(length for length, _, count in lengths.bins() if count)


@pytest.mark.parametrize("spec", ["rmat:scale=11", "ba:n=1500,m=3", "delaunay:n=2000"])
def test_larger_graphs_have_the_measures_of_igraph(spec):
    compare_with_igraph(alg.generate_graph(spec))


@pytest.mark.parametrize("name", ["facebook_combined.txt", "CA-GrQc.txt", "wiki-Vote.txt"])
def test_real_graphs_have_the_measures_of_igraph(real_graphs, notices, name):
    compare_with_igraph(alg.read_graph(real_graphs / name))


def test_an_estimate_depends_on_the_seed_and_not_on_the_back_end():
    graph = alg.generate_rmat(scale=12, edge_factor=6)
    first, *others = (measure(graph, b, 5) for b in (PYTHON, Backend("numba", 1), Backend("numba", 3)))
    assert others == [first, first]
    assert measure(graph, PYTHON, 6).mean_distance != first.mean_distance


def test_sweeps_find_the_ends_of_a_path_that_the_sample_missed():
    path = np.arange(20_000)
    assert alg.describe(alg.Graph.from_edges(path, path + 1)).diameter_at_least == 20_000


def test_a_deep_component_among_others_is_measured_exactly():
    ring = np.random.default_rng(1).permutation(150)
    graph = alg.Graph.from_edges([*ring[:101], *ring[101:-1]], [*np.roll(ring[:101], 1), *ring[102:]])
    figures = alg.describe(graph)
    assert (figures.components, figures.mean_distance, figures.diameter_at_least) == (2, 25.5, 50)


def test_counting_triangles_pauses_to_report_and_loses_nothing(monkeypatch):
    monkeypatch.setattr(cpu_triangles, "_WORK_A_CALL", 20_000)
    simple, shares = simplify(alg.generate_rmat(scale=11)), []
    with progress_to(lambda task, share: task == "Counting triangles" and shares.append(share)):
        counts = triangles_at(simple, Backend("numba", 3))
    assert counts.tolist() == list(nx.triangles(in_networkx(simple.graph)).values())
    assert len(shares) > 5
    assert shares == sorted(shares)
    assert shares[-2] > 0.8
    assert shares[-1] == 1


@pytest.mark.parametrize(
    ("sources", "targets", "undefined"),
    [
        ([], [], {"transitivity", "clustering", "assortativity", "mean_distance", "diameter_at_least"}),
        ([0], [0], {"transitivity", "clustering", "assortativity", "mean_distance", "diameter_at_least"}),
        ([0, 1], [1, 0], {"transitivity", "clustering", "assortativity"}),
        ([0, 1, 2, 3], [1, 2, 0, 3], {"assortativity"}),
    ],
)
def test_what_is_undefined_is_none(sources, targets, undefined):
    figures = asdict(alg.describe(alg.Graph.from_edges(sources, targets), bootstrap=20))
    json.dumps(figures, allow_nan=False)
    names = "triangles", "transitivity", "clustering", "assortativity", "mean_distance", "diameter_at_least"
    assert {name for name in names if figures[name] is None} == undefined
    assert figures["exponent"] is figures["exponent_from"] is figures["p_value"] is None


@pytest.mark.parametrize("given", [{"seed": -1}, {"bootstrap": True}, {"bootstrap": 3}, {"threads": 0}])
def test_a_bad_option_is_named(given):
    with pytest.raises(alg.InputError, match=next(iter(given))):
        alg.describe(alg.read_graph("towns"), **given)


def test_a_small_graph_needs_neither_numba_nor_pandas_nor_the_lessons():
    code = (
        "import sys, algorithms as alg; g = alg.read_graph('friends'); alg.describe(g);"
        "alg.verify(alg.count_cliques(g)); print({'numba', 'pandas', 'lessons'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
