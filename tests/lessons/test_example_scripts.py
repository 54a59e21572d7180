"""The examples, called as ordinary Python and held to NetworkX."""

import runpy
import sys
from math import inf

import networkx as nx
import pytest
from helpers import random_graph

import algorithms as alg
from algorithms.scripting.given import GivenGraph
from lessons.engine.catalogue import example_scripts

kruskal, dijkstra, dfs = (
    runpy.run_path(str(example_scripts()[name]))["run"] for name in ("kruskal", "dijkstra", "dfs")
)


def check_kruskal(G):
    links = nx.MultiGraph()
    links.add_nodes_from(G)
    links.add_edges_from(G.edges(data=True))
    forest, expected = kruskal(G), nx.minimum_spanning_tree(links)
    assert sorted(G[u][v]["weight"] for u, v in forest) == sorted(
        w for *_, w in expected.edges(data="weight")
    )
    assert not forest or nx.is_forest(nx.MultiGraph(forest))


def check_dijkstra(G, source):
    if any(w < 0 for *_, w in G.edges(data="weight")):
        with pytest.raises(ValueError, match=r"weighs -.*negative weight: it could shorten"):
            dijkstra(G, source)
        G = G.copy()
        for *_, data in G.edges(data=True):
            data["weight"] = abs(data["weight"])
    assert dijkstra(G, source) == dict.fromkeys(G, inf) | nx.single_source_dijkstra_path_length(G, source)


def check_dfs(G, source):
    expected = list(nx.dfs_edges(G, source))
    reached = {source, *(v for _, v in expected)}
    rest = G.copy()
    rest.remove_nodes_from(reached)
    assert dfs(G, source) == expected + list(nx.dfs_edges(rest))


@pytest.mark.parametrize("seed", range(48))
def test_on_random_graphs(seed):
    G = GivenGraph.of(random_graph(seed)).as_networkx()
    source = list(G)[seed % len(G)]
    check_kruskal(G)
    check_dijkstra(G, source)
    check_dfs(G, source)


@pytest.mark.parametrize(
    "name", ["karate.mtx", "Stranke94.mtx", "USAir97.mtx", "got-edges.csv", "polblogs.graph", "rome99.gr"]
)
def test_on_real_graphs(real_graphs, notices, name):
    G = GivenGraph.of(alg.read_graph(real_graphs / name)).as_networkx()
    source, limit = next(iter(G)), sys.getrecursionlimit()
    check_kruskal(G)
    check_dijkstra(G, source)
    sys.setrecursionlimit(limit + len(G))
    try:
        check_dfs(G, source)
    finally:
        sys.setrecursionlimit(limit)
