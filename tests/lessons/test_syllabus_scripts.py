"""The scripts of the syllabus, called as ordinary Python and held to NetworkX."""

import runpy
import sys
from math import inf
from random import Random

import networkx as nx
import pytest
from helpers import random_graph

import algorithms as alg
from algorithms.examples import examples
from algorithms.scripting.given import GivenGraph
from algorithms.scripting.recording import Recording
from lessons.engine.syllabus import topics
from tui.session.scripted import open_script

RUN = {name: runpy.run_path(str(topic.script))["run"] for name, topic in topics().items()}
SEEDS = range(60)


def small_graph(seed, directed, lightest=0, two_sided=False):
    """Return a graph with ties, opposite arcs and perhaps loops, which need not be connected."""
    random = Random(seed)
    n, density = random.randint(2, 9), random.choice([0.1, 0.25, 0.5])
    pairs = [(u, v) for u in range(n) for v in range(n) if (directed or u <= v) and random.random() < density]
    edges = [(u, v, random.randint(lightest, 6)) for u, v in pairs if not two_sided or (u - v) % 2]
    return GivenGraph([f"v{i}" for i in random.sample(range(20), n)], edges, directed)


def given(seed, *arguments, **keywords):
    G = small_graph(seed, *arguments, **keywords).as_networkx(sides=True)
    return G, list(G)[seed % len(G)]


def check_kruskal(G):
    links = nx.MultiGraph()
    links.add_nodes_from(G)
    links.add_edges_from(G.edges(data=True))
    forest, expected = RUN["kruskal"](G), nx.minimum_spanning_tree(links)
    assert sorted(G[u][v]["weight"] for u, v in forest) == sorted(
        w for *_, w in expected.edges(data="weight")
    )
    assert not forest or nx.is_forest(nx.MultiGraph(forest))


def check_dijkstra(G, source):
    if any(w < 0 for *_, w in G.edges(data="weight")):
        with pytest.raises(ValueError, match=r"weighs -.*negative weight"):
            RUN["dijkstra"](G, source)
        G = G.copy()
        for *_, data in G.edges(data=True):
            data["weight"] = abs(data["weight"])
    expected = nx.single_source_dijkstra_path_length(G, source)
    assert RUN["dijkstra"](G, source) == dict.fromkeys(G, inf) | expected


def check_dfs(G, source):
    expected = list(nx.dfs_edges(G, source))
    reached = {source, *(v for _, v in expected)}
    rest = G.copy()
    rest.remove_nodes_from(reached)
    assert RUN["dfs"](G, source) == expected + list(nx.dfs_edges(rest))


@pytest.mark.parametrize("seed", range(48))
def test_searches_and_forests(seed):
    G = GivenGraph.of(random_graph(seed)).as_networkx()
    source = list(G)[seed % len(G)]
    check_kruskal(G)
    check_dijkstra(G, source)
    check_dfs(G, source)
    assert RUN["queue-bfs"](G, source) == nx.single_source_shortest_path_length(G, source)


def test_toposort():
    cyclic = set()
    for seed in SEEDS:
        G, _ = given(seed, True)
        order = RUN["toposort"](G)
        cyclic.add(order is None)
        assert (order is not None) == nx.is_directed_acyclic_graph(G)
        if order is not None:
            assert sorted(order) == sorted(G)
            assert all(order.index(u) < order.index(v) for u, v in G.edges)
    assert cyclic == {True, False}


def test_scc():
    for seed in SEEDS:
        G, _ = given(seed, True)
        assert sorted(map(sorted, RUN["scc"](G))) == sorted(map(sorted, nx.strongly_connected_components(G)))


@pytest.mark.parametrize("directed", [True, False])
def test_paths_with_negative_weights(directed):
    outcomes = set()
    for seed in SEEDS:
        G, source = given(seed, directed, lightest=-1)
        try:
            expected = dict.fromkeys(G, inf) | nx.single_source_bellman_ford_path_length(G, source)
        except nx.NetworkXUnbounded:
            expected = None
        reached = G.subgraph({source, *nx.descendants(G, source)})
        if not nx.number_of_selfloops(G) or nx.negative_edge_cycle(reached.copy()) == (expected is None):
            assert RUN["bellman-ford"](G, source) == expected  # NetworkX also objects to a loop out of reach.
        table = None if nx.negative_edge_cycle(G) else nx.floyd_warshall(G)
        assert RUN["floyd-warshall"](G) == (table and {u: {v: table[u][v] for v in G} for u in G})
        outcomes.add(table is None)
    assert outcomes == {True, False}


@pytest.mark.parametrize("name", ["bellman-ford", "floyd-warshall"])
def test_a_negative_cycle_is_left_on_the_screen(name):
    graphs = [small_graph(seed, True, lightest=-3).as_networkx() for seed in SEEDS]
    graphs = [G for G in graphs if G.edges]
    recordings = [Recording(open_script(name), alg.Graph.from_networkx(G), None, 60) for G in graphs]
    Recording.run_together(recordings)
    lengths = set()
    for G, recording in zip(graphs, recordings, strict=True):
        *_, last = recording.steps()
        if last.facts["returned"] is None:
            arcs = [(list(G)[u], list(G)[v]) for u, v in last.state.shown.marks["chosen"]]
            cycle = G.edge_subgraph(arcs)
            assert len(list(nx.simple_cycles(cycle))) == 1
            assert len(cycle) == len(arcs)
            assert cycle.size("weight") < 0
            lengths.add(len(arcs))
    assert {1, 2, 3} <= lengths


def test_max_flow():
    for seed in SEEDS:
        G, source = given(seed, True)
        sink = next(v for v in G if v != source)
        flow = RUN["max-flow"](G, source, sink)
        surplus = dict.fromkeys(G, 0)
        for (u, v), amount in flow.items():
            assert 0 <= amount <= G[u][v]["weight"]
            surplus[u] -= amount
            surplus[v] += amount
        value = nx.maximum_flow_value(G, source, sink, capacity="weight")
        assert surplus == dict.fromkeys(G, 0) | {source: -value, sink: value}


def test_matching():
    for seed in SEEDS:
        G, _ = given(seed, False, two_sided=True)
        edges = RUN["matching"](G)
        assert nx.is_matching(G, set(edges))
        assert len(edges) == len(nx.max_weight_matching(G, maxcardinality=True, weight=None))


def test_the_cover_that_matching_shows_touches_every_edge_and_has_one_vertex_for_each_pair(monkeypatch):
    steps = []
    monkeypatch.setitem(RUN["matching"].__globals__, "show", lambda text, **marks: steps.append(marks))
    for seed in SEEDS:
        G, _ = given(seed, seed % 2 == 0, two_sided=True)
        edges = RUN["matching"](G)
        cover = set(steps[-1]["waiting"])
        assert len(cover) == len(edges)
        assert all(cover & {u, v} for u, v in G.edges)


@pytest.mark.parametrize("name", topics())
def test_every_step_can_be_shown_on_odd_graphs(name):
    graphs = [examples()[example].graph for example in topics()[name].examples]
    for seed in range(24):
        directed = name in ("toposort", "scc", "max-flow") or seed % 2 == 0
        lightest = -1 if name in ("bellman-ford", "floyd-warshall", "kruskal") else 0
        G = small_graph(seed, directed, lightest, two_sided=name == "matching").as_networkx()
        graphs += [alg.Graph.from_networkx(G)] if G.edges else []
    recordings = [Recording(open_script(name), graph, None, 60) for graph in graphs]
    Recording.run_together(recordings)
    for recording in recordings:
        assert recording.failure is None
        assert [step.event for step in recording.steps()][-2:] == ["show", "done"]


@pytest.mark.parametrize(
    "name", ["karate.mtx", "Stranke94.mtx", "USAir97.mtx", "got-edges.csv", "polblogs.graph", "rome99.gr"]
)
def test_on_real_graphs(real_graphs, notices, name):
    G = GivenGraph.of(alg.read_graph(real_graphs / name)).as_networkx()
    source, limit = next(iter(G)), sys.getrecursionlimit()
    check_kruskal(G)
    if len(G.edges) < 5000:  # Their pictures are worked out at each step, even with nobody to see them.
        check_dijkstra(G, source)
        sys.setrecursionlimit(limit + len(G))
        try:
            check_dfs(G, source)
        finally:
            sys.setrecursionlimit(limit)
